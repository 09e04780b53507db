//! A matrix of 8-bit weights, laid out for [`accumulate`](super::accumulate).
//!
//! Each 16-bit word holds two outputs' weights for one input: `256 x high + low + 128`. A kernel multiplies the input by
//! the whole words and by their high bytes, and gets the low bytes' sums from the difference. That saves widening
//! every weight, which is a quarter of the time.

use serde::{Deserialize, Serialize};

/// Outputs that are computed together.
pub const TILE: usize = 16;
/// What makes a low byte unsigned.
pub(super) const LOW_OFFSET: i32 = 128;

/// One tile's weights for one pair of inputs. In each half, word `2n + i` is for input `i`, and for outputs `n` (low)
/// and `n + 4` (high). No sums across lanes are then needed.
#[derive(Clone, Copy)]
#[repr(C, align(32))]
pub(super) struct Round(pub [[i16; TILE / 2]; 2]);

/// Two tiles make a strip, since their sums fill the registers. The last strip may have only one. A strip holds its
/// tiles' rounds for the first pair of inputs, then those for the second, and so on.
///
/// A file holds plain bytes, which compress better: for each strip, for each pair of inputs, each output's two weights.
#[derive(Clone, Serialize, Deserialize)]
#[serde(from = "Vec<i8>", into = "Vec<i8>")]
pub struct Matrix(pub(super) Vec<Round>);

impl Matrix {
    /// `outputs` is a multiple of [`TILE`], and `inputs` is even.
    pub fn new(outputs: usize, inputs: usize, weight: impl Fn(usize, usize) -> i8) -> Self {
        let mut weights = Vec::with_capacity(outputs * inputs);
        for strip in (0..outputs).step_by(2 * TILE) {
            for pair in (0..inputs).step_by(2) {
                for output in strip..outputs.min(strip + 2 * TILE) {
                    weights.extend([weight(output, pair), weight(output, pair + 1)]);
                }
            }
        }
        weights.into()
    }

    /// Outputs times inputs.
    pub fn size(&self) -> usize {
        2 * TILE * self.0.len()
    }

    pub(super) fn strips(&self, inputs: usize) -> impl Iterator<Item = &[Round]> {
        self.0.chunks(inputs)
    }

    /// Each tile's rounds.
    pub(super) fn tiles(&self, inputs: usize) -> impl Iterator<Item = impl Iterator<Item = &Round>> {
        self.strips(inputs).flat_map(move |strip| {
            let tiles = 2 * strip.len() / inputs;
            (0..tiles).map(move |tile| strip.chunks_exact(tiles).map(move |rounds| &rounds[tile]))
        })
    }
}

pub(super) fn low(word: i16) -> i16 {
    (word & 0xff) - LOW_OFFSET as i16
}

pub(super) fn high(word: i16) -> i16 {
    word >> 8
}

/// Each output's two weights.
fn unpacked(round: &Round) -> [[i8; 2]; TILE] {
    std::array::from_fn(|output| {
        [0, 1].map(|input| {
            let word = round.0[output / 8][2 * (output % 4) + input];
            (if output % 8 < 4 { low(word) } else { high(word) }) as i8
        })
    })
}

impl From<Vec<i8>> for Matrix {
    fn from(weights: Vec<i8>) -> Self {
        let half = |plain: [i8; TILE]| {
            std::array::from_fn(|n| 256 * i16::from(plain[TILE / 2 + n]) + (i16::from(plain[n]) + LOW_OFFSET as i16))
        };
        Self(weights.as_chunks().0.as_chunks().0.iter().map(|halves: &[_; 2]| Round(halves.map(half))).collect())
    }
}

impl From<Matrix> for Vec<i8> {
    fn from(matrix: Matrix) -> Self {
        matrix.0.iter().flat_map(unpacked).flatten().collect()
    }
}
