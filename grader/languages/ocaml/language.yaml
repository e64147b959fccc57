format: 1
title: OCaml
extensions: [ml]
source: student.ml
int_bits: 63
natural_bindings: 3
stack_overflow: [Stack_overflow]
out_of_memory: [Out_of_memory]
takes_libraries: true
imports: [bindings.ml.j2, macros.j2, whole.ml.j2]
stand_in: stand-in.ml.j2
# Marks must not depend on chance.
rewrites:
  - {tokens: [self_init, (, )], into: init 1}
  - {tokens: [make_self_init, (, )], into: "make [|1|]"}
causes:
  - ['^Match_failure', "no pattern of a `match` fits this input"]
  - ['^Division_by_zero', "it divides by zero"]
  - ['^Failure\("(?:hd|tl)"', "it takes the head or the tail of an empty list"]
  - ['index out of bounds|^Failure\("nth', "an index lies past the end"]
  - ['^Not_found', "it looks up something that is not there"]

toolchains:
  - name: ocamlopt
    programs: [ocamlopt]
    version: [ocamlopt, -version]
    libraries: [ocamlopt, -where]
    packages:
      apt: [ocaml-nox, gcc, libc6-dev]
      dnf: [ocaml]
      pacman: [ocaml]
      brew: [ocaml]
    common:
      files: {grader__.ml: driver.ml.j2, grader_tables__.ml: tables.ml.j2, grader_runner__.ml: runner.ml.j2,
              common.sh: common.sh, interpret.sh: interpret.sh}
      build: [[sh, common.sh]]
    files:
      program.ml: program.ml.j2
      # With an empty interface, a top-level `ref []` compiles, as it does in the toplevel.
      program.mli: program.mli.j2
    build:
      # The compiler is quicker when it touches less memory and collects it less often.
      - [&env env, &collector "OCAMLRUNPARAM=s=64k,o=400", &find "{{ 'ocamlfind' if libraries else '' }}", ocamlopt,
         &package "{{ '-package' if libraries else '' }}", &names "{{ libraries | join(',') }}",
         &link "{{ '-linkpkg' if libraries else '' }}",
         -g, -w, -a, -alert, -all, -color, never, -error-style, short, -I, +str, -I, +unix, $flags,
         "{{ 'str.cmxa' if 'Str' in words else '' }}", "{{ 'unix.cmxa' if 'Unix' in words else '' }}",
         -args, .common/link.args, -I, .common, grader.cmxa, program.mli, program.ml, -o, program]
    run: [./program]
    listing: {run: [ocamlopt, -i, -w, -a, -alert, -all, -color, never, -error-style, short, -I, +str, -I, +unix, student.ml]}
    interpreter:
      run: [sh, .common/interpret.sh]
      # A handler could catch the interpreter's overflow, and these modules can tell the two apart.
      unless: '(?-u:\b)(?:try|exception _|exception [a-z]\w* *->|Stack_overflow|Sys|Obj|Gc|Unix|Printexc|Marshal|external)(?-u:\b)|[=!]='
      reload: bindings.ml.j2
    error: '(?m)^File "(?<file>[^"]+)", lines? (?<line>[0-9]+).*\n(?<message>Error.*(?:\n .*)*)'
    syntax_error: Syntax error|not terminated|unterminated|Invalid literal|Illegal
    unbound: Unbound
    type_of: 'has type\s+"?((?s:.*?))"?\s+but'
    replay:
      # The toplevel stops reading a file at its first error, so it gets what was graded.
      command: >-
        {% set plain = not (libraries or long or is_altered or helpers) %}{% if not plain %}{ {%
        if libraries %}echo '#use "topfind";; #require "{{ libraries | join(',') }}";;'; {% endif %}{%
        if long %}echo '#print_length 99999;;'; {% endif %}{% for one in helpers %}echo 'module {{ one.module }} = struct'; cat {{
        one.file }}; echo ' end {{ "open " ~ one.module if one.is_provided else "" }};;'; {% endfor %}{{ shown }}; } > grader-try.ml && {% endif
        %}ocaml {{ '-I +str str.cma ' if 'Str' in words else '' }}{{ '-I +unix unix.cma ' if 'Unix' in words else ''
        }}-init {{ file if plain else 'grader-try.ml' }}
      # The toplevel drops what follows the first `;;` of a line.
      input: "{{ earlier }}{{ call }};;"
      earlier: "{{ call ~ ' in' if binds else '(try ignore (' ~ call ~ ') with _ -> ());' }}"
    program:
      files: {whole.mli: program.mli.j2, whole.ml: whole.ml.j2}
      build:
        - [*env, *collector, *find, ocamlopt, *package, *names, *link,
           -g, -w, -a, -alert, -all, -color, never, -error-style, short, -I, +str, -I, +unix, $flags,
           "{{ 'str.cmxa' if 'Str' in words else '' }}", "{{ 'unix.cmxa' if 'Unix' in words else '' }}",
           whole.mli, whole.ml, -o, program]
      run: [env, OCAMLRUNPARAM=b, ./program]
      replay:
        run: "ocaml {{ '-I +str str.cma ' if 'Str' in words else '' }}{{ '-I +unix unix.cma ' if 'Unix' in words else '' }}{{ file }}"
    crash:
      error: '(?m)Fatal error: exception (.*)'
      line: 'in file "student\.ml"(?: \(inlined\))?, lines? ([0-9]+)'

