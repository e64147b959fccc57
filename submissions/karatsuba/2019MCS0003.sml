(* Sample written for this project. Fault: addLists forgets the last carry. *)

exception Invalid_Input_exception of string;

(* Numbers are in base 10000, with the most significant digit at the head. *)
fun padTo n l = if length l >= n then l else padTo n (0 :: l);

fun dropZeros (0 :: (rest as _ :: _)) = dropZeros rest
  | dropZeros l = l;

fun timesBase l k = l @ List.tabulate (k, fn _ => 0);

(* Pairs up the digits of two numbers, the units first. *)
fun columns a b =
    let val n = Int.max (length a, length b)
    in rev (ListPair.zip (padTo n a, padTo n b)) end;

fun addLists a b =
    let fun step ((p, q), (carry, digits)) =
            ((p + q + carry) div 10000, (p + q + carry) mod 10000 :: digits)
    in #2 (foldl step (0, []) (columns a b)) end;

fun subLists a b =
    let fun step ((p, q), (owed, digits)) =
            if p - owed >= q then (0, p - owed - q :: digits)
            else (1, 10000 + p - owed - q :: digits)
    in dropZeros (#2 (foldl step (0, []) (columns a b))) end;

fun karatsuba [p] [q] = dropZeros [p * q div 10000, p * q mod 10000]
  | karatsuba a b =
    let
        val n = Int.max (2, Int.max (length a, length b))
        val k = n div 2
        fun upper l = List.take (padTo n l, n - k)
        fun lower l = List.drop (padTo n l, n - k)
        val highs = karatsuba (upper a) (upper b)
        val lows = karatsuba (lower a) (lower b)
        val sums = karatsuba (addLists (upper a) (lower a)) (addLists (upper b) (lower b))
        val middle = subLists (subLists sums highs) lows
    in
        dropZeros (addLists (timesBase highs (2 * k)) (addLists (timesBase middle k) lows))
    end;

fun digitOf c =
    if Char.isDigit c then ord c - ord #"0"
    else raise Invalid_Input_exception ("bad character " ^ str c);

fun fromString "" = raise Invalid_Input_exception "empty string"
  | fromString s =
    let fun group (a :: b :: c :: d :: rest) = 1000 * a + 100 * b + 10 * c + d :: group rest
          | group _ = []
    in dropZeros (group (padTo ((size s + 3) div 4 * 4) (map digitOf (explode s)))) end;

fun toString l =
    let fun four d = [d div 1000, d div 100 mod 10, d div 10 mod 10, d mod 10]
    in String.concat (map Int.toString (dropZeros (0 :: List.concat (map four l)))) end;

fun factorial s =
    let val n = foldl (fn (d, value) => value * 10000 + d) 0 (fromString s)
        fun upFrom i result = if i > n then result else upFrom (i + 1) (karatsuba result [i])
    in toString (upFrom 2 [1]) end;
