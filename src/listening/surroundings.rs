//! Tells a turn's words from the other speech in it.

use std::ops::Range;

use super::decoder::MOST_WORDS;
use super::history::History;
use super::said::Said;
use crate::features::usual_pitch;
use crate::model::{Surroundings, Tuning};
use crate::spectrum::{decibels, ramp};

/// Other speech counts in full up to the first of these many frames from a word, and not at all beyond the second.
const REACH: [u64; 2] = [14, 34];
/// Against the words' peak, in dB: where each kind of other speech begins to count, and where it does in full.
const ANY_DB: [f32; 2] = [-32.0, -14.0];
const LOUD_DB: [f32; 2] = [-16.0, -4.0];
const SURE_DB: [f32; 2] = [-24.0, -10.0];
const OTHER_VOICE_DB: [f32; 2] = [-20.0, -6.0];
const EARLIER_DB: [f32; 2] = [-16.0, -4.0];
const DIN_DB: [f32; 2] = [-20.0, -8.0];
/// The same for the chance that it is the near voice.
const LIKELY_NEAR: [f32; 2] = [0.6, 0.98];
const SURELY_NEAR: [f32; 2] = [0.96, 0.997];
/// The same for its distance from the words' pitch, in octaves.
const ANOTHER_PITCH: [f32; 2] = [0.3, 0.7];
/// The same for the log odds at which a word vouches for its neighbours.
const BELIEVABLE: [f32; 2] = [-4.0, 0.0];
/// Earlier sound is looked for between these many frames before the first word.
const EARLIER: Range<u64> = 20..200;
/// More log odds than a word's surroundings ever add.
const MOST_GAIN: f32 = 10.0;

fn within(value: f32, [least, most]: [f32; 2]) -> f32 {
    ramp(value, least, most)
}

/// Keeps the most of `words` that make a run with `enough` log odds, or else those that make the likeliest. The rest are
/// other speech. Says what surrounds the run.
/// `unexplained` bounds the frames that are not yet accounted for.
pub fn keep_best_run(
    words: &mut Vec<Said>,
    fit: impl Fn(&Said) -> f32,
    enough: f32,
    tuning: &Tuning,
    history: &History,
    unexplained: Range<u64>,
) -> Surroundings {
    let mut fits = [0.0; MOST_WORDS];
    let fits = &mut fits[..words.len()];
    fits.iter_mut().zip(&*words).for_each(|(slot, word)| *slot = fit(word));
    fits.sort_unstable_by(|a, b| b.total_cmp(a));

    // A run is as sure as its weakest word.
    let mut best = (f32::MIN, f32::MIN, Surroundings::default());
    for (others, &weakest) in fits.iter().enumerate() {
        if weakest + MOST_GAIN < best.0.min(enough) {
            break;
        }
        let mut found = around(words.iter().filter(|word| fit(word) >= weakest), history, &unexplained);
        found.company = fits[..others].iter().map(|&fit| within(fit, BELIEVABLE)).sum();
        let log_odds = weakest + tuning.log_odds_of_surroundings(&found);
        if log_odds >= best.0.min(enough) {
            best = (log_odds, weakest, found);
        }
    }
    words.retain(|word| fit(word) >= best.1);
    best.2
}

fn around<'a>(
    run: impl Iterator<Item = &'a Said> + Clone,
    history: &History,
    unexplained: &Range<u64>,
) -> Surroundings {
    let peak = run.clone().fold(f32::MIN, |peak, word| peak.max(word.peak));
    let (first_frame, words) = (run.clone().next().map_or(0, |word| word.frames.start), run.clone().count());
    let frames = run.clone().flat_map(|word| history.frames(word.frames.clone()));
    let pitch = usual_pitch(frames, |frame| within(frame.loudness.level - peak, LOUD_DB));
    let noises = run.clone().filter_map(|word| Some(word.verdicts().first()?.evidence.heard.noise));
    let mut found = Surroundings {
        din: noises.map(|noise| within(noise, DIN_DB)).sum::<f32>() / words as f32,
        earlier_sound: earlier_sound(history, unexplained.start..first_frame, peak),
        words,
        ..Surroundings::default()
    };

    let ends = [None].into_iter().chain(run.clone().map(|word| Some(word.frames.end)));
    let starts = run.map(|word| Some(word.frames.start)).chain([None]);
    for (after, before) in ends.zip(starts) {
        let first = after.unwrap_or(before.unwrap_or(0).saturating_sub(REACH[1]).max(unexplained.start));
        let gap = history.kept(first..before.unwrap_or((first + REACH[1]).min(unexplained.end)));
        for (number, frame) in gap.clone().zip(history.frames(gap)) {
            let away = after.map_or(u64::MAX, |end| number - end).min(before.map_or(u64::MAX, |start| start - number));
            let nearby = 1.0 - ramp(away as f32, REACH[0] as f32, REACH[1] as f32);
            let (activity, level) = (frame.nearness(), frame.loudness.level - peak);
            let likely = nearby * within(activity, LIKELY_NEAR);
            let is_other_voice = frame.voicing * within((frame.pitch - pitch).abs(), ANOTHER_PITCH);
            found.any_speech += nearby * activity * within(level, ANY_DB);
            found.loud_speech += likely * within(level, LOUD_DB);
            found.sure_speech += nearby * within(activity, SURELY_NEAR) * within(level, SURE_DB);
            found.other_voice += likely * is_other_voice * within(level, OTHER_VOICE_DB);
        }
    }
    found
}

/// Commands that were obeyed lie before `unexplained`, and so do not count against the next one.
fn earlier_sound(history: &History, unexplained: Range<u64>, peak: f32) -> f32 {
    let [first, end] = [EARLIER.end, EARLIER.start].map(|frames| unexplained.end.saturating_sub(frames));
    let frames = history.frames(first.max(unexplained.start)..end);
    let loud: f32 = frames.map(|frame| within(decibels(frame.power()) - peak, EARLIER_DB)).sum();
    loud / (EARLIER.end - EARLIER.start) as f32
}
