format: 1
title: ACL2
extensions: [lisp, lsp, acl2]
source: student.lisp
stack_overflow: [stack-overflow]
# A garbage collection takes about a quarter of a second, in whichever call it falls.
extra_time: 1500ms

toolchains:
  - name: acl2
    programs: [acl2]
    version: [sh, -c, "acl2 < /dev/null 2>&1 | grep -o 'ACL2 Version [0-9.]*[0-9]'"]
    packages:
      apt: [acl2]
      brew: [acl2]
    files:
      start.lsp: start.lsp
      events.lsp: events.lsp
      acl2s.lsp: acl2s.lsp
      driver.lsp: driver.lsp.j2
    run: [sh, -c, "exec acl2 < start.lsp"]
    start_time: 3s
    env:
      ACL2_CUSTOMIZATION: NONE
    error: '(?m)^(?<file>student\.lisp):(?<line>[0-9]+): (?<message>(?s:.*))'
    syntax_error: is never closed
    replay:
      command: "cat {{ file }} - | {{ 'acl2s' if 'definec' in words or 'defunc' in words or 'defdata' in words else 'acl2' }}"
      input: "{{ call }}"

syntax:
  line_comments: [";"]
  block_comments: [["#|", "|#"]]
  nested_comments: true
  ignores_case: true
  string: |-
    "(?s:[^"\\]|\\.)*"?|#\\(?s:.)[A-Za-z]*
  number: '[0-9]+(?:/[0-9]+)?'
  word: "\\|[^|]*\\||[^\\s()'`,;\"#]+"
  operator: ",@"
  keywords: []

declarations:
  parenthesised: true
  starts: ["("]
  defines: [defun, defund, defn, define, definec, definecd, defunc, defuncd, defmacro, defabbrev,
            defconst]
  blocks:
    "(": {close: ")"}

notation:
  types:
    int: integer
    bool: boolean
    string: string
    natural: nat
    list: "(listof {})"
    pair: ["(cons {})", " "]
  signature: ["({}) -> {returns}", " "]
  call: ["({name} {})", " "]
  list: ["(list {})", " "]
  empty_list: nil
  pair: ["(cons {})", " "]
  booleans: [nil, t]
