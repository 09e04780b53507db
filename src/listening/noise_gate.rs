//! A noise gate opens only once a word has begun, and so cuts off its first few frames.

use crate::features::Frame;
use crate::spectrum::decibels;

/// The frames that a gate may have cut off, with the soft onset that never opened it.
const ATTACK_FRAMES: usize = 6;
/// No room is this many dB under a word's peak, so only a gate that is shut can be.
const SHUT_DB: f32 = 65.0;
/// A word that has been cut comes within this many dB of its peak at once, which the window spreads over a few frames.
const OPEN_DB: f32 = 18.0;
const OPENING_FRAMES: usize = 3;

/// How many frames may be missing from the beginning of a word. `frames` include some before it.
pub fn lost_frames<'a>(frames: impl Iterator<Item = &'a Frame> + Clone) -> usize {
    let levels = frames.map(|frame| decibels(frame.power()));
    let peak = levels.clone().fold(f32::MIN, f32::max);
    let shut = levels.clone().take_while(|&level| level < peak - SHUT_DB).count();
    let is_cut = shut > 0 && levels.skip(shut).take(OPENING_FRAMES).any(|level| level > peak - OPEN_DB);
    usize::from(is_cut) * ATTACK_FRAMES
}
