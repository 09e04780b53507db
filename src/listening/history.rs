//! The last few seconds of frames, by their number in the stream.

use std::collections::VecDeque;
use std::ops::Range;

use crate::endpoint::Loudness;
use crate::features::Frame;

/// The longest stretch that is judged: the longest take, said a little slower.
pub const LONGEST_CASE: usize = 640;
/// More than that, since a case may wait its turn.
pub const KEPT: usize = LONGEST_CASE + 160;

pub struct History {
    frames: VecDeque<Frame>,
    count: u64,
}

impl Default for History {
    fn default() -> Self {
        Self { frames: VecDeque::with_capacity(KEPT), count: 0 }
    }
}

impl History {
    /// Returns the frame's number.
    pub fn push(&mut self, frame: Frame) -> u64 {
        if self.frames.len() == KEPT {
            self.frames.pop_front();
        }
        self.frames.push_back(frame);
        self.count += 1;
        self.count - 1
    }

    pub fn count(&self) -> u64 {
        self.count
    }

    /// With its number.
    pub fn newest(&self) -> Option<(u64, &Frame)> {
        self.frames.back().map(|frame| (self.count - 1, frame))
    }

    pub fn loudness(&self, wanted: Range<u64>) -> impl DoubleEndedIterator<Item = Loudness> + '_ {
        self.frames(wanted).map(|frame| frame.loudness)
    }

    /// In dB.
    pub fn peak(&self, wanted: Range<u64>) -> f32 {
        self.loudness(wanted).fold(Frame::SILENT.loudness.level, |peak, frame| peak.max(frame.level))
    }

    /// From the first frame of speech in `wanted` to the last.
    pub fn speech_in(&self, wanted: Range<u64>) -> Option<Range<u64>> {
        let (kept, peak) = (self.kept(wanted.clone()), self.peak(wanted));
        let is_speech = |frame: &Frame| frame.may_be_speech(peak);
        let before = self.frames(kept.clone()).position(is_speech)?;
        Some(kept.start + before as u64..kept.end - self.frames(kept).rev().position(is_speech)? as u64)
    }

    pub fn clear(&mut self) {
        self.frames.clear();
        self.count = 0;
    }

    /// Gives new chances of the near voice to the frames that lie just before number `end`.
    pub fn revise(&mut self, end: u64, nearness: impl DoubleEndedIterator<Item = f32>) {
        let backwards = self.frames.iter_mut().rev().skip((self.count - end) as usize);
        backwards.zip(nearness.rev()).for_each(|(frame, nearness)| frame.revised = Some(nearness));
    }

    /// Lets some frames count as background from now on.
    pub fn pass_over(&mut self, frames: Range<u64>) {
        self.revise(frames.end, frames.map(|_| 0.0));
    }

    /// The part of `wanted` that is still here.
    pub fn kept(&self, wanted: Range<u64>) -> Range<u64> {
        let within = |frame: u64| frame.clamp(self.count - self.frames.len() as u64, self.count);
        within(wanted.start)..within(wanted.end.max(wanted.start))
    }

    pub fn frames(&self, wanted: Range<u64>) -> impl DoubleEndedIterator<Item = &Frame> + Clone {
        let (kept, first) = (self.kept(wanted), self.count - self.frames.len() as u64);
        self.frames.range((kept.start - first) as usize..(kept.end - first) as usize)
    }
}
