// Sample written for this project. Faults: karatsuba has a type error, and leftShift takes a tuple.
namespace Homework

module Digits =
    let rec private carryUp carry columns digits =
        match columns with
        | [] -> carry :: digits
        | column :: rest ->
            let digit = ((column + carry) % 10 + 10) % 10
            carryUp ((column + carry - digit) / 10) rest (digit :: digits)

    let rec private pairUp sign x y =
        match x, y with
        | rest, [] -> rest
        | [], b :: ys -> sign * b :: pairUp sign [] ys
        | a :: xs, b :: ys -> a + sign * b :: pairUp sign xs ys

    let add x y = carryUp 0 (pairUp 1 (List.rev x) (List.rev y)) []
    let subtract x y = carryUp 0 (pairUp -1 (List.rev x) (List.rev y)) []
    let leftShift (x, m) = x @ List.replicate m 0

    let rec karatsuba x y =
        let half = List.length x / 2
        add x half

    let multByOneDigit x d = carryUp 0 [ for digit in List.rev x -> digit * d ] []
    let splitTail x n = List.splitAt (List.length x - n) x
