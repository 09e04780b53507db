//! What a listener reports.

use super::judge::Verdict;
use super::lexicon::Entry;
use crate::network::sigmoid;

/// Something that was said: a taught word if `accepted`, and otherwise something else.
pub struct Heard<'a> {
    /// Whether the best word is sure enough for the sensitivity that is set.
    pub accepted: bool,
    /// Where it began, in seconds of the stream or recording.
    pub start: f64,
    /// Where it ended.
    pub end: f64,
    /// How much audio had been taken in when this was decided.
    pub at: f64,
    pub(super) verdicts: &'a [Verdict],
    pub(super) entries: &'a [Entry],
}

impl<'a> Heard<'a> {
    /// Active words with their confidence from 0 to 1, best first. While listening, only the best few.
    pub fn ranking(&self) -> impl Iterator<Item = (&'a str, f32)> + 'a {
        let entries = self.entries;
        let active = self.verdicts.iter().filter(move |verdict| entries[verdict.place].active);
        active.map(move |verdict| (entries[verdict.place].model.word(), sigmoid(verdict.log_odds)))
    }

    /// The first of the [`ranking`](Self::ranking).
    pub fn best(&self) -> Option<(&'a str, f32)> {
        self.ranking().next()
    }
}
