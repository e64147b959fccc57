using System; using System.Collections.Generic; using System.Numerics;
namespace Noise { class Loud { static int broken(int n) { return (new int[0])[n]; }
    class Refused : Exception { public Refused(string why) : base(why) { } }
    static List<(string, int)> mirror(List<(int, string)> pairs) => pairs.ConvertAll(pair => (pair.Item2, pair.Item1));
    static bool? flip(bool? truth) => !truth;
    static IList<long[]> append(IList<long[]> rows, long[] row) { rows.Add(row); return rows; }
    static ulong successor(ulong n) => n + 1;
    static BigInteger spelled(int n) => n * BigInteger.Pow(10, 30);
    static int root(int n) { if (n < 0) throw new Refused("negative"); return n; }
    static double mistyped(int n) => n;
    static int endless(int n) => 1 + endless(n);
    static int hungry(int n) { for (var kept = new List<string>();;) kept.Add(new string('x', 1000000)); }
    string Shout(string text, List<int> numbers) => text + numbers.Count;
} }
