//! Puts the files that are used into one text.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::graph::Graph;
use super::layout::{Layout, Span, Unit};
use super::paths::base_name;
use super::reading::{Block, Reading};
use crate::source::edit::{BOUNDARY, blank};

/// Nothing more is included inside this many other inclusions.
const MAX_DEPTH: usize = 64;
/// Characters in one part of a built file's path.
const MAX_NAME: usize = 50;

struct Joiner<'g, 'a> {
    graph: &'g Graph<'a>,
    text: String,
    lines: usize,
    spans: Vec<Span>,
    /// The files that have been written, in order.
    written: Vec<usize>,
}

impl Graph<'_> {
    /// The text of all the student's files that are used, and where each stands in it.
    pub fn join(&self) -> (String, Layout) {
        let entry = self.entry();
        let provided = self.provided().into_iter();
        let names = self.built_names(provided.clone().chain(self.order.iter().copied()));
        let mut units: Vec<Unit> = provided.map(|file| self.unit(file, &names)).collect();
        let inclusions = self.order.iter().flat_map(|&file| self.inclusions(file));
        let included: BTreeSet<usize> = inclusions.map(|(_, file)| file).collect();
        let (text, spans, written) = Default::default();
        let mut joiner = Joiner { graph: self, text, lines: 0, spans, written };
        let (mut done, mut loaded_first) = (0, Vec::new());
        for &file in self.order.iter().filter(|file| **file == entry || !included.contains(file)) {
            joiner.write(file, 0);
            if file != entry {
                joiner.separate();
            }
            if self.linker.linking.one_scope && file != entry {
                loaded_first.push(self.files[file].file.name.clone());
                continue;
            }
            let files = &joiner.written[std::mem::replace(&mut done, joiner.written.len())..];
            let holds = self.holders.iter().filter(|(_, holder)| files.contains(holder));
            units.push(Unit {
                holds: holds.map(|(name, _)| name.to_string()).collect(),
                loaded_first: std::mem::take(&mut loaded_first),
                ..self.unit(file, &names)
            });
            if file != entry {
                joiner.push(&BOUNDARY.to_string());
            }
        }
        (joiner.text, Layout { units, spans: joiner.spans })
    }

    fn entry(&self) -> usize {
        self.order[self.order.len() - 1]
    }

    fn unit(&self, at: usize, names: &BTreeMap<usize, String>) -> Unit {
        let (file, linking) = (&self.files[at], self.linker.linking);
        let built = |file: usize| match file == self.entry() {
            true => Some(self.linker.source.to_string()),
            false => names.get(&file).cloned(),
        };
        let users = self.order.iter().filter(|&&user| user != at);
        let link = |path| Some((String::from(path), built(self.resolve(at, path)?)?));
        let imports = file.references.iter().filter(|reference| !reference.is_inclusion);
        let clashes = |name: &&String| {
            let mut later = self.order.iter().skip_while(|&&other| other != at).skip(1);
            linking.renames
                && later.any(|&other| self.files[other].offers.contains(*name))
                && !users.clone().any(|&user| self.files[user].wants.contains(name.as_str()))
        };
        let module = file.path.module().unwrap_or_else(|| format!("File{at}__"));
        let package = self.files[self.entry()].package;
        let header = linking.header.as_ref().filter(|form| {
            at != self.entry()
                && file.package.is_none()
                && (package.is_some() || !form.contains("{package}"))
        });
        let header = header.map(|form| {
            form.replace("{module}", &module).replace("{package}", package.unwrap_or_default())
        });
        Unit {
            name: file.file.name.clone(),
            file: built(at).unwrap_or_default(),
            path: names[&at].clone(),
            module,
            provided: file.is_provided.then(|| self.without_inclusions(at).0),
            is_header: self.is_header(at),
            is_named_in_path: users.clone().any(|&user| self.named_by_path(user).contains(&at)),
            offers: file.offers.iter().cloned().collect(),
            header: header.unwrap_or_default(),
            keeps_public: linking.keeps_public
                && at != self.entry()
                && file.offers.contains(file.path.stem),
            links: imports.filter_map(|reference| link(reference.path)).collect(),
            renamed: file.offers.iter().filter(clashes).cloned().collect(),
            ..Unit::default()
        }
    }

    /// A distinct path for each file, which is safe in a command and in a string.
    fn built_names(&self, files: impl Iterator<Item = usize>) -> BTreeMap<usize, String> {
        let safe = |part: &&str| -> String {
            let characters = part.chars().take(MAX_NAME);
            characters.map(|next| if next.is_alphanumeric() { next } else { '_' }).collect()
        };
        let usual = self.linker.source.rsplit('.').next().unwrap_or_default();
        let usual = self.linker.linking.extension.as_deref().unwrap_or(usual);
        let (mut names, mut taken) = (BTreeMap::new(), BTreeSet::new());
        for file in files {
            let path = &self.files[file].path;
            let parts: Vec<String> = path.folders.iter().chain([&path.stem]).map(safe).collect();
            let own = base_name(&self.files[file].file.name);
            let own = own.rsplit('.').next().filter(|_| self.is_header(file));
            let name = format!("{}.{}", parts.join("/"), own.unwrap_or(usual));
            let folder =
                if taken.insert(name.clone()) { String::new() } else { format!("{file}/") };
            names.insert(file, format!("files/{folder}{name}"));
        }
        names
    }

    /// Each file that this one includes, after the bytes that name it.
    fn inclusions(&self, file: usize) -> Vec<(Range<usize>, usize)> {
        let references = self.files[file].references.iter().filter(|one| one.is_inclusion);
        let resolved =
            references.map(|one| Some((one.bytes.clone(), self.resolve(file, one.path)?)));
        resolved.flatten().collect()
    }

    /// The file's text without the directives that include others, and those others by the index
    /// of the line that they go before.
    fn without_inclusions(&self, file: usize) -> (String, BTreeMap<usize, Vec<usize>>) {
        let source = self.files[file].outline.source;
        let (mut removed, mut places) = (self.copies(file), BTreeMap::<_, Vec<_>>::new());
        let (mut line, mut counted) = (0, 0);
        for (bytes, included) in self.inclusions(file) {
            line +=
                source.as_bytes()[counted..bytes.start].iter().filter(|&&at| at == b'\n').count();
            counted = bytes.start;
            places.entry(line).or_default().push(included);
            removed.push(bytes);
        }
        (blank(source, &removed).replace(BOUNDARY, " "), places)
    }

    /// The bytes of the definitions that a provided file also has.
    fn copies(&self, file: usize) -> Vec<Range<usize>> {
        let Reading { blocks, outline, is_provided, .. } = &self.files[file];
        let given = self.files.iter().filter(|other| other.is_provided).flat_map(|one| &one.blocks);
        let is_copy = |block: &&Block<'_>| {
            self.linker.linking.removes_copies
                && !is_provided
                && given.clone().any(|other| (other.name, &other.head) == (block.name, &block.head))
                && !self.linker.defined(&outline.source[block.bytes.clone()]).any
        };
        blocks.iter().filter(is_copy).map(|block| block.bytes.clone()).collect()
    }
}

impl Joiner<'_, '_> {
    fn write(&mut self, file: usize, depth: usize) {
        self.written.push(file);
        let (text, mut places) = self.graph.without_inclusions(file);
        let name = &self.graph.files[file].file.name;
        for (index, line) in text.split_inclusive('\n').enumerate() {
            let included = places.remove(&index);
            let resumes = index == 0 || included.is_some();
            for other in included.unwrap_or_default() {
                let is_apart = self.graph.files[other].is_provided || other == self.graph.entry();
                if depth < MAX_DEPTH && !is_apart && !self.written.contains(&other) {
                    self.separate();
                    self.write(other, depth + 1);
                    self.separate();
                }
            }
            if resumes {
                self.spans.push(Span { start: self.lines, name: name.clone(), skipped: index });
            }
            self.push(line.strip_suffix('\n').unwrap_or(line));
        }
    }

    /// Keeps one file's last declaration from running into the next file's first.
    fn separate(&mut self) {
        if let Some(rules) = self.graph.linker.declarations.filter(|_| self.lines > 0) {
            self.push(&rules.terminator);
        }
    }

    fn push(&mut self, line: &str) {
        self.text.extend([line, "\n"]);
        self.lines += 1;
    }
}
