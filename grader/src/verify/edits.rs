//! Edited samples: those that the YAML states as `from` and `edits`, with no file of their own.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use crate::intake::{self, Content, Submission};
use crate::results::SourceFile;
use crate::support::error::{Error, Result};
use crate::support::folder::Folder;
use crate::support::text::abbreviate;
use crate::support::yaml::Place;

/// How many characters of an edit's text an error quotes.
const QUOTED: usize = 60;

/// One replacement of text.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Edit {
    /// Text that stands exactly once in the sample.
    replace: String,
    /// Extends the replaced text to the end of the first such text after it.
    through: Option<String>,
    with: String,
}

/// What the YAML says of one edited sample.
pub struct Recipe<'a> {
    pub from: &'a str,
    pub edits: &'a [Edit],
    pub place: Place,
}

/// A sample's source files.
#[derive(Clone)]
pub struct Sources {
    /// The extension, with its dot, if the sample is one file that is named for it. Any other
    /// sample is a folder.
    extension: Option<String>,
    files: Vec<SourceFile>,
}

/// Makes the sources of each edited sample. A `from` names another recipe, one of the `stored`
/// samples, or a file by its path from `folder`.
pub fn make(
    recipes: &BTreeMap<&str, Recipe<'_>>,
    stored: &[Submission],
    folder: &Path,
) -> Result<BTreeMap<String, Sources>> {
    let mut made: BTreeMap<String, Sources> = BTreeMap::new();
    for (&id, recipe) in recipes {
        if intake::file_stem(id) != id {
            return Err(recipe.place.error(format!(
                "`{id}` cannot be a file's name; name the sample with letters, digits, `-` and `_`"
            )));
        }
        // The samples that this one builds on have to be made before it.
        let (mut chain, mut next) = (Vec::new(), id);
        while let Some(step) = recipes.get(next).filter(|_| !made.contains_key(next)) {
            if chain.len() == recipes.len() {
                return Err(step.place.key("from").error(format!(
                    "`from` leads from `{next}` back to itself; start from a sample that is a file"
                )));
            }
            chain.push((next, step));
            next = step.from;
        }
        for (id, step) in chain.into_iter().rev() {
            let mut sources = match made.get(step.from) {
                Some(sources) => sources.clone(),
                None => Sources::read(step.from, stored, folder)
                    .map_err(|cause| step.place.key("from").error(cause))?,
            };
            for (at, edit) in step.edits.iter().enumerate() {
                edit.apply(&mut sources.files, step.from, &step.place.key("edits").index(at))?;
            }
            made.insert(id.into(), sources);
        }
    }
    Ok(made)
}

impl Sources {
    fn read(from: &str, stored: &[Submission], folder: &Path) -> std::result::Result<Self, String> {
        if let Some(sample) = stored.iter().find(|sample| sample.id == from) {
            let Content::Code { files, .. } = &sample.content else {
                return Err(format!("the sample `{from}` has no code to edit; name one that has"));
            };
            return Ok(Self::new(from, files.all().to_vec()));
        }
        let path = folder.join(from);
        if !path.is_file() {
            return Err(format!(
                "there is no sample `{from}` and no file {}; give a sample's name, or a file's \
                 path from this file's folder",
                path.display()
            ));
        }
        let text = Folder::Disk(folder.into()).read(from).map_err(|cause| cause.to_string())?;
        let name = path.file_name().unwrap_or_default().to_string_lossy().into();
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        Ok(Self::new(&stem, vec![SourceFile { name, text }]))
    }

    fn new(id: &str, files: Vec<SourceFile>) -> Self {
        let extension = match &files[..] {
            [only] => only.name.strip_prefix(id).filter(|rest| rest.starts_with('.')),
            _ => None,
        };
        Self { extension: extension.map(String::from), files }
    }

    /// Writes the sample `id` into `folder`, and gives the path of its file or its own folder.
    pub fn write(&self, id: &str, folder: &Path) -> Result<PathBuf> {
        let sample = folder.join(format!("{id}{}", self.extension.as_deref().unwrap_or_default()));
        for file in &self.files {
            let path =
                if self.extension.is_some() { sample.clone() } else { sample.join(&file.name) };
            fs::create_dir_all(path.parent().unwrap_or(folder))
                .and_then(|()| fs::write(&path, &file.text))
                .map_err(|cause| Error::cannot(format!("write {}", path.display()), cause))?;
        }
        Ok(sample)
    }
}

impl Edit {
    /// `from` and `place` are for errors: the sample that is edited, and where the edit stands.
    fn apply(&self, files: &mut [SourceFile], from: &str, place: &Place) -> Result<()> {
        let (file, start) =
            self.find(files, from).map_err(|cause| place.key("replace").error(cause))?;
        let text = &mut files[file].text;
        let mut end = start + self.replace.len();
        if let Some(through) = &self.through {
            let found = text[end..].find(through).filter(|_| !through.is_empty());
            let Some(distance) = found else {
                return Err(place.key("through").error(format!(
                    "{} does not follow {} in `{from}`; give the last text to be replaced",
                    quote(through),
                    quote(&self.replace)
                )));
            };
            end += distance + through.len();
        }
        if text[start..end] == self.with {
            return Err(place.key("with").error("this edit changes nothing; correct or remove it"));
        }
        text.replace_range(start..end, &self.with);
        Ok(())
    }

    /// The index of the file that holds `replace`, and its offset there.
    fn find(
        &self,
        files: &[SourceFile],
        from: &str,
    ) -> std::result::Result<(usize, usize), String> {
        if self.replace.is_empty() {
            return Err("`replace` is empty; to insert text, replace the text beside it".into());
        }
        // `match_indices` would miss a second match that overlaps the first.
        let mut matches = files.iter().enumerate().flat_map(|(file, SourceFile { text, .. })| {
            let offsets = text.char_indices().map(|(offset, _)| offset);
            offsets.filter(|&at| text[at..].starts_with(&self.replace)).map(move |at| (file, at))
        });
        let position = |(file, offset): (usize, usize)| {
            let SourceFile { name, text } = &files[file];
            format!("{name}:{}", text[..offset].matches('\n').count() + 1)
        };
        match (matches.next(), matches.next()) {
            (Some(only), None) => Ok(only),
            (Some(first), Some(second)) => Err(format!(
                "{} stands more than once in `{from}`, at {} and {}; add some of the text around \
                 the one that you mean",
                quote(&self.replace),
                position(first),
                position(second)
            )),
            (None, _) => Err(format!(
                "{} is not in `{from}`; copy the text exactly, as it stands after any earlier edits",
                quote(&self.replace)
            )),
        }
    }
}

fn quote(text: &str) -> String {
    format!("`{}`", abbreviate(text, QUOTED).replace('\n', "\\n"))
}
