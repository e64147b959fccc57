//! Builds the bubblewrap command that mounts only the readable paths and the scratch folder.

use std::ffi::{OsStr, OsString};
use std::io;
use std::os::fd::RawFd;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use super::identity::{Identity, NOBODY};
use super::view::{Access, View};

/// Where the scratch folder appears.
pub const HOME: &str = "/scratch";

/// Bubblewrap itself, and its `init` inside the namespace.
pub const WRAPPERS: usize = 2;

pub fn program() -> io::Result<&'static Path> {
    // Only success is remembered, because bubblewrap may be installed while this process runs.
    static FOUND: OnceLock<PathBuf> = OnceLock::new();
    if let Some(found) = FOUND.get() {
        return Ok(found);
    }
    let found = which::which("bwrap").map_err(|_| io::Error::other("bwrap is not on the PATH"))?;
    Ok(FOUND.get_or_init(|| found))
}

/// The arguments that go before the job's command. Bubblewrap reads a seccomp filter from `filter`,
/// and writes the program's exit status to `status`.
pub fn words(
    view: &View,
    scratch: &Path,
    identity: Identity,
    filter: RawFd,
    status: RawFd,
) -> io::Result<Vec<OsString>> {
    let mut words: Vec<OsString> = vec![program()?.into()];
    let mut add = |options: &str, paths: &[&Path]| {
        words.extend(options.split(' ').map(OsString::from));
        words.extend(paths.iter().map(|path| OsStr::to_owned(path.as_os_str())));
    };
    // In a new session, a program that signals its own group cannot hit bubblewrap.
    add("--unshare-all --die-with-parent --new-session", &[]);
    add(&format!("--seccomp {filter} --json-status-fd {status}"), &[]);
    if identity == Identity::RootWithoutCapabilities {
        add(&format!("--unshare-user --uid {NOBODY} --gid {NOBODY} --cap-drop ALL"), &[]);
    }
    add("--proc /proc --dev /dev", &[]);
    for (path, access) in &view.boundaries {
        match access {
            Access::Readable => add("--ro-bind", &[path, path]),
            Access::Hidden if path.is_dir() => add("--tmpfs", &[path]),
            Access::Hidden => add("--ro-bind /dev/null", &[path]),
        }
    }
    for (alias, real) in &view.aliases {
        add("--symlink", &[real, alias]);
    }
    add("--bind", &[scratch, Path::new(HOME)]);
    // Semaphores are files there. In the scratch folder, they count against its limit.
    add("--bind", &[scratch, Path::new("/dev/shm")]);
    // A writable tmpfs would let the program use memory that no limit counts.
    for cover in view.paths(Access::Hidden).filter(|path| path.is_dir()) {
        add("--remount-ro", &[cover]);
    }
    add(&format!("--remount-ro /proc --remount-ro /dev --remount-ro / --chdir {HOME} --"), &[]);
    Ok(words)
}
