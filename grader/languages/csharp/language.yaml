format: 1
title: C#
extensions: [cs]
source: student.cs
int_bits: 32
extra_time: 250ms
stack_overflow: [StackOverflowException, Stack overflow]
out_of_memory: [OutOfMemoryException]
# Marks must not depend on chance.
rewrites:
  - {tokens: [new, Random, (, )], into: new Random(Grader__.Seeds.Next())}
  - {tokens: [System, ., Random, (, )], into: System.Random(Grader__.Seeds.Next())}

toolchains:
  - name: mono
    programs: [mono, mcs]
    version: [mono, --version]
    packages:
      apt: [mono-mcs, libmono-system-numerics4.0-cil]
      dnf: [mono-core]
      pacman: [mono]
      brew: [mono]
    files:
      GraderDriver.cs: Driver.cs.j2
      GraderCodec.cs: Codec.cs.j2
      GraderSeeds.cs: Seeds.cs
    # The sandbox has no shared memory.
    env: {MONO_DISABLE_SHARED_AREA: "1", MONO_DEBUG: no-gdb-backtrace}
    build:
      - [mcs, -debug, -unsafe, -warn:0, -langversion:latest, -codepage:utf8, -r:System.Numerics, $flags,
         -main:Grader__.Driver, -out:program.exe, student.cs, "{{ '-recurse:files/*.cs' if helpers else '' }}",
         GraderDriver.cs, GraderCodec.cs, GraderSeeds.cs]
    run: [mono, --debug, program.exe]
    error: '(?m)^(?:\S*?/)??(?<file>student\.cs|files/\S+\.cs)\((?<line>[0-9]+),[0-9]+\): (?<message>error .*)'
    replay:
      command: >-
        {% set owner = function.place.scopes | map(attribute="name") | join(".") %}{% set is_list = function.returns.kind in ["list", "array"]
        %}echo {% filter shell %}using System; {{ "using System.Collections.Generic; " if "List<" in earlier ~ call or is_list else ""
        }}class GraderTry { static void Main() { {{ earlier }}var r = typeof({{ owner }}).InvokeMember("{{ function.place.name
        }}", (System.Reflection.BindingFlags)316, null, {{ "null" if "static" in function.place.modifiers else "new " ~ owner ~ "()"
        }}, new object[] { {{ declared_args | join(", ") }} }); {{ "foreach (var item in (System.Collections.IEnumerable)r) Console.WriteLine(item);" if is_list else "Console.WriteLine(r);"
        }} } }{% endfilter %} > grader-try.cs && {{ shown ~ ' > grader-part.cs && ' if is_altered else ''
        }}mcs -warn:0 -r:System.Numerics -main:GraderTry grader-try.cs {{ 'grader-part.cs' if is_altered else file }}{% for one in helpers %} {{ one.file }}{% endfor %} && mono grader-try.exe
      input: ""
      earlier: >-
        {% set owner = function.place.scopes | map(attribute="name") | join(".")
        %}try { typeof({{ owner }}).InvokeMember("{{ function.place.name }}", (System.Reflection.BindingFlags)316, null, {{
        "null" if "static" in function.place.modifiers else "new " ~ owner ~ "()" }}, new object[] { {{ declared_args | join(", ") }} }); } catch {}
    program:
      files: {GraderSeeds.cs: Seeds.cs}
      build:
        - [mcs, -debug, -unsafe, -langversion:latest, -codepage:utf8, -r:System.Numerics, $flags,
           -out:program.exe, student.cs, "{{ '-recurse:files/*.cs' if helpers else '' }}", GraderSeeds.cs]
      run: [mono, --debug, program.exe]
      start_time: 250ms
      least: "class Program { static void Main() {} }"
      replay:
        build: "mcs -r:System.Numerics -out:grader-try.exe {{ file }}"
        run: mono grader-try.exe
    crash:
      error: 'Unhandled Exception:\s+(?:System\.)?(.*)|(Stack overflow)'
      line: 'student\.cs:([0-9]+)'

syntax:
  line_comments: ["//"]
  block_comments: [["/*", "*/"]]
  string: |-
    @"(?:[^"]|"")*"?|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?
  number: '[0-9][0-9A-Za-z_.]*'
  word: '[\p{L}_][\p{L}\p{N}_]*'
  operator: '=>|[-+*/%&|^~<>=!?]'
  keywords: [base, break, case, catch, checked, class, continue, default, do, else, finally, fixed, for,
             foreach, if, internal, lock, namespace, new, private, protected, public, return, static,
             struct, switch, this, throw, try, typeof, unchecked, using, when, while]
  declares_module: [class, struct, namespace]
  imports: [using]
  raises: [throw, new]
  handles: [catch]
  bodies: braces

members:
  by: braces
  stub: '{ throw new System.InvalidProgramException("{name} does not compile"); }'

usage:
  loops: [for, foreach, while]
  mutation: [Add, AddRange, Insert, Remove, RemoveAt, Clear, Sort]
  assignments: ['[-+*/%&|^]=|\+\+|--', '^ *[\w.]+(?:\[.*\]|\.\w+) *=(?:[^=>]|$)']

linking:
  offers: ['(?:^|[^.A-Za-z0-9_])(?:class|struct|interface|enum)\s+([A-Za-z_][A-Za-z0-9_]*)']
  shares:
    - 'partial +(?:class|struct) +([A-Za-z_][A-Za-z0-9_]*)'
    - ' ([A-Za-z_][A-Za-z0-9_]*)(?:<[^<>()]*>)? *\( *this +[A-Za-z]'
  package: '(?m)^[ \t]*namespace +([A-Za-z0-9_.]+)'
  opens: '(?m)^[ \t]*using +([A-Za-z0-9_.]+) *;'
  removes_copies: true

notation:
  types:
    int: int
    bool: bool
    string: string
    natural: long, BigInteger or string
    list: "List<{}>"
    option: "{}?"
    pair: "({})"
    float: double
    char: char
    array: "{}[]"
    immutable_list: "List<{}>"
  signature: "{returns} {name}({})"
  call: "{name}({})"
  list: "new {type} {{}}"
  pair: "({})"
  some: "{}"
  none: "null"
  booleans: ["false", "true"]
  natural: 'System.Numerics.BigInteger.Parse("{}")'
  literals:
    char: "'{}'"
    infinity: double.PositiveInfinity
    nan: double.NaN
    declared_array: "new {type} {{}}"
    declared_list: "new {type} {{}}"

counting:
  - name: recursion
    counts: recursive calls
    probes: {branches: [return, else, case, ":"], entry: "Grader__.Driver.Tick();"}
  - name: steps
    counts: steps
    probes:
      entry: "Grader__.Driver.Tick();"
      loops: [for, foreach, while]
      turn: "if (Grader__.Driver.Tick()) {} else"
