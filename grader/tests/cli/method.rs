//! The checks of the method and of raising, on forms that a reading of names alone gets wrong.

use serde_json::Value;

use crate::support::{TestDir, each, lost, sample_text};

/// Grades a sample with more code at its end, on factorials, invalid input and the method.
fn grade(sample: &str, edit: impl Fn(String) -> String) -> Value {
    let dir = TestDir::new();
    dir.write(sample, edit(sample_text(sample))).write(
        "a.yaml",
        "format: 1\nextends: karatsuba\nfile_name: '.*'\ngroups:
  - {name: values, points: 1, function: factorial, cases: [args: [1], args: [25]]}
  - {name: raising, points: 1, function: factorial, cases: [args: [x]]}
  - {name: uses, points: 1, function: factorial, cases: [uses: karatsuba]}
  - {name: growth, points: 1, function: karatsuba, cases: [growth: {sizes: [16, 32, 64], pass: 1.75, fail: 1.9}]}",
    );
    dir.check(sample, &["-a", "a.yaml"])
}

const OCAML: &str = "ml-correct-handout.ml";
const SML: &str = "sml-correct-handout.sml";

#[test]
fn any_path_from_factorial_to_karatsuba_counts() {
    let sml = "\nfun go 0 = [1] | go n = go (n - 1) TIMES [n]\nfun factorial s = toString (go (hd (fromString s)))";
    let ocaml = "\nlet rec go n = if n = 0 then [1] else TIMES (go (n - 1)) [n]\nlet factorial s = toString (go (List.hd (fromString s)))";
    for (sample, path, rest, times) in [
        (SML, "infix 7 times fun a times b = karatsuba a b", sml, "times"),
        (SML, "infix 7 ** fun (a : int list) ** (b : int list) = karatsuba a b", sml, "**"),
        (OCAML, "let[@inline] times a b = karatsuba a b", ocaml, "times"),
        (OCAML, "let times = ref (fun a _ -> a)\nlet () = times := karatsuba", ocaml, "!times"),
    ] {
        let graded = grade(sample, |source| source + path + &rest.replace("TIMES", times));
        assert!(
            lost(&graded).is_empty() && each(&graded["findings"], "code").is_empty(),
            "{path}\n{graded:#}"
        );
    }
}

#[test]
fn a_local_name_does_not_pass_for_the_multiplier() {
    let factorial = "let factorial s =
      let rec multiply xs k carry = if xs = [] then cons carry [] else
        let x, xs = uncons xs in let p = x * k + carry in cons (p mod base) (multiply xs k (p / base)) in
      let rec go n = if n = 0 then [1] else multiply (go (n - 1)) n 0 in
      toString (List.rev (go (List.hd (fromString s))))";
    let graded = grade(OCAML, |source| source + factorial);
    assert_eq!(each(&graded["findings"], "code"), ["factorial_without_karatsuba"]);
}

#[test]
fn stubs_earn_nothing_for_raising_or_for_the_method() {
    let constant = "let factorial _ = ignore (karatsuba [1] [1]); \"1\"";
    assert_eq!(lost(&grade(OCAML, |source| source + constant)), ["values", "raising", "uses"]);
    let raising = "let factorial s = ignore karatsuba; raise (Invalid_Input_exception s)";
    assert_eq!(lost(&grade(OCAML, |source| source + raising)), ["values", "raising", "uses"]);
}

#[test]
fn an_alias_of_another_exception_is_the_exception() {
    let alias = "exception Bad of string\nexception Invalid_Input_exception = Bad";
    for sample in [OCAML, SML] {
        let graded = grade(sample, |source| {
            source.replace("exception Invalid_Input_exception of string", alias)
        });
        assert!(
            lost(&graded).is_empty() && each(&graded["findings"], "code").is_empty(),
            "{graded:#}"
        );
    }
}

/// An assignment in which `multiply` takes two numbers of this type, and its growth is checked.
fn multiplication(languages: &str, of: &str, sizes: &str) -> String {
    format!(
        "format: 1\nname: a\nlanguages: [{languages}]\nlimbs: {{digits: {{default: 4}}}}
functions: {{multiply: {{args: [{of}, {of}], returns: {of}, builtin: product}}}}
groups:
  - name: answers
    points: 1
    function: multiply
    cases: [args: [0, 7], args: [12, 34], args: [123456, 7], args: [12345, 67890], args: [7, 98765]]
  - name: method
    points: 1
    function: multiply
    time: 1ms
    cases: [growth: {{sizes: {sizes}, pass: 1.75, fail: 1.9}}]"
    )
}

/// Grades the files in one run, and gives their results in the order of their names.
fn grade_all(assignment: &str, files: &[(&str, String)]) -> Vec<Value> {
    let dir = TestDir::new();
    dir.write("a.yaml", assignment);
    for (name, text) in files {
        dir.write(&format!("class/{name}"), text);
    }
    dir.run(&["grade", "class", "-a", "a.yaml", "--out", "out"]).exits(0);
    let results: Value = serde_json::from_str(&dir.read("out/results.json")).unwrap();
    let graded = results["submissions"].as_array().unwrap().clone();
    assert_eq!(graded.len(), files.len());
    graded
}

