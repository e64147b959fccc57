(* Sample written for this project. Fault: the product of the high halves is
   moved up by the whole length, which is too far when that length is odd. *)

exception Invalid_Input_exception of string;;

let rec zeros k = if k <= 0 then [] else 0 :: zeros (k - 1);;

let rec remove_zeros l =
  if List.length l > 1 && List.hd l = 0 then remove_zeros (List.tl l) else l;;

let same_length l1 l2 =
  let gap = List.length l1 - List.length l2 in
  (zeros (-gap) @ l1, zeros gap @ l2);;

(* l1 + l2 when sign is 1, and l1 - l2 when it is -1 *)
let add_signed sign l1 l2 =
  let rec helper = function
    | (h1 :: t1, h2 :: t2) ->
        let below = helper (t1, t2) in
        let v = h1 + (if sign > 0 then h2 else -h2) + List.hd below in
        if v < 0 then -1 :: (v + 1000000000) :: List.tl below
        else if v > 999999999 then 1 :: (v - 1000000000) :: List.tl below
        else 0 :: v :: List.tl below
    | _ -> [0]
  in
  remove_zeros (helper (same_length l1 l2));;

let rec take k l = if k = 0 then [] else List.hd l :: take (k - 1) (List.tl l);;
let rec drop k l = if k = 0 then l else drop (k - 1) (List.tl l);;

let rec karatsuba l1 l2 =
  match same_length l1 l2 with
  | ([], _) -> [0]
  | ([d1], [d2]) -> remove_zeros [d1 * d2 / 1000000000; d1 * d2 mod 1000000000]
  | (x, y) ->
      let len = List.length x in
      let front = len - len / 2 in
      let ac = karatsuba (take front x) (take front y) in
      let bd = karatsuba (drop front x) (drop front y) in
      let a_plus_b = add_signed 1 (take front x) (drop front x) in
      let c_plus_d = add_signed 1 (take front y) (drop front y) in
      let ad_bc = add_signed (-1) (karatsuba a_plus_b c_plus_d) (add_signed 1 ac bd) in
      List.fold_left (add_signed 1) bd [ac @ zeros len; ad_bc @ zeros (len / 2)];;

let rec fromString s =
  let len = String.length s in
  if len > 9 then fromString (String.sub s 0 (len - 9)) @ fromString (String.sub s (len - 9) 9)
  else
    try Scanf.sscanf s "%[0-9]%!" (fun digits -> [int_of_string digits])
    with _ -> raise (Invalid_Input_exception "Invalid input");;

let toString l =
  let nine d = let s = string_of_int d in String.make (9 - String.length s) '0' ^ s in
  match remove_zeros (0 :: l) with
  | h :: t -> List.fold_left (fun s d -> s ^ nine d) (string_of_int h) t
  | [] -> "0";;

let rec fact_list l =
  if remove_zeros l = [0] then [1] else karatsuba (fact_list (add_signed (-1) l [1])) l;;

let factorial s = toString (fact_list (fromString s));;
