//! Builds the pack of an assignment.
//!
//! Each file of the `extends` chain is copied. They are not merged here, so that only the loader
//! needs to know how files merge.

use serde::de::IgnoredAny;

use super::files::Pack;
use super::program;
use super::yaml_text::{self, Entries, list, scalar, set};
use crate::assignment::{Assignment, Group};
use crate::language::Language;
use crate::results::SourceFile;
use crate::support::error::{Responsible, Result};
use crate::support::yaml;

/// The keys that are removed from every file of the chain. Their final values are written into the
/// first file.
const RESOLVED_KEYS: &[&str] = &[
    "name",
    "extends",
    "seed",
    "toolchains",
    "reference",
    "provided",
    "starter",
    "groups",
    "more_groups",
    "reweigh",
];

/// An assignment being packed.
pub struct PackBuilder {
    /// The files of the chain, the assignment's own first.
    pub chain: Vec<Entries>,
    /// Every file that is not in the chain: profiles, the solution, starter code.
    pub others: Pack,
}

/// The whole assignment, with the seed and the toolchains that are in force.
pub fn whole(assignment: &Assignment) -> Result<Pack> {
    PackBuilder::whole(assignment)?.finish(&assignment.starter)
}

/// A digest of everything that decides the marks. It ignores comments and where the files are. It
/// also ignores the seed, the toolchains and the starter code, which flags can change.
pub fn digest(assignment: &Assignment) -> Result<String> {
    let mut builder = PackBuilder::whole(assignment)?;
    for key in ["seed", "toolchains"] {
        yaml_text::remove(&mut builder.chain[0], key);
    }
    for language in assignment.all_languages() {
        add_language(&mut builder.others, language)?;
    }
    Ok(builder.into_pack().digest())
}

/// A digest of all but the groups, the solution, the seed and the toolchains.
pub fn digest_without_groups(assignment: &Assignment) -> Result<String> {
    Ok(PackBuilder::without_groups(assignment)?.into_pack().digest())
}

impl PackBuilder {
    /// Starts a pack without the groups, the solution, the seed and the choice of toolchains.
    pub fn without_groups(assignment: &Assignment) -> Result<Self> {
        let files =
            assignment.origin.documents.iter().map(|root| yaml_text::entries(root, RESOLVED_KEYS));
        let mut builder = Self { chain: files.collect(), others: Pack::default() };
        builder.set("name", scalar(&assignment.name));
        let paths = assignment.provided.iter().map(|file| format!("provided/{}", file.name));
        for (path, file) in paths.clone().zip(&assignment.provided) {
            builder.others.add(path, &file.text);
        }
        if !assignment.provided.is_empty() {
            builder.set("provided", list(paths));
        }
        builder.set_program(assignment, true);
        for name in Language::own_names(&assignment.origin.folders) {
            let is_named = assignment.all_languages().any(|language| language.name == name)
                || assignment.rules.forbidden.contains_key(&name)
                || assignment.limbs.digits.contains_key(&name);
            if is_named && let Some(language) = Language::load(&name, &assignment.origin.folders)? {
                add_language(&mut builder.others, &language)?;
            }
        }
        Ok(builder)
    }

    pub fn whole(assignment: &Assignment) -> Result<Self> {
        let mut builder = Self::without_groups(assignment)?;
        if let Some(solution) = &assignment.solution {
            let path = format!("solution/{}", solution.file.name);
            builder.set("reference", scalar(&path));
            builder.others.add(path, &solution.file.text);
        }
        builder.set("seed", scalar(assignment.scheme.seed));
        builder.set("toolchains", list(&assignment.toolchains));
        builder.set_program(assignment, false);
        let mut groups = Vec::new();
        for group in &assignment.scheme.groups {
            let written = builder.group(group);
            groups.push(program::group(group, written, &mut builder.others));
        }
        builder.set("groups", yaml::Node::List(groups));
        Ok(builder)
    }

    /// A group as the first file must write it. It keeps the defaults of the file that it came from.
    pub fn group(&self, group: &Group) -> Entries {
        let (mut written, format) = (yaml_text::entries(&group.place, &[]), scalar(group.format));
        if !self.chain[0].contains(&("format".into(), format.clone())) {
            set(&mut written, "format", format);
        }
        if group.is_reweighed {
            set(&mut written, "points", scalar(group.points));
            set(&mut written, "for_all", scalar(group.for_all));
        }
        written
    }

    fn set_program(&mut self, assignment: &Assignment, for_students: bool) {
        if let Some(spec) = assignment.interface.program() {
            self.chain.iter_mut().for_each(|file| yaml_text::remove(file, "program"));
            let entry = program::entry(spec, for_students, &mut self.others);
            self.set("program", entry);
        }
    }

    pub fn set(&mut self, key: &str, value: yaml::Node) {
        set(&mut self.chain[0], key, value);
    }

    /// Adds the starter code, and checks that the pack loads.
    pub fn finish(mut self, starter: &[SourceFile]) -> Result<Pack> {
        let mut paths: Vec<String> = Vec::new();
        for (at, file) in starter.iter().enumerate() {
            let name = file.name.rsplit('/').next().unwrap_or_default();
            let usual = format!("starter/{name}");
            paths.push(if paths.contains(&usual) { format!("starter/{at}/{name}") } else { usual });
            self.others.add(&paths[at], &file.text);
        }
        if !paths.is_empty() {
            self.set("starter", list(paths));
        }
        let pack = self.into_pack();
        match pack.load() {
            Ok(_) => Ok(pack),
            Err(error) if error.responsible() == Responsible::User => {
                Err(error.with_context("the assignment would not load once packed"))
            }
            Err(error) => Err(error),
        }
    }

    fn into_pack(self) -> Pack {
        let name = |at: usize| match at {
            0 => "assignment.yaml".into(),
            at => format!("base-{at}.yaml"),
        };
        let (mut pack, last) = (self.others, self.chain.len() - 1);
        for (at, mut file) in self.chain.into_iter().enumerate() {
            if at < last {
                file.insert(1, ("extends".into(), scalar(format!("./{}", name(at + 1)))));
            }
            pack.add(name(at), yaml_text::document(&file));
        }
        pack
    }
}

fn add_language(pack: &mut Pack, language: &Language) -> Result<()> {
    for (file, text) in &language.texts {
        let path = format!("languages/{}/{file}", language.name);
        let text = match file == crate::language::FILE {
            true => {
                let (IgnoredAny, root) = yaml::parse(&path, text)?;
                yaml_text::document(&yaml_text::entries(&root, &[]))
            }
            false => text.clone(),
        };
        pack.add(path, text);
    }
    Ok(())
}
