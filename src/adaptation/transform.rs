//! Constrained MLLR (Karhila): one affine transform of the rows, whichever word they belong to.

use serde::{Deserialize, Serialize};

use super::regression;
use crate::features::{Row, CEPSTRA, CEPSTRAL, CONTENT, ROW};
use crate::hmm::Elements;
use crate::network::{moderate, normalise, Scratch};
use crate::simd;

const ROUNDS: usize = 3;
const PRIOR_ROWS: f32 = 50.0;

#[derive(Clone, Serialize, Deserialize)]
pub struct Transform {
    scales: Vec<f32>,
    shifts: Vec<f32>,
    /// A row of weights for each cepstrum, and for its delta. It takes the place of their scales.
    matrix: Option<[[f32; CEPSTRA]; CEPSTRA]>,
}

impl Transform {
    /// A diagonal transform: from the newcomer to the elements' average speaker, then back out to the teacher.
    pub fn between(elements: &Elements, heard: &[Row], taught: &[Row]) -> Self {
        let (mut transform, teacher) = (Self::to_average(elements, heard), Self::to_average(elements, taught));
        for axis in 0..ROW {
            transform.scales[axis] /= teacher.scales[axis];
            transform.shifts[axis] = (transform.shifts[axis] - teacher.shifts[axis]) / teacher.scales[axis];
        }
        transform
    }

    /// Gives the cepstra a full matrix, from heard rows and the taught rows that they are thought to match.
    pub fn refine(&mut self, heard: &[Row], taught: &[Row]) {
        let (matrix, shift) = regression::fit(heard, taught);
        self.matrix = Some(std::array::from_fn(|row| std::array::from_fn(|column| matrix[(row, column)])));
        for axis in CEPSTRAL {
            self.shifts[axis] = shift.get(axis).copied().unwrap_or(0.0);
        }
    }

    pub fn is_sound(&self) -> bool {
        [&self.scales, &self.shifts].iter().all(|values| values.len() == ROW && moderate(values))
            && self.matrix.iter().all(|matrix| moderate(matrix.as_flattened()))
    }

    /// Moves a row `strength` of the way.
    pub fn apply(&self, row: &Row, strength: f32) -> Row {
        let mut moved: Row = std::array::from_fn(|axis| {
            let linear = match &self.matrix {
                Some(matrix) if CEPSTRAL.contains(&axis) => {
                    simd::dot(&matrix[axis % CEPSTRA], &row[axis / CEPSTRA * CEPSTRA..][..CEPSTRA])
                }
                _ => self.scales[axis] * row[axis],
            };
            row[axis] + strength * (linear + self.shifts[axis] - row[axis])
        });
        normalise(&mut moved[CONTENT]);
        moved
    }

    pub fn applied(&self, rows: &[Row]) -> Vec<Row> {
        rows.iter().map(|row| self.apply(row, 1.0)).collect()
    }

    /// Alternates between choosing each row's element and making the rows likeliest under those elements.
    fn to_average(elements: &Elements, rows: &[Row]) -> Self {
        let mut transform = Self { scales: vec![1.0; ROW], shifts: vec![0.0; ROW], matrix: None };
        let (mut scratch, count) = (Scratch::default(), rows.len() as f32);
        // Few rows move the transform only part of the way.
        let trust = count / (count + PRIOR_ROWS);
        for _ in 0..ROUNDS {
            let centre = |row: &Row| elements.centre(elements.nearest(row, &mut scratch));
            let centres = Vec::from_iter(transform.applied(rows).iter().map(centre));
            for axis in CEPSTRAL.chain(CONTENT) {
                let mean = |of: &[Row]| of.iter().map(|row| row[axis]).sum::<f32>() / count;
                let (heard, wanted) = (mean(rows), mean(&centres));
                let moment = |other: &[Row], centre: f32| {
                    rows.iter().zip(other).map(|(a, b)| (a[axis] - heard) * (b[axis] - centre)).sum::<f32>() / count
                };
                let (variance, covariance) = (moment(rows, heard) + 1e-6, moment(&centres, wanted));
                // The root of the likelihood's slope, in which the Jacobian keeps the rows from collapsing.
                let scale = (covariance + (covariance.powi(2) + 4.0 * variance * elements.scatter[axis]).sqrt())
                    / (2.0 * variance);
                transform.scales[axis] = 1.0 + trust * (scale.clamp(0.6, 1.6) - 1.0);
                transform.shifts[axis] = heard + trust * (wanted - heard) - transform.scales[axis] * heard;
            }
        }
        transform
    }
}
