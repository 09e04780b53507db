//! The matrix product in AVX2, for native programs and the trainers. It gives exactly what its scalar twin does.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::matrix::{Round, LOW_OFFSET};
use super::{scalar, Matrix, TILE};

pub fn accumulate(weights: &Matrix, input: &[i16], sums: &mut [i32]) {
    if is_x86_feature_detected!("avx2") {
        // SAFETY: the processor has just said that it has AVX2.
        unsafe { with_avx2(weights, input, sums) }
    } else {
        scalar::accumulate(weights, input, sums);
    }
}

#[target_feature(enable = "avx2")]
fn with_avx2(weights: &Matrix, input: &[i16], sums: &mut [i32]) {
    let offset = _mm256_set1_epi32(LOW_OFFSET * input.iter().map(|&value| i32::from(value)).sum::<i32>());
    for (tile, sums) in weights.tiles(input.len()).zip(sums.as_chunks_mut::<TILE>().0) {
        let (mut whole, mut high) = (_mm256_setzero_si256(), _mm256_setzero_si256());
        for (&round, &pair) in tile.zip(input.as_chunks::<2>().0) {
            // SAFETY: each of these turns plain numbers into as many bytes of other plain numbers.
            let (words, pair) = unsafe { (transmute::<Round, __m256i>(round), transmute::<[i16; 2], i32>(pair)) };
            whole = _mm256_add_epi32(whole, _mm256_madd_epi16(words, _mm256_set1_epi32(pair)));
            high = _mm256_add_epi32(high, _mm256_madd_epi16(_mm256_srai_epi16::<8>(words), _mm256_set1_epi32(pair)));
        }
        let low = _mm256_sub_epi32(_mm256_sub_epi32(whole, _mm256_slli_epi32::<8>(high)), offset);
        let halves = [_mm256_permute2x128_si256::<0x20>(low, high), _mm256_permute2x128_si256::<0x31>(low, high)];
        // SAFETY: as above.
        *sums = unsafe { transmute::<[__m256i; 2], [i32; TILE]>(halves) };
    }
}
