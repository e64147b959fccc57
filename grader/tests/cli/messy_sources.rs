//! What students really hand in: odd encodings, broken declarations and top-level code.

use serde_json::Value;

use crate::support::{TestDir, each, lost, sample_text};

/// Three independent functions, so that a test shows which of them a fault costs.
const THREE: &str = "
format: 1
languages: [ocaml, sml]
functions:
  first: {args: [int], returns: int}
  second: {args: [int], returns: int}
  third: {args: [int], returns: int}
limits: {load_time: 100ms}
groups:
  - {name: first, points: 1, function: first, cases: [{args: [1], expect: 2}]}
  - {name: second, points: 1, function: second, cases: [{args: [1], expect: 3}]}
  - {name: third, points: 1, function: third, cases: [{args: [1], expect: 4}]}
";

fn grade(file: &str, source: &str, flags: &[&str]) -> Value {
    let dir = TestDir::new();
    dir.write("three.yaml", THREE).write(file, source);
    dir.check(file, &[&["--assignment", "three.yaml"], flags].concat())
}

/// Each fault stands where `second` should, between two correct functions.
const OCAML_FAULTS: [&str; 7] = [
    "let second x = x + \"2\"",
    "let second x = (x + 2",
    "let second x = x + 2)",
    "let second x =",
    "let second x = let y = 2 in",
    "let helper x = nothing x\nlet second x = helper x",
    "let second (x, y) = x + y",
];
const SML_FAULTS: [&str; 7] = [
    "fun second x = x + \"2\"",
    "fun second x = (x + 2",
    "fun second x = if x > 0 then 3",
    "fun second x = let val y = 2 in x + y",
    "local fun helper x = nothing x in fun second x = helper x end",
    "fun second x = \"never closed",
    "fun second (x, y) = x + y",
];

#[test]
fn a_broken_declaration_in_ocaml_costs_only_itself() {
    for fault in OCAML_FAULTS {
        let graded = grade(
            "a.ml",
            &format!("let first x = x + 1\n{fault}\nlet third x = first x * 2\n"),
            &[],
        );
        assert_eq!(lost(&graded), ["second"], "{fault}\n{graded:#}");
        assert_eq!(each(&graded["findings"], "code").len(), 1, "told once: {fault}\n{graded:#}");
    }
}

#[test]
fn a_broken_declaration_in_sml_costs_only_itself_with_either_compiler() {
    for toolchain in ["smlnj", "polyml"] {
        for fault in SML_FAULTS {
            let source = format!("fun first x = x + 1\n{fault}\nfun third x = first x * 2\n");
            let graded = grade("a.sml", &source, &["--toolchain", toolchain]);
            assert_eq!(lost(&graded), ["second"], "{toolchain}: {fault}\n{graded:#}");
            assert_eq!(
                each(&graded["findings"], "code").len(),
                1,
                "{toolchain}: {fault}\n{graded:#}"
            );
        }
    }
}

#[test]
fn a_broken_one_of_joined_definitions_costs_only_itself() {
    let (first, third) = ("first x = if x > 5 then third 0 else x + 1", "third x = first x * 2");
    for (file, opening, toolchain) in
        [("a.ml", "let rec", "ocamlopt"), ("a.sml", "fun", "smlnj"), ("a.sml", "fun", "polyml")]
    {
        for members in [
            ["second x = x + \"2\"", first, third],
            [first, "second x = (x + 2", third],
            [first, third, "second x = helper x\nand helper x = nothing x"],
        ] {
            let source =
                format!("{opening} second x = x + 2\n{opening} {}", members.join("\nand "));
            let graded = grade(file, &source, &["--toolchain", toolchain]);
            assert_eq!(lost(&graded), ["second"], "{toolchain}: {source}\n{graded:#}");
            assert_eq!(each(&graded["findings"], "code"), ["compile_error"], "{source}");
        }
    }
}

#[test]
fn joined_definitions_are_told_apart_at_any_indentation() {
    for (file, source) in [
        ("a.ml", "let rec first x = x + 1\n  and second x = (x + 2\n  and third x = x + 3"),
        ("a.sml", "fun first x = x + 1\n  and second x = let in x\n  and third x = x + 3"),
        (
            "a.ml",
            "let rec first x =\nlet a = x\nand b = 1 in a + b\nand second x = y\nand third x = 4",
        ),
        (
            "a.sml",
            "fun first x =\nlet val a = x\nand b = 1 in a + b end\nand second x = y\nand third x = 4",
        ),
    ] {
        let graded = grade(file, source, &[]);
        assert_eq!(lost(&graded), ["second"], "{source}\n{graded:#}");
        assert_eq!(each(&graded["findings"], "code"), ["compile_error"], "{source}");
    }
}

