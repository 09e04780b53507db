//! Rewrites a word that was said slowly, or with a gap in it, as it would have sounded at the pace of its takes.
//! Warping alone is not enough, since the encoder hears a drawn-out or broken sound as another sound.

use std::ops::Range;

use crate::features::encoder::{Encoder, Memory, DELAY};
use crate::features::Frame;
use crate::listening::history::{History, KEPT};
use crate::listening::judge::Case;
use crate::network::Scratch;

/// A word is slow from the first of these many times the length of its takes. Beyond the second, it is something else.
const SLOWNESS: Range<f32> = 1.3..3.5;
/// A slow word is made this much shorter than that says, since its takes are counted with their faintest rows.
const HASTE: f32 = 1.1;
/// Quiet frames in a row that make a gap, where fewer are the closure of a stop.
const SHORTEST_GAP: usize = 9;
/// Frames of background that are kept on each side.
const MARGIN: u64 = 6;
/// Room for a phrase of three seconds.
const MOST_FRAMES: usize = 150 + 2 * MARGIN as usize;

pub struct Fluent {
    /// The numbers of the frames that are not in a gap.
    spoken: Vec<u64>,
    frames: Vec<Frame>,
    word: Range<usize>,
    /// Absent without an encoder.
    memory: Option<Memory>,
    /// How many frames the encoder has heard again.
    encoded: usize,
    scratch: Scratch,
}

impl Fluent {
    pub fn new(encoder: Option<&Encoder>) -> Self {
        Self {
            spoken: Vec::with_capacity(KEPT),
            frames: Vec::with_capacity(MOST_FRAMES),
            word: 0..0,
            memory: encoder.map(Encoder::rested),
            encoded: 0,
            scratch: Scratch::default(),
        }
    }

    /// Takes `speech` for one word, whose takes last `taught_frames`. Returns false if it is neither slow nor broken.
    pub fn begin(&mut self, history: &History, speech: Range<u64>, taught_frames: usize) -> bool {
        let peak = history.peak(speech.clone());
        let (mut quiet, mut voiced) = (0, 0);
        self.spoken.clear();
        for (number, frame) in speech.clone().zip(history.frames(speech.clone())) {
            if frame.may_be_speech(peak) {
                self.spoken.truncate(self.spoken.len() - if quiet >= SHORTEST_GAP { quiet } else { 0 });
                (quiet, voiced) = (0, voiced + 1);
            } else {
                quiet += 1;
            }
            self.spoken.push(number);
        }
        let slowness = voiced as f32 / taught_frames as f32;
        let has_gap = self.spoken.len() < speech.clone().count();
        let is_slow = slowness >= SLOWNESS.start;
        let stride = if is_slow { slowness * HASTE } else { 1.0 };
        let length = (self.spoken.len() as f32 / stride) as usize;
        if !(has_gap || is_slow) || slowness > SLOWNESS.end || length + 2 * MARGIN as usize > MOST_FRAMES {
            return false;
        }

        // A frame of the encoder's rest holds nothing that it could hear again.
        let margin = |frames: Range<u64>| history.frames(frames).filter(|frame| frame.input != Frame::SILENT.input);
        self.frames.clear();
        self.frames.extend(margin(speech.start.saturating_sub(MARGIN)..speech.start));
        self.word = self.frames.len()..self.frames.len() + length;
        let at = |place: usize| (place as f32 * stride).min(self.spoken.len() as f32);
        let spans = (0..length).map(|place| &self.spoken[at(place) as usize..at(place + 1).ceil() as usize]);
        self.frames.extend(spans.filter_map(|numbers| merged(numbers, history)));
        self.frames.extend(margin(speech.end..speech.end + MARGIN));
        self.encoded = 0;
        true
    }

    /// Does about `budget` multiply-adds. Returns whether the frames are ready.
    pub fn work(&mut self, encoder: Option<&Encoder>, budget: usize) -> bool {
        let (Some(encoder), Some(memory)) = (encoder, &mut self.memory) else { return true };
        let steps = self.frames.len() + DELAY;
        for step in (self.encoded..steps).take(budget.div_ceil(encoder.work())) {
            let input = self.frames[step.min(self.frames.len() - 1)].input;
            let (key, doubt) = encoder.content(memory, &input, step == 0, &mut self.scratch);
            if let Some(due) = step.checked_sub(DELAY) {
                (self.frames[due].key, self.frames[due].doubt) = (key, doubt);
            }
            self.encoded += 1;
        }
        self.encoded == steps
    }

    pub fn case(&self) -> Case<impl Iterator<Item = &Frame> + Clone> {
        Case { frames: self.frames.iter(), word: self.word.clone() }
    }
}

/// One frame in place of those with these `numbers`. The encoder hears their mean, which has less of their noise than
/// any one of them.
fn merged(numbers: &[u64], history: &History) -> Option<Frame> {
    let mut frames = numbers.iter().flat_map(|&number| history.frames(number..number + 1));
    let mut input = Frame::SILENT.input;
    for frame in frames.clone() {
        input.iter_mut().zip(frame.input).for_each(|(mean, value)| *mean += value / numbers.len() as f32);
    }
    frames.nth(numbers.len().saturating_sub(1) / 2).map(|middle| Frame { input, ..*middle })
}
