//! The vector instructions of AVX-512: 16 limbs at a time.
#![allow(unsafe_code, reason = "intrinsics are sound only on a processor that has them")]

use std::arch::x86_64::*;

use super::Pass;
use super::vector::{self, INTEGER_FLOAT, Simd};

/// Proof that the processor has AVX-512F: only `detect` makes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Avx512(());

impl Avx512 {
    pub fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx512f")).then_some(Self(()))
    }

    pub fn run<const BASE: u32>(self, pass: Pass<'_>) {
        #[target_feature(enable = "avx512f")]
        fn enabled<const BASE: u32>(simd: Avx512, pass: Pass<'_>) {
            vector::run::<BASE, _>(simd, pass);
        }
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { enabled::<BASE>(self, pass) }
    }
}

impl Simd for Avx512 {
    type Vector = __m512i;
    const LANES: usize = 16;

    #[inline(always)]
    fn splat(self, value: u32) -> __m512i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm512_set1_epi32(value.cast_signed()) }
    }

    #[inline(always)]
    fn load(self, limbs: &[u32]) -> __m512i {
        // SAFETY: `self` proves the instructions, and only lanes inside `limbs` are read.
        unsafe {
            if limbs.len() >= Self::LANES {
                _mm512_loadu_si512(limbs.as_ptr().cast())
            } else if limbs.is_empty() {
                self.splat(0)
            } else {
                _mm512_maskz_loadu_epi32((1 << limbs.len()) - 1, limbs.as_ptr().cast())
            }
        }
    }

    #[inline(always)]
    fn store(self, limbs: &mut [u32], a: __m512i) {
        // SAFETY: `self` proves the instructions, and only lanes inside `limbs` are written.
        unsafe {
            if limbs.len() >= Self::LANES {
                _mm512_storeu_si512(limbs.as_mut_ptr().cast(), a);
            } else {
                _mm512_mask_storeu_epi32(limbs.as_mut_ptr().cast(), (1 << limbs.len()) - 1, a);
            }
        }
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm512_add_epi32(a, b) }
    }

    #[inline(always)]
    fn subtract(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm512_sub_epi32(a, b) }
    }

    #[inline(always)]
    fn multiply(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm512_mullo_epi32(a, b) }
    }

    #[inline(always)]
    fn reduce(self, a: &mut __m512i, bound: u32, count: &mut __m512i, weight: u32) {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe {
            let over = _mm512_cmpge_epu32_mask(*a, self.splat(bound));
            *a = _mm512_mask_sub_epi32(*a, over, *a, self.splat(bound));
            *count = _mm512_mask_add_epi32(*count, over, *count, self.splat(weight));
        }
    }

    #[inline(always)]
    fn shift_in(self, below: __m512i, a: __m512i) -> __m512i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm512_alignr_epi32::<15>(a, below) }
    }

    #[inline(always)]
    fn at_least(self, a: __m512i, bound: u32) -> u32 {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { u32::from(_mm512_cmpge_epu32_mask(a, self.splat(bound))) }
    }

    #[inline(always)]
    fn spread(self, bits: u32) -> __m512i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm512_maskz_set1_epi32(bits as u16, 1) }
    }

    #[inline(always)]
    fn wide_add(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm512_add_epi64(a, b) }
    }

    #[inline(always)]
    fn wide_multiply(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm512_mul_epu32(a, b) }
    }

    #[inline(always)]
    fn wide_shift_right(self, a: __m512i, bits: u32) -> __m512i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm512_srl_epi64(a, _mm_cvtsi32_si128(bits.cast_signed())) }
    }

    #[inline(always)]
    fn wide_scale(self, a: __m512i, factor: f64) -> __m512i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe {
            let offset = _mm512_set1_pd(INTEGER_FLOAT);
            let raised = _mm512_or_si512(a, _mm512_castpd_si512(offset));
            let float = _mm512_sub_pd(_mm512_castsi512_pd(raised), offset);
            _mm512_castpd_si512(_mm512_fmadd_pd(float, _mm512_set1_pd(factor), offset))
        }
    }

    #[inline(always)]
    fn interleave(self, even: __m512i, odd: __m512i) -> __m512i {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { _mm512_mask_shuffle_epi32::<0b1010_0000>(even, 0xAAAA, odd) }
    }
}
