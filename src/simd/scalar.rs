//! The kernels without intrinsics: for native builds, and the reference for the SIMD ones.

use super::matrix::{high, low};
use super::{Matrix, StepCosts, Tokens, LANES, TILE};

/// `sums = weights x input`.
pub fn accumulate(weights: &Matrix, input: &[i16], sums: &mut [i32]) {
    for (tile, sums) in weights.tiles(input.len()).zip(sums.chunks_exact_mut(TILE)) {
        let mut totals = [[[0; TILE / 4]; 2]; 2];
        for (round, pair) in tile.zip(input.chunks_exact(2)) {
            let dot = |a: i16, b: i16| i32::from(a) * i32::from(pair[0]) + i32::from(b) * i32::from(pair[1]);
            for ([lows, highs], words) in totals.iter_mut().zip(&round.0) {
                for n in 0..TILE / 4 {
                    lows[n] += dot(low(words[2 * n]), low(words[2 * n + 1]));
                    highs[n] += dot(high(words[2 * n]), high(words[2 * n + 1]));
                }
            }
        }
        sums.copy_from_slice(totals.as_flattened().as_flattened());
    }
}

/// The largest magnitude, which is never zero.
pub fn peak(values: &[f32]) -> f32 {
    values.iter().fold(1e-9, |peak: f32, v| peak.max(v.abs()))
}

/// Each value times `scale` must fit its step.
pub fn round(values: &[f32], scale: f32, steps: &mut [i16]) {
    for (step, value) in steps.iter_mut().zip(values) {
        *step = (value * scale).round_ties_even() as i16;
    }
}

#[inline(always)]
fn sum_lanes(length: usize, term: impl Fn(usize, usize) -> f32) -> f32 {
    let mut lanes = [0.0; LANES];
    for block in 0..length / LANES {
        for (lane, sum) in lanes.iter_mut().enumerate() {
            *sum += term(block, lane);
        }
    }
    let half: [f32; 4] = std::array::from_fn(|lane| lanes[lane] + lanes[lane + 4]);
    (half[0] + half[2]) + (half[1] + half[3])
}

#[inline(always)]
fn blocks(values: &[f32], length: usize) -> &[[f32; LANES]] {
    &values.as_chunks().0[..length / LANES]
}

#[inline]
pub fn dot(a: &[f32], b: &[f32]) -> f32 {
    let (x, y) = (blocks(a, a.len()), blocks(b, a.len()));
    sum_lanes(a.len(), |i, lane| x[i][lane] * y[i][lane])
}

#[inline]
pub fn squared_distance(a: &[f32], b: &[f32]) -> f32 {
    let (x, y) = (blocks(a, a.len()), blocks(b, a.len()));
    sum_lanes(a.len(), |i, lane| (x[i][lane] - y[i][lane]).powi(2))
}

/// `weights . max(a + b, 0)`: a perceptron's output, from the two halves of its hidden layer.
#[inline]
pub fn rectified_dot(a: &[f32], b: &[f32], weights: &[f32]) -> f32 {
    let (x, y, w) = (blocks(a, a.len()), blocks(b, a.len()), blocks(weights, a.len()));
    sum_lanes(a.len(), |i, lane| {
        let hidden = x[i][lane] + y[i][lane];
        (if hidden > 0.0 { hidden } else { 0.0 }) * w[i][lane]
    })
}

/// Advances every token by one frame. `distances` is laid out like the tokens.
pub fn pass_tokens(tokens: Tokens, distances: &[f32], steps: StepCosts) {
    let Tokens { costs, starts } = tokens;
    for state in (2..costs.len()).rev() {
        let distance = distances[state];
        let stay = costs[state] + ((distance - steps.free_distance).max(0.0) + steps.stay);
        let skip = costs[state - 2] + ((distances[state - 1] - steps.free_skip).max(0.0) + steps.skip) + distance;
        let mut best = (costs[state - 1] + distance, starts[state - 1]);
        for other in [(stay, starts[state]), (skip, starts[state - 2])] {
            if other.0 < best.0 {
                best = other;
            }
        }
        (costs[state], starts[state]) = best;
    }
}
