let broken n = List.nth [] n
exception Refused of string
let mirror pairs = List.map (fun (number, text) -> (text, number)) pairs
let flip truth = Option.map not truth
let append rows row = rows @ [row]
let successor n = n + 1
let spelled n = string_of_int n ^ String.make 30 '0'
let root n = if n < 0 then raise (Refused "negative") else n
let mistyped n = float_of_int n
let rec endless n = 1 + endless n
let hungry _ = let rec keep kept = keep (String.make 1000000 'x' :: kept) in keep []
let shout text numbers = text ^ string_of_int (List.length numbers)
