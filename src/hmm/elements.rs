//! Abstract acoustic elements. They are trained as Gaussian mixtures, and scored here by a small network
//! that was taught to name them, which is both more accurate and cheaper (Marí Hilario, chapter 5).

use ndarray::Array2;
use serde::{Deserialize, Serialize};

use crate::features::{Row, ROW};
use crate::network::{Dense, Scratch};
use crate::simd::larger;

pub const ELEMENTS: usize = 128;
pub const CENTRE_STEP: f32 = 1.0 / 256.0;
const MOST_UNITS: usize = 512;

/// A value for each element.
pub type Fit = [f32; ELEMENTS];

#[derive(Clone, Serialize, Deserialize)]
pub struct Elements {
    pub hidden: Dense,
    /// Gives scaled log likelihoods: log posteriors, less the elements' log priors.
    pub output: Dense,
    /// Each element's mean row, in steps of [`CENTRE_STEP`].
    pub centres: Vec<i16>,
    /// The variance of rows about their element's mean.
    pub scatter: Vec<f32>,
}

impl Elements {
    pub fn is_sound(&self) -> bool {
        let units = self.hidden.outputs();
        units <= MOST_UNITS
            && self.hidden.is(ROW, units)
            && self.output.is(units, ELEMENTS)
            && (self.centres.len(), self.scatter.len()) == (ELEMENTS * ROW, ROW)
            && self.scatter.iter().all(|variance| (0.0..1e4).contains(variance))
    }

    /// Each element's log likelihood, less that of the best: the free loop of elements, which stands
    /// for speech at large, scores zero.
    pub fn fit(&self, row: &Row, scratch: &mut Scratch) -> Fit {
        let (mut hidden, mut fit) = ([0.0; MOST_UNITS], [0.0; ELEMENTS]);
        self.hidden.apply(row, &mut hidden, scratch);
        self.output.apply_rectified(&mut hidden, &mut fit, scratch);
        let best = fit.into_iter().fold(f32::MIN, larger);
        fit.map(|fit| larger(-1e4, fit - best))
    }

    /// Rows x elements.
    pub fn fits<'a>(&self, rows: impl IntoIterator<Item = &'a Row>) -> Array2<f32> {
        let mut scratch = Scratch::default();
        Array2::from(Vec::from_iter(rows.into_iter().map(|row| self.fit(row, &mut scratch))))
    }

    pub fn nearest(&self, row: &Row, scratch: &mut Scratch) -> usize {
        self.fit(row, scratch).iter().position(|&fit| fit == 0.0).unwrap_or(0)
    }

    pub fn centre(&self, element: usize) -> Row {
        std::array::from_fn(|axis| f32::from(self.centres[element * ROW + axis]) * CENTRE_STEP)
    }
}
