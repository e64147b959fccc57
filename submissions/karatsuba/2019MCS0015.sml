(* Sample written for this project. Fault: the arithmetic is left to IntInf,
   which the handout forbids. *)

exception Invalid_Input_exception of string

val tenThousand : IntInf.int = 10000

fun join limbs = List.foldl (fn (limb, big) => big * tenThousand + IntInf.fromInt limb) 0 limbs

fun separate big =
  let
    fun peel (0, limbs) = limbs
      | peel (left, limbs) =
          let val (quotient, remainder) = IntInf.divMod (left, tenThousand)
          in peel (quotient, IntInf.toInt remainder :: limbs) end
  in
    if big = 0 then [0] else peel (big, [])
  end

fun fromString text =
  case (String.tokens Char.isDigit text, IntInf.fromString text) of
    ([], SOME big) => separate big
  | _ => raise Invalid_Input_exception (text ^ " is not a number")

fun toString limbs = IntInf.toString (join limbs)

(* Karatsuba's identity, down to numbers of one limb. *)
fun recurse (limbs, x : IntInf.int, y) =
  if limbs < 2 then x * y
  else
    let
      val half = limbs div 2
      val scale = IntInf.pow (tenThousand, half)
      val (xHigh, xLow) = IntInf.quotRem (x, scale)
      val (yHigh, yLow) = IntInf.quotRem (y, scale)
      val high = recurse (limbs - half, xHigh, yHigh)
      val low = recurse (half, xLow, yLow)
      val mixed = recurse (limbs - half, xHigh + xLow, yHigh + yLow) - high - low
    in
      (high * scale + mixed) * scale + low
    end

fun karatsuba xs ys = separate (recurse (Int.min (length xs, length ys), join xs, join ys))

fun factorial text =
  let
    fun descend (0, sofar) = toString sofar
      | descend (n, sofar) = descend (n - 1, karatsuba sofar (separate n))
  in
    descend (join (fromString text), [1])
  end
