//! Merges an assignment's file, and those that it extends, into one checked assignment.

use std::collections::BTreeMap;
use std::path::Path;
use std::time::Duration;

use super::circuit::Bench;
use super::file::{LimitsEntry, MAX_LIMB_DIGITS, Payload};
use super::groups::GroupReader;
use super::interface::{Functions, Interface};
use super::layers::Layers;
use super::model::{Assignment, Limits, Origin, Rules, Solution};
use super::scheme::{Group, Scheme};
use super::{functions, starter};
use crate::language::Language;
use crate::results::{FindingCode, SourceFile};
use crate::support::error::{Error, Result};
use crate::support::folder::Folder;
use crate::support::units::{Bytes, Deduction, Seconds};
use crate::support::yaml::Place;
use crate::value::Exception;

pub const DEFAULT_SEED: u64 = 1;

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
        let list = functions::read(&written, &exceptions)?;
        let languages = self.languages(&folders)?;
        let solution = self.solution(&folders)?;
        let bench = self.bench(&languages, list.is_empty() && solution.is_none())?;
        for language in languages.iter().chain(solution.iter().map(|solution| &solution.language)) {
            for (function, (.., place)) in list.iter().zip(&written) {
                language.check_supports(&function.signature).map_err(|cause| place.error(cause))?;
            }
        }
        self.check_language_keys(&folders)?;
        let mut interface = bench
            .map(Box::new)
            .map_or(Interface::Functions(Functions { list, exceptions }), Interface::Circuit);
        let scheme = self.scheme(&mut interface)?;
        let documents = self.0.iter().map(|layer| layer.place.clone()).collect();
        let assignment = Assignment {
            name: own.file.name.clone().unwrap_or_else(|| own.default_name.clone()),
            origin: Origin { folders, documents },
            toolchains: self.setting(|file| file.toolchains.clone()).unwrap_or_default(),
            compile: self.setting(|file| file.compile).unwrap_or_default(),
            limbs: self.setting(|file| file.limbs.clone()).unwrap_or_default(),
            limits: self.limits(),
            rules: self.rules(),
            starter: self.starter(&languages)?,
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

    /// Also tells a circuit's bench which sets of parameters the cases use.
    fn scheme(&self, interface: &mut Interface) -> Result<Scheme> {
        let time =
            self.setting(|file| file.limits.time).map_or(Duration::from_secs(2), |time| time.0);
        let groups = self.groups(&GroupReader { interface, time })?;
        if let Interface::Circuit(bench) = interface {
            bench.setups = groups.iter().flat_map(Group::setups).collect();
            if bench.setups.is_empty() {
                return Err(self.0[0].place.error("a circuit needs a case with `vectors`"));
            }
        }
        Ok(Scheme {
            seed: self.setting(|file| file.seed).unwrap_or(DEFAULT_SEED),
            notice: self.setting(|file| file.notice.clone()).filter(|notice| !notice.is_empty()),
            deductions: self.deductions(interface, &groups)?,
            groups,
        })
    }

    fn rules(&self) -> Rules {
        let forbidden = self.merged("forbidden", |file| &file.forbidden).into_iter();
        Rules {
            forbidden: forbidden
                .map(|(language, names, _)| (language.into(), names.clone()))
                .collect(),
            file_name: self.setting(|file| file.file_name.clone()),
            comments: self.setting(|file| file.comments).unwrap_or(false),
        }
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

    fn exceptions(&self) -> Result<Vec<Exception>> {
        let exception = |(name, payload, place): (&str, &Payload, Place)| {
            functions::check_name(name, &place)?;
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
        for (name, _, place) in self.merged("forbidden", |file| &file.forbidden) {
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
        Ok(Some(Solution { language, file: SourceFile { name, text }, place }))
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
        let time = |get: fn(&LimitsEntry) -> Option<Seconds>, seconds: u64| {
            self.setting(|file| get(&file.limits))
                .map_or(Duration::from_secs(seconds), |time| time.0)
        };
        let size = |get: fn(&LimitsEntry) -> Option<Bytes>, megabytes: u64| {
            self.setting(|file| get(&file.limits)).unwrap_or(Bytes(megabytes << 20))
        };
        Limits {
            build_time: time(|limits| limits.build_time, 30),
            load_time: time(|limits| limits.load_time, 2),
            memory: size(|limits| limits.memory, 512),
            output: size(|limits| limits.output, 16),
            file_size: size(|limits| limits.file_size, 64),
            scratch: size(|limits| limits.scratch, 256),
            processes: self.setting(|file| file.limits.processes).unwrap_or(128),
            patience: self.setting(|file| file.limits.patience).unwrap_or(3),
        }
    }

    fn groups(&self, reader: &GroupReader<'_>) -> Result<Vec<Group>> {
        let first = self.0.iter().position(|layer| layer.file.groups.is_some());
        let mut groups: Vec<Group> = Vec::new();
        for layer in self.0[..first.map_or(self.0.len(), |first| first + 1)].iter().rev() {
            let own = layer.file.groups.as_deref().unwrap_or_default();
            for (key, entries) in [("groups", own), ("more_groups", &layer.file.more_groups)] {
                for (at, entry) in entries.iter().enumerate() {
                    let place = layer.place.key(key).index(at);
                    if groups.iter().any(|group| group.name == entry.name) {
                        return Err(place.error(format!(
                            "another group is called `{}`; rename one",
                            entry.name
                        )));
                    }
                    groups.push(reader.group(entry, &place)?);
                }
            }
        }
        if groups.is_empty() {
            return Err(self.0[0].place.error("add `groups`, with at least one group of cases"));
        }
        Ok(groups)
    }

    fn deductions(
        &self,
        interface: &Interface,
        groups: &[Group],
    ) -> Result<BTreeMap<String, Deduction>> {
        let mut codes: Vec<String> =
            FindingCode::DEDUCTIBLE.iter().map(|code| code.as_str().into()).collect();
        codes.extend(
            groups.iter().flat_map(Group::entries).filter_map(|case| case.uses_code(interface)),
        );
        let checked = |(code, deduction, place): (&str, &Deduction, Place)| {
            if !codes.iter().any(|known| known == code) {
                return Err(place
                    .error(format!("`{code}` is not a finding; use one of {}", codes.join(", "))));
            }
            Ok((code.into(), *deduction))
        };
        self.merged("deductions", |file| &file.deductions).into_iter().map(checked).collect()
    }
}

fn unknown_language(name: &str, folders: &[Folder], place: &Place) -> Error {
    let known = Language::names(folders).join(", ");
    place.error(format!(
        "there is no language `{name}`; use {known}, or add languages/{name}/ beside this file"
    ))
}
