//! Karatsuba's recursion, by signed differences.
//!
//! With B the base and m half the longer operand's length, rounded up:
//!
//! ```text
//! x = x1·B^m + x0        z2 = x1·y1
//! y = y1·B^m + y0        z0 = x0·y0
//!                        z1 = (x0 − x1)(y1 − y0) + z2 + z0
//!
//! x·y = z2·B^2m + z1·B^m + z0        |      z2      |      z0      |
//!                                         + |      z1      |
//! ```
//!
//! The differences are multiplied by magnitude, with their signs kept apart. Unlike the sums
//! x0 + x1 and y0 + y1, they never outgrow m limbs.

use crate::kernel::Kernel;
use crate::natural::{Natural, compare};
use crate::tuning;

/// Two products get a thread each from this many limbs an operand, where one takes about half a
/// millisecond. In a virtual machine, starting and joining a thread was measured at up to 0.2 ms.
const THREAD_THRESHOLD: usize = 4_000;

impl<const BASE: u32> Natural<BASE> {
    pub fn times(&self, other: &Self) -> Self {
        let (x, y) = (self.limbs(), other.limbs());
        let kernel = tuning::kernel();
        let mut product = vec![0; x.len() + y.len()];
        let splits = x.len().min(y.len()) > kernel.threshold();
        let room = if splits { room(kernel, x.len().max(y.len())) } else { 0 };
        multiply::<BASE>(kernel, &mut product, x, y, &mut vec![0; room]);
        Self::new(product)
    }
}

/// `product = x·y`, where `product` is as long as both together and `scratch` has [`room`].
fn multiply<const BASE: u32>(
    kernel: Kernel,
    product: &mut [u32],
    x: &[u32],
    y: &[u32],
    scratch: &mut [u32],
) {
    let (x, y) = if x.len() >= y.len() { (x, y) } else { (y, x) };
    if y.len() <= kernel.threshold() {
        return kernel.school::<BASE>(product, x, y);
    }
    let m = x.len().div_ceil(2);
    let (x0, x1) = x.split_at(m);

    if y.len() <= m {
        // Lopsided: y has no upper half, so x·y = x1·y·B^m + x0·y.
        let (high, scratch) = scratch.split_at_mut(x1.len() + y.len());
        let (low, above) = product.split_at_mut(m + y.len());
        multiply_both::<BASE>(kernel, (low, x0, y), (high, x1, y), scratch);
        above.fill(0);
        return kernel.add::<BASE>(&mut product[m..], high);
    }

    let (y0, y1) = y.split_at(m);
    let (cross, scratch) = scratch.split_at_mut(2 * m);
    let (z0, z2) = product.split_at_mut(2 * m);

    // The differences borrow the place of z0, which is not needed yet.
    let (dx, dy) = z0.split_at_mut(m);
    let dx_negative = difference::<BASE>(kernel, dx, x0, x1);
    let dy_negative = difference::<BASE>(kernel, dy, y1, y0);
    multiply::<BASE>(kernel, cross, dx, dy, scratch);

    multiply_both::<BASE>(kernel, (z0, x0, y0), (z2, x1, y1), scratch);
    kernel.add_middle::<BASE>(product, cross, dx_negative != dy_negative);
}

/// `magnitude = |a − b|`. Returns whether a − b is negative.
fn difference<const BASE: u32>(
    kernel: Kernel,
    magnitude: &mut [u32],
    a: &[u32],
    b: &[u32],
) -> bool {
    let negative = compare(a, b).is_lt();
    let (larger, smaller) = if negative { (b, a) } else { (a, b) };
    kernel.subtract::<BASE>(magnitude, larger, smaller);
    negative
}

/// Where a product goes, and its two operands.
type Job<'a> = (&'a mut [u32], &'a [u32], &'a [u32]);

/// Two independent products, side by side if both are large.
///
/// Karatsuba's third product runs before these and shares out the threads again on its own, so
/// three products keep two cores busy throughout.
fn multiply_both<const BASE: u32>(kernel: Kernel, low: Job, high: Job, scratch: &mut [u32]) {
    let run = |(product, x, y): Job, scratch: &mut [u32]| {
        multiply::<BASE>(kernel, product, x, y, scratch);
    };
    let large = high.1.len().saturating_mul(high.2.len()) >= THREAD_THRESHOLD.pow(2);
    if large && tuning::has_spare_thread() {
        let room = room(kernel, high.1.len().max(high.2.len()));
        tuning::side_by_side(|| run(low, scratch), || run(high, &mut vec![0; room]));
    } else {
        run(low, scratch);
        run(high, scratch);
    }
}

/// Scratch limbs enough for one thread and operands of up to `length` limbs: about twice that.
fn room(kernel: Kernel, length: usize) -> usize {
    if length <= kernel.threshold() {
        return 0;
    }
    let m = length.div_ceil(2);
    2 * m + room(kernel, m)
}

#[cfg(test)]
mod tests;
