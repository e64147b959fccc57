# yaml-language-server: $schema=assignment.schema.json
format: 1
# There are also cpp, java, csharp and javascript.
languages: [python, ocaml, sml]

# Your own solution, in any of the languages. It gives the answers, and students never see it.
reference: solution.py

# Types are int, bool, string, `T list`, `T option` and `T * U`.
functions:
  dedupe: {args: [int list], returns: int list}

groups:
  - name: basics
    points: 4
    function: dedupe
    cases:
      - {name: empty, args: [[]]}
      # With `expect`, the grader checks your solution too.
      - {name: neighbours, args: [[1, 1, 2]], expect: [1, 2]}
      - {name: order, args: [[3, 1, 3, 2, 1]], expect: [3, 1, 2]}

  - name: random
    points: 6
    function: dedupe
    hidden: true
    cases:
      - generate: {args: [{length: 4..12, of: {range: -5..5}}], count: 20}
