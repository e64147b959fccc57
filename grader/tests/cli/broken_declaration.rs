//! Breaking one declaration of a right sample costs the functions that use it, and no others.

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

use crate::support::{TestDir, each, lost, submission};

/// Each function with the arguments of its one case.
const DIGIT_LIST: &[(&str, &str)] = &[
    ("add", "95, 17"),
    ("subtract", "102, 7"),
    ("leftShift", "12, 2"),
    ("multByOneDigit", "78, 9"),
    ("splitTail", "1234, 1"),
    ("karatsuba", "1234, 567"),
];
const BACK_NAT: &[(&str, &str)] = &[
    ("nat-to-back-nat", "120"),
    ("back-nat-to-nat", "120"),
    ("add-back-nat", "95, 17"),
    ("back-nat-sub", "102, 7"),
    ("backnat-expt", "12, 2"),
    ("karatsuba", "1234, 567"),
];

/// Each fault is put between a declaration's head and its body.
const ML_FAULTS: &[&str] = &["nowhere", "1 \"two\"", "(", ")", "[1, ", "if", "= =", "let in"];
const LISP_FAULTS: &[&str] = &["(nowhere 1)", "(", "(car)", "(let 1)"];

struct Sample {
    /// Below `submissions`.
    path: &'static str,
    functions: &'static [(&'static str, &'static str)],
    /// How a declaration begins, and what ends its head.
    opening: &'static str,
    head_end: &'static str,
    faults: &'static [&'static str],
    /// Whether a name may be defined twice.
    has_drafts: bool,
    toolchain: &'static str,
}

const OCAML: Sample = Sample {
    path: "digit-list/ml-correct.ml",
    functions: DIGIT_LIST,
    opening: "\nlet ",
    head_end: " =",
    faults: ML_FAULTS,
    has_drafts: true,
    toolchain: "ocamlopt",
};
const SML: Sample =
    Sample { path: "digit-list/sml-correct.sml", opening: "\nfun ", toolchain: "smlnj", ..OCAML };
const POLY_ML: Sample = Sample { toolchain: "polyml", ..SML };
const FSHARP: Sample = Sample {
    path: "digit-list/fs-correct-module-and-main.fs",
    has_drafts: false,
    toolchain: "fable",
    ..OCAML
};
const ACL2: Sample = Sample {
    path: "back-nat/correct-plain.lisp",
    functions: BACK_NAT,
    opening: "\n(defun ",
    head_end: ")",
    faults: LISP_FAULTS,
    has_drafts: false,
    toolchain: "acl2",
};

fn words(text: &str) -> impl Iterator<Item = &str> {
    let parts = text.split(|c: char| !c.is_alphanumeric() && c != '-' && c != '_');
    parts.filter(|word| !["", "rec", "private"].contains(word))
}

/// The name of the declaration at `broken`, and of each later one that needs it.
fn users<'a>(declarations: &[&'a str], broken: usize) -> BTreeSet<&'a str> {
    let mut users = BTreeSet::from_iter(words(declarations[broken]).next());
    for declaration in &declarations[broken + 1..] {
        // What follows at the margin belongs to the next declaration.
        let mut lines = declaration.lines();
        let head = lines.next().into_iter();
        let body = lines.take_while(|line| line.is_empty() || line.starts_with(' '));
        if head.chain(body).flat_map(words).any(|word| users.contains(word)) {
            users.extend(words(declaration).next());
        }
    }
    users
}

fn check(sample: &Sample, cases: u32) {
    let text = submission(sample.path);
    let parts: Vec<&str> = text.split(sample.opening).collect();
    let (assignment, file) = sample.path.split_once('/').unwrap();
    let group = |(name, args): &(&str, &str)| {
        format!("{{name: {name}, points: 1, function: {name}, cases: [{{args: [{args}]}}]}}")
    };
    let groups = Vec::from_iter(sample.functions.iter().map(group)).join(", ");
    let dir = TestDir::new();
    dir.write("short.yaml", format!("format: 1\nextends: {assignment}\ngroups: [{groups}]"));

    let (rng_seed, failure_persistence) = (RngSeed::Fixed(1), None);
    let config = ProptestConfig {
        cases,
        rng_seed,
        failure_persistence,
        max_shrink_iters: 0,
        ..Default::default()
    };
    let choices = (1..parts.len(), prop::sample::select(sample.faults), any::<bool>());
    let outcome = TestRunner::new(config).run(&choices, |(broken, fault, keeps_draft)| {
        let Sample { opening, head_end, .. } = sample;
        let mut changed = parts[broken].replacen(head_end, &format!("{head_end} {fault} "), 1);
        if keeps_draft && sample.has_drafts {
            changed = format!("{}{opening}{changed}", parts[broken]);
        }
        let source = [&parts[..broken], &[&changed], &parts[broken + 1..]].concat().join(opening);
        let flags = ["-a", "short.yaml", "--toolchain", sample.toolchain];
        let graded = dir.write(file, &source).check(file, &flags);
        let users = users(&parts, broken);
        let due =
            sample.functions.iter().map(|(name, _)| *name).filter(|name| users.contains(name));
        prop_assert_eq!(lost(&graded), Vec::from_iter(due), "{}", source);
        prop_assert!(each(&graded["findings"], "code").contains(&"compile_error"), "{}", source);
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

#[test]
fn in_ocaml() {
    check(&OCAML, 8);
}

#[test]
fn in_sml() {
    check(&SML, 5);
}

#[test]
#[ignore = "it builds each sample hundreds of times"]
fn at_length_in_ocaml_and_sml() {
    [OCAML, SML, POLY_ML].iter().for_each(|sample| check(sample, 40));
}

#[test]
#[ignore = "each build takes seconds"]
fn in_fsharp() {
    check(&FSHARP, 5);
}

#[test]
#[ignore = "each build takes a second"]
fn in_acl2() {
    check(&ACL2, 10);
}
