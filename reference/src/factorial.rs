//! Factorials, from product trees of primes.
//!
//! n! is the product of p^e over the primes p ≤ n, where e = ⌊n/p⌋ + ⌊n/p²⌋ + … (Legendre). If P_k
//! is the product of the primes whose exponent has bit k set, then
//!
//! ```text
//! n! = P_0 · (P_1 · (P_2 · …)²)²
//! ```
//!
//! which needs about half the work of one tree over 1, 2, …, n. Each 5 pairs off with a 2 first,
//! and they return as zeros at the end of the text.

use crate::natural::{BILLION, Decimal};
use crate::{text, tuning};

/// A leaf of a tree takes up to this many factors, one at a time.
const LEAF: usize = 8;

/// The halves of a tree get a thread each from this many factors. Each half is then about as
/// much work as the smallest product that gets a thread.
const THREAD_THRESHOLD: usize = 8_000;

/// n! as decimal text.
pub(crate) fn decimal(n: u32) -> String {
    let zeros = exponent(n, 5);
    let mut powers = vec![(2, exponent(n, 2) - zeros)];
    powers.extend(odd_primes(n).filter(|&p| p != 5).map(|p| (p, exponent(n, p))));

    let mut result = Decimal::new(vec![1]);
    let all_bits = powers.iter().fold(0, |bits, (_, exponent)| bits | exponent);
    for bit in (0..u32::BITS - all_bits.leading_zeros()).rev() {
        // The exponents of odd primes never rise, and that of 2 is no lower than that of 3.
        let candidates = powers.iter().take_while(|(_, exponent)| exponent >> bit > 0);
        let primes = candidates.filter(|(_, exponent)| exponent >> bit & 1 == 1).map(|&(p, _)| p);
        // The short factor meets the result before that has doubled in length.
        result = product_tree(&pack(primes)).times(&result).times(&result);
    }
    text::print_shifted(&result, zeros as usize)
}

/// How often `prime` divides n!.
fn exponent(mut n: u32, prime: u32) -> u32 {
    let mut exponent = 0;
    while n >= prime {
        n /= prime;
        exponent += n;
    }
    exponent
}

/// The odd primes up to `n`, by Eratosthenes' sieve. Index i stands for 2i + 1.
fn odd_primes(n: u32) -> impl Iterator<Item = u32> {
    let mut composite = vec![false; n.div_ceil(2) as usize];
    for p in (3..=n.isqrt() as usize).step_by(2) {
        if !composite[p / 2] {
            composite[p * p / 2..].iter_mut().step_by(p).for_each(|multiple| *multiple = true);
        }
    }
    (3..=n).step_by(2).filter(move |&odd| !composite[odd as usize / 2])
}

/// Multiplies neighbouring factors for as long as they fit in a limb.
fn pack(factors: impl Iterator<Item = u32>) -> Vec<u32> {
    let mut limbs = Vec::new();
    let mut limb = 1_u32;
    for factor in factors {
        limb = limb.checked_mul(factor).filter(|&both| both < BILLION).unwrap_or_else(|| {
            limbs.push(limb);
            factor
        });
    }
    limbs.push(limb);
    limbs
}

/// The product of `factors`, by halves, so that Karatsuba gets operands of like length.
fn product_tree(factors: &[u32]) -> Decimal {
    if factors.len() <= LEAF {
        let mut limbs = Vec::with_capacity(LEAF);
        limbs.push(1);
        let mut product = Decimal::new(limbs);
        factors.iter().for_each(|&factor| product.multiply_small(factor));
        return product;
    }
    let (left, right) = factors.split_at(factors.len() / 2);
    if factors.len() < THREAD_THRESHOLD {
        return product_tree(left).times(&product_tree(right));
    }
    let (mut low, mut high) = (Decimal::default(), Decimal::default());
    tuning::side_by_side(|| low = product_tree(left), || high = product_tree(right));
    low.times(&high)
}
