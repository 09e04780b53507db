//! The whole way of the sound, from samples to words.

use std::collections::VecDeque;
use std::ops::Range;

use super::cases::{next_spotted, Case, Commands};
use super::judge::Verdict;
use super::{FirstPass, Heard, Judge, Mode, Settings, LONGEST_CASE, STEPS};
use crate::adaptation::Adaptation;
use crate::audio::{Recording, Resampler};
use crate::error::Result;
use crate::limits::SAMPLE_RATE;
use crate::model::Model;
use crate::spectrum::{Analyser, Spectrum, FRAME_SECONDS};
use crate::words::WordModel;

/// Samples between turns of the second pass. Counting samples, not calls, keeps results free of block size.
const TURN: usize = 80;
/// Multiply-adds for each turn: about a quarter of a millisecond.
const TURN_BUDGET: usize = 2_500_000;
const MOST_WAITING: usize = 8;
/// Frames on each side of a recording's word that may hold its faint edges.
const MARGIN: usize = 8;
/// Frames of silence that bring any decision to its end.
const SETTLING: usize = 120;

/// Recognises words in a stream or in recordings.
pub struct Listener {
    resampler: Resampler,
    stream: Stream,
}

struct Stream {
    model: Model,
    settings: Settings,
    analyser: Analyser,
    first_pass: FirstPass,
    commands: Commands,
    /// The first is with the judge, if `judging`.
    cases: VecDeque<Case>,
    judge: Judge,
    judging: bool,
    /// Whether the sound that was judged last is in a voice that is not obeyed.
    stranger: bool,
    samples: u64,
    /// Where the last accepted word ended. No later one may lie before it.
    fired: u64,
}

impl Listener {
    /// A listener without words, for mono input at `rate` Hz.
    pub fn new(model: &Model, rate: u32, settings: Settings) -> Result<Self> {
        let stream = Stream {
            model: model.clone(),
            settings,
            analyser: Analyser::default(),
            first_pass: FirstPass::new(model, STEPS),
            commands: Commands::default(),
            cases: VecDeque::with_capacity(MOST_WAITING),
            judge: Judge::new(model.parts(), LONGEST_CASE),
            judging: false,
            stranger: false,
            samples: 0,
            fired: 0,
        };
        Ok(Self { resampler: Resampler::new(rate)?, stream })
    }

    /// Adds a word, or replaces the one with the same name.
    pub fn insert(&mut self, word: WordModel) -> Result<()> {
        self.stream.model.check(word.facts.fingerprint)?;
        self.stream.judging &= !self.stream.first_pass.lexicon.insert(word)?;
        Ok(())
    }

    /// Forgets a word, if it is known.
    pub fn remove(&mut self, word: &str) {
        let Stream { first_pass, cases, commands, judging, .. } = &mut self.stream;
        if let Some(place) = first_pass.lexicon.remove(word) {
            cases.iter_mut().chain(commands.held.as_mut().map(|(case, _)| case)).for_each(|case| case.forget(place));
            *judging = false;
        }
    }

    /// Accepts only these words, or all with `None`. The others still compete, so none is taken for an active one.
    pub fn set_active(&mut self, words: Option<&[&str]>) {
        self.stream.first_pass.lexicon.set_active(words);
    }

    /// Hears every voice through an adaptation, or with `None` as it is.
    pub fn adapt(&mut self, adaptation: Option<Adaptation>) -> Result<()> {
        adaptation.iter().try_for_each(|adaptation| self.stream.model.check(adaptation.fingerprint))?;
        (self.stream.judge.adaptation, self.stream.judging) = (adaptation, false);
        Ok(())
    }

    /// Changes the settings at once.
    pub fn configure(&mut self, settings: Settings) {
        if settings.mode != self.stream.settings.mode {
            self.stream.commands = Commands::default();
        }
        (self.stream.settings, self.stream.judging) = (settings, false);
    }

    /// Feeds samples, and reports what was said. Never allocates.
    pub fn push(&mut self, mono: &[f32], mut report: impl FnMut(&Heard)) {
        self.resampler.push(mono, |samples| self.stream.push(samples, &mut report));
    }

    /// Ends the stream, reports what was still undecided, and gets ready for a new one.
    pub fn finish(&mut self, mut report: impl FnMut(&Heard)) {
        self.resampler.finish(|samples| self.stream.push(samples, &mut report));
        self.stream.finish(&mut report);
    }

    /// The input's level in dBFS.
    pub fn level(&self) -> f32 {
        self.stream.analyser.level()
    }

    /// Ranks every word against the one in a recording. `None` when nothing was said.
    pub fn recognize(&mut self, recording: &Recording) -> Option<Heard<'_>> {
        let Stream { model, first_pass, judge, judging, .. } = &mut self.stream;
        let (frames, word) = model.parts().front_end().word(recording.samples())?;
        let window =
            word.start.saturating_sub(MARGIN)..(word.end + MARGIN).min(frames.len()).min(word.start + LONGEST_CASE);
        *judging = false;
        judge.begin(
            frames[window.clone()].iter(),
            word.start - window.start..word.end - window.start,
            0..first_pass.lexicon.entries.len(),
        );
        while !self.stream.deliberate(Mode::Commands, usize::MAX) {}
        Some(self.stream.heard(word.start as u64..word.end as u64, recording.samples().len() as u64))
    }
}

