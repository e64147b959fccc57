package noise;
import java.math.BigInteger;
import java.util.*;
public class Loud { static int broken(int n) { return (new int[0])[n]; }
    static class Refused extends Exception { Refused(String why) { super(why); } }
    static List<Map.Entry<String, Integer>> mirror(List<Map.Entry<Integer, String>> pairs) {
        List<Map.Entry<String, Integer>> mirrored = new ArrayList<>();
        for (Map.Entry<Integer, String> pair : pairs) mirrored.add(Map.entry(pair.getValue(), pair.getKey()));
        return mirrored;
    }
    static Optional<Boolean> flip(Optional<Boolean> truth) { return truth.map(value -> !value); }
    static ArrayList<long[]> append(ArrayList<long[]> rows, long[] row) { rows.add(row); return rows; }
    static long successor(long n) { return n + 1; }
    static BigInteger spelled(int n) { return BigInteger.TEN.pow(30).multiply(BigInteger.valueOf(n)); }
    static int root(int n) throws Refused { if (n < 0) throw new Refused("negative"); return n; }
    static double mistyped(int n) { return n; }
    static int endless(int n) { return 1 + endless(n); }
    static int hungry(int n) { for (List<byte[]> kept = new ArrayList<>();;) kept.add(new byte[1000000]); }
    private String Shout(String text, List<Integer> numbers) { return text + numbers.size(); }
}
