//! What is reported of each turn: commands, spotted words, and sentences.

use std::ops::Range;

use super::bystander::{SHORTEST_UNKNOWN, WIDEST_SENTENCE_DB};
use super::decoder::{TurnEnd, MOST_WORDS};
use super::heard::Heard;
use super::interruptions::Interruptions;
use super::judge::Verdict;
use super::run::Run;
use super::said::Said;
use super::sentences::{Choice, Reading, Sentences};
use super::settings::{Mode, Settings};
use super::situation::Situation;
use crate::limits::MAX_SENTENCE_WORDS;

/// A word that fails by fewer log odds than this does not count as other speech against the next one.
const NEAR_MISS: f32 = 3.0;
/// Log odds beyond the threshold with which a word begins a sentence in the middle of a broken one.
const NEW_START: f32 = 2.0;
/// A breath or a released stop begins within this many frames of its word's end, and is over within so many.
const TAIL_BEGINS: u64 = 30;
const TAIL_ENDS: u64 = 75;
/// It has fewer voiced frames than this, or else it is this many dB under its word.
const TAIL_VOICED_FRAMES: f32 = 3.0;
const TAIL_DB: f32 = 18.0;

pub struct Policy {
    pub sentences: Sentences,
    /// The words of a sentence that may go on.
    held: Vec<Said>,
    /// What lies before this frame was taught words.
    explained: u64,
    last_accepted: Option<PastTurn>,
    interruptions: Interruptions,
}

#[derive(Clone, Copy)]
struct PastTurn {
    end: u64,
    peak: f32,
}

impl Default for Policy {
    fn default() -> Self {
        Self {
            sentences: Sentences::default(),
            held: Vec::with_capacity(MOST_WORDS + MAX_SENTENCE_WORDS),
            explained: 0,
            last_accepted: None,
            interruptions: Interruptions::default(),
        }
    }
}

impl Policy {
    pub fn reset(&mut self) {
        self.held.clear();
        self.interruptions.reset();
        (self.explained, self.last_accepted) = (0, None);
    }

    /// What lies before `frame` does not count as other speech against later words.
    pub fn explain_up_to(&mut self, frame: u64) {
        self.explained = frame;
    }

    /// Takes a word that is a turn in itself, and has been decided on already.
    pub fn add_sure(&mut self, word: Said, now: &Situation, report: &mut impl FnMut(&Heard)) {
        if self.is_past_deadline(word.frames.start, now) {
            self.end_sentence(now, report);
        }
        self.last_accepted = Some(PastTurn { end: word.frames.end, peak: word.peak });
        self.held.push(word);
        self.deliver(true, now, report);
    }

    /// The last frame at which the sentence that is under way may go on.
    pub fn deadline(&self, settings: &Settings) -> Option<u64> {
        Some(self.held.last()?.frames.end + settings.sentence_pause_frames())
    }

    /// Gives the words of a turn their final log odds.
    pub fn weigh(&mut self, run: &mut Run, turn: &Range<u64>, now: &Situation) {
        let (expected, is_alone) = (now.parts.tuning.decision.expected, run.words.len() + self.held.len() == 1);
        let hope = |verdict: &Verdict| {
            verdict.fit + if !is_alone && self.sentences.lists(verdict.word) { expected } else { 0.0 }
        };
        run.weigh(hope, self.explained..turn.end, now);
        if now.settings.mode == Mode::Commands && self.may_be_in_a_sentence(run) {
            self.interruptions.mark(run, turn, &self.held, now);
        }
    }

    /// Reports a sentence that a new turn cannot be a part of.
    pub fn begin_turn(&mut self, run: &Run, turn: &TurnEnd, now: &Situation, report: &mut impl FnMut(&Heard)) {
        // A word that was missed may have come in time.
        let first = run.words.first().filter(|_| !run.may_lack_a_word);
        let start = first.map_or(turn.frames.start, |word| word.frames.start);
        if self.is_past_deadline(start, now) || self.rise(turn, now) > WIDEST_SENTENCE_DB {
            self.end_sentence(now, report);
        }
    }

