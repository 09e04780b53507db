//! Who is speaking: a small network on the encoder's input, whose mean over a word is its voiceprint.
//! train/encoder/voiceprint.py is the same network.

use serde::{Deserialize, Serialize};

use super::input::{Input, INPUTS};
use crate::network::{normalise, Dense, Scratch};

pub(super) const VOICE: usize = 64;
const UNITS: usize = 192;

/// For a word, a unit vector. Two in the same voice point nearly the same way.
pub type Voiceprint = [f32; VOICE];

#[derive(Serialize, Deserialize)]
pub struct VoiceNetwork {
    pub entry: Dense,
    pub middle: Dense,
    pub exit: Dense,
}

impl VoiceNetwork {
    pub fn is_sound(&self) -> bool {
        self.entry.is(INPUTS, UNITS) && self.middle.is(UNITS, UNITS) && self.exit.is(UNITS, VOICE)
    }

    /// One frame's part in a voiceprint.
    pub fn apply(&self, input: &Input, scratch: &mut Scratch) -> Voiceprint {
        let (mut first, mut second, mut print) = ([0.0; UNITS], [0.0; UNITS], [0.0; VOICE]);
        self.entry.apply(input, &mut first, scratch);
        self.middle.apply_rectified(&mut first, &mut second, scratch);
        self.exit.apply_rectified(&mut second, &mut print, scratch);
        print
    }
}

/// The weighted mean of some voiceprints, or of frames' parts in one, at length one.
pub fn pool_voices(parts: impl Iterator<Item = (Voiceprint, f32)>) -> Voiceprint {
    let mut pooled = [0.0; VOICE];
    for (part, weight) in parts {
        pooled.iter_mut().zip(part).for_each(|(sum, value)| *sum += weight * value);
    }
    normalise(&mut pooled);
    pooled
}
