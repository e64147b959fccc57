//! Tells Karatsuba from the school method by counting the products of one bit with another.

use super::growth;
use crate::assignment::{Case, Structure};
use crate::harness::{CrossProducts, Trial};
use crate::judge::outcome::CaseOutcome;
use crate::judge::tester::Tester;
use crate::results::{Finding, FindingCode, Growth, Verdict};
use crate::support::error::Result;

/// In Karatsuba's method a third or more of the products are of sums. With fewer than one in this
/// many, the method is another.
const FEW_SUMS: u64 = 10;
/// Below this share of width^log2(3), products are being made where the count cannot see them.
const MIN_SHARE: f64 = 0.75;

pub fn check(
    tester: &mut Tester<'_>,
    case: &Case,
    check: &Structure,
    trials: &[&Trial],
    record: &mut Option<Growth>,
) -> Result<CaseOutcome> {
    let name = tester.name(case.target);
    let mut counts: Vec<(u64, CrossProducts)> = Vec::new();
    let mut obstacle = None;
    let shows_karatsuba = |&(width, count): &(u64, CrossProducts)| {
        let least = MIN_SHARE * (width as f64).powf(3f64.log2());
        let most = check.pass * (width * width) as f64;
        !check.is_clocked
            && (least..=most).contains(&(count.all as f64))
            && count.of_sums * FEW_SUMS >= count.all
    };
    for &setup in &check.setups {
        match tester.program.cross_products(setup, case.time)? {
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
        CaseOutcome::failed(failed.map_or(Verdict::WrongAnswer, |trial| trial.verdict), message)
    };
    let mut checked = match counts.last() {
        Some(&(width, CrossProducts { all, of_sums }))
            if obstacle.is_none()
                && all as f64 >= check.fail * (width * width) as f64
                && of_sums * FEW_SUMS < all =>
        {
            let school = width * width;
            let message = format!(
                "{name} has {all} cross products at {width} bits, and the school method has {school}; three half-size products need about three quarters of that, or fewer"
            );
            CaseOutcome::found(
                Verdict::WrongAnswer,
                Finding::new(FindingCode::NotKaratsuba, message),
            )
        }
        _ if passes == 0 && failed.is_some() => broken(),
        Some(last) if shows_karatsuba(last) => CaseOutcome::PASSED,
        _ if 2 * passes < trials.len() => broken(),
        None => CaseOutcome::undecided(format!(
            "the cross products in {name} could not be counted; a marker should read it"
        )),
        Some(_) if check.is_clocked => CaseOutcome::undecided(format!(
            "{name} is clocked and may use a multiplier many times, so the count of cross products does not show its method; a marker should read it"
        )),
        Some(_) => CaseOutcome::undecided(format!(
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
