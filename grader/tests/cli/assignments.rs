//! Assignment files: exact numbers, generators, hidden cases, and errors that name the line.

use crate::support::{TestDir, each, lost, sample_text};

const HEAD: &str = "format: 1\nextends: karatsuba\ngroups:\n  - name: products\n    points: 10\n    function: karatsuba\n    cases:\n";

fn with_cases(cases: &str) -> TestDir {
    let dir = TestDir::new();
    dir.write("a.yaml", format!("{HEAD}{cases}"));
    dir
}

#[test]
fn long_numbers_are_exact_quoted_or_not() {
    let dir = with_cases(
        "      - args: [123456789012345678901234567890123456789012345, 007]
        expect: 864197523086419752308641975230864197523086415
      - {args: ['1234567890123456789012345', 2], expect: 2469135780246913578024690}
      - {args: [12, 34], expect: '0408'}",
    );
    dir.write("right.ml", sample_text("ml-correct-handout.ml"));
    assert_eq!(dir.check("right.ml", &["-a", "a.yaml"])["score"], 10.0);
}

#[test]
fn a_faulty_case_is_refused_with_its_line_and_the_cure() {
    for (case, complaint) in [
        (
            "args: [12, 34]\n        expect: 409",
            "a.yaml:10: the case says `409`, but for [\"12\", \"34\"] the reference gives `408`",
        ),
        (
            "args: [12, 34]\n        expext: 408",
            "a.yaml:10: groups[0].cases[1]: unknown field `expext`",
        ),
        ("args: [12, 3x]", "a.yaml:9: `3x` is not of the type `limbs`"),
        ("args: [12, 1e9]", "a.yaml:9: `1e9` is not of the type `limbs`"),
        ("args: [12]", "a.yaml:9: `karatsuba` takes 2 arguments"),
        (
            "{args: [1, 2], weight: heavy}",
            "a.yaml:9: groups[0].cases[1].weight: `heavy` is not a number",
        ),
        ("{args: [1, 2], weight: .nan}", "is not a number from 0"),
        ("{args: [1, 2], time: -1}", "`-1` is not a time"),
        ("{args: [1], function: factorail}", "a.yaml:9: there is no function `factorail`"),
        ("{args: [1], function: factorial, raises: Oops}", "a.yaml:9: `Oops` is not declared"),
        ("{args: [99999999], function: factorial}", "a.yaml:9: the reference has no answer"),
        ("{args: [1, 2], args: [3, 4]}", "`args` stands twice"),
        ("{name: nothing}", "a.yaml:9: a case needs exactly one of"),
        ("generate: {args: [{limbs: 0..3}, {}]}", "a.yaml:9: `limbs` must lie from 1 to 1000000"),
        ("generate: {args: [{alphabet: ab}, {}]}", "`alphabet` does not apply to `limbs`"),
        (
            "generate: {count: 99999999999}",
            "a.yaml:9: the assignment may generate at most 20000 cases",
        ),
        (
            "generate: {args: [{limbs: 1..9999}, {limbs: 1..9999}], every: true}",
            "at most 20000 cases",
        ),
        (
            "generate: {args: [{limbs: 1000000}, {limbs: 1000000}], count: 99}",
            "50000000 characters in all",
        ),
    ] {
        with_cases(&format!("      - args: [1, 1]\n      - {case}\n"))
            .run_within_memory(&["verify", "-a", "a.yaml"])
            .exits(2)
            .says(complaint);
    }
}

#[test]
fn a_faulty_file_is_refused_with_the_cure() {
    let nested = format!("format: 1\nname: {}", "[".repeat(500_000));
    let large = format!("format: 1\n#{}", " ".repeat(5 << 20));
    for (text, complaint) in [
        ("", "needs the line `format: 2`"),
        ("format: 1\nname: a\nseed: 2\nname: b", "a.yaml:4: `name` stands twice"),
        ("format: 3\nnovelty: 1", "a.yaml:1: this release reads up to `format: 2`"),
        ("format: 1\nextends: a.yaml", "a.yaml:2: `extends` goes in a circle"),
        (
            "format: 1\nextends: karatsuba\nlanguages: [cobol]",
            "a.yaml:3: there is no language `cobol`",
        ),
        (
            "format: 1\nextends: karatsuba\ntoolchains: [mlton]",
            "a.yaml:3: there is no toolchain `mlton`",
        ),
        (
            "format: 1\nextends: karatsuba\ndeductions: {wrong_bass: 5}",
            "a.yaml:3: `wrong_bass` is not a finding",
        ),
        ("format: 1\nextends: karatsuba\nlimits:\n\ttime: 2s", "indent with spaces, not tabs"),
        (
            "format: 1\nextends: karatsuba\nfunctions: {'a b': {args: [int], returns: int}}",
            "`a b` is not a name",
        ),
        (
            "format: 1\nextends: karatsuba\nfunctions: {f: {args: [double], returns: int}}",
            "`double` is not a type",
        ),
        (&nested, "more than 1000 brackets are open"),
        (&large, "larger than the limit"),
    ] {
        TestDir::new()
            .write("a.yaml", text)
            .run_within_memory(&["verify", "-a", "a.yaml"])
            .exits(2)
            .says(complaint);
    }
}

