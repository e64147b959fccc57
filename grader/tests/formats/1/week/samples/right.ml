(* A sample written for this project. *)
let total = List.fold_left ( + ) 0
