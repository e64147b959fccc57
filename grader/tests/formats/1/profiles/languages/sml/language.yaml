format: 1
title: Standard ML
extensions: [sml]
source: student.sml
int_bits: 31
overflow: [Overflow]
natural_bindings: 3
# Redirecting the compiler's output would hide its errors from the grader.
rewrites:
  - {tokens: [Control, ., Print, ., out], into: (ref (!Control.Print.out))}

toolchains:
  - name: smlnj
    programs: [sml]
    version: [sml, "@SMLversion"]
    packages:
      apt: [smlnj, libsmlnj-smlnj]
      pacman: [smlnj]
      brew: [smlnj]
    files:
      wire.sml: wire.sml.j2
      system.sml: smlnj.sml.j2
      driver.sml: driver.sml.j2
    # A fixed nursery keeps times alike on every processor, and spares the script a search.
    build:
      - [sml, "@SMLalloc=1024k", wire.sml, system.sml, student.sml, driver.sml]
    build_loads: true
    run: [sml, "@SMLalloc=1024k", "@SMLload=program"]
    error: '(?m)(?<file>[a-z]+\.sml):(?<line>[0-9]+)[-.0-9]* (?<message>Error: .*(?:\n .*)*)'
    syntax_error: syntax error|unclosed
    unbound: unbound
    type_of: '(?m)^val {name} = (?:fn|-|[^:\n]*)\s+: (.*(?:\n .*)*)'
    replay:
      command: "sml {{ file }}"
      input: >-
        {{ 'Control.Print.printLength := 99999; Control.Print.stringDepth := 99999; ' if long else '' }}{{ call }};

  - name: polyml
    programs: [poly]
    version: [poly, -v]
    packages:
      apt: [polyml]
      dnf: [polyml]
      pacman: [polyml]
      brew: [polyml]
    files:
      wire.sml: wire.sml.j2
      system.sml: polyml.sml.j2
      driver.sml: driver.sml.j2
    build:
      - [poly, --gcthreads, "1", --use, wire.sml, --use, system.sml, --use, student.sml, --use, driver.sml]
    build_loads: true
    run: [poly, --gcthreads, "1", -q, --eval, 'PolyML.SaveState.loadState "program.state"',
          --eval, "Grader__.serve ()"]
    error: '(?m)(?<file>[a-z]+\.sml):(?<line>[0-9]+): (?<message>error:.*(?:\n(?: |Found near).*)*)'
    syntax_error: expected but|end of file
    unbound: has not been declared
    type_of: '(?m)^val {name} = (?:fn|[^:\n]*):\s+(.*(?:\n .*)*)'
    replay:
      command: "poly --use {{ file }}"
      input: "{{ 'PolyML.print_depth 99999; ' if long else '' }}{{ call }};"

syntax:
  block_comments: [["(*", "*)"]]
  nested_comments: true
  string: '#?"(?:[^"\\\n]|\\[ \t\n]+\\|\\.)*"?'
  number: '0w?x[0-9a-fA-F]+|0w[0-9]+|[0-9]+(?:\.[0-9]+)?(?:[eE]~?[0-9]+)?'
  word: "[A-Za-z'_][A-Za-z0-9_']*"
  operator: '[-!%&$#+/:<=>?@\\~`^|*]+'
  keywords: [abstype, and, andalso, as, case, datatype, div, do, else, end, eqtype, exception, fn,
             fun, functor, handle, if, in, include, infix, infixr, let, local, mod, nonfix, of, op,
             open, orelse, raise, rec, sharing, sig, signature, struct, structure, then, type, val,
             where, while, with, withtype]
  declares_module: [structure, functor, signature]
  declares_value: [val, fun, rec, exception]
  declares_type: [type, datatype, withtype]
  imports: [open]
  raises: [raise]
  handles: [handle]
  bodies: declarations
  declares_recursive: [fun, rec, and]

declarations:
  starts: [abstype, exception, fun, functor, infix, infixr, local, nonfix, open, signature,
           structure, val]
  starts_after_value: [datatype, type]
  continues: ["|", handle]
  starts_value: [case, if, let, while]
  terminator: ";"
  defines: [fun, val]
  modifiers: [rec, op, "'a"]
  infixes: [infix, infixr]
  joins: and
  blocks:
    "(": {close: ")"}
    "[": {close: "]"}
    "{": {close: "}"}
    let: {close: end}
    sig: {close: end, specifies: val}
    abstype: {close: end}
    local: {close: end, declarations: true, divider: in}
    struct: {close: end, declarations: true}

notation:
  types:
    int: int
    bool: bool
    string: string
    natural: int or IntInf.int or string
    list: "{} list"
    option: "{} option"
    pair: ["({})", " * "]
  signature: ["{} -> {returns}", " -> "]
  call: ["{name} {}", " "]
  list: "[{}]"
  pair: "({})"
  some: "(SOME {})"
  none: NONE
  booleans: ["false", "true"]
  negative: "~{}"
  escapes: decimal

counting:
  # Rebinding `*` sees the operands, but serves only ints.
  - name: rebind
    operands: digits
  # Passing the right operand through a polymorphic counter keeps `*` on reals and words.
  - name: rewrite
    operands: digits
    types: [int, real, word, bool, string, char, unit, exn, order, list, option, array, vector, ref,
            substring]
    rewrites:
      - {tokens: [".", "*"], into: ".*"}
      - {tokens: [op, "*"], into: "(fn (a__, b__) => a__ * Grader__.tick b__)"}
      - {tokens: ["*"], into: "* Grader__.tick "}
  - name: recursion
    operands: bits
    counts: recursive calls
    probes: {branches: ["|", else], call: "(Grader__.tick {})"}
  - name: steps
    operands: bits
    counts: steps
    probes: {call: "(Grader__.tick {})"}
