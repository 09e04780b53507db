//! Tells a turn's words from the other speech in it.

use std::ops::Range;

use super::decoder::MOST_WORDS;
use super::history::History;
use super::said::Said;
use crate::model::Surroundings;
use crate::spectrum::ramp;

/// Other speech counts in full up to the first of these many frames from a word, and not at all beyond the second.
const REACH: [u64; 2] = [8, 26];
/// Against the words' peak, in dB: where other speech begins to count, and where it does in full.
const ANY_DB: [f32; 2] = [-32.0, -14.0];
const LOUD_DB: [f32; 2] = [-16.0, -4.0];
/// The same for the chance that loud speech is the near voice.
const SURELY_NEAR: [f32; 2] = [0.6, 0.98];

/// Keeps those of `words` that make the likeliest run, with the rest as other speech, and says what surrounds them.
/// `within` bounds the frames that are not yet accounted for.
pub fn keep_likeliest_run(
    words: &mut Vec<Said>,
    fit: impl Fn(&Said) -> f32,
    weights: &Surroundings,
    history: &History,
    within: Range<u64>,
) -> Surroundings {
    let mut fits = [0.0; MOST_WORDS];
    let fits = &mut fits[..words.len()];
    fits.iter_mut().zip(&*words).for_each(|(slot, word)| *slot = fit(word));
    fits.sort_unstable_by(|a, b| b.total_cmp(a));

    // A run is as sure as its weakest word.
    let mut best = (f32::MIN, f32::MIN, Surroundings::default());
    for &weakest in fits.iter() {
        if weakest + weights.run.max(0.0) < best.0 {
            break;
        }
        let found = around(words.iter().filter(|word| fit(word) >= weakest), history, &within);
        if weakest + weights.weigh(&found) >= best.0 {
            best = (weakest + weights.weigh(&found), weakest, found);
        }
    }
    words.retain(|word| fit(word) >= best.1);
    best.2
}

fn around<'a>(run: impl Iterator<Item = &'a Said> + Clone, history: &History, within: &Range<u64>) -> Surroundings {
    let peak = run.clone().fold(f32::MIN, |peak, word| peak.max(word.peak));
    let ends = [None].into_iter().chain(run.clone().map(|word| Some(word.frames.end)));
    let starts = run.clone().map(|word| Some(word.frames.start)).chain([None]);
    let (mut any, mut loud) = (0.0, 0.0);
    for (after, before) in ends.zip(starts) {
        let first = after.unwrap_or(before.unwrap_or(0).saturating_sub(REACH[1]).max(within.start));
        let gap = history.kept(first..before.unwrap_or((first + REACH[1]).min(within.end)));
        for (number, frame) in gap.clone().zip(history.loudness(gap)) {
            let away = after.map_or(u64::MAX, |end| number - end).min(before.map_or(u64::MAX, |start| start - number));
            let (nearby, level) = (1.0 - ramp(away as f32, REACH[0] as f32, REACH[1] as f32), frame.level - peak);
            any += nearby * frame.activity * ramp(level, ANY_DB[0], ANY_DB[1]);
            loud += nearby * ramp(frame.activity, SURELY_NEAR[0], SURELY_NEAR[1]) * ramp(level, LOUD_DB[0], LOUD_DB[1]);
        }
    }
    let run = 1.0 - 1.0 / run.count() as f32;
    Surroundings { any_speech: any.sqrt(), loud_speech: loud, loud_speech_root: loud.sqrt(), run }
}
