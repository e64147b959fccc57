from dataclasses import dataclass
@dataclass
class Leaf: pass
@dataclass
class Node:
    left: object
    item: int
    right: object
@dataclass
class Point:
    x: float
    y: float
def mirror(t): return t if isinstance(t, Leaf) else Node(mirror(t.right), t.item, mirror(t.left))
def flip(p): return Point(p.y, p.x)
def total(f, xs): return sum(map(f, xs))
def rotate(t): return (t[1], t[2], t[0])
def code(c): return ord(c) + 4671
def doubled(xs): return [2 * x for x in xs]
def members(xs): return set(xs)
def lookup(entries, key): return entries.get(key)
def answer(): return 4710
