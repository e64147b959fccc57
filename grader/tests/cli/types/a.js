class Leaf {}
class Node { constructor(left, item, right) { this.left = left; this.item = item; this.right = right; } }
function mirror(t) { return t instanceof Leaf ? t : new Node(mirror(t.right), t.item, mirror(t.left)); }
function flip(p) { return { x: p.y, y: p.x }; }
function total(f, xs) { return xs.reduce((sum, x) => sum + f(x), 0); }
function rotate([a, b, c]) { return [b, c, a]; }
function code(c) { return c.charCodeAt(0) + 4671; }
function doubled(xs) { return xs.map((x) => 2 * x); }
function members(xs) { return new Set(xs); }
function lookup(entries, key) { return entries.get(key) ?? null; }
function answer() { return 4710; }
