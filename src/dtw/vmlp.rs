//! Gerber's verification perceptron: it takes two frames, and answers whether they are the same.

use serde::{Deserialize, Serialize};

use crate::features::{Row, ROW};
use crate::network::{moderate, Dense, Scratch};
use crate::simd::{self, WIDEST};

/// Surer answers than this are not trusted.
const SUREST_LOGIT: f32 = 6.0;

#[derive(Clone, Copy)]
pub enum Side {
    Heard,
    Taught,
}

/// The hidden layer is a sum of two halves, one from each frame. Each half is computed once for a
/// frame, which leaves only a rectified dot product for each pair.
#[derive(Clone, Serialize, Deserialize)]
pub struct Vmlp {
    pub heard: Dense,
    pub taught: Dense,
    pub output: Vec<f32>,
    pub bias: f32,
}

impl Vmlp {
    pub fn is_sound(&self) -> bool {
        let units = self.units();
        self.heard.is(ROW, units) && self.taught.is(ROW, units) && moderate(&self.output) && moderate(&[self.bias])
    }

    pub fn units(&self) -> usize {
        self.output.len()
    }

    /// Appends one row's half of the hidden layer.
    pub fn push_half(&self, side: Side, row: &Row, halves: &mut Vec<f32>, scratch: &mut Scratch) {
        let start = halves.len();
        halves.resize(start + self.units(), 0.0);
        let layer = match side {
            Side::Heard => &self.heard,
            Side::Taught => &self.taught,
        };
        layer.apply(row, &mut halves[start..], scratch);
    }

    /// The distance between two rows that meet no others.
    pub fn between(&self, heard: &Row, taught: &Row, scratch: &mut Scratch) -> f32 {
        let [mut first, mut second] = [[0.0; WIDEST]; 2];
        self.heard.apply(heard, &mut first, scratch);
        self.taught.apply(taught, &mut second, scratch);
        self.distance(&first[..self.units()], &second[..self.units()])
    }

    /// From 0 for surely the same to 1 for surely different.
    #[inline]
    pub fn distance(&self, heard: &[f32], taught: &[f32]) -> f32 {
        let logit = simd::rectified_dot(heard, taught, &self.output) + self.bias;
        0.5 - logit.clamp(-SUREST_LOGIT, SUREST_LOGIT) / (2.0 * SUREST_LOGIT)
    }
}
