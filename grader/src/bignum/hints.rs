//! Names the likely cause of a wrong number. Each test must reproduce the student's answer
//! exactly, because no hint is better than a wrong one.

use super::library::{difference, product, shift, sum};
use super::limbs::{Convention, chunks};
use crate::assignment::Builtin;
use crate::results::{Hint, HintCode};
use crate::value::{Form, Representation, Signature, Type, Value, canonical, is_numeral};

/// Longer operands are not searched for a misplaced partial product.
const MAX_LIMBS_TO_SEARCH: usize = 8;
/// A pattern needs this many cases on each side.
const MIN_CASES: usize = 3;

/// A call that returned a wrong value.
pub struct WrongAnswer<'a> {
    pub signature: &'a Signature,
    pub operation: Option<Builtin>,
    pub convention: Convention,
    pub args: &'a [Value],
    pub expected: &'a Value,
    /// As the student's code returned it.
    pub got: &'a Value,
}

pub fn diagnose(wrong: &WrongAnswer<'_>) -> Option<Hint> {
    let expected = wrong.expected.as_text()?;
    let Type::Number(form) = wrong.signature.returns else { return None };
    let layout = match form {
        Form::Limbs => list_fault(wrong.convention, expected, wrong.got),
        Form::Decimal => text_fault(wrong.convention, expected, wrong.got.as_text()?),
        Form::Bits | Form::Natural => None,
    };
    layout.or_else(|| {
        let read = wrong.convention.decode(&wrong.signature.returns, wrong.got);
        let got = read.as_ref().unwrap_or(wrong.got).as_text().filter(|_| form != Form::Bits)?;
        overflow(expected, got).or_else(|| arithmetic_fault(wrong, expected, got))
    })
}

fn list_fault(convention: Convention, expected: &str, got: &Value) -> Option<Hint> {
    let mut limbs = convention.limbs(got);
    if let Some(limb) = limbs.iter().find(|&&limb| !convention.holds(limb)) {
        let step = |value: i128, &limb: &i64| {
            value.checked_mul(convention.base().into())?.checked_add(limb.into())
        };
        let value = limbs.iter().try_fold(0, step);
        if let Some(wrapped) = value.and_then(|value| overflow(expected, &value.to_string())) {
            return Some(wrapped);
        }
        let largest = convention.base() - 1;
        let message = format!(
            "{limb} is out of range: every {} must lie from 0 to {largest}",
            convention.unit()
        );
        return Some(Hint::new(HintCode::LimbOutOfRange, message));
    }
    if convention.join(&limbs) == expected {
        return Some(Hint::new(
            HintCode::LeadingZero,
            "the value is right, but its top digit is a zero",
        ));
    }
    limbs.reverse();
    // With one non-zero limb, a reversal looks just like a wrong shift.
    let is_clear = limbs.iter().filter(|&&limb| limb != 0).count() > 1;
    (is_clear && convention.join(&limbs) == expected).then(|| reversed(convention))
}

fn text_fault(convention: Convention, expected: &str, got: &str) -> Option<Hint> {
    let limbs = chunks(expected, convention.digits);
    let digits = convention.digits;
    if expected == "0" && got.is_empty() {
        Some(Hint::new(HintCode::ZeroAsEmpty, "zero must print as \"0\", not as the empty string"))
    } else if is_numeral(got, 10) && canonical(got) == expected {
        let whole_limbs = got.len() == limbs.len() * digits;
        Some(match whole_limbs {
            true => Hint::new(
                HintCode::TopLimbPadded,
                "the most significant limb must not be padded with zeros",
            ),
            false => {
                Hint::new(HintCode::LeadingZero, "the value is right, but it starts with zeros")
            }
        })
    } else if got == limbs.iter().map(|limb| canonical(limb)).collect::<String>() {
        let message =
            format!("every limb but the most significant needs padding to {digits} digits");
        Some(Hint::new(HintCode::NotPadded, message))
    } else {
        let mut backwards = convention.split(expected);
        backwards.reverse();
        (!backwards.contains(&0) && got == convention.join(&backwards))
            .then(|| reversed(convention))
    }
}

fn reversed(convention: Convention) -> Hint {
    Hint::new(
        HintCode::ReversedOrder,
        format!("the {}s are right, but in reverse order", convention.unit()),
    )
}

/// The answer is the right one wrapped to a machine word, or rounded to a float.
fn overflow(expected: &str, got: &str) -> Option<Hint> {
    let got = got.parse().ok().filter(|got: &i128| got.to_string() != expected)?;
    let wraps = |bits: &u32| {
        let modulus = 1i128 << bits;
        let step = |rest: i128, digit: u8| (rest * 10 + i128::from(digit - b'0')) % modulus;
        got != 0
            && got.unsigned_abs() < modulus as u128
            && got.rem_euclid(modulus) == expected.bytes().fold(0, step)
    };
    if let Some(bits) = [64, 63, 32, 31].into_iter().find(wraps) {
        let message = format!("the value overflowed a {bits}-bit integer");
        return Some(Hint::new(HintCode::Overflow, message));
    }
    let rounded = expected.parse::<f64>().is_ok_and(|float| float as i128 == got);
    rounded.then(|| {
        Hint::new(
            HintCode::Overflow,
            "the value was rounded by floating point, which holds 53 bits",
        )
    })
}

