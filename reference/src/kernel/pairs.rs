//! Short products without vector instructions.
//!
//! Two limbs make a *pair*, so one 64-bit multiplication does the work of four. A column of the
//! product fits 128 bits (128·10^36 < 2^127), so carries wait until every column is summed. That
//! also makes a step of Karatsuba's cheap, here in its form with sums:
//!
//! ```text
//! x·y = z2·B^2m + (z1 − z0 − z2)·B^m + z0        z1 = (x0 + x1)(y0 + y1)
//! ```
//!
//! Three steps add at most 8 pairs, which fit 64 bits. A column of z1 may wrap, which does no harm
//! because the final column fits.

use std::ops::Range;

use super::SCHOOL_LIMIT;

/// The most pairs in an operand.
const PAIRS: usize = SCHOOL_LIMIT / 2;
/// The most pairs that are multiplied with no further step.
const LEAF: usize = 16;

/// `product = x·y`, where neither operand has more than [`SCHOOL_LIMIT`] limbs.
pub(super) fn multiply<const BASE: u32>(product: &mut [u32], x: &[u32], y: &[u32]) {
    let base = u64::from(BASE);
    let pairs = |limbs: &[u32]| {
        let mut pairs = [0; PAIRS];
        for (pair, two) in pairs.iter_mut().zip(limbs.chunks(2)) {
            *pair = two.iter().rev().fold(0, |high, &low| high * base + u64::from(low));
        }
        pairs
    };
    let (xs, ys, mut sums) = (pairs(x), pairs(y), [0; 2 * PAIRS]);
    let (x_pairs, y_pairs) = (x.len().div_ceil(2), y.len().div_ceil(2));
    let longer = x_pairs.max(y_pairs);
    if longer <= LEAF || 2 * x_pairs.min(y_pairs) < longer {
        sum_rows(&mut sums, &xs[..x_pairs], &ys[..y_pairs]);
    } else {
        // Zeros fill both up to a length that halves down to 10, 12, 14 or 16.
        let length = longer.next_multiple_of(2 * longer.div_ceil(LEAF).next_power_of_two());
        let (x, y) = (&xs[..length], &ys[..length]);
        split(&mut sums[..2 * length], x, y, &mut [0; 2 * PAIRS], &mut [0; 2 * PAIRS]);
    }
    let mut carry = 0;
    for (sum, limbs) in sums.into_iter().zip(product.chunks_mut(2)) {
        let sum = sum + carry;
        carry = sum / u128::from(base * base);
        let rest = (sum - carry * u128::from(base * base)) as u64;
        limbs.iter_mut().zip([rest % base, rest / base]).for_each(|(limb, n)| *limb = n as u32);
    }
}

/// Adds the columns of `x·y` to `sums`, for operands of any lengths.
fn sum_rows(sums: &mut [u128], x: &[u64], y: &[u64]) {
    for (at, &factor) in y.iter().enumerate() {
        for (sum, &pair) in sums[at..].iter_mut().zip(x) {
            *sum += u128::from(factor) * u128::from(pair);
        }
    }
}

/// Sets `sums` to the columns of `x·y`, for operands of one length. The last two are scratch.
fn split(sums: &mut [u128], x: &[u64], y: &[u64], narrow: &mut [u64], wide: &mut [u128]) {
    let m = match x.len() {
        10 => return sum_columns::<10>(sums, x, y),
        12 => return sum_columns::<12>(sums, x, y),
        14 => return sum_columns::<14>(sums, x, y),
        LEAF => return sum_columns::<LEAF>(sums, x, y),
        length => length / 2,
    };
    let ((x0, x1), (y0, y1)) = (x.split_at(m), y.split_at(m));
    let ((halves, narrow), (z1, wide)) = (narrow.split_at_mut(2 * m), wide.split_at_mut(2 * m));
    let (x_halves, y_halves) = halves.split_at_mut(m);
    for i in 0..m {
        (x_halves[i], y_halves[i]) = (x0[i] + x1[i], y0[i] + y1[i]);
    }
    let (z0, z2) = sums.split_at_mut(2 * m);
    split(z0, x0, y0, narrow, wide);
    split(z2, x1, y1, narrow, wide);
    split(z1, x_halves, y_halves, narrow, wide);
    // z1 − z0 − z2 lies over the upper half of z0 and the lower half of z2.
    for i in 0..m {
        let shared = z0[m + i].wrapping_sub(z2[i]);
        z0[m + i] = z1[i].wrapping_sub(z0[i]).wrapping_add(shared);
        z2[i] = z1[m + i].wrapping_sub(z2[m + i]).wrapping_sub(shared);
    }
}

fn sum_columns<const N: usize>(sums: &mut [u128], x: &[u64], y: &[u64]) {
    let (sums, x, y) = (&mut sums[..2 * N], &x[..N], &y[..N]);
    let sum = |rows: Range<usize>, column: usize| {
        let terms = rows.map(|row| u128::from(x[row]) * u128::from(y[column - row]));
        terms.fold(0, u128::wrapping_add)
    };
    // The compiler unrolls the rows only if each column's number is a constant.
    macro_rules! each {
        ($($column:literal)*) => {$(
            if $column < N {
                sums[$column] = sum(0..$column + 1, $column);
                sums[N + $column] = sum($column + 1..N, N + $column);
            }
        )*};
    }
    each!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
}
