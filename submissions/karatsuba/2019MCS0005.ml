(* Sample written for this project. Fault: toString joins the limbs without
   their leading zeros. *)

exception Invalid_Input_exception of string

let billion = 1000000000

(* A number is a polynomial in 10^9, constant term first. Its coefficients may
   be out of range, or negative, until [normal] has passed the carries up. *)
let rec combine op p q =
  match (p, q) with
  | rest, [] -> rest
  | [], c :: cs -> op 0 c :: combine op [] cs
  | b :: bs, c :: cs -> op b c :: combine op bs cs

let normal p =
  let rec pass up = function
    | [] when up = 0 -> []
    | [] -> pass 0 [ up ]
    | c :: cs -> (
        let low = (((c + up) mod billion) + billion) mod billion in
        match pass ((c + up - low) / billion) cs with
        | [] when low = 0 -> []
        | above -> low :: above)
  in
  pass 0 p

let ( ++ ) = combine ( + )
let ( -- ) = combine ( - )
let rec moved places p = if places > 0 then moved (places - 1) (0 :: p) else p

let rec cut_at places front = function
  | c :: cs when places > 0 -> cut_at (places - 1) (c :: front) cs
  | back -> (List.rev front, back)

let rec karatsuba p q =
  match (p, q) with
  | ([] | [ _ ]), _ -> normal (List.concat_map (fun b -> List.map (fun c -> b * c) q) p)
  | _ when List.compare_lengths p q > 0 -> karatsuba q p
  | _ ->
      let places = List.length q / 2 in
      let p_low, p_high = cut_at places [] p in
      let q_low, q_high = cut_at places [] q in
      let small = karatsuba p_low q_low in
      let big = karatsuba p_high q_high in
      let both = karatsuba (normal (p_low ++ p_high)) (normal (q_low ++ q_high)) in
      normal (small ++ moved places (both -- small -- big ++ moved places big))

(* Horner's rule, a digit at a time. *)
let fromString str =
  let next p = function
    | '0' .. '9' as ch -> normal (List.map (( * ) 10) p ++ [ Char.code ch - 48 ])
    | _ -> raise (Invalid_Input_exception str)
  in
  if str = "" then raise (Invalid_Input_exception "empty");
  Seq.fold_left next [] (String.to_seq str)

let toString p =
  match normal p with
  | [] -> "0"
  | p -> String.concat "" (List.rev_map string_of_int p)

let factorial str =
  let rec fact = function
    | [] -> [ 1 ]
    | n -> karatsuba n (fact (normal (n -- [ 1 ])))
  in
  toString (fact (fromString str))
