//! The calls that a process has been given. A program may keep state, so an answer is cached under
//! the calls before it too, and those are made again before the first call that the cache lacks.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::answer::Answer;
use super::cache::Cache;
use super::session::{Call, Earlier};
use crate::support::digest::digest;
use crate::support::error::Result;

/// The total size of the answers that are kept for calls which come again.
const MAX_REPEATS: usize = 2 << 20;
/// How many of each function's calls are made again to see whether the program keeps state.
const SAMPLED: usize = 8;

/// Makes a call in a real process. `B` is the harness's record of the build.
pub type Sender<'s, B> = dyn FnMut(&B, &Earlier<'_>, &Call<'_>) -> Result<Answer> + 's;

/// It depends only on the calls that are asked for, and never on what the cache holds.
#[derive(Default)]
pub struct History<'a> {
    now: State<'a>,
    checkpoint: Option<State<'a>>,
    /// How many calls the real process has had, and their digest.
    received: (usize, String),
    /// The number of the last call, counted from 1.
    count: usize,
    ignores_order: bool,
    /// Found when it is first needed.
    keeps_state: Option<bool>,
}

#[derive(Clone, Default)]
struct State<'a> {
    /// The calls since the process started.
    calls: Vec<Call<'a>>,
    /// For each call, a digest of it and of those before it.
    digests: Vec<String>,
    /// A call that comes again gets its first answer, so that a hang costs its time only once.
    repeats: BTreeMap<String, Arc<(Call<'a>, Answer)>>,
    repeats_size: usize,
}

impl<'a> History<'a> {
    /// The answer from the cache, or else from `send`.
    pub fn call<B: Serialize + DeserializeOwned>(
        &mut self,
        cache: &mut Cache<B>,
        call: &Call<'a>,
        send: &mut Sender<'_, B>,
    ) -> Result<Answer> {
        let key = digest([&call.line, call.time.as_micros().to_string().as_str()]);
        if let Some(repeat) = self.now.repeats.get(&key) {
            return Ok(repeat.1.clone());
        }
        if self.ignores_order {
            return self.call_in_any_order(cache, &key, call, send);
        }
        let answer = self.call_next(cache, call, send)?;
        if self.now.repeats_size + answer.size() <= MAX_REPEATS {
            self.now.repeats_size += answer.size();
            self.now.repeats.insert(key, Arc::new((call.clone(), answer.clone())));
        }
        Ok(answer)
    }

    pub fn checkpoint(&mut self) {
        self.checkpoint = Some(self.now.clone());
    }

    pub fn roll_back(&mut self) {
        if let Some(state) = self.checkpoint.take() {
            self.now = state;
        }
    }

    pub fn start_over(&mut self) {
        self.now = State::default();
    }

    /// Later calls go to a new process. Unlike [`start_over`](Self::start_over), this keeps the
    /// answers for calls that come again.
    pub fn restart(&mut self) {
        self.now.restart();
    }

    pub fn ignore_order(&mut self) {
        self.ignores_order = true;
    }

    /// Whether some of the calls so far get other answers from a new process, made backwards and
    /// then once more.
    pub fn keeps_state<B: Serialize + DeserializeOwned>(
        &mut self,
        cache: &mut Cache<B>,
        send: &mut Sender<'_, B>,
    ) -> Result<bool> {
        if let Some(known) = self.keeps_state {
            return Ok(known);
        }
        let state = std::mem::take(&mut self.now);
        let mut sample: Vec<&(Call<'a>, Answer)> =
            state.repeats.values().map(Arc::as_ref).collect();
        sample.sort_by_key(|(_, answer)| std::cmp::Reverse(answer.earlier.end));
        let mut taken: BTreeMap<Option<&str>, usize> = BTreeMap::new();
        sample.retain(|&(call, answer)| {
            let taken = taken.entry(call.line.split(' ').next()).or_default();
            *taken += usize::from(!answer.ends_process());
            !answer.ends_process() && *taken <= SAMPLED
        });
        let mut differs = false;
        for (call, answer) in sample.iter().chain(&sample) {
            differs = differs || self.call_next(cache, call, send)?.outcome != answer.outcome;
        }
        (self.now, self.keeps_state) = (state, Some(differs));
        Ok(differs)
    }

    /// A program that keeps state gets a new process for each such call.
    fn call_in_any_order<B: Serialize + DeserializeOwned>(
        &mut self,
        cache: &mut Cache<B>,
        key: &str,
        call: &Call<'a>,
        send: &mut Sender<'_, B>,
    ) -> Result<Answer> {
        if self.keeps_state(cache, send)? {
            self.now.restart();
            return self.call_next(cache, call, send);
        }
        cache.answer(&["in any order", key], |build| {
            // A sequence of steps may have left its state in the process.
            let is_clean =
                std::mem::replace(&mut self.received, (usize::MAX, String::new())).0 == usize::MAX;
            send(build, &Earlier { calls: &[], received: is_clean.then_some(0) }, call)
        })
    }

    /// The call is made after those since [`start_over`](Self::start_over), even if it is a repeat.
    pub fn call_next<B: Serialize + DeserializeOwned>(
        &mut self,
        cache: &mut Cache<B>,
        call: &Call<'a>,
        send: &mut Sender<'_, B>,
    ) -> Result<Answer> {
        let Self { now, received, .. } = self;
        let before = now.calls.len();
        let with_call = digest([now.digest(before).unwrap_or_default(), &call.line]);
        let answer = cache.answer(&[&with_call, &call.time.as_micros().to_string()], |build| {
            let is_on_the_way = now.digest(received.0) == Some(&received.1);
            let earlier =
                Earlier { calls: &now.calls, received: is_on_the_way.then_some(received.0) };
            let answer = send(build, &earlier, call)?;
            *received = match answer.ends_process() {
                true => Default::default(),
                false => (before + 1, with_call.clone()),
            };
            Ok(answer)
        })?;
        if answer.ends_process() {
            now.restart();
        } else {
            now.calls.push(call.clone());
            now.digests.push(with_call);
        }
        self.count += 1;
        Ok(Answer { earlier: self.count - before..self.count, ..answer })
    }
}

impl State<'_> {
    /// The digest of this many of the first calls, if there are so many.
    fn digest(&self, count: usize) -> Option<&str> {
        count.checked_sub(1).map_or(Some(""), |last| self.digests.get(last).map(String::as_str))
    }

    fn restart(&mut self) {
        self.calls.clear();
        self.digests.clear();
    }
}
