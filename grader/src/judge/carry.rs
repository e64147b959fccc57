//! Carries errors forward, as an examiner does. A function that fails only through another graded
//! one is run again with a right one in that place.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::calls::GroupRun;
use super::oracle::Oracle;
use super::tester::{Tester, try_request};
use crate::harness::{Request, StandIn, Trial};
use crate::results::Verdict;
use crate::source::Outline;
use crate::support::error::Result;
use crate::value::{Expected, Input, Representation, Value};

/// A function with fewer tokens than this is a stub, unless it passes half its cases.
const MIN_TOKENS: usize = 16;
/// After this many hangs, a target's other cases are not run again.
const MAX_HANGS: usize = 2;

/// The cases that pass with right functions in place of others.
#[derive(Default)]
pub struct Carried {
    /// Each as its group and its place there.
    pub cases: BTreeSet<(usize, usize)>,
    /// The functions through which each target failed.
    pub through: BTreeMap<usize, Vec<usize>>,
}

/// Right answers, in the shape that the student's code holds them.
struct Right<'a> {
    oracle: &'a Oracle<'a>,
    targets: Vec<usize>,
    representations: Vec<Arc<dyn Representation>>,
    key: String,
}

impl StandIn for Right<'_> {
    fn targets(&self) -> &[usize] {
        &self.targets
    }

    fn key(&self) -> &str {
        &self.key
    }

    fn answer(&self, target: usize, args: &[Value]) -> Result<Option<Expected>> {
        let (signature, representation) =
            (&self.oracle.interface().functions()[target].signature, &self.representations[target]);
        let args = signature.args.iter().zip(args).map(|(of, arg)| representation.decode(of, arg));
        let Some(args) = args.collect() else { return Ok(None) };
        Ok(self.oracle.expected_quickly(target, &Input::Arguments(args))?.map(|due| match due {
            Expected::Returns(value) => {
                Expected::Returns(representation.encode(&signature.returns, &value))
            }
            raises => raises,
        }))
    }
}

/// The `withheld` targets earn nothing. No answer of these runs is shown, so none can leak.
pub fn carry(
    tester: &Tester<'_>,
    oracle: &Oracle<'_>,
    outline: &Outline<'_>,
    runs: &[GroupRun],
    withheld: &BTreeMap<usize, String>,
) -> Result<Carried> {
    let (functions, mut carried) = (tester.assignment.interface.functions(), Carried::default());
    let trials = |target: usize| {
        runs.iter()
            .flat_map(|run| run.trials.iter().flatten())
            .filter(move |trial| trial.request.target == target)
    };
    let is_faulty = |target: usize| {
        !trials(target).all(Trial::passed) || tester.representations.of_the_others(target).is_some()
    };
    let failing = Vec::from_iter(
        (0..functions.len()).filter(|&target| !withheld.contains_key(&target) && is_faulty(target)),
    );
    if tester.assignment.scheme.carry_forward == 0.0 || failing.len() < 2 {
        return Ok(carried);
    }
    let uses = tester.language.uses(outline);
    let reach = Vec::from_iter(
        (0..functions.len()).map(|target| uses.of_function(tester.own_name(target))),
    );
    let calls = |user: usize, used: usize| {
        user != used && reach[user].as_ref().is_some_and(|reach| reach.calls(tester.own_name(used)))
    };
    let is_attempted = |target: usize| {
        let own =
            Vec::from_iter(trials(target).filter(|trial| trial.verdict != Verdict::Unavailable));
        let is_constant = own.len() > 1
            && own.windows(2).all(|two| two[0].answer.outcome == two[1].answer.outcome)
            && own[0].answer.returned().is_some();
        let passes_half =
            !own.is_empty() && 2 * own.iter().filter(|trial| trial.passed()).count() >= own.len();
        let gives_an_argument = |trial: &&Trial| {
            let answer = trial
                .answer
                .returned()
                .and_then(|value| tester.program.decode(&trial.request, value));
            answer.is_some_and(|answer| trial.request.input.arguments().contains(&answer))
        };
        let is_stub =
            is_constant || !passes_half && own.len() > 1 && own.iter().all(gives_an_argument);
        !is_stub
            && reach[target].as_ref().is_some_and(|reach| passes_half || reach.size() >= MIN_TOKENS)
    };
    for &target in failing.iter().filter(|&&target| !trials(target).all(Trial::passed)) {
        let links = functions[target].steps(target);
        // Two functions that only call each other would otherwise both pass.
        let is_cause = |&used: &usize| {
            let is_used =
                links.iter().any(|&link| calls(link, used) || link == used && link != target);
            // A student's helper may have the name of a chain, which is no function of theirs.
            let is_theirs = functions[used].is_defined_by_students();
            is_used && is_theirs && !calls(used, target) && is_attempted(used)
        };
        let through = Vec::from_iter(failing.iter().copied().filter(is_cause));
        // A chain has no code of its own, so it earns nothing if none of its links ever works.
        let has_own_work = functions[target].chain.is_none()
            || links.iter().any(|&link| trials(link).any(Trial::passed));
        if has_own_work && !through.is_empty() {
            carried.through.insert(target, through);
        }
    }
    for through in BTreeSet::from_iter(carried.through.values()) {
        let agreed = |target| {
            let all = tester.representations;
            all.of_the_others(target).unwrap_or_else(|| all.of(target))
        };
        let representations = Vec::from_iter((0..functions.len()).map(agreed));
        let key = format!("{} {through:?} {representations:?}", oracle.key()?);
        let right = Right { oracle, targets: through.clone(), representations, key };
        let Some(mut program) = tester.program.with_stand_in(&right)? else { break };
        let mut hangs: BTreeMap<usize, usize> = BTreeMap::new();
        for (group, run) in runs.iter().enumerate() {
            for (at, (case, trial)) in run.cases.iter().zip(&run.trials).enumerate() {
                let Some(trial) = trial.as_ref().filter(|trial| {
                    !trial.passed() && carried.through.get(&case.target) == Some(through)
                }) else {
                    continue;
                };
                let hangs = hangs.entry(case.target).or_default();
                if *hangs < MAX_HANGS {
                    let request = Request { time: case.time, ..trial.request.clone() };
                    let again = try_request(
                        &*tester.checkers[case.target],
                        &mut *program,
                        request,
                        &trial.expected,
                    )?;
                    *hangs += usize::from(again.hung());
                    carried.cases.extend(again.passed().then_some((group, at)));
                }
            }
        }
        program.finish()?;
    }
    Ok(carried)
}