impl Stream {
    fn push(&mut self, mut samples: &[f32], report: &mut impl FnMut(&Heard)) {
        while !samples.is_empty() {
            let to_turn = TURN - (self.samples % TURN as u64) as usize;
            let (mut piece, rest) = samples.split_at(to_turn.min(samples.len()));
            self.samples += piece.len() as u64;
            let has_turn = piece.len() == to_turn;
            while let Some(spectrum) = self.analyser.next(&mut piece) {
                self.hear(&spectrum);
            }
            if has_turn {
                self.judge(TURN_BUDGET, report);
            }
            samples = rest;
        }
    }

    fn finish(&mut self, report: &mut impl FnMut(&Heard)) {
        for _ in 0..SETTLING {
            let spectrum = self.analyser.coast();
            self.hear(&spectrum);
            while !self.cases.is_empty() {
                self.judge(usize::MAX, report);
            }
        }
        self.analyser.reset();
        self.first_pass.reset();
        (self.commands, self.samples, self.fired) = (Commands::default(), 0, 0);
    }

    fn hear(&mut self, spectrum: &Spectrum) {
        let Some((now, loudness)) = self.first_pass.hear(spectrum) else { return };
        let (FirstPass { history, lexicon, .. }, calibration) = (&mut self.first_pass, &self.model.parts().calibration);
        let case = match self.settings.mode {
            Mode::Commands => self.commands.next(loudness, now, history, lexicon, calibration),
            Mode::Spotting if lexicon.is_idle() => None,
            Mode::Spotting => next_spotted(now, lexicon, calibration),
        };
        self.cases.extend(case.filter(|_| self.cases.len() < MOST_WAITING));
    }

    fn judge(&mut self, budget: usize, report: &mut impl FnMut(&Heard)) {
        let Some(case) = self.cases.front() else { return };
        let (parts, word) = (self.model.parts(), case.word.clone());
        let window = self.first_pass.history.kept(case.window.clone());
        let places = case.shortlist.iter().flatten().map(|&(_, place)| place);
        if case.is_hopeless(&parts.calibration) || window != case.window {
            self.judge.verdicts.clear();
            self.judge.verdicts.extend(places.map(Verdict::against));
        } else {
            if !std::mem::replace(&mut self.judging, true) {
                let inside = (word.start - window.start) as usize..(word.end - window.start) as usize;
                self.judge.begin(self.first_pass.history.frames(window), inside, places);
            }
            if !self.deliberate(self.settings.mode, budget) {
                return;
            }
        }
        self.cases.pop_front();
        self.judging = false;
        self.announce(word, report);
    }

    /// Gives the judge a turn. Returns whether it has done.
    fn deliberate(&mut self, mode: Mode, budget: usize) -> bool {
        let (parts, word) = (self.model.parts(), |place: usize| &self.first_pass.lexicon.entries[place].model);
        if !self.judge.work(parts, &Settings { mode, ..self.settings }.rule(&parts.calibration), word, budget) {
            return false;
        }
        let teacher = match self.judge.verdicts.first() {
            Some(best) if self.settings.only_my_voice && best.log_odds >= self.settings.threshold() => {
                self.judge.hear_voice(parts, word(best.place), budget)
            }
            _ => Some(true),
        };
        self.stranger = teacher == Some(false);
        teacher.is_some()
    }

    fn announce(&mut self, word: Range<u64>, report: &mut impl FnMut(&Heard)) {
        let mut heard = self.heard(word.clone(), self.samples);
        let repeats = word.start + (word.end - word.start) / 3 < self.fired;
        heard.accepted &= !repeats;
        let accepted = heard.accepted;
        // Running speech is full of other words, and a click is not something said.
        if accepted || self.settings.mode == Mode::Commands && !repeats && word.end - word.start >= 5 {
            report(&heard);
        }
        if accepted {
            self.fired = word.end;
            self.first_pass.lexicon.entries.iter_mut().for_each(|entry| entry.spend(word.end.saturating_sub(3)));
        }
    }

    fn heard(&self, word: Range<u64>, samples: u64) -> Heard<'_> {
        let (verdicts, entries) = (&self.judge.verdicts[..], &self.first_pass.lexicon.entries[..]);
        let accepted = !self.stranger
            && verdicts
                .first()
                .is_some_and(|best| entries[best.place].active && best.log_odds >= self.settings.threshold());
        let at = samples as f64 / f64::from(SAMPLE_RATE);
        let [start, end] = [word.start, word.end].map(|frame| (frame as f64 * FRAME_SECONDS).min(at));
        Heard { accepted, start, end, at, verdicts, entries }
    }
}
