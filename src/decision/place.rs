//! A place that a search found: how likely it is that the word is said there.

use super::terms::{named_terms, Terms};

/// The weights are fitted to recordings that are as likely to hold the word as not. But people mostly seek what they
/// believe is there, so the word is taken to be twice as likely present as absent.
const PRIOR: f32 = std::f32::consts::LN_2;

named_terms! {
    PlaceTerms {
        /// Always one, so its weight moves every score alike.
        constant,
        /// The match's cost, as a multiple of that at which the model takes two sounds for one word.
        cost,
        /// The logarithm of the word's length, since a long word fits by chance less often.
        length,
        /// The logarithm of the frames of speech in the recording. Each is another chance for something else to fit.
        speech,
    }
}

impl PlaceTerms {
    /// With these as the weights.
    pub fn log_odds(&self, place: &Self) -> f32 {
        PRIOR + self.weigh(place)
    }
}