const SCHOOL_OCAML: &str = "
let rec row x ys sums carry = match ys, sums with
  | [], [] -> if carry = 0 then [] else [carry]
  | [], _ -> row x [0] sums carry
  | _, [] -> row x ys [0] carry
  | y :: ys, s :: sums -> let t = PRODUCT + s + carry in t mod 10000 :: row x ys sums (t / 10000)
let rec multiply xs ys = match xs with
  | [] | [0] -> [0]
  | x :: rest -> row x ys (if rest = [] then [] else 0 :: multiply rest ys) 0";

const SCHOOL_SML: &str = "
fun row (_, [], [], carry) = if carry = 0 then [] else [carry]
  | row (x, [], sums, carry) = row (x, [0], sums, carry)
  | row (x, ys, [], carry) = row (x, ys, [0], carry)
  | row (x, y :: ys, s :: sums, carry) =
      let val t = PRODUCT + s + carry in t mod 10000 :: row (x, ys, sums, t div 10000) end
fun multiply [] _ = [0]
  | multiply [0] _ = [0]
  | multiply (x :: rest) ys = row (x, ys, if null rest then [] else 0 :: multiply rest ys, 0)";

#[test]
fn no_other_spelling_of_a_product_stops_the_count() {
    let ocaml = |head: &str, product| head.to_string() + &SCHOOL_OCAML.replace("PRODUCT", product);
    let sml = |product| SCHOOL_SML.replace("PRODUCT", product);
    let files = [
        ("a.ml", ocaml("open Stdlib", "x * y")),
        // OCaml 5 has no Pervasives, and there the `open` is left out.
        ("b.ml", ocaml("open Pervasives", "x * y")),
        ("c.ml", ocaml("", "truncate (Stdlib.Float.mul (float x) (float y))")),
        ("d.ml", ocaml("external times : int -> int -> int = \"%mulint\"", "times x y")),
        ("e.sml", sml("(let open IntInf in toInt (fromInt x * fromInt y) end)")),
        ("f.sml", sml("Word.toInt (Word.* (Word.fromInt x, Word.fromInt y))")),
        ("g.sml", sml("round (Real.* (real x, real y) * 1.0)")),
    ];
    let assignment = multiplication("ocaml, sml", "limbs", "[8, 16, 32, 64]");
    for graded in grade_all(&assignment, &files) {
        assert_eq!(lost(&graded), ["method"], "{graded:#}");
        assert!(each(&graded["findings"], "code").contains(&"not_karatsuba"), "{graded:#}");
        let counted = if graded["id"] == "d" { "steps" } else { "multiplications" };
        assert_eq!(graded["growth"]["counted"], counted, "{graded:#}");
    }
}

#[test]
fn a_natural_is_measured_in_digits_however_short_the_time() {
    let school = "def multiply(x, y):
    total = 0
    for i, a in enumerate(reversed(str(x))):
        for j, b in enumerate(reversed(str(y))):
            total += int(a) * int(b) * 10 ** (i + j)
    return total";
    let assignment = multiplication("python", "natural", "[16, 32, 64, 128]");
    let graded = &grade_all(&assignment, &[("a.py", school.into())])[0];
    assert_eq!(each(&graded["findings"], "code"), ["not_karatsuba"]);
    assert_eq!(graded["growth"]["unit"], "digits");
    // Two lines run for each pair of digits.
    assert_eq!(graded["growth"]["counts"][3][1].as_u64().unwrap() / (128 * 128), 2);
}

#[test]
fn the_steps_of_python_are_the_students_alone() {
    let one_line = "def multiply(x, y):\n    return x * y";
    let assignment = multiplication("python", "natural", "[16, 32, 64, 128]");
    let graded = &grade_all(&assignment, &[("a.py", one_line.into())])[0];
    // A call, a line and a return.
    let counts = serde_json::json!([[16, 3], [32, 3], [64, 3], [128, 3]]);
    assert_eq!(graded["growth"]["counts"], counts, "{graded:#}");
}

#[test]
fn a_mostly_wrong_function_goes_to_a_marker_unless_it_is_a_stub() {
    let short_only = |otherwise: &str| {
        format!("let multiply xs ys = match xs, ys with [x], [y] -> [x * y] | _ -> {otherwise}")
    };
    let files = [
        ("a.ml", short_only("failwith \"too long\"")),
        ("b.ml", short_only("List.map (fun x -> x * 77) xs")),
        ("c.ml", short_only("[0]")),
    ];
    let graded = grade_all(&multiplication("ocaml", "limbs", "[8, 16, 32, 64]"), &files);
    let outcome = |graded: &Value| {
        let is_undecided = each(&graded["findings"], "code").contains(&"method_undecided");
        (lost(graded).contains(&"method"), is_undecided)
    };
    assert_eq!(
        Vec::from_iter(graded.iter().map(outcome)),
        [(false, true), (true, true), (true, false)]
    );
}
