//! What a listener reports.

use std::ops::Range;

use super::judge::Verdict;
use super::lexicon::{Lexicon, WordId};
use super::refusal::{Reason, Refusal};
use super::said::Said;
use crate::network::sigmoid;
use crate::spectrum::FRAME_SECONDS;

/// Something that was said: a taught word or a [`sentence`](Self::sentence) if `accepted`, and otherwise something else.
#[derive(Clone, Copy)]
pub struct Heard<'a> {
    /// Whether it is sure enough for the sensitivity that is set.
    pub accepted: bool,
    /// Where it began, in seconds of the stream or recording.
    pub start: f64,
    /// Where it ended.
    pub end: f64,
    /// How much audio had been taken in when this was decided.
    pub at: f64,
    pub(super) verdicts: &'a [Verdict],
    pub(super) lexicon: &'a Lexicon,
    pub(super) refusal: Refusal,
    pub(super) sentence: Option<u32>,
    /// Those of a sentence, whole or half heard.
    pub(super) words: &'a [Said],
}

/// What is kept of a [`Heard`] once its listener has gone on.
pub struct Outcome {
    pub(super) accepted: bool,
    /// With its log odds.
    pub(super) best: Option<(WordId, f32)>,
    pub(super) refusal: Refusal,
}

impl<'a> Heard<'a> {
    pub(super) fn outcome(&self) -> Outcome {
        let best = self.verdicts.first().map(|best| (best.word, best.log_odds));
        Outcome { accepted: self.accepted, best, refusal: self.refusal }
    }

    pub(super) fn is_quick_sound(&self) -> bool {
        let best = self.verdicts.first().and_then(|best| self.lexicon.get(best.word));
        best.is_some_and(|entry| entry.model.quick_sound().is_some())
    }

    /// Something unknown at `frames`, decided at `at` seconds.
    pub(super) fn new(frames: &Range<u64>, at: f64, verdicts: &'a [Verdict], lexicon: &'a Lexicon) -> Self {
        let [start, end] = [frames.start, frames.end].map(|frame| (frame as f64 * FRAME_SECONDS).min(at));
        let refusal = Refusal { reason: Reason::OtherSpeech, has_guess: false };
        Self { accepted: false, start, end, at, verdicts, lexicon, refusal, sentence: None, words: &[] }
    }

    /// Active words with their confidence from 0 to 1, best first. While listening, only the best few.
    /// A sentence has none.
    pub fn ranking(&self) -> impl Iterator<Item = (&'a str, f32)> + 'a {
        let lexicon = self.lexicon;
        self.verdicts.iter().filter_map(move |verdict| {
            let entry = lexicon.get(verdict.word).filter(|entry| entry.active)?;
            Some((entry.model.word(), sigmoid(verdict.log_odds)))
        })
    }

    /// The first of the [`ranking`](Self::ranking).
    pub fn best(&self) -> Option<(&'a str, f32)> {
        self.ranking().next()
    }

    /// Why it was not accepted.
    pub fn reason(&self) -> Option<Reason> {
        (!self.accepted).then_some(self.refusal.reason)
    }

    /// The [`best`](Self::best) word, if it was not accepted but is believable enough to ask about.
    pub fn guess(&self) -> Option<(&'a str, f32)> {
        self.best().filter(|_| !self.accepted && self.refusal.has_guess)
    }

    /// The key that the sentence was given, if this is a whole one.
    pub fn sentence(&self) -> Option<u32> {
        self.sentence
    }

    /// Each word of a sentence, with the number of its step from 0. A sentence that was only half heard is not
    /// accepted, and has the words that were heard, all at step 0.
    pub fn words(&self) -> impl Iterator<Item = (usize, Heard<'a>)> + 'a {
        let Self { at, lexicon, accepted, .. } = *self;
        let heard = move |word: &'a Said| Self { accepted, ..Self::new(&word.frames, at, word.verdicts(), lexicon) };
        self.words.iter().map(move |word| (word.step, heard(word)))
    }
}
