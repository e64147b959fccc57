(* Sample written for this project. Correct, but it loads a file that is absent,
   prints during calls, with no final newline, and ends in trial calls of which
   one raises and one never ends. *)
use "helpers.sml";

exception Invalid_Input_exception of string;

val limit = 10000;
fun blank n = List.tabulate (n, fn _ => 0);

(* Both lists have one length, and so has the result; the carry out is apart. *)
fun ripple f pair =
  ListPair.foldr
    (fn (x, y, (cy, out)) => ((f (x, y) + cy) div limit, (f (x, y) + cy) mod limit :: out))
    (0, []) pair;

fun extend n xs = blank (n - length xs) @ xs;
fun total n terms = foldl (fn (t, s) => #2 (ripple Int.+ (s, extend n t))) (blank n) terms;

(* n is a power of two. The carries of the two half sums are kept out of the
   third product and added afterwards, so that all three have n/2 limbs. *)
fun squareOff 1 (xs, ys) = (fn v => [v div limit, v mod limit]) (hd xs * hd ys)
  | squareOff n (xs, ys) =
    let
      val h = n div 2
      val (a, b) = List.splitAt (xs, h)
      val (c, d) = List.splitAt (ys, h)
      val ac = squareOff h (a, c)
      val bd = squareOff h (b, d)
      val (cs, s) = ripple Int.+ (a, b)
      val (ct, t) = ripple Int.+ (c, d)
      fun only bit term = if bit = 1 then [term @ blank h] else []
      val st = total (n + 1) ((Int.min (cs, ct) :: squareOff h (s, t)) :: only cs t @ only ct s)
      val (_, adbc) = ripple Int.- (st, total (n + 1) [ac, bd])
    in
      #2 (ripple Int.+ (ac @ bd, extend (n + n) (adbc @ blank h)))
    end;

fun lean (0 :: (xs as _ :: _)) = lean xs
  | lean xs = xs;

fun karatsuba xs ys =
  let
    fun fit n = if n >= length xs andalso n >= length ys then n else fit (n + n)
    val n = fit 1
  in
    print ("multiplying at size " ^ Int.toString n ^ "\n");
    lean (squareOff n (extend n xs, extend n ys))
  end;

fun fromString input =
  let
    fun push (ch, (scale, limbs)) =
      case (Int.fromString (str ch), scale = limit) of
        (NONE, _) => raise Invalid_Input_exception "digits only, please"
      | (SOME d, true) => (10, d :: limbs)
      | (SOME d, false) => (scale * 10, hd limbs + d * scale :: tl limbs)
  in
    print "parsing... ";
    if input = "" then raise Invalid_Input_exception "nothing to read"
    else lean (#2 (CharVector.foldr push (limit, []) input))
  end;

fun toString limbs =
  foldl (fn (d, "") => Int.toString d
          | (d, sofar) => sofar ^ StringCvt.padLeft #"0" 4 (Int.toString d))
        "" (lean (0 :: limbs));

(* Multiplies neighbours until one number is left. *)
fun factorial input =
  let
    fun pairUp (p :: q :: more) = karatsuba p q :: pairUp more
      | pairUp few = few
    fun final [] = [1]
      | final [winner] = winner
      | final many = final (pairUp many)
    val n = (valOf o Int.fromString o toString o fromString) input
    val answer = toString (final (List.tabulate (n, fn i => lean [(i + 1) div limit, (i + 1) mod limit])))
  in
    answer before print (Int.toString (size answer) ^ " digits")
  end;

fun spin n : int = if n < 0 then n else spin ((n + 1) mod limit);

factorial "20";
val trial = karatsuba [12, 3456] [99];
factorial "~3";
spin 0;
