//! What is judged differently for a circuit: how a failure is told, and how the method is checked.

use super::checked::Checked;
use super::growth;
use super::subject::{Subject, Trial};
use crate::assignment::Case;
use crate::hardware::{Bench, CrossProducts, Design, Fault, Stimulus, StructureCheck};
use crate::language::DesignFiles;
use crate::results::{Failure, Finding, Growth, Hint, Verdict};
use crate::run::Outcome;
use crate::support::error::Result;
use crate::support::text::abbreviate;
use crate::value::Value;

/// A longer run of vectors does not fit a command line that anyone would use.
const MAX_REPLAYED: usize = 8;
/// The calls that shrinking may make, times the width: a wide gate-level design is slow to start.
const SHRINK_EFFORT: usize = 1024;
/// In Karatsuba's method a third or more of the products are of sums; below one in this many, it is another.
const FEW_SUMS: u64 = 10;
/// Below this share of width^log2(3), products are being made where the count cannot see them.
const IMPLAUSIBLE: f64 = 0.75;

fn fault<'t>(bench: &'t Bench, trial: &'t Trial) -> Option<Fault<'t>> {
    let outputs = match &trial.answer.outcome {
        Outcome::Returned(outputs) => Some(outputs),
        _ => None,
    };
    Fault::find(bench, &trial.args, outputs, trial.answer.multiplications)
}

pub fn width(trial: &Trial) -> usize {
    Stimulus::of(&trial.args).map_or(1, |stimulus| stimulus.setup.width as usize)
}

pub fn shrinking_calls(trial: &Trial) -> usize {
    (SHRINK_EFFORT / width(trial)).clamp(16, 64)
}

/// Arguments that may fail as this trial does, boldest first.
pub fn smaller(bench: &Bench, trial: &Trial) -> Vec<Vec<Value>> {
    let smaller = fault(bench, trial).map(|fault| fault.stimulus.smaller(fault.at));
    smaller.iter().flatten().map(Stimulus::args).collect()
}

fn stopped(trial: &Trial) -> &str {
    match &trial.answer.outcome {
        Outcome::Stopped { message, .. } | Outcome::Raised { message, .. } => message,
        Outcome::Returned(_) => "gave the wrong number of outputs",
    }
}

/// A failed case in a line.
pub fn summary(bench: &Bench, trial: &Trial) -> String {
    let Some(fault) = fault(bench, trial).filter(|_| trial.verdict != Verdict::Unavailable) else {
        return stopped(trial).into();
    };
    let got = fault.got().map_or(format!("but it {}", stopped(trial)), |got| format!("got {got}"));
    abbreviate(&format!("for {}: expected {}, {got}", fault.operands(), fault.expected()), 240)
}

pub fn describe(subject: &Subject<'_>, bench: &Bench, trial: &Trial) -> Result<Option<Failure>> {
    let Some(fault) = fault(bench, trial) else { return Ok(None) };
    let (runner, setup) = (&subject.runner, fault.stimulus.setup);
    let language = runner.workshop.language;
    let design = Design::link(language, runner.files(), &bench.module);
    let layout = DesignFiles {
        files: &design.roots,
        folders: design.folders.iter().copied().collect(),
        shims: design.shims.iter().map(|(path, file)| (*path, *file)).collect(),
    };
    let dialect = runner.dialect(setup).or(language.dialects().next()).unwrap_or_default();
    let (rig, vectors) = (design.rig(bench, setup, dialect), fault.run_up());
    let replay = (vectors.len() <= MAX_REPLAYED).then(|| {
        language.replay_circuit(&runner.workshop.toolchain.profile, &rig, &layout, &vectors)
    });
    let got = fault.got().unwrap_or_else(|| stopped(trial).into());
    let never_settles = (trial.verdict == Verdict::Timeout).then(|| {
        Hint::new("endless_loop", "look for a loop that never ends, or logic that feeds itself")
    });
    Ok(Some(Failure {
        args: fault.args(),
        expected: fault.expected(),
        expected_literal: fault.expected(),
        got_literal: got.clone(),
        got,
        function: bench.module.clone(),
        verdict: trial.verdict,
        call: fault.call(),
        hint: fault.hint().or(never_settles),
        replay: replay.transpose()?,
        printed: trial.answer.printed.clone(),
    }))
}

