//! What speech at large sounds like to the front-end. Many words fit a sound that is made of common parts, so such a
//! fit proves less.

use serde::{Deserialize, Serialize};

use super::{Row, Sound, CONTENT, KEY};
use crate::network::{Dense, Scratch};
use crate::simd::larger;

pub const COMMON_SOUNDS: usize = 256;

/// Each output's weights are one sound, at length one.
#[derive(Clone, Serialize, Deserialize)]
pub struct CommonSounds(pub Dense);

impl CommonSounds {
    pub fn is_sound(&self) -> bool {
        self.0.is(KEY, COMMON_SOUNDS)
    }

    /// The cosine between a row and the likest of them.
    pub fn likeness(&self, row: &Row, scratch: &mut Scratch) -> f32 {
        let mut cosines = [0.0; COMMON_SOUNDS];
        self.0.apply(&row[CONTENT], &mut cosines, scratch);
        cosines.into_iter().fold(f32::MIN, larger)
    }

    /// The mean [`likeness`](Self::likeness) of a sound's rows, by their presence.
    pub fn commonness(&self, sound: &Sound) -> f32 {
        let mut scratch = Scratch::default();
        let rows = sound.rows.iter().zip(&sound.presence);
        sound.mean_of(rows.map(|(row, presence)| presence * self.likeness(row, &mut scratch)).sum())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::features::ROW;

    #[test]
    fn counts_each_row_by_its_presence_and_its_likest_sound() {
        let along_two_axes = ndarray::Array2::from_shape_fn((COMMON_SOUNDS, KEY), |(n, axis)| f32::from(axis == n % 2));
        let common = CommonSounds(Dense::new(along_two_axes.view(), &[0.0; COMMON_SOUNDS]));
        let row = |key: [f32; 3]| {
            let mut row = [0.0; ROW];
            row[CONTENT][..3].copy_from_slice(&key);
            row
        };
        let rows = [[0.6, 0.8, 0.0], [0.0, 0.0, 1.0], [1.0, 0.0, 0.0]].map(row).to_vec();
        let found = common.commonness(&Sound { rows, presence: vec![0.75, 0.25, 0.0], ..Sound::default() });
        assert!(common.is_sound() && (found - 0.6).abs() < 1e-3, "{found}");
    }
}