    /// Whether each word of a weighed run is sure in itself or belongs to a sentence.
    pub fn accepts(&mut self, run: &Run, turn: &TurnEnd, now: &Situation) -> bool {
        let is_the_speakers = now.is_in_the_right_voice(&run.words) && self.rise(turn, now) > -WIDEST_SENTENCE_DB;
        let earlier = self.held.len();
        self.held.extend_from_slice(&run.words);
        let is_accepted = !run.words.is_empty() && is_the_speakers && self.holds_only_taught_words(earlier, now);
        self.held.truncate(earlier);
        is_accepted
    }

    /// There, two sounds that were taken for one word would cost the sentence a word.
    pub fn may_be_in_a_sentence(&self, run: &Run) -> bool {
        !self.held.is_empty() || run.words.iter().any(|word| self.sentences.lists_likeliest_of(word))
    }

    /// Reports a weighed run, or holds it if its sentence may go on.
    pub fn end_turn(&mut self, run: &Run, turn: &TurnEnd, now: &Situation, report: &mut impl FnMut(&Heard)) {
        let past = PastTurn { end: turn.frames.end, peak: now.history.peak(turn.frames.clone()) };
        if run.log_odds() > now.settings.threshold() - NEAR_MISS {
            self.explained = past.end;
        }
        if self.accepts(run, turn, now) {
            self.held.extend_from_slice(&run.words);
            self.last_accepted = Some(past);
            return self.deliver(true, now, report);
        }
        // After a part of a sentence, a soft sound may be its next word.
        let is_tail =
            self.held.is_empty() && self.last_accepted.is_some_and(|word| is_tail_of(word, &turn.frames, now));
        // Running speech is full of other words.
        if now.settings.mode == Mode::Spotting || turn.loud_frames < SHORTEST_UNKNOWN || is_tail {
            return;
        }
        // What was not understood may have been the sentence's next word, so it must not fire without it.
        if !self.sentences.is_empty() && self.interruptions.note_unknown(run, &turn.frames, &self.held, now) {
            report(&now.words(&self.held));
            self.held.clear();
        } else if self.held.is_empty() && self.begins_a_sentence(run, now) {
            self.interruptions.note_break(&run.words, past.end, now);
        }
        report(&now.unknown(&run.words, turn.frames.clone()));
    }

    /// Reports the sentence that is under way as it stands.
    pub fn end_sentence(&mut self, now: &Situation, report: &mut impl FnMut(&Heard)) {
        self.deliver(false, now, report);
    }

    fn is_past_deadline(&self, start: u64, now: &Situation) -> bool {
        self.deadline(now.settings).is_some_and(|deadline| start > deadline)
    }

    /// How many dB louder a turn is than the sentence that is under way.
    fn rise(&self, turn: &TurnEnd, now: &Situation) -> f32 {
        let held = self.held.iter().map(|word| word.peak).reduce(f32::max);
        held.map_or(0.0, |held| now.history.peak(turn.frames.clone()) - held)
    }

    fn begins_a_sentence(&self, run: &Run, now: &Situation) -> bool {
        let first = run.words.first().filter(|word| word.log_odds_alone >= now.settings.threshold());
        first.and_then(Said::likeliest_word).is_some_and(|word| self.sentences.may_begin_with(word))
    }

    /// Whether each word that is held, from number `first` on, is sure in itself or belongs to a sentence.
    fn holds_only_taught_words(&self, first: usize, now: &Situation) -> bool {
        let mut at = 0;
        while at < self.held.len() {
            let (length, in_a_sentence) = match self.read(&self.held[at..], true, now) {
                Reading::Unfinished => return true,
                Reading::Whole { length, .. } => (length, true),
                Reading::Half { length } => (length, false),
                Reading::Word => (1, false),
            };
            if !in_a_sentence && !self.held[..at + length].iter().skip(at.max(first)).all(|word| now.is_sure(word)) {
                return false;
            }
            at += length;
        }
        true
    }

