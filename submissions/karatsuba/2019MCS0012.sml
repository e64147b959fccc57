(* Sample written for this project. Correct: arrays and loops, school
   multiplication up to 64 limbs, and leading zero limbs left in results. *)

exception Invalid_Input_exception of string

structure A = Array

val B = 10000

fun for (i, stop) body = if i < stop then (body i : unit; for (i + 1, stop) body) else ()

(* Index 0 of an array holds the units. *)
fun at (v, i) = if i < A.length v then A.sub (v, i) else 0
fun window (v, from, count) = A.tabulate (count, fn i => at (v, from + i))

(* dst := dst + f src, moved up by offset; what passes the end of dst is zero. *)
fun accumulate f (dst, src, offset) =
  let val c = ref 0
  in
    for (offset, A.length dst) (fn i =>
      let val t = f (A.sub (dst, i), at (src, i - offset)) + !c
      in A.update (dst, i, t mod B); c := t div B end)
  end

fun school (u, v, n) =
  let val w = A.array (n + n, 0)
      val c = ref 0
  in
    for (0, n) (fn i =>
      (c := 0;
       for (0, n) (fn j =>
         let val t = A.sub (w, i + j) + A.sub (u, i) * A.sub (v, j) + !c
         in A.update (w, i + j, Int.rem (t, B)); c := Int.quot (t, B) end);
       A.update (w, i + n, !c)));
    w
  end

(* Both operands have n limbs, and the product has 2n. Three products of half
   the size: the low halves, the high halves and the sums of the halves. *)
fun kmul (u : int array, v : int array, n : int) : int array =
  if n <= 64 then school (u, v, n)
  else
    let val h = (n + 1) div 2
        fun folded x =
          let val s = window (window (x, 0, h), 0, h + 1)
          in accumulate op+ (s, window (x, h, h), 0); s end
        val bottom = kmul (window (u, 0, h), window (v, 0, h), h)
        val top = kmul (window (u, h, h), window (v, h, h), h)
        val centre = kmul (folded u, folded v, h + 1)
        val w = window (bottom, 0, n + n)
    in
      accumulate op- (centre, bottom, 0);
      accumulate op- (centre, top, 0);
      accumulate op+ (w, centre, h);
      accumulate op+ (w, top, h + h);
      w
    end

fun karatsuba (x : int list) (y : int list) : int list =
  let val u = A.fromList (rev x)
      val v = A.fromList (rev y)
      val n = Int.max (A.length u, A.length v)
  in A.foldl op:: [] (kmul (window (u, 0, n), window (v, 0, n), n)) end

fun fromString (s : string) : int list =
  let val out = A.array ((size s + 3) div 4, 0)
      fun store (i, ch) =
        let val slot = (size s - 1 - i) div 4
        in if Char.isDigit ch then A.update (out, slot, A.sub (out, slot) * 10 + (ord ch - 48))
           else raise Invalid_Input_exception "not a digit"
        end
  in
    if size s = 0 then raise Invalid_Input_exception "empty" else CharVector.appi store s;
    A.foldl op:: [] out
  end

fun toString (x : int list) : string =
  let val all = concat (map (fn d => StringCvt.padLeft #"0" 4 (Int.toString d)) x)
      val kept = Substring.dropl (fn ch => ch = #"0") (Substring.full all)
  in if Substring.isEmpty kept then "0" else Substring.string kept end

fun significant (0 :: rest) = significant rest
  | significant x = x

fun factorial (s : string) : string =
  let val _ = fromString s
      val result = ref [1]
  in
    for (2, valOf (Int.fromString s) + 1) (fn k =>
      result := significant (karatsuba (!result) (significant [k div B, k mod B])));
    toString (!result)
  end
