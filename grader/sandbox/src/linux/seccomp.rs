//! Compiles rules on system calls into one filter, for native and 32-bit x86 programs alike.

use std::io;

use libc::{
    BPF_ABS, BPF_ALU, BPF_AND, BPF_JA, BPF_JEQ, BPF_JGE, BPF_JMP, BPF_JSET, BPF_LD, BPF_RET,
};
use libc::{SECCOMP_RET_ALLOW, SECCOMP_RET_ERRNO, SECCOMP_RET_KILL_PROCESS, c_long, sock_filter};

use super::syscalls::{FIRST_UNKNOWN, OWN_PID, Rule, When};
use super::system::checked;

// Offsets in the kernel's `seccomp_data`.
const NUMBER: u32 = 0;
const ARCHITECTURE: u32 = 4;
const ARGUMENTS: u32 = 16;

// The kernel's `AUDIT_ARCH` values.
const X86: u32 = 0x4000_0003;
const X86_64: u32 = 0xc000_003e;
const AARCH64: u32 = 0xc000_00b7;

pub struct Filter(Vec<sock_filter>);

impl Filter {
    pub fn new(tables: &[&[Rule]]) -> io::Result<Self> {
        let rules = || tables.iter().copied().flatten();
        let native = rules().map(|rule| (rule.native, rule));
        let mut program = match std::env::consts::ARCH {
            "x86_64" => {
                [section(X86_64, native), section(X86, rules().map(|rule| (rule.x86, rule)))]
                    .concat()
            }
            "aarch64" => section(AARCH64, native),
            other => return Err(io::Error::other(format!("there is no filter for {other}"))),
        };
        program.push(statement(BPF_RET, SECCOMP_RET_KILL_PROCESS));
        Ok(Self(program))
    }

    /// The form that bubblewrap reads.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = Vec::with_capacity(size_of_val(&self.0[..]));
        for step in &self.0 {
            bytes.extend_from_slice(&step.code.to_ne_bytes());
            bytes.extend_from_slice(&[step.jt, step.jf]);
            bytes.extend_from_slice(&step.k.to_ne_bytes());
        }
        bytes
    }

    /// Applies the filter to this process, between `fork` and `exec`.
    pub fn enforce(&mut self) -> io::Result<()> {
        for step in self.0.iter_mut().filter(|step| step.k == OWN_PID) {
            step.k = std::process::id();
        }
        let program = libc::sock_fprog { len: self.0.len() as u16, filter: self.0.as_mut_ptr() };
        // SAFETY: `program` points at `len` instructions, which the kernel copies.
        checked(unsafe {
            libc::syscall(libc::SYS_seccomp, libc::SECCOMP_SET_MODE_FILTER, 0, &raw const program)
        })
    }
}

/// The part of the filter that decides every call of one architecture.
fn section<'a>(
    architecture: u32,
    rules: impl Iterator<Item = (&'a [c_long], &'a Rule)>,
) -> Vec<sock_filter> {
    let mut body = vec![load(NUMBER), jump(BPF_JGE, FIRST_UNKNOWN, 0, 1), refuse(libc::ENOSYS)];
    for (numbers, rule) in rules {
        let check = check(rule);
        for (index, &number) in numbers.iter().enumerate() {
            let later = numbers.len() - 1 - index;
            body.push(jump(
                BPF_JEQ,
                number as u32,
                later,
                if later == 0 { check.len() } else { 0 },
            ));
        }
        if !numbers.is_empty() {
            body.extend(check);
        }
    }
    body.push(statement(BPF_RET, SECCOMP_RET_ALLOW));
    let skip = statement(BPF_JMP | BPF_JA, body.len() as u32);
    [vec![load(ARCHITECTURE), jump(BPF_JEQ, architecture, 1, 0), skip], body].concat()
}

/// Refuses the call if the rule says so, and otherwise goes on with the call's number loaded.
fn check(rule: &Rule) -> Vec<sock_filter> {
    // The low half is all that the kernel reads of these arguments.
    let argument = |index: u32| load(ARGUMENTS + 8 * index);
    let test = match rule.when {
        When::Always => return vec![refuse(rule.errno)],
        When::Equals(index, value) => vec![argument(index), jump(BPF_JEQ, value, 0, 1)],
        When::AnyBit(index, bits) => vec![argument(index), jump(BPF_JSET, bits, 0, 1)],
        When::Masked(index, mask, value) => {
            vec![argument(index), statement(BPF_ALU | BPF_AND, mask), jump(BPF_JEQ, value, 0, 1)]
        }
        When::NoneOf(index, values) => {
            let escapes = values.iter().enumerate();
            let escapes =
                escapes.map(|(place, &value)| jump(BPF_JEQ, value, values.len() - place, 0));
            std::iter::once(argument(index)).chain(escapes).collect()
        }
    };
    [test, vec![refuse(rule.errno), load(NUMBER)]].concat()
}

fn statement(code: u32, k: u32) -> sock_filter {
    sock_filter { code: code as u16, jt: 0, jf: 0, k }
}

fn load(offset: u32) -> sock_filter {
    statement(BPF_LD | BPF_ABS, offset)
}

fn refuse(errno: i32) -> sock_filter {
    statement(BPF_RET, SECCOMP_RET_ERRNO | errno as u32)
}

fn jump(test: u32, k: u32, skip_if_true: usize, skip_if_false: usize) -> sock_filter {
    sock_filter { jt: skip_if_true as u8, jf: skip_if_false as u8, ..statement(BPF_JMP | test, k) }
}

#[cfg(test)]
mod tests {
    use std::os::unix::process::CommandExt;
    use std::process::Command;

    use super::super::syscalls::{METADATA, SIGNALS};
    use super::*;

    fn succeeds(script: &str, rules: &[Rule]) -> bool {
        let folder = tempfile::tempdir().unwrap();
        let mut filter = Filter::new(&[rules]).unwrap();
        let mut command = Command::new("/bin/sh");
        command.args(["-c", script]).current_dir(&folder);
        // SAFETY: the closure makes two system calls and allocates nothing.
        unsafe {
            command.pre_exec(move || {
                rustix::thread::set_no_new_privs(true)?;
                filter.enforce()
            });
        }
        command.output().unwrap().status.success()
    }

    /// A recent kernel never uses these rules, so no other test reaches them.
    #[test]
    fn the_fallback_for_signals_allows_only_the_program_itself() {
        assert!(succeeds("kill -0 $PPID", &[]));
        assert!(!succeeds("kill -0 $PPID", SIGNALS));
        assert!(succeeds("kill -0 $$", SIGNALS));
    }

    #[test]
    fn a_change_of_mode_succeeds_without_effect() {
        let script = ": > file && chmod 755 file && test ! -x file";
        assert!(succeeds(script, METADATA));
        assert!(!succeeds(script, &[]));
    }
}
