//! Finds an assignment's file, and follows its `extends` to the files that it builds on.

use std::collections::BTreeMap;
use std::path::Path;

use super::file::AssignmentFile;
use crate::support::error::{Error, Result};
use crate::support::folder::{self, ASSIGNMENTS, Folder};
use crate::support::yaml::{self, Place};

pub const FILE: &str = "assignment.yaml";
const MAX_EXTENDS: usize = 16;

/// One file of the `extends` chain.
pub struct Layer {
    pub file: AssignmentFile,
    pub place: Place,
    pub folder: Folder,
    pub default_name: String,
}

/// The chain, with the assignment's own file first.
pub struct Layers(pub Vec<Layer>);

impl Layers {
    /// Reads the assignment with this name or path.
    pub fn read(wanted: &str) -> Result<Self> {
        let (folder, file) = locate(wanted, Path::new(""), false).map_err(Error::invalid)?;
        let mut layers = vec![Layer::read(folder, &file)?];
        while let Some(Layer {
            file: AssignmentFile { extends: Some(parent), format, .. },
            place,
            folder,
            ..
        }) = layers.last()
        {
            let place = place.key("extends");
            if layers.len() > MAX_EXTENDS {
                return Err(place.error(format!(
                    "`extends` goes in a circle, or more than {MAX_EXTENDS} deep"
                )));
            }
            let found = match folder.on_disk() {
                Some(from) => locate(parent, from, true),
                None => built_in(parent),
            };
            // A file of format 1 keeps the marking that its parent had in that format.
            let found = match (&found, format) {
                (Ok((Folder::BuiltIn(_), _)), 1) => built_in(&format!("{parent}-1")).or(found),
                _ => found,
            };
            let (folder, file) = found.map_err(|cause| place.error(cause))?;
            layers.push(Layer::read(folder, &file)?);
        }
        Ok(Self(layers))
    }

    /// Whether the assignment's own file has the defaults of format 2.
    pub fn has_new_defaults(&self) -> bool {
        self.0[0].file.format >= 2
    }

    pub fn takes_other_shapes(&self) -> bool {
        self.setting(|file| file.other_shapes).unwrap_or(self.has_new_defaults())
    }

    /// The nearest file's setting, with that file.
    pub fn nearest<'a, T>(
        &'a self,
        get: impl Fn(&'a AssignmentFile) -> Option<T>,
    ) -> Option<(T, &'a Layer)> {
        self.0.iter().find_map(|layer| Some((get(&layer.file)?, layer)))
    }

    pub fn setting<'a, T>(&'a self, get: impl Fn(&'a AssignmentFile) -> Option<T>) -> Option<T> {
        self.nearest(get).map(|(setting, _)| setting)
    }

    /// The entries under `key` in all files, the nearest file's winning.
    pub fn merged<'a, T>(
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
        let (file, place) = yaml::parse_up_to(2, &folder.origin(name), &folder.read(name)?)?;
        let named_after = match &folder {
            Folder::Disk(path) if name == FILE => path.join(".").canonicalize().unwrap_or_default(),
            Folder::Disk(_) => Path::new(name).with_extension(""),
            Folder::BuiltIn(dir) => dir.path().into(),
        };
        let default_name = named_after.file_name().unwrap_or_default().to_string_lossy().into();
        Ok(Self { file, place, folder, default_name })
    }
}
