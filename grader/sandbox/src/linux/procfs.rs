//! Takes a snapshot of a tree from /proc. A process may exit between any two reads.

use std::fs::{self, File};
use std::io::{self, Read};
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::sync::LazyLock;
use std::time::Duration;

use super::confinement::WrapperStatus;
use crate::job::Limits;
use crate::snapshot::{ProcessTime, Snapshot};

pub const SNAPSHOT_INTERVAL: Duration = Duration::from_millis(10);
/// A shorter call that starts no process needs no snapshot of its own. It has time for only a few
/// megabytes, and a snapshot would double its cost.
pub const MIN_CALL_FOR_SNAPSHOT: Duration = Duration::from_millis(1);

/// Whether /proc lists each thread's children. Some kernels are built without that.
static LISTS_CHILDREN: LazyLock<bool> =
    LazyLock::new(|| Path::new("/proc/thread-self/children").exists());

/// The fields of /proc/PID/stat that matter here.
struct Stat {
    active: bool,
    parent: u32,
    reaped_cpu: Duration,
    threads: usize,
}

impl Stat {
    fn read(folder: &str) -> Option<Self> {
        let text = read(&format!("{folder}/stat"))?;
        // The program chooses its name, which may hold brackets and spaces.
        let fields: Vec<&str> = text[text.rfind(')')?..].split(' ').skip(1).take(18).collect();
        let number = |index: usize| fields.get(index)?.parse::<u64>().ok();
        let ticks = number(13)? + number(14)?;
        Some(Self {
            active: matches!(fields[0], "R" | "D"),
            parent: number(1)? as u32,
            reaped_cpu: Duration::from_millis(
                ticks * 1000 / rustix::param::clock_ticks_per_second(),
            ),
            threads: number(17)? as usize,
        })
    }
}

/// Measures the descendants of `supervisor`, stopping once there are too many.
pub fn snapshot(
    supervisor: u32,
    wrapper_status: &WrapperStatus,
    limits: &Limits,
) -> io::Result<Snapshot> {
    let mut snapshot = Snapshot::default();
    let mut peak = 0;
    // Parents come first, so a child that is reaped meanwhile is not counted twice.
    let mut pending = vec![(supervisor, 0)];
    while let Some((pid, generation)) = pending.pop()
        && snapshot.processes.len() <= limits.processes as usize
    {
        let folder = format!("/proc/{pid}");
        let Some(stat) = Stat::read(&folder) else {
            if pid == supervisor {
                return Err(io::Error::other("/proc cannot be read, so limits cannot be kept"));
            }
            continue;
        };
        let threads = if stat.threads > 1 { threads_of(pid) } else { vec![pid] };
        let thread_folders: Vec<_> =
            threads.iter().map(|id| format!("{folder}/task/{id}")).collect();
        snapshot.reaped_cpu += stat.reaped_cpu;
        snapshot.active = snapshot.active
            || stat.active
            || thread_folders
                .iter()
                .skip(1)
                .any(|one| Stat::read(one).is_some_and(|stat| stat.active));
        let children = children_of(pid, &thread_folders);
        pending.extend(children.into_iter().map(|child| (child, generation + 1)));
        if generation > wrapper_status.wrappers() {
            // The first thread may have exited, and then shows neither memory nor files.
            if let Some((now, highest, alive)) = thread_folders.iter().find_map(|one| memory(one)) {
                snapshot.memory += now;
                peak = highest.max(peak);
                snapshot.deleted_bytes += deleted_bytes(alive);
            }
            snapshot.threads += stat.threads;
            snapshot.processes.push(ProcessTime { pid, cpu: cpu_time(pid).unwrap_or_default() });
        } else if generation > 0 {
            snapshot.wrapper_cpu += cpu_time(pid).unwrap_or_default();
        }
    }
    if snapshot.memory > limits.memory && snapshot.processes.len() > 1 {
        // Forks share pages, so the sum is too high. The exact figure is slow to read, so it is
        // read only when the sum is over the limit.
        let shares: Option<u64> =
            snapshot.processes.iter().map(|one| proportional_memory(one.pid)).sum();
        snapshot.memory = shares.unwrap_or(snapshot.memory);
    }
    snapshot.memory = snapshot.memory.max(peak);
    Ok(snapshot)
}

/// The CPU time of all the threads of a process.
pub fn cpu_time(pid: u32) -> Option<Duration> {
    // This is how the kernel numbers a process's CPU clock. Asking `clock_getcpuclockid` would cost
    // one more system call.
    let clock = (!(pid as libc::clockid_t) << 3) | 2;
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the pointer is to a local.
    let found = unsafe { libc::clock_gettime(clock, &mut time) } == 0;
    found.then(|| Duration::new(time.tv_sec as u64, time.tv_nsec as u32))
}

fn read(path: &str) -> Option<String> {
    let mut bytes = Vec::with_capacity(4096);
    // `take` avoids the system calls with which a plain `File` asks for its size.
    File::open(path).ok()?.take(1 << 20).read_to_end(&mut bytes).ok()?;
    Some(
        String::from_utf8(bytes)
            .unwrap_or_else(|odd| String::from_utf8_lossy(odd.as_bytes()).into()),
    )
}

fn numbered_entries(folder: &str) -> impl Iterator<Item = u32> + use<> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    entries.filter_map(|entry| entry.file_name().to_str()?.parse().ok())
}

fn threads_of(pid: u32) -> Vec<u32> {
    numbered_entries(&format!("/proc/{pid}/task")).collect()
}

fn children_of(pid: u32, thread_folders: &[String]) -> Vec<u32> {
    if !*LISTS_CHILDREN {
        let is_child = |other: &u32| {
            Stat::read(&format!("/proc/{other}")).is_some_and(|stat| stat.parent == pid)
        };
        return numbered_entries("/proc").filter(is_child).collect();
    }
    let lists: String =
        thread_folders.iter().filter_map(|one| read(&format!("{one}/children"))).collect();
    lists.split_whitespace().flat_map(str::parse).collect()
}

/// The bytes on a line such as `VmHWM:  1234 kB`.
fn bytes_on(text: &str, label: &str) -> Option<u64> {
    let (_, rest) = text.split_once(label)?;
    Some(rest.split_ascii_whitespace().next()?.parse::<u64>().ok()? * 1024)
}

/// Memory now and at its peak. Mapped files are left out: how much of them is resident depends
/// on what else the machine has read.
fn memory(thread_folder: &str) -> Option<(u64, u64, &str)> {
    let status = read(&format!("{thread_folder}/status"))?;
    let status = &status[status.find("\nVm")?..];
    let optional = |label| bytes_on(status, label).unwrap_or(0);
    let files = optional("\nRssFile:");
    let now = bytes_on(status, "\nVmRSS:")?.saturating_sub(files) + optional("\nVmSwap:");
    Some((now, optional("\nVmHWM:").saturating_sub(files), thread_folder))
}

/// A process's memory, with each shared page divided among the processes that share it.
fn proportional_memory(pid: u32) -> Option<u64> {
    let rollup = read(&format!("/proc/{pid}/smaps_rollup"))?;
    ["\nPss_Anon:", "\nPss_Shmem:", "\nSwapPss:"].iter().map(|label| bytes_on(&rollup, label)).sum()
}

fn deleted_bytes(thread_folder: &str) -> u64 {
    let descriptors = fs::read_dir(format!("{thread_folder}/fd")).into_iter().flatten().flatten();
    let files = descriptors.filter_map(|entry| fs::metadata(entry.path()).ok());
    files.filter(|file| file.is_file() && file.nlink() == 0).map(|file| file.len()).sum()
}