syntax:
  block_comments: [["(*", "*)"]]
  nested_comments: true
  strings_in_comments: true
  string: |-
    "(?s:[^"\\]|\\.)*"?|'(?:[^'\\]|\\[^0-9xo]|\\[0-9xo][0-9a-fA-F]+)'|\{[a-z_]*\|(?s:.*?)(?:\|[a-z_]*\}|$)
  number: '[0-9][0-9A-Za-z_]*(?:\.[0-9_]*(?:[eE][-+]?[0-9]+)?)?'
  word: "[A-Za-z_][A-Za-z0-9_']*"
  operator: ';;|[-!$%&*+/:<=>?@^|~][-!$%&*+./:<=>?@^|~]*'
  built_in: [Array, Bool, Buffer, Bytes, Char, Complex, Either, Float, Format, Fun, Hashtbl, Int,
             Lazy, List, Map, Option, Printf, Queue, Random, Result, Scanf, Seq, Set, Stack, Str,
             String, Sys, abs, compare, decr, exit, exp, failwith, float, float_of_int,
             float_of_string, fst, ignore, incr, input_line, int_of_char, int_of_float,
             int_of_string, invalid_arg, log, max, min, not, pred, print_endline, print_int,
             print_string, raise, read_int, read_line, ref, snd, sqrt, string_of_float,
             string_of_int, succ, truncate]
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
  directives: [camlp4o, camlp4r, cd, directory, help, install_printer, labels, list, load, load_rec,
               mod_use, ppx, predicates, principal, print_depth, print_length, quit, rectypes,
               remove_directory, remove_printer, require, show, show_class, show_class_type,
               show_exception, show_module, show_module_type, show_type, show_val, thread, trace,
               typeof, untrace, untrace_all, use, use_output, utop_help, warn_error, warnings]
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
  placeholders:
    value: " ;; let ( {name} ) = () ;; "
    module: " ;; module {name} = struct end ;; "
  alias: " ;; let ( {name} ) = ( {value} ) ;; "

starter:
  known_types: "type ('a, 'b) result = Ok of 'a | Error of 'b"
  same_as: {Hashtbl.t: map, String.t: string, Int.t: int, List.t: list}
  function: "let rec {name} {} : {returns} =\n  failwith \"not written yet\""
  value: "let {name} : {returns} = ()"
  parameter: "({name} : {})"
  labelled: "~({name} : {})"
  abstract_type: "type {} = unit"
  module: "module {name} = struct\n{}\nend"

usage:
  loops: [for, while]
  mutation: [ref, ":=", "<-", incr, decr, Array.set, Array.fill, Array.blit, Array.sort, Bytes.set, Buffer,
             Hashtbl, Queue, Stack]

linking:
  file_modules: true
  includes: ['(?m)^[ \t]*#[ \t]*use[ \t]*"([^"\n]+)"']
  binds: ['module +(?:rec +)?([A-Z][A-Za-z0-9_]*)[^=\n]*=\s*struct']
  wants:
    - '(?-u:\b)([A-Z][A-Za-z0-9_]*)\.'
    - '(?:open!?|include|module +[A-Za-z0-9_]+ *=|\(module)\s+([A-Z][A-Za-z0-9_]*)'
    - '(?:include|module +[A-Za-z0-9_]+ *=)\s+[A-Za-z0-9_.]+ *\( *([A-Z][A-Za-z0-9_]*)'

notation:
  types:
    int: int
    bool: bool
    string: string
    natural: int or int64 or string
    list: "{} list"
    option: "{} option"
    pair: ["({})", " * "]
    tuple: ["({})", " * "]
    float: float
    char: char
    unit: unit
    array: "{} array"
    immutable_list: "{} list"
    set: "{} set"
    map: "({}) map"
    function: ["({} -> {returns})", " -> "]
    abstract: "{name}"
    datatype: "({}) {name}"
    datatype_of_0: "{name}"
    datatype_of_1: "{} {name}"
  signature: ["{} -> {returns}", " -> "]
  call: ["{name} {}", " "]
  list: ["[{}]", "; "]
  pair: "({})"
  some: "(Some {})"
  none: None
  booleans: ["false", "true"]
  negative: "(-{})"
  escapes: decimal
  literals:
    unit: "()"
    char: "'{}'"
    infinity: infinity
    nan: nan
    array: ["[|{}|]", "; "]
    entry: "({})"
    constructor: "({name} ({}))"
    constructor_of_0: "{name}"
    constructor_of_1: "({name} {})"
    constructor_with_fields: ["({name} {{}})", "; "]
    record: ["{{}}", "; "]
    field: "{name} = {}"
    function: "(fun {parameters} -> {})"
    parameters: ["{}", " "]
    tuple_pattern: "({})"
    label: "{name}:{}"
    labelled: "~{name}:{}"
    binding: "let {name} = {}"
  operations:
    is_multiple: "{0} mod {1} = 0"
    float_add: "{0} +. {1}"
    float_subtract: "{0} -. {1}"
    float_multiply: "{0} *. {1}"
    string_length: String.length {0}
    list_length: List.length {0}

counting:
  - name: rebind
    operands: digits
  - name: recursion
    counts: recursive calls
    probes: {branches: ["|", else], call: "(Grader__.tick {})"}
  - name: steps
    counts: steps
    probes: {call: "(Grader__.tick {})", loops: [do], turn: "Grader__.tick ();"}
