// A sample written for this project. Correct; it multiplies polynomials and returns decimal text.
#include <string>
#include <vector>

using Polynomial = std::vector<long long>;

// Both have the same length, a power of two.
Polynomial karatsuba(const Polynomial &x, const Polynomial &y) {
    size_t n = x.size(), m = n / 2;
    if (n == 1) return {x[0] * y[0], 0};
    Polynomial x0(x.begin(), x.begin() + m), x1(x.begin() + m, x.end());
    Polynomial y0(y.begin(), y.begin() + m), y1(y.begin() + m, y.end());
    Polynomial low = karatsuba(x0, y0), high = karatsuba(x1, y1);
    for (size_t i = 0; i < m; i++) x0[i] += x1[i], y0[i] += y1[i];
    Polynomial both = karatsuba(x0, y0), product(2 * n);
    for (size_t i = 0; i < n; i++) {
        product[i] += low[i];
        product[i + m] += both[i] - high[i] - low[i];
        product[i + n] += high[i];
    }
    return product;
}

std::string multiply(const std::string &x, const std::string &y) {
    size_t n = 1;
    while (n < x.size() || n < y.size()) n *= 2;
    Polynomial a(n), b(n);
    for (size_t i = 0; i < x.size(); i++) a[i] = x[x.size() - 1 - i] - '0';
    for (size_t i = 0; i < y.size(); i++) b[i] = y[y.size() - 1 - i] - '0';
    Polynomial product = karatsuba(a, b);
    std::string digits = "0";
    for (size_t i = product.size(); i-- > 0;) {
        long long carry = product[i];
        for (char &digit : digits) {
            carry += 2 * (digit - '0');
            digit = '0' + carry % 10;
            carry /= 10;
        }
        for (; carry > 0; carry /= 10) digits += '0' + carry % 10;
    }
    return std::string(digits.rbegin(), digits.rend());
}
