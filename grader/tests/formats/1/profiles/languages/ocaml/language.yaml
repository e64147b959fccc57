format: 1
title: OCaml
extensions: [ml]
source: student.ml
int_bits: 63
natural_bindings: 3
stack_overflow: [Stack_overflow]
out_of_memory: [Out_of_memory]

toolchains:
  - name: ocamlopt
    programs: [ocamlopt]
    version: [ocamlopt, -version]
    packages:
      apt: [ocaml-nox, gcc, libc6-dev]
      dnf: [ocaml]
      pacman: [ocaml]
      brew: [ocaml]
    files:
      program.ml: program.ml.j2
      # With an empty interface, a top-level `ref []` compiles, as it does in the toplevel.
      program.mli: program.mli.j2
    build:
      - [ocamlopt, -w, -a, -alert, -all, -color, never, -error-style, short, -I, +str, -I, +unix,
         "{{ 'str.cmxa' if 'Str' in words else '' }}", "{{ 'unix.cmxa' if 'Unix' in words else '' }}",
         program.mli, program.ml, -o, program]
    run: [./program]
    error: '(?m)^File "(?<file>[^"]+)", lines? (?<line>[0-9]+).*\n(?<message>Error.*(?:\n .*)*)'
    syntax_error: Syntax error|not terminated|unterminated|Invalid literal|Illegal
    unbound: Unbound
    type_of: 'has type\s+"?((?s:.*?))"?\s+but'
    replay:
      command: "ocaml {{ '-I +str str.cma ' if 'Str' in words else '' }}-init {{ file }}"
      input: "{{ '#print_length 99999;; ' if long else '' }}{{ call }};;"

syntax:
  block_comments: [["(*", "*)"]]
  nested_comments: true
  strings_in_comments: true
  string: |-
    "(?s:[^"\\]|\\.)*"?|'(?:[^'\\]|\\[^0-9xo]|\\[0-9xo][0-9a-fA-F]+)'|\{[a-z_]*\|(?s:.*?)(?:\|[a-z_]*\}|$)
  number: '[0-9][0-9A-Za-z_]*(?:\.[0-9_]*(?:[eE][-+]?[0-9]+)?)?'
  word: "[A-Za-z_][A-Za-z0-9_']*"
  operator: ';;|[-!$%&*+/:<=>?@^|~][-!$%&*+./:<=>?@^|~]*'
  keywords: [and, as, asr, assert, begin, class, constraint, do, done, downto, else, end, exception,
             external, "false", for, fun, function, functor, if, in, include, inherit, initializer,
             land, lazy, let, lor, lsl, lsr, lxor, match, method, mod, module, mutable, new, nonrec,
             object, of, open, or, private, rec, sig, struct, then, to, "true", try, type, val,
             virtual, when, while, with]
  declares_module: [module]
  declares_value: [exception, "`"]
  declares_type: [type]
  imports: [open, include]
  raises: [raise, raise_notrace]
  handles: [try, exception]
  bodies: declarations
  declares_recursive: [rec, and]

declarations:
  starts_after_value: [let, type, exception, module, open, include, external, class]
  ends_value: ["true", "false"]
  continues: ["|", with]
  starts_value: [assert, begin, for, if, match, try, while]
  terminator: ";;"
  sequence: ";"
  directive: "#"
  defines: [let]
  modifiers: [rec]
  joins: and
  ends_nested: in
  blocks:
    "(": {close: ")"}
    "[": {close: "]"}
    "{": {close: "}"}
    begin: {close: end}
    do: {close: done}
    object: {close: end}
    sig: {close: end, specifies: val}
    struct: {close: end, declarations: true}

notation:
  types:
    int: int
    bool: bool
    string: string
    natural: int or int64 or string
    list: "{} list"
    option: "{} option"
    pair: ["({})", " * "]
  signature: ["{} -> {returns}", " -> "]
  call: ["{name} {}", " "]
  list: ["[{}]", "; "]
  pair: "({})"
  some: "(Some {})"
  none: None
  booleans: ["false", "true"]
  negative: "(-{})"
  escapes: decimal

counting:
  - name: rebind
    operands: digits
  - name: recursion
    operands: bits
    counts: recursive calls
    probes: {branches: ["|", else], call: "(Grader__.tick {})"}
  - name: steps
    operands: bits
    counts: steps
    probes: {call: "(Grader__.tick {})", loops: [do], turn: "Grader__.tick ();"}
