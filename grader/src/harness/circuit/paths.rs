//! Finds the file that an include means, however the student's own tools were set up.

use std::collections::HashMap;

use crate::results::SourceFile;

/// The submission's files by each way of naming them. Letter case is ignored, as Windows does.
#[derive(Default)]
pub struct Paths {
    whole: HashMap<String, usize>,
    by_last_steps: HashMap<String, usize>,
}

impl Paths {
    /// Where a name fits several files, one that has just that name wins, and then the earliest.
    pub fn new(files: &[SourceFile]) -> Self {
        let mut paths = Self::default();
        for without_extension in [false, true] {
            for (at, file) in files.iter().enumerate() {
                let name = file.name.to_lowercase();
                let stem = name.rsplit_once('.').filter(|_| without_extension);
                let name = stem.map_or(name.as_str(), |(stem, _)| stem);
                paths.whole.entry(name.into()).or_insert(at);
                for tail in tails(name) {
                    paths.by_last_steps.entry(tail.into()).or_insert(at);
                }
            }
        }
        paths
    }

    /// Looks beside the includer, which is in `folder`, then from the root, then anywhere.
    pub fn resolve(&self, folder: &str, path: &str) -> Option<usize> {
        let path = path.replace('\\', "/").to_lowercase();
        let (beside, rooted) = (normal(&(folder.to_lowercase() + &path)), normal(&path));
        let found = self.whole.get(&beside).or(self.whole.get(&rooted));
        found.or_else(|| tails(&rooted).find_map(|tail| self.by_last_steps.get(tail))).copied()
    }
}

/// The path, then what follows each of its slashes.
fn tails(path: &str) -> impl Iterator<Item = &str> {
    [path].into_iter().chain(path.match_indices('/').map(|(slash, _)| &path[slash + 1..]))
}

/// The path without `.` and `..`.
pub fn normal(path: &str) -> String {
    let mut steps = Vec::new();
    for step in path.split('/') {
        match step {
            "" | "." => {}
            ".." => drop(steps.pop()),
            _ => steps.push(step),
        }
    }
    steps.join("/")
}
