//! Merges an assignment's file, and those that it extends, into one checked assignment.

use std::collections::BTreeMap;
use std::path::Path;
use std::time::Duration;

use super::circuit::Bench;
use super::datatypes::Datatypes;
use super::file::{CaseEntry, LimitsEntry, MAX_LIMB_DIGITS, Payload};
use super::interface::{Function, Functions, Interface};
use super::layers::Layers;
use super::model::{Assignment, Limits, Origin, Solution};
use super::program::ProgramSpec;
use super::{functions, int_limits, names, starter};
use crate::language::Language;
use crate::results::SourceFile;
use crate::support::error::{Error, Result};
use crate::support::folder::Folder;
use crate::support::units::{Bytes, Seconds};
use crate::support::yaml::Place;
use crate::value::Exception;

/// Loads the assignment with this name or path.
pub fn load(wanted: &str) -> Result<Assignment> {
    Layers::read(wanted)?.merge()
}

impl Layers {
    fn merge(self) -> Result<Assignment> {
        let own = &self.0[0];
        let folders: Vec<Folder> = self.0.iter().map(|layer| layer.folder.clone()).collect();
        let exceptions = self.exceptions()?;
        let written = self.merged("functions", |file| &file.functions);
        let types = self.merged("types", |file| &file.types);
        let mut types = Datatypes::read(types.into_iter().map(|(key, _, place)| (key, place)))?;
        let module = self
            .nearest(|file| file.module.as_ref())
            .map(|(module, layer)| (module, layer.place.key("module")));
        let (mut list, predicates) =
            functions::read(&written, module, self.has_steps(), &mut types, &exceptions)?;
        let mut languages = self.languages(&folders)?;
        let mut solution = self.solution(&folders)?;
        let bench = self.bench(&languages, list.is_empty() && solution.is_none())?;
        for language in languages.iter().chain(solution.iter().map(|solution| &solution.language)) {
            for (function, (.., place)) in list.iter().zip(&written) {
                language.check_supports(&function.signature).map_err(|cause| place.error(cause))?;
            }
        }
        let names = self.names(&list, &exceptions)?;
        let own_names = solution.as_ref().and_then(|solution| names.get(&solution.language.name));
        for function in &mut list {
            let signature = &function.signature;
            let name =
                own_names.and_then(|names| names.get(&signature.name)).unwrap_or(&signature.name);
            function.ints =
                int_limits::for_function(signature, name, &languages, solution.as_ref());
        }
        self.check_language_keys(&folders)?;
        let takes_other_shapes = self.takes_other_shapes();
        let functions = Functions { list, exceptions, names, takes_other_shapes };
        let mut interface =
            bench.map(Box::new).map_or(Interface::Functions(functions), Interface::Circuit);
        predicates.give_to(solution.as_mut(), &interface)?;
        let own_language = solution.iter().map(|solution| &solution.language);
        if let Some(spec) = self.program(&folders, languages.iter().chain(own_language))? {
            interface = Interface::Program(Box::new(spec));
        }
        let own_language = solution.iter_mut().map(|solution| &mut solution.language);
        self.set_flags(languages.iter_mut().chain(own_language), &interface)?;
        let scheme = self.scheme(&mut interface)?;
        let documents = self.0.iter().map(|layer| layer.place.clone()).collect();
        let assignment = Assignment {
            name: own.file.name.clone().unwrap_or_else(|| own.default_name.clone()),
            origin: Origin { folders, documents },
            toolchains: self.setting(|file| file.toolchains.clone()).unwrap_or_default(),
            compile: self.setting(|file| file.compile).unwrap_or_default(),
            limbs: self.setting(|file| file.limbs.clone()).unwrap_or_default(),
            limits: self.limits(),
            rules: self.rules(&interface, &languages)?,
            starter: self.starter(&languages)?,
            provided: self.provided(&languages, solution.as_ref())?,
            languages,
            solution,
            interface,
            scheme,
        };
        let chosen = self.nearest(|file| file.toolchains.as_ref());
        match chosen.and_then(|(names, layer)| {
            Some((names.iter().find_map(|name| assignment.unknown_toolchain(name))?, layer))
        }) {
            Some((cause, layer)) => Err(layer.place.key("toolchains").error(cause)),
            None => Ok(assignment),
        }
    }

