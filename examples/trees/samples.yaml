format: 1
samples:
  correct: {}
  keeps-twins:
    from: solution.ml
    edits: [{replace: x > y, with: x >= y}]
    loses: [insert, sort]
    findings: [carried_forward]
  library-sort:
    from: correct
    edits: [{replace: "return items(tree)", with: return sorted(set(xs))}, {replace: "tree = insert(x, tree)", with: pass}]
    findings: [rule_broken]
    score: 8.5
