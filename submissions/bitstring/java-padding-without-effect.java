// A sample written for this project. Fault: the padded strings are thrown away.
package course.week3;

import java.util.Scanner;

public class BinaryKaratsuba {
    private static String pad(String bits, int width) {
        while (bits.length() < width) bits = "0" + bits;
        return bits;
    }

    /** x + sign * y, which must not be negative. */
    private static String combine(String x, int sign, String y) {
        StringBuilder bits = new StringBuilder();
        int carry = 0;
        for (int i = 1; i <= Math.max(x.length(), y.length()); i++) {
            if (i <= x.length()) carry += x.charAt(x.length() - i) - '0';
            if (i <= y.length()) carry += sign * (y.charAt(y.length() - i) - '0');
            bits.append(carry & 1);
            carry >>= 1;
        }
        if (carry > 0) bits.append(1);
        return bits.reverse().toString();
    }

    private static String multiply(String x, String y) {
        if (!x.contains("1") || !y.contains("1")) return "0";
        x = x.substring(x.indexOf('1'));
        y = y.substring(y.indexOf('1'));
        int n = Math.max(x.length(), y.length()), m = n / 2;
        if (n == 1) return "1";
        pad(x, n);
        pad(y, n);
        int xCut = Math.min(n - m, x.length()), yCut = Math.min(n - m, y.length());
        String x1 = x.substring(0, xCut), x0 = x.substring(xCut);
        String y1 = y.substring(0, yCut), y0 = y.substring(yCut);
        String high = multiply(x1, y1), low = multiply(x0, y0);
        String both = multiply(combine(x1, 1, x0), combine(y1, 1, y0));
        String middle = combine(combine(both, -1, high), -1, low);
        return combine(combine(high + "0".repeat(2 * m), 1, middle + "0".repeat(m)), 1, low);
    }

    public static void main(String[] args) {
        Scanner console = new Scanner(System.in);
        System.out.println(multiply(console.next(), console.next()));
    }
}
