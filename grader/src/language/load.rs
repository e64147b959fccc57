//! Finds and reads a language's folder.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::Arc;

use super::profile::{InterpreterProfile, Profile};
use crate::source::{self, Counting, Kind, Outline, Token, Uses};
use crate::support::error::Result;
use crate::support::folder::{self, Folder, LANGUAGES};
use crate::support::yaml;

pub const FILE: &str = "language.yaml";
/// An assignment's own languages stand in this folder beside its file.
const OWN: &str = "languages";

#[derive(Debug)]
pub struct Language {
    pub name: String,
    pub profile: Arc<Profile>,
    /// The text of the profile and of each template, by file name.
    pub texts: BTreeMap<String, String>,
    /// The compiler's flags that the assignment sets.
    pub flags: Vec<String>,
    /// The libraries with which the assignment builds.
    pub libraries: Vec<String>,
}

impl Language {
    /// The language of this name, beside one of an assignment's `folders` or else built in.
    pub fn load(name: &str, folders: &[Folder]) -> Result<Option<Self>> {
        let own = folders.iter().filter_map(Folder::on_disk).map(|path| path.join(OWN).join(name));
        let own = own.into_iter().find(|path| path.is_dir()).map(Folder::Disk);
        let Some(folder) = own.or_else(|| LANGUAGES.get_dir(name).map(Folder::BuiltIn)) else {
            return Ok(None);
        };
        let text = folder.read(FILE)?;
        let parse = if folder.on_disk().is_some() { yaml::parse } else { yaml::parse_built_in };
        let (profile, place): (Profile, _) = parse(&folder.origin(FILE), &text)?;
        if profile.toolchains.is_empty() {
            return Err(place.key("toolchains").error("a language needs a toolchain"));
        }
        let mut texts = BTreeMap::from([(FILE.to_string(), text)]);
        for (at, toolchain) in profile.toolchains.iter().enumerate() {
            let place = place.key("toolchains").index(at);
            let program = toolchain.program.as_ref();
            let has_driver = program.is_none() || !profile.notation.types.is_empty();
            let mut commands = [&toolchain.programs, &toolchain.version]
                .into_iter()
                .chain(has_driver.then_some(&toolchain.run))
                .chain(&toolchain.build)
                .chain(toolchain.common.iter().flat_map(|common| &common.build))
                .chain(&toolchain.with_flags)
                .chain(&toolchain.locate)
                .chain(&toolchain.libraries)
                .chain(&toolchain.int_bits)
                .chain(toolchain.listing.iter().map(|listing| &listing.run))
                .chain(program.into_iter().flat_map(|one| one.build.iter().chain([&one.run])));
            if has_driver && toolchain.replay.command.is_empty() {
                return Err(place.error("a toolchain needs `program`, or else `run` and `replay`"));
            }
            if commands.any(Vec::is_empty) {
                return Err(place.error("`programs` and every command need at least one word"));
            }
            if let Some(InterpreterProfile { reload, .. }) = &toolchain.interpreter {
                texts.insert(
                    reload.clone(),
                    folder.read(reload).map_err(|cause| place.key("interpreter").error(cause))?,
                );
            }
            if let Some(script) =
                toolchain.listing.as_ref().and_then(|listing| listing.script.as_ref())
            {
                texts.insert(
                    script.clone(),
                    folder.read(script).map_err(|cause| place.key("listing").error(cause))?,
                );
            }
            let files = toolchain.common.iter().flat_map(|common| &common.files);
            let files = files.chain(program.into_iter().flat_map(|one| &one.files));
            for (file, template) in toolchain.files.iter().chain(files) {
                let text = folder
                    .read(template)
                    .map_err(|cause| place.key("files").key(file).error(cause))?;
                texts.insert(template.clone(), text);
            }
        }
        for (key, template) in profile
            .imports
            .iter()
            .map(|one| ("imports", one))
            .chain(profile.stand_in.iter().map(|one| ("stand_in", one)))
        {
            texts.insert(
                template.clone(),
                folder.read(template).map_err(|cause| place.key(key).error(cause))?,
            );
        }
        Ok(Some(Self {
            name: name.into(),
            profile: Arc::new(profile),
            texts,
            flags: Vec::new(),
            libraries: Vec::new(),
        }))
    }

    /// Every language that [`load`](Self::load) can find, an assignment's own first.
    pub fn names(folders: &[Folder]) -> Vec<String> {
        let own = Self::own_names(folders);
        let built_in = folder::names(&LANGUAGES).into_iter().filter(|name| !own.contains(name));
        own.iter().cloned().chain(built_in).collect()
    }

    /// The languages that stand beside an assignment's files.
    pub fn own_names(folders: &[Folder]) -> BTreeSet<String> {
        let listed =
            folders.iter().filter_map(|folder| folder.on_disk()?.join(OWN).read_dir().ok());
        listed
            .flatten()
            .flatten()
            .filter(|entry| entry.path().join(FILE).is_file())
            .map(|entry| entry.file_name().to_string_lossy().into())
            .collect()
    }

    /// The language that a file's extension belongs to.
    pub fn of_file(file: &str, folders: &[Folder]) -> Result<Option<Self>> {
        let extension = Path::new(file).extension().unwrap_or_default();
        for name in Self::names(folders) {
            if let Some(language) = Self::load(&name, folders)?
                && language
                    .profile
                    .extensions
                    .iter()
                    .any(|known| extension.eq_ignore_ascii_case(known))
            {
                return Ok(Some(language));
            }
        }
        Ok(None)
    }

    /// The extensions of its files, with those of its headers.
    pub fn extensions(&self) -> impl Iterator<Item = &String> + Clone {
        let headers = self.profile.linking.iter().flat_map(|linking| &linking.headers);
        self.profile.extensions.iter().chain(headers)
    }

    /// Whether the file has one of its extensions.
    pub fn takes(&self, file: &str) -> bool {
        let extension = Path::new(file).extension().unwrap_or_default();
        self.extensions().any(|known| extension.eq_ignore_ascii_case(known))
    }

    /// The source's tokens, comments among them.
    pub fn tokens<'a>(&self, source: &'a str) -> Vec<Token<'a>> {
        source::tokenize(&self.profile.syntax, source)
    }

    pub fn outline<'a>(&'a self, source: &'a str) -> Outline<'a> {
        Outline::new(&self.profile.syntax, self.profile.declarations.as_ref(), source)
    }

    /// What each function of the outline uses.
    pub fn uses<'o, 'a>(&'a self, outline: &'o Outline<'a>) -> Uses<'o, 'a> {
        Uses::new(outline, self.profile.members.as_ref(), &self.profile.usage)
    }

    /// The names in a source, outside comments and strings.
    pub fn words<'a>(&self, source: &'a str) -> BTreeSet<&'a str> {
        let tokens = self.tokens(source).into_iter();
        tokens.filter(|token| token.kind == Kind::Word).map(|token| token.text).collect()
    }

    /// The source with spaces in place of its comments.
    pub fn without_comments(&self, source: &str) -> String {
        let comments = self.tokens(source).into_iter().filter(|token| token.kind == Kind::Comment);
        source::blank(source, &Vec::from_iter(comments.map(|token| token.bytes())))
    }

    /// The source changed to count its work in this way, or `None` if it has nothing to count.
    pub fn instrument(&self, way: &Counting, source: &str) -> Option<String> {
        source::instrument(&self.profile.syntax, self.profile.declarations.as_ref(), way, source)
    }
}
