//! The decision: how likely it is that a sound was meant as a taught word. It is a sum of named terms, each times a
//! weight in log odds. `models/*.json` has each model's weights under the same names.
//!
//! A word's own log odds come from `word.rs`, or from `pack.rs` if other people taught it. `run.rs` adds what was said
//! around it, and `voice.rs` says whether its teacher spoke. A word never has more than its lead over its rival.
//! `missed_word.rs` says whether a sentence may lack a word.
//! A pop or a click cannot wait for these, and is weighed by `burst.rs`. `place.rs` scores what a search finds.

mod burst;
mod evidence;
mod missed_word;
mod pack;
mod place;
mod run;
mod terms;
mod voice;
mod word;

use serde::{Deserialize, Serialize};

pub use burst::{BeforeBurstTerms, BurstTerms};
pub use evidence::{Evidence, PackEvidence, TakeCounts, VoiceEvidence};
pub use missed_word::MissedWordTerms;
pub use pack::PackTerms;
pub use place::PlaceTerms;
pub use run::{RunTerms, Surroundings};
pub use terms::Terms;
pub use voice::VoiceTerms;
pub use word::Rule;
#[cfg(feature = "internals")]
pub use word::WordTerms;

use crate::network::moderate;

/// The most log odds that a word can have with no other speech beside it.
const CEILING_IN_SILENCE: f32 = 15.0;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Decision {
    /// One rule for each method.
    pub auto: Rule,
    pub dtw: Rule,
    pub hmm: Rule,
    pub pack_alone: PackTerms,
    pub pack_under_own_takes: PackTerms,
    pub run: RunTerms,
    pub missed_word: MissedWordTerms,
    pub voice: VoiceTerms,
    pub burst: BurstTerms,
    pub before_burst: BeforeBurstTerms,
    pub place: PlaceTerms,
    /// Log odds that a word gains where a sentence expects it.
    pub expected: f32,
    /// And for each unit of its run's `coarticulation`, which a sentence makes it safe to forgive further.
    pub expected_if_joined: f32,
    /// Log odds that a word loses in `spotting` mode, since running speech offers many more chances to be wrong.
    pub spotting: f32,
    /// Frames of loud other speech beside a word at which it is an even bet at best.
    pub most_other_speech: f32,
}

impl Decision {
    pub fn is_sound(&self) -> bool {
        [self.auto, self.dtw, self.hmm].iter().all(Rule::is_sound)
            && [self.pack_alone, self.pack_under_own_takes].iter().all(Terms::is_sound)
            && self.run.is_sound()
            && self.missed_word.is_sound()
            && self.voice.is_sound()
            && self.burst.is_sound()
            && self.before_burst.is_sound()
            && self.place.is_sound()
            && moderate(&[self.expected, self.expected_if_joined, self.spotting, self.most_other_speech])
    }

    /// For a word that has takes from a pack, given the log odds that it would have if the user had taught it.
    pub fn log_odds_of_pack(&self, evidence: &Evidence, pack: &PackEvidence, if_taught: f32) -> f32 {
        let weights = if pack.counts.own == 0 { self.pack_alone } else { self.pack_under_own_takes };
        weights.weigh(&PackTerms::of(evidence, pack, if_taught))
    }

    /// A sentence and believable neighbours both say that a word was meant, so only the greater gain counts.
    pub fn log_odds_if_expected(&self, around: &Surroundings) -> f32 {
        let terms = RunTerms::of(around);
        (self.expected - self.run.neighbours * terms.neighbours).max(0.0)
            + self.expected_if_joined * terms.coarticulation
    }

    /// The most log odds that a word can have there. However well it fits, it may be one word of a remark.
    pub fn ceiling(&self, around: &Surroundings, evidence: &Evidence) -> f32 {
        let other_speech = around.loud_speech + evidence.differences.heard_unmatched;
        CEILING_IN_SILENCE * (1.0 - other_speech / self.most_other_speech.max(1.0))
    }
}
