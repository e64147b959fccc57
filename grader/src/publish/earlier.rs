//! The results that an output folder already holds: who is kept from them, whose marks differ from
//! them, and the copy that is made before any are lost.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io::BufReader;
use std::path::{Path, PathBuf};

use serde::Deserialize;
use serde::de::DeserializeOwned;

use crate::results::{Graded, Marking, Results, Status};
use crate::support::error::{Error, Result};
use crate::support::files;
use crate::support::text::counted;

pub const RESULTS: &str = "results.json";
pub const GRADES: &str = "grades.csv";

/// The parts of `results.json` that show what a run would overwrite.
#[derive(Deserialize)]
pub struct Earlier {
    pub assignment: String,
    pub submissions: Vec<EarlierMark>,
}

#[derive(Deserialize)]
pub struct EarlierMark {
    pub id: String,
    pub status: Status,
    score: Option<f64>,
    max_score: f64,
    pub marking: Option<Marking>,
}

/// `None` if the folder has no results, or they cannot be read.
pub fn read<T: DeserializeOwned>(out: &Path) -> Option<T> {
    serde_json::from_reader(BufReader::new(File::open(out.join(RESULTS)).ok()?)).ok()
}

impl Earlier {
    /// The ids that `results` lacks.
    pub fn absent_from(&self, results: &Results) -> BTreeSet<&str> {
        let class: BTreeSet<&str> = results.submissions.iter().map(|one| &*one.id).collect();
        self.submissions.iter().map(|mark| &*mark.id).filter(|id| !class.contains(id)).collect()
    }

    /// A heading, and then a line for each student whose mark is not what it was.
    pub fn changes(&self, results: &Results) -> Vec<String> {
        let mark = |score: Option<f64>, max: f64| {
            score.map_or("no mark".into(), |score| format!("{score}/{max}"))
        };
        let mut before: BTreeMap<&str, String> =
            self.submissions.iter().map(|one| (&*one.id, mark(one.score, one.max_score))).collect();
        let mut lines = Vec::new();
        for Graded { id, name, score, max_score, .. } in &results.submissions {
            let who = name.as_ref().map_or(id.clone(), |name| format!("{id} {name}"));
            let now = mark(*score, *max_score);
            match before.remove(id.as_str()) {
                Some(was) if was == now => {}
                Some(was) => lines.push(format!("  {who}: from {was} to {now}")),
                None => lines.push(format!("  {who}: new, with {now}")),
            }
        }
        lines.extend(before.iter().map(|(id, was)| format!("  {id}: dropped, with {was}")));
        let heading = match lines.len() {
            0 => "No mark changed since the run before".into(),
            count => format!("{} changed since the run before:", counted(count, "mark")),
        };
        [vec![heading], lines].concat()
    }
}

/// Adds these students of the `earlier` results to `results`, as they were.
pub fn keep(earlier: Results, ids: &BTreeSet<&str>, results: &mut Results) {
    // The first release wrote no digest, so its marks count as current if their total is.
    let digest = earlier.assignment_digest.as_ref();
    let has_changed = earlier.seed != results.seed
        || digest.is_some_and(|digest| Some(digest) != results.assignment_digest.as_ref());
    for mut graded in earlier.submissions.into_iter().filter(|one| ids.contains(&*one.id)) {
        let max_score =
            graded.marking.as_ref().map_or(graded.max_score, |one| one.automatic_max_score);
        graded.outdated |=
            (has_changed && !graded.sources.is_empty()) || max_score != results.max_score;
        let language = graded.language.as_ref();
        if let Some((name, used)) = language.and_then(|name| earlier.toolchains.get_key_value(name))
        {
            results.toolchains.entry(name.clone()).or_insert_with(|| used.clone());
        }
        results.submissions.push(graded);
    }
    results.submissions.sort_by(|a, b| a.id.cmp(&b.id));
}

/// Copies the folder's marks into `earlier/`, and returns that path. What was there moves into a
/// numbered folder inside it.
pub fn copy_aside(out: &Path) -> Result<PathBuf> {
    let kept = out.join("earlier");
    let mut older = (1..).map(|number: u32| kept.join(number.to_string()));
    let older = older.find(|folder| !folder.exists()).unwrap_or_default();
    for (from, to) in [(kept.as_path(), &older), (out, &kept)] {
        for name in [RESULTS, GRADES].into_iter().filter(|name| from.join(name).is_file()) {
            let path = from.join(name);
            let bytes = fs::read(&path).map_err(|cause| Error::unreadable(&path, cause))?;
            files::write(&to.join(name), &bytes)?;
        }
    }
    Ok(kept)
}
