(* Sample written for this project. Fault: factorial does not compile, since it
   gives karatsuba an int where a list is due. *)

exception Invalid_Input_exception of string

structure Big =
struct
  val radix = 10000

  (* Limbs stand in a vector, lowest first, and read as 0 past its end. *)
  fun limb v i = Vector.sub (v, i) handle Subscript => 0
  fun part v (from, count) = Vector.tabulate (count, fn i => limb v (from + i))

  (* The number whose i-th column adds up to (column i), without zeros on top. *)
  fun build count column =
    let
      fun top (0 :: below) = top below
        | top limbs = Vector.fromList (rev limbs)
      fun go i spill limbs =
        if i = count then top limbs
        else case column i + spill of t => go (i + 1) (t div radix) (t mod radix :: limbs)
    in
      go 0 0 []
    end

  fun times u v =
    case Int.max (Vector.length u, Vector.length v) of
      0 => u
    | 1 => build 2 (fn 0 => limb u 0 * limb v 0 | _ => 0)
    | size =>
        let
          val h = size - size div 2
          fun folded w = build (h + 1) (fn i => if i < h then limb w i + limb w (h + i) else 0)
          val p = times (part u (0, h)) (part v (0, h))
          val q = times (part u (h, size - h)) (part v (h, size - h))
          val r = times (folded u) (folded v)
          fun between i = limb r i - limb p i - limb q i
        in
          build (size + size) (fn i => limb p i + between (i - h) + limb q (i - h - h))
        end
end

fun karatsuba m n = Vector.foldr op:: [] (Big.times (Vector.fromList m) (Vector.fromList n))

fun fromString numeral =
  let
    fun read [] = []
      | read chars =
          let val k = Int.min (4, length chars)
          in foldr (fn (c, n) => 10 * n + ord c - 48) 0 (List.take (chars, k))
             :: read (List.drop (chars, k))
          end
  in
    if numeral = "" orelse CharVector.exists (not o Char.isDigit) numeral
    then raise Invalid_Input_exception numeral
    else read (rev (explode numeral))
  end

fun toString n =
  let
    val padded = foldl (fn (d, s) => StringCvt.padLeft #"0" 4 (Int.toString d) ^ s) "" n
    val digits = Substring.dropl (fn c => c = #"0") (Substring.full padded)
  in
    if Substring.isEmpty digits then "0" else Substring.string digits
  end

fun factorial numeral =
  let
    fun fact 0 = [1]
      | fact k = karatsuba k (fact (k - 1))
  in
    toString (fact (hd (fromString numeral)))
  end
