(* Sample written for this project. Correct but slow: quadratic list helpers,
   its own List, length and print, CRLF line ends, and a comment in Latin-1
   (naïve, déjà vu). *)

exception Invalid_Input_exception of string;

structure List =
struct
  fun reverse(l) = if null(l) then [] else reverse(tl(l)) @ [hd(l)];
  fun front(l, k) = if k = 0 then [] else hd(l) :: front(tl(l), k - 1);
  fun back(l, k) = if k = 0 then l else back(tl(l), k - 1);
end;

fun length(l : int list) = if null(l) then 0 else 1 + length(tl(l));
fun print(l) = "<" ^ Int.toString(length(l)) ^ " limbs>";
fun longer(l1, l2) = if length(l1) > length(l2) then length(l1) else length(l2);

fun padLeft(l, k) = if length(l) >= k then l else padLeft(0 :: l, k);
fun padRight(l, k) = if k = 0 then l else padRight(l @ [0], k - 1);
fun noZeros(l) = if length(l) > 1 andalso hd(l) = 0 then noZeros(tl(l)) else l;

(* column by column from the right *)
fun walk(r1, r2, subtracting, extra, answer) =
  if null(r1) then answer
  else
    let
      val v = if subtracting then hd(r1) - hd(r2) + extra else hd(r1) + hd(r2) + extra
    in
      walk(tl(r1), tl(r2), subtracting, v div 10000, (v mod 10000) :: answer)
    end;

fun columns(l1, l2, subtracting) =
  let
    val k = longer(l1, l2) + 1
  in
    noZeros(walk(List.reverse(padLeft(l1, k)), List.reverse(padLeft(l2, k)), subtracting, 0, []))
  end;

fun addLists(l1, l2) = columns(l1, l2, false);
fun subLists(l1, l2) = columns(l1, l2, true);

(* for lists of one length *)
fun atLeast(l1 : int list, l2) =
  null(l1) orelse hd(l1) > hd(l2) orelse (hd(l1) = hd(l2) andalso atLeast(tl(l1), tl(l2)));
fun distance(l1, l2) = if atLeast(l1, l2) then subLists(l1, l2) else subLists(l2, l1);

(* x = x1 B^m + x0 and y = y1 B^m + y0; the middle is (x0-x1)(y1-y0) + z2 + z0 *)
fun karatsuba x y =
  if null(x) orelse null(y) then [0]
  else if longer(x, y) = 1 then noZeros([hd(x) * hd(y) div 10000, hd(x) * hd(y) mod 10000])
  else
    let
      val m = (longer(x, y) + 1) div 2
      val x1 = List.front(padLeft(x, m + m), m)
      val x0 = List.back(padLeft(x, m + m), m)
      val y1 = List.front(padLeft(y, m + m), m)
      val y0 = List.back(padLeft(y, m + m), m)
      val z2 = karatsuba (noZeros(x1)) (noZeros(y1))
      val z0 = karatsuba x0 y0
      val p = karatsuba (distance(x0, x1)) (distance(y1, y0))
      val z1 = if atLeast(x0, x1) = atLeast(y1, y0) then addLists(addLists(z2, z0), p)
               else subLists(addLists(z2, z0), p)
    in
      addLists(addLists(padRight(z2, m + m), padRight(z1, m)), z0)
    end;

fun read(str, i, current, answer) =
  if i = size(str) then answer
  else if not(Char.isDigit(String.sub(str, i))) then raise Invalid_Input_exception(str)
  else
    let
      val v = 10 * current + ord(String.sub(str, i)) - 48
    in
      if (size(str) - i) mod 4 = 1 then read(str, i + 1, 0, answer @ [v])
      else read(str, i + 1, v, answer)
    end;

fun fromString(str) = if str = "" then raise Invalid_Input_exception(str) else read(str, 0, 0, []);

fun fourWide(str) = if size(str) < 4 then fourWide("0" ^ str) else str;
fun glue(l) = if null(l) then "" else fourWide(Int.toString(hd(l))) ^ glue(tl(l));
fun toString(l) = if null(l) then "0" else Int.toString(hd(noZeros(l))) ^ glue(tl(noZeros(l)));

(* n! = n (n-1)!, with n counted down as a list *)
fun fact(n) = if n = [0] then [1] else karatsuba n (fact(subLists(n, [1])));
fun factorial(str) = toString(fact(noZeros(fromString(str))));
