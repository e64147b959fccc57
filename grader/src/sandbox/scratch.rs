//! The one folder in which a program may write. Nothing found in it is trusted.

use std::collections::HashSet;
use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::os::fd::{AsFd, OwnedFd};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, RwLock};

use rustix::fs::{AtFlags, CWD, FileType, Gid, Mode, OFlags, Uid, fchmod, openat};
use rustix::io::Errno;

use super::folder;
use super::interrupt::{FOLDERS, uninterrupted};
use super::job::{Ending, Limits};
use crate::support::error::{Error, Result};

/// Every entry is charged whole blocks of this size, so that empty files are not free.
const BLOCK: u64 = 4096;

/// Shared while forking, exclusive while writing a program. A fork that inherited the open file
/// would make it fail to run with "Text file busy".
pub static FORKING: RwLock<()> = RwLock::new(());

/// A private temporary folder, removed on drop and on Ctrl-C.
#[derive(Debug)]
pub struct Scratch(Arc<Place>);

#[derive(Debug)]
struct Place {
    path: Arc<PathBuf>,
    root: OwnedFd,
    has_served: AtomicBool,
}

impl Drop for Place {
    fn drop(&mut self) {
        let _ = uninterrupted(|| folder::remove(&self.path));
    }
}

impl Scratch {
    pub fn new() -> Result<Self> {
        let parent = std::env::temp_dir();
        let create = || -> io::Result<Self> {
            let made = tempfile::Builder::new()
                .prefix("grader-")
                .permissions(fs::Permissions::from_mode(0o700))
                .tempdir_in(parent.canonicalize()?)?;
            let root = folder::open(CWD, made.path())?;
            let path = FOLDERS.add(made.keep());
            Ok(Self(Arc::new(Place { path, root, has_served: AtomicBool::new(false) })))
        };
        uninterrupted(create).map_err(|cause| {
            Error::cannot(
                format_args!("make a scratch folder in {}", parent.display()),
                format_args!("{cause}; set TMPDIR to a folder that you can write"),
            )
        })
    }

    /// Writes a file that can be read and run, making its parents and replacing what is there.
    pub fn write(&self, relative: &str, bytes: &[u8]) -> Result<()> {
        let write = || -> io::Result<()> {
            let (parent, name) = self.parent_of(relative, true)?;
            folder::remove(&self.path().join(relative))?;
            let is_program = bytes.starts_with(b"\x7fELF") || bytes.starts_with(b"#!");
            let _no_forks = is_program.then(|| FORKING.write());
            let flags = OFlags::WRONLY | OFlags::CREATE | OFlags::EXCL | OFlags::CLOEXEC;
            let mut file = File::from(openat(parent, name, flags, Mode::RWXU)?);
            fchmod(&file, Mode::from_raw_mode(0o755))?;
            file.write_all(bytes)
        };
        uninterrupted(write).map_err(|cause| self.failure("write", relative, cause))
    }

    /// The contents of a regular file of at most `limit` bytes. Anything else is `None`.
    pub fn read(&self, relative: &str, limit: u64) -> Result<Option<Vec<u8>>> {
        let read = || -> io::Result<Option<Vec<u8>>> {
            let (parent, name) = self.parent_of(relative, false)?;
            let file = File::from(folder::open_file(parent, name)?);
            if !file.metadata()?.is_file() {
                return Ok(None);
            }
            let mut bytes = Vec::new();
            file.take(limit.saturating_add(1)).read_to_end(&mut bytes)?;
            Ok((bytes.len() as u64 <= limit).then_some(bytes))
        };
        uninterrupted(read).or_else(|cause| match Errno::from_io_error(&cause) {
            Some(Errno::NOENT | Errno::LOOP | Errno::NOTDIR | Errno::ACCESS | Errno::NXIO) => {
                Ok(None)
            }
            _ => Err(self.failure("read", relative, cause)),
        })
    }

