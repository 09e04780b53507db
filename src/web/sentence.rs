//! Takes a sentence from JavaScript a word at a time, since passing strings or arrays would allocate on the audio thread.

use std::ops::{Range, RangeInclusive};

use crate::limits::{MAX_LISTED_WORDS, MAX_SENTENCE_WORDS, MAX_WORD_CHARS};
use crate::listening::WordId;
use crate::{Listener, SentenceError};

pub struct SentenceInput {
    pub word: Vec<u8>,
    words: Vec<WordId>,
    steps: Vec<(RangeInclusive<usize>, Range<usize>)>,
}

impl Default for SentenceInput {
    fn default() -> Self {
        let (words, steps) = (Vec::with_capacity(MAX_LISTED_WORDS), Vec::with_capacity(MAX_SENTENCE_WORDS));
        Self { word: vec![0; MAX_WORD_CHARS * char::MAX.len_utf8()], words, steps }
    }
}

impl SentenceInput {
    pub fn list_word(&mut self, length: usize) {
        self.words.push(WordId::of(&String::from_utf8_lossy(&self.word[..length])));
    }

    pub fn end_step(&mut self, times: RangeInclusive<usize>) {
        let first = self.steps.last().map_or(0, |(_, words)| words.end);
        self.steps.push((times, first..self.words.len()));
    }

    pub fn hand_to(&mut self, listener: &mut Listener, key: u32) -> Result<(), SentenceError> {
        let steps = self.steps.iter().map(|(times, words)| (times.clone(), self.words[words.clone()].iter().copied()));
        let outcome = listener.sentences().set(key, steps);
        self.words.clear();
        self.steps.clear();
        outcome
    }
}
