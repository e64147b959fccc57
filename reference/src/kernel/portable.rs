//! The inner loops in plain Rust, shaped so that the compiler can vectorise the products.

use super::{DEFERRED_ROWS, Pass};

/// Columns that the school method sums at a time.
const STRIP: usize = 64;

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
    let base = u64::from(BASE);
    let mut carry = 0;
    for (start, limbs) in (0..).step_by(STRIP).zip(product.chunks_mut(STRIP)) {
        // Column `start + k` sums to high[k]·BASE + low[k].
        let (mut low, mut high) = ([0_u64; STRIP], [0_u64; STRIP]);
        let end = start + limbs.len();
        let rows = (start + 1).saturating_sub(long.len())..short.len().min(end);
        for first in rows.clone().step_by(DEFERRED_ROWS) {
            for row in first..rows.end.min(first + DEFERRED_ROWS) {
                let factor = u64::from(short[row]);
                let columns = &mut low[row.saturating_sub(start)..limbs.len()];
                for (sum, &limb) in columns.iter_mut().zip(&long[start.saturating_sub(row)..]) {
                    *sum = sum.wrapping_add(factor * u64::from(limb));
                }
            }
            for (low, high) in low.iter_mut().zip(&mut high).take(limbs.len()) {
                (*low, *high) = (*low % base, *high + *low / base);
            }
        }
        for (limb, (low, high)) in limbs.iter_mut().zip(low.iter().zip(&high)) {
            let sum = low + carry;
            (*limb, carry) = ((sum % base) as u32, high + sum / base);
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
