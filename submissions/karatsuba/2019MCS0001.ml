(* Sample written for this project. Correct: the handout's method, with signed
   differences and the most significant limb first. *)

exception Invalid_Input_exception of string

let base = 1_000_000_000
let width = 9

(* Down to [multiply], lists run from the least significant limb, as carries do. *)
let uncons = function [] -> (0, []) | limb :: higher -> (limb, higher)

(* Never puts a zero on top, so that equal numbers are equal lists. *)
let cons limb higher = if limb = 0 && higher = [] then [] else limb :: higher

let rec add xs ys carry =
  if xs = [] && ys = [] then cons carry []
  else
    let x, xs = uncons xs and y, ys = uncons ys in
    let sum = x + y + carry in
    cons (sum mod base) (add xs ys (sum / base))

(* Needs xs >= ys. *)
let rec subtract xs ys borrow =
  match xs with
  | [] -> []
  | x :: xs ->
      let y, ys = uncons ys in
      let rest = x - y - borrow in
      if rest < 0 then cons (rest + base) (subtract xs ys 1)
      else cons rest (subtract xs ys 0)

(* Whether xs < ys; [below] is the verdict of the limbs already passed. *)
let rec less xs ys below =
  if xs = [] && ys = [] then below
  else
    let x, xs = uncons xs and y, ys = uncons ys in
    less xs ys (if x = y then below else x < y)

(* xs - ys, as (is it negative, magnitude). *)
let difference xs ys =
  if less xs ys false then (true, subtract ys xs 0) else (false, subtract xs ys 0)

(* The m low limbs, and the others. *)
let rec split m xs =
  if m = 0 then ([], xs)
  else
    let x, xs = uncons xs in
    let low, high = split (m - 1) xs in
    (cons x low, high)

let rec shift m xs = if m = 0 then xs else cons 0 (shift (m - 1) xs)

(* xy = z2 B^2m + z1 B^m + z0, where z1 = (x0 - x1)(y1 - y0) + z2 + z0. *)
let rec multiply xs ys =
  let n = max (List.length xs) (List.length ys) in
  if n <= 1 then
    let product = fst (uncons xs) * fst (uncons ys) in
    cons (product mod base) (cons (product / base) [])
  else
    let m = (n + 1) / 2 in
    let x0, x1 = split m xs and y0, y1 = split m ys in
    let z0 = multiply x0 y0 and z2 = multiply x1 y1 in
    let x_negative, dx = difference x0 x1 and y_negative, dy = difference y1 y0 in
    let outer = add z2 z0 0 and cross = multiply dx dy in
    let z1 = if x_negative = y_negative then add outer cross 0 else subtract outer cross 0 in
    add (shift m (add (shift m z2) z1 0)) z0 0

let karatsuba xs ys = List.rev (multiply (List.rev xs) (List.rev ys))

let fromString text =
  let rec limbs stop lower =
    if stop <= width then int_of_string (String.sub text 0 stop) :: lower
    else limbs (stop - width) (int_of_string (String.sub text (stop - width) width) :: lower)
  in
  if text = "" || String.exists (fun c -> c < '0' || c > '9') text then
    raise (Invalid_Input_exception text)
  else limbs (String.length text) []

let rec toString = function
  | [] -> "0"
  | 0 :: lower -> toString lower
  | top :: lower -> String.concat "" (string_of_int top :: List.map (Printf.sprintf "%09d") lower)

(* The product of low..high, by halves, so that the operands are of like size. *)
let rec product low high =
  if low >= high then fromString (string_of_int low)
  else
    let middle = (low + high) / 2 in
    karatsuba (product low middle) (product (middle + 1) high)

let factorial text = toString (product 1 (int_of_string (toString (fromString text))))
