type Tree = Node of Tree * int * Tree | Leaf
type Point = { y: float; x: float }
let rec mirror tree = match tree with Leaf -> Leaf | Node (l, n, r) -> Node (mirror r, n, mirror l)
let flip (p: Point) = { x = p.y; y = p.x }
let total (f: int -> int) xs = List.sumBy f xs
let rotate (a, b, c) = (b, c, a)
let code (c: char) = int c + 4671
let doubled xs = Array.map (fun x -> 2 * x) xs
let members (xs: int list) = Set.ofList xs
let lookup (entries: Map<string, int>) key = Map.tryFind key entries
let answer () = 4710
