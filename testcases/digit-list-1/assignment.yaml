# Karatsuba multiplication on lists of decimal digits, most significant first.
# docs/built-in.md says what it asks, and docs/assignments.md explains every key.
format: 1
name: digit-list
languages: [fsharp, ocaml, sml]

limbs:
  digits: {default: 1}
  order: most_first

# An int shrinks towards 0, so a digit stays a digit. The built-ins give no answer for a negative
# difference or a split beyond the length, so the shrinker never tries one.
functions:
  add: {args: [limbs, limbs], returns: limbs, builtin: sum}
  subtract: {args: [limbs, limbs], returns: limbs, builtin: difference}
  leftShift: {args: [limbs, int], returns: limbs, builtin: shift}
  multByOneDigit: {args: [limbs, int], returns: limbs, builtin: product}
  splitTail: {args: [limbs, int], returns: limbs * limbs, builtin: split}
  karatsuba: {args: [limbs, limbs], returns: limbs, builtin: product}

limits:
  time: 200ms
  # F# Interactive keeps its compiler in memory.
  memory: 1GB
  # Node.js charges its compiler threads to the build.
  build_time: 60s

groups:
  - name: add
    points: 15
    function: add
    cases:
      - {name: zero, args: [0, 0]}
      - {name: zero, args: [0, 507]}
      - {name: zero, args: [507, 0]}
      - {name: small numbers, args: [5678, 1234], expect: 6912}
      - {name: a sum of ten, args: [5, 5]}
      - {name: a sum of ten, args: [455, 545]}
      - name: every small pair of lengths
        generate: {args: [{length: 1..4}, {length: 1..4}], every: true}
      - name: carry chains
        generate: {args: [{length: 2..12, pattern: nines}, {range: 1..9}], count: 3, order: both}
      - name: past a machine word
        generate: {args: [{length: 21..60}, {length: 21..60}], count: 4}

  - name: subtract
    points: 15
    function: subtract
    cases:
      - {name: zero, args: [0, 0]}
      - {name: zero, args: [507, 0]}
      - {name: equal numbers, args: [507, 507]}
      - {name: small numbers, args: [5678, 1234], expect: 4444}
      - {name: a shorter result, args: [1234, 1229]}
      - {name: a borrow across zeros, args: [1000, 1]}
      - {name: a borrow across zeros, args: [20005, 19996]}
      - name: every small pair of lengths
        generate: {args: [{length: 1..4}, {length: 1..4}], every: true, order: descending}
      - name: borrow chains
        generate: {args: [{length: 5..12, pattern: power}, {length: 1..4}], count: 4}
      - name: past a machine word
        generate: {args: [{length: 21..60}, {length: 21..60}], count: 4, order: descending}

  - name: leftShift
    points: 5
    function: leftShift
    cases:
      - {name: zero, args: [0, 3]}
      - {name: no places, args: [507, 0]}
      - {name: small numbers, args: [5678, 2], expect: 567800}
      - name: any places
        generate: {args: [{length: 1..8}, {range: 1..5}], count: 5}
      - name: past a machine word
        generate: {args: [{length: 21..30}, {range: 20..40}], count: 2}

  - name: multByOneDigit
    points: 10
    function: multByOneDigit
    cases:
      - {name: zero, args: [0, 7]}
      - {name: small numbers, args: [12, 9], expect: 108}
      - {name: one digit, args: [9, 9]}
      - {name: one digit, args: [5, 2]}
      - {name: carry chains, args: [99999, 9]}
      - {name: inner zeros, args: [90807, 8]}
      - name: every digit
        generate: {args: [{length: 4}, {range: 0..9}], every: true}
      - name: past a machine word
        generate: {args: [{length: 21..60}, {range: 2..9}], count: 3}

  - name: splitTail
    points: 5
    function: splitTail
    cases:
      - {name: small numbers, args: [5678, 1], expect: [567, 8]}
      - {name: a tail with zeros, args: [560008, 4]}
      - {name: a tail with zeros, args: [1200, 2]}
      - name: every place
        generate: {args: [{length: 5}, {range: 0..5}], every: true}
      - name: past a machine word
        generate: {args: [{length: 45..60}, {range: 21..24}], count: 2}

  - name: karatsuba
    points: 40
    function: karatsuba
    cases:
      - {name: zero, args: [0, 0]}
      - {name: zero, args: [0, 5678]}
      - {name: zero, args: [5678, 0]}
      - {name: one, args: [1, 5678]}
      - {name: one, args: [5678, 1]}
      - {name: small numbers, args: [5678, 1234], expect: 7006652}
      - {name: a one-digit operand, args: [9, 9]}
      - {name: a one-digit operand, args: [12, 9], expect: 108}
      - {name: a one-digit operand, args: [9, 12]}
      - {name: a half of one digit, args: [199, 99], expect: 19701}
      - {name: a half of one digit, args: [99, 199]}
      - name: every small pair of lengths
        generate: {args: [{length: 1..7}, {length: 1..7}], every: true}
      - name: all nines
        generate: {args: [{length: 2..4, pattern: nines}, {length: 2..4, pattern: nines}], every: true}
      - name: borrow chains
        generate: {args: [{length: 4..9, pattern: power_plus_one}, {length: 4..9, pattern: nines}], count: 2, order: both}
      - name: sums of ten
        generate:
          args: [{length: 2..8, pattern: halves_sum_to_base}, {length: 2..8, pattern: halves_sum_to_base}]
          count: 4
      - name: inner zeros
        generate: {args: [{length: 4..12, pattern: sparse}, {length: 4..12, pattern: sparse}], count: 6}
      - name: equal halves
        generate: {args: [{length: 8, pattern: equal_halves}, {length: 8}], order: both}
      - name: lopsided
        generate: {args: [{length: 1..3}, {length: 20..40}], count: 2, order: both}
        time: 1s
      - name: past a machine word
        generate: {args: [{length: 21..64}, {length: 21..64}], count: 6}
        time: 1s
      - name: large
        generate: {args: [{length: 200}, {length: 190}]}
        time: 3s
        weight: 2

  - name: algorithm
    points: 10
    cases:
      - name: three products a level
        function: karatsuba
        growth: {sizes: [32, 64, 128, 256, 512], pass: 1.75, fail: 1.9}
        time: 5s
