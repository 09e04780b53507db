//! Listening, in two passes: a cheap one holds every word against every frame, and a careful one judges
//! the few words that come close.

mod cases;
mod first_pass;
mod heard;
mod history;
mod judge;
mod lexicon;
mod listener;
mod settings;
mod track;
mod voice;

pub use first_pass::FirstPass;
pub use heard::Heard;
pub use history::LONGEST_CASE;
pub use judge::Judge;
pub use listener::Listener;
pub use settings::{Method, Mode, Settings};
pub use track::{Match, Query, Track, STEPS};
