//! Circuits: the `verilog` assignment, and those that extend it.

use std::fs;
use std::process::Command;

use serde_json::{Value, json};

use crate::support::{Run, TestDir, each, lost, repository, submission};

const PIPELINED: &str = include_str!("verilog/pipelined.v");
const SERIAL: &str = include_str!("verilog/serial.v");
const TWO_WIDTHS: &str = "vectors: {widths: [5, 12], cutoffs: [3], corners: true, random: 10}";
const GATES: [&str; 8] = [
    "src/full_add.v",
    "src/karatsuba_mul.v",
    "src/pos_add.v",
    "src/pos_sub.v",
    "src/ripple.v",
    "src/standard_mul.v",
    "tests/karatsuba_mul_tb.v",
    "tests/pos_add_tb.v",
];

fn sample(name: &str) -> String {
    submission(&format!("verilog/{name}"))
}

#[track_caller]
fn changed(text: &str, from: &str, to: &str) -> String {
    assert!(text.contains(from), "no `{from}` in:\n{text}");
    text.replace(from, to)
}

/// A folder whose `own.yaml` extends `verilog` with these keys, and has a group for each case.
fn test_dir(keys: &str, cases: &[&str]) -> TestDir {
    let group = |(at, case)| format!("  - {{name: g{at}, points: 10, cases: [{{{case}}}]}}\n");
    let groups: String = cases.iter().enumerate().map(group).collect();
    let dir = TestDir::new();
    dir.write("own.yaml", format!("format: 1\nextends: verilog\n{keys}\ngroups:\n{groups}"));
    dir
}

fn check(dir: &TestDir, path: &str) -> Value {
    dir.check(path, &["--assignment", "own.yaml"])
}

/// The gate-level sample as the folder `mine`, with one change to one of its files.
fn copy_gates(dir: &TestDir, file: &str, from: &str, to: &str) {
    for name in GATES {
        let text = sample(&format!("correct-gates/{name}"));
        dir.write(
            &format!("mine/{name}"),
            if name == file { changed(&text, from, to) } else { text },
        );
    }
}

/// What the failure's command prints when it is pasted where `check` was run.
#[track_caller]
fn replay(dir: &TestDir, failure: &Value) -> String {
    let mut shell = Command::new("sh");
    shell.args(["-c", failure["replay"]["command"].as_str().unwrap()]);
    shell.current_dir(dir.path("")).env("TMPDIR", dir.path(""));
    // Verilator's makefile would optimise a model that runs only once.
    shell.env("MAKEFLAGS", "OPT_FAST=-O0 OPT_GLOBAL=-O0");
    Run::from(shell.output().unwrap()).exits(0).stdout
}

/// The last product that the replay prints is the wrong one that the grader saw.
#[track_caller]
fn assert_replays(dir: &TestDir, failure: &Value) {
    let printed = replay(dir, failure);
    let last = printed.lines().filter_map(|line| line.split_once(" = ")).next_back();
    assert_eq!(last.map(|(decimal, _)| decimal), failure["got"].as_str(), "{printed}");
    assert_ne!(failure["got"], failure["expected"]);
}

#[test]
fn a_fault_in_a_folder_shrinks_and_replays_in_both_sandboxes() {
    let dir = test_dir("", &[TWO_WIDTHS]);
    copy_gates(&dir, "src/pos_add.v", "1'b0, sum", "x[0] & y[0] & x[1], sum");
    let [graded, under_landlock] = ["namespaces", "landlock"]
        .map(|sandbox| dir.check("mine", &["--assignment", "own.yaml", "--sandbox", sandbox]));
    assert_eq!(graded, under_landlock);
    let failure = &graded["groups"][0]["smallest_failing"];
    let args: Vec<u32> = failure["args"]
        .as_array()
        .unwrap()
        .iter()
        .map(|x| x.as_str().unwrap().parse().unwrap())
        .collect();
    assert_eq!(args[..2], [5, 3]);
    assert_eq!(failure["expected"], (args[2] * args[3]).to_string());
    assert_replays(&dir, failure);
}

#[test]
fn a_latch_replays_with_the_input_before_it() {
    let dir = test_dir("", &[TWO_WIDTHS]);
    dir.write("it's mine.v", sample("stale-sensitivity.v"));
    let graded = check(&dir, "it's mine.v");
    let failure = &graded["groups"][0]["smallest_failing"];
    assert_eq!(failure["hint"]["code"], "stale_output");
    assert_replays(&dir, failure);
}

