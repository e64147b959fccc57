//! The inner loops. Limbs are least significant first.

/// `x += y`, modulo the length of `x`.
pub(crate) fn add<const BASE: u32>(x: &mut [u32], y: &[u32]) {
    let mut carry = 0;
    for (i, limb) in x.iter_mut().enumerate() {
        let sum = *limb + y.get(i).unwrap_or(&0) + carry;
        carry = u32::from(sum >= BASE);
        *limb = sum - carry * BASE;
    }
}

/// `x -= y`, modulo the length of `x`.
pub(crate) fn subtract<const BASE: u32>(x: &mut [u32], y: &[u32]) {
    let mut borrow = 0;
    for (i, limb) in x.iter_mut().enumerate() {
        let taken = y.get(i).unwrap_or(&0) + borrow;
        borrow = u32::from(*limb < taken);
        *limb = *limb + borrow * BASE - taken;
    }
}

/// The school product.
pub(crate) fn school<const BASE: u32>(x: &[u32], y: &[u32]) -> Vec<u32> {
    let mut product = vec![0; x.len() + y.len()];
    for (i, &a) in x.iter().enumerate() {
        let mut carry = 0;
        for (limb, &b) in product[i..].iter_mut().zip(y) {
            let sum = u64::from(*limb) + u64::from(a) * u64::from(b) + carry;
            (*limb, carry) = ((sum % u64::from(BASE)) as u32, sum / u64::from(BASE));
        }
        product[i + y.len()] = carry as u32;
    }
    product
}
