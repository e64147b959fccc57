# Karatsuba multiplication of two bit strings, most significant bit first. The product is a bit
# string too, and may have leading zeros.
format: 1
name: bitstring
languages: [cpp, java, python, csharp, javascript, ocaml, sml]

functions:
  multiply: {args: [bits, bits], returns: bits, builtin: product, tupled: true}

groups:
  - name: small
    points: 20
    function: multiply
    time: 200ms
    cases:
      - {name: known value, args: [1100, 1010], expect: 1111000}
      - {name: known value, args: [110, 1010], expect: 111100}
      - {name: known value, args: [11, 1010], expect: 11110}
      - {name: known value, args: [1, 1010], expect: 1010}
      - {name: known value, args: [0, 1010], expect: 0}
      - {name: known value, args: [111, 111], expect: 110001}
      - {name: known value, args: [11, 11], expect: 1001}
      - {name: known value, args: [011011010100, 10111010111], expect: 1001111110000000001100}
      - name: every pair up to three bits
        generate: {args: [{range: 0..7}, {range: 0..7}], every: true}
        weight: 0.25

  - name: lengths
    points: 25
    function: multiply
    time: 200ms
    cases:
      - name: every small pair of lengths
        generate: {args: [{length: 1..9}, {length: 1..9}], every: true}
        weight: 0.5
      - {name: only zeros, args: [0000, 000]}
      - {name: only zeros, args: [10110, 00000000]}
      - name: leading zeros
        generate: {args: [{length: 1..8, leading_zeros: 1..6}, {length: 1..8}], count: 4, order: both}
      - name: leading zeros
        generate: {args: [{length: 1..8, leading_zeros: 1..6}, {length: 1..8, leading_zeros: 1..6}], count: 4}
      - name: lopsided
        generate: {args: [{length: 1..3}, {length: 17..27}], count: 3, order: both}

  - name: carries
    points: 20
    function: multiply
    time: 200ms
    cases:
      - name: all ones
        generate: {args: [{length: 4..8, pattern: nines}, {length: 4..8, pattern: nines}], every: true}
        weight: 0.5
      - name: borrow chains
        generate: {args: [{length: 4..15, pattern: power}, {length: 4..15, pattern: nines}], count: 3, order: both}
      - name: borrow chains
        generate: {args: [{length: 4..15, pattern: power_plus_one}, {length: 4..15}], count: 3, order: both}
      - name: runs of zeros
        generate: {args: [{length: 8..15, pattern: sparse}, {length: 8..15, pattern: sparse}], count: 6}
      - name: equal halves
        generate: {args: [{length: 12, pattern: equal_halves}, {length: 12}], order: both}

  - name: large
    points: 20
    function: multiply
    time: 1s
    cases:
      - name: past 32 bits
        generate: {args: [{length: 31, pattern: power}, {length: 17, pattern: power}]}
      - name: past 53 bits
        generate: {args: [{length: 27, pattern: nines}, {length: 27, pattern: nines}]}
      - name: around 64 bits
        generate: {args: [{length: 31..33}, {length: 31..33, pattern: nines}], every: true}
        weight: 0.5
      - name: operands past 64 bits
        generate: {args: [{length: 65..80}, {length: 65..80}], count: 2}
        time: 2s
      - name: lopsided
        generate: {args: [{length: 5}, {length: 100}], order: both}
        time: 3s
      - name: halves past 64 bits
        generate: {args: [{length: 135}, {length: 131}]}
        time: 5s
        weight: 2

  - name: algorithm
    points: 15
    function: multiply
    time: 5s
    cases:
      - name: three products a level
        growth: {sizes: [32, 64, 128, 256], pass: 1.75, fail: 1.9}
