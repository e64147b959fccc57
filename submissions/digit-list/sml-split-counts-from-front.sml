(* Sample written for this project. Fault: splitTail counts its n digits from the front.
   karatsuba splits in the middle, and does not notice. *)

fun zeros n = List.tabulate (Int.max (n, 0), fn _ => 0)
fun padTo n x = zeros (n - length x) @ x
fun strip (0 :: (rest as _ :: _)) = strip rest
  | strip x = x

(* Turns columns of any size, highest first, into digits. *)
fun settle columns =
  let fun step (column, (carry, digits)) =
        ((column + carry) div 10, (column + carry) mod 10 :: digits)
  in op :: (foldr step (0, []) columns) end

fun columnwise combine x y =
  let val n = Int.max (length x, length y)
  in settle (ListPair.map combine (padTo n x, padTo n y)) end

fun add x y = columnwise op + x y
fun subtract x y = columnwise op - x y
fun leftShift x m = x @ zeros m
fun multByOneDigit x d = settle (map (fn digit => digit * d) x)
fun splitTail x n = (List.take (x, n), List.drop (x, n))

fun karatsuba x y =
  case (strip x, strip y) of
    ([a], [b]) => multByOneDigit [a] b
  | (x, y) =>
    let val m = (Int.max (length x, length y) + 1) div 2
        val (x1, x0) = splitTail (padTo (2 * m) x) m
        val (y1, y0) = splitTail (padTo (2 * m) y) m
        val high = karatsuba x1 y1
        val low = karatsuba x0 y0
        val middle = subtract (karatsuba (add x1 x0) (add y1 y0)) (add high low)
    in add (add (leftShift high (2 * m)) (leftShift middle m)) low end
