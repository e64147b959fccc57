# A small assignment for each of the release's languages. A test writes one in place of LANGUAGE.
format: 1
languages: [LANGUAGE]
limits: {time: 10s}
functions:
  total: {args: [int list], returns: int}
groups:
  - {name: right, points: 1, function: total, cases: [{args: [[]], expect: 0}, {args: [[5, -2]], expect: 3}]}
  - {name: wrong, points: 1, function: total, cases: [{args: [[1, 2]], expect: 4}]}
