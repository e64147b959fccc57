(* A sample written for this project. Fault: a sum drops its last carry. *)
fun cons (0, []) = []
  | cons (bit, rest) = bit :: rest

(* x + sign * y, which must not be negative. The result has no high zeros. *)
fun combine (_, [], _, []) = []
  | combine (carry, [], sign, y) = combine (carry, [0], sign, y)
  | combine (carry, x, sign, []) = combine (carry, x, sign, [0])
  | combine (carry, a :: x, sign, b :: y) =
      let val total = carry + a + sign * b
      in cons (total mod 2, combine (total div 2, x, sign, y)) end

fun add (x, y) = combine (0, x, 1, y)
fun subtract (x, y) = combine (0, x, ~1, y)
fun shift (bits, m) = List.tabulate (m, fn _ => 0) @ bits
fun split (bits, m) =
  if length bits <= m then ([], bits) else (List.drop (bits, m), foldr cons [] (List.take (bits, m)))

fun karatsuba ([], _) = []
  | karatsuba (_, []) = []
  | karatsuba ([1], y) = y
  | karatsuba (x, [1]) = x
  | karatsuba (x, y) =
      let val m = Int.max (length x, length y) div 2
          val ((x1, x0), (y1, y0)) = (split (x, m), split (y, m))
          val high = karatsuba (x1, y1)
          val low = karatsuba (x0, y0)
          val middle = subtract (subtract (karatsuba (add (x1, x0), add (y1, y0)), high), low)
      in add (add (shift (high, 2 * m), shift (middle, m)), low) end

fun fromText text = foldl (fn (c, bits) => cons (ord c - 48, bits)) [] (explode text)
fun multiply x y = concat ("0" :: rev (map Int.toString (karatsuba (fromText x, fromText y))))