/// These are the first draws of the fixed stream. If they change, every stored mark is stale.
#[test]
fn the_generators_stream_is_fixed_and_follows_the_seed() {
    let dir = with_cases("      - {name: drawn, generate: {args: [{limbs: 2}, {length: 5}]}}");
    dir.write("zero.ml", "let karatsuba _ _ = [0]");
    let message = |flags: &[&str]| {
        let graded = dir.check("zero.ml", &[&["-a", "a.yaml"], flags].concat());
        graded["groups"][0]["cases"][0]["message"].as_str().unwrap().to_string()
    };
    assert_eq!(
        message(&[]),
        "for 858977191521933613 and 48933: expected 42032330912742777484929, got 0"
    );
    assert_ne!(message(&["--seed", "2"]), message(&[]));
}

#[test]
fn a_hidden_case_leaks_nothing_even_to_a_program_that_remembers_it() {
    let dir = with_cases(
        "      - {name: times 77713, args: [77713, 3], hidden: true}
      - args: [99999999999, 2]",
    );
    dir.write(
        "class/spy.ml",
        "let seen = ref \"\"
         let karatsuba x _ =
           seen := !seen ^ String.concat \" \" (List.map string_of_int x);
           print_string !seen;
           if x = [77713] || List.length x > 1 then failwith !seen else [0]",
    );
    dir.run(&["grade", "class", "-a", "a.yaml"]).exits(0);
    let shown = ["text", "json", "junit"].map(|format| {
        dir.run(&["check", "class/spy.ml", "-a", "a.yaml", "--format", format]).stdout
    });
    for text in shown.iter().chain([&dir.read("marked/feedback/spy.txt")]) {
        assert!(text.contains("hidden"), "{text}");
        let text = text.replace("x = [77713]", "");
        assert!(!text.contains("77713") && !text.contains("233139"), "{text}");
    }
}

#[test]
fn weights_share_the_points_and_any_finding_can_carry_a_deduction() {
    let dir = with_cases(
        "      - {args: [2, 3], weight: 3}\n      - {args: [2, 4]}\ndeductions: {no_comments: 10%}",
    );
    let graded = dir.write("six.ml", "let karatsuba _ _ = [6]").check("six.ml", &["-a", "a.yaml"]);
    assert_eq!(lost(&graded), ["products"]);
    assert_eq!(each(&graded["groups"][0]["cases"], "verdict"), ["passed", "wrong_answer"]);
    assert_eq!(
        (graded["score_before_deductions"].as_f64(), graded["score"].as_f64()),
        (Some(7.5), Some(6.5))
    );
}

#[test]
fn the_large_assignment_adds_its_factorials_to_the_default() {
    let dir = TestDir::new();
    let graded = dir.write("a.ml", "(* nothing yet *)").check("a.ml", &["-a", "karatsuba-large"]);
    assert_eq!(graded["max_score"], 120.0);
    assert_eq!(each(&graded["groups"][6]["cases"], "name"), ["1000!", "5000!", "10000!"]);
}

#[test]
fn a_folder_named_like_a_built_in_assignment_is_the_one_meant() {
    let dir = TestDir::new();
    dir.write("karatsuba/assignment.yaml", format!("{HEAD}      - args: [2, 3]"));
    dir.write("a.ml", "let karatsuba _ _ = [6]");
    for name in ["karatsuba", "karatsuba/", "./karatsuba"] {
        assert_eq!(dir.check("a.ml", &["-a", name])["max_score"], 10.0, "{name}");
    }
}
