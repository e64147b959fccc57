# Dates and a card game, for a first course in SML. The solution and the samples were written for this project.
format: 2
languages: [sml]
reference: solution.sml

types:
  date: int * int * int
  suit: {variants: {Clubs: [], Diamonds: [], Hearts: [], Spades: []}}
  rank: {variants: {Ace: [], Face: [], Num: [int]}}
  card: suit * rank
  move: {variants: {Draw: [], Discard: [card]}}

exceptions:
  IllegalMove: nothing

functions:
  is_before: {args: [date * date], returns: bool}
  earliest: {args: [date list], returns: date option}
  points: {args: [card list], returns: int}
  play: {args: [card list * move list], returns: int}

rules:
  - {forbid: [mutation], costs: 50%}
  - {require: [tail_recursion], functions: [points], costs: 1}

groups:
  - name: dates
    points: 4
    cases:
      - function: is_before
        generate:
          args: [{parts: [&date {parts: [{range: 2000..2001}, {range: 1..3}, {range: 1..28}]}, *date]}]
          count: 40
      - {function: is_before, args: [[[2000, 1, 1], [2000, 1, 1]]], hint: no date is before itself}
      - {function: is_before, args: [[[2000, 12, 31], [2001, 1, 1]]], name: over the new year}
      - {function: earliest, generate: {args: [{of: *date}], count: 40}}
  - name: points
    points: 2
    function: points
    cases:
      - generate: {args: [&cards {of: {parts: [{}, {inside: {int: {range: 2..10}}}]}}], count: 30}
  - name: play
    points: 4
    function: play
    cases:
      - {name: not in the hand, args: [[[], [{Discard: [[Clubs, Ace]]}]]], raises: IllegalMove}
      - {name: one of two, args: [[[[Clubs, Ace], [Clubs, Ace]], [Draw, Draw, {Discard: [[Clubs, Ace]]}]]], expect: 11}
      - generate: {args: [{parts: [*cards, {}]}], count: 60}
