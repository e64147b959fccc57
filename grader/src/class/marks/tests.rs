use std::fs;

use jiff::SignedDuration;
use jiff::civil::date;

use super::*;
use crate::support::error::Result;

fn open(text: &str) -> Result<MarksFile> {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("marks.csv"), text).unwrap();
    MarksFile::open(&folder.path().join("marks.csv"), &[], 100.0, None)
}

fn graded(id: &str, status: Status, score: Option<f64>) -> Graded {
    Graded { id: id.into(), status, score, max_score: 100.0, ..Graded::default() }
}

fn rubric() -> [RubricItem; 1] {
    ["comments=10".parse().unwrap()]
}

#[test]
fn the_file_is_written_once_and_its_ids_come_back() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("new/marks.csv");
    let ids = ["'q", "007", "1-2", "12", "2019MCS0001", "=1+1", "mar1", "छात्र"];
    let class = ids.map(|id| graded(id, Status::Graded, Some(0.0)));
    assert!(MarksFile::create(&path, &rubric(), &class).unwrap());
    let written = fs::read_to_string(&path).unwrap();
    let cells: Vec<&str> = written.lines().skip(1).map(|line| line.trim_end_matches(',')).collect();
    assert_eq!(cells, ["''q", "'007", "'1-2", "12", "2019MCS0001", "'=1+1", "'mar1", "छात्र"]);

    let filled = written.replace(",,,,,,,,,", ",,,7,,,,,,");
    fs::write(&path, &filled).unwrap();
    assert!(!MarksFile::create(&path, &[], &[]).unwrap());
    assert_eq!(fs::read_to_string(&path).unwrap(), filled);
    let file = MarksFile::open(&path, &[], 100.0, None).unwrap();
    assert_eq!(file.rubric, rubric());
    assert!(file.entries.keys().eq(ids));
    let other = MarksFile::open(&path, &["comments=5".parse().unwrap()], 100.0, None);
    assert!(other.unwrap_err().to_string().contains("comments (out of 5)"));
}

#[test]
fn a_spreadsheet_may_respell_the_file() {
    let file = open(
        "Remark;ID;Style (Out of 2,5);ADJUST;Extension;Notes to self\r\n\
         \"Good;\r\nclear\";a;1,5;-2;2d;x\r\n;;;;;\r\n;b;;;05.12.2025;\r\n",
    );
    let entries = file.unwrap().entries;
    let expected = Entry {
        row: 0,
        points: vec![Some(1.5)],
        adjustment: Some(-2.0),
        override_score: None,
        extension: Some(Extension::By(SignedDuration::from_hours(48))),
        remark: Some("Good;\nclear".into()),
    };
    assert_eq!(entries["a"], expected);
    assert_eq!(entries["b"].extension, Some(Extension::Until(date(2025, 12, 5).at(23, 59, 59, 0))));
}

#[test]
fn a_respelled_id_counts_only_if_one_student_can_be_meant() {
    let file = open("id,override\n\"1,200.00\",1\n7,2\nAB,3\ncd,4\nzz,5").unwrap();
    let class = ["1200", "007", "ab", "Cd", "CD"].map(|id| graded(id, Status::Graded, None));
    let (entries, left_over) = file.assign(&class);
    let marks = Vec::from_iter(entries.iter().map(|entry| entry.and_then(|it| it.override_score)));
    assert_eq!(marks, [Some(1.0), Some(2.0), Some(3.0), None, None]);
    assert_eq!(left_over, ["cd", "zz"]);
}

#[test]
fn a_guessed_code_page_gives_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("marks.csv");
    fs::write(&path, b"id,remark\na,tr\xe8s bien").unwrap();
    let file = MarksFile::open(&path, &[], 100.0, None).unwrap();
    assert!(file.guessed_encoding.unwrap().contains("\"très bien\""));
    assert_eq!(open("id,remark\na,très bien").unwrap().guessed_encoding, None);
}

