//! In what ways two sounds differ along their best path. One cost cannot tell another word from the same word in
//! another mood, voice or band, but these together can.

use super::Warp;
use crate::features::{Pitch, Sound, CEPSTRA, CONTENT};
use crate::simd;

#[derive(Clone, Copy, Default, Debug)]
pub struct Differences {
    /// The mean cosine distance between what the encoder heard.
    pub content: f32,
    /// Between the mean pitches, in octaves.
    pub pitch: f32,
    /// Between the mean cepstra: another voice, effort or microphone.
    pub timbre: f32,
    /// The share of the taught sound that was left out at its ends.
    pub taught_unmatched: f32,
    /// The frames of the heard sound that were left out at its ends.
    pub heard_unmatched: f32,
}

impl Differences {
    /// `warp` has run on these two sounds.
    pub fn along(warp: &Warp, heard: &Sound, taught: &Sound) -> Self {
        let (Some((last_row, last)), Some((first_row, first))) = (warp.path().next(), warp.path().last()) else {
            return Self::default();
        };
        let (mut content, mut shift, mut total) = (0.0, [0.0; CEPSTRA], 1e-6);
        for (row, column) in warp.path() {
            let (a, b) = (&heard.rows[row], &taught.rows[column]);
            let weight = (heard.presence[row] + taught.presence[column]) / 2.0;
            content += weight * (1.0 - simd::dot(&a[CONTENT], &b[CONTENT]));
            shift.iter_mut().zip(a.iter().zip(b)).for_each(|(sum, (a, b))| *sum += weight * (a - b));
            total += weight;
        }
        Self {
            content: content / total,
            pitch: Pitch::apart(warp.path().map(|(row, column)| (&heard.rows[row], &taught.rows[column])), 1.0),
            timbre: simd::dot(&shift, &shift).sqrt() / total,
            taught_unmatched: 1.0 - taught.presence[first..=last].iter().sum::<f32>() / (taught.weight() + 1e-6),
            heard_unmatched: heard.weight() - heard.presence[first_row..=last_row].iter().sum::<f32>(),
        }
    }
}
