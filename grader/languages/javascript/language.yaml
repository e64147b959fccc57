format: 1
title: JavaScript
extensions: [js, mjs, cjs]
source: student.js
int_bits: 54
loads_definitions_only: true
stand_in: stand-in.js.j2
stack_overflow: [StackOverflow, Maximum call stack size]
out_of_memory: [OutOfMemory]
causes:
  - ['^ReferenceError', "it uses a name that is not defined; check the spelling"]
  - ['of (?:undefined|null)', "it uses undefined or null as a value, such as an item past the end"]

toolchains:
  - name: node
    programs: [node]
    version: [node, --version]
    locate: [node, -p, process.execPath]
    libraries: [node, -p, "require('module').globalPaths.join(require('os').EOL)"]
    packages:
      apt: [nodejs]
      dnf: [nodejs]
      pacman: [nodejs]
      brew: [node]
    env: {NODE_PATH: .}
    files:
      grader_driver.js: driver.js.j2
      grader_codec.js: codec.js.j2
      grader_loader.js: loader.js.j2
      grader_modules.js: modules.js.j2
    # Left alone, the heap's size would depend on the machine's memory.
    run: [node, --stack-size=4000, --max-old-space-size=4096, --max-semi-space-size=8,
          --v8-pool-size=1, --random-seed=1, --no-warnings, grader_driver.js]
    error: '(?m)^(?<file>student\.js|files/\S+\.js):(?<line>[0-9]+): (?<message>.*)'
    # The REPL goes on after a statement that fails, once the lines that would read it are gone.
    replay:
      command: >-
        {% set reads = words | select("in", ["import", "export", "stdin", "readFileSync", "prompt"]) | list
        %}{% set made %}{{ earlier }}{% for scope in function.place.scopes %}{{ scope.name if "static" in function.place.modifiers
        else "new " ~ scope.name ~ "()" }}.{% endfor %}{{
        function.place.name ~ "(" ~ args | join(", ") ~ ")" if args else call }}{% endset
        %}{% if reads or is_altered or runs_code %}{ {{ shown }} | sed -E 's/^export (default |[{].*)?//; /^import /d; s/process.(stdin|exit)|await |readFileSync/absent./'; echo; echo {{ made | shell }}; } | node -i | tail -n 2{%
        else %}node -p "$(cat {{ file }}; echo; echo {{ (";" ~ made) | shell }})"{% endif %}
      input: ""
      earlier: >-
        try { {% for scope in function.place.scopes %}{{ scope.name if "static" in function.place.modifiers
        else "new " ~ scope.name ~ "()" }}.{% endfor %}{{
        function.place.name ~ "(" ~ args | join(", ") ~ ")" if args else call }} } catch {};
    program:
      files: {package.json: package.json.j2}
      build: [[node, --check, student.js]]
      run: [node, --stack-size=4000, --max-old-space-size=4096, --max-semi-space-size=8,
            --v8-pool-size=1, --random-seed=1, --no-warnings, $flags, student.js]
      start_time: 250ms
      error: '(?m)(?<file>student\.js):(?<line>[0-9]+)\n(?:.*\n){2,3}(?<message>SyntaxError: .*)'
      replay: {run: "node {{ file }}"}
    crash:
      error: '(?m)^([\w.]*(?:Error|Exception)\b.*)(?s:.*)^Node\.js v'
      line: 'student\.js:([0-9]+)'

syntax:
  line_comments: ["//"]
  block_comments: [["/*", "*/"]]
  string: |-
    "(?:[^"\\\n]|\\(?s:.))*"?|'(?:[^'\\\n]|\\(?s:.))*'?|`(?s:[^`\\]|\\.)*`?
  number: '[0-9][0-9A-Za-z_.]*'
  word: '#?[\p{L}_$][\p{L}\p{N}_$]*'
  operator: '=>|[-+*/%&|^~<>=!?]'
  keywords: [await, break, case, catch, class, const, continue, default, delete, do, else, extends,
             "false", finally, for, function, if, import, in, instanceof, let, new, "null", return,
             static, super, switch, this, throw, "true", try, typeof, var, void, while, with, yield]
  declares_module: [class]
  declares_value: [function, const, let, var]
  imports: [require, import, from]
  raises: [throw, new]
  handles: [catch]
  bodies: braces

members:
  by: braces
  stub: '{ throw new SyntaxError("{name} does not compile"); }'

usage:
  loops: [for, while]
  mutation: [delete, push, pop, shift, unshift, splice, sort, reverse, fill]
  assignments: ['[-+*/%&|^]=|\+\+|--', '^ *\[?[\w.]+(?:\[.*\]|\.\w+) *=(?:[^=>]|$)']

linking:
  index: index
  imports: ['(?:require *\(|import *\(?|from)\s*["''`]((?:\.\.?)(?:/[^"''`\n]*)?)["''`]']

notation:
  types:
    int: number
    bool: boolean
    string: string
    natural: bigint | number | string
    list: "Array<{}>"
    option: "{} | null"
    pair: "[{}]"
    tuple: "[{}]"
    float: number
    char: string
    unit: undefined
    array: "Array<{}>"
    immutable_list: "Array<{}>"
    set: "Set<{}>"
    map: "Map<{}>"
    function: "({}) => {returns}"
    datatype: "{Name}"
    abstract: "{Name}"
  signature: "{name}({}): {returns}"
  call: "{name}({})"
  list: "[{}]"
  pair: "[{}]"
  some: "{}"
  none: "null"
  booleans: ["false", "true"]
  natural: "{}n"
  drops_unit: true
  literals:
    unit: undefined
    infinity: Infinity
    nan: NaN
    set: "new Set([{}])"
    map: "new Map([{}])"
    entry: "[{}]"
    constructor: "new {name}({})"
    record: "{{}}"
    field: "{name}: {}"
    function: "(({parameters}) => ({}))"
    parameters: "{}"
    part: "{}[{index}]"
    new: "new {name}({})"
    binding: "var {name} = {}"
  operations:
    if: "{0} ? {1} : {2}"
    equal: "{0} === {1}"
    is_multiple: "{0} % {1} === 0"
    concatenate: "{0} + {1}"
    length: "{0}.length"
    prepend: "[{0}, ...{1}]"

counting:
  - name: recursion
    counts: recursive calls
    probes: {branches: [return, else, case, ":"], entry: "graderTick();"}
  - name: steps
    counts: steps
    probes: {entry: "graderTick();", loops: [for, while], turn: "if (graderTick()) {} else"}