#[test]
fn a_missing_or_mistyped_terminator_costs_nothing() {
    let ocaml = "let first x = x + 1\nlet second x =\n  x + 2SLIP\nlet third x = x + 3";
    let sml = "fun first x = x + 1\nfun second x =\n  x + 2SLIP\nand third x = x + 3";
    for (file, source, slip, line) in [
        ("a.ml", ocaml, "\n\nsecond 1\nfirst 2", 5),
        ("a.ml", ocaml, "\n  assert (second 1 = 3);;", 4),
        ("a.ml", ocaml, ";\nprint_int (second 1);;", 4),
        ("a.ml", ocaml, ";\nlet unused = 1;", 3),
        ("a.ml", ocaml, "\n;; print_int (second 1);", 4),
        ("a.sml", sml, "\n3 = second 1", 4),
        ("a.sml", sml, "\n  let val x = second 1 in x end", 4),
    ] {
        let graded = grade(file, &source.replace("SLIP", slip), &[]);
        assert_eq!(graded["score"], 3.0, "{slip}\n{graded:#}");
        assert_eq!(each(&graded["findings"], "code"), ["compile_error"], "{slip}");
        assert_eq!(graded["findings"][0]["line"], line, "{slip}");
        assert!(graded["findings"][0]["evidence"].as_str().unwrap().ends_with(';'), "{slip}");
    }
}

#[test]
fn an_unpaired_bracket_in_a_module_costs_only_its_function() {
    let ocaml =
        "module M = struct\n_let first x = x + 1\n_FAULT\n_let third x = x + 3\nend\ninclude M";
    let structure =
        "structure M = struct\n_fun first x = x + 1\n_fun third x = x + 3\n_FAULT\nend\nopen M";
    let local =
        "local\n_fun first' x = x + 1\nin\n_val first = first'\n_FAULT\n_fun third x = x + 3\nend";
    let (unended, unopened) =
        ("fun second x = let in x", "fun second x =\n_  val y = 2 in f (y; y); y end");
    for (file, source, fault, indent) in [
        ("a.ml", ocaml, "let second x = (x + 2", "  "),
        ("a.ml", ocaml, "let second x = x + 2 end", ""),
        ("a.sml", structure, unended, "  "),
        ("a.sml", structure, "fun second x = (x + 2", ""),
        ("a.sml", local, unended, "  "),
        ("a.sml", local, unopened, "  "),
    ] {
        let source = source.replace("FAULT", fault).replace('_', indent);
        let graded = grade(file, &source, &[]);
        assert_eq!(lost(&graded), ["second"], "{source}\n{graded:#}");
    }
}

#[test]
fn a_slip_between_definitions_costs_nothing() {
    for (file, define) in [("a.ml", "let"), ("a.sml", "fun")] {
        for slip in [
            "```",
            "// a note",
            "-----",
            "end",
            "Fun show x = x",
            "(* a note",
            "(* a note *) *)",
            " a note *)",
            "@ show = \"a",
        ] {
            let source =
                "SLIP\nexception Stop\n@ first x = if x < 0 then raise Stop else x + 1\nSLIP
@ second x = x + 2 (* a note *)\n@ third x = x + 3\n";
            // Two missing quotes would pair up.
            let source = source.replacen("SLIP", if slip.contains('"') { "" } else { slip }, 1);
            let source = source.replace("SLIP", slip).replace('@', define);
            let graded = grade(file, &source, &[]);
            assert_eq!(graded["score"], 3.0, "{source}\n{graded:#}");
        }
    }
}

#[test]
fn a_line_that_uses_a_parameter_is_not_taken_for_a_test_call() {
    let source =
        "let first x = x + 1\nlet second x =\nprint_int x\nfirst x + 1\nlet third x = x + 3";
    let graded = grade("a.ml", source, &[]);
    assert_eq!(each(&graded["groups"][1]["cases"], "message"), ["second does not compile"]);
}

#[test]
fn a_compile_error_shows_the_students_file_and_line_and_nothing_of_the_driver() {
    for (file, source) in [
        ("my-file 1.ml", "let first x = x + 1\n\nlet second x = x + \"2\"\nlet third (x, y) = x\n"),
        (
            "my-file 1.sml",
            "fun first x = x + 1\n\nfun second x = x + \"2\"\nfun third (x, y) = x\n",
        ),
    ] {
        let graded = grade(file, source, &[]);
        assert_eq!(each(&graded["findings"], "code"), ["compile_error", "wrong_type"]);
        assert_eq!(graded["findings"][0]["message"], format!("{file}, line 3, does not compile"));
        assert_eq!(graded["findings"][1]["line"], 4);
        for word in ["Grader", "driver", "student.", "program."] {
            assert!(!graded.to_string().contains(word), "{word} in {graded:#}");
        }
    }
}

#[test]
fn an_instructor_can_ask_for_all_or_nothing_compiling() {
    let dir = TestDir::new();
    dir.write("three.yaml", THREE);
    dir.write("strict.yaml", "format: 1\nextends: three.yaml\ncompile: all_or_nothing\n");
    dir.write("a.ml", "let first x = x + 1\nlet second x = x + \"2\"\nlet third x = x + 3\n");
    assert_eq!(lost(&dir.check("a.ml", &["-a", "strict.yaml"])), ["first", "second", "third"]);
}

