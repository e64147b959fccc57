//! Gives each language the compiler's flags and the libraries that the assignment sets for it.

use super::interface::Interface;
use super::layers::Layers;
use super::names::check_name;
use crate::language::Language;
use crate::support::error::Result;

impl Layers {
    /// `languages` are those of the students and of the solution.
    pub(super) fn set_flags<'l>(
        &self,
        languages: impl Iterator<Item = &'l mut Language>,
        interface: &Interface,
    ) -> Result<()> {
        let mut languages: Vec<&mut Language> = languages.collect();
        for (name, flags, place) in self.merged("flags", |file| &file.flags) {
            if let Some(at) = flags.iter().position(|flag| flag.is_empty() || flag.contains('\0')) {
                return Err(place.index(at).error("this is not a flag; remove it"));
            }
            let mut named =
                languages.iter_mut().filter(|language| language.name == name).peekable();
            // An assignment that extends another may leave out some of its languages.
            if named.peek().is_none() && self.0[0].file.flags.contains_key(name) {
                return Err(place.error(format!("`{name}` is not among the `languages`")));
            }
            for language in named {
                if !language.takes_flags(interface.program().is_some()) {
                    let title = &language.profile.title;
                    return Err(place.error(format!("{title} takes no flags here; remove them")));
                }
                language.flags.clone_from(flags);
            }
        }
        for (name, libraries, place) in self.merged("libraries", |file| &file.libraries) {
            let is_name =
                |library: &String| library.split('.').all(|part| check_name(part, &place).is_ok());
            if let Some(at) = libraries.iter().position(|library| !is_name(library)) {
                return Err(place
                    .index(at)
                    .error("this is not the name of a library; write one such as `base`"));
            }
            let mut named =
                languages.iter_mut().filter(|language| language.name == name).peekable();
            if named.peek().is_none() && self.0[0].file.libraries.contains_key(name) {
                return Err(place.error(format!("`{name}` is not among the `languages`")));
            }
            for language in named {
                if !language.profile.takes_libraries {
                    let title = &language.profile.title;
                    return Err(place.error(format!(
                        "{title} finds installed libraries unasked; remove them here"
                    )));
                }
                language.libraries.clone_from(libraries);
            }
        }
        Ok(())
    }
}
