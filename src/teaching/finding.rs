//! Finds the word on a recorder's tape, and asks whether it may be other talk. The take is then cut close, so a later
//! review cannot see what went on around it.

use std::ops::Range;
use std::sync::Arc;

use crate::endpoint::level_around;
use crate::features::{find_near_word, Frame, FrontEnd, NearVoiceNetwork};
use crate::model::Parts;
use crate::spectrum::{Bands, NoiseFloor};

/// Where sound around the word comes this close to it, in dB, other talk may be mistaken for it.
pub const CROWDED_DB: f32 = 28.0;
/// Sound this few frames from the tape's start or end runs on beyond it.
const EDGE: usize = 5;
/// For so many frames the encoder has heard too little to be sure of a voice, and may find a word's start late.
const WARM_UP: usize = 15;
/// Under this chance, over its loud frames, the near-voice network takes the word for a talker behind the speaker.
const LEAST_NEARNESS: f32 = 0.85;
/// Another voice is as likely the speaker's if it has so many frames outside the word, within so many dB of it.
const RIVAL_FRAMES: usize = 25;
const RIVAL_DB: f32 = 15.0;

pub struct Found {
    pub word: Range<usize>,
    /// It may be, or hold, someone else's talk.
    pub is_doubtful: bool,
}

/// Hears the whole tape again, as the take will be heard when the word is learned.
pub struct WordFinder {
    front_end: FrontEnd,
    near_voice: Option<Arc<NearVoiceNetwork>>,
}

impl WordFinder {
    pub fn new(parts: Option<&Parts>) -> Self {
        Self {
            front_end: FrontEnd::new(parts.and_then(|parts| parts.encoder.as_ref())),
            near_voice: parts.and_then(|parts| parts.near_voice.clone()),
        }
    }

    pub fn find(&mut self, samples: &[i16], bands: &[Bands], floor: &NoiseFloor) -> Option<Found> {
        let mut frames = self.front_end.fresh(samples, floor)?;
        let word = find_near_word(&frames, bands)?;
        let stands_alone = word.end + EDGE <= bands.len() && level_around(bands, &word) < -CROWDED_DB;
        // In quiet the network would only take back a phrase's soft parts, and mouth sounds.
        let Some(network) = self.near_voice.as_ref().filter(|_| !stands_alone) else {
            return Some(Found { is_doubtful: was_under_way(bands, &word), word });
        };
        let voices = Vec::from_iter(frames.iter().map(|frame| frame.loudness));
        network.take_back(&mut frames);
        let word = find_near_word(&frames, bands)?;
        let peak = voices[word.clone()].iter().fold(f32::MIN, |peak, frame| peak.max(frame.level));
        let outside = voices[..word.start].iter().chain(&voices[word.end..]);
        let rivals = outside.filter(|frame| frame.is_active() && frame.level > peak - RIVAL_DB).count();
        let is_far = nearness(&frames[word.clone()], peak) < LEAST_NEARNESS;
        Some(Found { is_doubtful: was_under_way(bands, &word) || is_far || rivals >= RIVAL_FRAMES, word })
    }
}

/// Nobody answers a prompt at once, so what was under way as the tape began is seldom the word.
fn was_under_way(bands: &[Bands], word: &Range<usize>) -> bool {
    word.start < EDGE || word.start < WARM_UP && level_around(&bands[..word.end], word) > -RIVAL_DB
}

/// Each frame counts by its amplitude, so that a phrase's pauses do not.
fn nearness(word: &[Frame], peak: f32) -> f32 {
    let weight = |frame: &Frame| 10f32.powf((frame.loudness.level - peak) / 20.0);
    word.iter().map(|frame| weight(frame) * frame.loudness.activity).sum::<f32>() / word.iter().map(weight).sum::<f32>()
}
