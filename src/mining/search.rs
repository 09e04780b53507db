//! Searches a recording of any length for spoken words (Ali), in memory that does not grow.

use crate::audio::Resampler;
use crate::error::Result;
use crate::listening::{FirstPass, Judge, Match, LONGEST_CASE, STEPS};
use crate::model::Model;
use crate::simd::StepCosts;
use crate::spectrum::{Analyser, Spectrum, FRAME_SECONDS};
use crate::words::WordModel;

/// Frames for which a match must stay the best before it is judged.
const RIPE: u64 = 8;
/// The first pass lets through this many times as many places as are wanted, and some more.
const SURPLUS: usize = 2;
const MOST_PLACES: usize = 10_000;
/// A word inside a sentence is often much quicker than its take, so haste costs nothing.
const SEARCH_STEPS: StepCosts = StepCosts { skip: 0.0, ..STEPS };

/// Where a word may have been said.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Place {
    /// The word that was sought.
    pub word: String,
    /// In seconds of the recording.
    pub start: f64,
    /// In seconds of the recording.
    pub end: f64,
    /// From 0 to 1, higher for a likelier place. It compares across words and recordings.
    pub score: f32,
}

/// Finds the best places for each word in one recording, as it streams by.
pub struct Search {
    resampler: Resampler,
    analyser: Analyser,
    finder: Finder,
}

struct Finder {
    model: Model,
    first_pass: FirstPass,
    judge: Judge,
    top: usize,
    /// For each word, the matches with the least first-pass costs, in that order, and their log odds.
    found: Vec<Vec<(Match, f32)>>,
}

impl Search {
    /// Seeks the `top` best places for each of `words`, in mono input at `rate` Hz.
    pub fn new(model: &Model, rate: u32, words: Vec<WordModel>, top: usize) -> Result<Self> {
        let mut first_pass = FirstPass::new(model, SEARCH_STEPS);
        for word in words {
            model.check(word.facts.fingerprint)?;
            first_pass.lexicon.insert(word)?;
        }
        let finder = Finder {
            model: model.clone(),
            judge: Judge::new(model.parts(), LONGEST_CASE),
            top: top.min(MOST_PLACES),
            found: vec![Vec::new(); first_pass.lexicon.entries.len()],
            first_pass,
        };
        Ok(Self { resampler: Resampler::new(rate)?, analyser: Analyser::default(), finder })
    }

    /// Feeds the next samples.
    pub fn push(&mut self, mono: &[f32]) {
        self.resampler.push(mono, |samples| self.finder.feed(&mut self.analyser, samples));
    }

    /// Ends the recording, and gives all places, best first.
    pub fn finish(mut self) -> Vec<Place> {
        self.resampler.finish(|samples| self.finder.feed(&mut self.analyser, samples));
        let length = self.finder.first_pass.length();
        for _ in 0..4 * RIPE {
            self.finder.hear(&self.analyser.coast());
        }
        let Finder { first_pass, found, top, .. } = self.finder;
        let mut places = Vec::new();
        for (entry, mut found) in first_pass.lexicon.entries.iter().zip(found) {
            found.sort_by(|a, b| b.1.total_cmp(&a.1));
            places.extend(found.into_iter().filter(|(at, _)| at.start < length).take(top).map(|(at, log_odds)| {
                Place {
                    word: entry.model.word().into(),
                    start: at.start as f64 * FRAME_SECONDS,
                    end: (at.end + 1).min(length) as f64 * FRAME_SECONDS,
                    score: crate::network::sigmoid(log_odds),
                }
            }));
        }
        places.sort_by(|a, b| b.score.total_cmp(&a.score));
        places
    }
}

impl Finder {
    fn feed(&mut self, analyser: &mut Analyser, mut samples: &[f32]) {
        while let Some(spectrum) = analyser.next(&mut samples) {
            self.hear(&spectrum);
        }
    }

    fn hear(&mut self, spectrum: &Spectrum) {
        let Some((now, _)) = self.first_pass.hear(spectrum) else { return };
        let (FirstPass { history, lexicon, .. }, parts) = (&mut self.first_pass, self.model.parts());
        let room = SURPLUS * self.top + 10;
        for (entry, found) in lexicon.entries.iter_mut().zip(&mut self.found) {
            let Some(at) = entry.best().filter(|best| now - best.end >= RIPE) else { continue };
            let rank = found.partition_point(|(other, _)| other.cost <= at.cost);
            let frames = at.start..at.end + 1;
            let is_whole = history.kept(frames.clone()) == frames && frames.end - frames.start <= LONGEST_CASE as u64;
            entry.drop_best();
            // Of two matches that overlap, only the better is a place.
            let overlaps = |other: &Match| other.end > at.start + (at.end - at.start) / 3;
            if rank >= room
                || at.cost > parts.calibration.hopeless
                || !is_whole
                || found[..rank].iter().any(|(other, _)| overlaps(other))
            {
                continue;
            }
            found.retain(|(other, _)| !overlaps(other));
            self.judge.begin(history.frames(frames), 0..(at.end + 1 - at.start) as usize, [0].into_iter());
            while !self.judge.work(parts, &parts.calibration.search, |_| &entry.model, usize::MAX) {}
            // The first pass hears only what is said, and so is the less misled by another voice.
            let first = parts.calibration.search.steepness * (parts.calibration.repeated - at.cost);
            found.insert(rank, (at, (first + self.judge.verdicts[0].log_odds) / 2.0));
            found.truncate(room);
        }
    }
}
