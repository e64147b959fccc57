//! Joins a submission's files into one text that holds the module under test and what it needs.
//!
//! Includes are resolved here, and test benches are left out, so that every tool sees the same
//! design however it was laid out. Each line remembers where it came from.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use super::source::Source;
use crate::language::Language;
use crate::results::SourceFile;

/// Beyond this, includes are left for the compiler to refuse: nested ones can grow without bound.
const MAX_TEXT: usize = 16 << 20;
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
    pub rivals: Vec<&'a str>,
    /// The names of all modules.
    pub modules: BTreeSet<&'a str>,
    /// The files that a compiler would be given, in order.
    pub roots: Vec<&'a str>,
    /// The folders that it would have to search for includes.
    pub folders: BTreeSet<&'a str>,
    /// Includes that no search would find, as they are written, each with the file that is meant.
    pub shims: BTreeMap<&'a str, &'a str>,
}

struct Linker<'a> {
    sources: Vec<Source<'a>>,
    /// The files in use, each with the units that are needed from it.
    kept: BTreeMap<usize, BTreeSet<&'a str>>,
}

impl<'a> Design<'a> {
    /// Where several files define one module, the earliest is taken.
    pub fn link(language: &Language, files: &'a [SourceFile], top: &str) -> Self {
        let sources: Vec<_> = files.iter().map(|file| Source::new(language, file)).collect();
        let mut linker = Linker { sources, kept: BTreeMap::new() };
        let units = linker.sources.iter().flat_map(|source| &source.units);
        let mut design = Self { modules: units.map(|unit| unit.name).collect(), ..Self::default() };
        let mut definitions = linker.sources.iter().enumerate().filter_map(|(at, source)| {
            let unit = source.units.iter().find(|unit| unit.name == top)?;
            Some((at, unit.name, &source.tokens[unit.tokens.clone()]))
        });
        let Some((main, name, tokens)) = definitions.next() else { return design };
        design.top = Some((&files[main], tokens[0].line));
        design.top_words = tokens.iter().map(|token| token.text).collect();
        // A macro or an include may bring the module's ports and parameters from any file.
        if design.top_words.iter().any(|word| word.starts_with('`')) {
            let all = linker.sources.iter().flat_map(|source| &source.tokens);
            design.top_words.extend(all.map(|token| token.text));
        }
        design.rivals = definitions
            .filter(|(.., other)| other.iter().map(|t| t.text).ne(tokens.iter().map(|t| t.text)))
            .map(|(at, ..)| files[at].name.as_str())
            .collect();
        let order = linker.gather(main, name);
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
    pub fn restore(&self, name: &str, output: &str) -> String {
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

impl<'a> Linker<'a> {
    /// Fills in what is kept, and gives the files to compile that no include brought in.
    fn gather(&mut self, main: usize, top: &'a str) -> Vec<usize> {
        let mut order = vec![main];
        self.kept.insert(main, BTreeSet::from([top]));
        let mut units: BTreeMap<&str, Vec<(usize, bool)>> = BTreeMap::new();
        let mut macros: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
        for (file, source) in self.sources.iter().enumerate() {
            for unit in &source.units {
                units.entry(unit.name).or_default().push((file, unit.is_package));
            }
            source.macros_defined().for_each(|name| macros.entry(name).or_default().push(file));
        }
        let mut needed = BTreeSet::from([top]);
        let mut pending = vec![main];
        while let Some(file) = pending.pop() {
            // What an include brings is preferred to a search, so includes are followed first.
            self.follow_includes(file, &mut pending);
            let source = &self.sources[file];
            let live = source.live(&self.kept[&file]);
            for &at in &live {
                let unit = source.unit_used(at).filter(|name| !needed.contains(name));
                let (name, homes, comes_first) = match (unit, source.macro_used(at)) {
                    (Some(name), _) if units.contains_key(name) => {
                        let homes: Vec<usize> = units[name].iter().map(|home| home.0).collect();
                        (Some(name), homes, units[name][0].1)
                    }
                    (_, Some(name)) if macros.contains_key(name) => {
                        (None, macros[name].clone(), true)
                    }
                    _ => continue,
                };
                let near = homes.iter().find(|&&home| home == file);
                let known = near.or(homes.iter().find(|home| self.kept.contains_key(home)));
                let home = *known.unwrap_or(&homes[0]);
                if known.is_none() {
                    order.insert(if comes_first { 0 } else { order.len() }, home);
                }
                if known.is_none() || name.is_some() {
                    self.kept.entry(home).or_default().extend(name);
                    needed.extend(name);
                    pending.extend((!pending.contains(&home)).then_some(home));
                }
            }
        }
        order
    }

    /// Takes into use all that a file includes, directly or not.
    fn follow_includes(&mut self, file: usize, taken: &mut Vec<usize>) {
        let mut unread = vec![file];
        while let Some(file) = unread.pop() {
            let source = &self.sources[file];
            let live = source.live(&self.kept[&file]).into_iter();
            let found: Vec<usize> =
                live.filter_map(|at| self.resolve(file, source.included(at)?)).collect();
            for found in found {
                if let Entry::Vacant(place) = self.kept.entry(found) {
                    place.insert(BTreeSet::new());
                    unread.push(found);
                    taken.push(found);
                }
            }
        }
    }

    /// The file that an include means: beside the includer, from the root, or anywhere by its
    /// last steps; as it is written, or with an extension added.
    fn resolve(&self, from: usize, path: &str) -> Option<usize> {
        let path = path.replace('\\', "/");
        let beside = normal(&format!("{}{path}", self.sources[from].folder()));
        let rooted = normal(&path);
        let tails = rooted.match_indices('/').map(|(slash, _)| &rooted[slash + 1..]);
        let anywhere = [rooted.as_str()].into_iter().chain(tails).map(|tail| (tail, true));
        let mut places = [(beside.as_str(), false), (&rooted, false)].into_iter().chain(anywhere);
        places.find_map(|(wanted, anywhere)| {
            let wanted = wanted.to_lowercase();
            let fits = |name: &str| {
                let start = name.strip_suffix(&wanted);
                start.is_some_and(|start| start.is_empty() || anywhere && start.ends_with('/'))
            };
            let names = self.sources.iter().map(|source| source.file.name.to_lowercase());
            let bare = |name: String| name.rsplit_once('.').is_some_and(|(stem, _)| fits(stem));
            names.clone().position(|name| fits(&name)).or_else(|| names.clone().position(bare))
        })
    }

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
        let has_room = design.text.len() < MAX_TEXT && open.len() < MAX_DEPTH;
        for &at in live.iter().filter(|_| has_room) {
            let Some(path) = source.included(at) else { continue };
            let Some(found) = self.resolve(file, path) else { continue };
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
                self.emit(found, open, included, design);
            }
            design.push(text, source.file, line);
        }
        open.pop();
        if guard.is_some() {
            design.push("`endif", source.file, text.lines().count());
        }
    }

    fn note_search(&self, from: &Source<'a>, path: &'a str, found: usize, design: &mut Design<'a>) {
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

/// The path without `.` and `..`.
fn normal(path: &str) -> String {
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
