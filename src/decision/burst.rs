//! A pop or a click, which is judged 160 ms after it begins: by how like its takes it is, and by what came before it.

use super::terms::{named_terms, Terms};

named_terms! {
    BurstTerms {
        /// Always one, so its weight is the log odds of a burst that is just like the takes.
        constant,
        /// The distance between the spectra, since a click is told by its resonances.
        timbre,
        /// The distance between what the encoder made of the first two frames.
        content,
        /// How far the chance of the near voice falls short of the takes'. The encoder doubts keys and crockery.
        farness,
        /// The dB by which it decays less than the takes do, as a syllable or a ringing cup does.
        slow_decay,
        /// The dB by which it rises again, beyond what the takes do, as a key does when it is let go.
        rebound,
    }
}

named_terms! {
    BeforeBurstTerms {
        /// The logarithm of the frames of unexplained sound in the last two seconds, as in talk and laughter.
        sound,
        /// The logarithm of the unexplained knocks in the last four, as in typing.
        knocks,
    }
}
