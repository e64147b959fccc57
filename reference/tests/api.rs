//! The public functions against `num-bigint`, on seeded random arguments and on bad ones.

use karatsuba_reference::tuning::with_threads;
use karatsuba_reference::{
    FACTORIAL_LIMIT, Invalid_Input, SHIFT_LIMIT, back_nat, base_10k, bits, digits, factorial,
    from_string, karatsuba, to_string,
};
use num_bigint::BigUint;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const BILLION: u32 = 1_000_000_000;

fn big(text: &str, radix: u32) -> BigUint {
    BigUint::parse_bytes(text.as_bytes(), radix).unwrap()
}

fn value<T: Copy + Into<u32>>(limbs: &[T], base: u32) -> BigUint {
    limbs.iter().fold(BigUint::ZERO, |n, &limb| n * base + limb.into())
}

fn limbs_of(n: &BigUint, base: u32) -> Vec<u32> {
    let limb = |digits: &[u8]| digits.iter().fold(0, |n, &digit| n * 10 + u32::from(digit));
    n.to_radix_be(10).rchunks(base.ilog10() as usize).rev().map(limb).collect()
}

fn back_nat_of(n: &BigUint) -> Vec<u8> {
    if *n == BigUint::ZERO { Vec::new() } else { n.to_radix_le(10) }
}

fn decimal() -> impl Strategy<Value = String> {
    prop_oneof!["0{0,20}[0-9]{1,40}", "[09]{1,60}", "0{1,30}", "[0-9]{1,3000}"]
}

fn digit_list() -> impl Strategy<Value = Vec<u8>> {
    prop_oneof![
        vec(0..10_u8, 0..4),
        vec(0..10_u8, 0..2000),
        vec(prop_oneof![Just(0), Just(9)], 0..60)
    ]
}

fn bit_string() -> impl Strategy<Value = String> {
    prop_oneof!["[01]{1,70}", "0{1,70}", "1{1,200}", "[01]{1,9000}"]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 128,
        rng_seed: RngSeed::Fixed(1962),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn text_and_products_in_both_bases(x in decimal(), y in decimal()) {
        let product = big(&x, 10) * big(&y, 10);

        let limbs = karatsuba(&from_string(&x)?, &from_string(&y)?);
        prop_assert_eq!(from_string(&x)?, limbs_of(&big(&x, 10), BILLION));
        prop_assert_eq!(&limbs, &limbs_of(&product, BILLION));
        prop_assert_eq!(to_string(&limbs), product.to_string());

        let limbs = base_10k::karatsuba(&base_10k::from_string(&x)?, &base_10k::from_string(&y)?);
        prop_assert_eq!(base_10k::from_string(&x)?, limbs_of(&big(&x, 10), 10_000));
        prop_assert_eq!(&limbs, &limbs_of(&product, 10_000));
        prop_assert_eq!(base_10k::to_string(&limbs), product.to_string());
    }

    #[test]
    fn limbs_out_of_range_count_at_their_value(
        x in vec(prop_oneof![any::<u32>(), Just(u32::MAX), Just(BILLION), Just(10_000), Just(0)], 0..9),
        y in vec(any::<u32>(), 0..200),
    ) {
        let product = |base| limbs_of(&(value(&x, base) * value(&y, base)), base);
        prop_assert_eq!(karatsuba(&x, &y), product(BILLION));
        prop_assert_eq!(base_10k::karatsuba(&x, &y), product(10_000));
        prop_assert_eq!(to_string(&x), value(&x, BILLION).to_string());
        prop_assert_eq!(base_10k::to_string(&x), value(&x, 10_000).to_string());
    }

    #[test]
    fn the_first_bad_character_is_named(
        before in "[0-9]{0,80}",
        bad in "[-+ _./:\n\0٣３]|[^0-9]",
        after in ".{0,9}",
    ) {
        let text = format!("{before}{bad}{after}");
        let character = bad.chars().next().unwrap();
        let error = Some(Invalid_Input::NotADigit { character, position: before.len() });
        prop_assert_eq!(from_string(&text).err(), error);
        prop_assert_eq!(base_10k::from_string(&text).err(), error);
        prop_assert_eq!(back_nat::from_decimal(&text).err(), error);
        prop_assert_eq!(factorial(&text).err(), error);
    }

    #[test]
    fn bit_strings(x in bit_string(), y in bit_string()) {
        prop_assert_eq!(bits::multiply(&x, &y)?, (big(&x, 2) * big(&y, 2)).to_str_radix(2));
        prop_assert_eq!(bits::value(&x)?, big(&x, 2).to_string());
    }

    #[test]
    fn digit_lists(x in digit_list(), y in digit_list(), digit in 0..10_u8, places in 0..30_u32) {
        let (a, b) = (value(&x, 10), value(&y, 10));
        let list = |n: BigUint| n.to_radix_be(10);
        let difference = (a >= b).then(|| list(&a - &b)).ok_or(Invalid_Input::NegativeDifference);
        let power = BigUint::from(10_u8).pow(places);
        prop_assert_eq!(digits::add(&x, &y)?, list(&a + &b));
        prop_assert_eq!(digits::subtract(&x, &y), difference);
        prop_assert_eq!(digits::subtract(&x, &x)?, [0]);
        prop_assert_eq!(digits::karatsuba(&x, &y)?, list(&a * &b));
        prop_assert_eq!(digits::mult_by_one_digit(&x, digit)?, list(&a * digit));
        prop_assert_eq!(digits::left_shift(&x, places as usize)?, list(&a * &power));
        let (head, tail) = digits::split_tail(&x, places as usize)?;
        prop_assert_eq!(value(&tail, 10), a % power);
        prop_assert_eq!(tail.len(), x.len().min(places as usize));
        prop_assert_eq!([head, tail].concat(), x);
    }

    #[test]
    fn back_nats(x in decimal(), y in decimal(), places in 0..30_u32) {
        let (a, b) = (big(&x, 10), big(&y, 10));
        let (x, y) = (back_nat::from_decimal(&x)?, back_nat::from_decimal(&y)?);
        let difference = (a >= b).then(|| back_nat_of(&(&a - &b)));
        let shifted = &a * BigUint::from(10_u8).pow(places);
        prop_assert_eq!(&x, &back_nat_of(&a));
        prop_assert_eq!(back_nat::to_decimal(&x)?, a.to_string());
        prop_assert_eq!(back_nat::add(&x, &y)?, back_nat_of(&(&a + &b)));
        prop_assert_eq!(back_nat::subtract(&x, &y).ok(), difference);
        prop_assert_eq!(back_nat::karatsuba(&x, &y)?, back_nat_of(&(&a * &b)));
        prop_assert_eq!(back_nat::shift(&x, places as usize)?, back_nat_of(&shifted));
    }
}

