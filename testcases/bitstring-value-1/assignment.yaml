# Karatsuba multiplication of two bit strings, most significant bit first. The result is the
# product's value, as any integer type or as decimal text.
format: 1
name: bitstring-value
languages: [cpp, java, python, csharp, javascript, ocaml, sml]

functions:
  multiply: {args: [bits, bits], returns: natural, builtin: product, tupled: true}

groups:
  # Every product here has at most 30 bits, and so fits any language's int.
  - name: small
    points: 45
    function: multiply
    time: 200ms
    cases:
      - {name: known value, args: [1100, 1010], expect: 120}
      - {name: known value, args: [110, 1010], expect: 60}
      - {name: known value, args: [11, 1010], expect: 30}
      - {name: known value, args: [1, 1010], expect: 10}
      - {name: known value, args: [0, 1010], expect: 0}
      - {name: known value, args: [111, 111], expect: 49}
      - {name: known value, args: [11, 11], expect: 9}
      - {name: known value, args: [011011010100, 10111010111], expect: 2613260}
      - name: every pair up to three bits
        generate: {args: [{range: 0..7}, {range: 0..7}], every: true}
        weight: 0.25
      - name: every small pair of lengths
        generate: {args: [{length: 1..9}, {length: 1..9}], every: true}
        weight: 0.5
      - {name: only zeros, args: [0000, 000]}
      - name: leading zeros
        generate: {args: [{length: 1..8, leading_zeros: 1..6}, {length: 1..8}], count: 4, order: both}
      - name: all ones
        generate: {args: [{length: 4..8, pattern: nines}, {length: 4..8, pattern: nines}], every: true}
        weight: 0.5
      - name: borrow chains
        generate: {args: [{length: 4..14, pattern: power_plus_one}, {length: 4..14}], count: 3, order: both}

  - name: up_to_62_bits
    points: 25
    function: multiply
    time: 500ms
    cases:
      - name: a shift past 32 bits
        generate: {args: [{length: 31, pattern: power}, {length: 17, pattern: power}], order: both}
      - name: too exact for floating point
        generate: {args: [{length: 27..28, pattern: nines}, {length: 27..28, pattern: nines}], every: true}
      - name: any lengths
        generate: {args: [{length: 17..31}, {length: 17..31}], count: 8}
      - name: lopsided
        generate: {args: [{length: 1..4}, {length: 29..31}], count: 2, order: both}
      - name: all 62 bits
        generate: {args: [{length: 31, pattern: nines}, {length: 31, pattern: nines}]}

  - name: beyond_62_bits
    points: 15
    function: multiply
    time: 2s
    cases:
      - name: just past a signed 64-bit integer
        args: [10110101000001001111001100110100, 10110101000001001111001100110100]
        expect: 9223372037000250000
      - name: around 64 bits
        generate: {args: [{length: 32..33, pattern: nines}, {length: 32..33}], every: true}
      - name: operands past 64 bits
        generate: {args: [{length: 65..80}, {length: 65..80}], count: 2}
      - name: lopsided
        generate: {args: [{length: 5}, {length: 100}], order: both}
        time: 3s
      - name: halves past 64 bits
        generate: {args: [{length: 135}, {length: 131}]}
        time: 5s

  - name: algorithm
    points: 15
    function: multiply
    time: 5s
    cases:
      - name: three products a level
        growth: {sizes: [32, 64, 128, 256], pass: 1.75, fail: 1.9}
