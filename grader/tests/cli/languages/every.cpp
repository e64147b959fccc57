#include <optional>
#include <stdexcept>
#include <string>
#include <vector>
using namespace std;
int broken(int n) { return vector<int>().at(n); }
struct Refused : runtime_error { using runtime_error::runtime_error; };
vector<pair<string, int>> mirror(vector<pair<int, string>> &pairs) {
    vector<pair<string, int>> mirrored;
    for (auto [number, text] : pairs) mirrored.push_back({text, number});
    return mirrored;
}
optional<bool> flip(optional<bool> truth) { return truth ? optional(!*truth) : nullopt; }
vector<vector<long>> append(vector<vector<long>> rows, vector<long> row) { rows.push_back(row); return rows; }
unsigned long long successor(unsigned long long n) { return n + 1; }
__int128 spelled(int n) { return (__int128)n * 1000000000000000 * 1000000000000000; }
int root(int n) { if (n < 0) throw Refused("negative"); return n; }
double mistyped(int n) { return n; }
int endless(int n) { return 1 + endless(n); }
int hungry(int) { for (;;) new string(1000000, 'x'); }
#define int long long
namespace noise { class Loud { string Shout(string &text, vector<int> numbers) { return text + to_string(numbers.size()); } }; }
signed main() {}
