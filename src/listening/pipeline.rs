//! From frames to reports.
//!
//! ```text
//!                               ┌─ taught word ──┐
//! frames ─ token passing over ──┼─ other speech ─┼─ a turn ─ second pass ─ policy ─ "left", "left", "drop"
//!                               └─ background ───┘
//! ```

use std::ops::Range;

use super::agenda::{Agenda, FirstPass};
use super::decoder::Decoder;
use super::heard::{Heard, Outcome};
use super::history::History;
use super::judge::{conclude, Case, Question, Verdict};
use super::lexicon::{Lexicon, WordId};
use super::mouth_sounds::LeftBurst;
use super::quick_path::QuickSound;
use super::refusal::{Reason, Refusal};
use super::run::Run;
use super::said::Said;
use super::sentences::Sentences;
use super::settings::{Mode, Settings};
use super::situation::Situation;
use crate::adaptation::Adaptation;
use crate::decision::Decision;
use crate::error::Result;
use crate::features::Frame;
use crate::model::Model;
use crate::switches::Holdable;
use crate::words::WordModel;

/// In `spotting` mode talk may never pause, so a sentence waits only this many frames for a word that began in time.
const LONGEST_AWAITED_WORD: u64 = 75;
/// A turn that began no more frames than this before a held sound was found is that sound.
const HOLD_ONSET_FRAMES: u64 = 8;
/// Only this many of the words that a recording is most like can change what is heard in it.
const MOST_RIVALS: usize = 20;

pub struct Pipeline {
    model: Model,
    settings: Settings,
    lexicon: Lexicon,
    history: History,
    decoder: Decoder,
    agenda: Agenda,
}

impl Pipeline {
    pub fn new(model: &Model, settings: Settings) -> Self {
        Self {
            model: model.clone(),
            settings,
            lexicon: Lexicon::default(),
            history: History::default(),
            decoder: Decoder::new(model.parts()),
            agenda: Agenda::new(model.parts()),
        }
    }

    /// The first pass.
    pub fn hear(&mut self, frame: Frame) {
        self.history.push(frame);
        let has_room = self.agenda.has_room();
        let found = |found| {
            if has_room {
                self.agenda.add(found);
            }
        };
        self.decoder.advance(&self.history, &mut self.lexicon, self.settings.mode, found);
    }

    /// Takes silence in place of a frame that belongs to a held or quick sound, which began at frame number `since`.
    pub fn pass_over(&mut self, since: u64) {
        if self.decoder.speaking_since().is_some_and(|start| start + HOLD_ONSET_FRAMES >= since) {
            self.decoder.drop_turn();
        }
        if self.decoder.speaking_since().is_none() && !self.is_busy() {
            self.agenda.policy.explain_up_to(self.history.count());
        }
        self.hear(Frame::SILENT);
    }

    /// Reports what the short path has heard, as a word or as a part of a sentence. The pipeline must not be busy.
    pub fn report_quick(&mut self, sound: &QuickSound, at: f64, report: &mut impl FnMut(&Heard)) {
        let Self { model, settings, lexicon, history, agenda, .. } = self;
        let QuickSound { word, log_odds, .. } = *sound;
        let verdict = Verdict { word, fit: log_odds, lead: log_odds, log_odds, ..Verdict::default() };
        let said = Said::new(sound.frames.clone(), sound.peak, [verdict].into_iter());
        agenda.policy.add_sure(said, &Situation { parts: model.parts(), settings, lexicon, history, at }, report);
    }

    /// Takes note of a burst that the short path has left to the decoder.
    pub fn note_burst(&mut self, burst: LeftBurst) {
        self.agenda.second_pass.second_opinion.note(burst);
    }

    pub fn lexicon(&self) -> &Lexicon {
        &self.lexicon
    }

