//! Seeded operands and an independent oracle, for the unit tests.

use num_bigint::BigUint;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

pub fn seeded() -> TestRng {
    TestRng::deterministic_rng(RngAlgorithm::ChaCha)
}

/// What the limbs of an operand look like.
#[derive(Clone, Copy, Debug)]
pub enum Shape {
    Random,
    /// Every limb is the largest: the greatest column sums, and equal halves.
    Nines,
    /// Limbs next to 0, half the base and the base: sums that meet the base exactly.
    Edges,
    /// Long runs of zeros and nines: carries and borrows that cross vectors.
    Runs,
}

pub const SHAPES: [Shape; 4] = [Shape::Random, Shape::Nines, Shape::Edges, Shape::Runs];

pub fn limbs<const BASE: u32>(rng: &mut TestRng, shape: Shape, length: usize) -> Vec<u32> {
    let edges = [0, 1, 2, BASE / 2 - 1, BASE / 2, BASE - 2, BASE - 1];
    let mut run = 0;
    let limb = |_| match (shape, rng.next_u32()) {
        (Shape::Random, random) => random % BASE,
        (Shape::Nines, _) => BASE - 1,
        (Shape::Edges, random) => edges[random as usize % edges.len()],
        (Shape::Runs, random) if random % 24 == 0 => {
            run = BASE - 1 - run;
            edges[random as usize % edges.len()]
        }
        (Shape::Runs, _) => run,
    };
    (0..length).map(limb).collect()
}

/// The value of limbs, least significant first, which must all be in range.
pub fn value<const BASE: u32>(limbs: &[u32]) -> BigUint {
    assert!(limbs.iter().all(|&limb| limb < BASE), "a limb is out of range");
    if limbs.len() <= 64 {
        return limbs.iter().rev().fold(BigUint::ZERO, |n, &limb| n * BASE + limb);
    }
    let (low, high) = limbs.split_at(limbs.len() / 2);
    value::<BASE>(high) * BigUint::from(BASE).pow(low.len() as u32) + value::<BASE>(low)
}
