//! Starts a job under a supervisor, with the limits that the kernel enforces.

use std::fs::File;
use std::io::{self, PipeReader};
use std::os::fd::{AsRawFd, OwnedFd};
use std::os::unix::net::UnixStream;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};
use std::sync::Arc;

use rustix::process::{Pid, Resource, Rlimit, getrlimit, setrlimit};

use crate::interrupt::CONTROL_SOCKETS;
use crate::job::{Job, Kind};
use crate::platform::{Confinement, WrapperStatus};
use crate::scratch::{FORKING, Scratch};
use crate::supervisor::{self, ControlSocket};

/// Fixed, so that a deep recursion earns the same marks whatever the user's `ulimit`.
const STACK: u64 = 256 << 20;
const OPEN_FILES: u64 = 1024;

/// The caller's handles on a tree that has started.
pub struct Launched {
    pub supervisor: Child,
    pub control: Arc<ControlSocket>,
    pub output: PipeReader,
    /// Stdout, if it is kept apart from `output`, until the tree closes it.
    pub stdout: Option<PipeReader>,
    pub wrapper_status: WrapperStatus,
    /// The user who must own the scratch folder, if the caller is root.
    pub owner: Option<u32>,
}

pub enum Stdin {
    Empty,
    /// A program that is given a file also gets a pipe of its own for stdout.
    File(File),
    Socket(UnixStream),
}

pub fn launch(kind: Kind, scratch: &Scratch, job: &Job, stdin: Stdin) -> io::Result<Launched> {
    let Some(program) = job.command.first() else {
        return Err(io::Error::other("the command is empty"));
    };
    let (mut confinement, wrapper_status) = Confinement::plan(kind, scratch.path(), job)?;
    scratch.prepare_for_user(confinement.owner())?;

    let mut words = confinement.wrapper();
    if program.starts_with("./") && scratch.has_run_server() {
        // An earlier run may have deleted or damaged the program. Through the shell that gives an
        // exit status, where a failed `exec` would count as a fault of the machine.
        words.extend(["/bin/sh", "-c", r#"exec "$0" "$@""#].map(Into::into));
    }
    words.extend(job.command.iter().map(Into::into));

    let owner = confinement.owner();
    let pipe = || -> io::Result<_> {
        let (reader, writer) = io::pipe()?;
        rustix::io::ioctl_fionbio(&reader, true)?;
        if owner.is_some() {
            // Opening /dev/stdout is checked against the pipe's owner.
            std::os::unix::fs::fchown(&writer, owner, owner)?;
        }
        Ok((reader, writer))
    };
    let (output, printed) = pipe()?;
    let (stdout, own_stdout) = matches!(stdin, Stdin::File(_)).then(pipe).transpose()?.unzip();
    let home = confinement.home().unwrap_or(scratch.path());
    let mut command = Command::new(&words[0]);
    command
        .args(&words[1..])
        .current_dir(scratch.path())
        .env_clear()
        .envs([("PATH", "/usr/local/bin:/usr/bin:/bin"), ("LANG", "C.UTF-8")])
        .envs([("HOME", home), ("TMPDIR", home)])
        .envs(job.env.iter().map(|(name, value)| (name, value)))
        .stdin(match stdin {
            Stdin::Empty => Stdio::null(),
            Stdin::File(file) => file.into(),
            Stdin::Socket(socket) => OwnedFd::from(socket).into(),
        })
        .stdout(own_stdout.map_or_else(|| printed.try_clone(), Ok)?)
        .stderr(printed);

    let (socket, supervisor_end) = UnixStream::pair()?;
    // Some runtimes ignore SIGXFSZ. Allowing one byte more leaves a file that is over the limit,
    // which the check of the folder then finds.
    let file_size = job.limits.file_size.saturating_add(1);
    // SAFETY: the closure runs between `fork` and `exec`, and neither allocates nor locks.
    unsafe {
        command.pre_exec(move || {
            supervisor::fork_supervisor(supervisor_end.as_raw_fd())?;
            libc::umask(0o022);
            limit(Resource::Core, 0)?;
            limit(Resource::Fsize, file_size)?;
            limit(Resource::Stack, STACK)?;
            confinement.enter()?;
            limit(Resource::Nofile, OPEN_FILES)
        });
    }
    let _forking = FORKING.read();
    let supervisor = command.spawn()?;
    let control =
        CONTROL_SOCKETS.add(ControlSocket { socket, supervisor: Pid::from_child(&supervisor) });
    Ok(Launched { supervisor, control, output, stdout, wrapper_status, owner })
}

/// Fixes a limit at `wanted`, or as near as the user's own hard limit allows.
fn limit(resource: Resource, wanted: u64) -> io::Result<()> {
    let fix = |value| setrlimit(resource, Rlimit { current: Some(value), maximum: Some(value) });
    Ok(fix(wanted).or_else(|_| fix(getrlimit(resource).maximum.unwrap_or(wanted).min(wanted)))?)
}
