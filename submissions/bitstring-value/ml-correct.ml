(* A sample written for this project. Correct; the result is decimal text. *)
let of_text text = List.rev (List.init (String.length text) (fun i -> Char.code text.[i] - 48))

let rec double carry = function
  | [] -> if carry > 0 then [carry] else []
  | digit :: rest -> let total = 2 * digit + carry in total mod 10 :: double (total / 10) rest

let to_text bits = String.concat "" (List.rev_map string_of_int (List.fold_right double bits [0]))

(* x + sign * y, which must not be negative. The result has no high zeros. *)
let rec combine carry x sign y =
  let next total x y =
    match total land 1, combine (total asr 1) x sign y with
    | 0, [] -> []
    | bit, rest -> bit :: rest in
  match x, y with
  | [], [] -> if carry > 0 then [1] else []
  | a :: x, [] -> next (carry + a) x []
  | [], b :: y -> next (carry + sign * b) [] y
  | a :: x, b :: y -> next (carry + a + sign * b) x y

let add x y = combine 0 x 1 y
let subtract x y = combine 0 x (-1) y
let shift bits m = List.init m (fun _ -> 0) @ bits
let split bits m = List.filteri (fun i _ -> i >= m) bits, add [] (List.filteri (fun i _ -> i < m) bits)

let rec karatsuba x y =
  match x, y with
  | [], _ | _, [] -> []
  | [1], other | other, [1] -> other
  | _ ->
    let m = max (List.length x) (List.length y) / 2 in
    let (x1, x0), (y1, y0) = split x m, split y m in
    let high = karatsuba x1 y1 and low = karatsuba x0 y0 in
    let middle = subtract (subtract (karatsuba (add x1 x0) (add y1 y0)) high) low in
    add (add (shift high (2 * m)) (shift middle m)) low

let multiply (x, y) = to_text (karatsuba (add [] (of_text x)) (add [] (of_text y)))

let () = print_endline (multiply ("1100", "1010"))
