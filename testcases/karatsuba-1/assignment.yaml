# Karatsuba multiplication and factorials on lists of limbs, after assignment 1 of IIT Delhi's
# CSL765 (2019-20). docs/assignments.md explains every key.
format: 1
name: karatsuba
languages: [ocaml, sml]

limbs:
  digits: {ocaml: 9, sml: 4}

exceptions:
  Invalid_Input_exception: string

functions:
  fromString: {args: [decimal], returns: limbs, builtin: convert, raises: Invalid_Input_exception}
  toString: {args: [limbs], returns: decimal, builtin: convert}
  karatsuba: {args: [limbs, limbs], returns: limbs, builtin: product}
  factorial: {args: [decimal], returns: decimal, builtin: factorial, raises: Invalid_Input_exception}
  product:
    args: [decimal, decimal]
    returns: decimal
    builtin: product
    calls: [toString, [karatsuba, [fromString, 1], [fromString, 2]]]

limits:
  time: 5s

forbidden:
  ocaml: [Big_int, Big_int_Z, Num, Nat, Ratio, Z, Q, Zarith, Mpz, Gmp, Bigint, BatBig_int, BatNum,
          num, nums, zarith]
  sml: [IntInf, LargeInt, Int.toLarge, Int32.toLarge, Int64.toLarge, Word.toLargeInt]
file_name: '[0-9]{4}[A-Za-z]{2,3}[0-9]{4,5}'
comments: true
deductions:
  forbidden_library: 50%
  wrong_base: 10%

