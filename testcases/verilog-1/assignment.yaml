# A combinational Karatsuba multiplier of any width. docs/verilog.md explains every key.
format: 1
name: verilog
languages: [verilog]

bench:
  module: karatsuba_mul
  inputs: [a, b]
  output: c
  parameters: {width: N_BITS, cutoff: MAX_N_BITS_STANDARD_MUL}

limits:
  build_time: 20s
  load_time: 8s
  patience: 2
  # A design may keep a $display of its own, and one case has 4,096 vectors.
  output: 32MB

# Each limit leaves a gate-level design several times what it needs.
# No recursion reaches a width of 1, so a design need not handle it.
groups:
  - name: small_widths
    points: 25
    cases:
      - {name: every input, vectors: {widths: [2, 3], cutoffs: [3], every: true}, time: 1s, weight: 0.5}
      - {name: every input, vectors: {widths: [4], cutoffs: [3], every: true}, time: 2s}
      - {name: every input, vectors: {widths: [5], cutoffs: [3], every: true}, time: 6s}
      - {name: every input, vectors: {widths: [6], cutoffs: [3], every: true}, time: 25s}

  - name: even_widths
    points: 25
    cases:
      - {name: corners and random, vectors: {widths: [8], cutoffs: [3], corners: true, random: 120}, time: 3s}
      - {name: corners and random, vectors: {widths: [12, 16], cutoffs: [3], corners: true, random: 50}, time: 6s}
      - {name: corners and random, vectors: {widths: [32], cutoffs: [4], corners: true, random: 16}, time: 15s}
      - name: all ones and random
        vectors: {widths: [64], cutoffs: [8], pairs: [[18446744073709551615, 18446744073709551615]], random: 6}
        time: 25s

  - name: odd_widths
    points: 20
    cases:
      - {name: corners and random, vectors: {widths: [7, 9], cutoffs: [3], corners: true, random: 100}, time: 3s}
      - {name: corners and random, vectors: {widths: [17], cutoffs: [3], corners: true, random: 40}, time: 6s}
      - {name: corners and random, vectors: {widths: [33], cutoffs: [4], corners: true, random: 12}, time: 15s}

  - name: cutoffs
    points: 10
    time: 5s
    cases:
      - {name: corners and random, vectors: {widths: [10], cutoffs: [4, 5, 9, 10, 16], corners: true, random: 40}}

  - name: algorithm
    points: 20
    cases:
      - name: three products a level
        cross_products: {widths: [8, 16, 32], cutoff: 4, pass: 0.9, fail: 0.97}
        time: 30s