#[test]
fn x_and_z_are_wrong_even_where_the_product_is_zero() {
    let dir = test_dir("", &["vectors: {widths: [3], cutoffs: [3], pairs: [[0, 0]]}"]);
    for value in ["x", "z"] {
        dir.write("mine.v", changed(&sample("star.v"), "a * b", &format!("6'b0{value}{value}000")));
        let group = &check(&dir, "mine.v")["groups"][0];
        assert_eq!(group["cases"][0]["verdict"], "wrong_answer");
        let failure = &group["smallest_failing"];
        assert_eq!(failure["got"], format!("6'b0{value}{value}000"));
        let hint = failure["hint"]["message"].as_str().unwrap();
        assert!(hint.starts_with(&format!("there is {value} in c[4:3]")), "{hint}");
    }
}

#[test]
fn a_flood_or_an_early_finish_costs_only_its_own_width() {
    let dir = test_dir(
        "limits: {output: 64KB}",
        &["vectors: {widths: [2, 3, 4, 5], cutoffs: [3], every: true}"],
    );
    let faults = "if (N_BITS == 2) initial $finish;
        if (N_BITS == 4) always @(a) while (a == 9) $display(\"waiting\");
        endmodule";
    dir.write("mine.v", changed(&sample("star.v"), "endmodule", faults));
    let group = &check(&dir, "mine.v")["groups"][0];
    assert_eq!(each(&group["cases"], "verdict"), ["crashed", "passed", "output_limit", "passed"]);
    let message = group["cases"][2]["message"].as_str().unwrap();
    assert!(message.starts_with("for a = 9, b = 0"), "{message}");
}

#[test]
fn an_error_names_the_students_own_file_and_line() {
    let dir = test_dir("", &[TWO_WIDTHS]);
    copy_gates(&dir, "src/full_add.v", "and (both, x, y);", "and (both, x, y;");
    dir.run(&["check", "mine", "--assignment", "own.yaml"])
        .exits(1)
        .says("src/full_add.v, line 6, does not compile")
        .says("and (both, x, y;")
        .says("src/full_add.v:6: syntax error");
}

#[test]
fn macros_packages_and_repeated_includes_are_found() {
    let dir = test_dir("", &[TWO_WIDTHS]);
    let top = r#"`include "C:\work\lib\times.v"
        module karatsuba_mul (a, b, c);
          `include "sizes.vh"
          input [N_BITS-1:0] a, b;
          output [`TWICE*N_BITS-1:0] c;
          relay #(N_BITS + spare::NONE) inner (a, b, c);
        endmodule"#;
    let ports = "#(parameter W = 1) (input [W-1:0] a, b, output [2*W-1:0] c);";
    dir.write("mine/rtl/top level.v", top)
        .write("mine/rtl/sizes.vh", "parameter N_BITS = 8, MAX_N_BITS_STANDARD_MUL = 3;")
        .write("mine/defines.v", "`define TWICE 2\n")
        .write("mine/spare.sv", "package spare; localparam NONE = 0; endpackage")
        .write("mine/lib/times.v", format!("module times {ports} assign c = a * b; endmodule"))
        .write(
            "mine/lib/relay.v",
            format!("`include \"times.v\"\nmodule relay {ports} times #(W) t (a, b, c); endmodule"),
        );
    let graded = check(&dir, "mine");
    assert_eq!((&graded["score"], &graded["findings"]), (&json!(10.0), &json!([])), "{graded}");
}

#[test]
fn where_the_count_cannot_decide_the_marks_stay_and_a_marker_is_told() {
    let count = "cross_products: {widths: [8], cutoff: 4, pass: 0.9, fail: 0.97}";
    let dir = test_dir("", &[TWO_WIDTHS, count]);
    // Karatsuba in words so wide that it saves nothing.
    let wide = "(a1 * b1 << 8) + ((a0 + a1) * (b0 + b1) - a1 * b1 - a0 * b0 << 4) + a0 * b0";
    let halves =
        "wire [2*N_BITS-1:0] a1 = a >> 4, a0 = a - 16 * a1, b1 = b >> 4, b0 = b - 16 * b1;";
    dir.write(
        "wide.v",
        changed(&sample("star.v"), "assign c = a * b", &format!("{halves} assign c = {wide}")),
    );
    let graded = check(&dir, "wide.v");
    assert_eq!(
        (lost(&graded), each(&graded["findings"], "code")),
        (vec![], vec!["method_undecided"])
    );
    assert!(graded["growth"]["counts"][0][1].as_u64().unwrap() > 64);

    let waits = "always @(a) wait (a == a) $write(\"\");\nendmodule";
    dir.write("mine.v", changed(&sample("star.v"), "endmodule", waits));
    let graded = check(&dir, "mine.v");
    assert_eq!(graded["score"], 20.0);
    let finding = &graded["findings"][0];
    assert_eq!(
        (&finding["code"], &finding["needs_review"]),
        (&json!("method_undecided"), &json!(true))
    );
    assert!(finding["evidence"].as_str().unwrap().contains("mine.v:11"), "{finding}");
}

