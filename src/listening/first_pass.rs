//! The way from spectra to matches, which listening and search share.

use super::history::History;
use super::lexicon::Lexicon;
use crate::endpoint::Loudness;
use crate::features::FrontEnd;
use crate::model::Model;
use crate::simd::StepCosts;
use crate::spectrum::Spectrum;

pub struct FirstPass {
    front_end: FrontEnd,
    pub history: History,
    pub lexicon: Lexicon,
}

impl FirstPass {
    pub fn new(model: &Model, steps: StepCosts) -> Self {
        Self { front_end: model.parts().front_end(), history: History::default(), lexicon: Lexicon::new(steps) }
    }

    /// Holds every word against the frame that is due, if one is. Gives that frame's number and loudness.
    pub fn hear(&mut self, spectrum: &Spectrum) -> Option<(u64, Loudness)> {
        let frame = self.front_end.push(spectrum)?;
        let now = self.history.push(frame);
        self.lexicon.advance(&frame, now);
        Some((now, frame.loudness))
    }

    /// The spectra heard so far, described or not.
    pub fn length(&self) -> u64 {
        self.history.count() + self.front_end.delay() as u64
    }

    /// Gets ready for a new stream, with the same words.
    pub fn reset(&mut self) {
        self.front_end.reset();
        self.history.clear();
        self.lexicon.reset();
    }
}
