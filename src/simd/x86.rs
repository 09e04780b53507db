//! The matrix product in AVX2, for native programs and the trainers. It gives exactly what its scalar twin does.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::{scalar, TILE};

pub fn accumulate(weights: &[i8], input: &[i16], sums: &mut [i32]) {
    if is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has just said that it has AVX2.
        unsafe { with_avx2(weights, input, sums) }
    } else {
        scalar::accumulate(weights, input, sums);
    }
}

#[target_feature(enable = "avx2")]
fn with_avx2(weights: &[i8], input: &[i16], sums: &mut [i32]) {
    for (tile, sums) in weights.chunks_exact(TILE * input.len()).zip(sums.as_chunks_mut::<TILE>().0) {
        let mut totals = [_mm256_setzero_si256(); 2];
        for (halves, pair) in tile.as_chunks::<TILE>().0.as_chunks::<2>().0.iter().zip(input.as_chunks::<2>().0) {
            // SAFETY: each of these turns plain numbers into as many bytes of other plain numbers.
            let (halves, pair) =
                unsafe { (transmute::<[[i8; TILE]; 2], [__m128i; 2]>(*halves), transmute::<[i16; 2], i32>(*pair)) };
            for (total, half) in totals.iter_mut().zip(halves) {
                *total =
                    _mm256_add_epi32(*total, _mm256_madd_epi16(_mm256_cvtepi8_epi16(half), _mm256_set1_epi32(pair)));
            }
        }
        // SAFETY: as above.
        *sums = unsafe { transmute::<[__m256i; 2], [i32; TILE]>(totals) };
    }
}
