//! The system calls that a sandboxed program may not make, with their numbers.

use libc::{EACCES, ENOSYS, EOPNOTSUPP, EPERM, c_long};

/// Stands for the program's process id, which is known only after the fork.
pub const OWN_PID: u32 = 0x7fff_fffe;

/// `fchmodat2`. It and every later call, unknown here, are refused as if the kernel were older.
pub const FIRST_UNKNOWN: u32 = 452;

/// When a call is refused. The first field is the index of an argument.
#[derive(Clone, Copy)]
pub enum When {
    Always,
    Equals(u32, u32),
    NoneOf(u32, &'static [u32]),
    AnyBit(u32, u32),
    /// The bits under the mask have this value.
    Masked(u32, u32, u32),
}

pub struct Rule {
    pub native: &'static [c_long],
    /// The same calls for 32-bit x86 programs, such as SML/NJ.
    pub x86: &'static [c_long],
    pub when: When,
    /// The error returned. Zero is success without effect.
    pub errno: i32,
}

/// Native numbers by name. Those after the semicolon exist only on x86-64.
macro_rules! calls {
    ($($name:ident)* $(; $($legacy:ident)*)?) => {
        &[$(libc::$name,)* $($(#[cfg(target_arch = "x86_64")] libc::$legacy,)*)?]
    };
}

const fn rule(native: &'static [c_long], x86: &'static [c_long], when: When, errno: i32) -> Rule {
    Rule { native, x86, when, errno }
}

const NEW_NAMESPACES: u32 = 0x7e02_0000;
const TRUNCATE_MASK: u32 = (libc::O_ACCMODE | libc::O_TRUNC) as u32;
const READ_AND_TRUNCATE: u32 = (libc::O_RDONLY | libc::O_TRUNC) as u32;
const SOCKET_TYPE_MASK: u32 = 0xf;
const FS_IOC_SETFLAGS: u32 = 0x4008_6602;
const FS_IOC32_SETFLAGS: u32 = 0x4004_6602;
const FS_IOC_FSSETXATTR: u32 = 0x401c_5820;
const FIOSETOWN: u32 = 0x8901;
const SIOCSPGRP: u32 = 0x8902;
const F_SETOWN_EX: u32 = 15;

/// Refused in both sandboxes.
#[rustfmt::skip]
pub const ALWAYS: &[Rule] = &[
    // The network and local servers. A datagram pair could still be aimed at a named socket.
    rule(calls!(SYS_socket SYS_connect SYS_bind), &[102, 359, 361, 362], When::Always, EACCES),
    rule(calls!(SYS_socketpair), &[360], When::Masked(1, SOCKET_TYPE_MASK & !1, libc::SOCK_DGRAM as u32), EACCES),
    // Other processes: their memory, their limits and their share of the machine.
    rule(calls!(SYS_ptrace SYS_process_vm_readv SYS_process_vm_writev SYS_pidfd_getfd SYS_process_madvise SYS_kcmp),
        &[26, 347, 348, 438, 440, 349], When::Always, EPERM),
    rule(calls!(SYS_prlimit64 SYS_sched_setaffinity), &[340, 241], When::NoneOf(0, &[0]), EPERM),
    rule(calls!(SYS_migrate_pages SYS_move_pages), &[294, 317], When::Always, EPERM),
    // Mono prints a complaint if it cannot set a priority, so these succeed and do nothing.
    rule(calls!(SYS_setpriority SYS_ioprio_set SYS_sched_setscheduler SYS_sched_setparam SYS_sched_setattr),
        &[34, 97, 289, 156, 154, 351], When::Always, 0),
    // Leaving the process group that the supervisor kills.
    rule(calls!(SYS_setsid SYS_setpgid), &[66, 57], When::Always, EPERM),
    // Namespaces, in which a program would hold capabilities again.
    rule(calls!(SYS_unshare SYS_setns), &[310, 346], When::Always, EPERM),
    rule(calls!(SYS_clone), &[120], When::AnyBit(0, NEW_NAMESPACES), EPERM),
    // Calls whose arguments a filter cannot see. Libraries fall back on older ones.
    rule(calls!(SYS_clone3 SYS_openat2 SYS_io_uring_setup), &[435, 437, 425], When::Always, ENOSYS),
    // Memory and disk space that a snapshot would miss, or that outlives the tree.
    rule(calls!(SYS_memfd_create SYS_memfd_secret SYS_shmget SYS_shmat SYS_shmctl SYS_msgget SYS_msgsnd SYS_msgrcv SYS_msgctl SYS_semget SYS_semop SYS_semtimedop SYS_semctl SYS_mq_open SYS_mq_unlink),
        &[356, 447, 117, 393, 394, 395, 396, 397, 399, 400, 401, 402, 420, 277, 278], When::Always, ENOSYS),
    rule(calls!(SYS_fallocate), &[324], When::Always, EOPNOTSUPP),
    // The user's keys, the kernel's log, watches on files, and kernel features prone to bugs.
    rule(calls!(SYS_add_key SYS_request_key SYS_keyctl SYS_syslog SYS_inotify_add_watch SYS_fanotify_init SYS_bpf SYS_perf_event_open SYS_userfaultfd),
        &[286, 287, 288, 103, 292, 338, 357, 336, 374], When::Always, EPERM),
];

/// Changes to files that Landlock does not check, or not in its early versions.
#[rustfmt::skip]
pub const METADATA: &[Rule] = &[
    // Linkers and `cp` stop if these fail, so they succeed and do nothing.
    rule(calls!(SYS_fchmod SYS_fchmodat; SYS_chmod), &[15, 94, 306], When::Always, 0),
    rule(calls!(SYS_fchown SYS_fchownat; SYS_chown SYS_lchown), &[16, 95, 182, 198, 207, 212, 298], When::Always, 0),
    rule(calls!(SYS_utimensat; SYS_utime SYS_utimes SYS_futimesat), &[30, 271, 299, 320, 412], When::Always, 0),
    rule(calls!(SYS_setxattr SYS_lsetxattr SYS_fsetxattr SYS_removexattr SYS_lremovexattr SYS_fremovexattr),
        &[226, 227, 228, 235, 236, 237], When::Always, EOPNOTSUPP),
    rule(calls!(SYS_ioctl), &[54], When::Equals(1, FS_IOC_SETFLAGS), EPERM),
    rule(calls!(SYS_ioctl), &[54], When::Equals(1, FS_IOC32_SETFLAGS), EPERM),
    rule(calls!(SYS_ioctl), &[54], When::Equals(1, FS_IOC_FSSETXATTR), EPERM),
    rule(calls!(SYS_truncate), &[92, 193], When::Always, EACCES),
    rule(calls!(; SYS_open), &[5], When::Masked(1, TRUNCATE_MASK, READ_AND_TRUNCATE), EACCES),
    rule(calls!(; SYS_open), &[5], When::Masked(1, TRUNCATE_MASK, TRUNCATE_MASK), EACCES),
    rule(calls!(SYS_openat), &[295], When::Masked(2, TRUNCATE_MASK, READ_AND_TRUNCATE), EACCES),
    rule(calls!(SYS_openat), &[295], When::Masked(2, TRUNCATE_MASK, TRUNCATE_MASK), EACCES),
];

/// For a Landlock that cannot confine signals: only the program or its whole group may get one.
#[rustfmt::skip]
pub const SIGNALS: &[Rule] = &[
    rule(calls!(SYS_kill SYS_tgkill SYS_tkill SYS_rt_sigqueueinfo SYS_rt_tgsigqueueinfo),
        &[37, 270, 238, 178, 335], When::NoneOf(0, &[0, OWN_PID]), EPERM),
    rule(calls!(SYS_pidfd_send_signal), &[424], When::Always, EPERM),
    // These name a process to be sent SIGIO.
    rule(calls!(SYS_fcntl), &[55, 221], When::Equals(1, libc::F_SETOWN as u32), EPERM),
    rule(calls!(SYS_fcntl), &[55, 221], When::Equals(1, F_SETOWN_EX), EPERM),
    rule(calls!(SYS_ioctl), &[54], When::Equals(1, FIOSETOWN), EPERM),
    rule(calls!(SYS_ioctl), &[54], When::Equals(1, SIOCSPGRP), EPERM),
];
