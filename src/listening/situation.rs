//! All that the second pass and the policy look at, and the reports that are made of it.

use std::ops::Range;

use super::heard::Heard;
use super::history::History;
use super::judge::{Question, Verdict};
use super::lexicon::Lexicon;
use super::refusal::{Levels, Refused};
use super::said::Said;
use super::settings::Settings;
use crate::model::Parts;

pub struct Situation<'a> {
    pub parts: &'a Parts,
    pub settings: &'a Settings,
    pub lexicon: &'a Lexicon,
    pub history: &'a History,
    /// In seconds of the stream.
    pub at: f64,
}

impl Situation<'_> {
    pub fn question(&self) -> Question {
        self.settings.question(&self.parts.tuning.decision)
    }

    pub fn is_sure(&self, word: &Said) -> bool {
        word.log_odds() >= self.settings.threshold()
    }

    pub fn is_in_the_right_voice(&self, words: &[Said]) -> bool {
        let voice = &self.parts.tuning.decision.voice;
        words.iter().filter_map(|word| Some(voice.log_odds(&word.verdicts().first()?.evidence))).sum::<f32>() >= 0.0
    }

    /// How many frames the takes of a sound's likeliest word last. A pop or a hum has no parts to halt between, and
    /// so gives none.
    pub fn taught_frames(&self, word: &Said) -> Option<usize> {
        let model = &self.lexicon.get(word.likeliest_word()?)?.model;
        (model.quick_sound().is_none() && !model.can_be_held()).then(|| model.frames())
    }

    fn is_active(&self, verdicts: &[Verdict]) -> bool {
        verdicts.first().is_some_and(|best| self.lexicon.is_active(best.word))
    }

    pub fn word<'b>(&'b self, word: &'b Said) -> Heard<'b> {
        let heard = self.unknown(std::slice::from_ref(word), word.frames.clone());
        Heard { accepted: self.is_active(word.verdicts()) && self.is_sure(word), ..heard }
    }

    /// A word of a sentence that was broken before it.
    pub fn left_over<'b>(&'b self, word: &'b Said) -> Heard<'b> {
        Heard::new(&word.frames, self.at, word.verdicts(), self.lexicon)
    }

    /// The words of a sentence, of which there is at least one.
    pub fn words<'b>(&'b self, words: &'b [Said]) -> Heard<'b> {
        let frames = words[0].frames.start..words[words.len() - 1].frames.end;
        Heard { words, ..Heard::new(&frames, self.at, &[], self.lexicon) }
    }

    /// A turn that is refused, with the ranking of its most doubtful word.
    pub fn unknown<'b>(&'b self, words: &'b [Said], frames: Range<u64>) -> Heard<'b> {
        let weakest = words.iter().min_by(|a, b| a.log_odds().total_cmp(&b.log_odds()));
        let (verdicts, threshold) = (weakest.map_or(&[][..], Said::verdicts), self.settings.threshold());
        let refused = Refused {
            verdicts,
            words: words.len(),
            holds_a_sure_word: words.iter().any(|word| word.log_odds_alone >= threshold),
            is_active: self.is_active(verdicts),
            is_in_the_right_voice: self.is_in_the_right_voice(words),
            levels: Levels::of(self.history.frames(frames.clone())),
            threshold,
        };
        Heard { refusal: refused.refusal(), ..Heard::new(&frames, self.at, verdicts, self.lexicon) }
    }
}
