//! The limits of `time: auto`.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::support::digest::digest;
use crate::support::error::Result;
use crate::value::Input;

/// Enough for a plain solution in a slow language, on the inputs that generators draw unasked.
const FLOOR: Duration = Duration::from_millis(250);
/// A student gets at least this many times what the reference takes.
const MARGIN: u32 = 50;
/// Past this limit, the margin is [`SLOW_MARGIN`].
const LONG: Duration = Duration::from_secs(16);
const SLOW_MARGIN: u32 = 5;

/// The limit of each case, by a digest of its call. Once set, a limit stays, so that everyone in a
/// class has the same.
#[derive(Default)]
pub struct TimeLimits(Mutex<BTreeMap<String, Duration>>);

impl TimeLimits {
    pub fn all(&self) -> MutexGuard<'_, BTreeMap<String, Duration>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// `measure` gives the reference's time, if there is a reference that can be timed.
    pub(super) fn of(
        &self,
        target: usize,
        input: &Input,
        measure: impl FnOnce() -> Result<Option<Duration>>,
    ) -> Result<Option<Duration>> {
        let key = digest([format!("{target} {input:?}").as_str()]);
        if let Some(&known) = self.all().get(&key) {
            return Ok(Some(known));
        }
        Ok(measure()?.map(|taken| *self.all().entry(key).or_insert(limit_for(taken))))
    }
}

/// The limits lie four times apart, so that a change in the reference's time seldom changes one.
fn limit_for(reference: Duration) -> Duration {
    let wanted = (reference * MARGIN).min(LONG).max(reference * SLOW_MARGIN);
    std::iter::successors(Some(FLOOR), |limit| limit.checked_mul(4))
        .find(|limit| *limit >= wanted)
        .unwrap_or(wanted)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_limit_has_a_floor_and_a_margin() {
        for (micros, due) in
            [(0, 250), (5_000, 250), (5_001, 1_000), (300_000, 16_000), (4_000_000, 64_000)]
        {
            assert_eq!(limit_for(Duration::from_micros(micros)), Duration::from_millis(due));
        }
    }
}
