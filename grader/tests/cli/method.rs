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

#[test]
fn opening_the_standard_library_does_not_stop_the_count() {
    let graded = grade("ml-school.ml", |source| format!("open Stdlib\n{source}"));
    assert_eq!(each(&graded["findings"], "code"), ["not_karatsuba"]);
}
