//! The kernels in `simd128`. Each does what its twin in `scalar.rs` describes, to the last bit.

use std::arch::wasm32::*;

use super::matrix::{Round, LOW_OFFSET};
use super::{Matrix, StepCosts, Tokens, LANES, TILE, WIDEST};

#[inline(always)]
fn floats(values: &[f32]) -> v128 {
    f32x4(values[0], values[1], values[2], values[3])
}

#[inline(always)]
fn words(values: &[u32]) -> v128 {
    u32x4(values[0], values[1], values[2], values[3])
}

#[inline(always)]
fn store<T: Copy>(values: &mut [T], vector: v128) {
    assert!(size_of_val(values) >= size_of::<v128>());
    // SAFETY: the length is checked, wasm allows any alignment, and every `T` here is a plain number.
    unsafe { v128_store(values.as_mut_ptr().cast(), vector) }
}

#[inline(always)]
fn load(words: &[i16; 8]) -> v128 {
    // SAFETY: eight words are one vector, and wasm allows any alignment.
    unsafe { v128_load(words.as_ptr().cast()) }
}

#[inline(always)]
fn repeat(pair: &[i16; 2]) -> v128 {
    // SAFETY: a pair is four bytes, and wasm allows any alignment.
    unsafe { v128_load32_splat(pair.as_ptr().cast()) }
}

/// One pair of inputs a round: in a longer one, V8 does all the loads first and runs out of registers.
#[inline(always)]
fn sum_tiles<'a, const N: usize>(
    rounds: impl Iterator<Item = (&'a [Round; N], &'a [i16; 2])>,
    offset: v128,
    sums: &mut [i32],
) {
    let mut totals = [[[i32x4_splat(0); 2]; 2]; N];
    for (tiles, pair) in rounds {
        let pair = repeat(pair);
        for (totals, round) in totals.iter_mut().zip(tiles) {
            for ([whole, high], words) in totals.iter_mut().zip(&round.0) {
                *whole = i32x4_add(*whole, i32x4_dot_i16x8(load(words), pair));
                *high = i32x4_add(*high, i32x4_dot_i16x8(i16x8_shr(load(words), 8), pair));
            }
        }
    }
    for (sums, &[whole, high]) in sums[..N * TILE].chunks_exact_mut(8).zip(totals.as_flattened()) {
        store(sums, i32x4_sub(i32x4_sub(whole, i32x4_shl(high, 8)), offset));
        store(&mut sums[4..], high);
    }
}

/// Sums over the pairs of inputs with these `numbers`.
#[inline(always)]
fn sum_pairs(weights: &Matrix, input: &[i16], numbers: impl Iterator<Item = usize> + Clone, sums: &mut [i32]) {
    let pairs = input.as_chunks().0;
    let offset = i32x4_splat(LOW_OFFSET * input.iter().map(|&value| i32::from(value)).sum::<i32>());
    for (strip, sums) in weights.strips(input.len()).zip(sums.chunks_mut(2 * TILE)) {
        if let Some(rounds) = strip.as_chunks::<2>().0.get(..pairs.len()) {
            sum_tiles(numbers.clone().map(|n| (&rounds[n], &pairs[n])), offset, sums);
        } else {
            let rounds = &strip.as_chunks::<1>().0[..pairs.len()];
            sum_tiles(numbers.clone().map(|n| (&rounds[n], &pairs[n])), offset, sums);
        }
    }
}

pub fn accumulate(weights: &Matrix, input: &[i16], sums: &mut [i32]) {
    sum_pairs(weights, input, 0..input.len() / 2, sums);
}

pub fn accumulate_sparse(weights: &Matrix, input: &[i16], sums: &mut [i32]) {
    let (mut nonzero, mut count) = ([0; WIDEST / 2], 0);
    // Four pairs a round, with no bounds check, take 3% off the cost of listening.
    for (first, eight) in (0u16..).step_by(4).zip(input.as_chunks::<8>().0) {
        for (number, pair) in (first..).zip(eight.as_chunks().0) {
            // Without a branch, which could not be foreseen.
            nonzero[count % nonzero.len()] = number;
            count += usize::from(*pair != [0; 2]);
        }
    }
    sum_pairs(weights, input, nonzero[..count].iter().map(|&number| number.into()), sums);
}

