// A sample written for this project. Fault: the high product is shifted by n, which may be odd.
using System;
using System.Text;

namespace Course.Week3
{
    class Program
    {
        // x + sign * y, which must not be negative.
        static string Combine(string x, int sign, string y)
        {
            var bits = new StringBuilder();
            int carry = 0;
            for (int i = 1; i <= Math.Max(x.Length, y.Length); i++)
            {
                if (i <= x.Length) carry += x[x.Length - i] - '0';
                if (i <= y.Length) carry += sign * (y[y.Length - i] - '0');
                bits.Insert(0, (char)('0' + (carry & 1)));
                carry >>= 1;
            }
            return carry > 0 ? "1" + bits : bits.ToString();
        }

        string Multiply(string x, string y)
        {
            x = x.TrimStart('0');
            y = y.TrimStart('0');
            if (x == "" || y == "") return "0";
            int n = Math.Max(x.Length, y.Length), m = n / 2;
            if (n == 1) return "1";
            x = x.PadLeft(n, '0');
            y = y.PadLeft(n, '0');
            string x1 = x.Substring(0, n - m), x0 = x.Substring(n - m);
            string y1 = y.Substring(0, n - m), y0 = y.Substring(n - m);
            string high = Multiply(x1, y1), low = Multiply(x0, y0);
            string both = Multiply(Combine(x1, 1, x0), Combine(y1, 1, y0));
            string middle = Combine(Combine(both, -1, high), -1, low);
            return Combine(Combine(high + new string('0', n), 1, middle + new string('0', m)), 1, low);
        }

        static void Main()
        {
            Console.WriteLine(new Program().Multiply(Console.ReadLine(), Console.ReadLine()));
        }
    }
}
