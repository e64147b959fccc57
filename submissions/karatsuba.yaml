# The samples of the `karatsuba` assignment, and what `grader verify` expects of each. First comes
# the class in karatsuba/, and then one sample for each known fault, as an edit of a correct one.
#
# Every sample was written for this project, by a model; the entry numbers are nobody's. The
# outcomes are model-labelled: each is reasoned from the fault, so that it can check the grader.
#
#   no key      full marks and no findings
#   loses       exactly the groups that lose marks
#   findings    exactly the findings, apart from file_name
#   hints       exactly the hints, where listed
#   score       the total; at_least and at_most are bounds on it
#   status      when it is not `graded`
#   equivalent  for `verify --mutants`: the survivors, each with why it computes the same
#   from        the sample or file that it is a copy of
#   edits       its changes to that copy; the first puts the fault into the opening comment
#
# To read a sample: grader verify --only ml-lost-carry --write-edited shown
format: 1
samples:
  # The class. Each file's opening comment says what it does.
  2019MCS0001: {}
  2019MCS0002: {}
  2019MCS0003: &lost-carry
    loses: [karatsuba, end_to_end, factorial]
  2019MCS0004: {}
  2019MCS0005:
    loses: [conversion, end_to_end, factorial]
    hints: [not_padded]
  2019MCS0006: {}
  2019MCS0007:
    loses: [algorithm]
    findings: [not_karatsuba]
  2019MCS0008:
    loses: [algorithm]
    findings: [not_karatsuba]
  2019MCS0009: {}
  2019MCS0010:
    loses: [factorial, invalid_input, algorithm]
    findings: [compile_error]
  2019MCS0011:
    status: no_submission
  2019MCS0012: {}
  2019MCS0013:
    # Each factor of a factorial has one limb, so the product of the high halves is zero.
    loses: [karatsuba, end_to_end]
    hints: [wrong_shift]
  2019MCS0014: {}
  2019MCS0015:
    findings: [forbidden_library]
  2019MCS0016:
    loses: [invalid_input]
    hints: [exception_swallowed]
  # The planted copy of 2019MCS0003.
  2019MCS0017: *lost-carry
  2019MCS0018:
    findings: [top_level_code]
  2019MCS0019: {}
  2019MCS0020:
    loses: [factorial]

  # The samples below keep the names and the text with which the first release graded them:
  # grader/tests/formats/1/samples holds its results. karatsuba-extra/ has those that are neither
  # an edit nor in the class.

  # OCaml: correct
  ml-correct-handout:
    from: 2019MCS0001
    equivalent:
      "37:44 < to <=": x and y differ here
      "41:17 false to true": it changes only the sign of a zero difference
      "60:16 + to *": any split from 1 to n - 1 gives the same product
      "60:18 1 to 0": any split from 1 to n - 1 gives the same product
  ml-correct-sum-form:
    from: 2019MCS0014
  ml-correct-arrays:
    from: 2019MCS0004
  ml-correct-innocent-names:
    from: 2019MCS0009
  ml-correct-slow-lists:
    from: karatsuba-extra/ml-correct-slow-lists.ml
  ml-correct-noisy:
    from: 2019MCS0018
    findings: [top_level_code]

  # OCaml: does not compile, or lacks a function
  ml-empty:
    from: karatsuba-extra/ml-empty.ml
    status: no_submission
  ml-type-error-in-factorial:
    from: ml-correct-arrays
    loses: [factorial, invalid_input, algorithm]
    findings: [compile_error]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: a type error in factorial, after a
             correct karatsuba. *)
      - replace: "result := significant (karatsuba !result [ k ])"
        with: "result := significant (karatsuba !result k)"
  ml-syntax-error-in-tostring:
    from: ml-correct-innocent-names
    loses: [conversion, end_to_end]
    findings: [compile_error]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: toString, in the middle of the file,
             lacks a closing bracket. Nothing else calls it. *)
      - replace: "let toString limbs = Z.show (toBigInt limbs)"
        with: "let toString limbs = Z.show (toBigInt limbs"
  ml-type-error-in-helper:
    from: ml-correct-handout
    loses: [karatsuba, end_to_end, factorial, invalid_input, algorithm]
    findings: [compile_error]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: a type error in shift, which
             karatsuba and factorial need and the conversions do not. *)
      - replace: "0 then xs else cons 0 (shift (m - 1) xs)"
        with: "0 then xs else cons [ 0 ] (shift (m - 1) xs)"
  ml-missing-factorial:
    from: ml-correct-sum-form
    loses: [factorial, invalid_input, algorithm]
    findings: [missing_function]
    edits:
      - {replace: "Correct", through: "*)", with: "Fault: factorial is missing. *)"}
      - replace: "\nlet factorial s ="
        through: "| _ -> toString (down (int_of_string s) [1]);;\n"
        with: ""
  ml-tupled-karatsuba:
    from: ml-correct-handout
    findings: [wrong_shape]
    score: 98
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: karatsuba takes a pair instead of two
             arguments. *)
      - {replace: "let karatsuba xs ys = List.rev", with: "let karatsuba (xs, ys) = List.rev"}
      - replace: "karatsuba (product low middle) (product (middle + 1) high)"
        with: "karatsuba (product low middle, product (middle + 1) high)"
  ml-factorial-returns-list:
    from: ml-correct-arrays
    loses: [factorial, invalid_input, algorithm]
    findings: [wrong_type]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: factorial returns the limbs instead
             of a string. *)
      - replace: "let factorial (s : string) : string ="
        with: "let factorial (s : string) : int list ="
      - {replace: "toString !result", with: "!result"}

  # OCaml: base and limb order
  ml-fromstring-base-ten:
    from: ml-correct-innocent-names
    at_least: 85
    loses: [end_to_end]
    findings: [wrong_base]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: fromString alone works in base 10.
             factorial does not call it. *)
      - replace: |-
          let whole = String.make ((9 - (String.length numeral mod 9)) mod 9) '0' ^ numeral in
            List.init (String.length whole / 9) (fun i -> int_of_string (String.sub whole (9 * i) 9))
        with: "List.init (String.length numeral) (fun i -> int_of_string (String.sub numeral i 1))"
  ml-wrong-base:
    from: ml-correct-handout
    findings: [wrong_base]
    edits:
      - {replace: "Correct", through: "*)", with: "Fault: the whole file works in base 10^4. *)"}
      - replace: |-
          let base = 1_000_000_000
          let width = 9
        with: |-
          let base = 10_000
          let width = 4
      - replace: '(string_of_int top :: List.map (Printf.sprintf "%09d") lower)'
        with: '(string_of_int top :: List.map (Printf.sprintf "%04d") lower)'
  ml-opposite-orders:
    from: ml-correct-handout
    at_least: 85
    at_most: 90
    loses: [end_to_end, factorial]
    findings: [limb_order]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: karatsuba has the least significant
             limb first, and the conversions the most significant. *)
      - {replace: "List.rev (multiply (List.rev xs) (List.rev ys))", with: "multiply xs ys"}
  ml-reversed-result:
    from: ml-correct-handout
    loses: [karatsuba, end_to_end, factorial]
    hints: [reversed_order]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: karatsuba reverses its operands and
             does not reverse the product back. *)
      - replace: "List.rev (multiply (List.rev xs) (List.rev ys))"
        with: "multiply (List.rev xs) (List.rev ys)"

  # OCaml: invalid input
  ml-exception-no-argument:
    from: ml-correct-handout
    findings: [exception_shape]
    edits:
      - {replace: "Correct", through: "*)", with: "Fault: the exception carries no string. *)"}
      - replace: "exception Invalid_Input_exception of string"
        with: "exception Invalid_Input_exception"
      - {replace: "raise (Invalid_Input_exception text)", with: "raise Invalid_Input_exception"}
  ml-local-exception:
    from: ml-correct-sum-form
    findings: [exception_shape]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: the exception is declared inside
             fromString. *)
      - {replace: "\nexception Invalid_Input_exception of string;;\n", with: ""}
      - replace: "let rec eat"
        with: |-
          let exception Invalid_Input_exception of string in
            let rec eat
  ml-exception-swallowed:
    from: ml-correct-handout
    at_least: 85
    loses: [invalid_input]
    hints: [exception_swallowed]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: factorial catches the exception and
             returns a message. *)
      - replace: "let factorial text = toString (product 1 (int_of_string (toString (fromString text))))"
        with: |-
          let factorial text =
            try toString (product 1 (int_of_string (toString (fromString text))))
            with Invalid_Input_exception _ -> "Invalid input"
  ml-wrong-exception:
    from: ml-correct-sum-form
    at_least: 85
    loses: [invalid_input]
    hints: [wrong_exception]
    edits:
      - {replace: "Correct", through: "*)", with: "Fault: malformed text raises Failure. *)"}
      - replace: 'raise (Invalid_Input_exception "not a number");;'
        with: 'failwith "not a number";;'
  ml-input-not-checked:
    from: ml-correct-handout
    at_least: 85
    loses: [invalid_input]
    hints: [input_not_checked]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: text is never checked, and what
             cannot be read counts as zero. *)
      - replace: "let fromString"
        with: |-
          let number digits = Option.value (int_of_string_opt digits) ~default:0

          let fromString
      - replace: |-
          if stop <= width then int_of_string (String.sub text 0 stop) :: lower
              else limbs (stop - width) (int_of_string (String.sub text (stop - width) width) :: lower)
        with: |-
          if stop <= width then number (String.sub text 0 stop) :: lower
              else limbs (stop - width) (number (String.sub text (stop - width) width) :: lower)
      - replace: "if text = \"\" || String.exists (fun c -> c < '0' || c > '9') text then"
        through: "else limbs (String.length text) []"
        with: "limbs (String.length text) []"
      - replace: "(product 1 (int_of_string (toString (fromString text))))"
        with: "(product 1 (number text))"
  ml-int-of-string:
    from: ml-correct-handout
    loses: [invalid_input]
    hints: [input_not_checked]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: the check is left to int_of_string,
             which accepts 0x1f and 1_000. *)
      - replace: "if text = \"\" || String.exists (fun c -> c < '0' || c > '9') text then"
        through: "else limbs (String.length text) []"
        with: |-
          if String.contains text '-' || String.contains text '+' then raise (Invalid_Input_exception text)
            else try limbs (String.length text) [] with Failure _ -> raise (Invalid_Input_exception text)

  # OCaml: printing
  ml-zero-as-empty:
    from: ml-correct-arrays
    at_least: 85
    loses: [conversion, end_to_end]
    hints: [zero_as_empty]
    edits:
      - {replace: "Correct", through: "*)", with: "Fault: zero prints as the empty string. *)"}
      - replace: 'if Buffer.length buf = 0 then "0" else Buffer.contents buf'
        with: "Buffer.contents buf"
  ml-zero-factorial-empty:
    from: ml-correct-sum-form
    at_least: 85
    loses: [factorial]
    edits:
      - {replace: "Correct", through: "*)", with: "Fault: 0! is the empty string. *)"}
      - {replace: '| [] -> "1"', with: '| [] -> ""'}
  ml-no-padding:
    from: ml-correct-sum-form
    at_least: 85
    loses: [conversion, end_to_end, factorial]
    hints: [not_padded]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: toString does not pad the limbs with
             zeros. *)
      - replace: '| d :: t -> show t ^ Printf.sprintf "%09d" d'
        with: "| d :: t -> show t ^ string_of_int d"
  ml-top-limb-padded:
    from: ml-correct-sum-form
    at_least: 85
    loses: [conversion, end_to_end, factorial]
    hints: [top_limb_padded]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: toString pads the top limb like the
             others. *)
      - {replace: "| [d] -> string_of_int d", with: '| [d] -> Printf.sprintf "%09d" d'}
  ml-mangled-limbs:
    from: ml-correct-innocent-names
    at_least: 85
    loses: [conversion, end_to_end]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: toString gives one zero too many to a
             limb of exactly 10, 100, 1000 and so on. factorial prints by other means. *)
      - replace: "let toString limbs = Z.show (toBigInt limbs)"
        with: |-
          let rec padding d bound = if bound = 1 || d > bound then "" else "0" ^ padding d (bound / 10)

          let rec toString = function
            | [] -> "0"
            | 0 :: rest -> toString rest
            | top :: rest ->
                let padded d = padding d 100_000_000 ^ string_of_int d in
                String.concat "" (string_of_int top :: List.map padded rest)

  # OCaml: multiplication
  ml-limb-out-of-range:
    from: ml-correct-innocent-names
    at_most: 80
    loses: [karatsuba, end_to_end]
    hints: [limb_out_of_range]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: the three parts of the product are
             added without carrying, so limbs pass the base. factorial carries once more
             before it prints. *)
      - replace: "settle (ll +: up k mixed +: up (k + k) hh)"
        with: "ll +: up k mixed +: up (k + k) hh"
      - replace: "Z.show (List.fold_left Z.times [ 1 ] factors)"
        with: "Z.show (Z.settle (List.fold_left Z.times [ 1 ] factors))"
  ml-lost-carry:
    from: ml-correct-handout
    at_most: 80
    loses: [karatsuba, end_to_end, factorial]
    hints: [lost_carry]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: add drops the carry out of the top
             limb. *)
      - {replace: "if xs = [] && ys = [] then cons carry []", with: "if xs = [] && ys = [] then []"}
  ml-carry-at-exact-base:
    from: ml-correct-sum-form
    at_most: 80
    # No column sums to exactly 10^9 on the way to any factorial up to 300!.
    loses: [karatsuba, end_to_end]
    hints: [lost_carry]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: plus loses the carry when a column
             sums to the base exactly. *)
      - replace: "plus a' b' (if s >= radix then 1 else 0);;"
        with: "plus a' b' (if s > radix then 1 else 0);;"
  ml-wrong-shift:
    from: ml-correct-handout
    at_most: 80
    loses: [karatsuba, end_to_end, factorial]
    hints: [wrong_shift]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: z2 is shifted by m limbs instead of
             2m. *)
      - replace: "add (shift m (add (shift m z2) z1 0)) z0 0"
        with: "add (shift m (add z2 z1 0)) z0 0"
  ml-some-lengths:
    from: ml-correct-handout
    at_most: 80
    loses: [karatsuba, end_to_end, factorial]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: z2 is shifted by n limbs instead of
             2m, which is wrong only where a length is odd. *)
      - replace: "add (shift m (add (shift m z2) z1 0)) z0 0"
        with: "add (shift m (add (shift (n - m) z2) z1 0)) z0 0"
  ml-overflow:
    from: ml-correct-handout
    at_most: 80
    loses: [karatsuba, end_to_end, factorial]
    hints: [overflow]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: operands of up to two limbs are
             multiplied as machine integers, which wrap round. *)
      - replace: "let karatsuba xs ys = List.rev (multiply (List.rev xs) (List.rev ys))"
        with: |-
          let to_int xs = List.fold_left (fun value limb -> (value * base) + limb) 0 xs
          let rec of_int value = if value = 0 then [] else of_int (value / base) @ [ value mod base ]

          let karatsuba xs ys =
            if List.length xs <= 2 && List.length ys <= 2 then of_int (to_int xs * to_int ys)
            else List.rev (multiply (List.rev xs) (List.rev ys))
  ml-unequal-lengths:
    from: ml-correct-arrays
    at_most: 80
    loses: [karatsuba, end_to_end, factorial]
    hints: [unequal_lengths]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: the longer operand is cut to the
             length of the shorter. *)
      - replace: "let n = max (Array.length u) (Array.length v) in"
        with: "let n = min (Array.length u) (Array.length v) in"
  ml-one-order:
    from: ml-correct-arrays
    at_most: 80
    loses: [karatsuba, end_to_end]
    hints: [one_order]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: the second operand is cut to the
             length of the first. factorial always puts the longer first. *)
      - replace: "let n = max (Array.length u) (Array.length v) in"
        with: "let n = Array.length u in"
  ml-lopsided:
    from: ml-correct-handout
    at_most: 80
    loses: [karatsuba, end_to_end]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: a short cut misplaces the high half
             when one operand has over 12 limbs and at least 4 times as many as the other.
             factorial never gets there. *)
      - replace: "let karatsuba xs ys = List.rev (multiply (List.rev xs) (List.rev ys))"
        with: |-
          (* Splits only the long operand. *)
          let by_halves long short =
            let m = List.length long / 2 in
            let low, high = split m long in
            add (shift (m + 1) (multiply high short)) (multiply low short) 0

          let karatsuba xs ys =
            let xs = List.fold_left (Fun.flip cons) [] xs and ys = List.fold_left (Fun.flip cons) [] ys in
            let dwarfs a b = List.length a > 12 && List.length a >= 4 * List.length b in
            List.rev
              (if dwarfs xs ys then by_halves xs ys
               else if dwarfs ys xs then by_halves ys xs
               else multiply xs ys)
  ml-loops-when-shorter:
    from: ml-correct-arrays
    loses: [karatsuba, end_to_end]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: karatsuba pads the second operand
             until the lengths agree, so it allocates for ever when the first is shorter.
             factorial always puts the longer first. *)
      - replace: "let karatsuba"
        with: |-
          let rec level y excess = if excess = 0 then y else level (0 :: y) (excess - 1)

          let karatsuba
      - replace: "let u = Array.of_list"
        with: |-
          let y = level y (List.length x - List.length y) in
            let u = Array.of_list
  ml-hangs-everywhere:
    from: ml-correct-sum-form
    # Malformed text is refused before the loop is reached.
    loses: [conversion, karatsuba, end_to_end, factorial, algorithm]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: strip, which every function calls,
             never moves on down its list. *)
      - replace: "let rec skip = function 0 :: t -> skip t | l -> l in"
        with: "let rec skip = function [] -> [] | l -> skip l in"

  # OCaml: method and rules
  ml-stub:
    from: ml-correct-handout
    at_most: 45
    loses: [karatsuba, end_to_end, factorial, algorithm]
    edits:
      - {replace: "Correct", through: "*)", with: "Fault: karatsuba is only a stub. *)"}
      - {replace: "let rec product", with: "let karatsuba (x : int list) (_ : int list) = x\n\nlet rec product"}
  ml-four-products:
    from: ml-correct-sum-form
    at_most: 70
    loses: [algorithm]
    findings: [not_karatsuba]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: four recursive products, so the work
             is quadratic. *)
      - replace: "(* a is never the smaller one *)"
        through: "else (radix + p - q - c) :: minus a' b' 1;;\n\n"
        with: ""
      - {replace: "(a0 + a1)(b0 + b1) - hi - lo", with: "a0 b1 + a1 b0"}
      - replace: "minus (karatsuba (plus a0 a1 0) (plus b0 b1 0)) (plus lo hi 0)"
        with: "plus (karatsuba a0 b1) (karatsuba a1 b0)"
  ml-product-twice:
    from: ml-correct-handout
    at_most: 70
    loses: [algorithm]
    findings: [not_karatsuba]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: z0 is computed twice, so three
             products cost as much as four. *)
      - replace: "add (shift m (add (shift m z2) z1 0)) z0 0"
        with: "add (shift m (add (shift m z2) z1 0)) (multiply x0 y0) 0"
  ml-school:
    from: ml-correct-arrays
    at_most: 70
    loses: [algorithm]
    findings: [not_karatsuba]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: karatsuba is school multiplication at
             every size. *)
      - replace: "(* dst += src * b^offset, or -= when [negate]; what passes the end of dst is zero. *)"
        through: "done\n\n"
        with: "(* Every limb of u times every limb of v. *)\n"
      - replace: "(* Both operands have n limbs, and the product has 2n. Three products of half"
        through: "end\n\n"
        with: ""
      - {replace: "d :: l) [] (kmul (window u 0 n)", with: "d :: l) [] (school (window u 0 n)"}
  ml-factorial-by-small-multiplier:
    from: ml-correct-sum-form
    loses: [algorithm]
    findings: [factorial_without_karatsuba]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: factorial multiplies limb by limb
             with a machine integer, and never by karatsuba. *)
      - replace: "let factorial"
        with: |-
          let rec scale n k c =
            match n with
            | [] -> if c = 0 then [] else [c]
            | d :: t -> let r = d * k + c in (r mod radix) :: scale t k (r / radix);;

          let factorial
      - {replace: "(k - 1) (karatsuba acc [k]) in", with: "(k - 1) (scale acc k 0) in"}
  ml-forbidden-direct:
    from: ml-correct-arrays
    # The library is not on the compiler's path, so its user does not compile either.
    loses: [factorial, invalid_input, algorithm]
    findings: [compile_error, forbidden_library]
    edits:
      - {replace: "Correct", through: "*)", with: "Fault: factorial calls Zarith by name. *)"}
      - replace: "let rec significant = function 0 :: rest -> significant rest | x -> x\n\n"
        with: ""
      - replace: "let result = ref [ 1 ] in"
        through: "toString !result"
        with: "Z.to_string (Z.fac (int_of_string s))"
  ml-forbidden-alias:
    from: ml-correct-handout
    # The library is not on the compiler's path, so its user does not compile either.
    findings: [compile_error, forbidden_library]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: a self-check that nothing calls opens
             Zarith through an alias. *)
      - replace: "(* The product"
        with: |-
          module Exact = Z

          let agrees x y =
            let open Exact in
            to_string (mul (of_string x) (of_string y)) = toString (karatsuba (fromString x) (fromString y))

          (* The product
  ml-forbidden-directive:
    from: ml-correct-sum-form
    findings: [forbidden_library]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: a directive loads the big-number
             library. *)
      - replace: "#print_length 10000;;"
        with: |-
          #load "nums.cma";;
          #print_length 10000;;
  ml-no-comments:
    from: ml-correct-sum-form
    findings: [no_comments]
    edits:
      - replace: |
          (* Sample written for this project. Correct: the sum form, least significant
             limb first, zero as [], typed for the toplevel with directives and Str. *)
        with: ""
      - {replace: "(* a is never the smaller one *)\n", with: ""}
      - replace: "(* (a1 R + a0)(b1 R + b0): the middle term is (a0 + a1)(b0 + b1) - hi - lo *)\n"
        with: ""
      - {replace: "(* nine digits at a time, from the right *)\n", with: ""}

  # SML: correct
  sml-correct-handout:
    from: 2019MCS0006
    equivalent:
      "36:51 < to <=": x and y differ here
      "40:20 false to true": it changes only the sign of a zero difference
      "61:22 + to *": any split from 1 to n - 1 gives the same product
      "61:24 1 to 0": any split from 1 to n - 1 gives the same product
  sml-correct-sum-form:
    from: 2019MCS0002
  sml-correct-arrays:
    from: 2019MCS0012
  sml-correct-innocent-names:
    from: 2019MCS0019
  sml-correct-slow-lists:
    from: karatsuba-extra/sml-correct-slow-lists.sml
  sml-correct-noisy:
    from: karatsuba-extra/sml-correct-noisy.sml
    # List.splitAt is SML/NJ's own: Poly/ML does not compile it.
    findings: [top_level_code]

  # SML: does not compile, or lacks a function
  sml-empty:
    from: karatsuba-extra/sml-empty.sml
    status: no_submission
  sml-type-error-in-factorial:
    from: sml-correct-arrays
    loses: [factorial, invalid_input, algorithm]
    findings: [compile_error]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: a type error in factorial, after a
             correct karatsuba. *)
      - replace: "result := significant (karatsuba (!result) (significant [k div B, k mod B])));"
        with: "result := significant (karatsuba (!result) k));"
  sml-syntax-error-in-tostring:
    from: sml-correct-innocent-names
    loses: [conversion, end_to_end]
    findings: [compile_error]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: toString, in the middle of the file,
             has an if with no else. Nothing else calls it. *)
      - replace: "fun toString limbs = Z.show (toBigInt limbs)"
        with: "fun toString limbs = if not (null limbs) then Z.show (toBigInt limbs)"
  sml-type-error-in-local:
    from: sml-correct-sum-form
    loses: [conversion, end_to_end, factorial, invalid_input, algorithm]
    findings: [compile_error]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: a type error in fourWide, inside
             local. toString and factorial need it; fromString and karatsuba do not. *)
      - replace: "= String.extract (Int.toString (radix + d), 1, NONE);"
        with: "= String.extract (radix + d, 1, NONE);"
  sml-missing-tostring:
    from: sml-correct-innocent-names
    loses: [conversion, end_to_end]
    findings: [missing_function]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: toString is missing, for it goes by
             another name. *)
      - replace: "fun toString limbs = Z.show (toBigInt limbs)"
        with: "fun limbsToText limbs = Z.show (toBigInt limbs)"
  sml-tupled-karatsuba:
    from: sml-correct-handout
    findings: [wrong_shape]
    score: 98
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: karatsuba takes a pair instead of two
             arguments. *)
      - replace: "fun karatsuba xs ys = rev (multiply (rev xs, rev ys))"
        with: "fun karatsuba (xs, ys) = rev (multiply (rev xs, rev ys))"
      - replace: "in karatsuba (product (low, middle)) (product (middle + 1, high))"
        with: "in karatsuba (product (low, middle), product (middle + 1, high))"
  sml-factorial-returns-list:
    from: sml-correct-arrays
    loses: [factorial, invalid_input, algorithm]
    findings: [wrong_type]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: factorial returns the limbs instead
             of a string. *)
      - replace: "fun factorial (s : string) : string ="
        with: "fun factorial (s : string) : int list ="
      - {replace: "toString (!result)", with: "!result"}

  # SML: base and limb order
  sml-fromstring-base-ten:
    from: sml-correct-innocent-names
    at_least: 85
    loses: [end_to_end]
    findings: [wrong_base]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: fromString alone works in base 10.
             factorial does not call it. *)
      - replace: "fun fromString numeral ="
        through: "in List.tabulate (count, fn i => read (substring (whole, 4 * i, 4))) end"
        with: "fun fromString numeral = (check numeral; map (read o str) (explode numeral))"
  sml-wrong-base:
    from: sml-correct-handout
    findings: [wrong_base]
    edits:
      - {replace: "Correct", through: "*)", with: "Fault: the whole file works in base 10^3. *)"}
      - replace: |-
          val base = 10000
          val width = 4
        with: |-
          val base = 1000
          val width = 3
  sml-opposite-orders:
    from: sml-correct-handout
    at_least: 85
    at_most: 90
    loses: [end_to_end, factorial]
    findings: [limb_order]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: karatsuba has the least significant
             limb first, and the conversions the most significant. *)
      - replace: "fun karatsuba xs ys = rev (multiply (rev xs, rev ys))"
        with: "fun karatsuba xs ys = multiply (xs, ys)"
  sml-reversed-result:
    from: sml-correct-handout
    loses: [karatsuba, end_to_end, factorial]
    hints: [reversed_order]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: karatsuba reverses its operands and
             does not reverse the product back. *)
      - replace: "fun karatsuba xs ys = rev (multiply (rev xs, rev ys))"
        with: "fun karatsuba xs ys = multiply (rev xs, rev ys)"

  # SML: invalid input
  sml-exception-no-argument:
    from: sml-correct-handout
    findings: [exception_shape]
    edits:
      - {replace: "Correct", through: "*)", with: "Fault: the exception carries no string. *)"}
      - replace: "exception Invalid_Input_exception of string"
        with: "exception Invalid_Input_exception"
      - replace: "else raise Invalid_Input_exception text"
        with: "else raise Invalid_Input_exception"
  sml-local-exception:
    from: sml-correct-arrays
    findings: [exception_shape]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: the exception is declared inside
             fromString. *)
      - {replace: "\nexception Invalid_Input_exception of string\n", with: ""}
      - replace: "let val out = A.array ((size s + 3) div 4, 0)"
        with: |-
          let exception Invalid_Input_exception of string
                val out = A.array ((size s + 3) div 4, 0)
  sml-exception-swallowed:
    from: sml-correct-sum-form
    at_least: 85
    loses: [invalid_input]
    hints: [exception_swallowed]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: factorial catches the exception and
             returns the empty string. *)
      - replace: |-
          | _ => toString (upTo (valOf (Int.fromString s)) 2 [1])
              end;
        with: |-
          | _ => toString (upTo (valOf (Int.fromString s)) 2 [1])
              end
              handle Invalid_Input_exception _ => "";
  sml-wrong-exception:
    from: sml-correct-innocent-names
    at_least: 85
    loses: [invalid_input]
    hints: [wrong_exception]
    edits:
      - {replace: "Correct", through: "*)", with: "Fault: malformed text raises Fail. *)"}
      - replace: 'else raise Invalid_Input_exception ("no IntInf could read " ^ numeral)'
        with: 'else raise Fail ("no IntInf could read " ^ numeral)'
  sml-input-not-checked:
    from: sml-correct-handout
    at_least: 85
    loses: [invalid_input]
    hints: [input_not_checked]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: text is never checked, and what
             cannot be read counts as zero. *)
      - replace: "fun number digits = valOf (Int.fromString digits)"
        with: "fun number digits = getOpt (Int.fromString digits, 0)"
      - replace: |-
          if text <> "" andalso CharVector.all Char.isDigit text then limbs (size text, [])
              else raise Invalid_Input_exception text
        with: "limbs (size text, [])"
      - replace: "(product (1, number (toString (fromString text))))"
        with: "(product (1, number text))"

  # SML: printing
  sml-zero-as-empty:
    from: sml-correct-arrays
    at_least: 85
    loses: [conversion, end_to_end]
    hints: [zero_as_empty]
    edits:
      - {replace: "Correct", through: "*)", with: "Fault: zero prints as the empty string. *)"}
      - replace: 'in if Substring.isEmpty kept then "0" else Substring.string'
        with: "in Substring.string"
  sml-zero-factorial-empty:
    from: sml-correct-sum-form
    at_least: 85
    loses: [factorial]
    edits:
      - {replace: "Correct", through: "*)", with: "Fault: 0! is the empty string. *)"}
      - {replace: '[] => "1"', with: '[] => ""'}
  sml-no-padding:
    from: sml-correct-sum-form
    at_least: 85
    loses: [conversion, end_to_end, factorial]
    hints: [not_padded]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: toString does not pad the limbs with
             zeros. *)
      - replace: "  fun fourWide d = String.extract (Int.toString (radix + d), 1, NONE);\n\n"
        with: ""
      - replace: "(Int.toString d :: map fourWide t);"
        with: "(Int.toString d :: map Int.toString t);"
  sml-top-limb-padded:
    from: sml-correct-sum-form
    at_least: 85
    loses: [conversion, end_to_end, factorial]
    hints: [top_limb_padded]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: toString pads the top limb like the
             others. *)
      - replace: "d :: t => String.concat (Int.toString d :: map fourWide t);"
        with: "d :: t => String.concat (fourWide d :: map fourWide t);"
  sml-mangled-limbs:
    from: sml-correct-innocent-names
    at_least: 85
    loses: [conversion, end_to_end]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: toString gives one zero too many to a
             limb of exactly 10, 100, 1000 and so on. factorial prints by other means. *)
      - replace: "fun toString limbs = Z.show (toBigInt limbs)"
        with: |-
          fun padding d = if d > 1000 then "" else if d > 100 then "0" else if d > 10 then "00" else "000"

          fun toString [] = "0"
            | toString (0 :: rest) = toString rest
            | toString (top :: rest) = concat (Int.toString top :: map (fn d => padding d ^ Int.toString d) rest)

  # SML: multiplication
  sml-limb-out-of-range:
    from: sml-correct-innocent-names
    at_most: 80
    loses: [karatsuba, end_to_end]
    hints: [limb_out_of_range]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: the three parts of the product are
             added without carrying, so limbs pass the base. factorial carries once more
             before it prints. *)
      - replace: "settle (ll ++ up (k, mixed) ++ up (2 * k, hh))"
        with: "ll ++ up (k, mixed) ++ up (2 * k, hh)"
      - replace: "in Z.show (foldl Z.times [1] factors) end"
        with: "in Z.show (Z.settle (foldl Z.times [1] factors)) end"
  sml-lost-carry:
    from: sml-correct-handout
    at_most: 80
    loses: [karatsuba, end_to_end, factorial]
    hints: [lost_carry]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: add drops the carry out of the top
             limb. *)
      - {replace: "fun add ([], [], carry) = cons (carry, [])", with: "fun add ([], [], _) = []"}
  sml-carry-at-exact-base:
    from: sml-correct-sum-form
    at_most: 80
    loses: [karatsuba, end_to_end, factorial]
    hints: [lost_carry]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: plus loses the carry when a column
             sums to the base exactly. *)
      - {replace: "+ q + c >= radix then 1 else", with: "+ q + c > radix then 1 else"}
  sml-wrong-shift:
    from: sml-correct-handout
    at_most: 80
    loses: [karatsuba, end_to_end, factorial]
    hints: [wrong_shift]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: z2 is shifted by m limbs instead of
             2m. *)
      - {replace: "(m, add (shift (m, z2), z1, 0)),", with: "(m, add (z2, z1, 0)),"}
  sml-some-lengths:
    from: sml-correct-handout
    at_most: 80
    loses: [karatsuba, end_to_end, factorial]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: z2 is shifted by n limbs instead of
             2m, which is wrong only where a length is odd. *)
      - {replace: "(m, add (shift (m, z2), z1, 0)),", with: "(m, add (shift (n - m, z2), z1, 0)),"}
  sml-overflow:
    from: sml-correct-handout
    at_most: 80
    # Poly/ML's 63-bit integers hide this fault.
    loses: [karatsuba, end_to_end, factorial]
    hints: [overflow]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: operands of up to two limbs are
             multiplied as machine integers, which raises Overflow on 31 bits. *)
      - replace: "fun karatsuba xs ys = rev (multiply (rev xs, rev ys))"
        with: |-
          fun toInt xs = foldl (fn (limb, value) => value * base + limb) 0 xs
          fun ofInt value = if value = 0 then [] else ofInt (value div base) @ [value mod base]

          fun karatsuba xs ys =
            if length xs <= 2 andalso length ys <= 2 then ofInt (toInt xs * toInt ys)
            else rev (multiply (rev xs, rev ys))
  sml-unequal-lengths:
    from: sml-correct-arrays
    at_most: 80
    loses: [karatsuba, end_to_end, factorial]
    hints: [unequal_lengths]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: the longer operand is cut to the
             length of the shorter. *)
      - replace: "val n = Int.max (A.length u, A.length v)"
        with: "val n = Int.min (A.length u, A.length v)"
  sml-one-order:
    from: sml-correct-arrays
    at_most: 80
    loses: [karatsuba, end_to_end]
    hints: [one_order]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: the second operand is cut to the
             length of the first. factorial always puts the longer first. *)
      - {replace: "val n = Int.max (A.length u, A.length v)", with: "val n = A.length u"}
  sml-lopsided:
    from: sml-correct-handout
    at_most: 80
    loses: [karatsuba, end_to_end]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: a short cut misplaces the high half
             when one operand has over 12 limbs and at least 4 times as many as the other.
             factorial never gets there. *)
      - replace: "fun karatsuba xs ys = rev (multiply (rev xs, rev ys))"
        with: |-
          (* Splits only the long operand. *)
          fun byHalves (long, short) =
            let val m = length long div 2
                val (low, high) = split (m, long)
            in add (shift (m + 1, multiply (high, short)), multiply (low, short), 0) end

          fun karatsuba xs ys =
            let val (xs, ys) = (foldl cons [] xs, foldl cons [] ys)
                fun dwarfs (a, b) = length a > 12 andalso length a >= 4 * length b
            in
              rev (if dwarfs (xs, ys) then byHalves (xs, ys)
                   else if dwarfs (ys, xs) then byHalves (ys, xs)
                   else multiply (xs, ys))
            end
  sml-loops-when-shorter:
    from: sml-correct-arrays
    loses: [karatsuba, end_to_end]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: karatsuba pads the second operand
             until the lengths agree, so it allocates for ever when the first is shorter.
             factorial always puts the longer first. *)
      - replace: "fun karatsuba"
        with: |-
          fun level (y, excess) = if excess = 0 then y else level (0 :: y, excess - 1)

          fun karatsuba
      - replace: "let val u = A.fromList (rev x)"
        with: |-
          let val y = level (y, length x - length y)
                val u = A.fromList (rev x)
  sml-hangs-everywhere:
    from: sml-correct-sum-form
    loses: [conversion, karatsuba, end_to_end, factorial, invalid_input, algorithm]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: strip, which every function calls,
             never moves on down its list. *)
      - replace: "fun strip n = foldr (fn (0, []) => [] | (d, t) => d :: t) [] n;"
        with: |-
          fun strip [] = []
              | strip n = strip n;
      - replace: |-
          fun digit c =
              if Char.isDigit c then ord c - ord #"0"
        with: |-
          fun digit d =
              if 0 <= d andalso d <= 9 then d
      - replace: "strip (group (rev (map digit (explode s))));"
        with: "group (map digit (strip (rev (map (fn c => ord c - 48) (explode s)))));"

  # SML: method and rules
  sml-four-products:
    from: sml-correct-sum-form
    at_most: 70
    loses: [algorithm]
    findings: [not_karatsuba]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: four recursive products, so the work
             is quadratic. *)
      - replace: "\n  (* the first number is never the smaller one *)"
        through: "else radix + p - q - c :: minus a b 1;\n"
        with: ""
      - {replace: "(a0 + a1)(b0 + b1) - hi - lo", with: "a0 b1 + a1 b0"}
      - replace: "minus (karatsuba (plus a0 a1 0) (plus b0 b1 0)) (plus lo hi 0)"
        with: "plus (karatsuba a0 b1) (karatsuba a1 b0)"
  sml-product-twice:
    from: sml-correct-handout
    at_most: 70
    loses: [algorithm]
    findings: [not_karatsuba]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: z0 is computed twice, so three
             products cost as much as four. *)
      - replace: "(shift (m, add (shift (m, z2), z1, 0)), z0, 0) end"
        with: "(shift (m, add (shift (m, z2), z1, 0)), multiply (x0, y0), 0) end"
  sml-school:
    from: sml-correct-arrays
    at_most: 70
    loses: [algorithm]
    findings: [not_karatsuba]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: karatsuba is school multiplication at
             every size. *)
      - replace: "(* dst := dst + f src, moved up by offset; what passes the end of dst is zero. *)"
        through: "end\n\n"
        with: "(* Every limb of u times every limb of v. *)\n"
      - replace: "(* Both operands have n limbs, and the product has 2n. Three products of half"
        through: "end\n\n"
        with: ""
      - replace: "in A.foldl op:: [] (kmul (window (u, 0, n), window (v, 0, n), n)) end"
        with: "in A.foldl op:: [] (school (window (u, 0, n), window (v, 0, n), n)) end"
  sml-factorial-by-small-multiplier:
    from: sml-correct-sum-form
    loses: [algorithm]
    findings: [factorial_without_karatsuba]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: factorial multiplies limb by limb
             with a machine integer, and never by karatsuba. *)
      - replace: "fun factorial"
        with: |-
          fun scale [] _ c = if c = 0 then [] else c mod radix :: scale [] 0 (c div radix)
              | scale (d :: t) k c = let val r = d * k + c in r mod radix :: scale t k (r div radix) end;

            fun factorial
      - {replace: "(karatsuba acc [k mod radix, k div radix])", with: "(scale acc k 0)"}
  sml-forbidden-direct:
    from: sml-correct-arrays
    findings: [forbidden_library]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: toString leaves the work to
             IntInf. *)
      - replace: 'let val all = concat (map (fn d => StringCvt.padLeft #"0" 4 (Int.toString d)) x)'
        through: 'in if Substring.isEmpty kept then "0" else Substring.string kept end'
        with: "IntInf.toString (foldl (fn (d, n) => n * IntInf.fromInt B + IntInf.fromInt d) 0 x)"
  sml-forbidden-alias:
    from: sml-correct-handout
    findings: [forbidden_library]
    edits:
      - replace: "Correct"
        through: "*)"
        with: |-
          Fault: toString opens LargeInt through an
             alias. *)
      - replace: 'fun toString [] = "0"'
        through: 'concat (Int.toString top :: map (StringCvt.padLeft #"0" width o Int.toString) lower)'
        with: |-
          structure Wide = LargeInt

          fun toString limbs =
            let open Wide
            in toString (foldl (fn (limb, n) => n * fromInt base + fromInt limb) (fromInt 0) limbs) end
  sml-no-comments:
    from: sml-correct-sum-form
    findings: [no_comments]
    edits:
      - replace: |
          (* Sample written for this project. Correct: the sum form, least significant
             limb first, zero as [], with the helpers hidden in local ... in ... end. *)
        with: ""
      - {replace: "  (* the first number is never the smaller one *)\n", with: ""}
      - {replace: "  (* the digits come units first *)\n", with: ""}
      - replace: "  (* (a1 R + a0)(b1 R + b0): the middle term is (a0 + a1)(b0 + b1) - hi - lo *)\n"
        with: ""
