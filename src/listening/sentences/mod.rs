//! The patterns that words may follow. They lie in room that is set aside once, so they come and go without allocating.

mod reading;

use std::ops::{Range, RangeInclusive};

pub use reading::{Choice, Reading};

use super::lexicon::WordId;
use super::said::Said;
use crate::limits::{MAX_LISTED_WORDS, MAX_SENTENCES, MAX_SENTENCE_WORDS};

/// One step of a sentence: a word, or a slot that any of some words may fill.
#[derive(Debug, Clone)]
pub struct Step<'a> {
    words: &'a [&'a str],
    times: RangeInclusive<usize>,
}

impl<'a> Step<'a> {
    /// One of `words`, said once. They need not be taught yet.
    pub fn one_of(words: &'a [&'a str]) -> Self {
        Self { words, times: 1..=1 }
    }

    /// The same, said this many times. From 0 makes the step optional.
    #[must_use]
    pub fn times(self, times: RangeInclusive<usize>) -> Self {
        Self { times, ..self }
    }

    pub(crate) fn parts(&self) -> (RangeInclusive<usize>, impl Iterator<Item = WordId> + 'a) {
        (self.times.clone(), self.words.iter().map(|word| WordId::of(word)))
    }
}

/// Why a sentence was refused.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)] // Each variant's message is its documentation.
pub enum SentenceError {
    #[error("A sentence needs at least one step that is not optional.")]
    Empty,
    #[error("Step {} of the sentence lists no words.", step + 1)]
    NoWords { step: usize },
    #[error("In step {} of the sentence, max must be at least 1, and no less than min.", step + 1)]
    BadTimes { step: usize },
    #[error("A sentence can be at most {MAX_SENTENCE_WORDS} words long, with every slot at its max.")]
    TooLong,
    #[error("There can be at most {MAX_SENTENCES} sentences, which list at most {MAX_LISTED_WORDS} words in all.")]
    TooMany,
}

/// A place for one word in a sentence. A slot has as many as its most.
#[derive(Clone, Default)]
struct Place {
    step: usize,
    /// In the sentence's part of the list of words, where each step's are sorted.
    words: Range<usize>,
    /// If it is optional, the first place of the next step.
    skip_to: Option<usize>,
    /// Whether its step may hold more words or fewer.
    is_open: bool,
}

struct Sentence {
    key: u32,
    places: [Place; MAX_SENTENCE_WORDS],
    length: usize,
    listed: usize,
}

pub struct Sentences {
    sentences: Vec<Sentence>,
    /// Each sentence's words in turn.
    words: Vec<WordId>,
}

impl Default for Sentences {
    fn default() -> Self {
        Self { sentences: Vec::with_capacity(MAX_SENTENCES), words: Vec::with_capacity(MAX_LISTED_WORDS) }
    }
}

impl Sentences {
    /// Adds a sentence, or replaces the one with the same key. A refusal changes nothing.
    pub fn set(
        &mut self,
        key: u32,
        steps: impl Iterator<Item = (RangeInclusive<usize>, impl Iterator<Item = WordId>)> + Clone,
    ) -> Result<(), SentenceError> {
        let sentence = Sentence::lay_out(key, steps.clone().map(|(times, words)| (times, words.count())))?;
        let others = self.sentences.iter().filter(|other| other.key != key);
        if others.clone().count() == MAX_SENTENCES
            || others.map(|other| other.listed).sum::<usize>() + sentence.listed > MAX_LISTED_WORDS
        {
            return Err(SentenceError::TooMany);
        }
        self.remove(key);
        for (_, words) in steps {
            let first = self.words.len();
            self.words.extend(words);
            self.words[first..].sort_unstable();
        }
        self.sentences.push(sentence);
        Ok(())
    }

    pub fn remove(&mut self, key: u32) {
        let Some(place) = self.sentences.iter().position(|sentence| sentence.key == key) else { return };
        let first: usize = self.sentences[..place].iter().map(|sentence| sentence.listed).sum();
        self.words.drain(first..first + self.sentences.remove(place).listed);
    }

    pub fn is_empty(&self) -> bool {
        self.sentences.is_empty()
    }

    pub fn lists(&self, word: WordId) -> bool {
        self.words.contains(&word)
    }

    pub fn lists_likeliest_of(&self, said: &Said) -> bool {
        said.likeliest_word().is_some_and(|word| self.lists(word))
    }

    pub fn may_begin_with(&self, word: WordId) -> bool {
        self.first_places_of(word).next().is_some()
    }

    /// Whether `word` shows that a sentence begins. In a slot of any length, it could as well be a later word.
    pub fn plainly_begins_with(&self, word: WordId) -> bool {
        self.may_begin_with(word) && self.first_places_of(word).all(|place| !place.is_open)
    }

    fn first_places_of(&self, word: WordId) -> impl Iterator<Item = &Place> {
        self.with_words().flat_map(move |(sentence, words)| {
            let first_places = sentence.onward(0).map(|place| &sentence.places[place]);
            first_places.filter(move |place| words[place.words.clone()].contains(&word))
        })
    }

    fn with_words(&self) -> impl Iterator<Item = (&Sentence, &[WordId])> {
        let mut rest = &self.words[..];
        self.sentences.iter().map(move |sentence| (sentence, rest.split_off(..sentence.listed).unwrap_or_default()))
    }
}

impl Sentence {
    /// From each step's times, and how many words it lists.
    fn lay_out(key: u32, steps: impl Iterator<Item = (RangeInclusive<usize>, usize)>) -> Result<Self, SentenceError> {
        let mut sentence = Self { key, places: Default::default(), length: 0, listed: 0 };
        for (step, (times, listed)) in steps.enumerate() {
            let (least, most) = times.into_inner();
            if listed == 0 {
                return Err(SentenceError::NoWords { step });
            }
            if most < least.max(1) {
                return Err(SentenceError::BadTimes { step });
            }
            let (next_step, words) = (sentence.length.saturating_add(most), sentence.listed..sentence.listed + listed);
            let places = sentence.places.get_mut(sentence.length..next_step).ok_or(SentenceError::TooLong)?;
            for (time, place) in places.iter_mut().enumerate() {
                let skip_to = (time >= least).then_some(next_step);
                *place = Place { step, words: words.clone(), skip_to, is_open: least < most };
            }
            (sentence.length, sentence.listed) = (next_step, words.end);
        }
        if sentence.may_end_at(0) {
            return Err(SentenceError::Empty);
        }
        Ok(sentence)
    }

    /// The places at which the next word may stand, if it is due at `place`. The sentence's length stands for its end.
    fn onward(&self, place: usize) -> impl Iterator<Item = usize> + '_ {
        std::iter::successors(Some(place), |&place| self.places[..self.length].get(place)?.skip_to)
    }

    fn may_end_at(&self, place: usize) -> bool {
        self.onward(place).any(|place| place == self.length)
    }
}
