//! Finds and reads a language's folder.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::profile::Profile;
use crate::source::{self, Counting, Kind, Outline, Token};
use crate::support::error::Result;
use crate::support::folder::{self, Folder, LANGUAGES};
use crate::support::yaml;

pub const FILE: &str = "language.yaml";
/// An assignment's own languages stand in this folder beside its file.
const OWN: &str = "languages";

#[derive(Debug)]
pub struct Language {
    pub name: String,
    pub profile: Profile,
    /// The text of the profile and of each template, by file name.
    pub texts: BTreeMap<String, String>,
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
        let (profile, place): (Profile, _) = yaml::parse(&folder.origin(FILE), &text)?;
        if profile.toolchains.is_empty() {
            return Err(place.key("toolchains").error("a language needs a toolchain"));
        }
        let mut texts = BTreeMap::from([(FILE.to_string(), text)]);
        for (at, toolchain) in profile.toolchains.iter().enumerate() {
            let place = place.key("toolchains").index(at);
            let commands = [&toolchain.programs, &toolchain.version, &toolchain.run];
            if commands
                .into_iter()
                .chain(&toolchain.build)
                .chain(&toolchain.locate)
                .any(Vec::is_empty)
            {
                return Err(place.error("`programs` and every command need at least one word"));
            }
            for (file, template) in &toolchain.files {
                let text = folder
                    .read(template)
                    .map_err(|cause| place.key("files").key(file).error(cause))?;
                texts.insert(template.clone(), text);
            }
        }
        Ok(Some(Self { name: name.into(), profile, texts }))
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

    /// The source's tokens, comments among them.
    pub fn tokens<'a>(&self, source: &'a str) -> Vec<Token<'a>> {
        source::tokenize(&self.profile.syntax, source)
    }

    pub fn outline<'a>(&'a self, source: &'a str) -> Outline<'a> {
        Outline::new(&self.profile.syntax, self.profile.declarations.as_ref(), source)
    }

    /// The names in a source, outside comments and strings.
    pub fn words<'a>(&self, source: &'a str) -> BTreeSet<&'a str> {
        let tokens = self.tokens(source).into_iter();
        tokens.filter(|token| token.kind == Kind::Word).map(|token| token.text).collect()
    }

    /// The source changed to count its work in this way, or `None` if it has nothing to count.
    pub fn instrument(&self, way: &Counting, source: &str) -> Option<String> {
        source::instrument(&self.profile.syntax, self.profile.declarations.as_ref(), way, source)
    }
}
