//! Tells Karatsuba from quadratic work by counting multiplications, or recursive calls, at
//! doubling sizes. Unlike time or allocation, the count is the same on every run.

use super::checked::Checked;
use super::oracle::Oracle;
use super::subject::{Subject, Trial};
use crate::assignment::{Case, Group, GrowthCheck, Task};
use crate::bignum::{self, Digits};
use crate::language::{Counting, Operands};
use crate::results::{Finding, Growth, Verdict, round};
use crate::run::{Outcome, Workshop};
use crate::support::error::Result;
use crate::support::random::Random;
use crate::value::{Form, Type, Value};

/// Below this exponent the products are being made somewhere that the count cannot see.
const IMPLAUSIBLE: f64 = 1.25;
/// With a smaller count than this at the slope's start, a cut-off can make any exponent.
const TOO_FEW: u64 = 16;
const MAX_DRAWS: usize = 8;
const MULTIPLICATIONS: &str = "multiplications";

pub fn check(
    subject: &mut Subject<'_>,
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
    if ways(&subject.runner.workshop, case).next().is_none() {
        return Ok(if mostly_right || own.is_empty() {
            Checked::not_checked(name, &profile.title)
        } else {
            broken()
        });
    }
    let (mut growth, any_right) = measure(subject, oracle, case, check)?;
    growth.exponent = exponent(fitted(&growth.counts));
    let counts: Vec<String> =
        growth.counts.iter().map(|(size, count)| format!("{count} at {size}")).collect();
    let counted = &growth.counted;
    let fitted = fitted(&growth.counts);
    // Runs of zero bits cut a recursion short by chance, which can bend a single doubling.
    let is_telling = fitted.iter().all(|&(_, count)| count >= TOO_FEW)
        && (fitted.len() > 2 || counted == MULTIPLICATIONS);
    let evidence = (!counts.is_empty())
        .then(|| format!("{counted} by {}: {}", growth.unit, counts.join(", ")));
    let mut checked = match growth.exponent {
        Some(exponent) if (IMPLAUSIBLE..=check.pass.0).contains(&exponent) => Checked::PASSED,
        Some(exponent) if exponent >= check.fail.0 && is_telling => {
            let message = format!(
                "the {counted} in {name} grow as n^{exponent:.2}; three half-size products give n^1.58"
            );
            Checked::found(Verdict::WrongAnswer, Finding::new("not_karatsuba", message))
        }
        _ if !any_right && !mostly_right => broken(),
        Some(exponent) => Checked::undecided(format!(
            "the {counted} in {name} grow as n^{exponent:.2}, which does not show its method; a marker should read it"
        )),
        None => Checked::undecided(format!(
            "no {counted} could be counted in {name}; a marker should read it"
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

/// The way of counting that the assignment will ask for first, if it checks growth at all.
pub fn first_way<'a>(workshop: &Workshop<'a>) -> Option<&'a Counting> {
    let mut cases = workshop.assignment.groups.iter().flat_map(Group::entries);
    ways(workshop, cases.find(|case| matches!(case.task, Task::Growth(_)))?).next()
}

/// The language's ways of counting that suit the function's operands.
fn ways<'a>(workshop: &Workshop<'a>, case: &Case) -> impl Iterator<Item = &'a Counting> + use<'a> {
    let operands = match workshop.assignment.functions[case.function].signature.args[0] {
        Type::Number(Form::Bits) => Operands::Bits,
        _ => Operands::Digits,
    };
    let all = workshop.language.profile.counting.iter();
    all.filter(move |way| way.operands.is_none_or(|suited| suited == operands))
}

/// The counts up to the first size that gives no value, and whether any value was right.
fn measure(
    subject: &mut Subject<'_>,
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
    let largest = check.sizes.last().copied().unwrap_or(1);
    for way in ways(&subject.runner.workshop, case) {
        growth.counted = way.counts.as_deref().unwrap_or(MULTIPLICATIONS).into();
        let Some(mut runner) = subject.runner.counting(way)? else { continue };
        let is_built = runner.unavailable(function).is_none();
        'sizes: for &size in check.sizes.iter().filter(|_| is_built) {
            // The seed is fixed, so that the exponent is the same in every course.
            let mut random = Random::new(0, &format!("growth/{size}"));
            // A short operand's runs of zero bits sway its count, so it is the mean of several.
            let draws = if radix == 2 { (largest / size).min(MAX_DRAWS) } else { 1 };
            let mut total: u64 = 0;
            for _ in 0..draws {
                let operand = |_| {
                    Value::Text(bignum::generate(Digits::Random, size, radix, width, &mut random))
                };
                let args: Vec<Value> = signature.args.iter().map(operand).collect();
                let answer = runner.call(
                    function,
                    &subject.carry(convention, function, &args),
                    case.time,
                )?;
                let got = match &answer.outcome {
                    Outcome::Returned(got) => convention.read(&signature.returns, got),
                    // A result of the wrong type, such as an inexact number, still took its steps.
                    Outcome::Stopped { verdict: Verdict::WrongAnswer, .. } => None,
                    _ => break 'sizes,
                };
                let due = oracle.expected(function, &args)?;
                any_right |= due.is_some_and(|due| got.is_some() && due.value() == got.as_ref());
                total = total.saturating_add(answer.multiplications);
            }
            growth.counts.push((size as u64, total / draws as u64));
        }
        runner.finish()?;
        if is_built {
            break;
        }
    }
    Ok((growth, any_right))
}

/// The last two doublings. The first size is never used: it may lie below a cut-off at which the
/// school method takes over.
fn fitted(counts: &[(u64, u64)]) -> &[(u64, u64)] {
    counts.get(counts.len().saturating_sub(3).max(1)..).unwrap_or_default()
}

/// The `e` of `size^e` that joins the first count to the last.
pub fn exponent(counts: &[(u64, u64)]) -> Option<f64> {
    let [(small, few @ 1..), .., (large, many @ 1..)] = *counts else { return None };
    Some(round((many as f64 / few as f64).log2() / (large as f64 / small as f64).log2()))
}
