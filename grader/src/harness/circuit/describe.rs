//! Writes a failed simulation as the one vector that went wrong.

use super::builder::CircuitBuilder;
use super::fault::Fault;
use crate::assignment::Bench;
use crate::harness::answer::{Outcome, Trial};
use crate::harness::executor::Executor;
use crate::language::DesignFiles;
use crate::results::{Failure, Hint, HintCode, Verdict};
use crate::support::error::Result;
use crate::support::text::abbreviate;

/// More vectors than this do not fit a command line that anyone would use.
const MAX_REPLAYED: usize = 8;

pub fn summary(bench: &Bench, trial: &Trial) -> String {
    let fault = Fault::find(bench, trial).filter(|_| trial.verdict != Verdict::Unavailable);
    let Some(fault) = fault else { return why_no_output(trial).into() };
    let got = match fault.got() {
        Some(got) => format!("got {got}"),
        None => format!("but it {}", why_no_output(trial)),
    };
    abbreviate(&format!("for {}: expected {}, {got}", fault.operands(), fault.expected()), 240)
}

/// `dialect` is the one in which the circuit builds with the fault's parameters.
pub fn failure(
    builder: &CircuitBuilder<'_>,
    trial: &Trial,
    fault: &Fault<'_>,
    dialect: &str,
) -> Result<Failure> {
    let CircuitBuilder { executor: Executor { language, toolchain, .. }, bench, design } = builder;
    let layout = DesignFiles {
        files: &design.roots,
        folders: design.folders.iter().copied().collect(),
        shims: design.shims.iter().map(|(path, file)| (*path, *file)).collect(),
    };
    let (spec, vectors) = (builder.spec(fault.stimulus.setup, dialect), fault.vectors_so_far());
    let replay = (vectors.len() <= MAX_REPLAYED)
        .then(|| language.replay_circuit(&toolchain.profile, &spec, &layout, &vectors));
    let got = fault.got().unwrap_or_else(|| why_no_output(trial).into());
    let endless_loop = (trial.verdict == Verdict::Timeout).then(|| {
        let cause = "look for a loop that never ends, or logic that feeds itself";
        Hint::new(HintCode::EndlessLoop, cause)
    });
    Ok(Failure {
        args: fault.args(),
        expected: fault.expected(),
        expected_literal: fault.expected(),
        got_literal: got.clone(),
        got,
        function: bench.module.clone(),
        verdict: trial.verdict,
        call: fault.call(),
        hint: fault.hint().or(endless_loop),
        replay: replay.transpose()?,
        printed: trial.answer.printed.clone(),
        ..Failure::default()
    })
}

fn why_no_output(trial: &Trial) -> &str {
    match &trial.answer.outcome {
        Outcome::Stopped { message, .. } | Outcome::Raised { message, .. } => message,
        Outcome::Returned(_) => "gave the wrong number of outputs",
    }
}
