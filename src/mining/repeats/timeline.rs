//! The frames of all recordings, end to end.

use std::ops::Range;

use crate::audio::Recording;
use crate::features::Frame;
use crate::model::Model;

/// Silent frames after each recording, so that no ridge runs on into the next.
const GAP: usize = 30;

pub struct Timeline {
    pub frames: Vec<Frame>,
    pub recordings: Vec<Range<usize>>,
}

impl Timeline {
    pub fn of(model: &Model, recordings: &[&Recording]) -> Self {
        let (mut frames, mut extents, mut front_end) = (Vec::new(), Vec::new(), model.parts().front_end());
        for recording in recordings {
            let start = frames.len();
            frames.extend(front_end.whole(recording.samples()));
            extents.push(start..frames.len());
            frames.extend([Frame::SILENT; GAP]);
        }
        Self { frames, recordings: extents }
    }

    pub fn owner(&self, span: &Range<usize>) -> usize {
        self.recordings.partition_point(|recording| recording.start <= span.start + span.len() / 2) - 1
    }

    pub fn voiced(&self, span: &Range<usize>) -> f32 {
        self.frames[span.clone()].iter().map(|frame| frame.loudness.activity).sum()
    }

    /// How much of all that is said lies in `spans`.
    pub fn share(&self, spans: &[Range<usize>]) -> f32 {
        spans.iter().map(|span| self.voiced(span)).sum::<f32>() / self.voiced(&(0..self.frames.len()))
    }
}
