//! The one folder in which a program may write. Nothing found in it is trusted.

use std::collections::HashSet;
use std::ffi::{CString, OsString};
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::os::fd::{AsFd, OwnedFd};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, RwLock};

use rustix::fs::{AtFlags, CWD, FileType, Gid, Mode, OFlags, Uid, fchmod, openat};
use rustix::io::Errno;

use crate::error::{Error, Result};
use crate::folder;
use crate::interrupt::{FOLDERS, uninterrupted};
use crate::job::{Ending, Limits};

/// Every entry is charged whole blocks of this size, so that empty files are not free.
const BLOCK: u64 = 4096;

/// Locked for reading during a fork, and for writing while an executable is written. If a fork
/// inherited the open file, running the executable would fail with "Text file busy".
pub static FORKING: RwLock<()> = RwLock::new(());

/// A private temporary folder, removed on drop and on Ctrl-C.
#[derive(Debug)]
pub struct Scratch(Arc<OpenFolder>);

#[derive(Debug)]
struct OpenFolder {
    path: Arc<PathBuf>,
    root: OwnedFd,
    has_run_server: AtomicBool,
}

/// What a [`Scratch`] held at one time.
#[derive(PartialEq, Eq)]
pub struct Listing {
    top: HashSet<OsString>,
    /// The name of each entry at any depth, with its size and time unless it is a folder.
    entries: Vec<(CString, String)>,
}

impl Drop for OpenFolder {
    fn drop(&mut self) {
        let _ = uninterrupted(|| folder::remove(&self.path));
    }
}

