//! Keeps track of the speech that was not understood around sentences, so that none fires with a word missing.

use std::iter::once;
use std::ops::Range;

use super::bystander::Source;
use super::run::Run;
use super::said::Said;
use super::situation::Situation;
use crate::network::Scratch;

#[derive(Default)]
pub struct Interruptions {
    /// With the frame at which it ended.
    last_unknown: Option<(Source, u64)>,
    /// Who was saying a sentence that unknown speech broke, and where they have got to. Its speaker
    /// does not know, and goes on.
    broken_sentence: Option<(Source, u64)>,
    scratch: Scratch,
}

impl Interruptions {
    pub fn reset(&mut self) {
        (self.last_unknown, self.broken_sentence) = (None, None);
    }

    /// Marks the words of `turn` beside which one may have been missed. `held` are their sentence's earlier words.
    pub fn mark(&mut self, run: &mut Run, turn: &Range<u64>, held: &[Said], now: &Situation) {
        let Some(start) = run.words.first().map(|first| first.frames.start) else { return };
        let beside =
            Source::beside(&run.words, turn, now, &mut self.scratch).map(|sound| sound.judged(run.likeliest_dropped));
        let before = self.last_unknown.filter(|&(_, end)| is_within_a_pause(end, start, now)).map(|(source, _)| source);
        if beside.or(before).is_none() {
            return;
        }
        let speaker = Source::of_words(held.iter().chain(&run.words), now, &mut self.scratch);
        let is_missed = |sound: Option<Source>| sound.is_some_and(|sound| sound.may_be_a_word_of(&speaker, now));
        run.may_lack_a_word = is_missed(beside);
        run.words.iter_mut().for_each(|word| word.is_beside_unknown = run.may_lack_a_word);
        run.words[0].is_beside_unknown |= is_missed(before);
    }

    /// Takes note of a turn that was refused. Returns whether it may have been the next word after `held`.
    pub fn note_unknown(&mut self, run: &Run, turn: &Range<u64>, held: &[Said], now: &Situation) -> bool {
        let source =
            Source::of(once(turn.clone()), now, &mut self.scratch).judged(Said::likeliest_alone(run.words.iter()));
        self.last_unknown = Some((source, turn.end));
        let is_theirs = |speaker: &Source| source.may_be_a_word_of(speaker, now);
        let own = (!held.is_empty()).then(|| Source::of_words(held.iter(), now, &mut self.scratch)).filter(is_theirs);
        let earlier = self.broken_sentence.filter(|_| self.follows_a_break(turn.start, now));
        if let Some(speaker) = own.or(earlier.map(|(speaker, _)| speaker).filter(is_theirs)) {
            self.broken_sentence = Some((speaker, turn.end));
        }
        own.is_some()
    }

    /// The speaker of `words` has got as far as frame `end` in a sentence that cannot fire.
    pub fn note_break(&mut self, words: &[Said], end: u64, now: &Situation) {
        self.broken_sentence = Some((Source::of_words(words.iter(), now, &mut self.scratch), end));
    }

    pub fn note_whole_sentence(&mut self) {
        self.broken_sentence = None;
    }

    pub fn follows_a_break(&self, start: u64, now: &Situation) -> bool {
        self.broken_sentence.is_some_and(|(_, end)| is_within_a_pause(end, start, now))
    }
}

fn is_within_a_pause(end: u64, start: u64, now: &Situation) -> bool {
    start <= end + now.settings.sentence_pause_frames()
}
