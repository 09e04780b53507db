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
pub(super) type Round = [[i16; TILE / 2]; 2];

/// A file holds plain bytes, which compress better: for each tile, for each pair of inputs, each output's two weights.
#[derive(Clone, Serialize, Deserialize)]
#[serde(from = "Vec<i8>", into = "Vec<i8>")]
pub struct Matrix(pub(super) Vec<Round>);

impl Matrix {
    /// `outputs` is a multiple of [`TILE`], and `inputs` is even.
    pub fn new(outputs: usize, inputs: usize, weight: impl Fn(usize, usize) -> i8) -> Self {
        let mut weights = Vec::with_capacity(outputs * inputs);
        for tile in (0..outputs).step_by(TILE) {
            for pair in (0..inputs).step_by(2) {
                for output in tile..tile + TILE {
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
            let word = round[output / 8][2 * (output % 4) + input];
            (if output % 8 < 4 { low(word) } else { high(word) }) as i8
        })
    })
}

impl From<Vec<i8>> for Matrix {
    fn from(weights: Vec<i8>) -> Self {
        let half = |plain: [i8; TILE]| {
            std::array::from_fn(|n| 256 * i16::from(plain[TILE / 2 + n]) + (i16::from(plain[n]) + LOW_OFFSET as i16))
        };
        Self(weights.as_chunks().0.as_chunks().0.iter().map(|halves: &[_; 2]| halves.map(half)).collect())
    }
}

impl From<Matrix> for Vec<i8> {
    fn from(matrix: Matrix) -> Self {
        matrix.0.iter().flat_map(unpacked).flatten().collect()
    }
}
