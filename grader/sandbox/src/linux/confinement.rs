//! Prepares a job's isolation before the fork, because after it nothing may allocate.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, PipeReader, Read, Seek, Write};
use std::os::fd::{AsRawFd, OwnedFd};
use std::path::Path;

use rustix::fs::{MemfdFlags, memfd_create};
use rustix::io::{FdFlags, fcntl_setfd};
use rustix::process::{Resource, Rlimit, Signal, getrlimit, setrlimit};

use super::identity::{Identity, drop_capabilities};
use super::seccomp::Filter;
use super::syscalls::{ALWAYS, METADATA, SIGNALS};
use super::view::{Access, View};
use super::{bubblewrap, landlock, load, system};
use crate::job::{Job, Kind};

/// How many more threads the machine may have before the kernel refuses a fork. This stops a fork
/// bomb that grows faster than snapshots are taken.
const TASK_HEADROOM: u64 = 4096;

pub struct Confinement {
    method: Method,
    identity: Identity,
    max_tasks: Option<u64>,
}

enum Method {
    Bubblewrap { words: Vec<OsString>, inherited: [OwnedFd; 2] },
    Landlock { rules: OwnedFd, filter: Filter },
    User,
    None,
}

/// Bubblewrap's status pipe, if bubblewrap is used. It tells a failure of bubblewrap from a failure
/// of the program.
pub struct WrapperStatus(Option<PipeReader>);

impl Confinement {
    pub fn plan(kind: Kind, scratch: &Path, job: &Job) -> io::Result<(Self, WrapperStatus)> {
        let max_tasks = load::tasks().map(|tasks| tasks.existing + TASK_HEADROOM);
        if kind == Kind::None {
            let bare = Self { method: Method::None, identity: Identity::User, max_tasks };
            return Ok((bare, WrapperStatus(None)));
        }
        let view = View::of(job, scratch);
        let program = job.command.first().map(Path::new).filter(|path| path.is_absolute());
        let wrapper = (kind == Kind::Namespaces).then(bubblewrap::program).transpose()?;
        let needed = view.paths(Access::Readable).chain(view.aliases.keys().map(AsRef::as_ref));
        let needed = needed.chain(scratch.parent()).chain(program).chain(wrapper);
        if kind == Kind::User {
            let identity = Identity::dedicated(scratch, needed)?;
            return Ok((Self { method: Method::User, identity, max_tasks }, WrapperStatus(None)));
        }
        let identity = Identity::choose(needed);

        let (method, wrapper_status) = if kind == Kind::Namespaces {
            // Root owns the real devices that are mounted in /dev.
            let metadata =
                if identity == Identity::RootWithoutCapabilities { METADATA } else { &[] };
            let mut filter = File::from(memfd_create(c"filter", MemfdFlags::CLOEXEC)?);
            filter.write_all(&Filter::new(&[ALWAYS, metadata])?.to_bytes())?;
            filter.rewind()?;
            let (wrapper_status, status) = io::pipe()?;
            rustix::io::ioctl_fionbio(&wrapper_status, true)?;
            let words = bubblewrap::words(
                &view,
                scratch,
                identity,
                filter.as_raw_fd(),
                status.as_raw_fd(),
            )?;
            (
                Method::Bubblewrap { words, inherited: [filter.into(), status.into()] },
                Some(wrapper_status),
            )
        } else {
            let signals = if landlock::scopes_signals() { &[] } else { SIGNALS };
            let filter = Filter::new(&[ALWAYS, METADATA, signals])?;
            (Method::Landlock { rules: landlock::rules(&view, scratch)?, filter }, None)
        };
        Ok((Self { method, identity, max_tasks }, WrapperStatus(wrapper_status)))
    }

    /// The user who must own the scratch folder, if the caller is root.
    pub fn owner(&self) -> Option<u32> {
        self.identity.owner()
    }

    /// Where the program sees its scratch folder, if not at the real path.
    pub fn home(&self) -> Option<&'static Path> {
        matches!(self.method, Method::Bubblewrap { .. }).then(|| Path::new(bubblewrap::HOME))
    }

    /// Takes the arguments that go before the job's command.
    pub fn wrapper(&mut self) -> Vec<OsString> {
        match &mut self.method {
            Method::Bubblewrap { words, .. } => std::mem::take(words),
            _ => Vec::new(),
        }
    }

    /// Confines this process, between `fork` and `exec`.
    pub fn enter(&mut self) -> io::Result<()> {
        system::close_extras_on_exec();
        system::raise_oom_score();
        system::fix_addresses();
        self.identity.assume()?;
        let max_tasks = self.max_tasks.into_iter().chain(getrlimit(Resource::Nproc).maximum).min();
        setrlimit(Resource::Nproc, Rlimit { current: max_tasks, maximum: max_tasks })?;
        // Kills the program if the supervisor is killed. It is set after the change of user, which
        // would clear it.
        rustix::process::set_parent_process_death_signal(Some(Signal::KILL))?;
        match &mut self.method {
            Method::Bubblewrap { inherited, .. } => {
                Ok(inherited.iter().try_for_each(|fd| fcntl_setfd(fd, FdFlags::empty()))?)
            }
            Method::Landlock { rules, filter } => {
                drop_capabilities()?;
                landlock::enforce(rules)?;
                filter.enforce()
            }
            Method::User => drop_capabilities(),
            Method::None => Ok(()),
        }
    }
}

impl WrapperStatus {
    /// How many of the sandbox's own processes stand between the supervisor and the program.
    pub(super) fn wrappers(&self) -> usize {
        if self.0.is_some() { bubblewrap::WRAPPERS } else { 0 }
    }

    /// Whether the tree's exit status is the program's own. To be asked once the tree is dead.
    pub fn saw_program_exit(&mut self) -> io::Result<bool> {
        let Some(status) = &mut self.0 else { return Ok(true) };
        let mut status_json = Vec::new();
        match status.read_to_end(&mut status_json) {
            Err(cause) if cause.kind() != io::ErrorKind::WouldBlock => Err(cause),
            // Bubblewrap gives an exit code only if it got as far as running the program.
            _ => Ok(String::from_utf8_lossy(&status_json).contains("\"exit-code\"")),
        }
    }
}