    fn has_steps(&self) -> bool {
        let groups = self
            .0
            .iter()
            .flat_map(|layer| layer.file.groups.iter().flatten().chain(&layer.file.more_groups));
        groups.flat_map(|group| &group.cases).any(CaseEntry::has_steps)
    }

    fn names(
        &self,
        functions: &[Function],
        exceptions: &[Exception],
    ) -> Result<BTreeMap<String, BTreeMap<String, String>>> {
        let known = functions
            .iter()
            .map(|one| &one.signature.name)
            .chain(exceptions.iter().map(|one| &one.name));
        let mut all = BTreeMap::new();
        for (language, own, place) in self.merged("names", |file| &file.names) {
            for (name, spelt) in own {
                names::check_name(spelt, &place.key(name))?;
                if known.clone().all(|known| known != name) {
                    return Err(place
                        .key(name)
                        .error(format!("`{name}` is in neither `functions` nor `exceptions`")));
                }
                if known
                    .clone()
                    .any(|other| other != name && own.get(other).unwrap_or(other) == spelt)
                {
                    return Err(place
                        .key(name)
                        .error(format!("two things would be called `{spelt}`; rename one")));
                }
            }
            all.insert(language.into(), own.clone());
        }
        Ok(all)
    }

    /// `is_alone` says that there are no `functions` and no `reference`.
    fn bench(&self, languages: &[Language], is_alone: bool) -> Result<Option<Bench>> {
        let entries = self.0.iter();
        let entries =
            entries.filter_map(|at| Some((at.file.bench.as_ref()?, at.place.key("bench"))));
        let bench = Bench::read(&entries.collect::<Vec<_>>())?;
        let misfit = languages.iter().find(|one| one.profile.bench.is_some() != bench.is_some());
        let cause = match (&bench, misfit.map(|language| &language.profile.title)) {
            (Some(_), Some(title)) => {
                format!("a `bench` cannot drive {title}; leave it out of `languages`")
            }
            (None, Some(title)) => {
                format!("{title} describes circuits; add a `bench`, or extend `verilog`")
            }
            (Some(_), None) if !is_alone => {
                "a `bench` takes the place of `functions` and `reference`; remove them".into()
            }
            _ => return Ok(bench),
        };
        Err(self.0[0].place.error(cause))
    }

