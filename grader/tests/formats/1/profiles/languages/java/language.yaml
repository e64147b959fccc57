format: 1
title: Java
extensions: [java]
source: Student.java
int_bits: 32
extra_time: 250ms
stack_overflow: [StackOverflowError]
out_of_memory: [OutOfMemoryError]

# Only a public class must be named like its file.
rewrites:
  - {tokens: [public, class], into: "       class"}
  - {tokens: [public, final, class], into: "       final class"}
  - {tokens: [public, abstract, class], into: "       abstract class"}
  - {tokens: [public, sealed], into: "       sealed"}
  - {tokens: [public, interface], into: "       interface"}
  - {tokens: [public, enum], into: "       enum"}
  - {tokens: [public, record], into: "       record"}

toolchains:
  - name: openjdk
    programs: [javac, java]
    version: [java, -Xshare:auto, -Xint, -version]
    packages:
      apt: [default-jdk-headless]
      dnf: [java-latest-openjdk-devel]
      pacman: [jdk-openjdk]
      brew: [openjdk]
    files:
      grader__/Driver.java: Driver.java.j2
      grader__/Codec.java: Codec.java.j2
    # The quick compiler and the serial collector spend the least CPU time on a short run.
    build:
      - [javac, -J-XX:+UseSerialGC, -J-XX:TieredStopAtLevel=1, -J-XX:-UsePerfData, -J-Xms128m, -J-Xmx1g,
         -encoding, UTF-8, -nowarn, -proc:none, -Xmaxerrs, "1", -XDstringConcat=inline, -d, classes,
         Student.java, grader__/Driver.java, grader__/Codec.java]
    run: [java, -XX:+UseSerialGC, -XX:TieredStopAtLevel=1, -XX:-UsePerfData, -XX:-OmitStackTraceInFastThrow,
          -Xms48m, -Xmn24m, -Xmx4g, -Dfile.encoding=UTF-8, -cp, classes, grader__.Driver]
    error: '(?m)^(?<file>Student\.java):(?<line>[0-9]+): (?<message>error: .*(?:\n.*\n *\^(?:\n  .*)+)?)'
    replay:
      command: >-
        { sed -E 's/^package .*//; s/private //' {{ file }}; echo; echo {% filter shell
        %}System.out.println({{ "Arrays.deepToString(new Object[] {" if function.returns.kind == "list" else "" }}{%
        if args %}{{ "" if "static" in function.place.modifiers else "new " }}{{
        function.place.scopes | map(attribute="name") | join(".") }}{{ "" if "static" in function.place.modifiers else "()"
        }}.{{ function.place.name }}({{ args | join(", ") }}){% else %}{{ call }}{% endif %}{{
        "}).replaceAll(\"^.|.$\", \"\")" if function.returns.kind == "list" else "" }}){% endfilter %}; } | jshell -s -
      input: ""

syntax:
  line_comments: ["//"]
  block_comments: [["/*", "*/"]]
  string: |-
    """(?s:.*?)"""|"(?:[^"\\\n]|\\.)*"?|'(?:[^'\\\n]|\\.)*'?
  number: '[0-9][0-9A-Za-z_.]*'
  word: '[\p{L}_$][\p{L}\p{N}_$]*'
  operator: '::|->|[-+*/%&|^~<>=!?]'
  keywords: [break, case, catch, class, continue, default, do, else, enum, extends, finally, for, if,
             implements, import, interface, new, package, private, protected, public, return, static,
             super, switch, synchronized, this, throw, throws, try, while]
  declares_module: [class, interface, enum]
  imports: [import]
  raises: [throw, new]
  handles: [catch]
  bodies: braces

notation:
  types:
    int: Integer
    bool: Boolean
    string: String
    natural: long, BigInteger or String
    list: "List<{}>"
    option: "Optional<{}>"
    pair: "Map.Entry<{}>"
  signature: "{returns} {name}({})"
  call: "{name}({})"
  list: "List.of({})"
  pair: "Map.entry({})"
  some: "Optional.of({})"
  none: Optional.empty()
  booleans: ["false", "true"]
  natural: 'new BigInteger("{}")'

counting:
  - name: recursion
    counts: recursive calls
    probes: {branches: [return, else, case, ":"], entry: "grader__.Driver.tick();"}
  - name: steps
    counts: steps
    probes:
      entry: "grader__.Driver.tick();"
      loops: [for, while]
      turn: "if (grader__.Driver.tick()) {} else"
