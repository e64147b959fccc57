(* Sample written for this project. Fault: karatsuba is long multiplication, a
   row for each limb. *)

exception Invalid_Input_exception of string

val B = 10000

(* acc + d * ys + c, with the lowest limb first *)
fun addRow (acc, _, [], 0) = acc
  | addRow ([], d, ys, c) = addRow ([0], d, ys, c)
  | addRow (acc, d, [], c) = addRow (acc, d, [0], c)
  | addRow (a :: acc, d, y :: ys, c) =
    let val t = a + d * y + c
    in Int.rem (t, B) :: addRow (acc, d, ys, Int.quot (t, B))
    end

fun tidy [] = [0]
  | tidy (h :: t) = if h = 0 then tidy t else h :: t

(* Takes the limbs of xs from the highest, moving the total up one place each time. *)
fun karatsuba xs ys =
    let val row = List.rev ys
    in tidy (List.rev (List.foldl (fn (d, acc) => addRow (0 :: acc, d, row, 0)) [] xs))
    end

fun valid s = String.size s > 0 andalso List.all Char.isDigit (String.explode s)

fun fromString s =
    let fun chunks rest =
            if Substring.isEmpty rest then []
            else
                let val wanted = (Substring.size rest - 1) mod 4 + 1
                    val (piece, later) = Substring.splitAt (rest, wanted)
                in getOpt (Int.fromString (Substring.string piece), 0) :: chunks later
                end
    in if valid s then tidy (chunks (Substring.full s))
       else raise Invalid_Input_exception "expected digits"
    end

(* Adding B and dropping the first character keeps a limb's leading zeros. *)
fun toString limbs =
    let val clean = tidy limbs
        fun append (d, shown) = shown ^ String.extract (Int.toString (B + d), 1, NONE)
    in List.foldl append (Int.toString (hd clean)) (tl clean)
    end

fun factorial s =
    case (valid s, Int.fromString s) of
        (true, SOME n) =>
            toString (List.foldl (fn (f, p) => karatsuba f p) [1] (List.tabulate (n, fn i => [i + 1])))
      | _ => raise Invalid_Input_exception "expected a natural number"
