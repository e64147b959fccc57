format: 1
title: C++
extensions: [cpp, cc, cxx]
source: student.cpp
int_bits: 32
stack_overflow: [stack overflow, stack-overflow]
out_of_memory: [bad_alloc]
# Marks must not depend on chance, and these are how a program asks for a seed.
rewrites:
  - {tokens: [time, (, "NULL", ), )], into: "time(0) * 0 + 1)"}
  - {tokens: [time, (, "0", ), )], into: "time(0) * 0 + 1)"}
  - {tokens: [time, (, nullptr, ), )], into: "time(0) * 0 + 1)"}
  - {tokens: [random_device], into: minstd_rand}

toolchains:
  - name: g++
    programs: [g++]
    version: [g++, --version]
    libraries: [g++, -xc++, -E, "-Wp,-v", /dev/null]
    packages:
      apt: [g++]
      dnf: [gcc-c++]
      pacman: [gcc]
    files:
      program.cpp: program.cpp.j2
      codec.h: codec.h.j2
      channel.cpp: channel.cpp.j2
      unset.h: unset.c
    # Wrapping ints, checked indices and filled variables turn the commonest undefined behaviour into
    # a result that repeats. C++17's headers take half the time of C++20's.
    build:
      - [g++, -g1, $flags,
         &standard "-std=gnu++{{ 20 if words | select('in', ['concept', 'requires', 'ranges', 'span', 'contains', 'starts_with', 'ends_with', 'ssize', 'consteval', 'bit_width', 'popcount']) | list else 17 }}",
         -w, -pipe, -fwrapv, -D_GLIBCXX_ASSERTIONS, -ftrivial-auto-var-init=pattern, -fno-access-control,
         -fmax-errors=1, -fdiagnostics-color=never, -fno-diagnostics-show-caret, program.cpp, channel.cpp,
         -o, program]
    with_flags: [g++, *standard, -fmax-errors=1, -fdiagnostics-color=never, -fno-diagnostics-show-caret,
                 $flags, -c, student.cpp, -o, /dev/null]
    run: [./program]
    # An error inside a library's template is placed at the line that asked for the template.
    error: '(?m)(?:^|/)(?<file>student\.cpp|program\.cpp|files/[^\s:]+):(?<line>[0-9]+):(?:[0-9]+:)?(?: +required from here\n(?:.*\n)*?.*?:)? (?<message>(?:fatal )?error: .*|undefined reference .*)'
    unbound: not (been )?declared|not a member|no member
    replay:
      command: >-
        {% macro show(type, value) %}{% set item = "x" ~ type.shape | length %}{%
        if type.kind in ["list", "array", "immutable_list", "set"] %}for (auto {{ item }} : {{ value }}) { {{ show(type.parts[0], item) }} }{%
        elif type.kind == "map" %}for (auto {{ item }} : {{ value }}) { {{ show(type.parts[0], item ~ ".first") }} {{ show(type.parts[1], item ~ ".second") }} }{%
        elif type.kind == "tuple" %}{% for part in type.parts %}{{ show(part, "std::get<" ~ loop.index0 ~ ">(" ~ value ~ ")") }} {% endfor %}{%
        elif type.kind == "option" %}if (auto {{ item }} = {{ value }}) { {{ show(type.parts[0], "(*" ~ item ~ ")") }} }{%
        elif type.kind == "pair" %}{{ show(type.parts[0], value ~ ".first") }} {{ show(type.parts[1], value ~ ".second") }}{%
        else %}std::cout << {{ value }} << " ";{% endif %}{% endmacro
        %}{ {% for one in helpers %}cat {{ one.file }}; {% endfor %}{{ shown }}; echo; echo {% filter shell %}int shown = [] { {{ earlier }}{% for arg in declared_args %}{{
        declared_types[loop.index0] or "auto"
        }} a{{ loop.index }} = {{ arg }}; {% endfor %}auto r = {% if args %}{% for scope in function.place.scopes %}{{ scope.name }}{{
        "()." if loop.last and scope.word != "namespace" else "::" }}{% endfor %}{{ function.place.name
        }}({% for arg in args %}a{{ loop.index }}{{ "" if loop.last else ", " }}{% endfor %}){% else %}{{ call }}{% endif
        %}; {{ show(function.returns, "r") }} std::cout << std::endl; exit(0); return 0; }();{{
        "" if "main" in words else " signed main() {}" }}{% endfilter
        %}; } | g++ -w -fwrapv -D_GLIBCXX_ASSERTIONS -fno-access-control -include iostream -xc++ - -o grader-try && ./grader-try
      input: ""
      earlier: >-
        try { {% for arg in declared_args %}{{ declared_types[loop.index0] or "auto"
        }} a{{ loop.index }} = {{ arg }}; {% endfor %}{% if args %}{% for scope in function.place.scopes %}{{ scope.name }}{{
        "()." if loop.last and scope.word != "namespace" else "::" }}{% endfor %}{{ function.place.name
        }}({% for arg in args %}a{{ loop.index }}{{ "" if loop.last else ", " }}{% endfor %}){% else %}{{ call }}{% endif %}; } catch (...) {}
    env: {ASAN_OPTIONS: "detect_leaks=0:handle_abort=1:stack_trace_format=%S"}
    optional_flags: [-ftrivial-auto-var-init=pattern, -ftrivial-auto-var-init=zero]
    program:
      files: {unset.cpp: unset.c, whole.cpp: whole.j2}
      build:
        - [g++, *standard, -pipe, -fwrapv, -D_GLIBCXX_ASSERTIONS, -ftrivial-auto-var-init=zero,
           "{{ '' if '-ftrivial-auto-var-init=pattern' in flags else '-DGRADER_FILL=0' }}",
           -fmax-errors=1, -fdiagnostics-color=never, -fno-diagnostics-show-caret, "{{ 'whole.cpp' if helpers else 'student.cpp' }}", unset.cpp,
           $flags, -o, program]
      run: [./program]
      least: "int main() { return 0; }\n"
      replay:
        build: "g++ -D_GLIBCXX_ASSERTIONS {{ file }} {% for flag in flags %}{{ flag | word }} {% endfor %}-o grader-try"
        run: ./grader-try
    crash:
      sanitizer: ["-fsanitize=address,undefined", -fno-sanitize=signed-integer-overflow, -fno-sanitize=shift,
                  -fno-sanitize-recover=all, -g, -O0, -w]
      error: 'runtime error: (.*)|(Assertion .* failed)|terminate called after throwing an instance of (.*)|ERROR: AddressSanitizer: (?:attempting )?(free on address which was not malloc|[\w-]+)'
      line: 'student\.cpp:([0-9]+)'
      unset: '-168[0-9]{5}\b|\b42781[0-9]{5}\b|-72340172838[0-9]{6}\b|-1694739[0-9]{32}|(\\xfe){2}'