#[test]
fn a_mistake_is_refused_with_its_place() {
    for (text, complaint) in [
        ("id,overide\na,5", "\"overide\" is not known"),
        ("id,override\na,101", "line 2, column \"override\": \"101\" is not between 0 and 100"),
        ("id,x (out of 5)\na,6", "is not between 0 and 5"),
        ("id,override\na,ten", "is not a number"),
        ("id,override\na,1\na,2", "line 3, column \"id\": \"a\" has marks in an earlier row"),
        ("id,override\n,1", "nobody's"),
        ("id,extension\na,2", "like 2d"),
        ("id,later,format: 2\na,,", "it has format 2"),
    ] {
        let message = open(text).unwrap_err().to_string();
        assert!(message.contains("marks.csv") && message.contains(complaint), "{message}");
    }
}

#[test]
fn points_come_first_then_lateness_and_an_override_is_final() {
    let automatic = graded("a", Status::Graded, Some(80.0));
    let late = Some(Lateness { minutes: 1500, share: 0.2 });
    let mut entry = Entry { points: vec![Some(7.5)], adjustment: Some(2.5), ..Entry::default() };
    let mut result = automatic.clone();
    for _ in 0..2 {
        apply(&mut result, &rubric(), &entry, late);
        assert_eq!((result.score, result.max_score), (Some(72.0), 110.0));
        assert_eq!(result.findings.len(), 3);
    }
    assert_eq!(
        result.findings[2].message,
        "handed in 1 day 1 hour late, which costs 20% of the mark"
    );
    entry.override_score = Some(99.0);
    apply(&mut result, &rubric(), &entry, late);
    assert_eq!(result.score, Some(99.0));
    undo(&mut result);
    assert_eq!(result, automatic);
}

#[test]
fn marks_stay_in_range_and_only_an_override_fills_a_blank() {
    let after = |mut graded: Graded, entry: Entry| {
        apply(&mut graded, &rubric(), &entry, None);
        (graded.score, graded.marking.unwrap().incomplete)
    };
    let adjust = |by| Entry { points: vec![Some(0.0)], adjustment: Some(by), ..Entry::default() };
    let ninety = graded("a", Status::Graded, Some(90.0));
    assert_eq!(after(ninety.clone(), adjust(50.0)), (Some(110.0), false));
    assert_eq!(after(ninety.clone(), adjust(-99.0)), (Some(0.0), false));
    assert_eq!(after(ninety, Entry::default()), (Some(90.0), true));
    let nothing = graded("a", Status::NoSubmission, Some(0.0));
    assert_eq!(after(nothing, Entry::default()), (Some(0.0), false));
    let failed = graded("a", Status::InternalError, None);
    assert_eq!(after(failed.clone(), adjust(5.0)).0, None);
    assert_eq!(after(failed, Entry { override_score: Some(5.0), ..Entry::default() }).0, Some(5.0));
}

#[test]
fn lateness_turns_on_the_exact_minute() {
    let deadline = date(2025, 12, 2).at(23, 59, 59, 0);
    let cost = |rate: &str, grace, minutes, extension: Option<Extension>| {
        let grace = SignedDuration::from_mins(grace);
        let policy = Policy { deadline, grace, penalty: Some(rate.parse().unwrap()) };
        let at = date(2025, 12, 2).at(23, 59, 0, 0) + SignedDuration::from_mins(minutes);
        policy.lateness(at, extension).map(|late| late.share)
    };
    assert_eq!([-5, 0, 1].map(|late| cost("10%/day", 0, late, None)), [None, None, Some(0.1)]);
    assert_eq!([15, 16].map(|late| cost("10%/day", 15, late, None)), [None, Some(0.1)]);
    assert_eq!([1440, 1441].map(|late| cost("10%/day", 15, late, None)), [Some(0.1), Some(0.2)]);
    assert_eq!(cost("2%/hour", 0, 9000, None), Some(1.0));
    assert_eq!(cost("25%/once", 0, 9000, None), Some(0.25));
    let day = Some(Extension::By(SignedDuration::from_hours(24)));
    assert_eq!([1440, 1441].map(|late| cost("10%/day", 0, late, day)), [None, Some(0.1)]);
    assert_eq!(cost("10%/day", 0, 0, Some(Extension::Until(date(2025, 1, 1).into()))), None);
    assert!(
        ["10", "10%", "101%/day", "10%/week"].iter().all(|rate| rate.parse::<Penalty>().is_err())
    );
}
