//! The inner loops in plain Rust.

use super::{Pass, SCHOOL_LIMIT, pairs};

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
    if long.len() <= SCHOOL_LIMIT {
        return pairs::multiply::<BASE>(product, long, short);
    }
    product.fill(0);
    let mut part = [0; 2 * SCHOOL_LIMIT];
    for (at, block) in (0..).step_by(SCHOOL_LIMIT).zip(long.chunks(SCHOOL_LIMIT)) {
        let part = &mut part[..block.len() + short.len()];
        pairs::multiply::<BASE>(part, block, short);
        add::<BASE>(&mut product[at..], part, 0);
    }
}

fn subtract<const BASE: u32>(difference: &mut [u32], x: &[u32], y: &[u32]) {
    let kept = x.len().min(difference.len());
    difference[..kept].copy_from_slice(&x[..kept]);
    difference[kept..].fill(0);
    let mut borrow = false;
    let mut take = |limb: &mut u32, taken: u32| {
        (*limb, borrow) = limb.overflowing_sub(taken + u32::from(borrow));
        *limb = limb.wrapping_add(u32::from(borrow) * BASE);
    };
    let (below, above) = difference.split_at_mut(y.len().min(difference.len()));
    below.iter_mut().zip(y).for_each(|(limb, &taken)| take(limb, taken));
    above.iter_mut().for_each(|limb| take(limb, 0));
}

/// `sum += terms`. A term may be as low as `−loan·(BASE − 1)`, in two's complement: each column is
/// lent that much and the first `loan` more, which in all is `loan` carried out of the top.
fn add<const BASE: u32>(sum: &mut [u32], terms: &[u32], loan: u32) {
    let settle = |limb: &mut u32, term: u32, carry: u32| {
        let column = (*limb + loan * (BASE - 1)).wrapping_add(term);
        // Dividing before the carry arrives keeps the division out of the chain between columns.
        let (quotient, rest) = (column / BASE, column % BASE + carry);
        let overflow = u32::from(rest >= BASE);
        *limb = rest - overflow * BASE;
        quotient + overflow
    };
    let (below, above) = sum.split_at_mut(terms.len().min(sum.len()));
    let columns = below.iter_mut().zip(terms);
    let mut carry = columns.fold(loan, |carry, (limb, &term)| settle(limb, term, carry));
    for limb in above {
        if carry == loan {
            break;
        }
        carry = settle(limb, 0, carry);
    }
}