    /// Reports the words and sentences that are held, up to one that may go on.
    fn deliver(&mut self, may_go_on: bool, now: &Situation, report: &mut impl FnMut(&Heard)) {
        while let Some(first) = self.held.first() {
            let reading = self.read(&self.held, may_go_on, now);
            // After a break, only a word that is very sure by itself begins a new sentence.
            let begins_anew = !matches!(reading, Reading::Word | Reading::Half { length: 1 })
                && first.log_odds_alone >= now.settings.threshold() + NEW_START
                && first.likeliest_word().is_some_and(|word| self.sentences.plainly_begins_with(word));
            let follows_a_break = self.interruptions.follows_a_break(first.frames.start, now);
            let length = match reading {
                _ if self.sentences.lists_likeliest_of(first) && !begins_anew && follows_a_break => {
                    self.interruptions.note_break(&self.held[..1], first.frames.end, now);
                    report(&now.left_over(first));
                    1
                }
                Reading::Unfinished => return,
                Reading::Word => {
                    report(&now.word(first));
                    1
                }
                Reading::Half { length } => {
                    if length > 1 {
                        self.interruptions.note_break(&self.held[..length], self.held[length - 1].frames.end, now);
                    }
                    report(&now.words(&self.held[..length]));
                    length
                }
                Reading::Whole { key, length, choices } => {
                    name_as_read(&mut self.held[..length], &choices);
                    self.interruptions.note_whole_sentence();
                    report(&Heard { accepted: true, sentence: Some(key), ..now.words(&self.held[..length]) });
                    length
                }
            };
            self.held.drain(..length);
        }
    }

    fn read(&self, words: &[Said], may_go_on: bool, now: &Situation) -> Reading {
        let margin = |word: &Said, verdict: &Verdict| {
            let margin = verdict.fit + verdict.if_unrivalled + word.if_expected - now.settings.threshold();
            (margin >= 0.0 && now.lexicon.is_active(verdict.word)).then_some(margin)
        };
        match self.sentences.read(words, may_go_on, margin) {
            // A word alone has no others to speak for it.
            Reading::Whole { length: 1, .. } | Reading::Half { length: 1 } if !now.is_sure(&words[0]) => Reading::Word,
            // Its words may make up for a weak one, but running speech holds many a row of weak ones.
            Reading::Whole { length, choices, .. }
                if mean_fit(words, &choices[..length]) < now.settings.threshold() =>
            {
                Reading::Half { length }
            }
            reading => reading,
        }
    }
}

fn name_as_read(sentence: &mut [Said], choices: &[Choice]) {
    let is_alone = sentence.len() == 1;
    for (word, choice) in sentence.iter_mut().zip(choices) {
        word.step = choice.step.into();
        if !is_alone {
            word.verdicts_mut()[..=choice.verdict.into()].rotate_right(1);
            let expected = word.if_expected;
            let chosen = &mut word.verdicts_mut()[0];
            chosen.log_odds = chosen.fit + chosen.if_unrivalled + expected;
        }
    }
}

fn mean_fit(words: &[Said], choices: &[Choice]) -> f32 {
    let fits = words.iter().zip(choices).map(|(word, choice)| word.verdicts()[usize::from(choice.verdict)].fit);
    fits.sum::<f32>() / choices.len() as f32
}

/// Whether a turn is only the breath after a word, or its last consonant.
fn is_tail_of(word: PastTurn, turn: &Range<u64>, now: &Situation) -> bool {
    let voiced: f32 = now.history.frames(turn.clone()).map(|frame| frame.voicing * frame.nearness()).sum();
    let below = word.peak - now.history.peak(turn.clone());
    let is_next = turn.start <= word.end + TAIL_BEGINS && turn.end <= word.end + TAIL_ENDS;
    is_next && (voiced < TAIL_VOICED_FRAMES && below > 0.0 || below > TAIL_DB)
}
