//! Every language carries every type that it claims, and reports each kind of fault alike.

use std::fs;

use serde_json::Value;

use crate::support::{TestDir, each, group, lost, repository};

/// A folder with the conformance assignment, and one language's solution of it.
fn test_dir(file: &str) -> TestDir {
    let dir = TestDir::new();
    let folder = repository().join("grader/tests/cli/languages");
    let mut assignment = fs::read_to_string(folder.join("assignment.yaml")).unwrap();
    // SML/NJ's garbage collector takes seconds to fill the memory that Java needs.
    if file.ends_with(".sml") {
        assignment = assignment.replace("memory: 200MB", "memory: 64MB");
    }
    dir.write("task/assignment.yaml", assignment);
    dir.write(file, fs::read(folder.join(file)).unwrap());
    dir
}

fn assert_nothing_of_the_driver(text: &str) {
    for sign in ["grader_", "driver", "codec", "student."] {
        assert!(!text.to_lowercase().contains(sign), "`{sign}` in {text}");
    }
}

/// `mistyped` is the verdict on a result of another type, and `broken` what is said of a slip.
fn conforms(file: &str, flags: &[&str], mistyped: &str, broken: &str) {
    let dir = test_dir(file);
    let mut replay = Value::Null;
    for sandbox in ["namespaces", "landlock"] {
        let graded = dir.check(file, &[&["-a", "task", "--sandbox", sandbox], flags].concat());
        assert_eq!(group(&graded, "types")["score"], 1.0, "{sandbox}: {graded:#}");
        for (name, verdict) in [
            ("absent", "unavailable"),
            ("mistyped", mistyped),
            ("broken", "exception"),
            ("endless", "memory_limit"),
            ("hungry", "memory_limit"),
        ] {
            let case = &group(&graded, name)["cases"][0];
            assert_eq!(case["verdict"], verdict, "{sandbox}: {case}");
            assert_nothing_of_the_driver(&case.to_string());
        }
        let codes = each(&graded["findings"], "code");
        let due = if mistyped == "unavailable" { 2 } else { 1 };
        assert_eq!(codes, ["missing_function", "wrong_type"][..due]);
        let said = group(&graded, "broken")["smallest_failing"]["got"].as_str().unwrap();
        assert!(said.contains(broken), "{said}");
        replay = group(&graded, "shout")["smallest_failing"]["replay"].clone();
    }
    dir.replay(&replay).says("it's $x2");
}

#[test]
fn ocaml_conforms() {
    conforms("every.ml", &[], "unavailable", "Failure");
}

#[test]
fn smlnj_conforms() {
    conforms("every.sml", &[], "unavailable", "subscript");
}

#[test]
fn polyml_conforms() {
    conforms("every.sml", &["--toolchain", "polyml"], "unavailable", "Subscript");
}

#[test]
fn python_conforms() {
    conforms("every.py", &[], "wrong_answer", "IndexError at line 2");
}

#[test]
fn javascript_conforms() {
    conforms("every.js", &[], "wrong_answer", "TypeError at line 2");
}

#[test]
fn cpp_conforms() {
    conforms("every.cpp", &[], "unavailable", "std::out_of_range");
}

#[test]
fn java_conforms() {
    conforms("every.java", &[], "unavailable", "ArrayIndexOutOfBoundsException at line 4");
}

#[test]
fn csharp_conforms() {
    conforms("every.cs", &[], "unavailable", "IndexOutOfRangeException at line 2");
}

const TWICE: &str = "format: 1
languages: [python, javascript, cpp, java, csharp]
limits: {load_time: 100ms}
functions: {twice: {args: [int], returns: int}}
groups: [{name: twice, points: 1, function: twice, cases: [{args: [2], expect: 4}]}]";

fn check_twice(file: &str, source: &str) -> Value {
    TestDir::new()
        .write("task/assignment.yaml", TWICE)
        .write(file, source)
        .check(file, &["-a", "task"])
}

#[test]
fn a_compile_error_is_placed_in_the_students_own_file() {
    for (file, source) in [
        ("mine.py", "def twice(n):\n    n += n\n    return n +\n"),
        ("mine.js", "function twice(n) {\n  n += n;\n  return n +;\n}\n"),
        ("mine.cpp", "int twice(int n) {\n  n += n;\n  return n +;\n}\n"),
        (
            "template.cpp",
            "#include <algorithm>\nstruct S {};\nint twice(int n) { std::max(S(), S()); return n; }\n",
        ),
        ("unlinked.cpp", "int helper(int);\nint twice(int n) {\n  return helper(n);\n}\n"),
        ("Mine.java", "public class Other {\n  int twice(int n) {\n    return m;\n  }\n}\n"),
        ("mine.cs", "class Mine {\n  int Twice(int n) {\n    return n +;\n  }\n}\n"),
    ] {
        let graded = check_twice(file, source);
        let finding = &graded["findings"][0];
        assert_eq!(finding["message"], format!("{file}, line 3, does not compile"), "{graded:#}");
        assert_nothing_of_the_driver(&finding.to_string());
        assert_eq!(graded["groups"][0]["cases"][0]["verdict"], "unavailable");
    }
}

#[test]
fn the_function_is_found_among_its_namesakes() {
    let source = "#include <string>
        bool open[2], write;
        template <class T> struct Box { T twice(T t) { return t; } };
        std::string twice(std::string text) { return text + text; }
        namespace maths { struct Doubler { explicit Doubler(int) {} static int twice(int n) { return 2 * n; } }; }";
    let graded = check_twice("many.cpp", source);
    assert_eq!(graded["score"], 1.0, "{graded:#}");
}

#[test]
fn a_scripts_own_top_level_code_costs_nothing() {
    for (file, source, findings) in [
        (
            "menu.py",
            "TWO = 2\nwhile True:\n  try: n = int(input())\n  except: pass\ndef twice(n): return TWO * n\n",
            1,
        ),
        (
            "exits.py",
            "import sys\nsys.exit(1)\nclass A:\n  @staticmethod\n  def twice(n): return 2 * n\n",
            0,
        ),
        (
            "spins.js",
            "const two = 2\nwhile (true) {\n}\nconst twice = (n) =>\n  two * n\nconst four = twice(2)\n",
            1,
        ),
        (
            "asks.js",
            "const prompt = require('prompt-sync')();\nlet n = prompt('n?');\nconst twice = n => 2 * n;\nprocess.exit(1)",
            0,
        ),
        (
            "setup.js",
            "const by = []\nby.push(2)\nconst twice = n => by[0] * n\nasync function main() { await 1 }",
            0,
        ),
        (
            "exports.js",
            "'use strict';\nmodule.exports = { twice(n) { console.log('x'.repeat(200000)); return 2 * n; } };",
            0,
        ),
    ] {
        let graded = check_twice(file, source);
        assert!(lost(&graded).is_empty(), "{graded:#}");
        assert_eq!(each(&graded["findings"], "code"), ["top_level_code"][..findings], "{file}");
    }
}
