//! Reads a folder of tests: each `NAME.in`, with its `NAME.ans` or `NAME.out`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::support::{lossless, text};

const MAX_FILE: u64 = 64 << 20;
const MAX_TOTAL: usize = 1 << 30;
const MAX_DEPTH: usize = 8;

pub struct Test {
    /// Its path in the folder, without the extension.
    pub name: String,
    pub stdin: Arc<str>,
    pub stdout: Option<String>,
}

/// The tests in the folder and below it, with `2.in` before `10.in`. Line ends become `\n` unless
/// the comparison `is_exact`.
pub fn read(folder: &Path, is_exact: bool) -> Result<Vec<Test>, String> {
    let mut paths = Vec::new();
    list(folder, MAX_DEPTH, &mut paths)?;
    // By name: the inputs, and the answers.
    let mut found: BTreeMap<String, [Vec<PathBuf>; 2]> = BTreeMap::new();
    for path in paths {
        let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
        let side = match extension.to_str() {
            Some("in") => 0,
            Some("ans" | "out") => 1,
            _ => continue,
        };
        let name = path.strip_prefix(folder).unwrap_or(&path).with_extension("");
        found.entry(name.to_string_lossy().into()).or_default()[side].push(path);
    }
    let mut total = 0;
    let mut text_of = |paths: &[PathBuf]| -> Result<Option<String>, String> {
        let mut texts = Vec::new();
        for path in paths {
            let bytes = text::read_bytes(path, MAX_FILE).map_err(|cause| cause.to_string())?;
            total += bytes.len();
            texts.push(decode(&bytes, is_exact));
        }
        if texts.iter().any(|text| *text != texts[0]) {
            return Err(format!(
                "{} and {} differ; keep one",
                paths[0].display(),
                paths[1].display()
            ));
        }
        if total > MAX_TOTAL {
            return Err(format!("{} holds more than 1 GB of tests; use fewer", folder.display()));
        }
        Ok(texts.pop())
    };
    let mut tests = Vec::new();
    for (name, [inputs, answers]) in found {
        let Some(stdin) = text_of(&inputs)? else {
            return Err(format!(
                "{} has no {name}.in; add it, or remove the answer",
                answers[0].display()
            ));
        };
        tests.push(Test { name, stdin: stdin.into(), stdout: text_of(&answers)? });
    }
    if tests.is_empty() {
        return Err(format!("{} holds no file whose name ends in .in", folder.display()));
    }
    tests.sort_by_cached_key(|test| in_natural_order(&test.name));
    Ok(tests)
}

fn list(folder: &Path, depth: usize, paths: &mut Vec<PathBuf>) -> Result<(), String> {
    let failed = |cause| format!("cannot read the folder {}: {cause}", folder.display());
    for entry in folder.read_dir().map_err(failed)? {
        let path = entry.map_err(failed)?.path();
        // Archives made on a Mac have a `._NAME.in` for each file.
        if path.file_name().is_some_and(|name| name.to_string_lossy().starts_with('.')) {
            continue;
        }
        match (path.is_dir(), depth) {
            (false, _) => paths.push(path),
            (true, 0) => {
                return Err(format!("{} lies too deep; is a link circular?", path.display()));
            }
            (true, _) => list(&path, depth - 1, paths)?,
        }
    }
    Ok(())
}

/// A byte-order mark is obeyed and dropped. All other bytes stay as they are.
fn decode(bytes: &[u8], is_exact: bool) -> String {
    let text = match encoding_rs::Encoding::for_bom(bytes) {
        Some((encoding, _)) => encoding.decode(bytes).0.into_owned(),
        None => lossless::text(bytes),
    };
    if is_exact { text } else { text.replace("\r\n", "\n").replace('\r', "\n") }
}

/// Splits a name into words and numbers, so that each number is compared by its value.
fn in_natural_order(name: &str) -> Vec<(usize, Vec<u8>)> {
    let parts = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let key = |part: &[u8]| {
        (if part[0].is_ascii_digit() { part.len() } else { usize::MAX }, part.to_vec())
    };
    parts.map(key).collect()
}
