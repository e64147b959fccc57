//! The inner loops under the recursion, in one version for each kind of processor.
//!
//! Limbs are least significant first and below `BASE`, which lies between 10^4 and 10^9.
//! `portable` states each loop in plain Rust, and gets its products from `pairs`. `vector` states
//! them once more for any vector width, and `avx2` and `avx512` supply its instructions.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod pairs;
mod portable;
#[cfg(test)]
mod tests;
#[cfg(target_arch = "x86_64")]
mod vector;

use std::sync::OnceLock;

/// The longest that the shorter operand of [`Kernel::school`] may be.
pub(crate) const SCHOOL_LIMIT: usize = 256;

/// A version of the inner loops that this processor can run. All give the same results.
///
/// The fastest is used unless [`with_kernel`](crate::tuning::with_kernel) says otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kernel(Instructions);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Instructions {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(avx512::Avx512),
}

/// One run of an inner loop. The methods of [`Kernel`] with the same names say what each does.
enum Pass<'a> {
    School { product: &'a mut [u32], long: &'a [u32], short: &'a [u32] },
    Subtract { difference: &'a mut [u32], x: &'a [u32], y: &'a [u32] },
    Add { sum: &'a mut [u32], y: &'a [u32] },
    AddMiddle { product: &'a mut [u32], cross: &'a mut [u32], negative: bool },
}

impl Kernel {
    /// The kernels of this processor, fastest first. The last is the portable one.
    #[must_use]
    pub fn available() -> Vec<Self> {
        let detected = [
            #[cfg(target_arch = "x86_64")]
            avx512::Avx512::detect().map(Instructions::Avx512),
            #[cfg(target_arch = "x86_64")]
            avx2::Avx2::detect().map(Instructions::Avx2),
            Some(Instructions::Portable),
        ];
        detected.into_iter().flatten().map(Self).collect()
    }

    /// `"AVX-512"`, `"AVX2"` or `"portable"`.
    #[must_use]
    pub fn name(self) -> &'static str {
        match self.0 {
            Instructions::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2(_) => "AVX2",
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512(_) => "AVX-512",
        }
    }

    pub(crate) fn fastest() -> Self {
        static FASTEST: OnceLock<Kernel> = OnceLock::new();
        *FASTEST.get_or_init(|| Self::available()[0])
    }

    /// The length up to which the school method beats another split. Set by timing products of
    /// 600 to 1,200 limbs on AMD Zen 4, where a quarter more or less costs under 5%.
    pub(crate) fn threshold(self) -> usize {
        match self.0 {
            Instructions::Portable => SCHOOL_LIMIT,
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2(_) | Instructions::Avx512(_) => 192,
        }
    }

    /// `product = long · short` by the school method. `product` is as long as both together.
    pub(crate) fn school<const BASE: u32>(self, product: &mut [u32], long: &[u32], short: &[u32]) {
        debug_assert!(short.len() <= SCHOOL_LIMIT && product.len() == long.len() + short.len());
        self.run::<BASE>(Pass::School { product, long, short });
    }

    /// `difference = x − y`, which must fit and not be negative. Any may be the longest.
    pub(crate) fn subtract<const BASE: u32>(self, difference: &mut [u32], x: &[u32], y: &[u32]) {
        self.run::<BASE>(Pass::Subtract { difference, x, y });
    }

    /// `sum += y`, which must fit.
    pub(crate) fn add<const BASE: u32>(self, sum: &mut [u32], y: &[u32]) {
        self.run::<BASE>(Pass::Add { sum, y });
    }

    /// Karatsuba's last step. `cross` has 2m limbs, and `product` holds z0 in its first 2m and z2
    /// in the rest. Adds (z0 + z2 ± cross)·BASE^m to `product`, and spoils `cross`.
    pub(crate) fn add_middle<const BASE: u32>(
        self,
        product: &mut [u32],
        cross: &mut [u32],
        negative: bool,
    ) {
        debug_assert!((3 * cross.len() / 2..=2 * cross.len()).contains(&product.len()));
        self.run::<BASE>(Pass::AddMiddle { product, cross, negative });
    }

    fn run<const BASE: u32>(self, pass: Pass<'_>) {
        const { assert!(10_000 <= BASE && BASE <= 1_000_000_000) };
        match self.0 {
            Instructions::Portable => portable::run::<BASE>(pass),
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2(avx2) => avx2.run::<BASE>(pass),
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512(avx512) => avx512.run::<BASE>(pass),
        }
    }
}
