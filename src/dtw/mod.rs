//! Template matching: the distance between two frames, and the warp that lines up two sounds.

mod differences;
mod metric;
mod vmlp;
mod warp;

pub use differences::{shape, Differences};
pub use metric::{Metric, Prepared, StreamWeights};
pub use vmlp::{Side, Vmlp};
pub use warp::{average, Warp};
