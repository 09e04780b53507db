//! Word models: a cache, derived from a word's takes, of all that the recognisers need.

mod agreement;
mod coarse_template;
mod learning;
mod likeness;
mod word_model;

pub use coarse_template::{CoarseTemplate, Resolution};
#[cfg(all(target_arch = "wasm32", feature = "web"))]
pub use learning::counter_example_name;
pub use learning::{learn, take_sound, take_sounds, Takes};
pub use likeness::{look_alikes, LookAlike};
#[cfg(feature = "internals")]
pub use word_model::quick_sound_of;
pub use word_model::{Costs, WordModel, LONGEST_TEMPLATE, MOST_TEMPLATES};
