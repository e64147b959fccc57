//! Karatsuba multiplication and factorials on decimal limbs.
