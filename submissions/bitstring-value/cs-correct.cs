// A sample written for this project. Correct; a static class with no Main.
using System;
using System.Linq;
using System.Numerics;

public static class Karatsuba
{
    static BigInteger Value(string bits) => bits.Aggregate(BigInteger.Zero, (total, bit) => 2 * total + (bit - '0'));

    static BigInteger Product(BigInteger x, BigInteger y, int width)
    {
        if (width <= 3) return x * y;
        int m = width / 2;
        BigInteger x1 = x >> m, x0 = x - (x1 << m), y1 = y >> m, y0 = y - (y1 << m);
        BigInteger high = Product(x1, y1, width - m), low = Product(x0, y0, m);
        BigInteger middle = Product(x1 + x0, y1 + y0, width - m + 1) - high - low;
        return (high << 2 * m) + (middle << m) + low;
    }

    public static BigInteger Multiply(string x, string y) => Product(Value(x), Value(y), Math.Max(x.Length, y.Length));
}