# Small cases take correct code under a millisecond, so a short limit keeps hangs cheap.
groups:
  - name: conversion
    points: 15
    time: 200ms
    cases:
      - {name: read zero, function: fromString, args: [0]}
      - {name: read one digit, function: fromString, args: [7]}
      - {name: read every digit, function: fromString, args: [98765432100123456789]}
      - {name: read leading zeros, function: fromString, args: [007]}
      - {name: read leading zeros, function: fromString, args: [0000000000000000000012345678901]}
      - {name: read only zeros, function: fromString, args: [0000000000]}
      - name: read every length
        function: fromString
        generate: {args: [{length: 2..19}], every: true}
        weight: 0.5
      - name: read a power of the base
        function: fromString
        generate: {args: [{limbs: 2..3, pattern: power}], every: true}
      - name: read inner zeros
        function: fromString
        generate: {args: [{limbs: 5..8, pattern: short}], count: 2}
      - name: read a long number
        function: fromString
        generate: {args: [{length: 1000}]}
        time: 2s

      - {name: print zero, function: toString, args: [0], weight: 2}
      - {name: print one digit, function: toString, args: [7]}
      - {name: print tens, function: toString, args: [1000100100010]}
      - {name: print tens, function: toString, args: [1000001000000000100000000010]}
      - name: print all nines
        function: toString
        generate: {args: [{limbs: 1..2, pattern: nines}], every: true}
      - name: print a power of the base
        function: toString
        generate: {args: [{limbs: 2..3, pattern: power}], every: true}
      - name: print short limbs
        function: toString
        generate: {args: [{limbs: 2..9, pattern: short}], every: true}
      - name: print any limbs
        function: toString
        generate: {args: [{length: 10..60}], count: 4}
      - name: print a long number
        function: toString
        generate: {args: [{length: 1000}]}
        time: 2s

  - name: karatsuba
    points: 30
    function: karatsuba
    time: 200ms
    cases:
      - {name: zero, args: [0, 0]}
      - {name: zero, args: [0, 1234567890123456789012]}
      - {name: zero, args: [1234567890123456789012, 0]}
      - {name: one, args: [1, 1]}
      - {name: one, args: [1, 1234567890123456789012]}
      - {name: one, args: [1234567890123456789012, 1]}
      - {name: small numbers, args: [12, 34], expect: 408}
      - {name: limb borders, args: [10000, 9999], expect: 99990000}
      - {name: limb borders, args: [1000000000, 999999999], expect: 999999999000000000}
      - {name: limb borders, args: [5000, 2]}
      - {name: limb borders, args: [500000000, 2]}
      - name: every small pair of lengths
        generate: {args: [{limbs: 1..8}, {limbs: 1..8}], every: true}
      - name: all nines
        generate: {args: [{limbs: 1..3, pattern: nines}, {limbs: 1..3, pattern: nines}], every: true}
      - name: carry chains
        generate: {args: [{limbs: 5..12, pattern: nines}, {limbs: 5..12, pattern: nines}], count: 3}
      - name: borrow chains
        generate: {args: [{limbs: 4..9, pattern: power}, {limbs: 4..9, pattern: nines}], count: 2, order: both}
      - name: borrow chains
        generate: {args: [{limbs: 4..9, pattern: power_plus_one}, {limbs: 4..9}], count: 2, order: both}
      - name: sums that equal the base
        generate:
          args: [{limbs: 2..6, pattern: halves_sum_to_base}, {limbs: 2..6, pattern: halves_sum_to_base}]
          count: 4
      - name: sums that equal the base
        generate: {args: [{limbs: 3..9, pattern: extremes}, {limbs: 3..9, pattern: extremes}], count: 8}
      - name: inner zero limbs
        generate: {args: [{limbs: 4..12, pattern: sparse}, {limbs: 4..12, pattern: sparse}], count: 6}
      - name: equal halves
        generate: {args: [{limbs: 4, pattern: equal_halves}, {limbs: 4}], order: both}
      - name: equal halves
        generate: {args: [{limbs: 8, pattern: equal_halves}, {limbs: 8, pattern: equal_halves}]}
      - name: lopsided
        generate: {args: [{limbs: 1..3}, {limbs: 20..40}], count: 2, order: both}
        time: 500ms
      - name: lopsided
        generate: {args: [{limbs: 20}, {limbs: 150}], order: both}
        time: 2s
      - name: large
        generate: {args: [{limbs: 33..47}, {limbs: 33..47}], count: 2}
        time: 1s
      - name: large
        generate: {args: [{limbs: 130, pattern: nines}, {limbs: 129, pattern: extremes}]}
        time: 2s
      - name: large
        generate: {args: [{length: 2000}, {length: 2000}]}
        time: 3s
        weight: 2

  - name: end_to_end
    points: 15
    function: product
    time: 200ms
    cases:
      - {name: zero, args: [0, 0]}
      - {name: zero, args: [123456789012, 0]}
      - {name: one, args: [1, 987654321987654321]}
      - {name: small numbers, args: [1234, 5678], expect: 7006652}
      - {name: leading zeros, args: [007, 00000000000012]}
      - {name: leading zeros, args: [0000000000123456789012, 0987654321098]}
      - {name: tens, args: [1000100100010, 1]}
      - {name: tens, args: [1000001000000000100000000010, 1]}
      - name: limb borders
        generate: {args: [{limbs: 2, pattern: power}, {limbs: 1..2, pattern: nines}], every: true}
      - name: all nines
        generate: {args: [{limbs: 2, pattern: nines}, {limbs: 2..4, pattern: nines}], every: true}
      - name: sums that equal the base
        generate: {args: [{limbs: 4..8, pattern: extremes}, {limbs: 4..8, pattern: extremes}], count: 4}
      - name: any lengths
        generate: {args: [{limbs: 1..9}, {limbs: 1..9}], count: 5, order: both}
      - name: lopsided
        generate: {args: [{limbs: 2}, {limbs: 25}], order: both}
        time: 500ms
      - name: large
        generate: {args: [{length: 600}, {length: 500}]}
        time: 2s

  - name: factorial
    points: 20
    function: factorial
    time: 200ms
    cases:
      - {name: zero, args: [0], expect: 1}
      - {name: one, args: [1], expect: 1}
      - {name: small, args: [2]}
      - {name: small, args: [5], expect: 120}
      - {name: leading zeros, args: [006], expect: 720}
      - {name: past one limb, args: [8]}
      - {name: past one limb, args: [10]}
      - {name: past one limb, args: [13]}
      - {name: past a machine word, args: [21]}
      - {name: past a machine word, args: [25]}
      - {name: medium, args: [50], time: 1s}
      - {name: medium, args: [100], time: 2s}
      - {name: large, args: [200], time: 5s}
      - {name: large, args: [300], time: 12s}

  - name: invalid_input
    points: 10
    time: 200ms
    cases:
      - {name: read a letter, function: fromString, args: [12a], raises: Invalid_Input_exception}
      - {name: read a letter, function: fromString, args: [a1234567890123], raises: Invalid_Input_exception}
      - {name: read a letter, function: fromString, args: [1234567890x234567890123], raises: Invalid_Input_exception}
      - {name: read a sign, function: fromString, args: ["-5"], raises: Invalid_Input_exception}
      - {name: read a point, function: fromString, args: ["1.5"], raises: Invalid_Input_exception}
      - {name: read the characters beside the digits, function: fromString, args: ["1/2"], raises: Invalid_Input_exception}
      - {name: read the characters beside the digits, function: fromString, args: ["1:2"], raises: Invalid_Input_exception}
      - {name: read another notation, function: fromString, args: ["0x1f"], raises: Invalid_Input_exception}
      - {name: read another notation, function: fromString, args: ["1_000"], raises: Invalid_Input_exception}
      - {name: read nothing, function: fromString, args: [""], raises: Invalid_Input_exception, weight: 0.25}

      - {name: negative, function: factorial, args: ["-1"], raises: Invalid_Input_exception, weight: 2}
      - {name: negative, function: factorial, args: ["~3"], raises: Invalid_Input_exception}
      - {name: a letter, function: factorial, args: [abc], raises: Invalid_Input_exception, weight: 2}
      - {name: a letter, function: factorial, args: [5a], raises: Invalid_Input_exception, weight: 2}
      - {name: a point, function: factorial, args: ["2.5"], raises: Invalid_Input_exception}
      - {name: another notation, function: factorial, args: ["1_0"], raises: Invalid_Input_exception}
      - {name: nothing, function: factorial, args: [""], raises: Invalid_Input_exception, weight: 0.25}

  - name: algorithm
    points: 10
    cases:
      - name: three products a level
        function: karatsuba
        growth: {sizes: [32, 64, 128, 256, 512], pass: 1.75, fail: 1.9}
        weight: 7
      - name: factorial multiplies with karatsuba
        function: factorial
        uses: karatsuba
        weight: 3
