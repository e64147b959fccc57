//! The Landlock rules that allow only the readable paths and the scratch folder.

use std::io;
use std::os::fd::{AsRawFd, OwnedFd};
use std::path::{Path, PathBuf};

use landlock::{
    ABI, Access as _, AccessFs, BitFlags, CompatLevel, Compatible, PathBeneath, PathFd, Ruleset,
    RulesetAttr, RulesetCreatedAttr, Scope,
};

use super::system::checked;
use super::view::{Access, View};

const DEVICES: [&str; 5] = ["/dev/null", "/dev/zero", "/dev/full", "/dev/random", "/dev/urandom"];

/// The kernel's version of Landlock, or the newest that these rules know.
fn abi() -> ABI {
    const ASK_VERSION: u32 = 1;
    // SAFETY: with this flag the call reads no memory.
    let version =
        unsafe { libc::syscall(libc::SYS_landlock_create_ruleset, 0usize, 0usize, ASK_VERSION) };
    ABI::from(version.min(6) as i32)
}

/// Whether the rules keep signals inside the sandbox, as they can from Linux 6.12.
pub fn scopes_signals() -> bool {
    Scope::from_all(abi()).contains(Scope::Signal)
}

pub fn rules(view: &View, scratch: &Path) -> io::Result<OwnedFd> {
    let unsupported = || io::Error::other("the kernel does not offer Landlock");
    let abi = abi();
    if abi == ABI::Unsupported {
        return Err(unsupported());
    }
    let (all, read) = (AccessFs::from_all(abi), AccessFs::from_read(abi));
    let hidden: Vec<&Path> = view.paths(Access::Hidden).collect();
    let mut readable = Vec::new();
    for root in view.paths(Access::Readable) {
        split_around(root.into(), &hidden, &mut readable);
    }
    // Runtimes read /proc/self. Landlock itself guards other processes' memory and environment.
    readable.push("/proc".into());
    let grants = readable
        .into_iter()
        .map(|path| (path, read))
        .chain(DEVICES.map(|device| (device.into(), AccessFs::ReadFile | AccessFs::WriteFile)))
        .chain([(scratch.into(), all & !(AccessFs::MakeChar | AccessFs::MakeBlock))]);
    create(abi, grants).map_err(io::Error::other)?.ok_or_else(unsupported)
}

fn create(
    abi: ABI,
    grants: impl Iterator<Item = (PathBuf, BitFlags<AccessFs>)>,
) -> Result<Option<OwnedFd>, landlock::RulesetError> {
    // By default the crate silently drops the rules that the kernel does not support.
    let mut ruleset = Ruleset::default()
        .set_compatibility(CompatLevel::HardRequirement)
        .handle_access(AccessFs::from_all(abi))?;
    if scopes_signals() {
        ruleset = ruleset.scope(Scope::from_all(abi))?;
    }
    let mut ruleset = ruleset.create()?;
    for (path, rights) in grants {
        let rights = if path.is_dir() { rights } else { rights & AccessFs::from_file(abi) };
        if let Ok(opened) = PathFd::new(path) {
            ruleset = ruleset.add_rule(PathBeneath::new(opened, rights))?;
        }
    }
    Ok(ruleset.into())
}

/// Landlock can only allow, so a root that holds a hidden path is allowed entry by entry.
fn split_around(path: PathBuf, hidden: &[&Path], allowed: &mut Vec<PathBuf>) {
    if !hidden.iter().any(|secret| secret.starts_with(&path)) {
        allowed.push(path);
    } else if !hidden.contains(&path.as_path()) {
        for entry in path.read_dir().into_iter().flatten().flatten() {
            // A rule on a link would allow its target.
            if entry.file_type().is_ok_and(|kind| !kind.is_symlink()) {
                split_around(entry.path(), hidden, allowed);
            }
        }
    }
}

/// Applies the rules to this process, between `fork` and `exec`.
pub fn enforce(rules: &OwnedFd) -> io::Result<()> {
    // SAFETY: the call takes an open descriptor and no pointer.
    checked(unsafe { libc::syscall(libc::SYS_landlock_restrict_self, rules.as_raw_fd(), 0) })
}
