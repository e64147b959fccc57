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
  # Marks must not depend on chance.
  - {tokens: [new, Random, (, )], into: new Random(grader__.Seeded.RANDOM.nextLong())}
  - {tokens: [util, ., Random, (, )], into: util.Random(grader__.Seeded.RANDOM.nextLong())}
  - {tokens: [java, ., lang, ., Math, ., random, (], into: grader__.Seeded.RANDOM.nextDouble(}
  - {tokens: [Math, ., random, (], into: grader__.Seeded.RANDOM.nextDouble(}
  - {tokens: [java, ., util, ., Collections, ., shuffle, (], into: grader__.Seeded.shuffle(}
  - {tokens: [Collections, ., shuffle, (], into: grader__.Seeded.shuffle(}
  - {tokens: [concurrent, ., ThreadLocalRandom, ., current], into: concurrent.ThreadLocalRandom.current}
  - {tokens: [ThreadLocalRandom, ., current, (, ), .], into: grader__.Seeded.RANDOM.}
causes:
  - ['IndexOutOfBounds', "an index lies past the end; check the empty and the last position"]
  - ['^NullPointerException', "it uses null as a value"]
  - ['/ by zero', "it divides by zero"]
  - ['^ConcurrentModification', "it changes a collection while it loops over it"]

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
      grader__/Data.java: Data.java.j2
      grader__/Passed.java: Passed.java.j2
      grader__/Seeded.java: Seeded.java
      helpers: helpers.j2
    # The quick compiler and the serial collector spend the least CPU time on a short run.
    build:
      - [javac, -J-XX:+UseSerialGC, -J-XX:TieredStopAtLevel=1, -J-XX:-UsePerfData, -J-Xms128m, -J-Xmx1g,
         -encoding, UTF-8, -nowarn, -proc:none, -Xmaxerrs, "1", -XDstringConcat=inline, $flags, -d, classes,
         Student.java, "@helpers", grader__/Driver.java, grader__/Codec.java, grader__/Data.java,
         grader__/Passed.java, grader__/Seeded.java]
    run: [java, -XX:+UseSerialGC, -XX:TieredStopAtLevel=1, -XX:-UsePerfData, -XX:-OmitStackTraceInFastThrow,
          -Xms48m, -Xmn24m, -Xmx4g, -Dfile.encoding=UTF-8, -cp, classes, grader__.Driver]
    error: '(?m)^(?<file>Student\.java|files/\S+\.java):(?<line>[0-9]+): (?<message>error: .*(?:\n.*\n *\^(?:\n  .*)+)?)'
    replay:
      command: >-
        { { {% for one in helpers %}cat {{ one.file }}; {% endfor %}{{ shown }}; } | sed -E 's/^package .*//; s/private //'; echo; echo {% filter shell
        %}{{ earlier }}System.out.println({{ "Arrays.deepToString(new Object[] {" if function.returns.kind in ["list", "array"] else "" }}{%
        if args or function.args | map(attribute="kind") | list == ["unit"] and not function.is_constructor %}{{ "" if "static" in function.place.modifiers else "new " }}{{
        function.place.scopes | map(attribute="name") | join(".") }}{{ "" if "static" in function.place.modifiers else "()"
        }}.{{ function.place.name }}({{ declared_args | join(", ") }}){% else %}{{ call }}{% endif %}{{
        "}).replaceAll(\"^.|.$\", \"\")" if function.returns.kind in ["list", "array"] else "" }}){% endfilter %}; } | jshell -s -
      input: ""
      earlier: >-
        {% if binds %}{{ call }};{% else %}try { {% if args %}{{ "" if "static" in function.place.modifiers else "new " }}{{
        function.place.scopes | map(attribute="name") | join(".") }}{{ "" if "static" in function.place.modifiers else "()"
        }}.{{ function.place.name }}({{ declared_args | join(", ") }}){% else %}{{ call }}{% endif %}; } catch (Throwable e) {}{% endif %}
    program:
      files: {grader__/Seeded.java: Seeded.java, helpers: helpers.j2}
      build:
        - [javac, -J-XX:+UseSerialGC, -J-XX:TieredStopAtLevel=1, -J-XX:-UsePerfData, -J-Xms128m, -J-Xmx1g,
           -encoding, UTF-8, -proc:none, -Xmaxerrs, "1", -XDstringConcat=inline, $flags, -d, classes, Student.java,
           "@helpers", grader__/Seeded.java]
      run: [java, -XX:+UseSerialGC, -XX:TieredStopAtLevel=1, -XX:-UsePerfData, -XX:-OmitStackTraceInFastThrow,
            -Xms48m, -Xmn24m, -Xmx4g, -Xss64m, -Dfile.encoding=UTF-8, -cp, classes,
            "{% for package in code | captures('\\\\A\\\\s*package\\\\s+([\\\\w.]+)') %}{{ package }}.{% endfor
            %}{{ main.scopes | map(attribute='name') | join('$') if main else 'Main' }}"]
      start_time: 500ms
      replay: {run: "java {{ file }}"}
    crash:
      error: '(?m)Exception in thread "[^"]*" (?:java\.\w+\.)?(.*)|^Error: (Main method .*|Could not find or load main class.*)'
      line: '\(Student\.java:([0-9]+)\)'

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

members:
  by: braces
  stub: '{ throw new LinkageError("{name} does not compile"); }'

usage:
  loops: [for, while]
  mutation: [add, addAll, put, remove, clear, set, sort, Collections.reverse, Collections.swap, Arrays.fill]
  assignments: ['[-+*/%&|^]=|\+\+|--', '^ *[\w.]+(?:\[.*\]|\.\w+) *=(?:[^=]|$)']

linking:
  offers: ['(?:^|[^.A-Za-z0-9_])(?:class|interface|enum|record)\s+([A-Za-z_$][A-Za-z0-9_$]*)']
  binds: ['import +javax?\.(?:[a-z0-9_]+\.)*([A-Z][A-Za-z0-9_]*)']
  package: '(?m)^[ \t]*package +([A-Za-z0-9_.]+)'
  opens: '(?m)^[ \t]*import +([A-Za-z0-9_.]+)\.\*'
  header: "package {package}; "
  keeps_public: true
  removes_copies: true

notation:
  types:
    int: Integer
    bool: Boolean
    string: String
    natural: long, BigInteger or String
    list: "List<{}>"
    option: "Optional<{}>"
    pair: "Map.Entry<{}>"
    tuple: List<Object>
    float: Double
    char: Character
    unit: void
    array: "{}[]"
    immutable_list: "List<{}>"
    set: "Set<{}>"
    map: "Map<{}>"
    function_of_1: "Function<{}, {returns}>"
    function_of_2: "BiFunction<{}, {returns}>"
    datatype: "{Name}"
    abstract: "{Name}"
  signature: "{returns} {name}({})"
  call: "{name}({})"
  list: "List.of({})"
  pair: "Map.entry({})"
  some: "Optional.of({})"
  none: Optional.empty()
  booleans: ["false", "true"]
  natural: 'new BigInteger("{}")'
  drops_unit: true
  literals:
    unit: nothing
    char: "'{}'"
    infinity: Double.POSITIVE_INFINITY
    nan: Double.NaN
    tuple: "List.of({})"
    array: "new {type} {{}}"
    set: "Set.of({})"
    map: "Map.ofEntries({})"
    entry: "Map.entry({})"
    constructor: "new {name}({})"
    record: "new {Name}({})"
    function: "(({parameters}) -> {})"
    parameters: "{}"
    part_0_of_2: "{}.getKey()"
    part_1_of_2: "{}.getValue()"
    part: "{}.get({index})"
    content: "{}.get()"
    new: "new {name}({})"
    binding: "var {name} = {}"
    declared_array: "new {type} {{}}"
    declared_list: "new ArrayList<>(List.of({}))"
  operations:
    if: "{0} ? {1} : {2}"
    equal: "Objects.equals({0}, {1})"
    is_multiple: "{0} % {1} == 0"
    concatenate: "{0} + {1}"
    string_length: "{0}.length()"
    list_length: "{0}.size()"
    prepend: "Stream.concat(Stream.of({0}), {1}.stream()).toList()"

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
