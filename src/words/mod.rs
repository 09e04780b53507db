//! Word models: a cache, derived from a word's takes, of all that the recognisers need.

mod likeness;
mod sketch;
mod word_model;

pub use likeness::{look_alikes, LookAlike};
pub use sketch::{Grain, Sketch};
pub use word_model::{take_sound, Costs, WordModel, LONGEST_TEMPLATE, MOST_TEMPLATES};
