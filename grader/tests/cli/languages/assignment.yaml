# Every type, an exception, and each way to fail. The groups from `absent` on must lose their marks.
format: 1
languages: [ocaml, sml, python, javascript, cpp, java, csharp]
limits: {memory: 200MB, time: 10s}
exceptions: {Refused: string}
functions:
  mirror: {args: [(int * string) list], returns: (string * int) list}
  flip: {args: [bool option], returns: bool option}
  append: {args: [int list list, int list], returns: int list list}
  successor: {args: [natural], returns: natural}
  spelled: {args: [int], returns: natural}
  root: {args: [int], returns: int}
  absent: {args: [int], returns: int}
  mistyped: {args: [int], returns: int}
  broken: {args: [int], returns: int}
  endless: {args: [int], returns: int}
  hungry: {args: [int], returns: int}
  shout: {args: [string, int list], returns: string}
groups:
  - name: types
    points: 1
    cases:
      - {function: mirror, args: [[]], expect: []}
      - function: mirror
        args: [[[-1073741824, ""], [1073741823, "a \"b\"\n\\ é€😀"]]]
        expect: [["", -1073741824], ["a \"b\"\n\\ é€😀", 1073741823]]
      - {function: flip, args: [true], expect: false}
      - {function: flip, args: [false], expect: true}
      - {function: flip, args: [null], expect: null}
      - {function: append, args: [[[], [1, -2]], [3]], expect: [[], [1, -2], [3]]}
      - {function: successor, args: [999999999], expect: 1000000000}
      - {function: spelled, args: [7], expect: 7000000000000000000000000000000}
      - {function: root, args: [1], expect: 1}
      - {function: root, args: [-1], raises: Refused}
  - {name: absent, points: 1, cases: [{function: absent, args: [1], expect: 1}]}
  - {name: mistyped, points: 1, cases: [{function: mistyped, args: [1], expect: 1}]}
  - {name: broken, points: 1, cases: [{function: broken, args: [1], expect: 1}]}
  - {name: endless, points: 1, cases: [{function: endless, args: [1], expect: 1}]}
  - {name: hungry, points: 1, cases: [{function: hungry, args: [1], expect: 1}]}
  - {name: shout, points: 1, cases: [{function: shout, args: ["it's $x", [4, -2]], expect: ""}]}
