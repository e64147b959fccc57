//! Factorials over a product tree.

use crate::natural::Decimal;

pub(crate) fn factorial(n: u32) -> Decimal {
    product(1, n.max(1))
}

fn product(low: u32, high: u32) -> Decimal {
    let middle = low.midpoint(high);
    if low == high {
        Decimal::new(vec![low])
    } else {
        product(low, middle).times(&product(middle + 1, high))
    }
}
