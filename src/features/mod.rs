//! From spectra to frames as they stream, and from a word's frames to the rows that are compared.

mod cepstra;
pub mod encoder;
mod front_end;
mod rows;
mod voiceprint;

pub use cepstra::CEPSTRA;
pub use encoder::Encoder;
pub use front_end::FrontEnd;
pub use rows::{describe, Row, Sound, CEPSTRAL, CONTENT, PITCH, ROW};
pub use voiceprint::{pool_voices, VoiceNetwork, Voiceprint};

use crate::endpoint::Loudness;
use crate::spectrum::{Bands, BANDS};

pub const KEY: usize = 64;

/// All that is known about 20 ms of sound before the word around it is.
#[derive(Clone, Copy)]
pub struct Frame {
    /// A unit vector for what is said: the encoder's, or else made of cepstra.
    pub key: [f32; KEY],
    /// With an encoder, cleaned of noise and echo.
    pub bands: Bands,
    pub loudness: Loudness,
    /// The power of the noise and echo that were heard with it.
    pub noise: f32,
    /// From 0 to 1. Always 0 without an encoder.
    pub voicing: f32,
    /// In octaves above 55 Hz.
    pub pitch: f32,
    /// Its part in the voiceprint of a word. Zeros without a voice network.
    pub voice: Voiceprint,
}

impl Frame {
    /// The encoder's last dimension stands for silence.
    pub const SILENT: Self = {
        let mut key = [0.0; KEY];
        key[KEY - 1] = 1.0;
        Self {
            key,
            bands: [0.0; BANDS],
            loudness: Loudness { level: -100.0, activity: 0.0 },
            noise: 0.0,
            voicing: 0.0,
            pitch: 0.0,
            voice: [0.0; voiceprint::VOICE],
        }
    };
}
