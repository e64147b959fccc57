//! The inner loops in plain Rust, shaped so that the compiler can vectorise the products.

use super::{DEFERRED_ROWS, Pass, SCHOOL_LIMIT};

/// Columns that the school method sums at a time, in registers.
const STRIP: usize = 8;

pub(super) fn run<const BASE: u32>(pass: Pass<'_>) {
    match pass {
        Pass::School { product, long, short } => school::<BASE>(product, long, short),
        Pass::Subtract { difference, x, y } => subtract::<BASE>(difference, x, y),
        Pass::Add { sum, y } => add::<BASE>(sum, y, 0),
        Pass::AddMiddle { product, cross, negative } => {
            let (z0, z2) = product.split_at(cross.len());
            for (term, &low) in cross.iter_mut().zip(z0) {
                *term = if negative { low.wrapping_sub(*term) } else { low + *term };
            }
            for (term, &high) in cross.iter_mut().zip(z2) {
                *term = term.wrapping_add(high);
            }
            add::<BASE>(&mut product[cross.len() / 2..], cross, u32::from(negative));
        }
    }
}

fn school<const BASE: u32>(product: &mut [u32], long: &[u32], short: &[u32]) {
    let mut padded = [0; STRIP + SCHOOL_LIMIT + STRIP];
    padded[STRIP..][..short.len()].copy_from_slice(short);

    let base = u64::from(BASE);
    let mut carry = 0;
    for (column, limbs) in (0_usize..).step_by(STRIP).zip(product.chunks_mut(STRIP)) {
        // Column `column + k` sums to high[k]·2^32 + low[k].
        let (mut low, mut high) = ([0; STRIP], [0; STRIP]);
        let rows = (column + 1).saturating_sub(short.len())..long.len().min(column + STRIP);
        let mut start = STRIP + column + 1 - rows.start;
        for batch in long[rows].chunks(DEFERRED_ROWS) {
            let mut sums = [0_u64; STRIP];
            for &factor in batch {
                start -= 1;
                for (sum, &limb) in sums.iter_mut().zip(&padded[start..start + STRIP]) {
                    *sum = sum.wrapping_add(u64::from(factor) * u64::from(limb));
                }
            }
            for k in 0..STRIP {
                low[k] += sums[k] & 0xFFFF_FFFF;
                high[k] += sums[k] >> 32;
            }
        }
        for (k, limb) in limbs.iter_mut().enumerate() {
            let rest = ((high[k] % base) << 32) + low[k] + carry;
            (*limb, carry) = ((rest % base) as u32, ((high[k] / base) << 32) + rest / base);
        }
    }
}

fn subtract<const BASE: u32>(difference: &mut [u32], x: &[u32], y: &[u32]) {
    let mut borrow = false;
    for (i, limb) in difference.iter_mut().enumerate() {
        let taken = y.get(i).unwrap_or(&0) + u32::from(borrow);
        (*limb, borrow) = x.get(i).unwrap_or(&0).overflowing_sub(taken);
        *limb = limb.wrapping_add(u32::from(borrow) * BASE);
    }
}

/// `sum += terms`. A term may be as low as `−loan·(BASE − 1)`, in two's complement: each column is
/// lent that much and the first `loan` more, which in all is `loan` carried out of the top.
fn add<const BASE: u32>(sum: &mut [u32], terms: &[u32], loan: u32) {
    let mut carry = loan;
    for (i, limb) in sum.iter_mut().enumerate() {
        if i >= terms.len() && carry == loan {
            break;
        }
        let column = (*limb + loan * (BASE - 1)).wrapping_add(*terms.get(i).unwrap_or(&0));
        // Dividing before the carry arrives keeps the division out of the chain between columns.
        let (quotient, rest) = (column / BASE, column % BASE + carry);
        let overflow = u32::from(rest >= BASE);
        (*limb, carry) = (rest - overflow * BASE, quotient + overflow);
    }
}
