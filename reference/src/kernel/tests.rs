//! Every kernel of this processor against `num-bigint`, one loop at a time.

use num_bigint::BigUint;

use super::{Kernel, SCHOOL_LIMIT};
use crate::natural::BILLION;
use crate::testing::{SHAPES, limbs, seeded, value};

/// What an output holds before a loop runs, so that a limb left unwritten shows.
const STALE: u32 = u32::MAX;

/// Runs `pass` on a copy of `start` with each kernel; all must leave the limbs of `expected`.
fn check<const BASE: u32>(start: &[u32], expected: &BigUint, pass: impl Fn(Kernel, &mut [u32])) {
    let mut first = None;
    for kernel in Kernel::available() {
        let mut fenced = [&[STALE], start, &[STALE]].concat();
        pass(kernel, &mut fenced[1..=start.len()]);
        let [STALE, result @ .., STALE] = &fenced[..] else { panic!("{kernel:?} wrote outside") };
        match &first {
            None => assert_eq!(&value::<BASE>(result), expected, "{kernel:?}"),
            Some(first) => assert_eq!(result, first, "{kernel:?}"),
        }
        first = Some(result.to_vec());
    }
}

fn school<const BASE: u32>() {
    let mut rng = seeded();
    let small = (0..=35).flat_map(|long| (0..=long).map(move |short| (long, short)));
    let tall = (36..=SCHOOL_LIMIT).map(|short| (short + short % 3 * 17, short));
    for (long, short) in small.chain(tall).chain([(1000, 1), (1000, SCHOOL_LIMIT)]) {
        for shape in SHAPES {
            let x = limbs::<BASE>(&mut rng, shape, long);
            let y = limbs::<BASE>(&mut rng, shape, short);
            let expected = value::<BASE>(&x) * value::<BASE>(&y);
            check::<BASE>(&vec![STALE; long + short], &expected, |kernel, product| {
                kernel.school::<BASE>(product, &x, &y);
            });
        }
    }
}

#[test]
fn school_products_are_exact_up_to_the_limit_in_every_base() {
    school::<BILLION>();
    school::<10_000>();
    school::<{ 1 << 29 }>();
}

#[test]
fn sums_and_differences_carry_across_vectors() {
    let mut rng = seeded();
    for (long, short) in (0..=50).flat_map(|long| (0..=long).map(move |short| (long, short))) {
        for shape in SHAPES {
            let mut x = limbs::<BILLION>(&mut rng, shape, long);
            let y = limbs::<BILLION>(&mut rng, shape, short);
            x.push(0);
            let (a, b) = (value::<BILLION>(&x), value::<BILLION>(&y));
            check::<BILLION>(&x, &(&a + &b), |kernel, sum| kernel.add::<BILLION>(sum, &y));

            let (gap, larger, smaller) = if a < b { (b - a, &y, &x) } else { (a - b, &x, &y) };
            check::<BILLION>(&vec![STALE; long], &gap, |kernel, difference| {
                kernel.subtract::<BILLION>(difference, larger, smaller);
            });
        }
    }
}

#[test]
fn the_portable_kernel_is_always_there_and_no_threshold_passes_the_limit() {
    let kernels = Kernel::available();
    assert_eq!(kernels.last().map(|kernel| kernel.name()), Some("portable"));
    assert!(kernels.iter().all(|kernel| kernel.threshold() <= SCHOOL_LIMIT));
}