    pub fn decision(&self) -> &Decision {
        &self.model.parts().tuning.decision
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// Where the turn that is under way began.
    pub fn speaking_since(&self) -> Option<u64> {
        self.decoder.speaking_since()
    }

    /// The number of the next frame.
    pub fn frames_heard(&self) -> u64 {
        self.history.count()
    }

    /// The sounds among `words` that can be held, each with its place there.
    pub fn holdables(&self, words: &[WordId]) -> Vec<Holdable> {
        let others = self.lexicon.entries.iter().filter(|entry| !words.contains(&entry.id));
        let others = others.map(|entry| &entry.model.facts.steadiness);
        let holdable =
            |(place, &id)| Holdable::of(place, &self.lexicon.get(id)?.model.facts.steadiness, others.clone());
        words.iter().enumerate().filter_map(holdable).collect()
    }

    /// Does about `budget` multiply-adds of the second pass, and hands what is ready to the policy.
    /// Gives the words of a turn, if one was decided on.
    pub fn decide(&mut self, budget: usize, at: f64, report: &mut impl FnMut(&Heard)) -> Option<&Run> {
        let is_due = self.agenda.is_empty() && self.is_sentence_due();
        let Self { model, settings, lexicon, history, decoder, agenda } = self;
        let parts = model.parts();
        if is_due {
            agenda.policy.end_sentence(&Situation { parts, settings, lexicon, history, at }, report);
        }
        agenda.work(&mut FirstPass { parts, settings, lexicon, history, decoder, at }, budget, report)
    }

    pub fn is_busy(&self) -> bool {
        !self.agenda.is_empty()
    }

    /// Reports a sentence that was waiting for more, and gets ready for a new stream.
    pub fn finish(&mut self, at: f64, report: &mut impl FnMut(&Heard)) {
        let Self { model, settings, lexicon, history, agenda, .. } = self;
        agenda.policy.end_sentence(&Situation { parts: model.parts(), settings, lexicon, history, at }, report);
        agenda.reset();
        history.clear();
        self.decoder.reset();
    }

    fn is_sentence_due(&self) -> bool {
        let Some(deadline) = self.agenda.policy.deadline(&self.settings) else { return false };
        let waited = self.history.count().saturating_sub(deadline);
        let may_be_its_word = self.decoder.speaking_since().is_some_and(|start| start <= deadline)
            && (self.settings.mode == Mode::Commands || waited < LONGEST_AWAITED_WORD);
        waited > 0 && !may_be_its_word
    }

    /// Ranks every word against the one at `word` in a recording's `frames`. Gives a pipeline for that recording
    /// alone, which knows the words that might be heard in it.
    pub fn rank(&mut self, frames: &[Frame], word: Range<usize>, window: Range<usize>) -> Self {
        let (parts, settings) = (self.model.parts(), Settings { mode: Mode::Commands, ..self.settings });
        let question = Question { every_take: true, ..settings.question(&parts.tuning.decision) };
        let words = self.lexicon.entries.iter().map(|entry| entry.id);
        let case =
            Case { frames: frames[window.clone()].iter(), word: word.start - window.start..word.end - window.start };
        self.agenda.second_pass.interrupt();
        let judge = &mut self.agenda.second_pass.judge;
        judge.begin(parts, &question, case, words);
        while !judge.work(parts, &question, &self.lexicon, usize::MAX) {}
        conclude(&mut judge.verdicts);

        let likeliest = Vec::from_iter(judge.verdicts.iter().take(MOST_RIVALS).map(|verdict| verdict.word));
        let mut own = Self { lexicon: self.lexicon.only(&likeliest), ..Self::new(&self.model, settings) };
        own.agenda.second_pass.judge.adaptation = judge.adaptation.clone();
        own
    }

    /// The last ranking, with what listening to the same recording made of it.
    pub fn ranked(&mut self, word: Range<usize>, at: f64, outcomes: &[Outcome]) -> Heard<'_> {
        let judge = &mut self.agenda.second_pass.judge;
        let best = judge.verdicts.first().map(|best| best.word);
        let of_best = outcomes.iter().filter(|outcome| outcome.best.map(|(word, _)| word) == best);
        let outcome = of_best.max_by_key(|outcome| outcome.accepted);
        if let Some((_, log_odds)) = outcome.filter(|outcome| outcome.accepted).and_then(|outcome| outcome.best) {
            judge.verdicts.iter_mut().for_each(|verdict| verdict.log_odds = verdict.log_odds.min(log_odds));
            judge.verdicts[0].log_odds = log_odds;
        }
        let unheard = Refusal { reason: Reason::Faint, has_guess: false };
        let otherwise = outcomes.first().map_or(unheard, |other| Refusal { has_guess: false, ..other.refusal });
        Heard {
            accepted: outcome.is_some_and(|outcome| outcome.accepted),
            refusal: outcome.map_or(otherwise, |outcome| outcome.refusal),
            ..Heard::new(&(word.start as u64..word.end as u64), at, &judge.verdicts, &self.lexicon)
        }
    }

    pub fn insert(&mut self, word: WordModel) -> Result<()> {
        self.model.check(word.facts.fingerprint)?;
        if self.lexicon.insert(word)? {
            self.agenda.second_pass.interrupt();
        }
        Ok(())
    }

    pub fn remove(&mut self, word: &str) {
        self.lexicon.remove(word);
        self.agenda.second_pass.interrupt();
    }

    pub fn set_active(&mut self, words: Option<&[&str]>) {
        self.lexicon.set_active(words);
    }

    pub fn sentences(&mut self) -> &mut Sentences {
        &mut self.agenda.policy.sentences
    }

    pub fn adapt(&mut self, adaptation: Option<Adaptation>) -> Result<()> {
        adaptation.iter().try_for_each(|adaptation| self.model.check(adaptation.fingerprint))?;
        self.agenda.second_pass.judge.adaptation = adaptation;
        self.agenda.second_pass.interrupt();
        Ok(())
    }

    pub fn configure(&mut self, settings: Settings) {
        self.settings = settings;
        self.agenda.second_pass.interrupt();
    }
}
