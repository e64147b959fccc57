(* Sample written for this project. Correct: the sum form, least significant
   limb first, zero as [], typed for the toplevel with directives and Str. *)
#load "str.cma";;
#print_length 10000;;

exception Invalid_Input_exception of string;;

let radix = 1000000000;;

let strip n =
  let rec skip = function 0 :: t -> skip t | l -> l in
  List.rev (skip (List.rev n));;

let rec plus a b c =
  match a, b with
  | [], [] -> if c = 0 then [] else [c]
  | [], _ -> plus [0] b c
  | _, [] -> plus a [0] c
  | p :: a', q :: b' ->
    let s = p + q + c in
    (s mod radix) :: plus a' b' (if s >= radix then 1 else 0);;

(* a is never the smaller one *)
let rec minus a b c =
  match a, b with
  | [], _ -> []
  | _, [] -> if c = 0 then a else minus a [0] c
  | p :: a', q :: b' ->
    if p >= q + c then (p - q - c) :: minus a' b' 0
    else (radix + p - q - c) :: minus a' b' 1;;

let first k l = List.filteri (fun i _ -> i < k) l;;
let after k l = List.filteri (fun i _ -> i >= k) l;;
let raise_by k l = List.init k (fun _ -> 0) @ l;;

(* (a1 R + a0)(b1 R + b0): the middle term is (a0 + a1)(b0 + b1) - hi - lo *)
let rec karatsuba a b =
  match strip a, strip b with
  | [], _ | _, [] -> []
  | [p], [q] -> let r = p * q in strip [r mod radix; r / radix]
  | a, b ->
    let k = max (List.length a) (List.length b) / 2 in
    let a0 = first k a and a1 = after k a in
    let b0 = first k b and b1 = after k b in
    let lo = karatsuba a0 b0 in
    let hi = karatsuba a1 b1 in
    let mid = minus (karatsuba (plus a0 a1 0) (plus b0 b1 0)) (plus lo hi 0) 0 in
    strip (plus (plus lo (raise_by k mid) 0) (raise_by (k + k) hi) 0);;

let is_number s =
  Str.string_match (Str.regexp "[0-9]+") s 0 && Str.match_end () = String.length s;;

(* nine digits at a time, from the right *)
let fromString s =
  let rec eat s =
    let left = String.length s - 9 in
    if left <= 0 then [int_of_string s]
    else int_of_string (Str.string_after s left) :: eat (Str.string_before s left)
  in
  if is_number s then strip (eat s) else raise (Invalid_Input_exception "not a number");;

let toString n =
  let rec show = function
    | [] -> "0"
    | [d] -> string_of_int d
    | d :: t -> show t ^ Printf.sprintf "%09d" d
  in
  show (strip n);;

let factorial s =
  let rec down k acc = if k = 0 then acc else down (k - 1) (karatsuba acc [k]) in
  match fromString s with
  | [] -> "1"
  | _ -> toString (down (int_of_string s) [1]);;
