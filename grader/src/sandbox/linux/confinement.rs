//! Plans a job's isolation in the grader, so that entering it after the fork allocates nothing.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, PipeReader, Read, Seek, Write};
use std::os::fd::{AsRawFd, OwnedFd};
use std::path::Path;

use rustix::fs::{MemfdFlags, memfd_create};
use rustix::io::{FdFlags, fcntl_setfd};
use rustix::process::{Resource, Rlimit, Signal, getrlimit, setrlimit};

use super::identity::{Identity, renounce_powers};
use super::seccomp::Filter;
use super::syscalls::{ALWAYS, METADATA, SIGNALS};
use super::view::{Access, View};
use super::{bubblewrap, landlock, system};
use crate::sandbox::job::{Job, Kind};

/// How many tasks the machine may gain before the kernel stops a fork bomb that outruns the census.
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

/// Tells bubblewrap's own failure from the program's, where bubblewrap is used.
pub struct Witness(Option<PipeReader>);

impl Confinement {
    pub fn plan(kind: Kind, scratch: &Path, job: &Job) -> io::Result<(Self, Witness)> {
        let max_tasks = system::tasks().map(|tasks| tasks.existing + TASK_HEADROOM);
        if kind == Kind::None {
            let bare = Self { method: Method::None, identity: Identity::User, max_tasks };
            return Ok((bare, Witness(None)));
        }
        let view = View::of(job, scratch);
        let program = job.command.first().map(Path::new).filter(|path| path.is_absolute());
        let wrapper = (kind == Kind::Namespaces).then(bubblewrap::program).transpose()?;
        let needed = view.paths(Access::Readable).chain(view.aliases.keys().map(AsRef::as_ref));
        let needed = needed.chain(scratch.parent()).chain(program).chain(wrapper);
        if kind == Kind::User {
            let identity = Identity::stranger(scratch, needed)?;
            return Ok((Self { method: Method::User, identity, max_tasks }, Witness(None)));
        }
        let identity = Identity::choose(needed);

        let (method, witness) = if kind == Kind::Namespaces {
            // Root owns the real devices that are mounted in /dev.
            let metadata = if identity == Identity::PowerlessRoot { METADATA } else { &[] };
            let mut filter = File::from(memfd_create(c"filter", MemfdFlags::CLOEXEC)?);
            filter.write_all(&Filter::new(&[ALWAYS, metadata])?.to_bytes())?;
            filter.rewind()?;
            let (witness, status) = io::pipe()?;
            rustix::io::ioctl_fionbio(&witness, true)?;
            let words = bubblewrap::words(
                &view,
                scratch,
                identity,
                filter.as_raw_fd(),
                status.as_raw_fd(),
            )?;
            (Method::Bubblewrap { words, inherited: [filter.into(), status.into()] }, Some(witness))
        } else {
            let signals = if landlock::scopes_signals() { &[] } else { SIGNALS };
            let filter = Filter::new(&[ALWAYS, METADATA, signals])?;
            (Method::Landlock { rules: landlock::rules(&view, scratch)?, filter }, None)
        };
        Ok((Self { method, identity, max_tasks }, Witness(witness)))
    }

    /// The user who must be given the scratch folder, if the grader is root.
    pub fn owner(&self) -> Option<u32> {
        self.identity.owner()
    }

    /// Where the program sees its scratch folder, if not at the real path.
    pub fn home(&self) -> Option<&'static Path> {
        matches!(self.method, Method::Bubblewrap { .. }).then(|| Path::new(bubblewrap::HOME))
    }

    /// Takes the words that go before the job's command.
    pub fn wrapper(&mut self) -> Vec<OsString> {
        match &mut self.method {
            Method::Bubblewrap { words, .. } => std::mem::take(words),
            _ => Vec::new(),
        }
    }

    /// Confines this process, between `fork` and `exec`.
    pub fn enter(&mut self) -> io::Result<()> {
        system::close_extras_on_exec();
        system::volunteer_for_oom_killer();
        self.identity.assume()?;
        let max_tasks = self.max_tasks.into_iter().chain(getrlimit(Resource::Nproc).maximum).min();
        setrlimit(Resource::Nproc, Rlimit { current: max_tasks, maximum: max_tasks })?;
        // In case the keeper itself is killed. A change of user would have cleared this.
        rustix::process::set_parent_process_death_signal(Some(Signal::KILL))?;
        match &mut self.method {
            Method::Bubblewrap { inherited, .. } => {
                Ok(inherited.iter().try_for_each(|fd| fcntl_setfd(fd, FdFlags::empty()))?)
            }
            Method::Landlock { rules, filter } => {
                renounce_powers()?;
                landlock::enforce(rules)?;
                filter.enforce()
            }
            Method::User => renounce_powers(),
            Method::None => Ok(()),
        }
    }
}

impl Witness {
    /// How many generations of the sandbox's own processes stand between keeper and program.
    pub(super) fn wrappers(&self) -> usize {
        if self.0.is_some() { bubblewrap::WRAPPERS } else { 0 }
    }

    /// Whether the tree's exit status is the program's own. To be asked once the tree is dead.
    pub fn saw_program_exit(&mut self) -> io::Result<bool> {
        let Some(status) = &mut self.0 else { return Ok(true) };
        let mut said = Vec::new();
        match status.read_to_end(&mut said) {
            Err(cause) if cause.kind() != io::ErrorKind::WouldBlock => Err(cause),
            // Bubblewrap gives an exit code only if it got as far as running the program.
            _ => Ok(String::from_utf8_lossy(&said).contains("\"exit-code\"")),
        }
    }
}