#[test]
fn every_small_factorial() {
    let mut expected = BigUint::from(1_u8);
    for n in 0..=1100_u32 {
        expected *= n.max(1);
        assert_eq!(factorial(&n.to_string()), Ok(expected.to_string()), "{n}!");
    }
}

#[test]
fn the_courses_large_factorials() {
    for n in [5_000_u32, 10_000] {
        let expected: BigUint = (1..=n).map(BigUint::from).product();
        assert_eq!(factorial(&n.to_string()), Ok(expected.to_string()), "{n}!");
    }
}

/// The oracle is too slow here, so the digits are checked modulo a prime above every factor.
#[test]
fn factorials_up_to_the_limit_on_any_number_of_threads() {
    const PRIME: u64 = (1 << 40) - 87;
    for (n, threads) in [(100_000, 1), (100_000, 2), (300_007, 7), (FACTORIAL_LIMIT, 2)] {
        let text = with_threads(threads, || factorial(&n.to_string())).unwrap();
        let residue = text.bytes().fold(0, |r, digit| (r * 10 + u64::from(digit - b'0')) % PRIME);
        assert_eq!(residue, (1..=u64::from(n)).fold(1, |r, k| r * k % PRIME), "{n}!");
        assert!(n != FACTORIAL_LIMIT || text.len() == 5_565_709);
    }
}

#[test]
fn a_factorial_is_refused_by_value_and_not_by_length() {
    for text in ["1000001", "4294967296", "18446744073709551621", &"9".repeat(1_000_000)] {
        assert_eq!(factorial(text), Err(Invalid_Input::TooLarge { limit: FACTORIAL_LIMIT }));
    }
    assert_eq!(factorial(&format!("{}5", "0".repeat(1_000_000))).unwrap(), "120");
}

#[test]
fn broken_preconditions_are_errors() {
    use Invalid_Input::{DigitOutOfRange, Empty, EndsInZero, NotABit, TooLarge};

    assert_eq!(from_string(""), Err(Empty));
    assert_eq!(factorial(""), Err(Empty));
    assert_eq!(bits::multiply("1", ""), Err(Empty));
    assert_eq!(bits::value("102"), Err(NotABit { character: '2', position: 2 }));

    let ten = |position| Some(DigitOutOfRange { digit: 10, position });
    assert_eq!(digits::add(&[1], &[1, 10]).err(), ten(1));
    assert_eq!(digits::mult_by_one_digit(&[1], 10).err(), ten(0));
    assert_eq!(digits::split_tail(&[10], 1).err(), ten(0));
    assert_eq!(back_nat::karatsuba(&[10, 1, 1], &[1]).err(), ten(0));

    assert_eq!(back_nat::to_decimal(&[0]), Err(EndsInZero));
    assert_eq!(digits::left_shift(&[1], usize::MAX), Err(TooLarge { limit: SHIFT_LIMIT }));
    assert_eq!(back_nat::shift(&[1], usize::MAX), Err(TooLarge { limit: SHIFT_LIMIT }));
}

#[test]
fn a_message_never_holds_a_raw_control_character() {
    let message = from_string("1\x1b[2J").unwrap_err().to_string();
    assert_eq!(message, r"'\u{1b}' at position 1 (counting from 0) is not a digit 0-9");
}
