format: 1
samples:
  correct: {from: solution.sml}
  same-day:
    from: correct
    edits: [{replace: "d < d'", with: "d <= d'"}]
    loses: [dates]
  no-exception:
    from: correct
    edits: [{replace: raise IllegalMove, with: "[]"}]
    loses: [play]
  with-a-ref:
    from: correct
    edits: [{replace: "SOME date\n", with: "SOME (!(ref date))\n"}]
    findings: [rule_broken]
  not-tail-recursive:
    from: correct
    edits: [{replace: "add (rest, sum + n)", with: "n + add (rest, sum)"}]
    findings: [rule_broken]
    score: 9
