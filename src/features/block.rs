//! One of the encoder's residual blocks, which hears the newest frame and two earlier ones.

use serde::{Deserialize, Serialize};

use crate::network::{Dense, Scratch, INPUT_STEPS};
use crate::simd;

pub const WIDTH: usize = 192;
const LONGEST_DILATION: usize = 16;
/// Up to this, the taps' sums fit 32 bits whatever a bottleneck gives them.
const WIDEST_BOTTLENECK: usize = 128;
/// No standardised value passes the root of the width. So one scale fits all frames, and each is rounded only once.
const STEP: f32 = (WIDTH.isqrt() + 1) as f32 / INPUT_STEPS;

/// What passes from block to block.
pub type State = [f32; WIDTH];
/// Room for the three frames that a block hears at one step, oldest first.
pub type Taps = [i16; 3 * WIDTH];

#[derive(Serialize, Deserialize)]
pub struct Block {
    /// Frames between its three taps.
    pub dilation: usize,
    /// Narrows each frame once, before all three taps hear it. Its rows have about length one, so `STEP` still fits.
    pub bottleneck: Option<Dense>,
    pub taps: Dense,
    pub mix: Dense,
}

impl Block {
    fn tap_width(&self) -> usize {
        self.bottleneck.as_ref().map_or(WIDTH, Dense::outputs)
    }

    pub fn is_sound(&self) -> bool {
        let width = self.tap_width();
        self.bottleneck.as_ref().is_none_or(|layer| layer.is(WIDTH, width) && width <= WIDEST_BOTTLENECK)
            && self.taps.is(3 * width, WIDTH)
            && self.mix.is(WIDTH, WIDTH)
            && (1..=LONGEST_DILATION).contains(&self.dilation)
    }

    pub fn layers(&self) -> impl Iterator<Item = &Dense> {
        self.bottleneck.iter().chain([&self.taps, &self.mix])
    }

    /// Adds its answer to `stream`. `taps` are those of `dilation` steps ago, and move on by this frame. If `always`,
    /// the frame is also all that came before. `hidden` is only room to work in.
    pub fn apply(&self, stream: &mut State, taps: &mut Taps, always: bool, hidden: &mut State, scratch: &mut Scratch) {
        let width = self.tap_width();
        standardise(stream, hidden);
        if let Some(bottleneck) = &self.bottleneck {
            let mut rounded = [0; WIDTH];
            simd::round(hidden, STEP.recip(), &mut rounded);
            bottleneck.apply_rounded(&rounded, STEP, hidden, scratch);
        }
        let taps = &mut taps[..3 * width];
        taps.copy_within(width.., 0);
        simd::round(&hidden[..width], STEP.recip(), &mut taps[2 * width..]);
        if always {
            [0, width].into_iter().for_each(|older| taps.copy_within(2 * width.., older));
        }
        let mut change = [0.0; WIDTH];
        self.taps.apply_rounded(taps, STEP, hidden, scratch);
        self.mix.apply_rectified(hidden, &mut change, scratch);
        stream.iter_mut().zip(&change).for_each(|(value, change)| *value += change);
    }
}

pub fn standardise(values: &State, standard: &mut State) {
    let mean = simd::dot(values, &[1.0 / WIDTH as f32; WIDTH]);
    standard.iter_mut().zip(values).for_each(|(centred, value)| *centred = value - mean);
    let scale = 1.0 / (simd::dot(standard, standard) / WIDTH as f32 + 1e-5).sqrt();
    standard.iter_mut().for_each(|value| *value *= scale);
}

#[cfg(test)]
mod tests {
    use ndarray::{Array1, Array2};

    use super::*;

    /// Rows of about length one.
    fn weights(outputs: usize, inputs: usize) -> Array2<f32> {
        let mut rng = fastrand::Rng::with_seed((outputs * inputs) as u64);
        Array2::from_shape_simple_fn((outputs, inputs), || (rng.f32() - 0.5) * (12.0 / inputs as f32).sqrt())
    }

    fn block(width: usize) -> Block {
        let layer = |outputs, inputs| Dense::new(weights(outputs, inputs).view(), &vec![0.1; outputs]);
        let bottleneck = (width < WIDTH).then(|| layer(width, WIDTH));
        Block { dilation: 1, bottleneck, taps: layer(WIDTH, 3 * width), mix: layer(WIDTH, WIDTH) }
    }

    #[test]
    fn matches_the_plain_formula_with_a_bottleneck_and_without() {
        let plain = |outputs, input: Array1<f32>| weights(outputs, input.len()).dot(&input) + 0.1;
        let frames = 20.0 * weights(5, WIDTH) + 1.0;
        for width in [48, WIDTH] {
            let narrowed = |now: usize| {
                let standard = (&frames.row(now) - frames.row(now).mean().unwrap()) / frames.row(now).std(0.0);
                if width < WIDTH {
                    plain(width, standard)
                } else {
                    standard
                }
            };
            let (block, mut taps) = (block(width), [999; 3 * WIDTH]);
            for (now, frame) in frames.outer_iter().enumerate() {
                let heard = [2, 1, 0].into_iter().flat_map(|ago| narrowed(now.saturating_sub(ago))).collect();
                let expected = plain(WIDTH, plain(WIDTH, heard).mapv(|unit| unit.max(0.0))) + frame;
                let mut stream = std::array::from_fn(|n| frame[n]);
                block.apply(&mut stream, &mut taps, now == 0, &mut [0.0; WIDTH], &mut Scratch::default());
                assert!(stream.iter().zip(expected).all(|(found, expected)| (found - expected).abs() < 0.03));
            }
        }
    }

    #[test]
    fn a_shape_that_cannot_run_is_not_sound() {
        assert!(block(48).is_sound() && block(WIDTH).is_sound());
        assert!(!block(WIDEST_BOTTLENECK + simd::TILE).is_sound());
        assert!(!Block { bottleneck: None, ..block(48) }.is_sound());
        assert!(!Block { taps: block(64).taps, ..block(48) }.is_sound());
        assert!(!Block { dilation: 0, ..block(48) }.is_sound());
    }
}
