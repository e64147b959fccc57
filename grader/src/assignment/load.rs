//! Finds an assignment's file, follows `extends`, and merges the chain into one assignment.

use std::collections::BTreeMap;
use std::path::Path;
use std::time::Duration;

use super::file::{AssignmentFile, LimitsEntry, Payload};
use super::groups::Scope;
use super::{Assignment, Function, Group, Limits, Solution, functions, starter};
use crate::bignum::MAX_LIMB_DIGITS;
use crate::hardware::Bench;
use crate::language::Language;
use crate::results::{FINDING_CODES, SourceFile};
use crate::support::error::{Error, Result};
use crate::support::folder::{self, ASSIGNMENTS, Folder};
use crate::support::units::{Bytes, Deduction, Seconds};
use crate::support::yaml::{self, Place};
use crate::value::Exception;

const FILE: &str = "assignment.yaml";
const MAX_EXTENDS: usize = 16;
pub const DEFAULT_SEED: u64 = 1;

/// One file of the `extends` chain.
struct Layer {
    file: AssignmentFile,
    place: Place,
    folder: Folder,
    default_name: String,
}

/// The chain, with the assignment's own file first.
struct Layers(Vec<Layer>);

/// Loads the assignment with this name or path.
pub fn load(wanted: &str) -> Result<Assignment> {
    let (folder, file) = locate(wanted, Path::new(""), false).map_err(Error::invalid)?;
    let mut layers = vec![Layer::read(folder, &file)?];
    while let Some(Layer {
        file: AssignmentFile { extends: Some(parent), .. },
        place,
        folder,
        ..
    }) = layers.last()
    {
        let place = place.key("extends");
        if layers.len() > MAX_EXTENDS {
            return Err(
                place.error(format!("`extends` goes in a circle, or more than {MAX_EXTENDS} deep"))
            );
        }
        let found = match folder.on_disk() {
            Some(from) => locate(parent, from, true),
            None => built_in(parent),
        };
        let (folder, file) = found.map_err(|cause| place.error(cause))?;
        layers.push(Layer::read(folder, &file)?);
    }
    Layers(layers).merge()
}

/// A bare name is an assignment's folder here or in `testcases/`, or else a built-in.
fn locate(
    wanted: &str,
    from: &Path,
    as_parent: bool,
) -> std::result::Result<(Folder, String), String> {
    let path = from.join(wanted);
    let is_built_in = !wanted.contains('/') && ASSIGNMENTS.get_dir(wanted).is_some();
    if is_built_in || !path.exists() {
        // A course's own `karatsuba` may extend the built-in of the same name.
        let is_itself =
            |folder: &Path| as_parent && from.canonicalize().ok() == folder.canonicalize().ok();
        let mut folders = [path, Path::new("testcases").join(wanted)].into_iter();
        let own = folders.find(|folder| folder.join(FILE).is_file() && !is_itself(folder));
        return own
            .map_or_else(|| built_in(wanted), |folder| Ok((Folder::Disk(folder), FILE.into())));
    }
    match (path.is_dir(), path.parent(), path.file_name()) {
        (false, Some(parent), Some(name)) => {
            Ok((Folder::Disk(parent.into()), name.to_string_lossy().into()))
        }
        _ => Ok((Folder::Disk(path), FILE.into())),
    }
}

fn built_in(name: &str) -> std::result::Result<(Folder, String), String> {
    ASSIGNMENTS.get_dir(name).map(|dir| (Folder::BuiltIn(dir), FILE.into())).ok_or_else(|| {
        let names = folder::names(&ASSIGNMENTS).join(", ");
        format!("there is no assignment `{name}`; give the path of its file or folder, or one of {names}")
    })
}

impl Layer {
    fn read(folder: Folder, name: &str) -> Result<Self> {
        let (file, place) = yaml::parse(&folder.origin(name), &folder.read(name)?)?;
        let named_after = match &folder {
            Folder::Disk(path) if name == FILE => path.join(".").canonicalize().unwrap_or_default(),
            Folder::Disk(_) => Path::new(name).with_extension(""),
            Folder::BuiltIn(dir) => dir.path().into(),
        };
        let default_name = named_after.file_name().unwrap_or_default().to_string_lossy().into();
        Ok(Self { file, place, folder, default_name })
    }
}

