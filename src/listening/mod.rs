//! Listening, in two passes: a cheap one lets every word compete for every frame, and a careful one judges
//! the few words that come close. `pipeline.rs` shows how the parts fit together.

mod agenda;
mod bystander;
mod counter_examples;
mod decoder;
mod halting;
mod heard;
mod history;
mod interruptions;
mod judge;
mod lattice;
mod lexicon;
mod listener;
mod mouth_sounds;
mod nearness;
mod noise_gate;
mod other_speech;
mod pipeline;
mod policy;
mod quick_path;
mod refusal;
mod run;
mod said;
mod second_pass;
mod sentences;
mod settings;
mod situation;
mod stream;
mod track;
mod voice;

#[cfg(all(target_arch = "wasm32", feature = "web"))]
pub use counter_examples::taught_words;
pub use heard::Heard;
pub use judge::Judge;
pub use lexicon::{Lexicon, WordId};
pub use listener::Listener;
pub use refusal::Reason;
pub use sentences::{SentenceError, Step};
pub use settings::{Method, Mode, Settings};
pub use track::{Query, Track, BY_STATE};
#[cfg(feature = "internals")]
pub use {judge::Verdict, pipeline::Pipeline, quick_path::QuickPath, run::Run, said::Said};
