# Binary search trees, in OCaml or Python. The solution and the samples were written for this project.
format: 2
languages: [ocaml, python]
reference: solution.ml

types:
  tree: {variants: {Leaf: [], Node: [tree, int, tree]}}

functions:
  insert: {args: [int, tree], returns: tree, requires: is_ordered}
  items: {args: [tree], returns: int list}
  sort: {args: [int list], returns: int list}

rules:
  - {require: [insert], functions: [sort], costs: 50%}

groups:
  - name: insert
    points: 4
    function: insert
    cases:
      - name: an item that is there
        args: [1, {Node: [Leaf, 1, Leaf]}]
        hint: a search tree holds each item once
      - generate: {count: 40}
  - {name: items, points: 3, function: items, cases: [generate: {count: 40}]}
  - {name: sort, points: 3, function: sort, cases: [generate: {count: 40}]}
