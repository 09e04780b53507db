//! Measures the speech around some words that none of them explains.

use std::ops::Range;

use super::history::History;
use super::said::Said;
use crate::decision::Surroundings;
use crate::features::usual_pitch;
use crate::model::{within, OtherSpeech, Ramp};
use crate::spectrum::decibels;

/// Earlier sound is looked for between these many frames before the first word.
const EARLIER: Range<u64> = 20..200;
/// Of the chance that a frame is the near voice: how far that is likely, and how far it is beyond doubt.
const LIKELY_NEAR: Ramp = [0.6, 0.98];
pub const SURELY_NEAR: Ramp = [0.96, 0.997];
/// In octaves from the words' pitch: further than one voice moves within a remark.
const ANOTHER_PITCH: Ramp = [0.3, 0.7];
/// Frames of a word's soft edges that its takes may lack.
const SOFT_EDGES: f32 = 1.0;

/// `unexplained` bounds the frames that are not yet accounted for.
pub fn around<'a>(
    run: impl Iterator<Item = &'a Said> + Clone,
    counting: &OtherSpeech,
    history: &History,
    unexplained: &Range<u64>,
) -> Surroundings {
    let peak = run.clone().fold(f32::MIN, |peak, word| peak.max(word.peak));
    let first_frame = run.clone().next().map_or(0, |word| word.frames.start);
    let frames = run.clone().flat_map(|word| history.frames(word.frames.clone()));
    let pitch = usual_pitch(frames, |frame| within(frame.loudness.level - peak, counting.loud_db));
    let earlier_sound = earlier_sound(history, unexplained.start..first_frame, peak, counting.loud_db);
    let mut found = Surroundings { earlier_sound, left_over: left_over(run.clone()), ..Surroundings::default() };

    let reach = counting.distance[1] as u64;
    let ends = [None].into_iter().chain(run.clone().map(|word| Some(word.frames.end)));
    let starts = run.map(|word| Some(word.frames.start)).chain([None]);
    for (after, before) in ends.zip(starts) {
        let first = after.unwrap_or(before.unwrap_or(0).saturating_sub(reach).max(unexplained.start));
        let gap = history.kept(first..before.unwrap_or((first + reach).min(unexplained.end)));
        for (number, frame) in gap.clone().zip(history.frames(gap)) {
            let away = after.map_or(u64::MAX, |end| number - end).min(before.map_or(u64::MAX, |start| start - number));
            let closeness = 1.0 - within(away as f32, counting.distance);
            let (nearness, level) = (frame.nearness(), frame.loudness.level - peak);
            let loud = closeness * within(nearness, LIKELY_NEAR) * within(level, counting.loud_db);
            let sure = closeness * within(nearness, SURELY_NEAR) * within(level, counting.sure_db);
            let other_pitch = frame.voicing * within((frame.pitch - pitch).abs(), ANOTHER_PITCH);
            found.loud_speech += loud;
            found.other_voice += loud * other_pitch;
            found.sure_speech += sure;
        }
    }
    found
}

fn left_over<'a>(run: impl Iterator<Item = &'a Said> + Clone) -> f32 {
    let matches = run.clone().filter_map(|word| word.verdicts().first());
    let frames = matches.map(|best| (best.evidence.differences.heard_unmatched - SOFT_EDGES).max(0.0));
    frames.sum::<f32>() * f32::from(run.count() > 1)
}

/// Commands that were obeyed lie before `unexplained`, and so do not count against the next one.
fn earlier_sound(history: &History, unexplained: Range<u64>, peak: f32, loud_db: Ramp) -> f32 {
    let [first, end] = [EARLIER.end, EARLIER.start].map(|frames| unexplained.end.saturating_sub(frames));
    let frames = history.frames(first.max(unexplained.start)..end);
    let loud: f32 = frames.map(|frame| within(decibels(frame.power()) - peak, loud_db)).sum();
    loud / (EARLIER.end - EARLIER.start) as f32
}
