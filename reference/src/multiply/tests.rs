//! The recursion against `num-bigint`, at every length around each threshold.

use proptest::test_runner::TestRng;

use super::{THREAD_THRESHOLD, multiply, room};
use crate::kernel::Kernel;
use crate::natural::BILLION;
use crate::testing::{SHAPES, Shape, limbs, seeded, value};
use crate::tuning::with_threads;

/// Multiplies into dirty buffers, with no more scratch than `room` promises.
fn product<const BASE: u32>(kernel: Kernel, threads: usize, x: &[u32], y: &[u32]) -> Vec<u32> {
    let mut product = vec![u32::MAX; x.len() + y.len()];
    let mut scratch = vec![u32::MAX; room(kernel, x.len().max(y.len()))];
    with_threads(threads, || multiply::<BASE>(kernel, &mut product, x, y, &mut scratch));
    product
}

fn check<const BASE: u32>(rng: &mut TestRng, kernel: Kernel, shape: Shape, a: usize, b: usize) {
    let (x, y) = (limbs::<BASE>(rng, shape, a), limbs::<BASE>(rng, shape, b));
    let got = value::<BASE>(&product::<BASE>(kernel, 1, &x, &y));
    let expected = value::<BASE>(&x) * value::<BASE>(&y);
    assert!(got == expected, "{a} by {b} limbs, {shape:?}, base {BASE}, {kernel:?}");
}

fn around(length: usize) -> impl Iterator<Item = usize> + Clone {
    length - 2..=length + 3
}

#[test]
fn every_pair_of_lengths_around_the_first_splits() {
    let mut rng = seeded();
    for kernel in Kernel::available() {
        // These pairs also straddle the border between lopsided and balanced operands.
        let lengths = [1, 2, 4].into_iter().flat_map(|times| around(times * kernel.threshold()));
        for (a, b) in lengths.clone().flat_map(|a| lengths.clone().map(move |b| (a, b))) {
            for shape in SHAPES {
                check::<BILLION>(&mut rng, kernel, shape, a, b);
            }
        }
    }
}

#[test]
fn every_shorter_length_against_one_that_splits_twice_in_every_base() {
    let mut rng = seeded();
    for kernel in Kernel::available() {
        let long = 2 * kernel.threshold() + 37;
        for (short, shape) in (0..=long).zip(SHAPES.into_iter().cycle()) {
            check::<BILLION>(&mut rng, kernel, shape, long, short);
            check::<10_000>(&mut rng, kernel, shape, short, long);
            check::<{ 1 << 29 }>(&mut rng, kernel, shape, long, short);
        }
    }
}

#[test]
fn all_kernels_and_thread_counts_agree_around_the_thread_threshold() {
    let mut rng = seeded();
    let t = THREAD_THRESHOLD;
    let balanced = around(2 * t).chain(around(4 * t)).map(|length| (length, length));
    let lopsided = around(t).map(|short| (2 * t, short)).chain([(40 * t, 300), (5 * t, 3 * t)]);
    for ((a, b), shape) in balanced.chain(lopsided).zip(SHAPES.into_iter().cycle()) {
        let (x, y) = (limbs::<BILLION>(&mut rng, shape, a), limbs::<BILLION>(&mut rng, shape, b));
        let alone = product::<BILLION>(Kernel::fastest(), 1, &x, &y);
        let expected = value::<BILLION>(&x) * value::<BILLION>(&y);
        assert!(value::<BILLION>(&alone) == expected, "{a} by {b} limbs, {shape:?}");
        for kernel in Kernel::available() {
            for threads in [2, 3, usize::MAX] {
                let shared = product::<BILLION>(kernel, threads, &x, &y);
                assert!(shared == alone, "{a} by {b} limbs, {threads} threads, {kernel:?}");
            }
        }
    }
}

#[test]
fn scratch_grows_linearly() {
    for length in [1_000, 100_000, 10_000_000] {
        assert!(room(Kernel::fastest(), length) <= 2 * length);
    }
}
