# Every type, every key of a generator and every pattern of format 1. drawn.yaml is what the
# release's `grader export student --public-seed 7` made of it.
format: 1
name: generators
languages: [python, sml]
reference: solution.py
limbs: {digits: {python: 9, sml: 4}}
functions:
  of_int: {args: [int], returns: bool}
  of_bool: {args: [bool], returns: bool}
  of_string: {args: [string], returns: bool}
  of_list: {args: [int list], returns: bool}
  of_lists: {args: [string list list], returns: bool}
  of_pair: {args: [int * string], returns: bool}
  of_pairs: {args: [(bool * decimal) list], returns: bool}
  of_option: {args: [int option], returns: bool}
  of_options: {args: [string option list], returns: bool}
  of_decimals: {args: [decimal list], returns: bool}
  of_limbs: {args: [limbs], returns: bool}
  of_decimal: {args: [decimal], returns: bool}
  of_bits: {args: [bits], returns: bool}
  of_natural: {args: [natural], returns: bool}
  two_ints: {args: [int, int], returns: bool}
  two_strings: {args: [string, string], returns: bool}
  two_limbs: {args: [limbs, limbs], returns: bool}
  two_bits: {args: [bits, bits], returns: bool}
  two_lists: {args: [int list, int list], returns: bool}
  mixed: {args: [int, bool, string, natural], returns: bool}
