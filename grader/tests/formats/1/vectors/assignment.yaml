# Every key of `vectors` in format 1. drawn.txt is what logger.v saw of it under the release.
format: 1
name: vectors
languages: [verilog]
seed: 7
bench: {module: logger, inputs: [a, b], output: c, parameters: {width: WIDTH, cutoff: CUTOFF}}
groups:
  - name: fixed
    points: 1
    cases:
      - {vectors: {widths: [2], cutoffs: [3], every: true}}
      - {vectors: {widths: [7, 8], cutoffs: [3], corners: true, pairs: [[100, 27]]}}
  - name: drawn
    points: 1
    cases:
      - {name: random, vectors: {widths: [9, 70], cutoffs: [3, 5], random: 6}}
      - {vectors: {widths: [12], cutoffs: [4], random: 4}}
