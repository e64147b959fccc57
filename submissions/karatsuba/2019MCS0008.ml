(* Sample written for this project. Fault: it divides and conquers, but with
   four products of halves instead of three. *)

exception Invalid_Input_exception of string

let modulus = 1_000_000_000

(* The limbs of [digits], as a list with the highest first and no zeros on top. *)
let listed digits =
  Array.fold_right (fun d seen -> if d = 0 && seen = [] then [] else d :: seen) digits []
  |> List.rev

let karatsuba first second =
  let a = Array.of_list (List.rev first) in
  let b = Array.of_list (List.rev second) in
  let answer = Array.make (Array.length a + Array.length b + 1) 0 in
  let rec deposit place amount =
    if amount > 0 then (
      let held = answer.(place) + amount in
      answer.(place) <- held mod modulus;
      deposit (place + 1) (held / modulus))
  in
  (* Adds the product of the slices a[i, i + m) and b[j, j + n) to the answer. *)
  let rec conquer (i, m) (j, n) =
    if m = 1 && n = 1 then deposit (i + j) (a.(i) * b.(j))
    else if m > 0 && n > 0 then (
      let a_lo, a_hi = ((i, m / 2), (i + (m / 2), m - (m / 2))) in
      let b_lo, b_hi = ((j, n / 2), (j + (n / 2), n - (n / 2))) in
      conquer a_lo b_lo;
      conquer a_lo b_hi;
      conquer a_hi b_lo;
      conquer a_hi b_hi)
  in
  conquer (0, Array.length a) (0, Array.length b);
  listed answer

let fromString line =
  let count = String.length line in
  if count = 0 then raise (Invalid_Input_exception "no digits");
  let cells = Array.make ((count / 9) + 1) 0 in
  line
  |> String.iteri (fun position symbol ->
         match String.index_opt "0123456789" symbol with
         | None -> raise (Invalid_Input_exception (String.make 1 symbol))
         | Some digit ->
             let cell = (count - 1 - position) / 9 in
             cells.(cell) <- (10 * cells.(cell)) + digit);
  listed cells

let toString number =
  let extend shown limb =
    if shown = "0" then Printf.sprintf "%d" limb else Printf.sprintf "%s%09d" shown limb
  in
  List.fold_left extend "0" number

let factorial line =
  let running = ref [ 1 ] in
  (match fromString line with
  | [] -> ()
  | [ n ] -> for factor = n downto 2 do running := karatsuba [ factor ] !running done
  | _ -> failwith "too large");
  toString !running