impl Scratch {
    /// Makes an empty folder in the system's temporary folder.
    pub fn new() -> Result<Self> {
        let parent = std::env::temp_dir();
        let create = || -> io::Result<Self> {
            let made = tempfile::Builder::new()
                .prefix("grader-")
                .permissions(fs::Permissions::from_mode(0o700))
                .tempdir_in(parent.canonicalize()?)?;
            let root = folder::open(CWD, made.path())?;
            let path = FOLDERS.add(made.keep());
            Ok(Self(Arc::new(OpenFolder { path, root, has_run_server: AtomicBool::new(false) })))
        };
        uninterrupted(create).map_err(|cause| Error::ScratchFolder { parent, cause })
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

    /// Makes a symbolic link at the top of the folder. A job can follow it only into its `toolchain`.
    pub fn link(&self, name: &str, target: &Path) -> Result<()> {
        uninterrupted(|| rustix::fs::symlinkat(target, &self.0.root, name))
            .map_err(|cause| self.failure("make", name, cause.into()))
    }

    /// Lets every user read the folder, so that it can be in a job's `toolchain`, and gives its path.
    pub fn make_readable(&self) -> Result<&Path> {
        fchmod(&self.0.root, Mode::from_raw_mode(0o755))
            .map_err(|cause| self.failure("share", ".", cause.into()))?;
        Ok(self.path())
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

    /// What the folder holds now.
    pub fn list(&self) -> Result<Listing> {
        let list = || -> io::Result<Listing> {
            self.unlock()?;
            let mut entries = Vec::new();
            folder::walk(self.0.root.as_fd(), |_, name, stat| {
                let about = (folder::file_type(stat) != FileType::Directory)
                    .then(|| format!("{} {}.{}", stat.st_size, stat.st_mtime, stat.st_mtime_nsec));
                entries.push((name.into(), about.unwrap_or_default()));
                true
            })?;
            entries.sort();
            Ok(Listing { top: self.names()?, entries })
        };
        uninterrupted(list).map_err(|cause| self.failure("list", ".", cause))
    }

    /// Removes what has been added at the top since the listing, and returns whether that undid
    /// every change. No program may be running in the folder.
    pub fn restore(&self, listing: &Listing) -> Result<bool> {
        uninterrupted(|| self.clear_except(&listing.top))
            .map_err(|cause| self.failure("clear", ".", cause))?;
        Ok(self.list()? == *listing)
    }

    /// The path and the contents of every regular file. No program may still be running here.
    pub fn files(&self) -> Result<Vec<(String, Vec<u8>)>> {
        let list = || -> io::Result<_> {
            self.unlock()?;
            let (mut files, mut folders) = (Vec::new(), vec![String::new()]);
            while let Some(folder) = folders.pop() {
                for entry in fs::read_dir(self.path().join(&folder))? {
                    let entry = entry?;
                    let name = format!("{folder}{}", entry.file_name().to_string_lossy());
                    if entry.file_type()?.is_dir() {
                        folders.push(name + "/");
                    } else if entry.file_type()?.is_file() {
                        files.push((name, fs::read(entry.path())?));
                    }
                }
            }
            Ok(files)
        };
        uninterrupted(list).map_err(|cause| self.failure("read", ".", cause))
    }

    /// Opens a file at the top of the folder for reading.
    pub(crate) fn open(&self, name: &str) -> Result<File> {
        let flags = OFlags::RDONLY | OFlags::NOFOLLOW | OFlags::CLOEXEC;
        let opened = openat(&self.0.root, name, flags, Mode::empty());
        opened.map(File::from).map_err(|cause| self.failure("read", name, cause.into()))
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

    fn failure(&self, verb: &'static str, relative: &str, cause: io::Error) -> Error {
        Error::ScratchFile { verb, name: relative.into(), folder: self.path().into(), cause }
    }

    pub(crate) fn path(&self) -> &Path {
        &self.0.path
    }

    /// Undoes a program's `chmod` of the folder itself.
    pub(crate) fn unlock(&self) -> io::Result<()> {
        Ok(fchmod(&self.0.root, Mode::RWXU)?)
    }

    /// Another handle, which keeps the folder for as long as a tree runs in it.
    pub(crate) fn share(&self) -> Self {
        Self(Arc::clone(&self.0))
    }

    /// Whether a [`Process`](crate::Process) has run here. It may have damaged its own executable.
    pub(crate) fn has_run_server(&self) -> bool {
        self.0.has_run_server.load(Relaxed)
    }

    pub(crate) fn mark_server_run(&self) {
        self.0.has_run_server.store(true, Relaxed);
    }

    /// Makes a fresh FIFO and opens both its ends, so that the program's `open` never blocks.
    pub(crate) fn fifo(&self, name: &str) -> Result<File> {
        let make = || -> io::Result<File> {
            let path = self.path().join(name);
            self.unlock()?;
            folder::remove(&path)?;
            let path = CString::new(path.into_os_string().into_encoded_bytes())?;
            // SAFETY: `path` is a C string that outlives the call.
            if unsafe { libc::mkfifo(path.as_ptr(), 0o600) } != 0 {
                return Err(io::Error::last_os_error());
            }
            let flags = OFlags::RDWR | OFlags::NONBLOCK | OFlags::NOFOLLOW | OFlags::CLOEXEC;
            Ok(openat(&self.0.root, name, flags, Mode::empty())?.into())
        };
        uninterrupted(make).map_err(|cause| self.failure("make", name, cause))
    }

    /// Makes `owner` the owner of everything, and makes each file executable, because a linker in
    /// the sandbox may have been unable to.
    pub(crate) fn prepare_for_user(&self, owner: Option<u32>) -> io::Result<()> {
        let (user, group) = (owner.map(Uid::from_raw), owner.map(Gid::from_raw));
        if owner.is_some() {
            rustix::fs::fchown(&self.0.root, user, group)?;
        }
        // Failures are ignored: if the last program locked a file, only its own job suffers.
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

    /// The limit on files that the folder exceeds, if any. A folder that cannot be measured counts
    /// as too full.
    pub(crate) fn exceeded_limit(
        &self,
        limits: &Limits,
        deleted_bytes: u64,
    ) -> io::Result<Option<Ending>> {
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
    pub(crate) fn names(&self) -> io::Result<HashSet<OsString>> {
        fs::read_dir(self.path())?.map(|entry| Ok(entry?.file_name())).collect()
    }

    /// Removes all but `kept`, so that files left by one call do not make the next one fail.
    pub(crate) fn clear_except(&self, kept: &HashSet<OsString>) -> io::Result<()> {
        self.unlock()?;
        self.names()?.difference(kept).try_for_each(|name| folder::remove(&self.path().join(name)))
    }

    /// The bytes still free on the disk.
    pub(crate) fn free_space(&self) -> io::Result<u64> {
        let disk = rustix::fs::fstatvfs(&self.0.root)?;
        let out_of_inodes = disk.f_files > 0 && disk.f_favail == 0;
        // Some file systems report no size at all.
        let free = if disk.f_blocks == 0 { u64::MAX } else { disk.f_bavail };
        Ok(if out_of_inodes { 0 } else { free.saturating_mul(disk.f_frsize) })
    }
}
