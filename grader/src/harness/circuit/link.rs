//! Joins a submission's files into one text that holds the module under test and what it needs.
//!
//! Includes are resolved here, and test benches are left out, so that every tool sees the same
//! design however it was laid out. Each line remembers where it came from.

use std::collections::{BTreeMap, BTreeSet};

use super::needs::{Kept, Needs};
use super::paths::{Paths, normal};
use super::units::DesignFile;
use crate::language::Language;
use crate::results::SourceFile;

/// Beyond this, includes are left out: nested ones can grow without bound.
const MAX_TEXT: usize = 8 << 20;
const MAX_DEPTH: usize = 64;

#[derive(Default)]
pub struct Design<'a> {
    pub text: String,
    /// For each line of the text, the file and line that it stands for.
    origins: Vec<(&'a SourceFile, usize)>,
    /// Where the module under test starts, if it is defined.
    pub top: Option<(&'a SourceFile, usize)>,
    /// The words in that module.
    pub top_words: BTreeSet<&'a str>,
    /// Other files that define it differently.
    pub other_definitions: Vec<&'a str>,
    /// The names of all modules.
    pub modules: BTreeSet<&'a str>,
    /// The files that a compiler would be given, in order.
    pub roots: Vec<&'a str>,
    /// The folders that it would have to search for includes.
    pub folders: BTreeSet<&'a str>,
    /// Includes that no search would find, as they are written, each with the file that is meant.
    pub shims: BTreeMap<&'a str, &'a str>,
}

struct Linker<'l, 'a> {
    sources: &'l [DesignFile<'a>],
    paths: &'l Paths,
    kept: Kept<'a>,
}

impl<'a> Design<'a> {
    /// Where several files define one module, the earliest is taken.
    pub fn link(language: &Language, files: &'a [SourceFile], top: &str) -> Self {
        let sources: Vec<_> = files.iter().map(|file| DesignFile::new(language, file)).collect();
        let units = sources.iter().flat_map(|source| &source.units);
        let mut design = Self { modules: units.map(|unit| unit.name).collect(), ..Self::default() };
        let mut definitions = sources.iter().enumerate().filter_map(|(at, source)| {
            let unit = source.units.iter().find(|unit| unit.name == top)?;
            Some((at, unit.name, &source.tokens[unit.tokens.clone()]))
        });
        let Some((main, name, tokens)) = definitions.next() else { return design };
        design.top = Some((&files[main], tokens[0].line));
        design.top_words = tokens.iter().map(|token| token.text).collect();
        // A macro or an include may bring the module's ports and parameters from any file.
        if design.top_words.iter().any(|word| word.starts_with('`')) {
            let all = sources.iter().flat_map(|source| &source.tokens);
            design.top_words.extend(all.map(|token| token.text));
        }
        design.other_definitions = definitions
            .filter(|(.., other)| other.iter().map(|t| t.text).ne(tokens.iter().map(|t| t.text)))
            .map(|(at, ..)| files[at].name.as_str())
            .collect();
        let paths = Paths::new(files);
        let (order, kept) = Needs::of(&sources, &paths, main, name);
        let linker = Linker { sources: &sources, paths: &paths, kept };
        let mut included = BTreeSet::new();
        for &file in &order {
            // One file's `default_nettype none must not break the next.
            design.push("`default_nettype wire", &files[file], 1);
            linker.emit(file, &mut Vec::new(), &mut included, &mut design);
        }
        let roots = order.into_iter().filter(|file| !included.contains(file));
        design.roots = roots.map(|file| files[file].name.as_str()).collect();
        design
    }

    /// The student's file and line for a line of the text.
    pub fn origin(&self, line: usize) -> Option<(&'a SourceFile, usize)> {
        self.origins.get(line.saturating_sub(1)).or(self.origins.last()).copied()
    }

    /// A tool's output, with each `name:line` of the joined text made the student's own.
    pub fn with_own_lines(&self, name: &str, output: &str) -> String {
        let marker = format!("{name}:");
        let mut parts = output.split(&marker);
        let mut restored = parts.next().unwrap_or_default().to_string();
        for part in parts {
            let rest = part.trim_start_matches(|c: char| c.is_ascii_digit());
            let line = part[..part.len() - rest.len()].parse().ok();
            restored += &match line.and_then(|line| self.origin(line)) {
                Some((file, line)) => format!("{}:{line}{rest}", file.name),
                None => format!("{marker}{part}"),
            };
        }
        restored
    }

    fn push(&mut self, text: &str, file: &'a SourceFile, line: usize) {
        self.text.extend([text, "\n"]);
        self.origins.push((file, line));
    }
}

impl<'a> Linker<'_, 'a> {
    /// Writes a file into the design, with its includes in their places.
    fn emit(
        &self,
        file: usize,
        open: &mut Vec<usize>,
        included: &mut BTreeSet<usize>,
        design: &mut Design<'a>,
    ) {
        let source = &self.sources[file];
        let live = source.live(self.kept.get(&file).unwrap_or(&BTreeSet::new()));
        let mut bytes = source.file.text.as_bytes().to_vec();
        let mut blank = |at: usize| {
            let token = bytes[source.tokens[at].bytes()].iter_mut();
            token.filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
        };
        (0..source.tokens.len()).filter(|at| live.binary_search(at).is_err()).for_each(&mut blank);
        let mut includes: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for &at in live.iter().filter(|_| open.len() < MAX_DEPTH) {
            let Some(path) = source.included(at) else { continue };
            let Some(found) = self.paths.resolve(source.folder(), path) else { continue };
            [at, at + 1].into_iter().for_each(&mut blank);
            if found != file && !open.contains(&found) {
                includes.entry(source.tokens[at].line).or_default().push(found);
                included.insert(found);
                self.note_search(source, path, found, design);
            }
        }
        // A file of modules may be included from several others, and must count once.
        let guard = (!source.units.is_empty()).then(|| format!("GRADER_FILE_{file}"));
        if let Some(guard) = &guard {
            design.push(&format!("`ifndef {guard}"), source.file, 1);
            design.push(&format!("`define {guard}"), source.file, 1);
        }
        open.push(file);
        let text = String::from_utf8_lossy(&bytes);
        for (line, text) in (1..).zip(text.lines()) {
            for &found in includes.get(&line).into_iter().flatten() {
                if design.text.len() < MAX_TEXT {
                    self.emit(found, open, included, design);
                }
            }
            design.push(text, source.file, line);
        }
        open.pop();
        if guard.is_some() {
            design.push("`endif", source.file, text.lines().count());
        }
    }

    fn note_search(
        &self,
        from: &DesignFile<'a>,
        path: &'a str,
        found: usize,
        design: &mut Design<'a>,
    ) {
        let name = self.sources[found].file.name.as_str();
        let above = name.strip_suffix(path).filter(|rest| rest.is_empty() || rest.ends_with('/'));
        let beside = (normal(&format!("{}{path}", from.folder())) == name).then(|| from.folder());
        match beside.or(above) {
            Some("") => {}
            Some(folder) => drop(design.folders.insert(folder.trim_end_matches('/'))),
            None => drop(design.shims.insert(path, name)),
        }
    }
}
