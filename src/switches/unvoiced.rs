//! The long-term spectrum of a sound without voice, such as a hiss. The encoder learns to pass over the spectrum's exact
//! shape, as speech asks. But that is most of what tells a hiss from a sigh, a cough or running water.

use serde::{Deserialize, Serialize};

use super::direction::Direction;
use crate::features::{AnalysedTake, Frame, Hearing};
use crate::ordering::sort_descending;
use crate::spectrum::{ramp, BANDS};

/// Only the latest takes are heard.
const MOST_TAKES: usize = 6;
/// Even a short word has a vowel of this many frames, within so many dB of its peak, whose mean voicing is over this.
/// One word in two hundred is too creaky for that, and no hiss, breath or trill of the benchmark is clear enough.
const VOWEL_FRAMES: usize = 3;
const VOWEL_DB: f32 = 25.0;
const VOICED: f32 = 0.62;
/// Under this it may be a trill or a creaky word, and its spectrum counts in part, and only against a sound.
const CLEAR_VOWEL: f32 = 0.85;
/// Nearly all of the benchmark's later takes lie within this distance, and one in ten of the false alarms.
const USUAL_DISTANCE: f32 = 0.12;
/// Log odds for each unit of distance, and the most that are lost or gained. Another microphone moves every take away,
/// so a higher sensitivity must be able to make up for the loss.
const PER_DISTANCE: f32 = 50.0;
const MOST_LOSS: f32 = 6.0;
const MOST_GAIN: f32 = 2.5;

#[derive(Clone, Serialize, Deserialize)]
pub struct TaughtSpectrum {
    mean: Direction,
    takes: Vec<Direction>,
    /// From 0 to 1: how surely it has no vowel.
    breath: f32,
}

fn long_term_spectrum<'a>(frames: impl Iterator<Item = &'a Frame>) -> Direction {
    let mut powers = [0.0; BANDS];
    // The lowest band holds rumble and mains hum.
    frames.for_each(|frame| (1..BANDS).for_each(|band| powers[band] += frame.bands[band]));
    Direction::of_powers(&std::array::from_fn(|mel| powers[mel / 2]))
}

fn vowel_voicing(word: &[Frame]) -> f32 {
    let peak = word.iter().map(|frame| frame.loudness.level).fold(f32::MIN, f32::max);
    let loud = word.iter().filter(|frame| frame.loudness.level > peak - VOWEL_DB);
    let mut voicings = Vec::from_iter(loud.map(|frame| frame.voicing));
    sort_descending(&mut voicings);
    voicings.iter().take(VOWEL_FRAMES).sum::<f32>() / VOWEL_FRAMES as f32
}

impl TaughtSpectrum {
    /// None for a sound with voice. Only an encoder can tell.
    pub fn of(takes: &[AnalysedTake], hearing: &Hearing, has_encoder: bool) -> Option<Self> {
        if !has_encoder || hearing.voicing > VOICED {
            return None;
        }
        let words = takes.iter().rev().take(MOST_TAKES);
        let words = Vec::from_iter(words.map(|take| &take.frames[take.word.clone()]));
        let voicing = words.iter().map(|word| vowel_voicing(word)).sum::<f32>() / words.len() as f32;
        let takes = Vec::from_iter(words.iter().map(|word| long_term_spectrum(word.iter())));
        let breath = 1.0 - ramp(voicing, VOICED, CLEAR_VOWEL);
        (breath > 0.0).then(|| Self { mean: Direction::mean(takes.iter()), takes, breath })
    }

    /// What the spectrum of `frames` adds to the log odds that they are this sound.
    pub fn log_odds<'a>(&self, frames: impl Iterator<Item = &'a Frame>) -> f32 {
        self.log_odds_of(&long_term_spectrum(frames))
    }

    /// Whether another taught sound is not this one. A spectrum cannot say that of what may be a word.
    pub fn tells_apart(&self, other: &Self) -> bool {
        self.breath >= 1.0 && self.log_odds_of(&other.mean) <= 0.0
    }

    fn log_odds_of(&self, heard: &Direction) -> f32 {
        let nearest = self.takes.iter().map(|take| take.distance(heard)).fold(f32::MAX, f32::min);
        let distance = (self.mean.distance(heard) + nearest) / 2.0;
        (PER_DISTANCE * (USUAL_DISTANCE - distance))
            .clamp(-MOST_LOSS * self.breath, if self.breath < 1.0 { 0.0 } else { MOST_GAIN })
    }
}
