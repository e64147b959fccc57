// A sample written for this project. Correct; a private member, with a main that reads the console.
#include <algorithm>
#include <iostream>
#include <string>
using namespace std;

namespace binary {
class Multiplier {
    static void pad(string &x, string &y) {
        size_t width = max(x.size(), y.size());
        x.insert(0, width - x.size(), '0');
        y.insert(0, width - y.size(), '0');
    }

    string add(string x, string y) {
        pad(x, y);
        int carry = 0;
        for (int i = x.size() - 1; i >= 0; i--) {
            int total = (x[i] - '0') + (y[i] - '0') + carry;
            x[i] = '0' + total % 2;
            carry = total / 2;
        }
        return carry ? "1" + x : x;
    }

    string subtract(string x, string y) {
        pad(x, y);
        for (int i = x.size() - 1; i >= 0; i--) {
            if (y[i] == '0') continue;
            if (x[i] == '1') {
                x[i] = '0';
                continue;
            }
            int lender = i;
            while (lender >= 0 && x[lender] == '0') x[lender--] = '1';
            if (lender >= 0) x[lender] = '0';
        }
        return x;
    }

    string multiply(string x, string y);

public:
    void show(const string &x, const string &y) { cout << multiply(x, y) << endl; }
};

string Multiplier::multiply(string x, string y) {
    x.erase(0, x.find('1'));
    y.erase(0, y.find('1'));
    if (x.empty() || y.empty()) return "0";
    pad(x, y);
    if (x.size() == 1) return "1";
    size_t m = x.size() / 2, cut = x.size() - m;
    string x1 = x.substr(0, cut), x0 = x.substr(cut), y1 = y.substr(0, cut), y0 = y.substr(cut);
    string high = multiply(x1, y1), low = multiply(x0, y0);
    string middle = subtract(subtract(multiply(add(x1, x0), add(y1, y0)), high), low);
    return add(add(high + string(2 * m, '0'), middle + string(m, '0')), low);
}
}  // namespace binary

int main() {
    string x, y;
    cin >> x >> y;
    binary::Multiplier().show(x, y);
}
