//! Finds the sounds that the corpus is mostly made of.

use fastrand::Rng;
use ndarray::{Array2, Axis};
use ownwords::internals::{CommonSounds, Dense, COMMON_SOUNDS, CONTENT, KEY};

use crate::mixtures::codebook;
use crate::takes::Word;

const MOST_ROWS: usize = 100_000;

pub fn train(words: &[Word], rng: &mut Rng) -> CommonSounds {
    let rows =
        rng.choose_multiple(words.iter().flat_map(|word| &word.takes).flat_map(|take| take.sound.body()), MOST_ROWS);
    let keys = Array2::from_shape_fn((rows.len(), KEY), |(row, axis)| rows[row][CONTENT][axis]);
    let codes = codebook(keys.view(), COMMON_SOUNDS, rng);
    let means = Array2::from_shape_fn((COMMON_SOUNDS, KEY), |(code, axis)| codes[code].mean[axis]);
    let lengths = means.pow2().sum_axis(Axis(1)).sqrt().insert_axis(Axis(1));
    CommonSounds(Dense::new((means / lengths).view(), &[0.0; COMMON_SOUNDS]))
}
