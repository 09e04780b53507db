//! Whether a sound beside a sentence was a word of its speaker's that was not understood. If it was, the sentence must
//! not fire without it. If it was a television or a breath, the sentence stands.

use super::terms::{named_terms, Terms};

named_terms! {
    MissedWordTerms {
        /// Always one, so its weight sets how readily a sentence is given up.
        constant,
        /// The cosine between its voiceprint and the sentence's, since a television has another voice.
        same_voice,
        /// The octaves between their pitches, up to one, which tell voices apart where the voiceprints are unsure.
        other_pitch,
        /// The dB by which it peaks under the sentence, since a breath is soft, and so is a talker further away.
        softer,
        /// The share of it that is beyond doubt the near voice.
        sure_share,
        /// The log odds by which it is more like a taught word than other sounds are, since a near miss was likely meant.
        likeness,
    }
}
