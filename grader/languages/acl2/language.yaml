format: 1
title: ACL2
extensions: [lisp, lsp, acl2]
source: student.lisp
stack_overflow: [stack-overflow]
# A garbage collection takes about a quarter of a second, in whichever call it falls.
extra_time: 1500ms
rounds_down: true
usage: {loops: [loop$]}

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
    # As in the grader, nothing is proved. Debian's ACL2 halts unless it finds a folder of books.
    replay:
      command: >-
        {% if words | select('in', ['definec', 'defunc', 'defdata', 'check=', 'test?', 'property']) | list %}cat {{ file }} - | acl2s
        {%- else %}(echo '(program) (set-guard-checking :none) (set-ignore-ok t)'; cat {{ file }} -) |
        {{ '' if 'include-book' in words else 'ACL2_SYSTEM_BOOKS="$PWD" ' }}acl2{% endif %}
      input: "{{ earlier }}{{ call }}"
      earlier: "{{ call }}"

syntax:
  line_comments: [";"]
  block_comments: [["#|", "|#"]]
  nested_comments: true
  ignores_case: true
  package_mark: "::"
  string: |-
    "(?s:[^"\\]|\\.)*"?|#\\(?s:.)[A-Za-z]*
  number: '[0-9]+(?:/[0-9]+)?'
  word: "\\|[^|]*\\||[^\\s()'`,;\"#]+"
  operator: ",@"
  keywords: []

declarations:
  parenthesised: true
  starts: ["("]
  defines: [defun, defund, defn, defnd, defun$, defun-inline, defund-inline, defun-notinline,
            defun-no-test, define, definec, definecd, defunc, defuncd, defmacro, defabbrev, defconst]
  wrappers: [progn, encapsulate, local, mutual-recursion, skip-proofs, test-then-skip-proofs,
             with-output, with-prover-step-limit, with-prover-time-limit, with-time-limit]
  blocks:
    "(": {close: ")"}
  placeholders:
    value: " (grader--lost {name}) "

linking:
  one_scope: true
  includes: ['(?i)\((?:include-book|ld)\s+"([^"\n]+)"(?:\s+:(?:uncertified-okp|ttags|load-compiled-file)\s+[^\s()]+)*\s*\)']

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