pub fn peak(values: &[f32]) -> f32 {
    let mut peaks = [0.0; 4];
    let magnitudes = values.chunks_exact(4).map(|four| f32x4_abs(floats(four)));
    store(&mut peaks, magnitudes.fold(f32x4_splat(1e-9), |a, b| f32x4_pmax(a, b)));
    peaks.into_iter().fold(0.0, |a, b| if b > a { b } else { a })
}

pub fn round(values: &[f32], scale: f32, steps: &mut [i16]) {
    // Adding 1.5 x 2^23 leaves the rounded value in the low bits, far faster than a conversion.
    let (scale, shift) = (f32x4_splat(scale), f32x4_splat(12_582_912.0));
    let round = |four: &[f32]| i32x4_sub(f32x4_add(f32x4_mul(floats(four), scale), shift), shift);
    for (steps, eight) in steps.chunks_exact_mut(LANES).zip(values.chunks_exact(LANES)) {
        store(steps, i16x8_narrow_i32x4(round(eight), round(&eight[4..])));
    }
}

#[inline(always)]
fn sum_lanes(terms: impl Iterator<Item = [v128; 2]>) -> f32 {
    let zero = f32x4_splat(0.0);
    let [low, high] = terms.fold([zero; 2], |[low, high], [a, b]| [f32x4_add(low, a), f32x4_add(high, b)]);
    let half = f32x4_add(low, high);
    let quarter = f32x4_add(half, i32x4_shuffle::<2, 3, 2, 3>(half, half));
    f32x4_extract_lane::<0>(quarter) + f32x4_extract_lane::<1>(quarter)
}

#[inline(always)]
fn blocks(values: &[f32]) -> impl Iterator<Item = [v128; 2]> + '_ {
    values.chunks_exact(LANES).map(|eight| [floats(eight), floats(&eight[4..])])
}

#[inline]
pub fn dot(a: &[f32], b: &[f32]) -> f32 {
    sum_lanes(blocks(a).zip(blocks(b)).map(|(a, b)| [f32x4_mul(a[0], b[0]), f32x4_mul(a[1], b[1])]))
}

#[inline]
pub fn squared_distance(a: &[f32], b: &[f32]) -> f32 {
    let square = |a, b| f32x4_mul(f32x4_sub(a, b), f32x4_sub(a, b));
    sum_lanes(blocks(a).zip(blocks(b)).map(|(a, b)| [square(a[0], b[0]), square(a[1], b[1])]))
}

#[inline]
pub fn rectified_dot(a: &[f32], b: &[f32], weights: &[f32]) -> f32 {
    let term = |a, b, weight| f32x4_mul(f32x4_pmax(f32x4_splat(0.0), f32x4_add(a, b)), weight);
    let inputs = blocks(a).zip(blocks(b)).zip(blocks(weights));
    sum_lanes(inputs.map(|((a, b), w)| [term(a[0], b[0], w[0]), term(a[1], b[1], w[1])]))
}

pub fn pass_tokens(tokens: Tokens, distances: &[f32], steps: StepCosts) {
    let Tokens { costs, starts } = tokens;
    let [zero, free, stay_cost, free_skip, skip_cost] =
        [0.0, steps.free_distance, steps.stay, steps.free_skip, steps.skip].map(|v| f32x4_splat(v));
    for block in (0..(costs.len() - 2) / 4).rev() {
        let six = 4 * block..4 * block + 6;
        let (costs, starts, distances) = (&mut costs[six.clone()], &mut starts[six.clone()], &distances[six]);
        let distance = floats(&distances[2..]);
        let excess = f32x4_pmax(zero, f32x4_sub(distance, free));
        let stay = f32x4_add(floats(&costs[2..]), f32x4_add(excess, stay_cost));
        let skipped = f32x4_add(f32x4_pmax(zero, f32x4_sub(floats(&distances[1..]), free_skip)), skip_cost);
        let skip = f32x4_add(f32x4_add(floats(costs), skipped), distance);
        let (mut cost, mut start) = (f32x4_add(floats(&costs[1..]), distance), words(&starts[1..]));
        for (other, other_start) in [(stay, words(&starts[2..])), (skip, words(starts))] {
            start = v128_bitselect(other_start, start, f32x4_lt(other, cost));
            cost = f32x4_pmin(cost, other);
        }
        store(&mut costs[2..], cost);
        store(&mut starts[2..], start);
    }
}
