//! Karatsuba's recursion.

use crate::kernel::{add, school, subtract};
use crate::natural::{Natural, compare};

impl<const BASE: u32> Natural<BASE> {
    pub fn times(&self, other: &Self) -> Self {
        Self::new(multiply::<BASE>(self.limbs(), other.limbs()))
    }
}

fn multiply<const BASE: u32>(x: &[u32], y: &[u32]) -> Vec<u32> {
    if x.len().min(y.len()) < 24 {
        return school::<BASE>(x, y);
    }
    let m = x.len().max(y.len()).div_ceil(2);
    let (x0, x1) = x.split_at(m.min(x.len()));
    let (y0, y1) = y.split_at(m.min(y.len()));
    let (z0, z2) = (multiply::<BASE>(x0, y0), multiply::<BASE>(x1, y1));
    let (dx, dx_negative) = difference::<BASE>(x0, x1);
    let (dy, dy_negative) = difference::<BASE>(y1, y0);
    let cross = multiply::<BASE>(&dx, &dy);
    let mut product = vec![0; x.len() + y.len()];
    for (shift, term) in [(0, &z0), (m, &z0), (m, &z2), ((2 * m).min(product.len()), &z2)] {
        add::<BASE>(&mut product[shift..], term);
    }
    if dx_negative == dy_negative {
        add::<BASE>(&mut product[m..], &cross);
    } else {
        subtract::<BASE>(&mut product[m..], &cross);
    }
    product
}

fn difference<const BASE: u32>(x: &[u32], y: &[u32]) -> (Vec<u32>, bool) {
    let negative = compare(x, y).is_lt();
    let (larger, smaller) = if negative { (y, x) } else { (x, y) };
    let mut magnitude = larger.to_vec();
    subtract::<BASE>(&mut magnitude, smaller);
    (magnitude, negative)
}
