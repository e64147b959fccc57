//! What a file's name says about it, and names that are safe to write.

use sha2::{Digest, Sha256};

use super::submission::Wanted;
use crate::support::text;

const ARCHIVES: [&str; 9] =
    [".tar.gz", ".tar.xz", ".zip", ".tgz", ".txz", ".tar", ".gz", ".xz", ".7z"];
const OTHER_ARCHIVES: [&str; 3] = [".rar", ".bz2", ".zst"];
const BACKUPS: [&str; 4] = ["~", ".bak", ".orig", ".save"];
const SYSTEM_FILES: &[&str] = &[
    "__MACOSX",
    "Thumbs.db",
    "desktop.ini",
    "_build",
    "_opam",
    "node_modules",
    "fable_modules",
    "CMakeFiles",
    "__pycache__",
    "__pypackages__",
    "venv",
    "site-packages",
    "dist-packages",
];

/// Leaves room for a hash and an extension within a file system's 255 bytes.
const LONGEST_STEM: usize = 160;

fn strip_suffix<'a>(name: &'a str, suffixes: &[&str]) -> Option<&'a str> {
    suffixes.iter().find_map(|suffix| {
        let (rest, end) = name.split_at_checked(name.len().checked_sub(suffix.len())?)?;
        end.eq_ignore_ascii_case(suffix).then_some(rest)
    })
}

/// The last part of a path inside a submission.
pub fn base(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

/// The stem and language of `a.ml`, `a.ML`, `a.ml.txt` or `a.ml.ml`.
pub fn source<'a, 'w>(name: &'a str, wanted: &'w Wanted) -> Option<(&'a str, &'w str)> {
    let name = name.trim_end();
    let (stem, extension) = strip_suffix(name, &[".txt"]).unwrap_or(name).rsplit_once('.')?;
    let language = wanted.language_of(extension)?;
    Some((strip_suffix(stem, &[&format!(".{extension}")]).unwrap_or(stem), language))
}

/// A file's name without the extensions that say what it holds.
pub fn stem<'a>(name: &'a str, wanted: &Wanted) -> &'a str {
    let unpacked = archive_stem(name);
    source(unpacked.unwrap_or(name), wanted)
        .map(|(stem, _)| stem)
        .or(unpacked)
        .or(name.rsplit_once('.').map(|(stem, _)| stem))
        .filter(|stem| !stem.is_empty())
        .unwrap_or(name)
}

/// The name without its extension, if that marks an archive that can be opened.
pub fn archive_stem(name: &str) -> Option<&str> {
    strip_suffix(name, &ARCHIVES)
}

/// Whether the extension marks an archive that cannot be opened.
pub fn is_other_archive(name: &str) -> bool {
    strip_suffix(name, &OTHER_ARCHIVES).is_some()
}

/// The file of which this is an editor's backup.
pub fn backed_up(name: &str) -> Option<&str> {
    strip_suffix(name, &BACKUPS).or_else(|| name.strip_prefix('#')?.strip_suffix('#'))
}

/// Whether a system or a tool made this file or folder, not the student.
pub fn is_system_file(name: &str, wanted: &Wanted) -> bool {
    let is_companion = name.starts_with("._") || name.starts_with(".#") || name.starts_with("~$");
    let hidden = name.starts_with('.') && source(name, wanted).is_none();
    is_companion || hidden || SYSTEM_FILES.contains(&name)
}

/// Splits `name (2)`, as browsers number copies, into `name` and 2. An original is copy 0.
pub fn copy_number(stem: &str) -> (&str, u32) {
    let numbered = || {
        let (name, number) = stem.strip_suffix(')')?.rsplit_once('(')?;
        Some((name.trim_end(), number.parse().ok()?))
    };
    numbered().unwrap_or((stem, 0))
}

/// The parts of an archive member's path, without any that could lead out of a folder.
pub fn safe_parts(path: &str) -> Vec<String> {
    path.split(['/', '\\'])
        .filter(|part| !matches!(*part, "" | "." | ".."))
        .map(|part| part.replace(char::is_control, "_"))
        .collect()
}

/// A file name for `id` that is safe in a path and a shell. Different ids get different names.
pub fn file_stem(id: &str) -> String {
    let mut stem = String::new();
    for (at, character) in id.char_indices() {
        if stem.len() > LONGEST_STEM {
            let hash = Sha256::digest(id.as_bytes());
            stem.push_str("++");
            stem.push_str(&text::hex(&hash[..16]));
            break;
        }
        let inner = at > 0 && matches!(character, '-' | '.');
        if character.is_alphanumeric() || character == '_' || inner {
            stem.push(character);
        } else {
            let mut buffer = [0; 4];
            let bytes = character.encode_utf8(&mut buffer).bytes();
            stem.extend(bytes.map(|byte| format!("+{byte:02X}")));
        }
    }
    if stem.is_empty() { "+".into() } else { stem }
}
