format: 1
title: C
extensions: [c]
source: student.c
int_bits: 32
stack_overflow: [stack overflow, stack-overflow]
# Marks must not depend on chance, and this is how a program asks for a seed.
rewrites:
  - {tokens: [time, (, "NULL", ), )], into: "time(0) * 0 + 1)"}
  - {tokens: [time, (, "0", ), )], into: "time(0) * 0 + 1)"}

toolchains:
  - name: gcc
    programs: [gcc]
    version: [gcc, --version]
    packages:
      apt: [gcc, libc6-dev]
      dnf: [gcc, libasan, libubsan]
      pacman: [gcc]
    env: {ASAN_OPTIONS: "detect_leaks=0:handle_abort=1:stack_trace_format=%S"}
    optional_flags: [-ftrivial-auto-var-init=pattern, -ftrivial-auto-var-init=zero]
    error: '(?m)(?:^|/)(?<file>student\.c|program\.c|files/[^\s:]+):(?<line>[0-9]+):(?:[0-9]+:)? (?<message>(?:fatal )?error: .*|undefined reference .*)'
    # Wrapping ints and filled variables turn the commonest undefined behaviour into a result that
    # repeats.
    files: {program.c: program.c.j2, channel.c: channel.c, unset.c: unset.c}
    build:
      - [gcc, -g1, $flags, -std=gnu17, -Wno-error, -Wno-pedantic, -pipe, -fwrapv, -ftrivial-auto-var-init=pattern,
         -fmax-errors=1, -fdiagnostics-color=never, -fno-diagnostics-show-caret, program.c, channel.c, unset.c, -lm,
         -o, program]
    with_flags: [gcc, -fmax-errors=1, -fdiagnostics-color=never, -fno-diagnostics-show-caret, $flags, -c, student.c,
                 -o, /dev/null]
    run: [./program]
    unbound: implicit declaration|undefined reference
    replay:
      command: >-
        {% set LISTS = ["list", "array", "immutable_list"] %}{% set is_list = function.returns.kind in LISTS
        %}{% set shown_as = {"float": ["%.17g", "(double)"], "char": ["%c", ""], "string": ["%s", ""]}[(function.returns.parts[0] if is_list else function.returns).kind] | default(["%lld", "(long long)"])
        %}{% set made %}{{ function.place.name }}({{ args | join(", ") }}{{ ", &n__" if is_list else "" }}){% endset
        %}{ echo '#define main own_main'; {% for one in helpers %}cat {{ one.file }}; {% endfor %}{{ shown }}; echo; echo '#undef main'; echo {% filter shell
        %}int printf(const char *, ...); int main(void) { {{ earlier }}int n__ = 1, i__; __auto_type r__ = {{ made }}; for (i__ = 0; i__ < n__; i__++) printf("{{
        shown_as[0] }} ", {{ shown_as[1] }}r__{{ "[i__]" if is_list else "" }}); }{% endfilter %}; } | gcc -w -fwrapv -xc - -lm -o grader-try && ./grader-try
      input: ""
      earlier: '{{ function.place.name }}({{ args | join(", ") }}{{ ", &(int){0}" if function.returns.parts else "" }});'
    program:
      files: {unset.c: unset.c, whole.c: whole.j2}
      build:
        - [gcc, -g1, -pipe, -fwrapv, -ftrivial-auto-var-init=zero,
           "{{ '' if '-ftrivial-auto-var-init=pattern' in flags else '-DGRADER_FILL=0' }}", -fmax-errors=1,
           -fdiagnostics-color=never, -fno-diagnostics-show-caret, "{{ 'whole.c' if helpers else 'student.c' }}",
           "{{ 'unset.c' if 'malloc' in words or 'realloc' in words else '' }}", $flags,
           -lm, -o, program]
      run: [./program]
      least: "int main(void) { return 0; }\n"
      replay:
        build: "gcc {{ file }} {% for flag in flags %}{{ flag | word }} {% endfor %}-lm -o grader-try"
        run: ./grader-try
    crash:
      sanitizer: ["-fsanitize=address,undefined", -fno-sanitize=signed-integer-overflow, -fno-sanitize=shift,
                  -fno-sanitize-recover=all, -g, -O0, -w]
      error: 'runtime error: (.*)|(Assertion .* failed)|ERROR: AddressSanitizer: (?:attempting )?(free on address which was not malloc|[\w-]+)'
      line: 'student\.c:([0-9]+)'
      unset: '-168[0-9]{5}\b|\b42781[0-9]{5}\b|-72340172838[0-9]{6}\b|-1694739[0-9]{32}|(\\xfe){2}'

syntax:
  line_comments: ["//"]
  block_comments: [["/*", "*/"]]
  string: |-
    "(?:[^"\\\n]|\\(?s:.))*"?|'(?:[^'\\\n]|\\.)*'?
  number: '[0-9][0-9A-Za-z_.]*'
  word: '[A-Za-z_][A-Za-z0-9_]*'
  operator: '->|[-+*/%&|^~<>=!?]'
  keywords: [break, case, continue, default, do, else, enum, for, goto, if, return, sizeof, static,
             struct, switch, typedef, union, while]
  imports: [include]
  bodies: braces

members:
  by: braces
  stub: "{ __builtin_abort(); }"
  library_in_scope: true

usage:
  loops: [for, while, goto]
  assignments: ['[-+*/%&|^]=|\+\+|--', '^ *\*?[\w.]+(?:\[.*\]|(?:\.|->)\w+) *=(?:[^=]|$)']

linking:
  headers: [h]
  includes: ['(?m)^[ \t]*#[ \t]*include[ \t]*"([^"\n]+)"']
  offers:
    - '(?m)^[A-Za-z_][^;(){}=\n]*?[ *]([A-Za-z_][A-Za-z0-9_]*)\s*\([^;{}]*\)\s*\{'
    - '(?m)^(?:struct|enum) +([A-Za-z_][A-Za-z0-9_]*)\s*\{'
  wants:
    - '(?m)^[A-Za-z_][^;(){}=\n]*?[ *]([A-Za-z_][A-Za-z0-9_]*)\s*\([^;{}]*\)\s*;'
  renames: true
  removes_copies: true

notation:
  # A list is a pointer and a length, so it can hold no other list.
  holds_only_simple_types: true
  types:
    int: int
    bool: bool
    string: char *
    float: double
    char: char
    unit: void
    list: "{} *, int"
    array: "{} *, int"
    immutable_list: "{} *, int"
  signature: "{returns} {name}({})"
  call: "{name}({})"
  list: "({item}[]){{}}, {length}"
  booleans: ["0", "1"]
  escapes: octal
  drops_unit: true
  literals: {char: "'{}'", unit: nothing, infinity: "1e999", nan: (0.0 / 0.0)}
