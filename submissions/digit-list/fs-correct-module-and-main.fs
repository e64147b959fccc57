// Sample written for this project. Correct, in a module with an entry point that reads the console.
module Homework.Karatsuba

open System

let private trim digits =
    match List.skipWhile ((=) 0) digits with
    | [] -> [ 0 ]
    | significant -> significant

/// Turns columns of any size, lowest first, into digits.
let private settle columns =
    let step (carry, digits) column =
        let digit = ((column + carry) % 10 + 10) % 10
        ((column + carry - digit) / 10, digit :: digits)

    let carry, digits = List.fold step (0, []) columns
    trim (carry :: digits)

let private columnwise combine (x: int list) (y: int list) =
    let width = max x.Length y.Length
    let lowestFirst (digits: int list) = List.rev digits @ List.replicate (width - digits.Length) 0
    List.map2 combine (lowestFirst x) (lowestFirst y) |> settle

let add x y = columnwise (+) x y
let subtract x y = columnwise (-) x y
let leftShift x m = x @ List.replicate m 0
let multByOneDigit x d = x |> List.rev |> List.map ((*) d) |> settle
let splitTail (x: int list) n = List.splitAt (max 0 (x.Length - n)) x

let rec karatsuba x y =
    match trim x, trim y with
    | [ d ], other
    | other, [ d ] -> multByOneDigit other d
    | x, y ->
        let m = (max x.Length y.Length) / 2
        let x1, x0 = splitTail x m
        let y1, y0 = splitTail y m
        let high = karatsuba x1 y1
        let low = karatsuba x0 y0
        let middle = subtract (karatsuba (add x1 x0) (add y1 y0)) (add high low)
        add (add (leftShift high (2 * m)) (leftShift middle m)) low

let readDigits (prompt: string) =
    Console.WriteLine prompt
    Console.ReadLine() |> Seq.map (fun c -> int c - int '0') |> List.ofSeq

[<EntryPoint>]
let main _ =
    let x = readDigits "First number:"
    let y = readDigits "Second number:"
    printfn "%A" (karatsuba x y)
    Console.ReadKey() |> ignore
    0
