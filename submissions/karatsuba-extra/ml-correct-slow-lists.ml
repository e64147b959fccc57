(* Sample written for this project. Correct but slow: quadratic list helpers,
   its own List, length and print_string, CRLF line ends, and a comment in
   Latin-1 (naïve, déjà vu). *)

exception Invalid_Input_exception of string

module List = struct
  let rec allButLast l = match l with [] | [_] -> [] | h :: t -> h :: allButLast t
  let rec size l = if l = [] then 0 else 1 + size (allButLast l)
  let rec rev l = match l with [] -> [] | h :: t -> rev t @ [h]
  let rec front l k = match l with h :: t when k > 0 -> h :: front t (k - 1) | _ -> []
  let rec back l k = match l with _ :: t when k > 0 -> back t (k - 1) | _ -> l
end

let length l = List.size l
let print_string l = "<" ^ string_of_int (length l) ^ " limbs>"
let big = 1000000000

let rec padLeft l k = if length l >= k then l else padLeft (0 :: l) k
let rec padRight l k = if k = 0 then l else padRight (l @ [0]) (k - 1)
let rec noZeros l = match l with 0 :: h :: t -> noZeros (h :: t) | _ -> l

(* column by column from the right; op is plus or minus *)
let columns op l1 l2 =
  let k = 1 + max (length l1) (length l2) in
  let rec walk r1 r2 extra answer =
    match (r1, r2) with
    | (h1 :: t1, h2 :: t2) ->
        let v = op h1 h2 + extra in
        if v < 0 then walk t1 t2 (-1) ((v + big) :: answer)
        else if v >= big then walk t1 t2 1 ((v - big) :: answer)
        else walk t1 t2 0 (v :: answer)
    | _ -> answer
  in
  noZeros (walk (List.rev (padLeft l1 k)) (List.rev (padLeft l2 k)) 0 [])

let addLists l1 l2 = columns ( + ) l1 l2
let subLists l1 l2 = columns ( - ) l1 l2

(* x = x1 B^m + x0 and y = y1 B^m + y0; the middle is (x0-x1)(y1-y0) + z2 + z0 *)
let rec karatsuba x y =
  let n = max (length x) (length y) in
  match (padLeft x n, padLeft y n) with
  | ([], _) -> [0]
  | ([d1], [d2]) -> let v = d1 * d2 in noZeros [v / big; v mod big]
  | (x, y) ->
      let m = (n + 1) / 2 in
      let x1 = padLeft (List.front x (n - m)) m in
      let x0 = List.back x (n - m) in
      let y1 = padLeft (List.front y (n - m)) m in
      let y0 = List.back y (n - m) in
      let z2 = karatsuba x1 y1 in
      let z0 = karatsuba x0 y0 in
      (* lists of one length compare as their numbers do *)
      let p = karatsuba (subLists (max x0 x1) (min x0 x1)) (subLists (max y0 y1) (min y0 y1)) in
      let z1 =
        if (x0 >= x1) = (y1 >= y0) then addLists (addLists z2 z0) p
        else subLists (addLists z2 z0) p
      in
      addLists (addLists (padRight z2 (m + m)) (padRight z1 m)) z0

let digitAt str i =
  if str.[i] >= '0' && str.[i] <= '9' then int_of_char str.[i] - int_of_char '0'
  else raise (Invalid_Input_exception str)

let fromString str =
  let rec read i current answer =
    if i = String.length str then answer
    else
      let v = 10 * current + digitAt str i in
      if (String.length str - i) mod 9 = 1 then read (i + 1) 0 (answer @ [v])
      else read (i + 1) v answer
  in
  if str = "" then raise (Invalid_Input_exception str) else read 0 0 []

let rec nineWide str = if String.length str < 9 then nineWide ("0" ^ str) else str
let rec glue l = match l with [] -> "" | h :: t -> nineWide (string_of_int h) ^ glue t
let toString l = match noZeros l with [] -> "0" | h :: t -> string_of_int h ^ glue t

(* n! = n (n-1)!, with n counted down as a list *)
let rec fact n = if n = [0] then [1] else karatsuba n (fact (subLists n [1]))
let factorial str = toString (fact (noZeros (fromString str)))
