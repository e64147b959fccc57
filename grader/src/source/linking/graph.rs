//! Who uses whom among a submission's files, and which of them hold the graded functions.

use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::linker::Linker;
use super::paths::is_draft;
use super::reading::Reading;
use crate::results::SourceFile;
use crate::source::definitions;

/// Files are named by their index: the student's, the likeliest entry first, then those provided.
pub struct Graph<'a> {
    pub(super) linker: Linker<'a>,
    pub(super) files: Vec<Reading<'a>>,
    /// The files that offer or share each name.
    offered: BTreeMap<String, Vec<usize>>,
    edges: Vec<OnceCell<Vec<usize>>>,
    named: Vec<OnceCell<Vec<usize>>>,
    /// The file in which each function is graded.
    pub(super) holders: BTreeMap<&'a str, usize>,
    /// The student's files that are used, each after those that it needs. The entry is the last.
    pub order: Vec<usize>,
}

impl<'a> Graph<'a> {
    /// `ranked` must not be empty.
    pub fn new(linker: Linker<'a>, ranked: &'a [SourceFile]) -> Self {
        let own = ranked.iter().map(|file| Reading::new(&linker, file, false));
        let provided = linker.provided.iter().map(|file| Reading::new(&linker, file, true));
        let files: Vec<Reading<'a>> = own.chain(provided).collect();
        let mut offered: BTreeMap<String, Vec<usize>> = BTreeMap::new();
        for (at, file) in files.iter().enumerate() {
            for name in file.offers.iter().map(String::as_str).chain(file.shares.iter().copied()) {
                offered.entry(name.into()).or_default().push(at);
            }
        }
        let edges = vec![OnceCell::new(); files.len()];
        let (holders, order) = Default::default();
        let mut graph =
            Self { linker, files, offered, named: edges.clone(), edges, holders, order };
        (graph.holders, graph.order) = graph.choose(ranked.len());
        graph
    }

    /// Whether it is plain why an unused file was passed over: it runs or tests the used ones, has
    /// only stubs, or defines nothing.
    pub fn is_beside_the_work(&self, file: usize) -> bool {
        let Reading { defined, outline, .. } = &self.files[file];
        let runs_it = self.reached(&[file]).iter().any(|used| self.order.contains(used));
        let has_names = outline.declarations.iter().any(|one| !one.names.is_empty());
        let is_bare = !has_names && definitions(outline).is_empty();
        self.holders.len() == self.linker.functions.len()
            && !self.defines_any(file)
            && (defined.any || runs_it || is_bare || self.is_draft(file))
    }

    /// Whether the file has its own version of a graded function.
    fn defines_any(&self, file: usize) -> bool {
        !self.written(file).is_empty()
    }

