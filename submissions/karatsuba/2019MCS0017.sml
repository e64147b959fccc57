(* Sample written for this project. It is the class's planted copy: 2019MCS0003
   with other names, comments, layout and order, and with the same fault. *)
exception Invalid_Input_exception of string

(* ---------- utilities ---------- *)
fun normalise (0 :: (tail as _ :: _)) = normalise tail
  | normalise num = num

fun widen len num =
  if length num >= len
  then num
  else widen len (0 :: num)

fun charValue ch =
  if Char.isDigit ch
  then ord ch - ord #"0"
  else raise Invalid_Input_exception ("Invalid: " ^ str ch)

(* ---------- input and output ---------- *)
fun toString num =
  let
    fun spread w = [w div 1000, w div 100 mod 10, w div 10 mod 10, w mod 10]
  in
    String.concat (map Int.toString (normalise (0 :: List.concat (map spread num))))
  end

fun fromString "" = raise Invalid_Input_exception "Invalid: no input"
  | fromString input =
  let
    fun pack (d3 :: d2 :: d1 :: d0 :: more) = 1000 * d3 + 100 * d2 + 10 * d1 + d0 :: pack more
      | pack _ = []
  in
    normalise (pack (widen ((size input + 3) div 4 * 4) (map charValue (explode input))))
  end

(* ---------- arithmetic ---------- *)
fun align x y =
  let
    val len = Int.max (length x, length y)
  in
    rev (ListPair.zip (widen len x, widen len y))
  end

fun bigSub x y =
  let
    fun one ((u, v), (bw, acc)) =
      if u - bw >= v
      then (0, u - bw - v :: acc)
      else (1, 10000 + u - bw - v :: acc)
  in
    normalise (#2 (foldl one (0, []) (align x y)))
  end

fun bigAdd x y =
  let
    fun one ((u, v), (cy, acc)) = ((u + v + cy) div 10000, (u + v + cy) mod 10000 :: acc)
  in
    #2 (foldl one (0, []) (align x y))
  end

fun shiftLeft num places = num @ List.tabulate (places, fn _ => 0)

(* Divide and conquer, with three recursive calls. *)
fun karatsuba [u] [v] = normalise [u * v div 10000, u * v mod 10000]
  | karatsuba x y =
  let
    val len = Int.max (2, Int.max (length x, length y))
    val half = len div 2
    fun left num = List.take (widen len num, len - half)
    fun right num = List.drop (widen len num, len - half)
    val z0 = karatsuba (right x) (right y)
    val z2 = karatsuba (left x) (left y)
    val z3 = karatsuba (bigAdd (left x) (right x)) (bigAdd (left y) (right y))
    val z1 = bigSub (bigSub z3 z2) z0
  in
    normalise (bigAdd (shiftLeft z2 (half + half)) (bigAdd (shiftLeft z1 half) z0))
  end

fun factorial input =
  let
    val last = foldl (fn (w, acc) => acc * 10000 + w) 0 (fromString input)
    fun loop j acc = if j > last then acc else loop (j + 1) (karatsuba acc [j])
  in
    toString (loop 2 [1])
  end
