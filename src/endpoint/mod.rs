//! Finding where a word lies: in a recording, and in an endless stream.

mod finder;
mod inspection;
mod turn;

pub use finder::{find_word, find_word_above, level_around, Loudness};
pub use inspection::{check_length, inspect, Advice, Inspection};
pub use turn::{soft_edge, Turn};
