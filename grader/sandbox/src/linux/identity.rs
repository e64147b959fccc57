//! Who a sandboxed program runs as.

use std::collections::BTreeMap;
use std::io;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use rustix::thread::{CapabilitySet, CapabilitySets, set_capabilities};

use super::system::checked;

pub const NOBODY: u32 = 65534;
/// Ids that distributions give to no account, and that a container's usual map still covers.
const DEDICATED_IDS: std::ops::Range<u32> = 61_000..65_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Identity {
    /// The ordinary user who started the caller.
    User,
    /// The user `nobody`, used when the caller is root.
    Nobody,
    /// Root's user id without its capabilities, for a toolchain that only root can reach.
    RootWithoutCapabilities,
    /// A user id for one scratch folder, used when nothing else keeps jobs apart.
    Dedicated(u32),
}

impl Identity {
    /// The least privileged identity that can reach all the `needed` paths.
    pub fn choose<'a>(mut needed: impl Iterator<Item = &'a Path>) -> Self {
        if !rustix::process::geteuid().is_root() {
            Self::User
        } else if nobody_exists() && needed.all(is_public) {
            Self::Nobody
        } else {
            Self::RootWithoutCapabilities
        }
    }

    /// A user that stays the same for all the steps in `scratch`.
    pub fn dedicated<'a>(
        scratch: &Path,
        needed: impl Iterator<Item = &'a Path>,
    ) -> io::Result<Self> {
        if Self::choose(needed) != Self::Nobody {
            return Err(io::Error::other("the program cannot be run as another user"));
        }
        static FOLDERS: Mutex<BTreeMap<PathBuf, u32>> = Mutex::new(BTreeMap::new());
        let mut folders = FOLDERS.lock().unwrap_or_else(PoisonError::into_inner);
        // Ids are given out in sequence, so that two jobs of one caller do not share a user.
        let serial = std::process::id() + folders.len() as u32;
        let next = DEDICATED_IDS.start + serial % (DEDICATED_IDS.end - DEDICATED_IDS.start);
        Ok(Self::Dedicated(*folders.entry(scratch.into()).or_insert(next)))
    }

    /// The user who must own the scratch folder.
    pub fn owner(self) -> Option<u32> {
        match self {
            Self::User => None,
            Self::Nobody => Some(NOBODY),
            Self::RootWithoutCapabilities => Some(0),
            Self::Dedicated(id) => Some(id),
        }
    }

    /// Changes user, between `fork` and `exec`.
    pub fn assume(self) -> io::Result<()> {
        // SAFETY: plain system calls; an empty list of groups needs no pointer.
        unsafe {
            if self != Self::User {
                // A user namespace may forbid this, and then has no other groups to give.
                libc::setgroups(0, std::ptr::null());
            }
            if let Some(id @ 1..) = self.owner() {
                checked(libc::setresgid(id, id, id))?;
                checked(libc::setresuid(id, id, id))?;
            }
        }
        Ok(())
    }
}

/// Gives up every capability. With `no_new_privs`, not even root regains one at `exec`.
pub fn drop_capabilities() -> io::Result<()> {
    rustix::thread::set_no_new_privs(true)?;
    let none = CapabilitySet::empty();
    Ok(set_capabilities(
        None,
        CapabilitySets { effective: none, permitted: none, inheritable: none },
    )?)
}

/// Whether root can switch to `nobody`. A container may map only root, or deny it the right to
/// change users.
fn nobody_exists() -> bool {
    let needed = CapabilitySet::SETUID
        | CapabilitySet::SETGID
        | CapabilitySet::CHOWN
        | CapabilitySet::KILL
        | CapabilitySet::FOWNER
        | CapabilitySet::DAC_OVERRIDE;
    let covers_nobody = |range: &str| {
        let numbers: Vec<u64> = range.split_whitespace().flat_map(str::parse).collect();
        matches!(numbers[..], [first, _, count] if (first..first + count).contains(&NOBODY.into()))
    };
    rustix::thread::capabilities(None).is_ok_and(|held| held.effective.contains(needed))
        && std::fs::read_to_string("/proc/self/uid_map")
            .map_or(true, |map| map.lines().any(covers_nobody))
}

fn is_public(path: &Path) -> bool {
    path.ancestors().all(|step| {
        step.metadata()
            .map_or(true, |found| found.mode() & if found.is_dir() { 0o001 } else { 0o004 } != 0)
    })
}