impl Layers {
    /// The nearest file's setting, with that file.
    fn nearest<'a, T>(
        &'a self,
        get: impl Fn(&'a AssignmentFile) -> Option<T>,
    ) -> Option<(T, &'a Layer)> {
        self.0.iter().find_map(|layer| Some((get(&layer.file)?, layer)))
    }

    fn setting<'a, T>(&'a self, get: impl Fn(&'a AssignmentFile) -> Option<T>) -> Option<T> {
        self.nearest(get).map(|(setting, _)| setting)
    }

    /// The entries under `key` in all files, the nearest file's winning.
    fn merged<'a, T>(
        &'a self,
        key: &str,
        get: impl Fn(&'a AssignmentFile) -> &'a BTreeMap<String, T>,
    ) -> Vec<(&'a str, &'a T, Place)> {
        let mut merged = BTreeMap::new();
        for layer in self.0.iter().rev() {
            for (name, entry) in get(&layer.file) {
                merged.insert(name, (name.as_str(), entry, layer.place.key(key).key(name)));
            }
        }
        merged.into_values().collect()
    }

    fn merge(self) -> Result<Assignment> {
        let own = &self.0[0];
        let folders: Vec<Folder> = self.0.iter().map(|layer| layer.folder.clone()).collect();
        let exceptions = self.exceptions()?;
        let written = self.merged("functions", |file| &file.functions);
        let mut functions = functions::read(&written, &exceptions)?;
        let languages = self.languages(&folders)?;
        let solution = self.solution(&folders)?;
        let mut bench = self.bench(&languages, functions.is_empty() && solution.is_none())?;
        functions.extend(bench.as_ref().map(functions::circuit));
        for language in languages.iter().chain(solution.iter().map(|solution| &solution.language)) {
            for (function, (.., place)) in functions.iter().zip(&written) {
                language.check_carries(&function.signature).map_err(|cause| place.error(cause))?;
            }
        }
        self.check_language_keys(&folders)?;
        let time =
            self.setting(|file| file.limits.time).map_or(Duration::from_secs(2), |time| time.0);
        let scope =
            Scope { functions: &functions, exceptions: &exceptions, bench: bench.as_ref(), time };
        let groups = self.groups(&scope)?;
        if let Some(bench) = &mut bench {
            bench.setups = groups.iter().flat_map(Group::setups).collect();
            if bench.setups.is_empty() {
                return Err(own.place.error("a circuit needs a case with `vectors`"));
            }
        }
        let forbidden = self.merged("forbidden", |file| &file.forbidden).into_iter();
        let assignment = Assignment {
            name: own.file.name.clone().unwrap_or_else(|| own.default_name.clone()),
            toolchains: self.setting(|file| file.toolchains.clone()).unwrap_or_default(),
            seed: self.setting(|file| file.seed).unwrap_or(DEFAULT_SEED),
            compile: self.setting(|file| file.compile).unwrap_or_default(),
            limbs: self.setting(|file| file.limbs.clone()).unwrap_or_default(),
            limits: self.limits(),
            forbidden: forbidden
                .map(|(language, names, _)| (language.into(), names.clone()))
                .collect(),
            file_name: self.setting(|file| file.file_name.clone()),
            comments: self.setting(|file| file.comments).unwrap_or(false),
            notice: self.setting(|file| file.notice.clone()).filter(|notice| !notice.is_empty()),
            deductions: self.deductions(&functions, &groups)?,
            starter: self.starter(&languages)?,
            documents: self.0.iter().map(|layer| layer.place.clone()).collect(),
            folders,
            languages,
            solution,
            exceptions,
            functions,
            bench,
            groups,
        };
        let chosen = self.nearest(|file| file.toolchains.as_ref());
        match chosen.and_then(|(names, layer)| {
            Some((names.iter().find_map(|name| assignment.unknown_toolchain(name))?, layer))
        }) {
            Some((cause, layer)) => Err(layer.place.key("toolchains").error(cause)),
            None => Ok(assignment),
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

    fn groups(&self, scope: &Scope<'_>) -> Result<Vec<Group>> {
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
                    groups.push(scope.group(entry, &place)?);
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
        functions: &[Function],
        groups: &[Group],
    ) -> Result<BTreeMap<String, Deduction>> {
        let mut codes: Vec<String> = FINDING_CODES.iter().map(|&code| code.into()).collect();
        codes.extend(
            groups.iter().flat_map(Group::entries).filter_map(|case| case.uses_code(functions)),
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
