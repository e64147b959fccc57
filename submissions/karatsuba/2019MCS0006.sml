(* Sample written for this project. Correct: the handout's method, with signed
   differences and the most significant limb first. *)

exception Invalid_Input_exception of string

val base = 10000
val width = 4

(* Down to multiply, lists run from the least significant limb, as carries do. *)
fun uncons [] = (0, [])
  | uncons (limb :: higher) = (limb, higher)

(* Never puts a zero on top, so that equal numbers are equal lists. *)
fun cons (0, []) = []
  | cons (limb, higher) = limb :: higher

fun add ([], [], carry) = cons (carry, [])
  | add (xs, ys, carry) =
      let val ((x, xs), (y, ys)) = (uncons xs, uncons ys)
          val sum = x + y + carry
      in cons (sum mod base, add (xs, ys, sum div base)) end

(* Needs xs >= ys. *)
fun subtract ([], _, _) = []
  | subtract (x :: xs, ys, borrow) =
      let val (y, ys) = uncons ys
          val rest = x - y - borrow
      in if rest < 0 then cons (rest + base, subtract (xs, ys, 1))
         else cons (rest, subtract (xs, ys, 0))
      end

(* Whether xs < ys; below is the verdict of the limbs already passed. *)
fun less ([], [], below) = below
  | less (xs, ys, below) =
      let val ((x, xs), (y, ys)) = (uncons xs, uncons ys)
      in less (xs, ys, if x = y then below else x < y) end

(* xs - ys, as (is it negative, magnitude). *)
fun difference (xs, ys) =
  if less (xs, ys, false) then (true, subtract (ys, xs, 0)) else (false, subtract (xs, ys, 0))

(* The m low limbs, and the others. *)
fun split (0, xs) = ([], xs)
  | split (m, xs) =
      let val (x, xs) = uncons xs
          val (low, high) = split (m - 1, xs)
      in (cons (x, low), high) end

fun shift (0, xs) = xs
  | shift (m, xs) = cons (0, shift (m - 1, xs))

(* xy = z2 B^2m + z1 B^m + z0, where z1 = (x0 - x1)(y1 - y0) + z2 + z0. *)
fun multiply (xs, ys) =
  let val n = Int.max (length xs, length ys)
  in
    if n <= 1 then
      let val ((x, _), (y, _)) = (uncons xs, uncons ys)
          val product = x * y
      in cons (product mod base, cons (product div base, [])) end
    else
      let val m = (n + 1) div 2
          val ((x0, x1), (y0, y1)) = (split (m, xs), split (m, ys))
          val (z0, z2) = (multiply (x0, y0), multiply (x1, y1))
          val ((xNegative, dx), (yNegative, dy)) = (difference (x0, x1), difference (y1, y0))
          val (outer, cross) = (add (z2, z0, 0), multiply (dx, dy))
          val z1 = if xNegative = yNegative then add (outer, cross, 0)
                   else subtract (outer, cross, 0)
      in add (shift (m, add (shift (m, z2), z1, 0)), z0, 0) end
  end

fun karatsuba xs ys = rev (multiply (rev xs, rev ys))

fun number digits = valOf (Int.fromString digits)

fun fromString text =
  let fun limbs (stop, lower) =
        if stop <= width then number (substring (text, 0, stop)) :: lower
        else limbs (stop - width, number (substring (text, stop - width, width)) :: lower)
  in
    if text <> "" andalso CharVector.all Char.isDigit text then limbs (size text, [])
    else raise Invalid_Input_exception text
  end

fun toString [] = "0"
  | toString (0 :: lower) = toString lower
  | toString (top :: lower) =
      concat (Int.toString top :: map (StringCvt.padLeft #"0" width o Int.toString) lower)

(* The product of low..high, by halves, so that the operands are of like size. *)
fun product (low, high) =
  if low >= high then fromString (Int.toString low)
  else
    let val middle = (low + high) div 2
    in karatsuba (product (low, middle)) (product (middle + 1, high)) end

fun factorial text = toString (product (1, number (toString (fromString text))))
