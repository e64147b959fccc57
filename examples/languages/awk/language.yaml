format: 1
title: AWK
extensions: [awk]
source: student.awk

toolchains:
  - name: awk
    programs: [awk]
    version: [awk, -W, version]
    packages: {apt: [mawk]}
    error: '(?m)(?<file>student\.awk):(?: line )?(?<line>[0-9]+): (?<message>.*)'
    program:
      run: [awk, -f, student.awk]
      compiles_as_it_runs: true
      replay: {run: "awk -f {{ file }}"}

syntax:
  line_comments: ["#"]
  string: '"(?:[^"\\\n]|\\.)*"?'
  number: '[0-9][0-9.]*'
  word: '[A-Za-z_][A-Za-z0-9_]*'
  operator: '[-+*/%^<>=!&|~$]+'
  keywords: [BEGIN, END, else, for, function, if, in, print, printf, return, while]
