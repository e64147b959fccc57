format: 1
title: F#
extensions: [fs, fsx]
# A script may have a module header or none.
source: student.fsx
int_bits: 32
stack_overflow: [StackOverflowException]
out_of_memory: [OutOfMemoryException]
overflow: [OverflowException]
# Both runtimes compile a function when it is first called.
extra_time: 500ms
# Marks must not depend on chance.
rewrites:
  - {tokens: [Random, (, )], into: "Random(Grader__.nextSeed ())"}

toolchains:
  - name: dotnet
    programs: [dotnet]
    # This fails where there is a runtime but no SDK.
    version: [dotnet, --version]
    files:
      wire.fs: wire.fs.j2
      driver.fsx: driver.fsx.j2
      fsi.sh: fsi.sh
    run: [sh, fsi.sh]
    start_time: 30s
    # Diagnostics need a socket, and W^X a memory file: the sandbox gives neither.
    env:
      DOTNET_EnableDiagnostics: "0"
      COMPlus_EnableDiagnostics: "0"
      DOTNET_EnableWriteXorExecute: "0"
      DOTNET_SYSTEM_GLOBALIZATION_INVARIANT: "1"
      DOTNET_gcServer: "0"
      DOTNET_gcConcurrent: "0"
      DOTNET_GCgen0size: "1000000"
    error: '(?m)(?<file>[a-z]+\.fsx|files/\S+\.fs)\((?<line>[0-9]+),[0-9]+\): (?<message>error .*(?:\n.+)*)'
    syntax_error: &syntax_error 'Unexpected|Incomplete|Unmatched|unfinished|End of file'
    unbound: is not defined
    type_of: &type_of "(?:expression has type|but here has type|but given a)\\s+'(.*)'"
    replay: &replay
      command: "dotnet fsi --{{ 'load' if header else 'use' }}:{{ file }}"
      input: "{% for module in modules %}open {{ module }};; {% endfor %}{{ earlier }}{{ call }};;"
      earlier: "{{ call }};;"

  - name: fable
    stands_in: true
    programs: [fable, node]
    version: [fable, --version]
    # The compiler's dependencies are named too, so that every machine gets the same ones.
    packages:
      npm: ["@fable-org/fable-compiler-js@4.6.0", "@fable-org/fable-standalone@4.0.0-beta.7",
            "@fable-org/fable-metadata@2.2.0", "dirname-filename-esm@1.1.2"]
    files:
      wire.fs: wire.fs.j2
      driver.fsx: driver.fsx.j2
      program.fsproj: program.fsproj
      fable.sh: fable.sh
    build:
      - [sh, fable.sh]
    # Fable needs a global `crypto`, which Debian 12's Node.js 18 lacks.
    env:
      NODE_OPTIONS: "--import=data:text/javascript,import{webcrypto}from'node:crypto';globalThis.crypto||=webcrypto"
    run: [node, --stack-size=6000, --max-semi-space-size=16, out/program.js]
    error: '(?m)(?<file>[a-z]+\.fsx|files/\S+\.fs) \((?<line>[0-9]+),[0-9]+\): (?<message>Error (?s:.*?))\n(?:/|ERROR: )'
    syntax_error: *syntax_error
    unbound: is not defined
    type_of: *type_of
    replay: *replay

syntax:
  # These directives stay in the file, and belong to no declaration.
  line_comments: ["//", "#if", "#else", "#endif", "#light", "#nowarn"]
  block_comments: [["(*", "*)"]]
  nested_comments: true
  strings_in_comments: true
  not_comments: ["(*)"]
  string: |-
    \$*"""(?s:.*?)(?:"""|$)|(?:\$?@|@\$)"(?:[^"]|"")*"?|\$?"(?s:[^"\\]|\\.)*"?|'(?:[^'\\]|\\[^0-9uxU]|\\[0-9uxU][0-9a-fA-F]+)'
  number: '[0-9][0-9A-Za-z_]*(?:\.[0-9][0-9A-Za-z_]*)?'
  word: "``[^`\\n]+``|[\\pL_][\\pL0-9_']*"
  operator: '\[<[^\n]*?>\]|;;|[-!$%&*+/:<=>?@^|~][-!$%&*+./:<=>?@^|~]*'
  built_in: [Array, List, Map, Option, Result, Seq, Set, String, abs, compare, failwith, float, fst,
             id, ignore, int, max, min, not, pown, printf, printfn, raise, ref, snd, sprintf, sqrt,
             string]
  keywords: [abstract, and, as, assert, base, begin, class, default, delegate, do, done, downcast,
             downto, elif, else, end, exception, extern, "false", finally, for, fun, function, global,
             if, in, inherit, inline, interface, internal, lazy, let, match, member, module, mutable,
             namespace, new, "null", of, open, or, override, private, public, rec, return, static,
             struct, then, to, "true", try, type, upcast, use, val, when, while, with, yield]
  declares_module: [module]
  declares_value: [let, rec, exception]
  declares_type: [type]
  imports: [open]
  raises: [raise]
  handles: [try]
  bodies: declarations
  declares_recursive: [rec, and]