    fn written(&self, file: usize) -> &BTreeSet<&'a str> {
        &self.files[file].defined.written
    }

    /// A file adds its functions only if it repeats none, so no earlier draft fills a gap.
    fn choose(&self, own: usize) -> (BTreeMap<&'a str, usize>, Vec<usize>) {
        let wraps_first = |&file: &usize| {
            let repeats = self.defines_any(file) && self.written(file).is_superset(self.written(0));
            let imports = |at: usize| {
                let outline = &self.files[at].outline;
                let mut own =
                    (0..outline.declarations.len()).filter(|&one| !outline.is_nested(one));
                own.any(|one| outline.tokens_of(one)[0].is_any(&outline.syntax.imports))
            };
            (repeats || (self.files[0].defined.are_nested && imports(file) && !imports(0)))
                && !self.is_draft(file)
                && self.uses(file, 0)
                && !self.uses(0, file)
        };
        let first = (1..own).find(wraps_first).unwrap_or(0);
        let (mut roots, mut used) = (vec![first], self.reached(&[first]));
        let held = self.written(first).union(self.written(0));
        let mut holders = BTreeMap::from_iter(held.map(|&name| (name, first)));
        for file in (0..own).filter(|&file| file != first && self.defines_any(file)) {
            let is_new = |name: &&str| !holders.contains_key(name);
            let is_copy = used.iter().any(|&other| self.files[other].path == self.files[file].path);
            let adds = match used.contains(&file) {
                true => self.written(file).iter().any(is_new),
                false => self.written(file).iter().all(is_new) && !self.is_draft(file) && !is_copy,
            };
            if adds {
                self.written(file).iter().for_each(|name| _ = holders.entry(name).or_insert(file));
                roots.push(file);
                used = self.reached(&roots);
            }
        }
        let is_outermost = |&root: &usize| {
            roots.iter().all(|&other| !self.uses(other, root) || self.uses(root, other))
        };
        let entry = roots.iter().copied().find(is_outermost).unwrap_or(first);
        roots.retain(|&root| root != entry);
        roots.push(entry);
        let mut order = self.reached(&roots);
        order.retain(|&file| file != entry && file < own);
        order.push(entry);
        (holders, order)
    }

    fn is_draft(&self, file: usize) -> bool {
        is_draft(&self.files[file].file.name) && !is_draft(&self.files[0].file.name)
    }

    fn uses(&self, user: usize, file: usize) -> bool {
        self.reached(&[user]).contains(&file)
    }

    fn reached(&self, roots: &[usize]) -> Vec<usize> {
        depth_first(roots, |file| self.edges[file].get_or_init(|| self.needs(file)).clone())
    }

    /// The files that this one uses directly.
    fn needs(&self, user: usize) -> Vec<usize> {
        let from = &self.files[user];
        let mut needed = self.named_by_path(user);
        needed.extend(from.dotted_imports.iter().flat_map(|parts| self.packages(user, parts)));
        needed.extend(self.companions(user));
        let mut known = depth_first(&[user], |file| self.named_by_path(file));
        let names = from.wants.iter().chain(&from.shares);
        let mut names: Vec<_> =
            names.filter_map(|name| self.offered.get_key_value(*name)).collect();
        // A file that is named for a class is certain, and may offer the other names as well.
        names.sort_by_key(|(name, files)| !files.iter().any(|&file| self.is_named(file, name)));
        for (name, files) in names {
            let files = files.iter().copied().filter(|&file| file != user);
            let files = files.filter(|&file| known.contains(&file) || self.may_offer(file, name));
            let files = files.filter(|&file| !self.only_looks_like_library(file, user, name));
            let (shared, whole): (Vec<_>, Vec<_>) =
                files.partition(|&file| self.files[file].shares.contains(name.as_str()));
            let best = whole.into_iter().max_by_key(|&file| {
                let Reading { package, path, is_provided, .. } = &self.files[file];
                let is_imported = package
                    .is_some_and(|package| from.file.text.contains(&format!("{package}.{name}")));
                let is_visible = *package == from.package
                    || package.is_some_and(|package| from.opens.contains(&package));
                let is_sure = (known.contains(&file), self.is_named(file, name));
                (
                    *is_provided,
                    is_imported,
                    is_visible,
                    is_sure,
                    path.nearness(&from.path),
                    Reverse(file),
                )
            });
            let found = shared.into_iter().filter(|&file| !self.is_rival(file)).chain(best);
            let found: Vec<usize> = found.collect();
            known.extend(&found);
            needed.extend(found);
        }
        // A package must exist to be imported, even if nothing in it is used.
        for &package in &from.opens {
            let is_in = |file: &usize| self.files[*file].package == Some(package);
            if !known.iter().any(is_in) {
                needed.extend((0..self.files.len()).filter(is_in).find(|&at| !self.is_rival(at)));
            }
        }
        // A provided header may declare what the student defines.
        needed.retain(|&file| {
            !from.is_provided || self.files[file].is_provided || self.is_header(user)
        });
        needed
    }

    /// The provided files, each after those that it needs.
    pub(super) fn provided(&self) -> Vec<usize> {
        let is_provided = |file: &usize| self.files[*file].is_provided;
        depth_first(&Vec::from_iter((0..self.files.len()).filter(is_provided)), |file| {
            let needed =
                if self.is_header(file) { self.named_by_path(file) } else { self.needs(file) };
            needed.into_iter().filter(is_provided).collect()
        })
    }

    /// A stray `list.ml` is not the `List` whose members it lacks.
    fn only_looks_like_library(&self, file: usize, user: usize, name: &str) -> bool {
        let has =
            |member: &str| self.files[file].outline.tokens.iter().any(|own| own.text == member);
        let uses = self.files[user].outline.tokens.windows(3);
        let mut members = uses.filter(|three| (three[0].text, three[1].text) == (name, "."));
        self.linker.syntax.built_in.iter().any(|known| known == name)
            && !members.all(|three| has(three[2].text))
    }

    fn is_named(&self, file: usize, name: &str) -> bool {
        self.files[file].path.stem.eq_ignore_ascii_case(name)
    }

    /// Whether the file is another version of the likeliest entry.
    fn is_rival(&self, file: usize) -> bool {
        file != 0 && !self.written(file).is_disjoint(self.written(0))
    }

    /// A test or a draft is not used just because it happens to define a missing name.
    fn may_offer(&self, file: usize, name: &str) -> bool {
        let is_module = name.starts_with(char::is_uppercase);
        self.files[file].is_provided
            || (is_module && self.is_named(file, name))
            || (!self.is_draft(file) && (is_module || !self.is_rival(file)))
    }

    pub(super) fn named_by_path(&self, user: usize) -> Vec<usize> {
        let references = self.files[user].references.iter();
        let resolved = references.filter_map(|reference| self.resolve(user, reference.path));
        self.named[user].get_or_init(|| resolved.collect()).clone()
    }

    /// The file that a path means. It may be a path on the student's own machine.
    pub(super) fn resolve(&self, user: usize, written: &'a str) -> Option<usize> {
        let from = &self.files[user].path;
        let parts: Vec<&str> = written.split(['/', '\\']).filter(|part| !part.is_empty()).collect();
        let (base, folders) = parts.split_last()?;
        let as_index = self.linker.linking.index.as_deref().map(|index| (index, &parts[..]));
        let mut found = Vec::new();
        for (is_plain, (base, folders)) in
            [(true, (*base, folders))].into_iter().chain(as_index.map(|index| (false, index)))
        {
            let due = from.follow(folders);
            for (at, Reading { path, is_provided, .. }) in self.files.iter().enumerate() {
                let is_there = path.folders == due;
                if path.is_called(base) && (is_plain || is_there) && (at != user || is_there) {
                    let likeness = (path.shared_ending(folders), path.nearness(from));
                    found.push((*is_provided, is_there, is_plain, likeness, Reverse(at)));
                }
            }
        }
        found.into_iter().max().map(|(.., Reverse(at))| at)
    }

    /// The files that a dotted import runs: each package on the way, and the module.
    fn packages(&self, user: usize, parts: &[&str]) -> Vec<usize> {
        let from = &self.files[user].path;
        let dots = parts.iter().take_while(|part| part.is_empty()).count();
        let base = &from.folders[..(from.folders.len() + 1).saturating_sub(dots.max(1))];
        let step = |end: usize| {
            let named = &parts[dots..end];
            let fits = |&at: &usize| {
                let Reading { path, is_provided, .. } = &self.files[at];
                let mut own = path.folders.clone();
                own.extend(
                    Some(path.stem)
                        .filter(|&stem| Some(stem) != self.linker.linking.index.as_deref()),
                );
                match dots {
                    _ if *is_provided => named.last() == Some(&path.stem),
                    0 => !named.is_empty() && own.ends_with(named),
                    _ => own == [base, named].concat(),
                }
            };
            (0..self.files.len()).filter(fits).max_by_key(|&at| {
                let file = &self.files[at];
                (file.is_provided, at != user, file.path.nearness(from), Reverse(at))
            })
        };
        (dots..=parts.len()).filter_map(step).collect()
    }

    /// For a header, the file of the same stem that defines what it declares.
    fn companions(&self, header: usize) -> Option<usize> {
        let from = &self.files[header].path;
        let fits = |&file: &usize| {
            self.files[file].path.stem == from.stem
                && !self.is_header(file)
                && !self.is_rival(file)
                && self.named_by_path(file).contains(&header)
        };
        let all = (0..self.files.len()).filter(|_| self.is_header(header)).filter(fits);
        all.max_by_key(|&file| (self.files[file].path.nearness(from), Reverse(file)))
    }

    pub(super) fn is_header(&self, file: usize) -> bool {
        let extension = self.files[file].path.extension;
        self.linker.linking.headers.iter().any(|known| known.eq_ignore_ascii_case(extension))
    }
}

/// All that the roots lead to, each after what it leads to, apart from circles.
fn depth_first(roots: &[usize], next: impl Fn(usize) -> Vec<usize>) -> Vec<usize> {
    let (mut order, mut seen) = (Vec::new(), BTreeSet::new());
    let mut stack: Vec<(usize, bool)> = roots.iter().rev().map(|&root| (root, false)).collect();
    while let Some((file, is_done)) = stack.pop() {
        if is_done {
            order.push(file);
        } else if seen.insert(file) {
            stack.push((file, true));
            stack.extend(next(file).into_iter().rev().map(|needed| (needed, false)));
        }
    }
    order
}
