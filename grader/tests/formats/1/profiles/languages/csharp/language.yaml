format: 1
title: C#
extensions: [cs]
source: student.cs
int_bits: 32
extra_time: 250ms
stack_overflow: [StackOverflowException, Stack overflow]
out_of_memory: [OutOfMemoryException]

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
    # The sandbox has no shared memory.
    env: {MONO_DISABLE_SHARED_AREA: "1", MONO_DEBUG: no-gdb-backtrace}
    build:
      - [mcs, -debug, -unsafe, -warn:0, -langversion:latest, -codepage:utf8, -r:System.Numerics,
         -main:Grader__.Driver, -out:program.exe, student.cs, GraderDriver.cs, GraderCodec.cs]
    run: [mono, --debug, program.exe]
    error: '(?m)^(?<file>student\.cs)\((?<line>[0-9]+),[0-9]+\): (?<message>error .*)'
    replay:
      command: >-
        {% set owner = function.place.scopes | map(attribute="name") | join(".") %}{% set is_list = function.returns.kind == "list"
        %}echo {% filter shell %}using System; {{ "using System.Collections.Generic; " if "List<" in call or is_list else ""
        }}class GraderTry { static void Main() { var r = typeof({{ owner }}).InvokeMember("{{ function.place.name
        }}", (System.Reflection.BindingFlags)316, null, {{ "null" if "static" in function.place.modifiers else "new " ~ owner ~ "()"
        }}, new object[] { {{ args | join(", ") }} }); {{ "foreach (var item in (System.Collections.IEnumerable)r) Console.WriteLine(item);" if is_list else "Console.WriteLine(r);"
        }} } }{% endfilter %} > grader-try.cs && mcs -warn:0 -r:System.Numerics -main:GraderTry grader-try.cs {{ file }} && mono grader-try.exe
      input: ""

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

notation:
  types:
    int: int
    bool: bool
    string: string
    natural: long, BigInteger or string
    list: "List<{}>"
    option: "{}?"
    pair: "({})"
  signature: "{returns} {name}({})"
  call: "{name}({})"
  list: "new {type} {{}}"
  pair: "({})"
  some: "{}"
  none: "null"
  booleans: ["false", "true"]
  natural: 'System.Numerics.BigInteger.Parse("{}")'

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