/// Tells Karatsuba from the school method by the cross products in the netlist.
pub fn check_structure(
    subject: &mut Subject<'_>,
    case: &Case,
    check: &StructureCheck,
    trials: &[&Trial],
    record: &mut Option<Growth>,
) -> Result<Checked> {
    let Some(bench) = &subject.assignment.bench else { return Ok(Checked::PASSED) };
    let name = &bench.module;
    let setups = check.setups(bench, &case.place)?;
    let mut counts: Vec<(u64, CrossProducts)> = Vec::new();
    let mut obstacle = None;
    let shows_karatsuba = |&(width, count): &(u64, CrossProducts)| {
        let least = IMPLAUSIBLE * (width as f64).powf(3f64.log2());
        let most = check.pass.0 * (width * width) as f64;
        bench.clock.is_none()
            && (least..=most).contains(&(count.all as f64))
            && count.of_sums * FEW_SUMS >= count.all
    };
    for &setup in &setups {
        match subject.runner.cross_products(bench, setup, case.time)? {
            Ok(count) => counts.push((setup.width.into(), count)),
            Err(why) => obstacle = Some(format!("at {} bits: {why}", setup.width)),
        }
        // A wide gate-level design takes long to flatten, so counting stops once the method shows.
        if obstacle.is_some() || counts.len() > 1 && counts.last().is_some_and(shows_karatsuba) {
            break;
        }
    }
    let passes = trials.iter().filter(|trial| trial.passed()).count();
    let failed = trials.iter().find(|trial| !trial.passed());
    let broken = || {
        let message = format!("{name} must multiply correctly before its method can earn marks");
        Checked::lost(failed.map_or(Verdict::WrongAnswer, |trial| trial.verdict), message)
    };
    let mut checked = match counts.last() {
        Some(&(width, CrossProducts { all, of_sums }))
            if obstacle.is_none()
                && all as f64 >= check.fail.0 * (width * width) as f64
                && of_sums * FEW_SUMS < all =>
        {
            let school = width * width;
            let message = format!(
                "{name} has {all} cross products at {width} bits, and the school method has {school}; three half-size products need about three quarters of that, or fewer"
            );
            Checked::found(Verdict::WrongAnswer, Finding::new("not_karatsuba", message))
        }
        _ if passes == 0 && failed.is_some() => broken(),
        Some(last) if shows_karatsuba(last) => Checked::PASSED,
        _ if 2 * passes < trials.len() => broken(),
        None => Checked::undecided(format!(
            "the cross products in {name} could not be counted; a marker should read it"
        )),
        Some(_) if bench.clock.is_some() => Checked::undecided(format!(
            "{name} is clocked and may use a multiplier many times, so the count of cross products does not show its method; a marker should read it"
        )),
        Some(_) => Checked::undecided(format!(
            "the count of cross products in {name} does not show its method; a marker should read it"
        )),
    };
    let counts: Vec<(u64, u64)> = counts.iter().map(|(width, count)| (*width, count.all)).collect();
    if let Some(finding) = &mut checked.finding {
        let each: Vec<String> =
            counts.iter().map(|(size, all)| format!("{all} at {size}")).collect();
        let counted =
            (!each.is_empty()).then(|| format!("cross products by bits: {}", each.join(", ")));
        finding.evidence = Some(counted.into_iter().chain(obstacle).collect::<Vec<_>>().join("\n"));
    }
    if !counts.is_empty() {
        record.get_or_insert(Growth {
            unit: "bits".into(),
            counted: "cross products".into(),
            exponent: counts.last_chunk::<2>().and_then(|widest| growth::exponent(widest)),
            counts,
        });
    }
    Ok(checked)
}