fn arithmetic_fault(wrong: &WrongAnswer<'_>, expected: &str, got: &str) -> Option<Hint> {
    let [Value::Text(x), Value::Text(y)] = wrong.args else { return None };
    if wrong.signature.returns != Type::Number(Form::Limbs) {
        return None;
    }
    let convention = wrong.convention;
    let (x, y, unit) = (canonical(x), canonical(y), convention.unit());
    let carries = match wrong.operation? {
        Builtin::Product => carries_in_product(convention, x, y),
        Builtin::Sum => true,
        _ => return None,
    };
    if wrong.operation == Some(Builtin::Product) && misplaced(convention, x, y, got) {
        let message = format!(
            "the partial products are right, but one is shifted by the wrong number of {unit}s"
        );
        return Some(Hint::new(HintCode::WrongShift, message));
    }
    let short = convention.split(&difference(expected, got)?);
    let carry_sized = short.last() == Some(&0) && short.iter().all(|&limb| limb <= 1);
    (carries && carry_sized).then(|| {
        let position = short.iter().rev().take_while(|&&limb| limb == 0).count() + 1;
        let message = format!("a carry is lost: {unit} {position} from the low end is 1 too small");
        Hint::new(HintCode::LostCarry, message)
    })
}

/// Whether any column of the product, or of Karatsuba's sums on the way, can reach the base.
fn carries_in_product(convention: Convention, x: &str, y: &str) -> bool {
    let total = |numeral: &str| convention.split(numeral).iter().sum::<i64>();
    total(x).saturating_mul(total(y)) >= convention.base()
}

/// Whether `got` is z2·B^a + z1·B^b + z0 for some split and some wrong `a` and `b`.
fn misplaced(convention: Convention, x: &str, y: &str, got: &str) -> bool {
    let digits = convention.digits;
    let length = x.len().max(y.len()).div_ceil(digits);
    let halves = |numeral: &str, m: usize| {
        let (high, low) = numeral.split_at(numeral.len().saturating_sub(m * digits));
        (canonical(high).to_string(), canonical(low).to_string())
    };
    let explains = |m: usize| -> Option<bool> {
        let ((x1, x0), (y1, y0)) = (halves(x, m), halves(y, m));
        let (z2, z0) = (product(&x1, &y1)?, product(&x0, &y0)?);
        let z1 = sum(&product(&x1, &y0)?, &product(&x0, &y1)?)?;
        let combined = |a: usize, b: usize| {
            sum(&sum(&shift(&z2, a * digits)?, &shift(&z1, b * digits)?)?, &z0)
        };
        let mut shifts = (0..=2 * length).flat_map(|a| (0..=2 * length).map(move |b| (a, b)));
        Some(shifts.any(|(a, b)| combined(a, b).as_deref() == Some(got)))
    };
    (2..=MAX_LIMBS_TO_SEARCH).contains(&length)
        && [length / 2, length.div_ceil(2)].into_iter().any(|m| explains(m) == Some(true))
}

/// Looks across a function's cases, each with whether it passed, for a rule about lengths.
pub fn diagnose_lengths(
    signature: &Signature,
    convention: Convention,
    cases: &[(&[Value], bool)],
) -> Option<Hint> {
    let [Type::Number(form), Type::Number(_)] = signature.args[..] else { return None };
    let width = if form == Form::Bits { 1 } else { convention.digits };
    let length =
        |arg: &Value| arg.as_text().map_or(0, |text| canonical(text).len().div_ceil(width));
    // Failures, and passes beyond one limb, with the first operand shorter, as long and longer.
    let mut tally = [(0, 0); 3];
    for (args, passed) in cases {
        let (x, y) = (length(args.first()?), length(args.last()?));
        let (failures, passes) = &mut tally[(x.cmp(&y) as i8 + 1) as usize];
        *failures += usize::from(!passed);
        *passes += usize::from(*passed && x.max(y) > 1);
    }
    let fails = tally.map(|(failures, _)| failures >= MIN_CASES);
    let passes = tally.map(|(failures, passes)| failures == 0 && passes >= MIN_CASES);
    let one_order = |side: &str| {
        Hint::new(
            HintCode::OneOrder,
            format!("it fails only when the first operand is the {side} one"),
        )
    };
    match (fails, passes) {
        ([true, _, _], [_, true, true]) => Some(one_order("shorter")),
        ([_, _, true], [true, true, _]) => Some(one_order("longer")),
        ([true, _, true], [_, true, _]) => Some(Hint::new(
            HintCode::UnequalLengths,
            "it fails only when the operands differ in length",
        )),
        _ => None,
    }
}
