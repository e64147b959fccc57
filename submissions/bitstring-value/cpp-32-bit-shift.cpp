// A sample written for this project. Fault: `1 << k` is a 32-bit shift.
#include <cstdio>
#include <string>

std::string add(const std::string &x, const std::string &y) {
    std::string sum;
    int carry = 0;
    for (int i = x.size() - 1, j = y.size() - 1; i >= 0 || j >= 0 || carry; carry /= 2) {
        carry += (i >= 0 ? x[i--] - '0' : 0) + (j >= 0 ? y[j--] - '0' : 0);
        sum.insert(0, 1, '0' + carry % 2);
    }
    return sum;
}

long long multiply(std::string x, std::string y) {
    int n = std::max(x.size(), y.size()), m = n - n / 2;
    x.insert(0, n - x.size(), '0');
    y.insert(0, n - y.size(), '0');
    if (n == 1) return x == "1" && y == "1";
    std::string x1 = x.substr(0, n / 2), x0 = x.substr(n / 2), y1 = y.substr(0, n / 2), y0 = y.substr(n / 2);
    long long high = multiply(x1, y1), low = multiply(x0, y0), both = multiply(add(x1, x0), add(y1, y0));
    return high * (1 << 2 * m) + (both - high - low) * (1 << m) + low;
}

int main() { printf("%lld\n", multiply("1100", "1010")); }