groups:
  - name: defaults
    points: 1
    cases:
      - {name: of_int, function: of_int, generate: {count: 6}}
      - {name: of_bool, function: of_bool, generate: {count: 6}}
      - {name: of_string, function: of_string, generate: {count: 6}}
      - {name: of_list, function: of_list, generate: {count: 6}}
      - {name: of_lists, function: of_lists, generate: {count: 6}}
      - {name: of_pair, function: of_pair, generate: {count: 6}}
      - {name: of_pairs, function: of_pairs, generate: {count: 6}}
      - {name: of_option, function: of_option, generate: {count: 6}}
      - {name: of_options, function: of_options, generate: {count: 6}}
      - {name: of_decimals, function: of_decimals, generate: {count: 6}}
      - {name: of_limbs, function: of_limbs, generate: {count: 6}}
      - {name: of_decimal, function: of_decimal, generate: {count: 6}}
      - {name: of_bits, function: of_bits, generate: {count: 6}}
      - {name: of_natural, function: of_natural, generate: {count: 6}}
      - {name: mixed, function: mixed, generate: {count: 6}}
  - name: recipes
    points: 1
    cases:
      - {name: range, function: of_int, generate: {args: [{range: -1000000..1000000}], count: 4}}
      - {name: one value, function: of_int, generate: {args: [{range: 5}], count: 4}}
      - {name: alphabet, function: of_string, generate: {args: [{length: 3..6, alphabet: "aé 0"}], count: 4}}
      - {name: items, function: of_list, generate: {args: [{length: 2..5, of: {range: 0..9}}], count: 4}}
      - {name: sorted, function: of_list, generate: {args: [{length: 5, sorted: true}], count: 4}}
      - {name: sorted lists, function: of_lists, generate: {args: [{length: 3, sorted: true, of: {length: 0..2, of: {length: 1..2}}}], count: 4}}
      - {name: sorted numbers, function: of_decimals, generate: {args: [{length: 4, sorted: true, of: {length: 1..3, leading_zeros: 0..2}}], count: 4}}
      - {name: sorted options, function: of_options, generate: {args: [{length: 5, sorted: true, of: {of: {length: 1}}}], count: 4}}
      - {name: sorted pairs, function: of_pairs, generate: {args: [{length: 4, sorted: true, of: {parts: [{}, {range: 0..120}]}}], count: 4}}
      - {name: parts, function: of_pair, generate: {args: [{parts: [{range: 1..3}, {alphabet: xy}]}], count: 4}}
      - {name: content, function: of_option, generate: {args: [{of: {range: 10..19}}], count: 4}}
      - {name: decimal range, function: of_decimal, generate: {args: [{range: 0..5000, leading_zeros: 0..3}], count: 4}}
      - {name: bits range, function: of_bits, generate: {args: [{range: 0..255, leading_zeros: 1..2}], count: 4}}
      - {name: limbs range, function: of_limbs, generate: {args: [{range: 9990..10010}], count: 4}}
      - {name: natural range, function: of_natural, generate: {args: [{range: 0..99}], count: 4}}
      - {name: decimal limbs, function: of_decimal, generate: {args: [{limbs: 1..3}], count: 4}}
      - {name: natural limbs, function: of_natural, generate: {args: [{limbs: 2}], count: 4}}
      - {name: limbs length, function: of_limbs, generate: {args: [{length: 30..45}], count: 4}}
  - name: limb patterns
    points: 1
    cases:
      - {name: random, function: of_limbs, generate: {args: [{limbs: 3..6, pattern: random}], count: 3}}
      - {name: nines, function: of_limbs, generate: {args: [{limbs: 3..6, pattern: nines}], count: 3}}
      - {name: power, function: of_limbs, generate: {args: [{limbs: 3..6, pattern: power}], count: 3}}
      - {name: power_plus_one, function: of_limbs, generate: {args: [{limbs: 3..6, pattern: power_plus_one}], count: 3}}
      - {name: sparse, function: of_limbs, generate: {args: [{limbs: 3..6, pattern: sparse}], count: 3}}
      - {name: extremes, function: of_limbs, generate: {args: [{limbs: 3..6, pattern: extremes}], count: 3}}
      - {name: short, function: of_limbs, generate: {args: [{limbs: 3..6, pattern: short}], count: 3}}
      - {name: equal_halves, function: of_limbs, generate: {args: [{limbs: 3..6, pattern: equal_halves}], count: 3}}
      - {name: halves_sum_to_base, function: of_limbs, generate: {args: [{limbs: 3..6, pattern: halves_sum_to_base}], count: 3}}
  - name: digit patterns
    points: 1
    cases:
      - {name: random, function: of_decimal, generate: {args: [{length: 5..12, pattern: random}], count: 3}}
      - {name: nines, function: of_decimal, generate: {args: [{length: 5..12, pattern: nines}], count: 3}}
      - {name: power, function: of_decimal, generate: {args: [{length: 5..12, pattern: power}], count: 3}}
      - {name: power_plus_one, function: of_decimal, generate: {args: [{length: 5..12, pattern: power_plus_one}], count: 3}}
      - {name: sparse, function: of_decimal, generate: {args: [{length: 5..12, pattern: sparse}], count: 3}}
      - {name: extremes, function: of_decimal, generate: {args: [{length: 5..12, pattern: extremes}], count: 3}}
      - {name: short, function: of_decimal, generate: {args: [{length: 5..12, pattern: short}], count: 3}}
      - {name: equal_halves, function: of_decimal, generate: {args: [{length: 5..12, pattern: equal_halves}], count: 3}}
      - {name: halves_sum_to_base, function: of_decimal, generate: {args: [{length: 5..12, pattern: halves_sum_to_base}], count: 3}}
  - name: bit patterns
    points: 1
    cases:
      - {name: random, function: of_bits, generate: {args: [{length: 5..12, pattern: random}], count: 3}}
      - {name: nines, function: of_bits, generate: {args: [{length: 5..12, pattern: nines}], count: 3}}
      - {name: power, function: of_bits, generate: {args: [{length: 5..12, pattern: power}], count: 3}}
      - {name: power_plus_one, function: of_bits, generate: {args: [{length: 5..12, pattern: power_plus_one}], count: 3}}
      - {name: sparse, function: of_bits, generate: {args: [{length: 5..12, pattern: sparse}], count: 3}}
      - {name: extremes, function: of_bits, generate: {args: [{length: 5..12, pattern: extremes}], count: 3}}
      - {name: short, function: of_bits, generate: {args: [{length: 5..12, pattern: short}], count: 3}}
      - {name: equal_halves, function: of_bits, generate: {args: [{length: 5..12, pattern: equal_halves}], count: 3}}
      - {name: halves_sum_to_base, function: of_bits, generate: {args: [{length: 5..12, pattern: halves_sum_to_base}], count: 3}}
  - name: entries
    points: 1
    cases:
      - {name: every range, function: two_ints, generate: {args: [{range: -1..1}, {range: 4..5}], every: true}}
      - {name: every length, function: two_strings, generate: {args: [{length: 0..1}, {length: 2..3}], every: true, count: 2}}
      - {name: every size, function: two_limbs, generate: {args: [{limbs: 1..2}, {limbs: 2..3}], every: true, order: both}}
      - {name: both, function: two_ints, generate: {count: 2, order: both}}
      - {name: descending, function: two_ints, generate: {count: 4, order: descending}}
      - {name: descending, function: two_limbs, generate: {count: 4, order: descending}}
      - {name: descending, function: two_bits, generate: {args: [{length: 2..4, leading_zeros: 0..3}, {length: 2..4}], count: 4, order: descending}}
      - {name: descending, function: two_strings, generate: {count: 4, order: descending}}
      - {name: descending, function: two_lists, generate: {count: 4, order: descending}}
      - {function: of_int, generate: {count: 2}}
      - {function: of_int, generate: {count: 2}}
      - {function: of_string, generate: {}}
