//! What a case gives and expects, and what a student is told.

use super::{SUM, graded, task, text};
use crate::support::each;

const PYTHON: &str = "languages: [python]\nprogram: {}";

#[test]
fn a_folder_gives_cases_in_any_line_ends_and_the_reference_fills_its_gaps() {
    let dir = task(&format!("{PYTHON}\nreference: sum.py"), "{files: tests}");
    dir.write("task/sum.py", SUM).write("task/tests/._1.in", "junk");
    dir.write("task/tests/10.in", "\u{feff}1 2\r\n").write("task/tests/10.ans", "3 \r\n\r\n");
    dir.write("task/tests/2.in", "2 2").write("task/tests/2.out", "4");
    dir.write("task/tests/secret/a.in", "5 5\n");
    let group = graded(&dir, "a.py", "a, b = map(int, input().split())\nprint(a * b)");
    assert_eq!(each(&group["cases"], "name"), ["2", "10", "secret/a"]);
    assert_eq!(each(&group["cases"], "verdict"), ["passed", "wrong_answer", "wrong_answer"]);
    dir.replay(&group["smallest_failing"]["replay"]).exits(0).says("2");

    dir.write("task/tests/2.out", "5");
    dir.run(&["check", "a.py", "-a", "task"]).exits(2).says("the reference gives");
}

#[test]
fn arguments_files_and_the_exit_status_all_count() {
    let case = "{args: [\"it's\", -n], reads: {in/a.txt: abc}, writes: {b.txt: ABC}, stdout: \"it's -n\", exit: 3}";
    let dir = task(PYTHON, case);
    let right = "import sys\nopen('b.txt', 'w').write(open('in/a.txt').read().upper())\nprint(*sys.argv[1:])\nsys.exit(3)";
    assert_eq!(graded(&dir, "a.py", right)["score"], 6.0);
    for (from, to, words) in [
        ("exit(3)", "exit(0)", "must end with status 3"),
        ("'b.txt'", "'c.txt'", "did not write b.txt"),
        (".upper()", "", "only the letter case differs"),
    ] {
        dir.write("a.py", right.replace(from, to));
        dir.run(&["check", "a.py", "-a", "task"]).exits(1).says(words);
    }
    let failure = &graded(&dir, "a.py", &right.replace("upper", "title"))["smallest_failing"];
    assert!(text(&failure["diff"][0]).starts_with("b.txt"), "{failure}");
    dir.replay(&failure["replay"]).says("it's -n");
}

#[test]
fn the_diff_and_its_hint_reach_the_terminal() {
    let dir = task(PYTHON, r#"{stdin: "2 3\n", stdout: "5\n"}"#);
    dir.write("a.py", SUM.replace("input()", "input('Two numbers:\\t')"));
    let run = dir.run(&["check", "a.py", "-a", "task"]).exits(1);
    run.says("+ 1  Two numbers:\\t5").says("do not print \"Two numbers:\"");
}

#[test]
fn a_program_that_ignores_its_streams_gets_a_verdict() {
    let dir = task("languages: [c]\nprogram: {}\nlimits: {output: 1MB}", "{files: tests}");
    dir.write("task/tests/1.in", "7 ".repeat(1 << 20)).write("task/tests/1.ans", "ok");
    for (body, verdict) in [
        ("puts(\"ok\");", "passed"),
        ("fclose(stdin); puts(\"ok\"); fclose(stdout); fclose(stderr);", "passed"),
        ("fclose(stdout);", "wrong_answer"),
        ("for (int i = 0; i < 2000000; i++) puts(\"ok\");", "output_limit"),
    ] {
        let source = format!("#include <stdio.h>\nint main(void) {{ {body} return 0; }}");
        assert_eq!(graded(&dir, "a.c", &source)["cases"][0]["verdict"], verdict, "{body}");
    }
}

#[test]
fn a_hidden_case_leaves_no_trace_in_results_or_a_student_pack() {
    let cases = r#"{stdin: "1 1"}, {files: tests}, {files: secret, hidden: true}"#;
    let dir = task(&format!("{PYTHON}\nreference: sum.py"), cases);
    dir.write("task/sum.py", SUM).write("task/tests/a.in", "2 2");
    dir.write("task/secret/n98765.in", "98765 1");
    let group = graded(&dir, "a.py", "import sys\nprint(input(), file=sys.stderr)\nprint(2)");
    assert_eq!(group["score"], 2.0);
    assert!(!group.to_string().contains("9876"), "{group}");

    dir.run(&["export", "student", "-a", "task", "--out", "pack"]).exits(0);
    let pack = format!("{:?}", dir.tree("pack").keys());
    assert!(!pack.contains("9876") && !pack.contains("sum.py"), "{pack}");
    dir.write("b.py", SUM).run(&["check", "b.py", "-a", "pack"]).exits(0).says("2 cases passed");
}

#[test]
fn a_faulty_assignment_is_refused_with_the_cure() {
    for (head, cases, words) in [
        (PYTHON, "{stdin: a}", "add `stdout`, or a `reference`"),
        (PYTHON, "{files: none}", "cannot read the folder"),
        (PYTHON, "{stdin: a, expect: 1}", "has no `expect`"),
        (PYTHON, "{reads: {../a: b}, stdout: c}", "not a plain path"),
        (PYTHON, "{stdout: a, exit: 300}", "from 0 to 255"),
        ("languages: [acl2]\nprogram: {}", "{stdout: a}", "runs no whole programs"),
        ("languages: [python]\nprogram: {compare: words}", "{stdout: a}", "exact, lines, tokens"),
        ("languages: [python]\nprogram: {}\nflags: {c: [-O2]}", "{stdout: a}", "not among"),
    ] {
        task(head, cases)
            .write("a.py", SUM)
            .run(&["check", "a.py", "-a", "task"])
            .exits(2)
            .says(words);
    }
}
