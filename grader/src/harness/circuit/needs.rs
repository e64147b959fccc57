//! Works out which files, and which of their modules, the module under test needs.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};

use super::paths::Paths;
use super::units::{DesignFile, Unit};

/// The files in use, each with the units that are needed from it.
pub type Kept<'a> = BTreeMap<usize, BTreeSet<&'a str>>;

/// A file, and the indices of some of its tokens.
type Piece = (usize, Vec<usize>);

pub struct Needs<'n, 'a> {
    sources: &'n [DesignFile<'a>],
    paths: &'n Paths,
    /// The definitions, by file, of the units and macros that nothing has asked for yet.
    units: BTreeMap<&'a str, BTreeMap<usize, Vec<&'n Unit<'a>>>>,
    macros: BTreeMap<&'a str, BTreeSet<usize>>,
    kept: Kept<'a>,
    order: Vec<usize>,
    unread: Vec<Piece>,
}

impl<'n, 'a> Needs<'n, 'a> {
    /// The files to compile that no include brings in, in their order, and all that is kept.
    pub fn of(
        sources: &'n [DesignFile<'a>],
        paths: &'n Paths,
        main: usize,
        top: &'a str,
    ) -> (Vec<usize>, Kept<'a>) {
        let mut needs = Self {
            sources,
            paths,
            units: BTreeMap::new(),
            macros: BTreeMap::new(),
            kept: Kept::new(),
            order: Vec::new(),
            unread: Vec::new(),
        };
        for (file, source) in sources.iter().enumerate() {
            for unit in &source.units {
                needs.units.entry(unit.name).or_default().entry(file).or_default().push(unit);
            }
            for name in source.macros_defined() {
                needs.macros.entry(name).or_default().insert(file);
            }
        }
        needs.take_unit(main, top);
        while !needs.unread.is_empty() {
            // What an include brings is preferred to a search, so includes are followed first.
            let mut pieces = Vec::new();
            while let Some(piece) = needs.unread.pop() {
                needs.follow_includes(&piece);
                pieces.push(piece);
            }
            // A file that is needed for a macro goes first, even if it has a module too.
            pieces.iter().for_each(|piece| needs.find_macros(piece));
            pieces.iter().for_each(|piece| needs.find_units(piece));
        }
        (needs.order, needs.kept)
    }

    /// Whether the file is new.
    fn take_file(&mut self, file: usize) -> bool {
        let Entry::Vacant(place) = self.kept.entry(file) else { return false };
        place.insert(BTreeSet::new());
        self.unread.push((file, self.sources[file].outside()));
        true
    }

    /// Of the files that define something, the user's own is best, then one that is in use.
    fn choose(&self, user: usize, definers: impl Iterator<Item = usize>) -> Option<usize> {
        let rank = |definer: &usize| (*definer != user, !self.kept.contains_key(definer), *definer);
        definers.min_by_key(rank)
    }

    fn take_unit(&mut self, user: usize, name: &'a str) {
        let Some(definers) = self.units.remove(name) else { return };
        let Some(definer) = self.choose(user, definers.keys().copied()) else { return };
        if self.take_file(definer) {
            let is_package = definers[&definer].iter().any(|unit| unit.is_package);
            self.order.insert(if is_package { 0 } else { self.order.len() }, definer);
        }
        self.kept.entry(definer).or_default().insert(name);
        self.unread
            .extend(definers[&definer].iter().map(|unit| (definer, unit.tokens.clone().collect())));
    }

    fn follow_includes(&mut self, (file, tokens): &Piece) {
        let (source, paths) = (&self.sources[*file], self.paths);
        let included = tokens.iter().filter_map(|&at| source.included(at));
        for found in included.filter_map(|path| paths.resolve(source.folder(), path)) {
            self.take_file(found);
        }
    }

    fn find_macros(&mut self, (file, tokens): &Piece) {
        let source = &self.sources[*file];
        for name in tokens.iter().filter_map(|&at| source.macro_used(at)) {
            let definers = self.macros.remove(name).unwrap_or_default();
            if let Some(definer) = self.choose(*file, definers.into_iter())
                && self.take_file(definer)
            {
                self.order.insert(0, definer);
            }
        }
    }

    fn find_units(&mut self, (file, tokens): &Piece) {
        let source = &self.sources[*file];
        for name in tokens.iter().filter_map(|&at| source.unit_used(at)) {
            self.take_unit(*file, name);
        }
    }
}
