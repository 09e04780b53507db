//! A second opinion on the mouth sounds that the decoder hears. Its decision was made for speech, and takes many a key
//! for a click, and many a breath for a hiss.

use std::collections::VecDeque;
use std::ops::Range;

use super::situation::Situation;
use crate::decision::Terms;
use crate::switches::Burst;
use crate::words::WordModel;

/// Room for the bursts of a long turn.
const KEPT: usize = 32;
/// A word may be found this many frames after its burst began.
const LATE_FRAMES: u64 = 4;
/// The decoder hears the whole sound, so it may overrule this many log odds that a burst lacks.
const LENIENCE: f32 = 0.5;
/// Log odds against a quick sound where no burst was found. Only loud noise hides one, but most keys make none.
const NO_BURST: f32 = 7.0;

/// A burst that the short path has left to the decoder.
#[derive(Clone, Copy)]
pub struct LeftBurst {
    pub first_frame: u64,
    pub burst: Burst,
    /// The log odds that what came before it takes off.
    pub doubt: f32,
}

pub struct SecondOpinion {
    bursts: VecDeque<LeftBurst>,
}

impl Default for SecondOpinion {
    fn default() -> Self {
        Self { bursts: VecDeque::with_capacity(KEPT) }
    }
}

impl SecondOpinion {
    pub fn note(&mut self, burst: LeftBurst) {
        if self.bursts.len() == KEPT {
            self.bursts.pop_front();
        }
        self.bursts.push_back(burst);
    }

    pub fn reset(&mut self) {
        self.bursts.clear();
    }

    /// The log odds of `word` at `frames`, to which the second pass gave `fit`.
    pub fn revised(&self, fit: f32, word: &WordModel, frames: &Range<u64>, now: &Situation) -> f32 {
        // Another person's click or hiss has another spectrum.
        if word.facts.pack.is_some() {
            return fit;
        }
        let by_spectrum =
            word.facts.spectrum.as_ref().map_or(0.0, |taught| taught.log_odds(now.history.frames(frames.clone())));
        let Some(taught) = word.quick_sound() else { return fit + by_spectrum };
        let within = frames.start.saturating_sub(LATE_FRAMES)..frames.end;
        let bursts = self.bursts.iter().filter(|left| within.contains(&left.first_frame));
        let weights = &now.parts.tuning.decision.burst;
        let likest = bursts.map(|left| weights.weigh(&taught.terms(&left.burst)) - left.doubt).reduce(f32::max);
        likest.map_or(fit + by_spectrum.min(0.0) - NO_BURST, |log_odds| fit.min(log_odds + LENIENCE))
    }
}
