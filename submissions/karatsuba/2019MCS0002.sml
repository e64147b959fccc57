(* Sample written for this project. Correct: the sum form, least significant
   limb first, zero as [], with the helpers hidden in local ... in ... end. *)
exception Invalid_Input_exception of string;

local
  val radix = 10000;

  fun strip n = foldr (fn (0, []) => [] | (d, t) => d :: t) [] n;

  fun plus [] [] c = if c = 0 then [] else [c]
    | plus [] b c = plus [0] b c
    | plus a [] c = plus a [0] c
    | plus (p :: a) (q :: b) c =
        (p + q + c) mod radix :: plus a b (if p + q + c >= radix then 1 else 0);

  (* the first number is never the smaller one *)
  fun minus [] _ _ = []
    | minus a [] c = if c = 0 then a else minus a [0] c
    | minus (p :: a) (q :: b) c =
        if p >= q + c then p - q - c :: minus a b 0
        else radix + p - q - c :: minus a b 1;

  fun first k l = if length l <= k then l else List.take (l, k);
  fun after k l = if length l <= k then [] else List.drop (l, k);
  fun raiseBy k l = List.tabulate (k, fn _ => 0) @ l;

  fun fourWide d = String.extract (Int.toString (radix + d), 1, NONE);

  fun digit c =
    if Char.isDigit c then ord c - ord #"0"
    else raise Invalid_Input_exception "not a number";

  (* the digits come units first *)
  fun group (a :: b :: c :: d :: t) = a + 10 * b + 100 * c + 1000 * d :: group t
    | group [] = []
    | group few = group (few @ [0]);
in
  fun fromString "" = raise Invalid_Input_exception "empty"
    | fromString s = strip (group (rev (map digit (explode s))));

  fun toString n =
    case rev (strip n) of
      [] => "0"
    | d :: t => String.concat (Int.toString d :: map fourWide t);

  (* (a1 R + a0)(b1 R + b0): the middle term is (a0 + a1)(b0 + b1) - hi - lo *)
  fun karatsuba a b =
    case (strip a, strip b) of
      ([], _) => []
    | (_, []) => []
    | ([p], [q]) => let val r = p * q in strip [r mod radix, r div radix] end
    | (a, b) =>
        let
          val k = Int.max (length a, length b) div 2
          val a0 = first k a and a1 = after k a
          val b0 = first k b and b1 = after k b
          val lo = karatsuba a0 b0
          val hi = karatsuba a1 b1
          val mid = minus (karatsuba (plus a0 a1 0) (plus b0 b1 0)) (plus lo hi 0) 0
        in
          strip (plus (plus lo (raiseBy k mid) 0) (raiseBy (k + k) hi) 0)
        end;

  fun factorial s =
    let
      fun upTo n k acc =
        if k > n then acc else upTo n (k + 1) (karatsuba acc [k mod radix, k div radix])
    in
      case fromString s of
        [] => "1"
      | _ => toString (upTo (valOf (Int.fromString s)) 2 [1])
    end;
end;
