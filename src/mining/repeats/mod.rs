//! Finds what is said more than once (Gerber, section 5.1). Ridges propose segments, and the segment that
//! recurs with the most evidence wins.

mod cutting;
mod recurrences;
mod ridges;

use std::ops::Range;

use crate::audio::Recording;
use crate::error::{Error, Result};
use crate::features::Frame;
use crate::limits::{MAX_REPEAT_SECONDS, MAX_TAKES};
use crate::model::Model;
use crate::spectrum::{ramp, FRAME, FRAME_SECONDS};
use recurrences::{apart, matches};

/// Silent frames after each recording, so that no ridge runs on into the next.
const GAP: usize = 30;
/// About this many frames of any speech recur by chance, and are no evidence.
const CHANCE_FRAMES: f32 = 8.0;
const LEAST_EVIDENCE: f32 = 1.0;
/// With several recordings, what one of them repeats counts for this much of what they share.
const UNSHARED_WEIGHT: f32 = 0.2;
/// A word that makes up this share of all that is said is probably all of it: the rest gets a looser limit.
const DOMINANT_SHARE: f32 = 0.4;
const LOOSER: f32 = 1.3;
/// A take grows by up to this many frames to reach the silence beside it, and so a syllable that was missed.
const REACH_ALONE: usize = 25;
const REACH_IN_SENTENCE: usize = 9;
/// No word is shorter, in frames.
const SHORTEST_TAKE: usize = 4;

/// One of the times that the repeated word was said.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Repeat {
    /// Which of the recordings holds it.
    pub recording: usize,
    /// In seconds of that recording.
    pub start: f32,
    /// In seconds of that recording.
    pub end: f32,
    /// It alone, ready to teach.
    pub take: Recording,
}

/// Finds the word that one recording repeats, or that several share, in the order said.
pub fn find_repeats(model: &Model, recordings: &[&Recording]) -> Result<Vec<Repeat>> {
    if recordings.iter().map(|recording| recording.seconds()).sum::<f32>() > MAX_REPEAT_SECONDS
        || recordings.len() > MAX_TAKES
    {
        return Err(Error::TooLongForRepeats);
    }
    let timeline = Timeline::of(model, recordings);
    if !timeline.frames.iter().any(|frame| frame.loudness.is_active()) {
        return Err(Error::NoSpeech);
    }
    let spans = timeline.repeated(model.parts().calibration.repeated).ok_or(Error::NoRepeats)?;

    let reach = if timeline.share(&spans) > DOMINANT_SHARE { REACH_ALONE } else { REACH_IN_SENTENCE };
    let mut repeats = Vec::new();
    for (recording, extent) in timeline.recordings.iter().enumerate() {
        let inside = |span: &Range<usize>| {
            span.start.saturating_sub(extent.start)..span.end.min(extent.end).saturating_sub(extent.start)
        };
        let own = spans.iter().filter(|span| timeline.owner(span) == recording).map(inside);
        let own = Vec::from_iter(own.filter(|span| span.len() >= SHORTEST_TAKE));
        repeats.extend(cutting::settled(&timeline.frames[extent.clone()], &own, reach).into_iter().map(|span| {
            let take = cutting::cut(&recordings[recording].samples()[span.start * FRAME..span.end * FRAME]);
            let [start, end] = [span.start, span.end].map(|frame| (frame as f64 * FRAME_SECONDS) as f32);
            Repeat { recording, start, end, take }
        }));
    }
    repeats.truncate(MAX_TAKES);
    (repeats.len() > 1).then_some(repeats).ok_or(Error::NoRepeats)
}

/// The frames of all recordings, end to end.
struct Timeline {
    frames: Vec<Frame>,
    recordings: Vec<Range<usize>>,
}

impl Timeline {
    fn of(model: &Model, recordings: &[&Recording]) -> Self {
        let (mut frames, mut extents, mut front_end) = (Vec::new(), Vec::new(), model.parts().front_end());
        for recording in recordings {
            let start = frames.len();
            frames.extend(front_end.whole(recording.samples()));
            extents.push(start..frames.len());
            frames.extend([Frame::SILENT; GAP]);
        }
        Self { frames, recordings: extents }
    }

    fn owner(&self, span: &Range<usize>) -> usize {
        self.recordings.partition_point(|recording| recording.start <= span.start + span.len() / 2) - 1
    }

    fn voiced(&self, span: &Range<usize>) -> f32 {
        self.frames[span.clone()].iter().map(|frame| frame.loudness.activity).sum()
    }

    /// How much of all that is said lies in `spans`.
    fn share(&self, spans: &[Range<usize>]) -> f32 {
        spans.iter().map(|span| self.voiced(span)).sum::<f32>() / self.voiced(&(0..self.frames.len()))
    }

    /// Each time that the most repeated word is said, in order.
    fn repeated(&self, limit: f32) -> Option<Vec<Range<usize>>> {
        let weighed = ridges::propose(&self.frames, limit).into_iter().map(|segment| self.weigh(segment, limit));
        // The segment itself counts too. Otherwise two like syllables, found twice as often, would beat their word.
        let merit = |(evidence, spans): &(f32, Vec<_>)| evidence * spans.len() as f32 / (spans.len() - 1) as f32;
        let (_, mut spans) =
            weighed.filter(|(evidence, _)| *evidence > LEAST_EVIDENCE).max_by(|a, b| merit(a).total_cmp(&merit(b)))?;
        if self.share(&spans) > DOMINANT_SHARE {
            let more = spans.iter().take(3).flat_map(|span| matches(&self.frames, span, LOOSER * limit));
            spans.extend(apart(more.collect(), &spans).into_iter().map(|found| found.frames));
        }
        spans.sort_by_key(|span| span.start);
        Some(spans)
    }

    /// The evidence that a segment is a repeated word, and its places, surest first.
    fn weigh(&self, segment: Range<usize>, limit: f32) -> (f32, Vec<Range<usize>>) {
        let (mut spans, mut fit) = (vec![segment.clone()], 0.0);
        for found in apart(matches(&self.frames, &segment, limit), &spans) {
            let is_unshared = self.recordings.len() > 1 && self.owner(&found.frames) == self.owner(&segment);
            fit += (limit - found.cost) * if is_unshared { UNSHARED_WEIGHT } else { 1.0 };
            spans.push(found.frames);
        }
        // A short word has little sound to show, but chance does not fill a whole recording with it.
        let chance = CHANCE_FRAMES * (1.0 - 2.0 * ramp(self.share(&spans), 0.6, 0.9));
        (fit * (self.voiced(&segment) - chance), spans)
    }
}
