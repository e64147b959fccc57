//! Tells Karatsuba from quadratic work by counting multiplications, or recursive calls, at
//! doubling sizes. Unlike time or allocation, the count is the same on every run.

use std::sync::Arc;
use std::time::Duration;

use crate::assignment::{self, Case, Scheme, Task};
use crate::harness::{Outcome, Program, Request, Trial};
use crate::judge::oracle::Oracle;
use crate::judge::outcome::CaseOutcome;
use crate::judge::tester::Tester;
use crate::language::Language;
use crate::results::{Finding, FindingCode, Growth, Verdict, round};
use crate::source::{Counting, Operands};
use crate::support::error::Result;
use crate::support::random::Random;
use crate::value::{Form, Input, Representation, Value};

/// Below this exponent the products are being made somewhere that the count cannot see.
const MIN_EXPONENT: f64 = 1.25;
/// With a smaller count than this at the slope's start, a cut-off can make any exponent.
const MIN_COUNT: u64 = 16;
/// After a count this large, no further size is tried once there are enough for a slope.
const ENOUGH_COUNT: u64 = 2_000_000;
/// The first size, and two doublings after it.
const ENOUGH_SIZES: usize = 4;
/// Counting is no test of speed, so a call gets at least this long.
const LEAST_TIME: Duration = Duration::from_secs(5);
/// A call that may be slow only because of its size gets at least this long.
const LONG_TIME: Duration = Duration::from_secs(60);
/// Work that grows as n^4 takes this many times longer at the next size. More than that is a hang.
const STEEPEST: u32 = 16;
const MAX_DRAWS: usize = 8;
const MULTIPLICATIONS: &str = "multiplications";

/// What one way of counting showed.
struct Measurement {
    growth: Growth,
    /// Whether any value at these sizes was right.
    any_right: bool,
}

impl Measurement {
    /// Whether the work is done where this way of counting sees it.
    fn sees_work(&self) -> bool {
        self.growth.exponent.is_some_and(|exponent| exponent >= MIN_EXPONENT)
    }
}

