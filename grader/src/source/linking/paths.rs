//! What a file's path says, and which file a written path means.

/// Words that mark a file as something other than the work to grade.
const DRAFT_WORDS: [&str; 12] = [
    "test",
    "tests",
    "tester",
    "tb",
    "testbench",
    "old",
    "draft",
    "drafts",
    "backup",
    "backups",
    "bak",
    "venv",
];

/// A path, without what a browser or an editor has added to its name.
#[derive(PartialEq, Eq)]
pub struct Path<'a> {
    pub folders: Vec<&'a str>,
    pub stem: &'a str,
    pub extension: &'a str,
}

impl<'a> Path<'a> {
    /// Reads `lib/util.ml`, `lib/util (2).ml`, `lib/util.ml.txt` and `lib/util.ml.ml` alike.
    pub fn new(name: &'a str) -> Self {
        let mut folders: Vec<&str> = name.trim_end().split('/').collect();
        let base = folders.pop().unwrap_or_default();
        let (stem, extension) = without(base, "txt").rsplit_once('.').unwrap_or((base, ""));
        let stem = without(stem, extension);
        let copied = stem.strip_suffix(')').and_then(|rest| rest.rsplit_once('('));
        let original = copied.filter(|(_, number)| number.parse::<u32>().is_ok());
        Self { folders, stem: original.map_or(stem, |(stem, _)| stem.trim_end()), extension }
    }

    /// Whether `base` names it, with or without its extension, in any letter case.
    pub fn is_called(&self, base: &str) -> bool {
        self.stem.eq_ignore_ascii_case(base)
            || self.stem.eq_ignore_ascii_case(without(base, self.extension))
    }

    /// How many leading folders it has in common with `other`, and then how few it has besides.
    pub fn nearness(&self, other: &Self) -> (usize, std::cmp::Reverse<usize>) {
        let shared = self.folders.iter().zip(&other.folders).take_while(|(a, b)| a == b).count();
        (shared, std::cmp::Reverse(self.folders.len()))
    }

    /// How many of its last folders are the last of `written`.
    pub fn shared_ending(&self, written: &[&str]) -> usize {
        let pairs = self.folders.iter().rev().zip(written.iter().rev());
        pairs.take_while(|(own, other)| own.eq_ignore_ascii_case(other)).count()
    }

    /// The folders that a path written in this file leads through.
    pub fn follow(&self, written: &[&'a str]) -> Vec<&'a str> {
        let mut folders = self.folders.clone();
        for &part in written {
            match part {
                "." | "" => {}
                ".." => drop(folders.pop()),
                _ => folders.push(part),
            }
        }
        folders
    }

    /// The stem with a capital, if that is a name.
    pub fn module(&self) -> Option<String> {
        let is_name = self.stem.starts_with(|first: char| first.is_ascii_alphabetic())
            && self.stem.chars().all(|next| next.is_ascii_alphanumeric() || next == '_');
        is_name.then(|| self.stem[..1].to_uppercase() + &self.stem[1..])
    }
}

fn without<'a>(name: &'a str, extension: &str) -> &'a str {
    let split = name.rsplit_once('.');
    split.filter(|(_, end)| end.eq_ignore_ascii_case(extension)).map_or(name, |(rest, _)| rest)
}

/// The file's name as it was before it was copied, without its folders.
pub fn base_name(name: &str) -> String {
    let path = Path::new(name);
    format!("{}.{}", path.stem, path.extension.to_lowercase())
}

/// Whether the path marks a test or a draft, as `old/a.py` and `FooTest.java` do.
pub fn is_draft(name: &str) -> bool {
    let (mut spaced, mut follows_small) = (String::new(), false);
    for character in name.chars() {
        spaced.extend((follows_small && character.is_uppercase()).then_some(' '));
        spaced.extend(character.to_lowercase());
        follows_small = character.is_lowercase();
    }
    let mut words = spaced.split(|character: char| !character.is_alphabetic());
    words.any(|word| DRAFT_WORDS.contains(&word))
}
