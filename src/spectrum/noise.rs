//! Steady noise, and what stands out from it. Needs no model, and so works for any kind of sound.

use super::{decibels, ramp, Bands};
use crate::ordering::sort_ascending;
use crate::simd::{larger, smaller};

const GROUPS: usize = 7;
/// Groups of four bands start here, near 150 Hz: thumps and hum lie below.
const LOWEST_BAND: usize = 2;
/// About the rounding noise of 16-bit audio, in a group.
const QUIETEST: f32 = 2e-6;
const BLOCK_FRAMES: usize = 20;
const BLOCKS: usize = 6;

type Groups = [f32; GROUPS];

fn groups(bands: &Bands) -> Groups {
    std::array::from_fn(|group| bands[LOWEST_BAND + 4 * group..][..4].iter().sum())
}

#[derive(Clone, Copy)]
pub struct NoiseFloor(Groups);

impl NoiseFloor {
    /// What the quietest tenth of some frames holds.
    pub fn of(frames: &[Bands]) -> Self {
        let frames: Vec<Groups> = frames.iter().map(groups).collect();
        Self(std::array::from_fn(|group| {
            let mut powers: Vec<f32> = frames.iter().map(|frame| frame[group]).collect();
            sort_ascending(&mut powers);
            powers.get(powers.len() / 10).copied().unwrap_or(0.0) + QUIETEST
        }))
    }

    /// The most that any part of the spectrum rises above the floor, in dB.
    pub fn prominence(&self, bands: &Bands) -> f32 {
        let ratios = groups(bands).into_iter().zip(self.0).map(|(power, noise)| power / noise);
        decibels(ratios.fold(0.0, larger))
    }

    /// From 0 for noise to 1 for a sound.
    pub fn activity(&self, bands: &Bands) -> f32 {
        ramp(self.prominence(bands), 7.0, 13.0)
    }

    /// The level of what is not noise, in dB.
    pub fn level_above(&self, bands: &Bands) -> f32 {
        let excess =
            groups(bands).into_iter().zip(self.0).map(|(power, noise)| (power - 2.0 * noise).max(0.05 * power));
        decibels(excess.sum())
    }

    pub fn power(&self) -> f32 {
        self.0.iter().sum()
    }

    pub const NONE: Self = Self([0.0; GROUPS]);
}

/// Follows the floor of a stream, as each group's least power over about two seconds.
#[derive(Clone)]
pub struct NoiseTracker {
    smoothed: Option<Groups>,
    least: [Groups; BLOCKS],
    frames: usize,
}

impl Default for NoiseTracker {
    fn default() -> Self {
        Self { smoothed: None, least: [[f32::MAX; GROUPS]; BLOCKS], frames: 0 }
    }
}

impl NoiseTracker {
    pub fn follow(&mut self, bands: &Bands) -> NoiseFloor {
        let now = groups(bands);
        let smoothed = self.smoothed.get_or_insert(now);
        let block = &mut self.least[self.frames / BLOCK_FRAMES];
        if self.frames.is_multiple_of(BLOCK_FRAMES) {
            *block = [f32::MAX; GROUPS];
        }
        for ((least, smoothed), now) in block.iter_mut().zip(smoothed).zip(now) {
            // Capped, so that the floor is found again soon after a loud word.
            *smoothed = smaller(0.6 * *smoothed + 0.4 * now, 4.0 * now);
            *least = smaller(*least, *smoothed);
        }
        self.frames = (self.frames + 1) % (BLOCKS * BLOCK_FRAMES);
        NoiseFloor(std::array::from_fn(|group| {
            self.least.iter().map(|block| block[group]).fold(f32::MAX, smaller) + QUIETEST
        }))
    }
}
