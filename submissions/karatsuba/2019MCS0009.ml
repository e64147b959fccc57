(* Sample written for this project. Correct: its own module Z, constructor Num
   and toBigInt are no library, and factorial shares the recursive Z.times. *)

exception Invalid_Input_exception of string

(* Big_int.mult_big_int and Num.mult_num are forbidden, hence this module. *)
module Z = struct
  type signed = Num of int * int list

  let about = "stands in for Big_int and IntInf; no need to open Big_int"
  let modulus = 1_000_000_000

  (* Place by place, units first, with no carrying: [settle] does that. *)
  let rec zip f p q =
    match (p, q) with
    | [], [] -> []
    | d :: p, [] -> f d 0 :: zip f p []
    | [], e :: q -> f 0 e :: zip f [] q
    | d :: p, e :: q -> f d e :: zip f p q

  let ( +: ) = zip ( + )
  let ( -: ) = zip ( - )

  (* A negative total ends in a negative place. *)
  let settle places =
    let step (over, seen) d =
      let r = (((d + over) mod modulus) + modulus) mod modulus in
      ((d + over - r) / modulus, r :: seen)
    in
    let rec tidy = function 0 :: t -> tidy t | t -> List.rev t in
    let over, seen = List.fold_left step (0, []) places in
    tidy (over :: seen)

  let gap p q =
    let d = settle (p -: q) in
    if List.exists (fun e -> e < 0) d then Num (-1, settle (q -: p)) else Num (1, d)

  let rec cut k p : int list * int list =
    match p with
    | d :: p when k > 0 -> let l, h = cut (k - 1) p in (d :: l, h)
    | _ -> ([], p)

  let rec up k p = if k = 0 then p else up (k - 1) (0 :: p)

  (* Karatsuba: ph ql + pl qh = ph qh + pl ql - (ph - pl)(qh - ql). *)
  let rec times p q =
    match (p, q) with
    | [], _ | _, [] -> []
    | [ d ], [ e ] -> settle [ d * e ]
    | _ ->
        let k = (1 + max (List.length p) (List.length q)) / 2 in
        let (pl, ph), (ql, qh) = (cut k p, cut k q) in
        let (Num (s, dp)), (Num (t, dq)) = (gap ph pl, gap qh ql) in
        let ll = times pl ql and hh = times ph qh in
        let mixed = settle ((if s = t then ( -: ) else ( +: )) (ll +: hh) (times dp dq)) in
        settle (ll +: up k mixed +: up (k + k) hh)

  let show p =
    let all = String.concat "" (List.rev_map (Printf.sprintf "%09d") (0 :: p)) in
    let last = String.length all - 10 in
    let rec start i = if i < last && all.[i] = '0' then start (i + 1) else i in
    if p = [] then "0" else String.sub all (start 0) (last + 1 - start 0)
end

let toBigInt limbs = List.rev limbs
let fromBigInt = function [] -> [ 0 ] | places -> List.rev places

let check numeral =
  let digit c = String.contains "0123456789" c in
  if numeral = "" || not (Seq.fold_left (fun ok c -> ok && digit c) true (String.to_seq numeral))
  then raise (Invalid_Input_exception ("no Big_int could read " ^ numeral))

let fromString numeral =
  check numeral;
  let whole = String.make ((9 - (String.length numeral mod 9)) mod 9) '0' ^ numeral in
  List.init (String.length whole / 9) (fun i -> int_of_string (String.sub whole (9 * i) 9))

let toString limbs = Z.show (toBigInt limbs)

let karatsuba x y = fromBigInt (Z.times (toBigInt x) (toBigInt y))

let factorial numeral =
  check numeral;
  let factors = List.init (int_of_string numeral) (fun i -> [ i + 1 ]) in
  Z.show (List.fold_left Z.times [ 1 ] factors)
