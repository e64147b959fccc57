format: 1
title: Standard ML
extensions: [sml]
source: student.sml
int_bits: 31
overflow: [Overflow]
rounds_down: true
natural_bindings: 3
imports: [bindings.sml.j2, macros.j2]
stand_in: stand-in.sml.j2
# Redirecting the compiler's output would hide its errors from the grader.
rewrites:
  - {tokens: [Control, ., Print, ., out], into: (ref (!Control.Print.out))}
causes:
  - ['^(?:Match|nonexhaustive match)', "no pattern fits this input"]
  - ['^(?:Div|divide by zero)', "it divides by zero"]
  - ['^Empty', "it takes the head or the tail of an empty list"]
  - ['^(?:Subscript|subscript)', "an index lies past the end"]
  - ['^Option', "it takes `valOf` of NONE"]

toolchains:
  - name: smlnj
    programs: [sml]
    version: [sml, "@SMLversion"]
    # The toplevel has no way to be quiet, so the answer goes to stderr.
    int_bits:
      - sh
      - -c
      - echo 'TextIO.output (TextIO.stdErr, Int.toString (getOpt (Int.precision, 64)));' | sml > /dev/null
    packages:
      apt: [smlnj, libsmlnj-smlnj]
      pacman: [smlnj]
      brew: [smlnj]
    common:
      files: {wire.sml: wire.sml.j2, system.sml: smlnj.sml.j2}
      build: [[sml, wire.sml, system.sml]]
    files: &files {prelude.sml: prelude.sml.j2, driver.sml: driver.sml.j2}
    # A fixed nursery keeps times alike on every processor, and spares the script a search.
    build:
      - &sml [sh, .common/sml.sh, "@SMLalloc=1024k", "@SMLload=.common/compiler", prelude.sml, student.sml, driver.sml]
    build_loads: true
    run: [sh, .common/sml.sh, "@SMLalloc=1024k", "@SMLload=program"]
    listing: {run: [sml, -Cprint.depth=100, -Cprint.length=1000, -Cprint.signatures=10, -Cprint.linewidth=100, student.sml]}
    interpreter:
      run: *sml
      is_native: true
      reload: reload.sml.j2
    error: '(?m)(?<file>(?:files/\S*?)?[a-z]*\.sml):(?<line>[0-9]+)[-.0-9]* (?<message>Error: .*(?:\n .*)*)'
    syntax_error: syntax error|unclosed
    unbound: unbound
    type_of: '(?m)^val {name} = (?:fn|-|[^:\n]*)\s+: (.*(?:\n .*)*)'
    replay:
      command: >-
        {{ shown ~ ' > grader-try.sml && ' if is_altered else '' }}sml {% for one in helpers %}{{ one.file }} {% endfor
        %}{{ 'grader-try.sml' if is_altered else file }}
      input: >-
        {{ 'Control.Print.printLength := 99999; Control.Print.printDepth := 999; Control.Print.stringDepth := 99999; ' if long else '' }}{{
        'let ' ~ earlier ~ 'in ' ~ call ~ ' end' if earlier else call }};
      # At the top level, a value of a polymorphic type would be of no use to later calls.
      earlier: &earlier "{{ call if binds else 'val () = ignore (' ~ call ~ ') handle _ => ()' }}"
    program:
      files: {start.sml: start.sml.j2, system.sml: start-smlnj.sml.j2, start.sh: start.sh, main.sml: main.sml.j2}
      run: [sh, start.sh, sml, "@SMLalloc=1024k", system.sml, start.sml, "--"]
      start_time: 2s
      compiles_as_it_runs: true
      replay: {run: "sml {{ file }}"}
    crash: &crash
      error: '(?m)^uncaught exception (.*)|^(student\.sml:.* [Ee]rror: .*)'
      line: '(?m)^  raised at: student\.sml:([0-9]+)'

  - name: polyml
    programs: [poly]
    version: [poly, -v]
    int_bits: [poly, -q, --eval, 'print (Int.toString (getOpt (Int.precision, 64)) ^ "\n")']
    packages:
      apt: [polyml]
      dnf: [polyml]
      pacman: [polyml]
      brew: [polyml]
    common:
      files: {wire.sml: wire.sml.j2, system.sml: polyml.sml.j2}
      build: [[poly, --use, wire.sml, --use, system.sml]]
    files: *files
    build:
      - &poly [poly, --gcthreads, "1", --eval, 'PolyML.SaveState.loadState ".common/compiler.state"',
               --use, prelude.sml, --use, student.sml, --use, driver.sml]
    build_loads: true
    run: [poly, --gcthreads, "1", -q, --eval, 'PolyML.SaveState.loadState "program.state"',
          --eval, "Grader__.serve ()"]
    listing: {run: [poly, --eval, PolyML.print_depth 1000, --use, student.sml]}
    interpreter:
      run: *poly
      is_native: true
      reload: reload.sml.j2
    error: '(?m)(?<file>(?:files/\S*?)?[a-z]*\.sml):(?<line>[0-9]+): (?<message>error:.*(?:\n(?: |Found near).*)*)'
    syntax_error: expected but|end of file
    unbound: has not been declared
    type_of: '(?m)^val {name} = (?:fn|[^:\n]*):\s+(.*(?:\n .*)*)'
    replay:
      command: >-
        {{ shown ~ ' > grader-try.sml && ' if is_altered else '' }}poly {% for one in helpers %}--use {{ one.file }} {% endfor
        %}--use {{ 'grader-try.sml' if is_altered else file }}
      input: "{{ 'PolyML.print_depth 99999; ' if long else '' }}{{ 'let ' ~ earlier ~ 'in ' ~ call ~ ' end' if earlier else call }};"
      earlier: *earlier
    program:
      files: {start.sml: start.sml.j2, system.sml: start-polyml.sml.j2, start.sh: start.sh, main.sml: main.sml.j2}
      run: [sh, start.sh, poly, --gcthreads, "1", -q, --use, system.sml, --use, start.sml, "--"]
      start_time: 1s
      compiles_as_it_runs: true
      replay: {run: "poly --script {{ file }}"}
    crash: *crash

