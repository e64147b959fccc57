# One exercise for each kind of type. The solutions beside it were written for this project.
format: 2
languages: [ocaml, sml, fsharp, python, javascript, java]
types:
  tree: {variants: {Leaf: [], Node: [tree, int, tree]}}
  point: {fields: {x: float, y: float}}
functions:
  mirror: {args: [tree], returns: tree}
  flip: {args: [point], returns: point}
  total: {args: [int -> int, int list], returns: int}
  rotate: {args: [int * string * bool], returns: string * bool * int}
  code: {args: [char], returns: int}
  doubled: {args: [int array], returns: int array}
  members: {args: [int list], returns: int set}
  lookup: {args: ["(string, int) map", string], returns: int option}
  answer: {args: [unit], returns: int}
groups:
  - name: all
    points: 9
    cases:
      - {function: mirror, args: [{Node: [{Node: [Leaf, 4710, Leaf]}, -1, Leaf]}], expect: {Node: [Leaf, -1, {Node: [Leaf, 4710, Leaf]}]}}
      - {function: flip, args: [{x: 4710.5, y: -2}], expect: {x: -2, y: 4710.5}}
      - {function: total, args: ["x -> 2 * x", [2000, 355]], expect: 4710}
      - {function: rotate, args: [[4710, a, true]], expect: [a, true, 4710]}
      - {function: code, args: ["'"], expect: 4710}
      - {function: doubled, args: [[2355, -1]], expect: [4710, -2]}
      - {function: members, args: [[4710, 1, 4710]], expect: [1, 4710]}
      - {function: lookup, args: [{a: 1, b: 4710}, b], expect: 4710}
      - {function: answer, args: [null], expect: 4710}
