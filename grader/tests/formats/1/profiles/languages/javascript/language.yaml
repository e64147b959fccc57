format: 1
title: JavaScript
extensions: [js, mjs, cjs]
source: student.js
int_bits: 54
loads_definitions_only: true
stack_overflow: [StackOverflow]
out_of_memory: [OutOfMemory]

toolchains:
  - name: node
    programs: [node]
    version: [node, --version]
    locate: [node, -p, process.execPath]
    packages:
      apt: [nodejs]
      dnf: [nodejs]
      pacman: [nodejs]
      brew: [node]
    files:
      grader_driver.js: driver.js.j2
      grader_loader.js: loader.js.j2
    # Left alone, the heap's size would depend on the machine's memory.
    run: [node, --stack-size=4000, --max-old-space-size=4096, --max-semi-space-size=8,
          --v8-pool-size=1, grader_driver.js]
    error: '(?m)^(?<file>student\.js):(?<line>[0-9]+): (?<message>.*)'
    # The REPL goes on after a statement that fails, once the lines that would read it are gone.
    replay:
      command: >-
        {% set reads = words | select("in", ["import", "export", "stdin", "readFileSync", "prompt"]) | list
        %}{% set made %}{% for scope in function.place.scopes %}{{ scope.name if "static" in function.place.modifiers
        else "new " ~ scope.name ~ "()" }}.{% endfor %}{{
        function.place.name ~ "(" ~ args | join(", ") ~ ")" if args else call }}{% endset
        %}{% if reads %}{ sed -E 's/^export (default |[{].*)?//; /^import /d; s/process.stdin|await |readFileSync/absent./' {{ file
        }}; echo; echo {{ made | shell }}; } | node -i | tail -n 2{%
        else %}node -p "$(cat {{ file }}; echo; echo {{ (";" ~ made) | shell }})"{% endif %}
      input: ""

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

notation:
  types:
    int: number
    bool: boolean
    string: string
    natural: bigint | number | string
    list: "Array<{}>"
    option: "{} | null"
    pair: "[{}]"
  signature: "{name}({}): {returns}"
  call: "{name}({})"
  list: "[{}]"
  pair: "[{}]"
  some: "{}"
  none: "null"
  booleans: ["false", "true"]
  natural: "{}n"

counting:
  - name: recursion
    counts: recursive calls
    probes: {branches: [return, else, case, ":"], entry: "graderTick();"}
  - name: steps
    counts: steps
    probes: {entry: "graderTick();", loops: [for, while], turn: "if (graderTick()) {} else"}