    /// Opens the folder that holds `relative`, one step at a time, so that no link is followed.
    fn parent_of<'a>(&self, relative: &'a str, create: bool) -> io::Result<(OwnedFd, &'a str)> {
        let mut steps: Vec<&str> = relative.split('/').filter(|&step| step != ".").collect();
        let stays_inside = steps.iter().all(|&step| !matches!(step, "" | ".."));
        let Some(name) = steps.pop().filter(|_| stays_inside) else {
            return Err(io::Error::other("the path does not stay inside the folder"));
        };
        self.unlock()?;
        let mut parent = self.0.root.try_clone()?;
        let mut path = self.path().to_owned();
        for step in steps {
            path.push(step);
            parent = match folder::open(&parent, step) {
                Err(_) if create => {
                    folder::remove(&path)?;
                    rustix::fs::mkdirat(&parent, step, Mode::RWXU)?;
                    folder::open(&parent, step)?
                }
                opened => opened?,
            };
            if create {
                fchmod(&parent, Mode::from_raw_mode(0o755))?;
            }
        }
        Ok((parent, name))
    }

    fn failure(&self, verb: &str, relative: &str, cause: io::Error) -> Error {
        Error::cannot(format_args!("{verb} {relative} in {}", self.path().display()), cause)
    }

    pub(super) fn path(&self) -> &Path {
        &self.0.path
    }

    /// Undoes a program's `chmod` of the folder itself.
    pub(super) fn unlock(&self) -> io::Result<()> {
        Ok(fchmod(&self.0.root, Mode::RWXU)?)
    }

    /// Another handle, which keeps the folder for as long as a tree runs in it.
    pub(super) fn share(&self) -> Self {
        Self(Arc::clone(&self.0))
    }

    /// Whether a server of calls has run here, and so may have spoilt its own program.
    pub(super) fn has_served(&self) -> bool {
        self.0.has_served.load(Relaxed)
    }

    pub(super) fn note_served(&self) {
        self.0.has_served.store(true, Relaxed);
    }

    /// Makes a fresh FIFO and opens both its ends, so that the program's `open` never blocks.
    pub(super) fn fifo(&self, name: &str) -> Result<File> {
        let make = || -> io::Result<File> {
            let path = self.path().join(name);
            self.unlock()?;
            folder::remove(&path)?;
            let path = std::ffi::CString::new(path.into_os_string().into_encoded_bytes())?;
            // SAFETY: `path` is a C string that outlives the call.
            if unsafe { libc::mkfifo(path.as_ptr(), 0o600) } != 0 {
                return Err(io::Error::last_os_error());
            }
            let flags = OFlags::RDWR | OFlags::NONBLOCK | OFlags::NOFOLLOW | OFlags::CLOEXEC;
            Ok(openat(&self.0.root, name, flags, Mode::empty())?.into())
        };
        uninterrupted(make).map_err(|cause| self.failure("make", name, cause))
    }

    /// Gives everything to the next program's user, and makes each file executable: a linker in
    /// the sandbox may have been unable to.
    pub(super) fn hand_over(&self, owner: Option<u32>) -> io::Result<()> {
        let (user, group) = (owner.map(Uid::from_raw), owner.map(Gid::from_raw));
        if owner.is_some() {
            rustix::fs::fchown(&self.0.root, user, group)?;
        }
        // What the last program made hard to change is its own loss, so failures pass.
        folder::walk(self.0.root.as_fd(), |parent, name, stat| {
            if owner.is_some_and(|owner| owner != stat.st_uid) {
                let _ = rustix::fs::chownat(parent, name, user, group, AtFlags::SYMLINK_NOFOLLOW);
            }
            if folder::file_type(stat) == FileType::RegularFile && stat.st_mode & 0o100 == 0 {
                let _ = folder::open_file(parent, name).and_then(|file| fchmod(file, Mode::RWXU));
            }
            true
        })
        .map(drop)
    }

    /// The limit on files that the folder breaks, if any. One that cannot be measured is too full.
    pub(super) fn breach(&self, limits: &Limits, deleted_bytes: u64) -> io::Result<Option<Ending>> {
        let (mut total, mut largest) = (deleted_bytes, 0);
        let complete = folder::walk(self.0.root.as_fd(), |_, _, stat| {
            let size = stat.st_size.unsigned_abs();
            if folder::file_type(stat) == FileType::RegularFile {
                largest = size.max(largest);
            }
            total = total.saturating_add(size.max(1).next_multiple_of(BLOCK));
            total <= limits.scratch
        })?;
        Ok(if largest > limits.file_size {
            Some(Ending::FileLimit)
        } else {
            (!complete || total > limits.scratch).then_some(Ending::ScratchLimit)
        })
    }

    /// The names at the top of the folder.
    pub(super) fn names(&self) -> io::Result<HashSet<OsString>> {
        fs::read_dir(self.path())?.map(|entry| Ok(entry?.file_name())).collect()
    }

    /// Removes all but `kept`, so that one call's litter does not fail the next.
    pub(super) fn clear_except(&self, kept: &HashSet<OsString>) -> io::Result<()> {
        self.unlock()?;
        self.names()?.difference(kept).try_for_each(|name| folder::remove(&self.path().join(name)))
    }

    /// The bytes still free on the disk.
    pub(super) fn room(&self) -> io::Result<u64> {
        let disk = rustix::fs::fstatvfs(&self.0.root)?;
        let out_of_inodes = disk.f_files > 0 && disk.f_favail == 0;
        // Some file systems report no size at all.
        let free = if disk.f_blocks == 0 { u64::MAX } else { disk.f_bavail };
        Ok(if out_of_inodes { 0 } else { free.saturating_mul(disk.f_frsize) })
    }
}