#[test]
fn a_pipeline_of_fixed_width_is_read_after_its_latency() {
    let bench = |latency| {
        let clock = format!("{{port: clk, reset_low: rst_n, latency: {latency}}}");
        format!("bench: {{module: mul16, inputs: [x, y], output: p, width: 16, clock: {clock}}}")
    };
    let cases = ["vectors: {corners: true, random: 50}", "cross_products: {pass: 0.9, fail: 0.97}"];
    let dir = test_dir(&bench(3), &cases);
    dir.write("mine.v", PIPELINED);
    let graded = check(&dir, "mine.v");
    assert_eq!(graded["score"], 20.0, "{graded}");
    assert_eq!(each(&graded["findings"], "code"), ["method_undecided"]);
    assert_eq!(graded["growth"]["counts"], json!([[16, 8 * 8 + 8 * 8 + 9 * 9]]));

    dir.write(
        "school.v",
        changed(PIPELINED, "{z2, z0} + ((z1 - z0 - z2) << 8)", "{x1, x0} * {y1, y0}"),
    );
    let graded = check(&dir, "school.v");
    assert_eq!(
        (lost(&graded), each(&graded["findings"], "code")),
        (vec!["g1"], vec!["not_karatsuba"])
    );

    dir.write("own.yaml", changed(&dir.read("own.yaml"), &bench(3), &bench(2)));
    assert_replays(&dir, &check(&dir, "mine.v")["groups"][0]["smallest_failing"]);
}

#[test]
fn a_handshake_is_awaited_for_a_bounded_time() {
    let clock = "{port: clk, reset: rst, start: go, done: ready, max_cycles: 40}";
    let bench = format!("bench: {{module: serial, parameters: {{width: W}}, clock: {clock}}}");
    let dir = test_dir(&bench, &[TWO_WIDTHS]);
    dir.write("mine.v", SERIAL);
    assert_eq!(check(&dir, "mine.v")["score"], 10.0);

    dir.write("mine.v", changed(SERIAL, "if (rest == 0)", "if (rest == 1)"));
    let failure = &check(&dir, "mine.v")["groups"][0]["smallest_failing"];
    assert_eq!(failure["got"], "ready did not rise within 40 cycles");
    assert!(replay(&dir, failure).contains("not done"));

    dir.write("mine.v", changed(SERIAL, "      c <= 0;\n", ""));
    let failure = &check(&dir, "mine.v")["groups"][0]["smallest_failing"];
    assert_eq!(failure["hint"]["code"], "stale_output");
    assert_replays(&dir, failure);
}

#[test]
fn a_regrade_builds_again_for_new_vectors_and_results_stay_small() {
    let dir = test_dir("", &["vectors: {widths: [5], cutoffs: [3], every: true}", TWO_WIDTHS]);
    dir.write("class/right.v", sample("correct-2005-names.v"))
        .write("class/wrong.v", sample("lost-carry.v"));
    for seed in ["1", "2"] {
        dir.run(&["grade", "class", "--assignment", "own.yaml", "--out", "out", "--seed", seed])
            .exits(0);
        let text = dir.read("out/results.json");
        assert!(text.len() < 16_000, "{} bytes", text.len());
        let results: Value = serde_json::from_str(&text).unwrap();
        let scores = [0, 1].map(|at| results["submissions"][at]["score"].as_f64());
        assert_eq!(scores, [Some(20.0), Some(0.0)]);
    }
}

fn check_with_verilator(name: &str, sandbox: &str) -> (TestDir, Value) {
    let dir =
        test_dir("", &["vectors: {widths: [8, 33], cutoffs: [16], corners: true, random: 10}"]);
    let flags = ["--assignment", "own.yaml", "--toolchain", "verilator", "--sandbox", sandbox];
    let graded = dir.write("mine.v", sample(name)).check("mine.v", &flags);
    (dir, graded)
}

