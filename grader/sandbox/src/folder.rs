//! Walking and removing a folder that a hostile program has written, without following links.

use std::ffi::CStr;
use std::fs::{self, Permissions};
use std::io;
use std::os::fd::{AsFd, BorrowedFd, OwnedFd};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use rustix::fs::{AtFlags, Dir, FileType, Mode, OFlags, Stat, openat, statat};
use rustix::io::Errno;

const MAX_DEPTH: usize = 64;

pub fn open(parent: impl AsFd, name: impl rustix::path::Arg) -> rustix::io::Result<OwnedFd> {
    let flags = OFlags::RDONLY | OFlags::DIRECTORY | OFlags::NOFOLLOW | OFlags::CLOEXEC;
    openat(parent, name, flags, Mode::empty())
}

/// Opens a file for reading. It does not block if the file turns out to be a FIFO.
pub fn open_file(parent: impl AsFd, name: impl rustix::path::Arg) -> rustix::io::Result<OwnedFd> {
    let flags = OFlags::RDONLY | OFlags::NONBLOCK | OFlags::NOFOLLOW | OFlags::CLOEXEC;
    openat(parent, name, flags, Mode::empty())
}

pub fn file_type(stat: &Stat) -> FileType {
    FileType::from_raw_mode(stat.st_mode)
}

/// Calls `visit` with every entry below `root` and its parent, until it returns false. Returns
/// whether every entry was visited: a folder may be unreadable, or nested too deep.
pub fn walk(
    root: BorrowedFd,
    mut visit: impl FnMut(BorrowedFd, &CStr, &Stat) -> bool,
) -> io::Result<bool> {
    let mut open_folders = match open(root, c".") {
        Err(Errno::ACCESS) => return Ok(false),
        top => vec![Dir::new(top?)?],
    };
    while let Some(folder) = open_folders.last_mut() {
        let Some(entry) = folder.next() else {
            open_folders.pop();
            continue;
        };
        let (entry, parent) = (entry?, folder.fd()?);
        let name = entry.file_name();
        if name == c"." || name == c".." {
            continue;
        }
        let below = match statat(parent, name, AtFlags::SYMLINK_NOFOLLOW) {
            Ok(stat) if !visit(parent, name, &stat) => return Ok(false),
            Ok(stat) if file_type(&stat) != FileType::Directory => continue,
            Ok(_) => open(parent, name),
            Err(cause) => Err(cause),
        };
        match below {
            Ok(below) if open_folders.len() < MAX_DEPTH => open_folders.push(Dir::new(below)?),
            Ok(_) | Err(Errno::ACCESS) => return Ok(false),
            // The program removed or replaced it meanwhile.
            Err(Errno::NOENT | Errno::NOTDIR | Errno::LOOP) => {}
            Err(cause) => return Err(cause.into()),
        }
    }
    Ok(true)
}

/// Removes a file or folder, if there is one. No program may still be running in it.
pub fn remove(path: &Path) -> io::Result<()> {
    match fs::symlink_metadata(path) {
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => return Ok(()),
        found => {
            if !found?.is_dir() {
                return fs::remove_file(path);
            }
        }
    }
    let unlock = |folder: &Path| fs::set_permissions(folder, Permissions::from_mode(0o700));
    unlock(path)?;
    // Subfolders are moved to the top first, so that deep nesting cannot overflow the stack or
    // exceed the longest path.
    let unique_names = tempfile::Builder::new();
    let mut pending = vec![path.to_owned()];
    while let Some(folder) = pending.pop() {
        for entry in fs::read_dir(&folder)?.collect::<io::Result<Vec<_>>>()? {
            let mut below = entry.path();
            if !entry.file_type()?.is_dir() {
                fs::remove_file(below)?;
                continue;
            }
            unlock(&below)?;
            if folder != path {
                let place = unique_names.tempdir_in(path)?.keep();
                fs::rename(below, &place)?;
                below = place;
            }
            pending.push(below);
        }
        if folder != path {
            fs::remove_dir(folder)?;
        }
    }
    fs::remove_dir(path)
}
