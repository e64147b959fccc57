//! The files that an assignment builds with every submission, and how those are linked.

use std::path::Path;

use super::layers::Layers;
use super::model::{Assignment, Solution};
use crate::language::{Language, Linkage};
use crate::results::SourceFile;
use crate::source::Files;
use crate::support::error::Result;

impl Layers {
    pub(super) fn provided(
        &self,
        languages: &[Language],
        solution: Option<&Solution>,
    ) -> Result<Vec<SourceFile>> {
        let Some((paths, layer)) = self.nearest(|file| file.provided.as_ref()) else {
            return Ok(Vec::new());
        };
        let languages = languages.iter().chain(solution.map(|solution| &solution.language));
        let mut files: Vec<SourceFile> = Vec::new();
        for (at, path) in paths.iter().enumerate() {
            let place = layer.place.key("provided").index(at);
            let name =
                Path::new(path).file_name().unwrap_or_default().to_string_lossy().into_owned();
            let text = layer.folder.read(path).map_err(|cause| place.error(cause))?;
            let is_inherited = !std::ptr::eq(layer, &self.0[0]);
            let fault = match languages.clone().find(|language| language.takes(&name)) {
                // An assignment may drop some of its parent's languages.
                None if is_inherited => continue,
                None => {
                    format!("none of `languages` has the extension of `{name}`; name source files")
                }
                Some(language) if language.profile.linking.is_none() => {
                    format!(
                        "the profile of {} has no `linking`, so it takes no provided file",
                        language.profile.title
                    )
                }
                _ if files.iter().any(|other| other.name.eq_ignore_ascii_case(&name)) => {
                    format!("another provided file is called `{name}`; rename one")
                }
                _ if solution.is_some_and(|solution| solution.file.text == text) => {
                    format!(
                        "`{name}` is the reference, and students get every provided file; leave it out"
                    )
                }
                _ => {
                    files.push(SourceFile { name, text });
                    continue;
                }
            };
            return Err(place.error(fault));
        }
        Ok(files)
    }
}

impl Assignment {
    pub fn linkage(&self, language: &Language) -> Linkage {
        let own = |files: &[SourceFile]| {
            files.iter().filter(|file| language.takes(&file.name)).cloned().collect()
        };
        Linkage {
            profile: language.profile.clone(),
            functions: self
                .interface
                .names_to_define()
                .into_iter()
                .map(|name| self.interface.name_in(&language.name, name).into())
                .collect(),
            starter: own(&self.starter),
            provided: own(&self.provided),
        }
    }

    /// The files as one program, with those that are provided.
    pub fn joined(&self, language: &Language, files: &Files) -> Files {
        self.linkage(language).linker().map_or_else(|| files.clone(), |linker| files.joined(linker))
    }
}
