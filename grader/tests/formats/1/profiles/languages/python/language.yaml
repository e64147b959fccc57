format: 1
title: Python
extensions: [py]
source: student.py
loads_definitions_only: true
stack_overflow: [RecursionError]
out_of_memory: [MemoryError]

toolchains:
  - name: cpython
    programs: [python3]
    version: [python3, --version]
    locate: [python3, -c, "import sys; print(sys.executable)"]
    packages:
      apt: [python3]
      dnf: [python3]
      pacman: [python]
      brew: [python]
    files:
      grader_driver.py: driver.py.j2
    # The order of a set's items must not change from run to run.
    env: {PYTHONHASHSEED: "0", PYTHONUTF8: "1"}
    run: [python3, -B, -s, grader_driver.py]
    error: '(?m)^(?<file>student\.py):(?<line>[0-9]+): (?<message>.*)'
    # A file that reads the console would take the typed call for its input.
    replay:
      command: >-
        {% if "input" in words or "stdin" in words %}python3 -c {% filter shell
        %}import ast, sys; exec("".join(f"try: exec({ast.unparse(s)!r})\nexcept Exception: pass\n" for s in ast.parse(open(sys.argv[1]).read()).body)); print(repr({%
        for scope in function.place.scopes %}{{ scope.name }}().{% endfor %}{{
        function.place.name ~ "(" ~ args | join(", ") ~ ")" if args else call }})){% endfilter %} {{ file }} < /dev/null{%
        else %}python3 -i {{ file }}{% endif %}
      input: >-
        {% if "input" not in words and "stdin" not in words %}{% for scope in function.place.scopes %}{{ scope.name }}().{% endfor %}{{
        function.place.name ~ "(" ~ args | join(", ") ~ ")" if args else call }}{% endif %}

syntax:
  line_comments: ["#"]
  block_comments: [['"""', '"""'], ["'''", "'''"]]
  string: |-
    "(?:[^"\\\n]|\\(?s:.))*"?|'(?:[^'\\\n]|\\(?s:.))*'?
  number: '[0-9][0-9A-Za-z_.]*'
  word: '[\p{L}_][\p{L}\p{N}_]*'
  operator: '[-+*/%&|^~<>=!@]+'
  keywords: ["False", None, "True", and, as, assert, async, await, break, class, continue, def, del,
             elif, else, except, finally, for, from, global, if, import, in, is, lambda, nonlocal,
             not, or, pass, raise, return, try, while, with, yield]
  declares_module: [class]
  declares_value: [def]
  imports: [import, from]
  raises: [raise]
  handles: [except]
  bodies: indented

notation:
  types:
    int: int
    bool: bool
    string: str
    natural: int | str
    list: "list[{}]"
    option: "{} | None"
    pair: "tuple[{}]"
  signature: "{name}({}) -> {returns}"
  call: "{name}({})"
  list: "[{}]"
  pair: "({})"
  some: "{}"
  none: None
  booleans: ["False", "True"]

counting:
  - name: recursion
    counts: recursive calls
    probes: {branches: [return, else, elif], argument: "*grader_tick()"}
  - name: steps
    counts: steps
