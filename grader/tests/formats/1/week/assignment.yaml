format: 1
name: week
languages: [ocaml, perl]
reference: samples/right.ml
seed: 7
functions:
  total: {args: [int list], returns: int}
limits: {time: 1s, memory: 256MB}
comments: true
deductions: {no_comments: 10%}
groups:
  - name: written
    points: 4
    function: total
    cases:
      - {args: [[]], expect: 0}
      - {name: negative, args: [[-1, 2]], weight: 3}
  - name: drawn
    points: 6
    function: total
    cases:
      - generate: {args: [{length: 1..3, of: {range: -3..9}}], count: 6}
      - {args: [[5, -5]], hidden: true}
