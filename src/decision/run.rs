//! What was said around a word. A run of words is as sure as its weakest, plus these terms.

use super::terms::{named_terms, Terms};

/// More words than this say no more for the weakest.
const MOST_NEIGHBOURS: f32 = 2.0;
/// The same for their coarticulation, which a long string shows more surely.
const LONG_STRING: f32 = 3.0;

/// Other speech is in frames, each counted by how near it lies and how surely it is the near voice.
#[derive(Clone, Copy, Default, Debug)]
pub struct Surroundings {
    /// That which is about as loud as the words.
    pub loud_speech: f32,
    /// That which is beyond doubt the near voice, also if it is softer.
    pub sure_speech: f32,
    /// The loud speech that is at another pitch.
    pub other_voice: f32,
    /// The frames inside the words that their takes do not explain, if there are several words.
    pub left_over: f32,
    /// The share of the last few seconds that held unexplained sound about as loud as the words.
    pub earlier_sound: f32,
    /// How many words besides the weakest are believable in themselves.
    pub neighbours: f32,
    /// From 0 to 1: how far the words are joined, and even those others fit less well than words said alone do.
    pub coarticulation: f32,
}

named_terms! {
    RunTerms {
        /// Frames of loud speech that no word explains: the word may be a part of a remark.
        loud_speech,
        /// The root of such frames that are surely the near voice, since even a soft syllable is another word.
        sure_speech,
        /// The root of those at another pitch, which are likely to be someone else's.
        other_voice,
        /// Frames that lie between the words of a run and match neither, as when two have stretched over a third.
        left_over,
        /// Loud sound in the last few seconds, since talk that has gone on for a while throws up words by chance.
        earlier_sound,
        /// Believable words beside it, which make it likelier that it was meant too.
        neighbours,
        /// Words that are said in one breath bend into each other, so the weakest is forgiven as far as the others
        /// suffer too. Among words that fit well, a poor one was never taught.
        coarticulation,
    }
}

impl RunTerms {
    pub fn of(around: &Surroundings) -> Self {
        Self {
            loud_speech: around.loud_speech,
            sure_speech: around.sure_speech.sqrt(),
            other_voice: around.other_voice.sqrt(),
            left_over: around.left_over,
            earlier_sound: around.earlier_sound,
            neighbours: around.neighbours.min(MOST_NEIGHBOURS),
            coarticulation: around.coarticulation * around.neighbours.min(LONG_STRING),
        }
    }

    /// With these as the weights.
    pub fn log_odds(&self, around: &Surroundings) -> f32 {
        self.weigh(&Self::of(around))
    }
}
