//! One word of a turn, as the second pass judged it.

use std::ops::Range;

use super::judge::Verdict;
use super::lexicon::WordId;

/// The second pass judges this many of a shortlist, and up to [`JUDGED`] if sentences expect the others.
pub const ALWAYS_JUDGED: usize = 4;
pub const JUDGED: usize = 6;

#[derive(Clone)]
pub struct Said {
    pub frames: Range<u64>,
    /// In dB.
    pub peak: f32,
    /// The step of the sentence that it belongs to, if it does.
    pub step: usize,
    /// Whether the speaker said something next to it that was not understood.
    pub is_beside_unknown: bool,
    /// The log odds that it gains where a sentence expects it.
    pub if_expected: f32,
    /// What its log odds would be with nothing around it.
    pub log_odds_alone: f32,
    verdicts: [Verdict; JUDGED],
    count: usize,
}

impl Said {
    pub fn new(frames: Range<u64>, peak: f32, judged: impl Iterator<Item = Verdict>) -> Self {
        let mut verdicts = [Verdict::default(); JUDGED];
        let count = verdicts.iter_mut().zip(judged).map(|(slot, verdict)| *slot = verdict).count();
        let log_odds_alone = verdicts[..count].first().map_or(Verdict::HOPELESS, |best| best.fit.min(best.lead));
        Self { frames, peak, step: 0, is_beside_unknown: false, if_expected: 0.0, log_odds_alone, verdicts, count }
    }

    /// The log odds of the likeliest of `words` by itself.
    pub fn likeliest_alone<'a>(words: impl Iterator<Item = &'a Self>) -> f32 {
        words.map(|word| word.log_odds_alone).fold(Verdict::HOPELESS, f32::max)
    }

    /// Best first.
    pub fn verdicts(&self) -> &[Verdict] {
        &self.verdicts[..self.count]
    }

    pub fn verdicts_mut(&mut self) -> &mut [Verdict] {
        &mut self.verdicts[..self.count]
    }

    pub fn likeliest_word(&self) -> Option<WordId> {
        self.verdicts().first().map(|best| best.word)
    }

    pub fn log_odds(&self) -> f32 {
        self.verdicts().first().map_or(Verdict::HOPELESS, |best| best.log_odds)
    }
}
