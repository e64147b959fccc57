//! The vector instructions of AVX2: 8 limbs at a time.
#![allow(unsafe_code, reason = "intrinsics are sound only on a processor that has them")]

use std::arch::x86_64::*;

use super::Pass;
use super::vector::{self, INTEGER_FLOAT, Simd};

/// Proof that the processor has AVX2 and FMA: only `detect` makes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Avx2(());

impl Avx2 {
    pub fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")).then_some(Self(()))
    }

    pub fn run<const BASE: u32>(self, pass: Pass<'_>) {
        #[target_feature(enable = "avx2,fma")]
        fn enabled<const BASE: u32>(simd: Avx2, pass: Pass<'_>) {
            vector::run::<BASE, _>(simd, pass);
        }
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { enabled::<BASE>(self, pass) }
    }

    #[inline(always)]
    fn indices(self) -> __m256i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7) }
    }

    /// The mask of the first `count` lanes.
    #[inline(always)]
    fn first(self, count: usize) -> __m256i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm256_cmpgt_epi32(self.splat(count as u32), self.indices()) }
    }
}

impl Simd for Avx2 {
    type Vector = __m256i;
    const LANES: usize = 8;

    #[inline(always)]
    fn splat(self, value: u32) -> __m256i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm256_set1_epi32(value.cast_signed()) }
    }

    #[inline(always)]
    fn load(self, limbs: &[u32]) -> __m256i {
        // SAFETY: `self` proves the instructions, and only lanes inside `limbs` are read.
        unsafe {
            if limbs.len() >= Self::LANES {
                _mm256_loadu_si256(limbs.as_ptr().cast())
            } else if limbs.is_empty() {
                self.splat(0)
            } else {
                _mm256_maskload_epi32(limbs.as_ptr().cast(), self.first(limbs.len()))
            }
        }
    }

    #[inline(always)]
    fn store(self, limbs: &mut [u32], a: __m256i) {
        // SAFETY: `self` proves the instructions, and only lanes inside `limbs` are written.
        unsafe {
            if limbs.len() >= Self::LANES {
                _mm256_storeu_si256(limbs.as_mut_ptr().cast(), a);
            } else {
                _mm256_maskstore_epi32(limbs.as_mut_ptr().cast(), self.first(limbs.len()), a);
            }
        }
    }

    #[inline(always)]
    fn add(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm256_add_epi32(a, b) }
    }

    #[inline(always)]
    fn subtract(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm256_sub_epi32(a, b) }
    }

    #[inline(always)]
    fn multiply(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm256_mullo_epi32(a, b) }
    }

    #[inline(always)]
    fn reduce(self, a: &mut __m256i, bound: u32, count: &mut __m256i, weight: u32) {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe {
            let less = self.subtract(*a, self.splat(bound));
            *a = _mm256_min_epu32(*a, less);
            let over = _mm256_cmpeq_epi32(*a, less);
            *count = self.add(*count, _mm256_and_si256(over, self.splat(weight)));
        }
    }

    #[inline(always)]
    fn shift_in(self, below: __m256i, a: __m256i) -> __m256i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm256_alignr_epi8::<12>(a, _mm256_permute2x128_si256::<0x21>(below, a)) }
    }

    #[inline(always)]
    fn at_least(self, a: __m256i, bound: u32) -> u32 {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe {
            let over = _mm256_cmpgt_epi32(a, self.splat(bound - 1));
            _mm256_movemask_ps(_mm256_castsi256_ps(over)).cast_unsigned()
        }
    }

    #[inline(always)]
    fn spread(self, bits: u32) -> __m256i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe {
            _mm256_and_si256(_mm256_srlv_epi32(self.splat(bits), self.indices()), self.splat(1))
        }
    }

    #[inline(always)]
    fn wide_add(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm256_add_epi64(a, b) }
    }

    #[inline(always)]
    fn wide_multiply(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm256_mul_epu32(a, b) }
    }

    #[inline(always)]
    fn wide_shift_right(self, a: __m256i, bits: u32) -> __m256i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm256_srl_epi64(a, _mm_cvtsi32_si128(bits.cast_signed())) }
    }

    #[inline(always)]
    fn wide_scale(self, a: __m256i, factor: f64) -> __m256i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe {
            let offset = _mm256_set1_pd(INTEGER_FLOAT);
            let raised = _mm256_or_si256(a, _mm256_castpd_si256(offset));
            let float = _mm256_sub_pd(_mm256_castsi256_pd(raised), offset);
            _mm256_castpd_si256(_mm256_fmadd_pd(float, _mm256_set1_pd(factor), offset))
        }
    }

    #[inline(always)]
    fn interleave(self, even: __m256i, odd: __m256i) -> __m256i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm256_blend_epi32::<0xAA>(even, _mm256_slli_epi64::<32>(odd)) }
    }
}
