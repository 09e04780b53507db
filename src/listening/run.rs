//! The words of one turn, which are weighed together. A run is as sure as its weakest word.

use std::ops::Range;

use super::decoder::MOST_WORDS;
use super::judge::{conclude, Verdict};
use super::other_speech::around;
use super::said::Said;
use super::settings::Mode;
use super::situation::Situation;
use crate::decision::Surroundings;
use crate::model::{within, Ramp};
use crate::ordering::sort_descending;

/// A run that passes by this many log odds drops no word, even if it would be surer without it.
pub const SAFE_MARGIN: f32 = 1.0;
/// More log odds than a word's surroundings ever add.
const MOST_GAIN: f32 = 10.0;
/// Of the log odds at which a word speaks for its neighbours.
const BELIEVABLE: Ramp = [-4.0, 0.0];
/// Of the log odds at which a word fits as well as one that is said alone.
const AS_IF_ALONE: Ramp = [0.5, 5.0];
/// Of the frames between two words: how far each is said by itself.
const APART: Ramp = [0.0, 4.0];

pub struct Run {
    pub words: Vec<Said>,
    /// Once it has been weighed.
    pub surroundings: Surroundings,
    /// The log odds, by itself, of the likeliest word that weighing dropped as other speech.
    pub likeliest_dropped: f32,
    /// Once it has been weighed, if it may be in a sentence.
    pub may_lack_a_word: bool,
}

impl Default for Run {
    fn default() -> Self {
        Self {
            words: Vec::with_capacity(MOST_WORDS),
            surroundings: Surroundings::default(),
            likeliest_dropped: Verdict::HOPELESS,
            may_lack_a_word: false,
        }
    }
}

impl Run {
    pub fn log_odds(&self) -> f32 {
        self.words.iter().map(Said::log_odds).reduce(f32::min).unwrap_or(Verdict::HOPELESS)
    }

    /// Gives each word its final log odds. In `commands` mode, weak words are dropped as other speech, which counts
    /// against the rest. `hope` is the most that a verdict may come to. `unexplained` bounds the other speech.
    pub fn weigh(&mut self, hope: impl Fn(&Verdict) -> f32, unexplained: Range<u64>, now: &Situation) {
        (self.surroundings, self.may_lack_a_word) = (Surroundings::default(), false);
        if now.settings.mode == Mode::Commands {
            let fit = |word: &Said| word.verdicts().iter().map(&hope).fold(Verdict::HOPELESS, f32::max);
            self.keep_best_words(fit, &unexplained, now);
            let decision = &now.parts.tuning.decision;
            let gain = decision.run.log_odds(&self.surroundings);
            for Verdict { fit, evidence, .. } in self.words.iter_mut().flat_map(Said::verdicts_mut) {
                *fit = (*fit + gain).min(decision.ceiling(&self.surroundings, evidence));
            }
        }
        for word in &mut self.words {
            word.if_expected = now.parts.tuning.decision.log_odds_if_expected(&self.surroundings);
            conclude(word.verdicts_mut());
        }
    }

    /// Keeps the most words that make a safe run, or else those that make the likeliest.
    fn keep_best_words(&mut self, fit: impl Fn(&Said) -> f32, unexplained: &Range<u64>, now: &Situation) {
        let (tuning, enough) = (&now.parts.tuning, now.settings.threshold() + SAFE_MARGIN);
        let mut fits = [0.0; MOST_WORDS];
        let fits = &mut fits[..self.words.len()];
        fits.iter_mut().zip(&self.words).for_each(|(slot, word)| *slot = fit(word));
        sort_descending(fits);

        let gaps = self.words.windows(2).map(|two| two[1].frames.start.saturating_sub(two[0].frames.end) as f32);
        let joined = gaps.map(|gap| 1.0 - within(gap, APART)).sum::<f32>() / (self.words.len().max(2) - 1) as f32;

        let (mut best, mut least_fit) = (f32::MIN, f32::MIN);
        for (others, &weakest) in fits.iter().enumerate() {
            if weakest + MOST_GAIN < best.min(enough) {
                break;
            }
            let kept = self.words.iter().filter(|word| fit(word) >= weakest);
            let mut found = around(kept, &tuning.other_speech, now.history, unexplained);
            let (neighbours, shortfall) = (&fits[..others], |&fit: &f32| 1.0 - within(fit, AS_IF_ALONE));
            found.neighbours = neighbours.iter().map(|&fit| within(fit, BELIEVABLE)).sum();
            found.coarticulation = joined * neighbours.iter().map(shortfall).sum::<f32>() / others.max(1) as f32;
            let log_odds = weakest + tuning.decision.run.log_odds(&found);
            if log_odds >= best.min(enough) {
                (best, least_fit, self.surroundings) = (log_odds, weakest, found);
            }
        }
        self.likeliest_dropped = Said::likeliest_alone(self.words.iter().filter(|word| fit(word) < least_fit));
        self.words.retain(|word| fit(word) >= least_fit);
    }
}