#[test]
fn verilator_passes_a_correct_design_under_landlock() {
    let (_, graded) = check_with_verilator("correct-2005-names.v", "landlock");
    assert_eq!(graded["score"], 10.0, "{graded}");
}

#[test]
fn verilator_finds_and_replays_a_fault_in_namespaces() {
    let (dir, graded) = check_with_verilator("lost-carry.v", "namespaces");
    let group = &graded["groups"][0];
    assert_eq!(each(&group["cases"], "verdict"), ["passed", "wrong_answer"]);
    assert_replays(&dir, &group["smallest_failing"]);
}

#[test]
fn a_faulty_bench_is_refused_with_its_cure() {
    let both = "bench: {clock: {port: clk, latency: 2, done: ready}}";
    for (keys, case, cure) in [
        ("bench: {module: 'm; initial $finish'}", TWO_WIDTHS, "is not a name"),
        ("bench: {output: a}", TWO_WIDTHS, "two ports are called `a`"),
        ("bench: {width: 16}", TWO_WIDTHS, "a fixed width of 16, not 5"),
        (both, TWO_WIDTHS, "exactly one of `latency` and `done`"),
        ("languages: [ocaml]", TWO_WIDTHS, "a `bench` cannot drive OCaml"),
        ("", "args: [1, 2]", "`vectors` or `cross_products`"),
        ("", "vectors: {widths: [8], every: true}", "give `MAX_N_BITS_STANDARD_MUL` a cut-off"),
        ("", "vectors: {widths: [9], cutoffs: [3], every: true}", "`every` goes up to 8 bits"),
        ("", "vectors: {widths: [0], cutoffs: [3], random: 1}", "from 1 to 256 bits"),
        ("", "vectors: {widths: [4], cutoffs: [3], pairs: [[16, 1]]}", "at most 4 bits"),
        ("", "vectors: {widths: [4], cutoffs: [3]}", "at least one of `pairs`"),
    ] {
        test_dir(keys, &[case])
            .run(&["verify", "--assignment", "own.yaml"])
            .exits(2)
            .says("own.yaml")
            .says(cure);
    }
}

#[test]
fn a_sum_that_is_too_narrow_is_named() {
    // One level, or the level above would multiply the loss.
    let dir = test_dir("", &["vectors: {widths: [8], cutoffs: [5], corners: true}"]);
    let narrow =
        changed(&sample("correct-sums.v"), "wire [2*LOW+1:0] middle", "wire [2*LOW-1:0] middle");
    dir.write("mine.v", narrow);
    let failure = &check(&dir, "mine.v")["groups"][0]["smallest_failing"];
    assert_eq!(failure["hint"]["code"], "lost_carry", "{failure}");
}

#[test]
fn of_two_definitions_the_draft_is_passed_over_and_a_marker_is_told() {
    let dir = test_dir("", &[TWO_WIDTHS]);
    dir.write("mine/mul.v", sample("correct-sums.v"))
        .write("mine/old/mul.v", sample("lost-carry.v"));
    let graded = check(&dir, "mine");
    assert_eq!(graded["score"], 10.0);
    assert_eq!(each(&graded["findings"], "code"), ["several_files"]);
}

#[test]
fn includes_in_a_circle_or_without_bound_end() {
    let dir = test_dir("", &["vectors: {widths: [2], cutoffs: [3], every: true}"]);
    dir.write("mine/top.v", format!("`include \"0.vh\"\n{}", sample("star.v")));
    // Each includes the next twice, and the last includes the top again.
    for level in 0..40 {
        let next = format!("`include \"{}.vh\"\n", level + 1);
        dir.write(&format!("mine/{level}.vh"), format!("// {}\n{next}{next}", "-".repeat(4000)));
    }
    dir.write("mine/40.vh", "`include \"top.v\"");
    assert_eq!(check(&dir, "mine")["score"], 10.0);
}

#[test]
fn the_manuals_own_interface_loads() {
    let manual = fs::read_to_string(repository().join("docs/verilog.md")).unwrap();
    let example = manual.split("```yaml\n").nth(1).and_then(|rest| rest.split("```").next());
    let dir = TestDir::new();
    dir.write("own.yaml", example.unwrap());
    dir.run(&["verify", "--assignment", "own.yaml"]).exits(0).says("3 cases");
}
