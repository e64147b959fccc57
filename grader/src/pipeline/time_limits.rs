//! Keeps the limits of `time: auto` with a run's cache, so that regrades and shards use the same.

use std::collections::BTreeMap;
use std::fs::{self, File};

use super::setting::Setting;
use crate::assignment::pack;
use crate::judge::Oracle;
use crate::support::error::Result;
use crate::support::files;

/// Gives the oracle the limits of earlier runs, and keeps those that `work` adds.
pub fn shared<T>(
    setting: &Setting,
    oracle: &Oracle<'_>,
    work: impl FnOnce() -> Result<T>,
) -> Result<T> {
    let Some(cache) = &setting.cache else { return work() };
    // Of shards that start together, one measures. Not every file system has locks.
    let _lock = File::open(cache).ok().filter(|folder| folder.lock().is_ok());
    let path = cache.join(format!("time-limits-1-{}.json", pack::digest(&setting.assignment)?));
    let kept = fs::read(&path).ok().and_then(|bytes| serde_json::from_slice(&bytes).ok());
    let kept: BTreeMap<_, _> = kept.unwrap_or_default();
    oracle.time_limits.all().clone_from(&kept);
    let done = work()?;
    let limits = oracle.time_limits.all();
    if *limits != kept {
        files::write_with(&path, |file| Ok(serde_json::to_writer(file, &*limits)?))?;
    }
    Ok(done)
}
