(* Sample written for this project. Correct: arrays and loops, school
   multiplication up to 64 limbs, and leading zero limbs left in results. *)

exception Invalid_Input_exception of string

let b = 1_000_000_000

(* Index 0 of an array holds the units. *)
let at v i = if i < Array.length v then v.(i) else 0
let window v from count = Array.init count (fun i -> at v (from + i))

(* dst += src * b^offset, or -= when [negate]; what passes the end of dst is zero. *)
let accumulate ?(negate = false) dst src offset =
  let c = ref 0 in
  for i = offset to Array.length dst - 1 do
    let d = at src (i - offset) in
    let t = dst.(i) + (if negate then -d else d) + !c in
    c := if t < 0 then -1 else t / b;
    dst.(i) <- (t + b) mod b
  done

let school u v n =
  let w = Array.make (n + n) 0 in
  for i = 0 to n - 1 do
    let c = ref 0 in
    for j = 0 to n - 1 do
      let t = w.(i + j) + (u.(i) * v.(j)) + !c in
      w.(i + j) <- t mod b;
      c := t / b
    done;
    w.(i + n) <- !c
  done;
  w

(* Both operands have n limbs, and the product has 2n. Three products of half
   the size: the low halves, the high halves and the sums of the halves. *)
let rec kmul u v n =
  if n <= 64 then school u v n
  else begin
    let h = (n + 1) / 2 in
    let folded x =
      let s = Array.append (window x 0 h) [| 0 |] in
      accumulate s (window x h h) 0;
      s
    in
    let bottom = kmul (window u 0 h) (window v 0 h) h in
    let top = kmul (window u h h) (window v h h) h in
    let centre = kmul (folded u) (folded v) (h + 1) in
    accumulate ~negate:true centre bottom 0;
    accumulate ~negate:true centre top 0;
    let w = window (Array.append bottom top) 0 (n + n) in
    accumulate w centre h;
    w
  end

let karatsuba (x : int list) (y : int list) : int list =
  let u = Array.of_list (List.rev x) and v = Array.of_list (List.rev y) in
  let n = max (Array.length u) (Array.length v) in
  Array.fold_left (fun l d -> d :: l) [] (kmul (window u 0 n) (window v 0 n) n)

let fromString (s : string) : int list =
  let len = String.length s in
  if len = 0 then raise (Invalid_Input_exception "empty");
  let out = Array.make ((len + 8) / 9) 0 in
  for i = 0 to len - 1 do
    let slot = Array.length out - 1 - ((len - 1 - i) / 9) in
    match s.[i] with
    | '0' .. '9' as ch -> out.(slot) <- (out.(slot) * 10) + Char.code ch - 48
    | _ -> raise (Invalid_Input_exception "not a digit")
  done;
  Array.to_list out

let toString (x : int list) : string =
  let buf = Buffer.create 64 in
  List.iter
    (fun d ->
      if Buffer.length buf > 0 then Printf.bprintf buf "%09d" d
      else if d > 0 then Printf.bprintf buf "%d" d)
    x;
  if Buffer.length buf = 0 then "0" else Buffer.contents buf

let rec significant = function 0 :: rest -> significant rest | x -> x

let factorial (s : string) : string =
  ignore (fromString s);
  let result = ref [ 1 ] in
  for k = 2 to int_of_string s do
    result := significant (karatsuba !result [ k ])
  done;
  toString !result
