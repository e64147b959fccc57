//! Tells Karatsuba from quadratic work by counting multiplications at doubling sizes. Unlike
//! time or allocation, the count is the same on every run.

use super::marking::Checked;
use super::oracle::Oracle;
use super::subject::{Subject, Trial};
use crate::assignment::{Case, GrowthCheck};
use crate::error::Result;
use crate::numbers::{self, Digits};
use crate::random::Random;
use crate::results::{Finding, Growth, Verdict, round};
use crate::run::Outcome;
use crate::value::{Form, Type, Value};

/// Below this exponent the products are being made somewhere that the count cannot see.
const IMPLAUSIBLE: f64 = 1.25;

pub fn check(
    subject: &Subject<'_>,
    oracle: &Oracle<'_>,
    case: &Case,
    check: &GrowthCheck,
    trials: &[&Trial],
    record: &mut Option<Growth>,
) -> Result<Checked> {
    let name = &subject.signature(case.function).name;
    let own: Vec<&&Trial> = trials.iter().filter(|trial| trial.function == case.function).collect();
    let passes = own.iter().filter(|trial| trial.passed()).count();
    let mostly_right = !own.is_empty() && 2 * passes >= own.len();
    let broken = || {
        let verdict = own
            .iter()
            .find(|trial| !trial.passed())
            .map_or(Verdict::WrongAnswer, |trial| trial.verdict);
        Checked::lost(
            verdict,
            format!("{name} must work on large numbers before its method can earn marks"),
        )
    };
    let profile = &subject.runner.workshop.language.profile;
    if passes == 0 && !own.is_empty() {
        return Ok(broken());
    }
    if profile.counting.is_empty() {
        return Ok(if mostly_right || own.is_empty() {
            Checked::not_checked(name, &profile.title)
        } else {
            broken()
        });
    }
    let (mut growth, any_right) = measure(subject, oracle, case, check)?;
    growth.exponent = exponent(&growth.counts);
    let counts: Vec<String> =
        growth.counts.iter().map(|(size, count)| format!("{count} at {size}")).collect();
    let evidence = (!counts.is_empty())
        .then(|| format!("multiplications by {}: {}", growth.unit, counts.join(", ")));
    let mut checked = match growth.exponent {
        Some(exponent) if (IMPLAUSIBLE..=check.pass.0).contains(&exponent) => Checked::PASSED,
        Some(exponent) if exponent >= check.fail.0 => {
            let message = format!(
                "the multiplications in {name} grow as n^{exponent:.2}; three half-size products give n^1.58"
            );
            Checked::found(Verdict::WrongAnswer, Finding::new("not_karatsuba", message))
        }
        _ if !any_right && !mostly_right => broken(),
        Some(exponent) => Checked::undecided(format!(
            "the multiplications in {name} grow as n^{exponent:.2}, which does not show its method; a marker should read it"
        )),
        None => Checked::undecided(format!(
            "the multiplications in {name} could not be counted; a marker should read it"
        )),
    };
    if let Some(finding) = &mut checked.finding {
        finding.evidence = evidence;
    }
    if !growth.counts.is_empty() {
        record.get_or_insert(growth);
    }
    Ok(checked)
}

/// The counts up to the first size that gives no value, and whether any value was right.
fn measure(
    subject: &Subject<'_>,
    oracle: &Oracle<'_>,
    case: &Case,
    check: &GrowthCheck,
) -> Result<(Growth, bool)> {
    let function = case.function;
    let signature = subject.signature(function);
    let convention = subject.conventions[function];
    let (radix, width, unit) = match signature.args[0] {
        Type::Number(Form::Bits) => (2, 1, "bits"),
        _ if convention.digits == 1 => (10, 1, "digits"),
        _ => (10, convention.digits, "limbs"),
    };
    let (mut growth, mut any_right) = (Growth { unit: unit.into(), ..Growth::default() }, false);
    for way in &subject.runner.workshop.language.profile.counting {
        let mut runner = subject.runner.counting(way)?;
        let is_built = runner.unavailable(function).is_none();
        for &size in check.sizes.iter().filter(|_| is_built) {
            // The seed is fixed, so that the exponent is the same in every course.
            let mut random = Random::new(0, &format!("growth/{size}"));
            let operand =
                |_| Value::Text(numbers::generate(Digits::Random, size, radix, width, &mut random));
            let args: Vec<Value> = signature.args.iter().map(operand).collect();
            let answer =
                runner.call(function, &subject.carry(convention, function, &args), case.time)?;
            let Outcome::Returned(got) = &answer.outcome else { break };
            let due = oracle.expected(function, &args)?;
            any_right |= due.is_some_and(|due| {
                due.value() == convention.read(&signature.returns, got).as_ref()
            });
            growth.counts.push((size as u64, answer.multiplications));
        }
        runner.finish()?;
        if is_built {
            break;
        }
    }
    Ok((growth, any_right))
}

/// The slope over the last two doublings. The first size is never used: it may lie below a
/// cut-off at which the school method takes over.
fn exponent(counts: &[(u64, u64)]) -> Option<f64> {
    let [(small, few), .., (large, many)] = *counts.get(counts.len().saturating_sub(3).max(1)..)?
    else {
        return None;
    };
    (few > 0 && many > 0)
        .then(|| round((many as f64 / few as f64).log2() / (large as f64 / small as f64).log2()))
}
