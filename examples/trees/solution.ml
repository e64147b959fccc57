type tree = Leaf | Node of tree * int * tree

let rec insert x = function
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (left, y, right) when x < y -> Node (insert x left, y, right)
  | Node (left, y, right) when x > y -> Node (left, y, insert x right)
  | same -> same

let rec items = function
  | Leaf -> []
  | Node (left, x, right) -> items left @ (x :: items right)

let sort xs = items (List.fold_right insert xs Leaf)

let is_ordered (_ : int) tree = items tree = List.sort_uniq compare (items tree)
