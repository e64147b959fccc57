//! A submission is all of its files, and one fault in them costs only its own marks.

use crate::support::{TestDir, each, lost};

fn week(more: &str) -> TestDir {
    let dir = TestDir::new();
    dir.write("week/assignment.yaml", format!(
        "format: 1\nlanguages: [ocaml, sml, python, javascript, java, cpp, csharp]\n{more}\n\
         functions: {{twice: {{args: [int], returns: int}}, square: {{args: [int], returns: int}}}}\ngroups:\n\
         - {{name: twice, points: 5, function: twice, cases: [{{args: [4], expect: 8}}]}}\n\
         - {{name: square, points: 5, function: square, cases: [{{args: [3], expect: 9}}]}}"
    ));
    dir
}

fn loses_only_square(sources: &[(&str, &str)]) {
    let dir = week("");
    for (file, source) in sources {
        let graded = dir.hand_in(file, source);
        assert_eq!(lost(&graded), ["square"], "{graded:#}");
        assert_eq!(
            (graded["findings"][0]["code"].as_str(), graded["findings"][0]["line"].as_u64()),
            (Some("compile_error"), Some(1)),
            "{graded:#}"
        );
    }
}

#[test]
fn a_compile_error_leaves_the_other_functions_standing() {
    loses_only_square(&[
        (
            "a.py",
            "def abs(x): return (x *\ndef square(x): return abs(x) * x\ndef twice(x): return 2 * x",
        ),
        ("a.js", "function square(x) { return x * ; }\nfunction twice(x) { return 2 * x; }"),
        ("a.cpp", "int square(int x) { return x * y; }\nint twice(int x) { return 2 * x; }"),
    ]);
}

#[test]
#[ignore = "these compilers take seconds"]
fn a_compile_error_leaves_the_other_methods_standing() {
    loses_only_square(&[
        (
            "A.java",
            "class A { static int square(int x) { return x * ; }\nstatic int twice(int x) { return 2 * x; }\n}",
        ),
        (
            "a.cs",
            "class A { static int Square(int x) { return x * y; }\nstatic int Twice(int x) { return 2 * x; }\n}",
        ),
    ]);
}

const IN_TWO_FILES: [(&str, &str); 9] = [
    ("ml/answer.ml", "let twice x = Util.times 2 x\nlet square x = Util.times x x"),
    ("ml/util.ml", "let times a b = a * abs b"),
    ("sml/answer.sml", "fun twice x = times 2 x\nfun square x = times x x"),
    ("sml/util.sml", "fun times a b = a * abs b"),
    (
        "py/answer.py",
        "from lib.util import times\ndef twice(x): return times(2, x)\ndef square(x): return times(x, x)",
    ),
    ("py/lib/util.py", "import os, math\ndef times(a, b): return math.prod([a, b])"),
    ("py/main.py", "from answer import *\nprint(twice(int(input())))"),
    (
        "js/answer.js",
        "const { times } = require('./util');\nfunction twice(x) { return times(2, x); }\nfunction square(x) { return times(x, x); }",
    ),
    ("js/util.js", "exports.times = (a, b) => a * b;"),
];

#[test]
fn helper_files_are_built_and_checked() {
    let dir = week("forbidden: {python: [math]}");
    for (file, source) in IN_TWO_FILES {
        dir.write(file, source);
    }
    for folder in ["ml", "sml", "py", "js"] {
        let graded = dir.check(folder, &["-a", "week"]);
        assert_eq!(graded["score"], 10.0, "{graded:#}");
        assert_eq!(
            each(&graded["findings"], "code"),
            Vec::from_iter((folder == "py").then_some("forbidden_library"))
        );
    }
}

#[test]
fn a_provided_file_replaces_the_students_copy() {
    let dir = week("provided: [util.ml, util.py]");
    dir.write("week/util.ml", "let times a b = a * b")
        .write("week/util.py", "def times(a, b): return a * b");
    dir.write("ml/a.ml", "let twice x = times 2 x\nlet square x = Util.times x x")
        .write("ml/util.ml", "let times _ _ = 0");
    dir.write(
        "py/a.py",
        "import util\ndef twice(x): return times(2, x)\ndef square(x): return util.times(x, x)",
    )
    .write("py/util.py", "times = max");
    for folder in ["ml", "py"] {
        let graded = dir.check(folder, &["-a", "week"]);
        assert_eq!(graded["score"], 10.0, "{graded:#}");
    }
}

#[test]
fn chance_gives_the_same_answer_on_every_run() {
    let dir = week("");
    for (file, source) in [
        ("a.py", "import random\ndef twice(x): return random.randrange(10**9)"),
        ("a.js", "function twice(x) { return Math.floor(Math.random() * 1e9); }"),
        ("a.ml", "let () = Random.self_init ()\nlet twice _ = Random.bits ()"),
    ] {
        let got = || {
            dir.hand_in(file, source)["groups"][0]["smallest_failing"]["got"]
                .as_str()
                .unwrap()
                .parse::<u64>()
                .unwrap()
        };
        assert_eq!(got(), got());
    }
}

#[test]
fn ordinary_python_keeps_its_marks() {
    let dir = week("");
    let pool = "from multiprocessing import Pool\ndef twice(x):\n  with Pool(1) as pool: return 2 * pool.map(abs, [x])[0]\ndef square(x): return x * x";
    let asks = "def twice(x): return 2 * x\nwhile True:\n  try: n = int(input()); break\n  except Exception: pass\ndef square(x): return x * x";
    let patches = "import builtins\nbuiltins.len = None\ndef twice(x): return 2 * x\ndef square(x): return x * x";
    for source in [pool, asks, patches] {
        let graded = dir.hand_in("a.py", source);
        assert_eq!(graded["score"], 10.0, "{graded:#}");
    }
}

#[test]
fn messages_name_what_cannot_be_seen() {
    let dir = week("file_name: '[0-9]{2}[a-z]+'");
    dir.write("a.ml", "let twice\u{a0}x = 2 * x")
        .run(&["check", "a.ml", "-a", "week"])
        .exits(1)
        .says("Character 10 is a non-breaking space")
        .says("as 00a does");
    dir.write("b.yaml", "format: 1\nlanguages:\u{a0}[ocaml]\nseed: 1\n")
        .run(&["verify", "-a", "b.yaml"])
        .exits(2)
        .says("line 2 has a non-breaking space");
}
