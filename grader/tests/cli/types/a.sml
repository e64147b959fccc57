datatype tree = Node of tree * int * tree | Leaf
fun mirror Leaf = Leaf | mirror (Node (l, n, r)) = Node (mirror r, n, mirror l)
fun flip {x : real, y : real} = {x = y, y = x}
fun total f xs = foldl (fn (x, sum) => sum + f x) 0 xs
fun rotate (a, b, c) = (b, c, a)
fun code c = ord c + 4671
fun doubled xs = Array.tabulate (Array.length xs, fn at => 2 * Array.sub (xs, at))
fun members [] = [] | members (x :: xs) = x :: members (List.filter (fn y => y <> x) xs)
fun lookup entries (key : string) = Option.map (fn (_, v) => v) (List.find (fn (k, _) => k = key) entries)
fun answer () = 4710