declarations:
  layout:
    continues: [then, elif, else, with, finally, done, end, in]
    attribute: "[<"
    modules: [module, namespace]
  starts: [type, exception, module, namespace, open]
  directive: "#"
  defines: [let]
  modifiers: [rec, inline, mutable, private, internal, public]
  joins: and
  blocks:
    "(": {close: ")"}
    "[": {close: "]"}
    "{": {close: "}"}
  # A module may not define a name twice, so each placeholder has a module of its own.
  placeholders:
    value: "[<AutoOpen>]\nmodule Lost{number}__ = let ( {name} ) = ()\n"

usage:
  loops: [for, while]
  mutation: [ref, ":=", "<-", mutable, ResizeArray, Dictionary, Array.set]

linking:
  file_modules: true
  extension: fs
  imports: ['#load +@?"([^"\n]+)"']
  package: '(?m)^(?:\[<.*>\] *)?(?:namespace|module) +([A-Za-z0-9_. ]+?) *(?://.*)?\r?$'
  header: "module {module}\n"
  opens_provided: ['(?m)^module +[A-Za-z0-9_. ]+\r?$', "[<AutoOpen>]\n$0"]
  offers: ['(?m)^(?:\[<.*>\] *)?(?:module|type) +(?:(?:rec|public|internal|private) +)*(?:[A-Za-z0-9_]+\.)*([A-Z][A-Za-z0-9_]*)']
  wants: ['(?-u:\b)([A-Z][A-Za-z0-9_]*)']

notation:
  types:
    int: int
    bool: bool
    string: string
    list: "{} list"
    option: "{} option"
    pair: ["({})", " * "]
    tuple: ["({})", " * "]
    float: float
    char: char
    unit: unit
    array: "{} array"
    immutable_list: "{} list"
    set: "Set<{}>"
    map: "Map<{}>"
    function: ["({} -> {returns})", " -> "]
    datatype: "{name}<{}>"
    datatype_of_0: "{name}"
  signature: ["{} -> {returns}", " -> "]
  call: ["{name} {}", " "]
  list: ["[{}]", "; "]
  pair: "({})"
  some: "(Some {})"
  none: None
  booleans: ["false", "true"]
  negative: "(-{})"
  literals:
    unit: "()"
    char: "'{}'"
    infinity: infinity
    nan: nan
    array: ["[|{}|]", "; "]
    set: ["(set [{}])", "; "]
    map: ["(Map [{}])", "; "]
    entry: "({})"
    constructor: "({name} ({}))"
    constructor_of_0: "{name}"
    constructor_of_1: "({name} {})"
    record: ["{{}}", "; "]
    field: "{name} = {}"
    function: "(fun {parameters} -> {})"
    parameters: ["{}", " "]
    tuple_pattern: "({})"
  operations:
    concatenate: "{0} + {1}"
    string_length: String.length {0}
    list_length: List.length {0}

counting:
  - name: rebind
  # Opening `Checked` or `Operators` hides the rebound `*`, but not an operator of another name.
  - name: rewrite
    types: [int, int64, uint32, uint64, bigint, float, double, byte, bool, string, char, unit, list,
            option, array, seq, ref]
    rewrites:
      - {tokens: [Checked, ".", "(*)"], into: "( *! )"}
      - {tokens: [Operators, ".", "(*)"], into: "( *! )"}
      - {tokens: ["(*)"], into: "( *! )"}
      - {tokens: ["*"], into: "*!"}
