//! Layers with 8-bit weights, from which every learned part of a model is made.

use serde::{Deserialize, Serialize};

use crate::simd::{self, Matrix, LANES, TILE, WIDEST};

/// The largest input of a layer, once it is rounded.
pub const INPUT_STEPS: f32 = 8191.0;

/// `output = weights x input + bias`, with one scale for each output's weights.
/// Inputs are padded with zeros to a multiple of [`LANES`], and outputs to one of [`TILE`].
#[derive(Clone, Serialize, Deserialize)]
pub struct Dense {
    weights: Matrix,
    scales: Vec<f32>,
    bias: Vec<f32>,
}

/// Room for one layer's integers, so that applying it allocates nothing.
pub struct Scratch {
    input: Vec<i16>,
    sums: Vec<i32>,
}

impl Default for Scratch {
    fn default() -> Self {
        Self { input: vec![0; WIDEST], sums: vec![0; WIDEST] }
    }
}

impl Dense {
    /// Rounds a layer that has a row of `weights` for each output.
    #[cfg(any(test, feature = "internals"))]
    pub fn new(weights: ndarray::ArrayView2<f32>, bias: &[f32]) -> Self {
        let (outputs, inputs) = (weights.nrows().next_multiple_of(TILE), weights.ncols().next_multiple_of(LANES));
        let largest = |row: ndarray::ArrayView1<f32>| row.fold(1e-9, |peak: f32, w| peak.max(w.abs()));
        let mut scales: Vec<f32> = weights.rows().into_iter().map(|row| largest(row) / 127.0).collect();
        let rounded = |row, column| weights.get((row, column)).map_or(0, |w| (w / scales[row]).round() as i8);
        let weights = Matrix::new(outputs, inputs, rounded);
        let mut bias = bias.to_vec();
        scales.resize(outputs, 0.0);
        bias.resize(outputs, 0.0);
        Self { weights, scales, bias }
    }

    pub fn outputs(&self) -> usize {
        self.scales.len()
    }

    pub fn inputs(&self) -> usize {
        self.weights.size() / self.outputs().max(1)
    }

    /// Whether this is a sound layer of that shape. A file is checked with this before it is used.
    pub fn is(&self, inputs: usize, outputs: usize) -> bool {
        let fits = |size: usize, unit: usize| (1..=WIDEST).contains(&size) && size.is_multiple_of(unit);
        fits(inputs, LANES)
            && fits(outputs, TILE)
            && (self.weights.size(), self.scales.len(), self.bias.len()) == (inputs * outputs, outputs, outputs)
            && moderate(&self.scales)
            && moderate(&self.bias)
    }

    pub fn apply(&self, input: &[f32], output: &mut [f32], scratch: &mut Scratch) {
        self.apply_by(simd::accumulate, input, output, scratch);
    }

    /// For an input that is rounded already, in steps that are each worth `step`.
    pub fn apply_rounded(&self, input: &[i16], step: f32, output: &mut [f32], scratch: &mut Scratch) {
        let sums = &mut scratch.sums[..self.outputs()];
        simd::accumulate(&self.weights, input, sums);
        self.rescale(sums, step, output);
    }

    /// Sets the negative inputs to zero first. Most of a hidden layer's are.
    pub fn apply_rectified(&self, input: &mut [f32], output: &mut [f32], scratch: &mut Scratch) {
        rectify(input);
        self.apply_by(simd::accumulate_sparse, input, output, scratch);
    }

    fn apply_by(
        &self,
        kernel: fn(&Matrix, &[i16], &mut [i32]),
        input: &[f32],
        output: &mut [f32],
        scratch: &mut Scratch,
    ) {
        let (steps, sums) = (&mut scratch.input[..self.inputs()], &mut scratch.sums[..self.outputs()]);
        let step = simd::quantise(&input[..steps.len()], INPUT_STEPS, steps);
        kernel(&self.weights, steps, sums);
        self.rescale(sums, step, output);
    }

    fn rescale(&self, sums: &[i32], step: f32, output: &mut [f32]) {
        for (((output, &sum), scale), bias) in output.iter_mut().zip(sums).zip(&self.scales).zip(&self.bias) {
            *output = sum as f32 * step * scale + bias;
        }
    }
}

/// Whether numbers from a file are finite, and small enough to stay so.
pub fn moderate(values: &[f32]) -> bool {
    values.iter().all(|value| value.abs() < 1e4)
}

pub fn rectify(values: &mut [f32]) {
    for value in values {
        *value = if *value > 0.0 { *value } else { 0.0 };
    }
}

/// Scales to length one. Zeros stay zeros.
pub fn normalise(values: &mut [f32]) {
    let scale = 1.0 / (simd::dot(values, values) + 1e-12).sqrt();
    values.iter_mut().for_each(|value| *value *= scale);
}

pub fn sigmoid(logit: f32) -> f32 {
    1.0 / (1.0 + (-logit).exp())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_layer_matches_its_unrounded_weights() {
        let mut rng = fastrand::Rng::with_seed(6);
        let weights = ndarray::Array2::from_shape_simple_fn((21, 37), || rng.f32() - 0.5);
        let input: Vec<f32> = (0..40).map(|_| 6.0 * rng.f32() - 3.0).collect();
        let layer = Dense::new(weights.view(), &[0.5; 21]);
        assert!(layer.is(40, 32));
        let mut output = [0.0; 21];
        layer.apply(&input, &mut output, &mut Scratch::default());
        for (found, row) in output.iter().zip(weights.rows()) {
            let expected = 0.5 + row.iter().zip(&input).map(|(w, x)| w * x).sum::<f32>();
            assert!((found - expected).abs() < 0.04, "{found} against {expected}");
        }
    }
}
