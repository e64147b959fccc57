//! Smaller numbers to try in place of one that fails, smallest first.

use super::limbs::chunks;
use crate::value::{Form, Type, Value, canonical, is_numeral, magnitude};

/// Longer numbers are first cut down by whole limbs.
const MAX_LIMBS_TO_SIMPLIFY: usize = 8;

/// The digits in one limb of a number of this form.
pub fn width(form: Form, limb_digits: usize) -> usize {
    if form == Form::Bits { 1 } else { limb_digits }
}

pub fn smaller(form: Form, numeral: &str, limb_digits: usize) -> Vec<String> {
    if !is_numeral(numeral, 10) {
        return shorter_malformed(numeral);
    }
    let limbs = chunks(canonical(numeral), width(form, limb_digits));
    let mut candidates = vec!["0".to_string(), "1".to_string()];
    let mut run = limbs.len() / 2;
    while run > 0 {
        for start in (0..=limbs.len() - run).step_by(run).take(MAX_LIMBS_TO_SIMPLIFY) {
            candidates.push([&limbs[..start], &limbs[start + run..]].concat().concat());
        }
        run /= 2;
    }
    if limbs.len() <= MAX_LIMBS_TO_SIMPLIFY {
        for (index, limb) in limbs.iter().enumerate() {
            let (high, low) = (limbs[..index].concat(), limbs[index + 1..].concat());
            let rebuilt = |simple: u32| format!("{high}{simple:00$}{low}", limb.len());
            candidates.extend(simpler(limb.parse().unwrap_or_default()).into_iter().map(rebuilt));
        }
    }
    let mut candidates: Vec<String> =
        candidates.iter().map(|text| canonical(text).into()).collect();
    candidates.retain(|candidate| magnitude(candidate) < magnitude(numeral));
    if canonical(numeral) != numeral {
        // The leading zeros may be the cause, so try each smaller number with them too.
        let zeros = &numeral[..numeral.len() - canonical(numeral).len()];
        let padded: Vec<String> = candidates.iter().map(|text| format!("{zeros}{text}")).collect();
        candidates.extend([canonical(numeral).into(), numeral[1..].into()]);
        candidates.extend(padded);
    }
    candidates
}

/// Rounder limbs. Small ones also count down, for arguments such as a factorial's.
fn simpler(limb: u32) -> Vec<u32> {
    let scale = 10u32.pow(limb.max(1).ilog10());
    let mut simple = vec![0, 1, 2, limb / 10, scale, limb / scale * scale];
    if limb < 1000 {
        simple.extend((1..8).map(|step| limb - limb.div_ceil(1 << step)));
    }
    simple
}

/// Only a digit beside another is dropped, so the text stays malformed in the same way.
fn shorter_malformed(text: &str) -> Vec<String> {
    let pairs = text.as_bytes().windows(2).enumerate();
    let doubled = pairs.filter(|(_, pair)| pair.iter().all(u8::is_ascii_digit)).map(|(at, _)| at);
    doubled
        .take(MAX_LIMBS_TO_SIMPLIFY)
        .map(|at| format!("{}{}", &text[..=at], &text[at + 2..]))
        .collect()
}

/// Every number cut alike, for faults that need the operands' lengths to match.
pub fn smaller_together(types: &[Type], args: &[Value], limb_digits: usize) -> Vec<Vec<Value>> {
    let cut = |keep: fn(usize) -> std::ops::Range<usize>| -> Vec<Value> {
        let each = |(of, arg): (&Type, &Value)| match (of, arg) {
            (Type::Number(form), Value::Text(numeral)) if is_numeral(numeral, 10) => {
                let limbs = chunks(numeral, width(*form, limb_digits));
                Value::Text(canonical(&limbs[keep(limbs.len())].concat()).into())
            }
            _ => arg.clone(),
        };
        types.iter().zip(args).map(each).collect()
    };
    vec![
        cut(|length| 0..length.div_ceil(2)),
        cut(|length| length / 2..length),
        cut(|length| 0..(length - 1).max(1)),
        cut(|length| usize::from(length > 1)..length),
    ]
}
