//! What the decoder has found and nobody has been told yet, and the steps that take each turn to its report.

use std::collections::VecDeque;

use super::decoder::{Decoder, Found, Segment, TurnEnd, MOST_WORDS};
use super::halting::{self, false_start, WholeTurn};
use super::heard::Heard;
use super::history::History;
use super::lexicon::Lexicon;
use super::policy::Policy;
use super::run::{Run, SAFE_MARGIN};
use super::second_pass::SecondPass;
use super::settings::{Mode, Settings};
use super::situation::Situation;
use crate::model::Parts;

/// Room for the words of a long turn, and of those that follow while it is judged.
const MOST_TASKS: usize = 3 * (MOST_WORDS + 2);

#[derive(Clone)]
#[allow(clippy::large_enum_variant)] // A box would allocate.
enum Task {
    Found(Found),
    /// A doubtful turn is tried once more, as one slow or broken word.
    Rewrite(WholeTurn, TurnEnd),
    JudgeWhole(WholeTurn, TurnEnd),
    Report(TurnEnd),
}

/// The first pass, which the steps read, and may correct.
pub struct FirstPass<'a> {
    pub parts: &'a Parts,
    pub settings: &'a Settings,
    pub lexicon: &'a Lexicon,
    pub history: &'a mut History,
    pub decoder: &'a mut Decoder,
    pub at: f64,
}

pub struct Agenda {
    pub second_pass: SecondPass,
    pub policy: Policy,
    tasks: VecDeque<Task>,
    /// The words of the turn that is being judged.
    run: Run,
    /// Another reading of that turn, or else the last turn's words.
    spare: Run,
}

impl FirstPass<'_> {
    fn now(&self) -> Situation<'_> {
        let Self { parts, settings, lexicon, at, .. } = *self;
        Situation { parts, settings, lexicon, history: self.history, at }
    }
}

impl Agenda {
    pub fn new(parts: &Parts) -> Self {
        let (tasks, second_pass) = (VecDeque::with_capacity(MOST_TASKS), SecondPass::new(parts));
        Self { second_pass, policy: Policy::default(), tasks, run: Run::default(), spare: Run::default() }
    }

    pub fn is_empty(&self) -> bool {
        self.tasks.is_empty()
    }

    /// Whether any turn would fit.
    pub fn has_room(&self) -> bool {
        self.tasks.len() + 2 * MOST_WORDS <= MOST_TASKS
    }

    pub fn add(&mut self, found: Found) {
        self.tasks.push_back(Task::Found(found));
    }

    pub fn reset(&mut self) {
        self.tasks.clear();
        self.run.words.clear();
        self.policy.reset();
        self.second_pass.interrupt();
        self.second_pass.second_opinion.reset();
    }

    /// Does about `budget` multiply-adds. Gives the words of a turn, if one was decided on.
    pub fn work(&mut self, first: &mut FirstPass, budget: usize, report: &mut impl FnMut(&Heard)) -> Option<&Run> {
        // The steps that cost nothing follow at once, so that no report waits for another slice.
        let mut is_spent = false;
        loop {
            let next = match self.tasks.front()?.clone() {
                Task::Found(Found::End(turn)) => Some(self.weigh(turn, &first.now(), report)),
                Task::Report(turn) => return self.report(&turn, first, report),
                _ if std::mem::replace(&mut is_spent, true) => return None,
                Task::Found(Found::Crowded(turn)) => {
                    self.second_pass.revise(&turn, first.parts, first.history, budget).then_some(None)?
                }
                Task::Found(Found::Word(segment)) => self.judge(&segment, first, budget).then_some(None)?,
                Task::Rewrite(whole, turn) => {
                    let encoder = first.parts.networks.encoder().map(AsRef::as_ref);
                    self.second_pass.fluent.work(encoder, budget).then_some(Some(Task::JudgeWhole(whole, turn)))?
                }
                Task::JudgeWhole(whole, turn) => {
                    self.judge_whole(&whole, &turn, &first.now(), budget).then_some(Some(Task::Report(turn)))?
                }
            };
            self.tasks.pop_front();
            next.into_iter().for_each(|task| self.tasks.push_front(task));
        }
    }

    /// Returns whether the work is done.
    fn judge(&mut self, segment: &Segment, first: &mut FirstPass, budget: usize) -> bool {
        let (now, sentences) = (first.now(), &self.policy.sentences);
        let Some(word) = self.second_pass.judge_word(segment, sentences, &now, budget) else { return false };
        if let Some(frames) = false_start::take_back(&mut self.run.words, &word, sentences, &now) {
            first.history.pass_over(frames);
        }
        self.run.words.push(word);
        true
    }

    fn weigh(&mut self, turn: TurnEnd, now: &Situation, report: &mut impl FnMut(&Heard)) -> Task {
        let whole = WholeTurn::of(&self.run.words, &turn.frames, now);
        self.policy.weigh(&mut self.run, &turn.frames, now);
        self.policy.begin_turn(&self.run, &turn, now, report);
        let is_doubtful = self.run.log_odds() < now.settings.threshold() + SAFE_MARGIN;
        match whole.filter(|_| is_doubtful && now.settings.mode == Mode::Commands) {
            Some(whole) if self.second_pass.fluent.begin(now.history, whole.frames.clone(), whole.taught_frames) => {
                Task::Rewrite(whole, turn)
            }
            _ => Task::Report(turn),
        }
    }

    /// Keeps the likelier reading. Returns whether the work is done.
    fn judge_whole(&mut self, whole: &WholeTurn, turn: &TurnEnd, now: &Situation, budget: usize) -> bool {
        let Some(word) = self.second_pass.judge_whole(whole, now, budget) else { return false };
        if whole.is_borne_out_by(&word) {
            self.spare.words.clear();
            self.spare.words.push(word);
            self.policy.weigh(&mut self.spare, &turn.frames, now);
            if self.spare.log_odds() > self.run.log_odds() {
                std::mem::swap(&mut self.run, &mut self.spare);
            }
        }
        true
    }

    /// A turn that may be only the beginning of a word goes back to the decoder, to wait for the rest.
    fn report(&mut self, turn: &TurnEnd, first: &mut FirstPass, report: &mut impl FnMut(&Heard)) -> Option<&Run> {
        self.tasks.pop_front();
        std::mem::swap(&mut self.run, &mut self.spare);
        self.run.words.clear();
        let (now, run) = (first.now(), &self.spare);
        let may_go_on = now.settings.mode == Mode::Commands
            && self.tasks.is_empty()
            && !self.policy.may_be_in_a_sentence(run)
            && halting::is_cut_short(&run.words, self.policy.accepts(run, turn, &now), &turn.frames, &now);
        if may_go_on && first.decoder.resume(first.history) {
            return None;
        }
        self.policy.end_turn(run, turn, &first.now(), report);
        Some(run)
    }
}
