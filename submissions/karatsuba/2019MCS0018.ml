(* Sample written for this project. Correct, but it prints during calls, with no
   final newline, and ends in trial calls of which one raises and one exits. *)
open List

exception Invalid_Input_exception of string

let limit = 1000000000
let blank n = init n (fun _ -> 0)

(* Both lists have one length, and so has the result; the carry out is apart. *)
let ripple f xs ys =
  fold_right2
    (fun x y (cy, out) ->
      let v = f x y + cy + limit in
      ((v / limit) - 1, (v mod limit) :: out))
    xs ys (0, [])

let extend n xs = blank (n - length xs) @ xs
let total n terms = fold_left (fun s t -> snd (ripple ( + ) s (extend n t))) (blank n) terms

let halves xs =
  let rec hop slow fast seen =
    match (slow, fast) with
    | x :: slow, _ :: _ :: fast -> hop slow fast (x :: seen)
    | _ -> (rev seen, slow)
  in
  hop xs xs []

(* n is a power of two. The carries of the two half sums are kept out of the
   third product and added afterwards, so that all three have n/2 limbs. *)
let rec square_off n xs ys =
  if n = 1 then
    let v = hd xs * hd ys in
    [ v / limit; v mod limit ]
  else
    let h = n / 2 in
    let a, b = halves xs and c, d = halves ys in
    let ac = square_off h a c and bd = square_off h b d in
    let cs, s = ripple ( + ) a b and ct, t = ripple ( + ) c d in
    let only bit term = if bit = 1 then term @ blank h else [] in
    let st = total (n + 1) [ (cs land ct) :: square_off h s t; only cs t; only ct s ] in
    let _, ad_bc = ripple ( - ) st (total (n + 1) [ ac; bd ]) in
    total (n + n) [ ac @ bd; ad_bc @ blank h ]

let rec lean = function 0 :: (_ :: _ as xs) -> lean xs | xs -> xs

let karatsuba xs ys =
  let rec fit n = if n >= length xs && n >= length ys then n else fit (n + n) in
  let n = fit 1 in
  Printf.printf "multiplying at size %d\n" n;
  lean (square_off n (extend n xs) (extend n ys))

let fromString input =
  print_string "parsing... ";
  let push (scale, limbs) ch =
    let d = Char.code ch - Char.code '0' in
    if d < 0 || d > 9 then raise (Invalid_Input_exception "digits only, please")
    else if scale = limit then (10, d :: limbs)
    else (scale * 10, (hd limbs + (d * scale)) :: tl limbs)
  in
  match rev (of_seq (String.to_seq input)) with
  | [] -> raise (Invalid_Input_exception "nothing to read")
  | chars -> lean (snd (fold_left push (limit, []) chars))

let toString limbs =
  prerr_string "printing";
  mapi (fun i -> Printf.sprintf "%0*d" (if i = 0 then 1 else 9)) (lean (0 :: limbs))
  |> String.concat ""

(* Multiplies neighbours until one number is left. *)
let factorial input =
  let rec round = function p :: q :: more -> karatsuba p q :: round more | few -> few in
  let rec final = function [] -> [ 1 ] | [ winner ] -> winner | many -> final (round many) in
  let n = input |> fromString |> toString |> int_of_string in
  let answer = init n (fun i -> [ succ i ]) |> final |> toString in
  Printf.printf "%d digits%!" (String.length answer);
  answer

let () = print_endline (factorial "20")
let trial = karatsuba [ 12; 345678901 ] [ 99 ]
let () = print_endline (factorial "-3")
let () = exit 0
