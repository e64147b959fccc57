(* Sample written for this project. Fault: it makes four products a level. *)

let rec strip = function 0 :: rest -> strip rest | digits -> digits

(* Turns columns of any size, lowest first, into digits. *)
let settle columns =
  let step (carry, digits) column =
    let digit = ((column + carry) mod 10 + 10) mod 10 in
    ((column + carry - digit) / 10, digit :: digits) in
  let carry, digits = List.fold_left step (0, []) columns in
  strip (carry :: digits)

let rec columns combine x y =
  match x, y with
  | rest, [] -> rest
  | [], _ -> columns combine [0] y
  | a :: xs, b :: ys -> combine a b :: columns combine xs ys

let add x y = settle (columns ( + ) (List.rev x) (List.rev y))
let subtract x y = settle (columns ( - ) (List.rev x) (List.rev y))
let leftShift x m = strip (x @ List.init m (fun _ -> 0))
let multByOneDigit x d = settle (List.rev_map (fun digit -> digit * d) x)

let splitTail x n =
  let kept = List.length x - n in
  (List.filteri (fun i _ -> i < kept) x, List.filteri (fun i _ -> i >= kept) x)

let rec karatsuba x y =
  match strip x, strip y with
  | [], _ | _, [] -> []
  | [d], other | other, [d] -> multByOneDigit other d
  | x, y ->
    let m = max (List.length x) (List.length y) / 2 in
    let x1, x0 = splitTail x m and y1, y0 = splitTail y m in
    let high = karatsuba x1 y1 and low = karatsuba x0 y0 in
    let middle = add (karatsuba x1 y0) (karatsuba x0 y1) in
    add (add (leftShift high (2 * m)) (leftShift middle m)) low
