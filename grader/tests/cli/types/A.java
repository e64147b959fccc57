import java.util.*;
import java.util.function.*;
interface Tree {}
record Leaf() implements Tree {}
record Node(Tree left, int item, Tree right) implements Tree {}
record Point(double x, double y) {}
public class A {
    static Tree mirror(Tree t) { return t instanceof Node n ? new Node(mirror(n.right()), n.item(), mirror(n.left())) : t; }
    static Point flip(Point p) { return new Point(p.y(), p.x()); }
    static int total(IntUnaryOperator f, List<Integer> xs) { int sum = 0; for (int x : xs) sum += f.applyAsInt(x); return sum; }
    static List<Object> rotate(List<Object> t) { return List.of(t.get(1), t.get(2), t.get(0)); }
    static int code(char c) { return c + 4671; }
    static int[] doubled(int[] xs) { return Arrays.stream(xs).map(x -> 2 * x).toArray(); }
    static Set<Integer> members(List<Integer> xs) { return new TreeSet<>(xs); }
    static Optional<Integer> lookup(Map<String, Integer> entries, String key) { return Optional.ofNullable(entries.get(key)); }
    static int answer() { return 4710; }
}
