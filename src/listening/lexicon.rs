//! The words that are listened for, each with its tokens.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::track::{Query, Track};
use crate::error::{Error, Result};
use crate::limits::MAX_WORDS;
use crate::words::{Sketch, WordModel};

/// Stands for a word's name, so that the word can be removed, taught again or not yet taught while it is held.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub struct WordId(u64);

impl WordId {
    pub fn of(word: &str) -> Self {
        let mut hasher = DefaultHasher::new();
        word.hash(&mut hasher);
        Self(hasher.finish())
    }
}

pub struct Entry {
    pub id: WordId,
    pub model: WordModel,
    pub active: bool,
    pub tracks: Vec<Track>,
}

impl Entry {
    pub fn sketches(&self) -> impl Iterator<Item = (&Sketch, &Track)> {
        self.model.sketches.iter().zip(&self.tracks)
    }
}

pub struct Lexicon {
    pub entries: Vec<Entry>,
    /// Sorted. A word may be taught again while the choice holds.
    active: Option<Vec<WordId>>,
}

fn is_among(active: Option<&[WordId]>, word: WordId) -> bool {
    active.is_none_or(|active| active.binary_search(&word).is_ok())
}

impl Default for Lexicon {
    fn default() -> Self {
        Self { entries: Vec::with_capacity(MAX_WORDS), active: None }
    }
}

impl Lexicon {
    pub fn get(&self, id: WordId) -> Option<&Entry> {
        self.entries.iter().find(|entry| entry.id == id)
    }

    pub fn is_active(&self, id: WordId) -> bool {
        self.get(id).is_some_and(|entry| entry.active)
    }

    /// Returns whether a word was replaced.
    pub fn insert(&mut self, model: WordModel) -> Result<bool> {
        let id = WordId::of(model.word());
        let place = self.entries.iter().position(|entry| entry.id == id);
        let active = is_among(self.active.as_deref(), id);
        let entry = Entry { id, tracks: model.sketches.iter().map(Track::new).collect(), active, model };
        match place {
            Some(place) => self.entries[place] = entry,
            None if self.entries.len() == MAX_WORDS => return Err(Error::TooManyWords),
            None => self.entries.push(entry),
        }
        Ok(place.is_some())
    }

    pub fn remove(&mut self, word: &str) {
        self.entries.retain(|entry| entry.model.word() != word);
    }

    pub fn set_active(&mut self, words: Option<&[&str]>) {
        self.active = words.map(|words| words.iter().map(|word| WordId::of(word)).collect());
        self.active.iter_mut().for_each(|words| words.sort_unstable());
        for entry in &mut self.entries {
            entry.active = is_among(self.active.as_deref(), entry.id);
        }
    }

    pub fn reset(&mut self) {
        self.entries.iter_mut().flat_map(|entry| &mut entry.tracks).for_each(Track::reset);
    }

    /// Holds every word against frame number `now`. A token may enter each at the cost of `entry_cost`.
    pub fn advance(&mut self, query: &mut Query, entry_cost: f32, now: u64) {
        for entry in &mut self.entries {
            for (sketch, track) in entry.model.sketches.iter().zip(&mut entry.tracks) {
                track.advance(sketch, query, entry_cost, now);
            }
        }
    }
}
