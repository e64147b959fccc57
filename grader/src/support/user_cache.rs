//! Folders of files that are kept from run to run, and can always be made again.

use std::fs::{self, DirBuilder, File, Permissions};
use std::io;
use std::os::unix::fs::{DirBuilderExt, PermissionsExt};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use super::digest::digest;

/// The file that says what a folder held when it was made.
const RECORD: &str = ".contents";
/// A folder that has not been used for this long is removed when another is added.
const MAX_AGE: Duration = Duration::from_secs(30 * 24 * 60 * 60);
const READABLE: u32 = 0o755;

/// The folder with this key, if it is there and unchanged.
pub fn find(key: &str) -> Option<PathBuf> {
    unchanged(root()?.join(key))
}

/// Keeps the files under the key, and gives their folder. `None` if there is nowhere to keep them.
pub fn add(key: &str, files: &[(String, Vec<u8>)]) -> Option<PathBuf> {
    let root = root()?;
    // If another run was quicker, its folder serves as well.
    let _ = sandbox::uninterrupted(|| add_to(&root, key, files));
    unchanged(root.join(key))
}

fn root() -> Option<PathBuf> {
    // Root runs student code as another user, who cannot enter root's home.
    let caches = match rustix::process::geteuid().is_root() {
        true => Some("/var/cache".into()),
        false => std::env::var_os("XDG_CACHE_HOME")
            .map(PathBuf::from)
            .filter(|chosen| chosen.is_absolute())
            .or_else(|| Some(std::env::home_dir()?.join(".cache"))),
    };
    Some(caches?.join(env!("CARGO_PKG_NAME")))
}

fn unchanged(folder: PathBuf) -> Option<PathBuf> {
    if fs::read_to_string(folder.join(RECORD)).ok()? != contents(&folder).ok()? {
        return None;
    }
    // A cache that can only be read still serves.
    let _ = File::open(&folder).and_then(|opened| opened.set_modified(SystemTime::now()));
    folder.canonicalize().ok()
}

/// A digest of the names, sizes and times of a folder's files.
fn contents(folder: &Path) -> io::Result<String> {
    let mut files = Vec::new();
    for entry in folder.read_dir()? {
        let entry = entry?;
        let about = entry.metadata()?;
        if entry.file_name() != RECORD {
            files.push(format!("{:?} {} {:?}", entry.file_name(), about.len(), about.modified()?));
        }
    }
    files.sort();
    Ok(digest(files.iter().map(String::as_str)))
}

fn add_to(root: &Path, key: &str, files: &[(String, Vec<u8>)]) -> io::Result<()> {
    let open_up = |path: &Path| fs::set_permissions(path, Permissions::from_mode(READABLE));
    DirBuilder::new().recursive(true).mode(READABLE).create(root)?;
    open_up(root)?;
    for old in root.read_dir()?.flatten() {
        if old.metadata()?.modified()?.elapsed().is_ok_and(|age| age > MAX_AGE) {
            fs::remove_dir_all(old.path())?;
        }
    }
    let new = tempfile::tempdir_in(root)?;
    for (name, bytes) in files {
        fs::write(new.path().join(name), bytes)?;
        open_up(&new.path().join(name))?;
    }
    fs::write(new.path().join(RECORD), contents(new.path())?)?;
    open_up(new.path())?;
    let folder = root.join(key);
    if folder.exists() && unchanged(folder.clone()).is_none() {
        fs::remove_dir_all(&folder)?;
    }
    fs::rename(new.path(), folder)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_damaged_folder_is_replaced_and_an_old_one_goes() {
        let root = tempfile::tempdir().unwrap();
        let (root, files) = (root.path(), [("part".to_string(), b"whole".to_vec())]);
        ["new", "old"].iter().for_each(|key| add_to(root, key, &files).unwrap());
        assert!(unchanged(root.join("new")).is_some());

        fs::write(root.join("new/part"), "cut").unwrap();
        assert_eq!(unchanged(root.join("new")), None);
        File::open(root.join("old"))
            .unwrap()
            .set_modified(SystemTime::now() - 2 * MAX_AGE)
            .unwrap();
        add_to(root, "new", &files).unwrap();
        assert_eq!(fs::read(unchanged(root.join("new")).unwrap().join("part")).unwrap(), b"whole");
        assert_eq!(root.read_dir().unwrap().count(), 1);
    }
}
