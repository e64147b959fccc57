//! Ctrl-C: ends every tree, removes every scratch folder and exits.
//!
//! A thread that asks for more work after the signal is blocked for ever, so that the result of an
//! interrupted job is never recorded.

use std::cell::Cell;
use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError, Weak};
use std::thread;
use std::time::{Duration, Instant};

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use signal_hook::iterator::Signals;

use crate::error::{Error, Result};
use crate::folder;
use crate::supervisor::ControlSocket;

/// How long the cleanup waits for [`uninterrupted`] sections, and then again for the supervisors.
/// Both normally take milliseconds. The timeout lets it remove the folders even if one is stuck.
const CLEANUP_TIMEOUT: Duration = Duration::from_secs(2);

static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static OPEN_SECTIONS: AtomicUsize = AtomicUsize::new(0);
pub static CONTROL_SOCKETS: Registry<ControlSocket> = Registry::new();
pub static FOLDERS: Registry<PathBuf> = Registry::new();

thread_local! {
    static IN_SECTION: Cell<bool> = const { Cell::new(false) };
}

/// Things that the interrupt must clean up if they still exist.
pub struct Registry<T>(Mutex<Vec<Weak<T>>>);

impl<T> Registry<T> {
    const fn new() -> Self {
        Self(Mutex::new(Vec::new()))
    }

    fn entries(&self) -> MutexGuard<'_, Vec<Weak<T>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn add(&self, item: T) -> Arc<T> {
        let item = Arc::new(item);
        let mut entries = self.entries();
        entries.retain(|entry| entry.strong_count() > 0);
        entries.push(Arc::downgrade(&item));
        item
    }

    fn alive(&self) -> Vec<Arc<T>> {
        self.entries().iter().filter_map(Weak::upgrade).collect()
    }
}

/// From now on SIGINT, SIGTERM and SIGHUP clean up and exit with status 130.
pub fn stop_on_interrupt() -> Result<()> {
    let install = || {
        // Under `nohup` the user has asked for the run to survive the terminal.
        let wanted: &[i32] =
            if is_ignored(SIGHUP) { &[SIGINT, SIGTERM] } else { &[SIGINT, SIGTERM, SIGHUP] };
        let mut signals = Signals::new(wanted)?;
        for &signal in wanted {
            signal_hook::flag::register(signal, Arc::clone(&INTERRUPTED))?;
        }
        thread::Builder::new().name("interrupt".into()).spawn(move || {
            if signals.forever().next().is_some() {
                clean_up();
                signal_hook::low_level::exit(130);
            }
        })
    };
    install().map(drop).map_err(Error::SignalHandlers)
}

fn is_ignored(signal: i32) -> bool {
    // SAFETY: zeroes are a valid `sigaction`, and with no new action the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action);
        action.sa_sigaction == libc::SIG_IGN
    }
}

fn clean_up() {
    INTERRUPTED.store(true, SeqCst);
    wait_while(|| OPEN_SECTIONS.load(SeqCst) > 0);
    let controls = CONTROL_SOCKETS.alive();
    controls.iter().for_each(|control| control.request_stop());
    wait_while(|| controls.iter().any(|control| control.supervisor_is_running()));
    for path in FOLDERS.alive() {
        let _ = folder::remove(&path);
    }
}

fn wait_while(is_pending: impl Fn() -> bool) {
    let deadline = Instant::now() + CLEANUP_TIMEOUT;
    while is_pending() && Instant::now() < deadline {
        thread::sleep(Duration::from_millis(1));
    }
}

/// Blocks for ever if the process has been interrupted.
pub fn halt_if_interrupted() {
    while INTERRUPTED.load(SeqCst) && !IN_SECTION.get() {
        thread::park();
    }
}

/// Runs a short piece of work that the cleanup after Ctrl-C waits for. Once the process has been
/// interrupted, it blocks for ever and does not start the work.
pub fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    struct Section;
    impl Drop for Section {
        fn drop(&mut self) {
            IN_SECTION.set(false);
            OPEN_SECTIONS.fetch_sub(1, SeqCst);
        }
    }

    if IN_SECTION.replace(true) {
        return work();
    }
    // The count rises before the flag is read, so either the cleanup waits for this section or this
    // section sees the flag.
    OPEN_SECTIONS.fetch_add(1, SeqCst);
    let section = Section;
    if INTERRUPTED.load(SeqCst) {
        drop(section);
        loop {
            thread::park();
        }
    }
    work()
}
