//! Calls made between `fork` and `exec`, and by the supervisor. None allocates.

use std::io;
use std::os::fd::RawFd;

use rustix::fs::{Mode, OFlags, open};
use rustix::process::{Pid, Resource, Signal, getpid, getrlimit, kill_process};

/// Turns the result of a raw call into an error where it is one.
pub fn checked(result: impl Into<i64>) -> io::Result<()> {
    if result.into() < 0 { Err(io::Error::last_os_error()) } else { Ok(()) }
}

pub fn become_supervisor() -> io::Result<()> {
    // With a name of its own it survives a `killall` of the caller, and can still kill the tree.
    rustix::thread::set_name(c"sandbox-keeper")?;
    Ok(rustix::process::set_child_subreaper(Some(getpid()))?)
}

/// Kills this process's children, and says whether it had any.
pub fn kill_children() -> bool {
    let mut list = [0; 4096];
    let length = open(c"/proc/thread-self/children", OFlags::RDONLY, Mode::empty())
        .and_then(|file| rustix::io::read(file, &mut list))
        .unwrap_or(0);
    // A number that the buffer cuts short has no space after it, and is left for the next call.
    let words = list[..length].split_inclusive(|&byte| byte == b' ');
    for word in words.filter_map(|word| word.strip_suffix(b" ")) {
        if let Some(child) =
            str::from_utf8(word).ok().and_then(|word| Pid::from_raw(word.parse().ok()?))
        {
            let _ = kill_process(child, Signal::KILL);
        }
    }
    length > 0
}

/// # Safety
/// Nothing in the process may use the closed descriptors again.
pub unsafe fn close_from(first: RawFd) {
    // SAFETY: the caller has given the descriptors up.
    unsafe {
        if libc::syscall(libc::SYS_close_range, first, RawFd::MAX, 0) != 0 {
            for fd in first..descriptor_bound() {
                libc::close(fd);
            }
        }
    }
}

/// Keeps the program from inheriting descriptors that the caller was itself started with.
pub fn close_extras_on_exec() {
    // SAFETY: only a flag is set; no descriptor is closed before `exec`.
    unsafe {
        if libc::syscall(libc::SYS_close_range, 3, RawFd::MAX, libc::CLOSE_RANGE_CLOEXEC) != 0 {
            for fd in 3..descriptor_bound() {
                libc::fcntl(fd, libc::F_SETFD, libc::FD_CLOEXEC);
            }
        }
    }
}

fn descriptor_bound() -> RawFd {
    getrlimit(Resource::Nofile).current.unwrap_or(u64::MAX).min(1 << 16) as RawFd
}

/// If the machine runs out of memory, the kernel should kill the program and not the caller.
pub fn raise_oom_score() {
    let _ = open(c"/proc/self/oom_score_adj", OFlags::WRONLY, Mode::empty())
        .and_then(|file| rustix::io::write(file, b"1000"));
}

/// Turns off random addresses, so that a program which reads a stray pointer's bytes does the same
/// on every run. Some containers refuse this.
pub fn fix_addresses() {
    const ASK: libc::c_ulong = 0xffff_ffff;
    // SAFETY: the calls take no pointer.
    unsafe {
        libc::personality((libc::personality(ASK).max(0) | libc::ADDR_NO_RANDOMIZE) as _);
    }
}
