// A sample written for this project. Fault: the result is a long.
import java.math.BigInteger;

public final class Karatsuba {
    public long multiply(String x, String y) {
        return multiply(new BigInteger(x, 2), new BigInteger(y, 2)).longValue();
    }

    private BigInteger multiply(BigInteger x, BigInteger y) {
        int n = Math.max(x.bitLength(), y.bitLength()), m = n / 2;
        if (n <= 1) return x.and(y);
        BigInteger x1 = x.shiftRight(m), x0 = x.subtract(x1.shiftLeft(m));
        BigInteger y1 = y.shiftRight(m), y0 = y.subtract(y1.shiftLeft(m));
        BigInteger high = multiply(x1, y1), low = multiply(x0, y0);
        BigInteger middle = multiply(x1.add(x0), y1.add(y0)).subtract(high).subtract(low);
        return high.shiftLeft(2 * m).add(middle.shiftLeft(m)).add(low);
    }
}
