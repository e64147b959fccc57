//! Code that students are given to start from.

use std::path::Path;

use crate::language::Language;
use crate::results::SourceFile;
use crate::support::error::{Error, Result};
use crate::support::folder::Folder;

/// Reads a starter file. An archive or a handout is refused, as it would silently match nothing.
pub fn read(folder: &Folder, name: &str, languages: &[Language]) -> Result<SourceFile> {
    let extension = Path::new(name).extension().unwrap_or_default();
    let known = languages.iter().flat_map(Language::extensions);
    if !known.clone().any(|known| extension.eq_ignore_ascii_case(known)) {
        let endings: Vec<String> = known.map(|known| format!(".{known}")).collect();
        return Err(Error::usage(
            format!("cannot use {} as starter code", folder.origin(name)),
            format!("name each source file, ending in {}", endings.join(" or ")),
        ));
    }
    Ok(SourceFile { name: name.into(), text: folder.read(name)? })
}
