(* A sample written for this project. Fault: the result is an int, which has 31 bits in SML/NJ. *)
fun value text : IntInf.int = foldl (fn (c, total) => 2 * total + IntInf.fromInt (ord c - 48)) 0 (explode text)

fun multiply (x, y) =
  let fun product (x : IntInf.int, y, width) =
        if width <= 3 then x * y
        else
          let val m = width div 2
              val base = IntInf.pow (2, m)
              val (x1, x0, y1, y0) = (x div base, x mod base, y div base, y mod base)
              val high = product (x1, y1, width - m)
              val low = product (x0, y0, m)
              val both = product (x1 + x0, y1 + y0, width - m + 1)
          in (high * base + both - high - low) * base + low end
  in IntInf.toInt (product (value x, value y, Int.max (size x, size y))) end
