# A language that is not built in. Copy `languages/` beside an assignment's file to use it.
format: 1
title: Perl
extensions: [pl]
source: student.pl

toolchains:
  - name: perl
    programs: [perl]
    version: [perl, -e, "print $^V"]
    packages: {apt: [perl]}
    files: {driver.pl: driver.pl.j2}
    build: [[perl, -c, student.pl]]
    run: [perl, driver.pl]
    error: '(?m)^(?<message>.* at (?<file>student\.pl) line (?<line>[0-9]+).*)'
    replay:
      command: "perl -MData::Dumper -e {{ ('do \"./$ARGV[0]\"; print Dumper(' ~ call ~ ')') | shell }} {{ file }}"
      input: ""

syntax:
  line_comments: ["#"]
  string: |-
    "(?s:[^"\\]|\\.)*"?|'(?s:[^'\\]|\\.)*'?
  number: '[0-9][0-9_.]*'
  word: '\$#|[A-Za-z_][A-Za-z0-9_]*'
  operator: '[-+*/%&|^~<>=!.]+'
  keywords: [else, elsif, for, foreach, if, my, return, sub, unless, use, while]

# A list is a reference to an array. The types that are not here are refused.
notation:
  types: {int: int, string: string, list: "[{}]"}
  signature: "{name}({}) -> {returns}"
  call: "{name}({})"
  list: "[{}]"
