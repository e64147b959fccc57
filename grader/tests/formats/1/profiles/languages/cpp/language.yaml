format: 1
title: C++
extensions: [cpp, cc, cxx]
source: student.cpp
int_bits: 32
stack_overflow: [stack overflow]
out_of_memory: [bad_alloc]

toolchains:
  - name: g++
    programs: [g++]
    version: [g++, --version]
    packages:
      apt: [g++]
      dnf: [gcc-c++]
      pacman: [gcc]
    files:
      program.cpp: program.cpp.j2
      codec.h: codec.h.j2
      channel.cpp: channel.cpp.j2
    # Wrapping ints and checked indices turn the commonest undefined behaviour into a result that
    # repeats. C++17's headers take half the time of C++20's.
    build:
      - [g++, "-std=gnu++{{ 20 if words | select('in', ['concept', 'requires', 'ranges', 'span', 'contains', 'starts_with', 'ends_with', 'ssize', 'consteval', 'bit_width', 'popcount']) | list else 17 }}",
         -w, -g1, -pipe, -fwrapv, -D_GLIBCXX_ASSERTIONS, -fno-access-control, -fmax-errors=1,
         -fdiagnostics-color=never, -fno-diagnostics-show-caret, program.cpp, channel.cpp, -o, program]
    run: [./program]
    # An error inside a library's template is placed at the line that asked for the template.
    error: '(?m)(?:^|/)(?<file>student\.cpp|program\.cpp):(?<line>[0-9]+):(?:[0-9]+:)?(?: +required from here\n(?:.*\n)*?.*?:)? (?<message>(?:fatal )?error: .*|undefined reference .*)'
    unbound: not (been )?declared|not a member|no member
    replay:
      command: >-
        {% macro show(type, value) %}{% set item = "x" ~ type.shape | length %}{%
        if type.kind == "list" %}for (auto {{ item }} : {{ value }}) { {{ show(type.parts[0], item) }} }{%
        elif type.kind == "option" %}if (auto {{ item }} = {{ value }}) { {{ show(type.parts[0], "(*" ~ item ~ ")") }} }{%
        elif type.kind == "pair" %}{{ show(type.parts[0], value ~ ".first") }} {{ show(type.parts[1], value ~ ".second") }}{%
        else %}std::cout << {{ value }} << " ";{% endif %}{% endmacro
        %}echo {% filter shell %}int shown = [] { {% for arg in args %}{{
        "auto" if function.args[loop.index0].kind == "natural" else function.args[loop.index0].name
        }} a{{ loop.index }} = {{ arg }}; {% endfor %}auto r = {% if args %}{% for scope in function.place.scopes %}{{ scope.name }}{{
        "()." if loop.last and scope.word != "namespace" else "::" }}{% endfor %}{{ function.place.name
        }}({% for arg in args %}a{{ loop.index }}{{ "" if loop.last else ", " }}{% endfor %}){% else %}{{ call }}{% endif
        %}; {{ show(function.returns, "r") }} std::cout << std::endl; exit(0); return 0; }();{{
        "" if "main" in words else " signed main() {}" }}{% endfilter
        %} | g++ -w -fwrapv -D_GLIBCXX_ASSERTIONS -fno-access-control -include iostream -include {{ file }} -xc++ - -o grader-try && ./grader-try
      input: ""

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

notation:
  types:
    int: int
    bool: bool
    string: std::string
    natural: an integer or std::string
    list: "std::vector<{}>"
    option: "std::optional<{}>"
    pair: "std::pair<{}>"
  signature: "{returns} {name}({})"
  call: "{name}({})"
  list: "{type}{{}}"
  pair: "{type}{{}}"
  some: "{type}({})"
  none: std::nullopt
  booleans: ["false", "true"]
  escapes: octal

counting:
  - name: recursion
    counts: recursive calls
    probes: {branches: [return, else, case, ":"], entry: "grader__::tick();"}
  - name: steps
    counts: steps
    probes: {entry: "grader__::tick();", loops: [for, while], turn: "if (grader__::tick()) {} else"}
