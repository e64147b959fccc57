//! Lets one run or exchange have the machine, as far as this process can.

use std::sync::{PoisonError, RwLock};

use crate::job::WhenBusy;

static RUNNING: RwLock<()> = RwLock::new(());

/// Does the work when it is its turn. The work must not ask for another.
pub fn in_turn<T>(when_busy: WhenBusy, work: impl FnOnce() -> T) -> T {
    if when_busy == WhenBusy::RunAlone {
        let _alone = RUNNING.write().unwrap_or_else(PoisonError::into_inner);
        work()
    } else {
        let _shared = RUNNING.read().unwrap_or_else(PoisonError::into_inner);
        work()
    }
}
