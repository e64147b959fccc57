(* Sample written for this project. Fault: factorial waits for its counter to
   meet n, and starts it at 1, so factorial "0" does not end. *)

exception Invalid_Input_exception of string;

(* All lists here begin with the units. *)
fun carryOn 0 [] = []
  | carryOn c [] = carryOn 0 [c]
  | carryOn c (d :: ds) =
      (case ((c + d) mod 10000, carryOn ((c + d) div 10000) ds) of
           (0, []) => []
         | (units, others) => units :: others);

val carried = carryOn 0;

fun zipSum (d :: ds, e :: es) = d + e :: zipSum (ds, es)
  | zipSum (ds, es) = ds @ es;

fun sumAll terms = carried (foldl zipSum [] terms);

(* The first k limbs, the others, and the sum of the two. *)
fun thirds k ds =
    if length ds <= k then {near = ds, far = [], both = ds}
    else let val near = List.take (ds, k) and far = List.drop (ds, k)
         in {near = near, far = far, both = sumAll [near, far]} end;

fun karatsuba [] _ = []
  | karatsuba [d] es = carried (map (fn e => d * e) es)
  | karatsuba ds es =
    if length es < length ds then karatsuba es ds
    else
      let val k = length es div 2
          val gap = map (fn _ => 0) (List.take (es, k))
          val d = thirds k ds and e = thirds k es
          val near = karatsuba (#near d) (#near e)
          val far = karatsuba (#far d) (#far e)
          val both = karatsuba (#both d) (#both e)
      in sumAll [near, gap @ both, gap @ map ~ near, gap @ map ~ far, gap @ gap @ far] end;

fun fromString s =
    let fun value i =
            if i < 0 then 0
            else if Char.contains "0123456789" (String.sub (s, i)) then ord (String.sub (s, i)) - 48
            else raise Invalid_Input_exception ("position " ^ Int.toString i)
        fun from i =
            if i < 0 then []
            else value i + 10 * (value (i - 1) + 10 * (value (i - 2) + 10 * value (i - 3)))
                 :: from (i - 4)
    in if size s = 0 then raise Invalid_Input_exception "position 0"
       else carried (from (size s - 1))
    end;

fun toString ds =
    let fun zerosFor d = if d < 10 then "000" else if d < 100 then "00" else if d < 1000 then "0" else ""
        fun pieces ([], shown) = "0" :: shown
          | pieces ([d], shown) = Int.toString d :: shown
          | pieces (d :: more, shown) = pieces (more, zerosFor d :: Int.toString d :: shown)
    in String.concat (pieces (carried ds, [])) end;

fun factorial s =
    let val n = fromString s
        val counter = ref [1] and answer = ref [1]
    in while !counter <> n do
         (counter := carryOn 1 (!counter); answer := karatsuba (!counter) (!answer));
       toString (!answer)
    end;
