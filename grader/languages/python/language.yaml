format: 1
title: Python
extensions: [py]
source: student.py
loads_definitions_only: true
rounds_down: true
stand_in: stand-in.py.j2
stack_overflow: [RecursionError]
out_of_memory: [MemoryError]
causes:
  - ['^IndexError', "an index lies past the end; check the empty and the last position"]
  - ['^KeyError', "it looks up a key that is not there"]
  - ['^ZeroDivisionError', "it divides by zero"]
  - ['^UnboundLocalError', "a variable is read before it is set; this input skips the line that sets it"]
  - ['^NameError', "it uses a name that is not defined; check the spelling"]
  - ['''NoneType''', "it uses None as a value; a method such as `sort` or `append`, or a function without `return`, gives None"]
  - ['''tuple'' object (?:has no attribute|does not support)', "it treats a tuple as a list, but a tuple cannot be changed"]
  - ['arg is an empty sequence|iterable argument is empty', "it takes the largest or the smallest of nothing"]

toolchains:
  - name: cpython
    programs: [python3]
    version: [python3, --version]
    locate: [python3, -c, "import sys; print(sys.executable)"]
    libraries: [python3, -I, -B, -c, "import sys; print(*sys.path, sep=chr(10))"]
    packages:
      apt: [python3]
      dnf: [python3]
      pacman: [python]
      brew: [python]
    common:
      files: {driver.py: driver.py.j2, codec.py: codec.py.j2}
      build:
        - [python3, -I, -c, "import py_compile; [py_compile.compile(f'{name}.py', f'grader_{name}.pyc', doraise=True) for name in ('driver', 'codec')]"]
    files:
      grader_start.py: start.py.j2
      grader_modules.py: modules.py.j2
      grader_seed.py: seed.py
    # The order of a set's items must not change from run to run.
    env: {PYTHONHASHSEED: "0", PYTHONUTF8: "1"}
    # Setting up the installed libraries can take longer than all the calls. `-S` skips that for a file
    # that cannot tell.
    run: [python3, -B, -s, "{{ '' if helpers or 'import' in source or words | select('in', ['eval', 'exec', 'exit', 'quit', 'help', 'copyright', 'credits', 'license']) | list else '-S' }}",
          -W, ignore, grader_start.py]
    listing: {script: grader_listing.py, run: [python3, -B, -s, -W, ignore, grader_listing.py]}
    interpreter: {reload: reload.py.j2}
    error: '(?m)^(?<file>student\.py|files/\S+\.py):(?<line>[0-9]+): (?<message>.*)'
    replay:
      # A file that reads the console would take the typed call for its input, and one that fails
      # would stop before its later functions. So such a file is run one statement at a time.
      command: >-
        {% set made %}{% for scope in function.place.scopes %}{{ "vars().setdefault('%s__', %s())" | format(function.name, scope.name)
        if earlier else scope.name ~ "()" }}.{% endfor %}{{ function.place.name ~ "(" ~ args | join(", ") ~ ")" if args else call }}{% endset
        %}{% if is_altered or runs_before_defining or "input" in words or "stdin" in words %}{{ shown }} | python3 -c {% filter shell
        %}import ast, sys; exec("".join(f"try: exec({ast.unparse(s)!r})\nexcept BaseException: pass\n" for s in ast.parse(sys.stdin.read()).body)); {{
        earlier }}print(repr({{ made }})){% endfilter %}{% else %}python3 -i {{ file }}{% endif %}
      input: >-
        {% if not (is_altered or runs_before_defining or "input" in words or "stdin" in words) %}{{ earlier }}{% for scope in function.place.scopes %}{{
        "vars().setdefault('%s__', %s())" | format(function.name, scope.name) if earlier else scope.name ~ "()" }}.{% endfor %}{{
        function.place.name ~ "(" ~ args | join(", ") ~ ")" if args else call }}{% endif %}
      # The driver makes all calls of a method on one object.
      earlier: >-
        {{ "" if binds else "_ = " }}{% for scope in function.place.scopes %}vars().setdefault('{{ function.name }}__', {{ scope.name }}()).{% endfor %}{{
        function.place.name ~ "(" ~ args | join(", ") ~ ")" if args else call }};
    program:
      files: {grader_seed.py: seed.py}
      build:
        - [python3, -I, -S, -X, utf8, -c, "compile(open('student.py').read(), 'student.py', 'exec')"]
      run: ["{{ 'env' if helpers else '' }}", "{{ 'PYTHONPATH=files:' ~ entry.path | replace(entry.path | split('/') | last, '') if helpers else '' }}",
            python3, -B, -s, $flags, "{{ 'grader_seed.py' if 'random' in words else '' }}", student.py]
      start_time: 100ms
      error: '(?m)^  File "(?<file>student\.py)", line (?<line>[0-9]+)\n(?: .*\n)*(?<message>\w+Error: .*)'
      replay: {run: "python3 {{ file }}"}
    crash:
      error: '(?m)^  File ".*\n(?: .*\n)*(\S.*)\s*\z'
      line: '(?s).*/student\.py", line ([0-9]+)'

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

members:
  by: indentation
  stub: ' raise SyntaxError("{name} does not compile")'
  empty: pass

starter: {}

usage:
  imports: [__import__, import_module]
  loops: [for, while]
  mutation: [del, global, nonlocal, append, extend, insert, pop, remove, clear, sort, reverse, update,
             setdefault, discard, popitem, setattr]
  assignments: ['[-+*/%&|^]=', '^ *[\w.]+(?:\[.*\]|\.\w+)(?:, *[^=]+)? *=(?:[^=]|$)']

linking:
  index: __init__
  dotted_imports:
    - '(?m)(?:^|[;:])[ \t]*from +(?<path>[^\s;]+) +import *(?<members>\([^()]*\)|(?:\\\r?\n|[^;\n])*)'
    - '(?m)(?:^|[;:])[ \t]*import +(?<members>(?:\\\r?\n|[^;\n])*)'
    - '(?:import_module|__import__)\( *["''](?<path>[^\s"'']+)'

notation:
  types:
    int: int
    bool: bool
    string: str
    natural: int | str
    list: "list[{}]"
    option: "{} | None"
    pair: "tuple[{}]"
    tuple: "tuple[{}]"
    float: float
    char: str
    unit: None
    array: "list[{}]"
    immutable_list: "tuple[{}, ...]"
    set: "set[{}]"
    map: "dict[{}]"
    union: ["{}", " | "]
    function: "Callable[[{}], {returns}]"
    datatype: "{Name}"
    abstract: "{Name}"
  signature: "{name}({}) -> {returns}"
  call: "{name}({})"
  list: "[{}]"
  pair: "({})"
  some: "{}"
  none: None
  booleans: ["False", "True"]
  drops_unit: true
  literals:
    unit: None
    infinity: 'float("inf")'
    nan: 'float("nan")'
    immutable_list: "({})"
    immutable_list_of_1: "({},)"
    set: "{{}}"
    set_of_0: set()
    map: "{{}}"
    entry: ["{}", ": "]
    constructor: "{name}({})"
    constructor_with_fields: "{name}({})"
    record: "{Name}({})"
    field: "{name}={}"
    function: "(lambda {parameters}: {})"
    parameters: "{}"
    part: "{}[{index}]"
    new: "{name}({})"
    binding: "{name} = {}"
  operations:
    if: "{1} if {0} else {2}"
    equal: "{0} == {1}"
    is_multiple: "{0} % {1} == 0"
    concatenate: "{0} + {1}"
    length: "len({0})"
    prepend: "[{0}] + {1}"

counting:
  - name: recursion
    counts: recursive calls
    probes: {branches: [return, else, elif], argument: "*grader_tick()"}
  - name: steps
    counts: steps