pub fn check(
    tester: &mut Tester<'_>,
    oracle: &Oracle<'_>,
    case: &Case,
    check: &assignment::Growth,
    trials: &[&Trial],
    record: &mut Option<Growth>,
) -> Result<CaseOutcome> {
    let name = tester.name(case.target);
    let own: Vec<&&Trial> =
        trials.iter().filter(|trial| trial.request.target == case.target).collect();
    let passes = own.iter().filter(|trial| trial.passed()).count();
    let mostly_wrong = 2 * passes < own.len();
    let broken = || {
        let verdict = own
            .iter()
            .find(|trial| !trial.passed())
            .map_or(Verdict::WrongAnswer, |trial| trial.verdict);
        CaseOutcome::failed(
            verdict,
            format!("{name} must work on large numbers before its method can earn marks"),
        )
    };
    let broken_for_review = || {
        let message = format!(
            "{name} is wrong on most cases, so it earns nothing for a method that the counts do not show; a marker should read it"
        );
        CaseOutcome { finding: CaseOutcome::undecided(message).finding, ..broken() }
    };
    if passes == 0 && !own.is_empty() {
        return Ok(broken());
    }
    if ways(tester.language, check).next().is_none() {
        return Ok(match mostly_wrong {
            true => broken_for_review(),
            false => CaseOutcome::not_checked(name, &tester.language.profile.title),
        });
    }
    let Measurement { growth, any_right } = measure(tester, oracle, case, check)?;
    let counts: Vec<String> =
        growth.counts.iter().map(|(size, count)| format!("{count} at {size}")).collect();
    let counted = &growth.counted;
    let fitted = fitted(&growth.counts);
    // Runs of zero bits cut a recursion short by chance, which can bend a single doubling.
    let is_reliable = fitted.iter().all(|&(_, count)| count >= MIN_COUNT)
        && (fitted.len() > 2 || counted == MULTIPLICATIONS);
    let evidence = (!counts.is_empty())
        .then(|| format!("{counted} by {}: {}", growth.unit, counts.join(", ")));
    let mut checked = match growth.exponent {
        Some(exponent) if (MIN_EXPONENT..=check.pass).contains(&exponent) => CaseOutcome::PASSED,
        Some(exponent) if exponent >= check.fail && is_reliable => {
            let message = format!(
                "the {counted} in {name} grow as n^{exponent:.2}; three half-size products give n^1.58"
            );
            CaseOutcome::found(
                Verdict::WrongAnswer,
                Finding::new(FindingCode::NotKaratsuba, message),
            )
        }
        _ if !any_right && own.is_empty() => broken(),
        _ if !any_right && mostly_wrong && !counts.is_empty() => {
            let is_stub = growth.counts.iter().all(|&(_, count)| count == 0);
            if is_stub { broken() } else { broken_for_review() }
        }
        Some(exponent) => CaseOutcome::undecided(format!(
            "the {counted} in {name} grow as n^{exponent:.2}, which does not show its method; a marker should read it"
        )),
        None => CaseOutcome::undecided(format!(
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

/// The way of counting that the cases will ask for first, if any of them checks growth.
pub fn first_way_of_counting<'l>(scheme: &Scheme, language: &'l Language) -> Option<&'l Counting> {
    let check = scheme.entries().find_map(|case| match &case.task {
        Task::Growth(check) => Some(check),
        _ => None,
    });
    ways(language, check?).next()
}

/// The language's ways of counting that suit the function's operands.
fn ways<'l>(
    language: &'l Language,
    check: &assignment::Growth,
) -> impl Iterator<Item = &'l Counting> + use<'l> {
    let operands = if check.operands[0] == Form::Bits { Operands::Bits } else { Operands::Digits };
    let all = language.profile.counting.iter();
    all.filter(move |way| way.operands.is_none_or(|suited| suited == operands))
}

/// Counts in the first way that builds. If the function answers but its products escape that way,
/// the later ways are tried, and the first that sees the work stands instead.
fn measure(
    tester: &mut Tester<'_>,
    oracle: &Oracle<'_>,
    case: &Case,
    check: &assignment::Growth,
) -> Result<Measurement> {
    let numbers = tester.representations.of(case.target);
    let (mut first, mut counted) = (None, MULTIPLICATIONS);
    for way in ways(tester.language, check) {
        counted = way.counts.as_deref().unwrap_or(MULTIPLICATIONS);
        let Some(mut program) = tester.program.counting(way)? else { continue };
        let is_built = program.unavailable(case.target).is_none();
        let measured = is_built.then(|| count(&mut *program, &numbers, oracle, case, check));
        program.finish()?;
        let Some(mut measured) = measured.transpose()? else { continue };
        measured.growth.counted = counted.into();
        if measured.sees_work() {
            return Ok(measured);
        }
        // A recursion that stays below its cut-off must not be judged by its steps.
        let is_last = counted != MULTIPLICATIONS || measured.growth.counts.len() < 3;
        first.get_or_insert(measured);
        if is_last {
            break;
        }
    }
    let nothing = Growth { counted: counted.into(), ..Growth::default() };
    Ok(first.unwrap_or(Measurement { growth: nothing, any_right: false }))
}

/// The counts up to the first size that gives no value. Where they stop depends on the counts, and
/// on each call's time beside the last one's, so it is the same on a fast and a slow machine.
fn count(
    program: &mut dyn Program,
    numbers: &Arc<dyn Representation>,
    oracle: &Oracle<'_>,
    case: &Case,
    check: &assignment::Growth,
) -> Result<Measurement> {
    let (target, form) = (case.target, check.operands[0]);
    let mut growth = Growth { unit: numbers.size_unit(form).into(), ..Growth::default() };
    let (mut any_right, mut slowest) = (false, Duration::ZERO);
    let largest = check.sizes.last().copied().unwrap_or(1);
    'sizes: for &size in &check.sizes {
        let usual = case.time.max(LEAST_TIME);
        let time = if slowest * STEEPEST > usual { usual.max(LONG_TIME) } else { usual };
        // The seed is fixed, so that the exponent is the same in every course.
        let mut random = Random::new(0, &format!("growth/{size}"));
        // Runs of zero bits change a short operand's count, so it is the mean of several.
        let draws = if form == Form::Bits { (largest / size).min(MAX_DRAWS) } else { 1 };
        let mut total: u64 = 0;
        for _ in 0..draws {
            let operand = |&form| Value::Text(numbers.draw_of_size(form, size, &mut random));
            let input = Input::Arguments(check.operands.iter().map(operand).collect());
            let request = Request { target, input, representation: Arc::clone(numbers), time };
            let answer = program.ask(&request)?;
            let got = match &answer.outcome {
                Outcome::Returned(got) => program.decode(&request, got),
                // A result of the wrong type, such as an inexact number, still took its steps.
                Outcome::Stopped { verdict: Verdict::WrongAnswer, .. } => None,
                _ => break 'sizes,
            };
            let due = oracle.expected(target, &request.input)?;
            any_right |= due.is_some_and(|due| got.is_some() && due.value() == got.as_ref());
            total = total.saturating_add(answer.count);
            slowest = slowest.max(answer.cpu);
        }
        let mean = total / draws as u64;
        growth.counts.push((size as u64, mean));
        if mean >= ENOUGH_COUNT && growth.counts.len() >= ENOUGH_SIZES {
            break;
        }
    }
    growth.exponent = exponent(fitted(&growth.counts));
    Ok(Measurement { growth, any_right })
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
