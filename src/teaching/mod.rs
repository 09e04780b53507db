//! Teaching in a lived-in room: recording a take, and saying what could be better about it.

mod finding;
mod recorder;
mod review;

pub use recorder::TakeRecorder;
pub use review::review;
