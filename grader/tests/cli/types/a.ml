type point = { y : float; x : float }
type tree = Node of tree * int * tree | Leaf
let rec mirror = function Leaf -> Leaf | Node (l, n, r) -> Node (mirror r, n, mirror l)
let flip p = { x = p.y; y = p.x }
let total f xs = List.fold_left (fun sum x -> sum + f x) 0 xs
let rotate (a, b, c) = (b, c, a)
let code c = Char.code c + 4671
let doubled = Array.map (fun x -> 2 * x)
let members xs = List.sort_uniq compare xs
let lookup entries key = List.assoc_opt key entries
let answer () = 4710