syntax:
  block_comments: [["(*", "*)"]]
  nested_comments: true
  string: '#?"(?:[^"\\\n]|\\[ \t\n]+\\|\\.)*"?'
  number: '0w?x[0-9a-fA-F]+|0w[0-9]+|[0-9]+(?:\.[0-9]+)?(?:[eE]~?[0-9]+)?'
  word: "[A-Za-z'_][A-Za-z0-9_']*"
  operator: '[-!%&$#+/:<=>?@\\~`^|*]+'
  built_in: [Array, Bool, Char, Int, List, ListPair, Math, Option, Real, String, TextIO, Vector,
             NONE, SOME, Fail, Empty, Div, LESS, EQUAL, GREATER, abs, app, before, bool, ceil, char,
             chr, concat, explode, floor, foldl, foldr, getOpt, hd, ignore, implode, int, isSome,
             length, list, map, nil, not, "null", o, option, ord, print, real, ref, rev, round,
             size, str, string, substring, tl, trunc, valOf, vector]
  keywords: [abstype, and, andalso, as, case, datatype, div, do, else, end, eqtype, exception, fn,
             fun, functor, handle, if, in, include, infix, infixr, let, local, mod, nonfix, of, op,
             open, orelse, raise, rec, sharing, sig, signature, struct, structure, then, type, val,
             where, while, with, withtype]
  declares_module: [structure, functor, signature]
  declares_value: [val, fun, rec, exception]
  declares_type: [type, datatype, withtype]
  imports: [open, include]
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
  placeholders:
    value: " val op {name} = () "
    module: " structure {name} = struct end "
  alias: " ; val op {name} = op {value} ; "

starter:
  known_types: datatype order = LESS | EQUAL | GREATER
  same_as: {real: float}
  function: "fun {name} {} : {returns} =\n  raise Fail \"not written yet\""
  value: "val {name} : {returns} = ()"
  parameter: "({name} : {})"
  abstract_type: "type {} = unit"
  module: "structure {name} = struct\n{}\nend"

usage:
  loops: [while]
  mutation: [ref, ":=", Array.update, Array.modify, Array2.update, CharArray.update]
  same_as: {app: List.app, foldl: List.foldl, foldr: List.foldr, hd: List.hd, length: List.length,
            map: List.map, "null": List.null, rev: List.rev, tl: List.tl, concat: String.concat,
            explode: String.explode, implode: String.implode, size: String.size,
            substring: String.substring, getOpt: Option.getOpt, isSome: Option.isSome, valOf: Option.valOf}

linking:
  one_scope: true
  includes: ['(?m)(?:^|;)[ \t]*(?:val +(?:_|it|\(\)) *= *)?use *(?:\( *"([^"\n]+)" *\)|"([^"\n]+)")']
  offers:
    - '(?m)(?:^(?:fun|and|exception|infixr?(?: [0-9])?)|structure|signature|functor) +([A-Za-z][A-Za-z0-9_'']*)'
    - '(?m)^(?:val +(?:rec +)?|(?:data)?type +(?:\(.*?\) *|''[a-z]+ +)?)([A-Za-z][A-Za-z0-9_'']{2,})'
    - '(?m)(?:^datatype [^=]*=\s*|\| *)([A-Z][A-Za-z0-9_'']*)(?: +of | *\r?$)'

notation:
  types:
    int: int
    bool: bool
    string: string
    natural: int or IntInf.int or string
    list: "{} list"
    option: "{} option"
    pair: ["({})", " * "]
    tuple: ["({})", " * "]
    float: real
    char: char
    unit: unit
    array: "{} array"
    immutable_list: "{} list"
    set: "{} list"
    map: ["({}) list", " * "]
    function: ["({} -> {returns})", " -> "]
    abstract: "{name}"
    datatype: "({}) {name}"
    datatype_of_0: "{name}"
    datatype_of_1: "{} {name}"
  signature: ["{} -> {returns}", " -> "]
  call: ["{name} {}", " "]
  list: "[{}]"
  pair: "({})"
  some: "(SOME {})"
  none: NONE
  booleans: ["false", "true"]
  negative: "~{}"
  escapes: decimal
  literals:
    unit: "()"
    char: '#"{}"'
    infinity: Real.posInf
    nan: (0.0 / 0.0)
    negative_power: "e~{}"
    array: "(Array.fromList [{}])"
    entry: "({})"
    constructor: "({name} ({}))"
    constructor_of_0: "{name}"
    constructor_of_1: "({name} {})"
    constructor_with_fields: "({name} {{}})"
    record: "{{}}"
    field: "{name} = {}"
    function: "(fn {parameters} => {})"
    parameters: ["{}", " => fn "]
    tuple_pattern: "({})"
    binding: "val {name} = {}"
  operations:
    is_multiple: "{0} mod {1} = 0"
    string_length: size {0}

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
    counts: recursive calls
    probes: {branches: ["|", else], call: "(Grader__.tick {})"}
  - name: steps
    counts: steps
    probes: {call: "(Grader__.tick {})"}
