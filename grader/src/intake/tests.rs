use std::fs;
use std::io::{Cursor, Write};
use std::os::unix::fs::symlink;
use std::path::PathBuf;

use flate2::{Compression, write::GzEncoder};
use proptest::prelude::*;
use tempfile::TempDir;
use zip::write::SimpleFileOptions;

use super::platform::{self, Label};
use super::*;

const CODE: &[u8] = b"fun karatsuba x y = x\nfun factorial n = n\n";
const OTHER: &[u8] = b"fun karatsuba x y = y\nfun factorial n = n\n";

fn wanted() -> Wanted {
    let language = |name: &str, extension: &str| (name.into(), vec![extension.into()]);
    Wanted {
        languages: vec![language("ocaml", "ml"), language("sml", "sml"), language("verilog", "v")],
        functions: vec!["karatsuba".into(), "factorial".into()],
        file_name: Some("^[0-9]{4}[A-Z]{3}[0-9]{4}$".parse().unwrap()),
        many_files: vec!["verilog".into()],
        ..Wanted::default()
    }
}

fn folder(files: &[(&str, &[u8])]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    folder
}

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, bytes) in files {
        zip.start_file(*name, stored).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn tar(name: &str, bytes: &[u8]) -> Vec<u8> {
    let mut builder = tar::Builder::new(Vec::new());
    let mut header = tar::Header::new_gnu();
    header.set_size(bytes.len() as u64);
    builder.append_data(&mut header, name, bytes).unwrap();
    builder.into_inner().unwrap()
}

fn class_at(path: impl Into<PathBuf>) -> Vec<Submission> {
    class(&[path.into()], &wanted(), &[]).unwrap()
}

fn unpacked(files: &[(&str, &[u8])]) -> Vec<Submission> {
    class_at(folder(files).path())
}

fn packed(files: &[(&str, &[u8])]) -> Vec<Submission> {
    class_at(folder(&[("class.zip", &zip(files))]).path().join("class.zip"))
}

/// `id: graded files [findings]`, or `-` or `!` for no code.
fn outline(class: &[Submission]) -> Vec<String> {
    let line = |submission: &Submission| {
        let content = match &submission.content {
            Content::Code { files, .. } => {
                files.all().iter().map(|file| file.name.as_str()).collect::<Vec<_>>().join(" ")
            }
            Content::Nothing(_) => "-".into(),
            Content::Unreadable(_) => "!".into(),
        };
        let codes = submission.findings.iter().map(|finding| format!(" [{}]", finding.code));
        format!("{}: {content}{}", submission.id, codes.collect::<String>())
    };
    class.iter().map(line).collect()
}

fn reason(submission: &Submission) -> &str {
    match &submission.content {
        Content::Nothing(reason) => reason,
        other => panic!("expected nothing to grade, found {other:?}"),
    }
}

#[test]
fn a_plain_class_loses_nobody() {
    let files: &[(&str, &[u8])] = &[
        (".DS_Store", b""),
        ("a.ml", CODE),
        ("a.sml", CODE),
        ("b.SML", CODE),
        ("b.SML~", OTHER),
        ("b.pdf", b"%PDF-"),
        ("c.ml.txt", CODE),
        ("d/wrapper/main.ml", CODE),
        ("d/__MACOSX/._main.ml", OTHER),
        ("e/main.ml", CODE),
        ("f.ml", b" \n"),
        ("g.ml", b"%PDF-1.4"),
        ("h.ml~", CODE),
        ("छात्र.sml", CODE),
    ];
    let expected = [
        "a.ml: a.ml [same_id]",
        "a.sml: a.sml [same_id]",
        "b: b.SML",
        "b.pdf: - [no_source] [same_id]",
        "c: c.ml.txt",
        "d: main.ml",
        "e: main.ml",
        "f: -",
        "g: - [no_source]",
        "h: - [no_source]",
        "छात्र: छात्र.sml",
    ];
    assert_eq!(outline(&unpacked(files)), expected);
    assert_eq!(outline(&packed(files)), expected);
}

#[test]
fn two_classes_may_use_one_file_name_and_the_output_folder_is_no_student() {
    let root = folder(&[("x/a.ml", CODE), ("y/a.ml", OTHER), ("y/marked/grades.csv", b"")]);
    let [x, y, out] = ["x", "y", "y/marked"].map(|name| root.path().join(name));
    let found = class(&[x.clone(), y, x], &wanted(), &[out]).unwrap();
    assert_eq!(found.len(), 2);
    assert!(found[0].id.ends_with("/x/a.ml") && found[1].id.ends_with("/y/a.ml"));
}

#[test]
fn the_rule_of_choice_is_followed_and_told() {
    let tests = b"karatsuba 1 2; factorial 3; karatsuba 3 4; factorial 4; karatsuba 5 6";
    let found = unpacked(&[
        ("copy/x (1).sml", CODE),
        ("copy/x.sml", OTHER),
        ("empty/2019MCS0001.sml", b""),
        ("empty/x.sml", CODE),
        ("named/2019MCS0002.sml", CODE),
        ("named/long.sml", tests),
        ("same/x.sml", CODE),
        ("same/y.sml", CODE),
        ("test/main.sml", CODE),
        ("test/test1.sml", tests),
    ]);
    let expected = [
        "copy: x (1).sml [several_files]",
        "empty: x.sml",
        "named: 2019MCS0002.sml [several_files]",
        "same: x.sml",
        "test: main.sml [several_files]",
    ];
    assert_eq!(outline(&found), expected);
    assert!(found[0].findings[0].needs_review);
    assert_eq!(found[2].entry_number.as_deref(), Some("2019MCS0002"));
}

#[test]
fn a_design_keeps_all_its_files_below_the_wrapper() {
    let design = zip(&[("d/src/add.v", b"add"), ("d/src/mul.v", CODE), ("d/README", b"")]);
    let found = unpacked(&[("a/design.zip", &design), ("a/report.pdf", b"")]);
    assert_eq!(outline(&found), ["a: src/mul.v src/add.v"]);
}

#[test]
fn every_moodle_layout_gives_the_participant_id() {
    for separator in ["_", "_/", "/"] {
        let first = format!("Student Ä_12_assignsubmission_file{separator}2019MCS0001.ml");
        let typed = format!("Student Ä_12_assignsubmission_onlinetext{separator}onlinetext.html");
        let second = format!("学生_7_assignsubmission_onlinetext{separator}onlinetext.html");
        let files: &[(&str, &[u8])] = &[(&first, CODE), (&typed, b"hi"), (&second, b"hi")];
        let wrapped = files.iter().map(|(name, _)| format!("download/{name}")).collect::<Vec<_>>();
        let wrapped: Vec<_> = wrapped.iter().map(|name| (name.as_str(), CODE)).collect();
        let alone = unpacked(&[("download.zip", &zip(files))]);
        for found in [packed(files), unpacked(files), packed(&wrapped), unpacked(&wrapped), alone] {
            assert_eq!(outline(&found), ["12: 2019MCS0001.ml", "7: - [no_source]"]);
            assert_eq!(found[0].name.as_deref(), Some("Student Ä"));
            assert_eq!(found[0].entry_number.as_deref(), Some("2019MCS0001"));
        }
    }
}

#[test]
fn canvas_is_recognised_and_its_lookalike_is_not() {
    let found = packed(&[
        ("studenta_11_901_2019MCS0001-2.ml", CODE),
        ("studenta_11_902_report.pdf", b""),
        ("studentb_LATE_12_903_main.sml", CODE),
        ("studentc_13_link.html", b""),
    ]);
    let expected = ["11: 2019MCS0001.ml", "12: main.sml [marked_late]", "13: - [no_source]"];
    assert_eq!(outline(&found), expected);
    let anonymous = packed(&[("anon_aB3x9_901_a.ml", CODE), ("LATE_anon_Zz001_902_a.ml", CODE)]);
    assert_eq!(outline(&anonymous), ["Zz001: a.ml [marked_late]", "aB3x9: a.ml"]);
    assert_eq!(unpacked(&[("hw_2019_01_x.ml", CODE), ("hw_2019_02_x.ml", CODE)]).len(), 2);
}

#[test]
fn archives_are_opened_and_a_bad_one_affects_one_student() {
    let plain = zip(&[("../../w/main.ml", CODE), ("__MACOSX/w/._main.ml", OTHER)]);
    let nest = |inner: &[u8]| zip(&[("inner.zip", inner)]);
    let many: Vec<String> = (0..2001).map(|at| format!("{at}.png")).collect();
    let many: Vec<(&str, &[u8])> = many.iter().map(|name| (name.as_str(), &b""[..])).collect();
    let found = packed(&[
        ("a.zip", &plain),
        ("b.tar.gz", &gzip(&tar("w/main.sml", CODE))),
        ("c.ml.gz", &gzip(CODE)),
        ("d.zip", &nest(&nest(&plain))),
        ("e.zip", &nest(&nest(&nest(&plain)))),
        ("f.zip", &plain[..plain.len() / 2]),
        ("g.zip", &zip(&[("main.ml", &vec![b' '; (1 << 20) + 1])])),
        ("h.tgz", &gzip(&vec![0; 1 << 20]).repeat(65)),
        ("i.zip", &zip(&many)),
        ("j.rar", b"Rar!"),
    ]);
    assert_eq!(outline(&found[..4]), ["a: main.ml", "b: main.sml", "c: c.ml", "d: main.ml"]);
    let causes = ["3 archives", "cannot be unpacked", "1 MiB", "64 MiB", "2000 files", "only zip"];
    assert_eq!(found.len(), 4 + causes.len());
    for (submission, cause) in found[4..].iter().zip(causes) {
        assert!(reason(submission).contains(cause), "{}", reason(submission));
        assert!(submission.findings[0].needs_review);
    }
}

#[test]
fn damage_to_the_download_is_not_the_students_zero() {
    let mut bytes = zip(&[("a.ml", CODE), ("b.ml", OTHER)]);
    let at = bytes.windows(CODE.len()).position(|window| window == CODE).unwrap();
    bytes[at] ^= 1;
    let root = folder(&[("class.zip", &bytes)]);
    assert_eq!(outline(&class_at(root.path().join("class.zip"))), ["a: !", "b: b.ml"]);
}

#[test]
fn links_are_not_followed_and_pipes_do_not_block() {
    let root = folder(&[("solution.ml", CODE), ("class/a.ml", CODE)]);
    let class = root.path().join("class");
    symlink("../solution.ml", class.join("b.ml")).unwrap();
    symlink("..", class.join("c")).unwrap();
    assert!(
        std::process::Command::new("mkfifo").arg(class.join("d.ml")).status().unwrap().success()
    );
    let expected = ["a: a.ml", "b: - [no_source]", "c: - [no_source]", "d: - [no_source]"];
    assert_eq!(outline(&class_at(&class)), expected);
    assert!(one(&class.join("d.ml"), &wanted()).is_err());
}

#[test]
fn one_submission_is_a_file_a_folder_or_an_archive() {
    let archive = zip(&[("x/main.ml", CODE)]);
    let root = folder(&[("a/x.ml", CODE), ("b.zip", &archive), ("c.ml", b""), ("d.pdf", b"")]);
    let read = |name: &str| one(&root.path().join(name), &wanted());
    let found = ["a/x.ml", "a", "b.zip", "c.ml"].map(|name| read(name).unwrap());
    assert_eq!(outline(&found), ["x: x.ml", "a: x.ml", "b: main.ml", "c: -"]);
    assert!(
        matches!(read("d.pdf"), Err(Error::Rejected { cause, .. }) if cause.contains(".ml or .sml"))
    );
    assert!(matches!(read("absent.ml"), Err(Error::Unreadable { .. })));
}

proptest! {
    #![proptest_config(crate::support::properties::config())]

    #[test]
    fn fuzz_moodle_names_give_back_their_parts(
        name in "[a-zA-Zéß学छ0-9 _'.-]{1,20}",
        id in "[0-9]{1,9}",
        file in "(|[a-z0-9_ ]{1,9}(_7_assignsubmission_file_)?\\.ml)",
        underscore: bool,
    ) {
        let separator = if underscore || !file.is_empty() { "_" } else { "" };
        let entry = format!("{name}_{id}_assignsubmission_file{separator}{file}");
        let label = Label { id, name: Some(name), file, ..Label::default() };
        prop_assert_eq!(platform::moodle(&entry), Some(label));
    }

    #[test]
    fn fuzz_canvas_names_give_back_their_parts(
        name in proptest::option::of("[b-zé学-]{1,20}"),
        id in "[0-9]{1,9}",
        attachment: u32,
        file in "(LATE_|[0-9]{1,3}_){0,3}[a-z_ ]{1,9}\\.ml",
        late: bool,
    ) {
        let mark = if late { "LATE_" } else { "" };
        let owner = name.as_ref().map_or(format!("{mark}anon_"), |name| format!("{name}_{mark}"));
        let entry = format!("{owner}{id}_{attachment}_{file}");
        prop_assert_eq!(platform::canvas(&entry, &Default::default()), Some(Label { id, name, file, late, typed: false }));
    }

    #[test]
    fn fuzz_any_name_parses_or_is_refused(
        entry in "(\\PC{0,3}|_|[0-9]|_assignsubmission_|LATE|anon|\\.ml|\\.txt|\\.gz|\\(|\\)){0,9}",
    ) {
        for label in [platform::moodle(&entry), platform::canvas(&entry, &Default::default())].into_iter().flatten() {
            prop_assert!(!label.id.is_empty() && entry.contains(&label.id));
            prop_assert!(entry.ends_with(&label.file));
        }
        prop_assert!(entry.starts_with(names::stem(&entry, &wanted())));
    }

    #[test]
    fn file_stems_are_safe_and_distinct(
        shared in "(|[/é]{200})", a in "[+2F/.a -]{0,4}", b in "[+2F/.a -]{0,4}",
    ) {
        let [first, second] = [&a, &b].map(|end| file_stem(&format!("{shared}{end}")));
        prop_assert_eq!(first == second, a == b);
        prop_assert!(!first.is_empty() && first.len() < 240);
        prop_assert!(!first.contains(['/', ' ']) && !first.starts_with(['.', '-']));
    }
}
