//! From spectra to frames as they stream, and from a word's frames to the rows that are compared.

mod block;
mod cepstra;
mod common_sounds;
pub mod encoder;
mod front_end;
mod input;
mod near_voice;
mod rows;
mod voiceprint;

pub use cepstra::CEPSTRA;
pub use common_sounds::CommonSounds;
#[cfg(feature = "internals")]
pub use common_sounds::COMMON_SOUNDS;
pub use encoder::Encoder;
pub use front_end::{AnalysedTake, FrontEnd};
pub use near_voice::{NearVoiceNetwork, NearVoiceRun};
#[cfg(feature = "internals")]
pub use rows::PITCH;
pub use rows::{describe, Hearing, Pitch, Row, Sound, CEPSTRAL, CONTENT, ROW};
pub use voiceprint::{pool_voices, VoiceNetwork, Voiceprint};

use input::{Input, INPUTS};

use crate::endpoint::Loudness;
use crate::spectrum::{decibels, Bands, BANDS};

pub const KEY: usize = 64;
/// How far the second judgement of the near voice outweighs the first.
const REVISED_SHARE: f32 = 0.6;
/// A word's softest sounds have this chance of being a part of it, and lie this far under its peak.
const SOFT_SPEECH_CHANCE: f32 = 0.4;
const SOFT_SPEECH_DB: f32 = 32.0;
/// Sound within this many dB of a word's peak may be a part of it, whatever the encoder says.
const LOUD_SOUND_DB: f32 = 15.0;

/// All that is known about 20 ms of sound before the word around it is.
#[derive(Clone, Copy)]
pub struct Frame {
    /// A unit vector for what is said: the encoder's, or else made of cepstra.
    pub key: [f32; KEY],
    /// With an encoder, cleaned of noise and echo.
    pub bands: Bands,
    pub loudness: Loudness,
    /// The chance that it is the near voice, if that was judged again once its turn had ended.
    pub revised: Option<f32>,
    /// The power of the noise and echo that were heard with it.
    pub noise: f32,
    /// The most power in the frames after it that were heard before it could be described.
    pub ahead: f32,
    /// The cosine distance by which the encoder expects its key to be wrong.
    pub doubt: f32,
    /// From 0 to 1. Always 0 without an encoder.
    pub voicing: f32,
    /// In octaves above 55 Hz.
    pub pitch: f32,
    /// Kept for the voice network, which runs only when a voice is asked about.
    pub input: Input,
}

/// The mean pitch of `frames`, each counted by its voicing and its `share`.
pub fn usual_pitch<'a>(frames: impl Iterator<Item = &'a Frame>, share: impl Fn(&Frame) -> f32) -> f32 {
    let votes = frames.map(|frame| (frame.voicing * share(frame), frame.pitch));
    let (total, sum) = votes.fold((1e-3, 0.0), |(total, sum), (vote, pitch)| (total + vote, sum + vote * pitch));
    sum / total
}

impl Frame {
    /// Of all that was heard, with the noise and echo.
    pub fn power(&self) -> f32 {
        self.bands.iter().sum::<f32>() + self.noise
    }

    /// How far this counts as a part of the word that peaks at `peak` dB.
    pub fn target_chance(&self, peak: f32) -> f32 {
        let at_first = self.loudness.target_chance(peak);
        self.revised.map_or(at_first, |near| at_first + REVISED_SHARE * (near * near.sqrt() - at_first))
    }

    /// Whether this is a part of that word at all, even a soft one.
    pub fn is_speech(&self, peak: f32) -> bool {
        self.target_chance(peak) > SOFT_SPEECH_CHANCE && self.loudness.level > peak - SOFT_SPEECH_DB
    }

    /// The same, or loud enough to be one. The encoder may take a sound that is drawn out for background.
    pub fn may_be_speech(&self, peak: f32) -> bool {
        self.is_speech(peak) || decibels(self.power()) > peak - LOUD_SOUND_DB
    }

    /// The chance that this is the near voice, by all that is known so far.
    pub fn nearness(&self) -> f32 {
        self.revised.unwrap_or(self.loudness.activity)
    }

    /// The encoder's last dimension stands for silence.
    pub const SILENT: Self = {
        let mut key = [0.0; KEY];
        key[KEY - 1] = 1.0;
        Self {
            key,
            bands: [0.0; BANDS],
            loudness: Loudness { level: -100.0, activity: 0.0 },
            revised: None,
            noise: 0.0,
            ahead: 0.0,
            doubt: 0.0,
            voicing: 0.0,
            pitch: 0.0,
            input: [0.0; INPUTS],
        }
    };
}
