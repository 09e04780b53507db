//! The words that are listened for, and the first pass over all of them.

use super::track::{Match, Query, Track};
use crate::error::{Error, Result};
use crate::features::Frame;
use crate::limits::MAX_WORDS;
use crate::simd::StepCosts;
use crate::words::{Sketch, WordModel};

/// After this many frames without a voice, no word can still be under way.
const IDLE_AFTER: usize = 70;

pub struct Entry {
    pub model: WordModel,
    pub active: bool,
    pub tracks: Vec<Track>,
}

impl Entry {
    pub fn best(&self) -> Option<Match> {
        self.tracks.iter().filter_map(|track| track.best).min_by(|a, b| a.cost.total_cmp(&b.cost))
    }

    pub fn sketches(&self) -> impl Iterator<Item = (&Sketch, &Track)> {
        self.model.sketches.iter().zip(&self.tracks)
    }

    pub fn drop_best(&mut self) {
        self.tracks.iter_mut().for_each(|track| track.best = None);
    }

    pub fn spend(&mut self, frame: u64) {
        self.tracks.iter_mut().for_each(|track| track.spend(frame));
    }
}

pub struct Lexicon {
    pub entries: Vec<Entry>,
    /// Kept by name, since a word may be taught again while the choice holds.
    active: Option<Vec<String>>,
    query: Query,
    silent_frames: usize,
}

fn is_among(active: Option<&[String]>, word: &str) -> bool {
    active.is_none_or(|active| active.binary_search_by(|name| name.as_str().cmp(word)).is_ok())
}

impl Lexicon {
    pub fn new(steps: StepCosts) -> Self {
        Self {
            entries: Vec::with_capacity(MAX_WORDS),
            active: None,
            query: Query::new(steps),
            silent_frames: IDLE_AFTER,
        }
    }

    fn place(&self, word: &str) -> Option<usize> {
        self.entries.iter().position(|entry| entry.model.word() == word)
    }

    /// Returns whether a word was replaced.
    pub fn insert(&mut self, model: WordModel) -> Result<bool> {
        let place = self.place(model.word());
        let active = is_among(self.active.as_deref(), model.word());
        let entry = Entry { tracks: model.sketches.iter().map(Track::new).collect(), active, model };
        match place {
            Some(place) => self.entries[place] = entry,
            None if self.entries.len() == MAX_WORDS => return Err(Error::TooManyWords),
            None => self.entries.push(entry),
        }
        Ok(place.is_some())
    }

    /// Returns the place that the word had. Later words move down by one.
    pub fn remove(&mut self, word: &str) -> Option<usize> {
        self.place(word).inspect(|&place| drop(self.entries.remove(place)))
    }

    pub fn set_active(&mut self, words: Option<&[&str]>) {
        self.active = words.map(|words| words.iter().map(|&word| word.to_owned()).collect());
        self.active.iter_mut().for_each(|words| words.sort_unstable());
        for entry in &mut self.entries {
            entry.active = is_among(self.active.as_deref(), entry.model.word());
        }
    }

    pub fn reset(&mut self) {
        self.entries.iter_mut().flat_map(|entry| &mut entry.tracks).for_each(Track::reset);
        self.silent_frames = IDLE_AFTER;
    }

    pub fn is_idle(&self) -> bool {
        self.silent_frames >= IDLE_AFTER
    }

    pub fn advance(&mut self, frame: &Frame, now: u64) {
        match self.silent_frames {
            _ if frame.loudness.activity > 0.2 => self.silent_frames = 0,
            frames if frames == IDLE_AFTER - 1 => return self.reset(),
            IDLE_AFTER => return,
            _ => self.silent_frames += 1,
        }
        self.query.set(&frame.key);
        for entry in &mut self.entries {
            for (sketch, track) in entry.model.sketches.iter().zip(&mut entry.tracks) {
                track.advance(sketch, &mut self.query, now);
            }
        }
    }
}
