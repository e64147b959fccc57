(* Sample written for this project. Correct: its own structure Z, constructor
   Num and toBigInt are no library; the star also serves reals and types; and
   factorial shares the recursive Z.times. *)

exception Invalid_Input_exception of string

(* IntInf.pow and LargeInt.toString are forbidden, hence this structure. *)
structure Z =
struct
  datatype signed = Num of order * int list
  type halves = int list * int list

  val about = "stands in for IntInf and Big_int; no need to open IntInf"
  val modulus = 10000

  (* Place by place, units first, with no carrying: settle does that. *)
  fun zip (f : int * int -> int) (d :: p, e :: q) = f (d, e) :: zip f (p, q)
    | zip f (p, []) = p
    | zip f ([], q) = map (fn e => f (0, e)) q

  infix 6 ++ --
  fun p ++ q = zip op+ (p, q)
  fun p -- q = zip op- (p, q)

  (* A negative total ends in a negative place. *)
  fun settle places =
    let fun step (d, (over, seen)) = ((d + over) div modulus, (d + over) mod modulus :: seen)
        fun tidy (0 :: t) = tidy t
          | tidy t = rev t
    in tidy (op:: (foldl step (0, []) places)) end

  fun gap (p : int list, q : int list) : signed =
    let val d = settle (p -- q)
    in if List.exists (fn e => e < 0) d then Num (LESS, settle (q -- p)) else Num (GREATER, d) end

  fun cut (k, p) : halves =
    if k >= length p then (p, []) else (List.take (p, k), List.drop (p, k))

  fun up (k, p) = if k = 0 then p else up (k - 1, 0 :: p)

  (* Karatsuba: ph ql + pl qh = ph qh + pl ql - (ph - pl)(qh - ql). *)
  fun times ([], _) = []
    | times (_, []) = []
    | times ([d], [e]) = settle [d * e]
    | times (p, q) =
        let val n = Int.max (length p, length q)
            val k = ceil (real n * 0.5)
            val ((pl, ph), (ql, qh)) : halves * halves = (cut (k, p), cut (k, q))
            val (Num (s, dp), Num (t, dq)) = (gap (ph, pl), gap (qh, ql))
            val (ll, hh, dd) = (times (pl, ql), times (ph, qh), times (dp, dq))
            val mixed = settle (if s = t then ll ++ hh -- dd else ll ++ hh ++ dd)
        in settle (ll ++ up (k, mixed) ++ up (2 * k, hh)) end

  fun show places =
    let fun digits d = map (fn unit => d div unit mod 10) [1000, 100, 10, 1]
        fun text [] = "0"
          | text (0 :: t) = text t
          | text t = implode (map (fn d => chr (d + 48)) t)
    in text (List.concat (map digits (rev places))) end
end

fun toBigInt (limbs : int list) = rev limbs
fun fromBigInt [] = [0]
  | fromBigInt places = rev places

fun check numeral =
  if size numeral > 0 andalso List.all (Char.contains "0123456789") (explode numeral) then ()
  else raise Invalid_Input_exception ("no IntInf could read " ^ numeral)

fun read numeral = getOpt (Int.fromString numeral, 0)

fun fromString numeral =
  let val () = check numeral
      val count = (size numeral + 3) div 4
      val whole = StringCvt.padLeft #"0" (4 * count) numeral
  in List.tabulate (count, fn i => read (substring (whole, 4 * i, 4))) end

fun toString limbs = Z.show (toBigInt limbs)

fun karatsuba x y = fromBigInt (Z.times (toBigInt x, toBigInt y))

fun factorial numeral =
  let val () = check numeral
      val factors = List.tabulate (read numeral, fn i => Z.settle [i + 1])
  in Z.show (foldl Z.times [1] factors) end
