# The same for a circuit. The sample drops the top bit of the product, which 15 * 15 needs.
format: 1
languages: [LANGUAGE]
bench: {module: times, inputs: [a, b], output: c, width: 4}
groups:
  - {name: right, points: 1, cases: [{vectors: {pairs: [[0, 0], [7, 9]]}}]}
  - {name: wrong, points: 1, cases: [{vectors: {pairs: [[15, 15]]}}]}
