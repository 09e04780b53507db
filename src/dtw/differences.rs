//! In what ways two sounds differ along their best path. One cost cannot tell another word from the same word in
//! another mood, voice or band, but these together can.

use super::Warp;
use crate::features::{Pitch, Sound, CEPSTRA, CEPSTRAL, CONTENT};
use crate::simd;

#[derive(Clone, Copy, Default, Debug)]
pub struct Differences {
    /// The mean cosine distance between what the encoder heard.
    pub content: f32,
    /// The same in the half of the taught sound that fits worse.
    pub worse_half: f32,
    /// The mean distance between cepstra.
    pub cepstra: f32,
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
        let (mut contents, mut weights, mut cepstra, mut shift) = ([0.0; 2], [1e-3; 2], 0.0, [0.0; CEPSTRA]);
        for (row, column) in warp.path() {
            let (a, b) = (&heard.rows[row], &taught.rows[column]);
            let weight = (heard.presence[row] + taught.presence[column]) / 2.0;
            let half = usize::from(2 * column >= taught.len());
            contents[half] += weight * (1.0 - simd::dot(&a[CONTENT], &b[CONTENT]));
            cepstra += weight * simd::squared_distance(&a[CEPSTRAL], &b[CEPSTRAL]).sqrt();
            shift.iter_mut().zip(a.iter().zip(b)).for_each(|(sum, (a, b))| *sum += weight * (a - b));
            weights[half] += weight;
        }
        let total = weights[0] + weights[1];
        Self {
            content: (contents[0] + contents[1]) / total,
            worse_half: f32::max(contents[0] / weights[0], contents[1] / weights[1]),
            cepstra: cepstra / total,
            pitch: Pitch::apart(warp.path().map(|(row, column)| (&heard.rows[row], &taught.rows[column])), 1.0),
            timbre: simd::dot(&shift, &shift).sqrt() / total,
            taught_unmatched: 1.0 - taught.presence[first..=last].iter().sum::<f32>() / (taught.weight() + 1e-6),
            heard_unmatched: heard.weight() - heard.presence[first_row..=last_row].iter().sum::<f32>(),
        }
    }
}
