format: 1
title: Haskell
extensions: [hs]
source: student.hs
stack_overflow: [stack overflow]
out_of_memory: [heap overflow]
rounds_down: true

toolchains:
  - name: ghc
    programs: [ghc]
    version: [ghc, --numeric-version]
    packages:
      apt: [ghc]
      dnf: [ghc]
      pacman: [ghc]
      brew: [ghc]
    error: '(?m)^(?<file>student\.hs|Driver\.hs):\(?(?<line>[0-9]+)[-0-9:,()]*: (?<message>error:.*(?:\n +\S.*)*)'
    # Linking with the shared libraries takes a third of the time.
    files: {Submission.hs: Submission.hs.j2, Driver.hs: Driver.hs.j2}
    build:
      - [ghc, -v0, -dynamic, -package-env, "-", -fno-diagnostics-show-caret, -fdiagnostics-color=never,
         -with-rtsopts=-K256m, $flags, -w, Driver.hs, -o, program]
    run: [./program]
    unbound: '(?i)not in scope'
    replay:
      command: "{{ shown ~ ' > GraderTry.hs && ghci GraderTry.hs' if is_altered else 'ghci ' ~ file }}"
      input: "{{ call }}"
    program:
      build:
        - [ghc, -v0, -dynamic, -package-env, "-", -fno-diagnostics-show-caret, -fdiagnostics-color=never, -rtsopts=ignoreAll, -with-rtsopts=-K256m,
           -main-is, "{{ code | captures('(?m)^module\\\\s+([\\\\w.]+)') | first | default('Main') }}.main", $flags, student.hs, -o, program]
      run: [./program]
      start_time: 100ms
      least: "main :: IO ()\nmain = return ()\n"
      replay: {run: "runghc {{ file }}"}
    crash:
      error: '(?m)^program: (?:student\.hs:\S+ )?(.*)'
      line: 'student\.hs:\(?([0-9]+)'

syntax:
  line_comments: ["--"]
  block_comments: [["{-", "-}"]]
  nested_comments: true
  not_comments: ["{-#", "-->", "--|>"]
  string: |-
    "(?:[^"\\\n]|\\\s+\\|\\.)*"?|'(?:[^'\\\n]|\\[^\n][^'\n ]*)'
  number: '[0-9][0-9A-Za-z_]*(?:\.[0-9]+(?:[eE][-+]?[0-9]+)?)?'
  word: "[\\pL_][\\pL0-9_']*"
  operator: '[-!#$%&*+/<=>?@\\^|~:]+'
  keywords: [case, class, data, deriving, do, else, if, import, in, infix, infixl, infixr, instance,
             let, module, newtype, of, qualified, then, type, where]
  declares_type: [data, newtype, type]
  imports: [import, qualified]
  raises: [throw, throwIO]
  handles: [catch, handle]

members:
  by: equations
  stub: '{name} = error "{name} does not compile"'
  library_in_scope: true

usage:
  mutation: [newIORef, newSTRef, unsafePerformIO]

notation:
  types:
    int: Int
    bool: Bool
    string: String
    float: Double
    char: Char
    unit: "()"
    list: "[{}]"
    array: "[{}]"
    immutable_list: "[{}]"
    set: "[{}]"
    map: "[({})]"
    option: "(Maybe {})"
    pair: "({})"
    tuple: "({})"
    function: ["({} -> {returns})", " -> "]
    datatype: ["({Name} {})", " "]
    datatype_of_0: "{Name}"
  signature: ["{} -> {returns}", " -> "]
  call: ["{name} {}", " "]
  list: "[{}]"
  pair: "({})"
  some: "(Just {})"
  none: Nothing
  booleans: ["False", "True"]
  negative: "(-{})"
  literals:
    unit: "()"
    char: "'{}'"
    infinity: (1 / 0)
    nan: (0 / 0)
    entry: "({})"
    constructor: ["({name} {})", " "]
    constructor_of_0: "{name}"
    constructor_with_fields: "({name} {{}})"
    record: "({Name} {{}})"
    field: "{name} = {}"
    function: '(\{parameters} -> {})'
    parameters: ["{}", " "]
    tuple_pattern: "({})"
  operations:
    equal: "{0} == {1}"
    is_multiple: "{0} `mod` {1} == 0"
    concatenate: "{0} ++ {1}"
    prepend: "{0} : {1}"
