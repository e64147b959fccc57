(* Sample written for this project. Fault: factorial catches the exception that
   it should let through, and returns its message. *)

exception Invalid_Input_exception of string

(* A natural number is its lowest limb, and the number above that. *)
type nat = Zero | Limb of int * nat

let giga = 1_000_000_000
let make low above = match (low, above) with 0, Zero -> Zero | _ -> Limb (low, above)
let lowest = function Zero -> 0 | Limb (low, _) -> low
let above = function Zero -> Zero | Limb (_, rest) -> rest
let rec size = function Zero -> 0 | Limb (_, rest) -> succ (size rest)
let rec repeat count f n = if count < 1 then n else repeat (pred count) f (f n)
let rec keep count n = if count < 1 then Zero else make (lowest n) (keep (pred count) (above n))

let rec sum ?(extra = 0) m n =
  match (m, n, extra) with
  | Zero, other, 0 | other, Zero, 0 -> other
  | _ ->
      let column = lowest m + lowest n + extra in
      make (column mod giga) (sum ~extra:(column / giga) (above m) (above n))

let rec without n m =
  if n = Zero then m
  else if lowest m >= lowest n then make (lowest m - lowest n) (without (above n) (above m))
  else make (giga + lowest m - lowest n) (without (sum ~extra:1 (above n) Zero) (above m))

let rec mul m n =
  match (m, n) with
  | Zero, _ | _, Zero -> Zero
  | Limb (i, Zero), Limb (j, Zero) -> sum ~extra:(i * j) Zero Zero
  | _ ->
      let count = max (size m) (size n) lsr 1 in
      let bottom = keep count and top = repeat count above and lift = repeat count (make 0) in
      let bottoms = mul (bottom m) (bottom n) and tops = mul (top m) (top n) in
      mul (sum (top m) (bottom m)) (sum (top n) (bottom n))
      |> without tops |> without bottoms |> sum (lift tops) |> lift |> sum bottoms

(* Lists have the highest limb first. *)
let of_list limbs = List.fold_left (fun n low -> make low n) Zero limbs
let rec to_list ?(tail = []) = function Zero -> tail | Limb (low, n) -> to_list ~tail:(low :: tail) n
let karatsuba ms ns = to_list (mul (of_list ms) (of_list ns))

let fromString word =
  let is_digit ch = '0' <= ch && ch <= '9' in
  if not (word <> "" && String.for_all is_digit word) then
    raise (Invalid_Input_exception "Please enter a natural number");
  let filled = "00000000" ^ word in
  let skipped = String.length filled mod 9 in
  List.init (String.length filled / 9) (fun k -> String.sub filled (skipped + (9 * k)) 9)
  |> List.map int_of_string |> of_list |> to_list

let toString limbs =
  let rec write = function
    | Limb (low, (Limb _ as rest)) -> Format.sprintf "%s%09i" (write rest) low
    | short -> Int.to_string (lowest short)
  in
  write (of_list limbs)

let factorial word =
  let one = Limb (1, Zero) in
  let rec bang n = if n = Zero then one else mul n (bang (without one n)) in
  match fromString word with
  | limbs -> toString (to_list (bang (of_list limbs)))
  | exception Invalid_Input_exception message -> message
