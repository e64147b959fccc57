// Sample written for this project. Fault: multByOneDigit leaves its last carry in the first digit.
// Any later addition repairs that, so karatsuba goes wrong only on a one-digit operand.

let rec strip x =
    match x with
    | 0 :: (_ :: _ as rest) -> strip rest
    | [] -> [ 0 ]
    | _ -> x

// The helpers take digits lowest first.
let rec addFrom carry x y =
    match x, y with
    | [], [] -> if carry = 0 then [] else [ carry ]
    | [], _ -> addFrom carry [ 0 ] y
    | _, [] -> addFrom carry x [ 0 ]
    | a :: xs, b :: ys -> (a + b + carry) % 10 :: addFrom ((a + b + carry) / 10) xs ys

let rec subtractFrom borrow x y =
    match x, y with
    | [], _ -> []
    | _, [] -> subtractFrom borrow x [ 0 ]
    | a :: xs, b :: ys ->
        let d = a - b - borrow
        if d < 0 then d + 10 :: subtractFrom 1 xs ys else d :: subtractFrom 0 xs ys

let rec scaleFrom carry x d =
    match x with
    | [] -> []
    | [ a ] -> [ a * d + carry ]
    | a :: xs -> (a * d + carry) % 10 :: scaleFrom ((a * d + carry) / 10) xs d

let add x y = addFrom 0 (List.rev x) (List.rev y) |> List.rev |> strip
let subtract x y = subtractFrom 0 (List.rev x) (List.rev y) |> List.rev |> strip
let leftShift x m = x @ List.replicate m 0
let multByOneDigit x d = scaleFrom 0 (List.rev x) d |> List.rev |> strip
let splitTail x n = List.splitAt (max 0 (List.length x - n)) x

let rec karatsuba x y =
    match strip x, strip y with
    | [ d ], z
    | z, [ d ] -> multByOneDigit z d
    | x, y ->
        let m = max (List.length x) (List.length y) / 2
        let (a, b), (c, d) = splitTail x m, splitTail y m
        let ac, bd = karatsuba a c, karatsuba b d
        let cross = subtract (add (karatsuba (add a b) (add c d)) [ 0 ]) (add ac bd)
        add (leftShift ac (2 * m)) (add (leftShift cross m) bd)

printfn "%A" (karatsuba [ 5; 6; 7; 8 ] [ 1; 2; 3; 4 ])