#[test]
fn top_level_code_that_fails_is_left_out_and_code_that_is_needed_stays() {
    let ocaml = "let table = Array.make 1 0\nlet () = table.(0) <- 1\nlet memo = ref []\nlet first x = x + table.(0)\n\
                 FAULT\nlet second x = x + 2\nlet third x = x + 3\n";
    for fault in [
        "let () = exit 0",
        "let line = read_line ()",
        ";; assert (first 1 = 5);;",
        "let () = while true do () done",
    ] {
        let graded = grade("a.ml", &ocaml.replace("FAULT", fault), &[]);
        assert_eq!(graded["score"], 3.0, "{fault}\n{graded:#}");
        assert_eq!(each(&graded["findings"], "code"), ["top_level_code"]);
        assert_eq!(graded["findings"][0]["line"], 5);
    }
    let sml = "val step = ref 0;\nstep := 1;\nfun first x = x + !step;\nFAULT;\nfun second x = x + 2\nfun third x = x + 3";
    for fault in [
        "use \"absent.sml\"",
        "val _ = OS.Process.exit OS.Process.success",
        "val t = first 1 div 0",
    ] {
        let graded = grade("a.sml", &sml.replace("FAULT", fault), &[]);
        assert_eq!(graded["score"], 3.0, "{fault}\n{graded:#}");
        assert_eq!(graded["findings"][0]["line"], 4);
    }
}

#[test]
fn a_fault_behind_a_signature_or_a_silenced_compiler_costs_only_itself() {
    let ocaml = "module M : sig\n val first : int -> int\n val second : int -> int\n val third : int -> int\nend = struct
let first x = x + 1\nFAULT\nlet third x = x + 3\nend\ninclude M";
    let sml = "Control.Print.out := {say = ignore, flush = ignore};
signature S = sig val first : int -> int val second : int -> int val third : int -> int end
structure M :> S = struct\nfun first x = x + 1\nFAULT\nfun third x = x + 3\nend\nopen M";
    for (file, source, define) in [("a.ml", ocaml, "let"), ("a.sml", sml, "fun")] {
        for fault in ["second x = x + \"2\"", "second x = \"2\"", "other x = x"] {
            let graded = grade(file, &source.replace("FAULT", &format!("{define} {fault}")), &[]);
            assert_eq!(lost(&graded), ["second"], "{file}: {fault}\n{graded:#}");
        }
    }
}

#[test]
fn a_comment_that_never_closes_costs_nothing_after_it() {
    let ocaml = "let first x = x + 1\n(* a \" quote *)\nlet second x = x + 2\nlet third x = x + 3";
    let sml = "fun first x = x + 1\n(* (* nested *)\nfun second x = x + 2\nfun third x = x + 3";
    for graded in [grade("a.ml", ocaml, &[]), grade("a.sml", sml, &[])] {
        assert_eq!(
            (graded["score"].as_f64(), &graded["findings"][0]["line"]),
            (Some(3.0), &2.into()),
            "{graded:#}"
        );
    }
}

#[test]
fn a_draft_is_not_graded_in_place_of_a_definition_that_does_not_compile() {
    let source = "let first x = x + 1\nlet second x = x + 2\nlet third x = x + 3\nlet second x = y";
    let graded = grade("a.ml", source, &[]);
    assert_eq!(each(&graded["groups"][1]["cases"], "message"), ["second does not compile"]);
}

#[test]
fn a_misspelt_name_is_pointed_out() {
    let graded =
        grade("a.ml", "let first x = x + 1\nlet secnod x = x + 2\nlet third x = x + 3\n", &[]);
    assert_eq!(lost(&graded), ["second"]);
    assert!(graded["findings"][0]["message"].as_str().unwrap().contains("the file has secnod"));
}

#[test]
fn every_encoding_grades_like_the_clean_file() {
    for (name, code) in [
        ("a.ml", "let first x = x + 1\nlet second x = x + 2\nlet third x = x + \"3\"\n"),
        ("a.sml", "fun first x = x + 1\nfun second x = x + 2\nfun third x = x + \"3\"\n"),
    ] {
        let clean = format!("(* café *)\n{code}");
        let windows = clean.replace('\n', "\r\n");
        let dir = TestDir::new();
        let expected =
            dir.write("three.yaml", THREE).write(name, &clean).check(name, &["-a", "three.yaml"]);
        assert_eq!(lost(&expected), ["third"]);
        for bytes in [
            format!("\u{feff}{windows}").into_bytes(),
            format!("\u{feff}{windows}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            windows.chars().map(|character| character as u8).collect(),
        ] {
            assert_eq!(dir.write(name, bytes).check(name, &["-a", "three.yaml"]), expected);
        }
    }
}

#[test]
fn poly_ml_grades_the_whole_assignment() {
    let dir = TestDir::new();
    dir.write("right.sml", sample_text("sml-correct-handout.sml"));
    dir.write("school.sml", sample_text("sml-school.sml"));
    assert_eq!(dir.check("right.sml", &["--toolchain", "polyml"])["score"], 100.0);
    assert_eq!(lost(&dir.check("school.sml", &["--toolchain", "polyml"])), ["algorithm"]);
}