    /// `languages` are those of the students and of the solution.
    fn program<'l>(
        &self,
        folders: &[Folder],
        languages: impl Iterator<Item = &'l Language>,
    ) -> Result<Option<ProgramSpec>> {
        let Some((entry, layer)) = self.nearest(|file| file.program.as_ref()) else {
            return Ok(None);
        };
        let keys = ["functions", "types", "exceptions", "bench", "limbs", "compile"];
        for (key, other) in keys.into_iter().flat_map(|key| self.0.iter().map(move |at| (key, at)))
        {
            let place = other.place.key(key);
            if place.node().is_some() {
                return Err(place.error(format!("a whole `program` has no `{key}`; remove one")));
            }
        }
        let place = layer.place.key("program");
        for language in languages {
            language.check_runs_programs().map_err(|cause| place.error(cause))?;
        }
        let has_reference = self.setting(|file| file.reference.as_ref()).is_some();
        ProgramSpec::read(entry, place, &layer.folder, folders, has_reference).map(Some)
    }

    fn exceptions(&self) -> Result<Vec<Exception>> {
        let exception = |(name, payload, place): (&str, &Payload, Place)| {
            names::check_name(name, &place)?;
            Ok(Exception { name: name.into(), carries_text: *payload == Payload::String })
        };
        self.merged("exceptions", |file| &file.exceptions).into_iter().map(exception).collect()
    }

    fn languages(&self, folders: &[Folder]) -> Result<Vec<Language>> {
        let named =
            self.nearest(|file| file.languages.as_ref()).filter(|(names, _)| !names.is_empty());
        let (names, layer) =
            named.ok_or_else(|| self.0[0].place.error("add `languages`, such as [ocaml, sml]"))?;
        let language = |(at, name): (usize, &String)| {
            let place = layer.place.key("languages").index(at);
            Language::load(name, folders)?.ok_or_else(|| unknown_language(name, folders, &place))
        };
        names.iter().enumerate().map(language).collect()
    }

    /// A misspelt language here would silently change marks.
    fn check_language_keys(&self, folders: &[Folder]) -> Result<()> {
        let known = Language::names(folders);
        let forbidden = self
            .merged("forbidden", |file| &file.forbidden)
            .into_iter()
            .map(|(name, _, place)| (name, place));
        for (name, place) in forbidden.chain(
            self.merged("names", |file| &file.names)
                .into_iter()
                .map(|(name, _, place)| (name, place)),
        ) {
            if !known.iter().any(|known| known == name) {
                return Err(unknown_language(name, folders, &place));
            }
        }
        let Some((limbs, layer)) = self.nearest(|file| file.limbs.as_ref()) else { return Ok(()) };
        for (name, digits) in &limbs.digits {
            let place = layer.place.key("limbs").key("digits").key(name);
            if name != "default" && !known.contains(name) {
                return Err(unknown_language(name, folders, &place));
            }
            if !(1..=MAX_LIMB_DIGITS).contains(digits) {
                return Err(place.error(format!("a limb has from 1 to {MAX_LIMB_DIGITS} digits")));
            }
        }
        Ok(())
    }

    fn solution(&self, folders: &[Folder]) -> Result<Option<Solution>> {
        let Some((path, layer)) = self.nearest(|file| file.reference.as_ref()) else {
            return Ok(None);
        };
        let place = layer.place.key("reference");
        let text = layer.folder.read(path).map_err(|cause| place.error(cause))?;
        let name = Path::new(path).file_name().unwrap_or_default().to_string_lossy().into_owned();
        let language = Language::of_file(&name, folders)?
            .ok_or_else(|| place.error(format!("no language has the extension of `{name}`")))?;
        Ok(Some(Solution {
            language,
            file: SourceFile { name, text },
            place,
            interface: None,
            predicates: Vec::new(),
        }))
    }

    fn starter(&self, languages: &[Language]) -> Result<Vec<SourceFile>> {
        let Some((names, layer)) = self.nearest(|file| file.starter.as_ref()) else {
            return Ok(Vec::new());
        };
        let read = |(at, name): (usize, &String)| {
            starter::read(&layer.folder, name, languages)
                .map_err(|cause| layer.place.key("starter").index(at).error(cause))
        };
        names.iter().enumerate().map(read).collect()
    }

    fn limits(&self) -> Limits {
        let time = |get: fn(&LimitsEntry) -> Option<Seconds>, usual: Duration| {
            self.setting(|file| get(&file.limits)).map_or(usual, |time| time.0)
        };
        let size = |get: fn(&LimitsEntry) -> Option<Bytes>, usual: Bytes| {
            self.setting(|file| get(&file.limits)).unwrap_or(usual)
        };
        let usual = Limits::USUAL;
        Limits {
            build_time: time(|limits| limits.build_time, usual.build_time),
            load_time: time(|limits| limits.load_time, usual.load_time),
            memory: size(|limits| limits.memory, usual.memory),
            output: size(|limits| limits.output, usual.output),
            file_size: size(|limits| limits.file_size, usual.file_size),
            scratch: size(|limits| limits.scratch, usual.scratch),
            processes: self.setting(|file| file.limits.processes).unwrap_or(usual.processes),
            patience: self.setting(|file| file.limits.patience).unwrap_or(usual.patience),
        }
    }
}

fn unknown_language(name: &str, folders: &[Folder], place: &Place) -> Error {
    let known = Language::names(folders).join(", ");
    place.error(format!(
        "there is no language `{name}`; use {known}, or add languages/{name}/ beside this file"
    ))
}
