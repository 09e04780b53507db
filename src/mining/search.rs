//! Searches a recording of any length for spoken words (Ali), in memory that does not grow.

use crate::audio::Resampler;
use crate::decision::PlaceTerms;
use crate::error::Result;
use crate::features::FrontEnd;
use crate::listening::{Lexicon, Query};
use crate::model::Model;
use crate::network::sigmoid;
use crate::ordering::sort_by_value;
use crate::simd::StepCosts;
use crate::spectrum::{Analyser, Spectrum, FRAME_SECONDS};
use crate::words::{Resolution, WordModel};

/// Frames for which a match must stay the best before it counts as a place.
const SETTLING: u64 = 8;
const MOST_PLACES: usize = 10_000;
/// Each state is charged once, so costs compare across speaking rates. A word inside a sentence is often much quicker
/// than its take, so haste costs nothing.
const STEPS: StepCosts = StepCosts { free_distance: 0.5, stay: 0.02, free_skip: 0.0, skip: 0.0 };
/// However short a recording is, it counts as having this many more frames of speech.
const LEAST_SPEECH: f32 = 50.0;

#[derive(Clone, Copy)]
struct Match {
    /// The mean cosine distance.
    cost: f32,
    states: usize,
    start: u64,
    end: u64,
}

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
    /// The chance that the word is said here, from 0 to 1. It allows for the lengths of the word and the recording.
    pub score: f32,
    #[cfg(feature = "internals")]
    pub terms: PlaceTerms,
}

impl Place {
    /// Whether the word is more likely here than not. A word with no such place was not found.
    pub fn is_found(&self) -> bool {
        self.score >= 0.5
    }
}

/// Finds the best places for each word in one recording, as it streams by.
/// Any model will do, but `models/search` finds the most in running speech.
pub struct Search {
    resampler: Resampler,
    analyser: Analyser,
    matcher: Matcher,
}

struct Matcher {
    front_end: FrontEnd,
    lexicon: Lexicon,
    query: Query,
    frames: u64,
    speech_frames: u64,
    /// The cost at which the model takes two sounds for one word.
    same_word: f32,
    weights: PlaceTerms,
    top: usize,
    /// In the order of the lexicon.
    rankings: Vec<Ranking>,
}

/// One word's best matches.
#[derive(Clone, Default)]
struct Ranking {
    /// Cheapest first.
    settled: Vec<Match>,
    /// The best since the last one settled.
    pending: Option<Match>,
}

impl Search {
    /// Seeks the `top` best places for each of `words`, in mono input at `rate` Hz.
    pub fn new(model: &Model, rate: u32, words: Vec<WordModel>, top: usize) -> Result<Self> {
        let mut lexicon = Lexicon::default();
        for word in words {
            model.check(word.facts.fingerprint)?;
            lexicon.insert(word.coarsened(Resolution::Exact))?;
        }
        let matcher = Matcher {
            front_end: model.parts().front_end(),
            query: Query::new(STEPS),
            frames: 0,
            speech_frames: 0,
            same_word: model.parts().tuning.limits.repeated,
            weights: model.parts().tuning.decision.place,
            top: top.min(MOST_PLACES),
            rankings: vec![Ranking::default(); lexicon.entries.len()],
            lexicon,
        };
        Ok(Self { resampler: Resampler::new(rate)?, analyser: Analyser::default(), matcher })
    }

    /// Feeds the next samples.
    pub fn push(&mut self, mono: &[f32]) {
        self.resampler.push(mono, |samples| self.matcher.feed(&mut self.analyser, samples));
    }

    /// Ends the recording, and gives all places, best first.
    pub fn finish(mut self) -> Vec<Place> {
        self.resampler.finish(|samples| self.matcher.feed(&mut self.analyser, samples));
        let heard = self.matcher.frames + self.matcher.front_end.delay() as u64;
        for _ in 0..4 * SETTLING {
            self.matcher.hear(&self.analyser.coast());
        }
        let Matcher { lexicon, rankings, top, same_word, weights, speech_frames, .. } = self.matcher;
        let speech = (speech_frames as f32 + LEAST_SPEECH).ln();
        let mut places = Vec::new();
        for (entry, ranking) in lexicon.entries.iter().zip(rankings) {
            places.extend(ranking.settled.into_iter().filter(|at| at.start < heard).take(top).map(|at| {
                let (cost, length) = (at.cost / same_word, (at.states as f32).ln());
                let terms = PlaceTerms { constant: 1.0, cost, length, speech };
                Place {
                    word: entry.model.word().into(),
                    start: at.start as f64 * FRAME_SECONDS,
                    end: (at.end + 1).min(heard) as f64 * FRAME_SECONDS,
                    score: sigmoid(weights.log_odds(&terms)),
                    #[cfg(feature = "internals")]
                    terms,
                }
            }));
        }
        sort_by_value(&mut places, |place| -place.score);
        places
    }
}

impl Matcher {
    /// A match that costs this many times as much as the same word would is no place.
    const HOPELESS: f32 = 1.8;

    fn feed(&mut self, analyser: &mut Analyser, mut samples: &[f32]) {
        while let Some(spectrum) = analyser.next(&mut samples) {
            self.hear(&spectrum);
        }
    }

    fn hear(&mut self, spectrum: &Spectrum) {
        let Some(frame) = self.front_end.push(spectrum) else { return };
        let now = self.frames;
        self.frames += 1;
        self.speech_frames += u64::from(frame.loudness.is_active());
        self.query.set(&frame.key);
        self.lexicon.advance(&mut self.query, 0.0, now);
        for (entry, ranking) in self.lexicon.entries.iter().zip(&mut self.rankings) {
            for (coarse, track) in entry.coarse_templates() {
                let token = track.last_by_state(now);
                if token.cost < ranking.pending.map_or(Self::HOPELESS * self.same_word, |best| best.cost) {
                    ranking.pending =
                        Some(Match { cost: token.cost, states: coarse.states, start: token.start, end: now });
                }
            }
            if let Some(settled) = ranking.pending.take_if(|best| now - best.end >= SETTLING) {
                // One is spare, since the last may be dropped for lying beyond the end.
                ranking.insert(settled, self.top + 1);
            }
        }
    }
}

impl Ranking {
    /// Of two matches that overlap, only the better is a place.
    fn insert(&mut self, new: Match, room: usize) {
        let rank = self.settled.partition_point(|other| other.cost <= new.cost);
        let overlaps = |other: &Match| other.end > new.start + (new.end - new.start) / 3;
        if rank < room && !self.settled[..rank].iter().any(overlaps) {
            self.settled.retain(|other| !overlaps(other));
            self.settled.insert(rank, new);
            self.settled.truncate(room);
        }
    }
}
