//! The class as data for the report's script. `scripts/data.js` declares the same types.

use std::collections::{BTreeMap, HashMap};

use serde::Serialize;

use super::faults::{self, Fault};
use crate::class::marks::Form;
use crate::results::{FindingCode, Graded, Results, Status};
use crate::support::text::{abbreviate, printable_line};

const MAX_REASON: usize = 400;

#[derive(Serialize)]
pub struct Class<'a> {
    max: f64,
    groups: Vec<Group<'a>>,
    kinds: Vec<Kind<'a>>,
    students: Vec<Student<'a>>,
    faults: Vec<Fault>,
    pairs: Vec<Pair>,
    form: &'a Form,
}

#[derive(Serialize)]
struct Group<'a> {
    name: &'a str,
    max: f64,
}

/// The cases that one entry of the assignment makes.
#[derive(Serialize)]
struct Kind<'a> {
    group: usize,
    name: &'a str,
    cases: usize,
}

#[derive(Serialize)]
struct Student<'a> {
    id: String,
    name: String,
    entry: String,
    language: &'a str,
    status: Status,
    score: Option<f64>,
    perfect: bool,
    /// The score in each group.
    groups: Vec<Option<f64>>,
    /// The failed cases of each kind; empty if nothing ran.
    failed: Vec<usize>,
    /// Why a person should look: a title and the details.
    look: Vec<[String; 2]>,
}

#[derive(Serialize)]
struct Pair {
    students: [usize; 2],
    score: f64,
    shares: [f64; 2],
    reasons: Vec<String>,
    /// The file, the first line and the last, on each side.
    passages: Vec<[[u32; 3]; 2]>,
}

impl<'a> Class<'a> {
    pub fn new(results: &'a Results, form: &'a Form) -> Self {
        let class = &results.submissions;
        let (mut groups, mut kinds) = (Vec::new(), Vec::new());
        let mut columns: HashMap<(&str, &str), usize> = HashMap::new();
        for (at, group) in results.all_groups().into_iter().enumerate() {
            groups.push(Group { name: &group.name, max: group.max_score });
            for case in &group.cases {
                let column = *columns.entry((&group.name, &case.kind)).or_insert_with(|| {
                    kinds.push(Kind { group: at, name: &case.kind, cases: 0 });
                    kinds.len() - 1
                });
                kinds[column].cases += 1;
            }
        }
        let students = class.iter().map(|graded| Student::new(graded, &groups, &columns)).collect();
        let (faults, pairs) = (faults::shared(class), pairs(results));
        Self { max: results.max_score, groups, kinds, students, faults, pairs, form }
    }
}

impl<'a> Student<'a> {
    fn new(
        graded: &'a Graded,
        groups: &[Group<'_>],
        columns: &HashMap<(&str, &str), usize>,
    ) -> Self {
        let mut failed = vec![0; if graded.groups.is_empty() { 0 } else { columns.len() }];
        for group in &graded.groups {
            for case in group.failed_cases() {
                if let Some(&column) = columns.get(&(group.name.as_str(), case.kind.as_str())) {
                    failed[column] += 1;
                }
            }
        }
        let score = |group: &Group<'_>| graded.group(group.name).map(|own| own.score);
        Self {
            id: printable_line(&graded.id),
            name: printable_line(graded.name.as_deref().unwrap_or_default()),
            entry: printable_line(graded.entry_number.as_deref().unwrap_or_default()),
            language: graded.language.as_deref().unwrap_or_default(),
            status: graded.status,
            score: graded.score,
            perfect: graded.is_perfect(),
            groups: groups.iter().map(score).collect(),
            failed,
            look: reasons_to_look(graded),
        }
    }
}

fn reasons_to_look(graded: &Graded) -> Vec<[String; 2]> {
    let to_review = graded.findings.iter().filter(|finding| finding.needs_review);
    let mut reasons: Vec<(&str, &str)> =
        to_review.map(|finding| (finding.code.as_str(), finding.message.as_str())).collect();
    let message = graded.message.as_deref().unwrap_or_default();
    let overridden = graded.marking.as_ref().is_some_and(|marks| marks.override_score.is_some());
    match graded.status {
        Status::InternalError => reasons.insert(0, ("no mark", message)),
        Status::NoSubmission if reasons.is_empty() => reasons.push(("nothing to run", message)),
        Status::Graded if graded.score == Some(0.0) && graded.max_score > 0.0 && !overridden => {
            reasons.push(("zero", "code was handed in, and it earned nothing"));
        }
        _ => {}
    }
    if graded.outdated {
        reasons.push(("outdated", "kept from a run with other cases or points; grade it again"));
    }
    let unmarked = graded.findings.iter().filter(|finding| finding.is(FindingCode::Unmarked));
    reasons.extend(unmarked.map(|finding| ("rubric points missing", finding.message.as_str())));
    let shown = |(title, details): (&str, &str)| {
        [title.replace('_', " "), abbreviate(&printable_line(details), MAX_REASON)]
    };
    reasons.into_iter().map(shown).collect()
}

fn pairs(results: &Results) -> Vec<Pair> {
    let places: BTreeMap<&String, usize> =
        results.submissions.iter().enumerate().map(|(at, graded)| (&graded.id, at)).collect();
    let pairs = results.similarity.iter().filter_map(|pair| {
        let passages = pair.passages.iter();
        Some(Pair {
            students: [*places.get(&pair.ids[0])?, *places.get(&pair.ids[1])?],
            score: pair.score,
            shares: pair.shares,
            reasons: pair.reasons.clone(),
            passages: passages.map(|sides| sides.map(|at| [at.file, at.first, at.last])).collect(),
        })
    });
    pairs.collect()
}