syntax:
  line_comments: ["//"]
  block_comments: [["/*", "*/"]]
  string: |-
    "(?:[^"\\\n]|\\(?s:.))*"?|'(?:[^'\\\n]|\\.)*'?
  number: "[0-9](?:'?[0-9A-Za-z_.])*"
  word: '[A-Za-z_][A-Za-z0-9_]*'
  operator: '::|->|[-+*/%&|^~<>=!?]'
  keywords: [break, case, catch, class, constexpr, continue, decltype, default, delete, do, else, for,
             if, namespace, new, private, protected, public, return, sizeof, static, struct, switch,
             template, this, throw, try, typedef, typename, using, while]
  declares_module: [class, struct, namespace]
  imports: [include, namespace]
  raises: [throw]
  handles: [catch]
  bodies: braces

members:
  by: braces
  stub: '{ throw "{name} does not compile"; }'
  library_in_scope: true

usage:
  loops: [for, while, goto]
  mutation: [push_back, pop_back, insert, erase, clear, swap, sort, reverse]
  assignments: ['[-+*/%&|^]=|\+\+|--', '^ *\*?[\w.]+(?:\[.*\]|(?:\.|->)\w+) *=(?:[^=]|$)']

linking:
  headers: [h, hpp, hh, hxx, tpp]
  includes: ['(?m)^[ \t]*#[ \t]*include[ \t]*"([^"\n]+)"']
  offers:
    - '(?m)^[A-Za-z_][^;(){}=\n]*?[ *&]([A-Za-z_][A-Za-z0-9_]*)\s*\([^;{}]*\)[^;{}()]*\{'
    - '(?m)^(?:struct|class|enum|enum class) +([A-Za-z_][A-Za-z0-9_]*)[^;{}()]*\{'
    - '(?m)^[A-Za-z_][^;(){}=\n]*?[ *&]([A-Za-z_][A-Za-z0-9_]*) *(?:\[[^\]]*\])? *='
  wants:
    - '(?m)^[A-Za-z_][^;(){}=\n]*?[ *&]([A-Za-z_][A-Za-z0-9_]*)\s*\([^;{}]*\)[^;{}()]*;'
    - '(?m)^extern [^;(){}=\n]*?[ *&]([A-Za-z_][A-Za-z0-9_]*) *[;\[]'
  renames: true
  removes_copies: true

notation:
  types:
    int: int
    bool: bool
    string: std::string
    natural: an integer or std::string
    list: "std::vector<{}>"
    option: "std::optional<{}>"
    pair: "std::pair<{}>"
    tuple: "std::tuple<{}>"
    float: double
    char: char
    array: "std::vector<{}>"
    immutable_list: "std::vector<{}>"
    set: "std::set<{}>"
    map: "std::map<{}>"
  signature: "{returns} {name}({})"
  call: "{name}({})"
  list: "{type}{{}}"
  pair: "{type}{{}}"
  some: "{type}({})"
  none: std::nullopt
  booleans: ["false", "true"]
  escapes: octal
  literals: {declared_list: "{{}}", char: "'{}'", entry: "{{}}", infinity: "1e999", nan: (0.0 / 0.0)}

counting:
  - name: recursion
    counts: recursive calls
    probes: {branches: [return, else, case, ":"], entry: "grader__::tick();"}
  - name: steps
    counts: steps
    probes: {entry: "grader__::tick();", loops: [for, while], turn: "if (grader__::tick()) {} else"}
