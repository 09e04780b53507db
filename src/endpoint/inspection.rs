//! Whether a recording will do as a take.

use super::{find_word, Loudness};
use crate::audio::Recording;
use crate::error::{Error, Result};
use crate::limits::MAX_TAKE_SECONDS;
use crate::spectrum::{decibels, Analyser, Bands, NoiseFloor, Spectrum, FRAME, FRAME_SECONDS};

/// -40 dBFS.
const QUIET_PEAK: u16 = 328;
const NOISY_BELOW_DB: f32 = 18.0;

/// What could be better about a take that is still usable.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Advice {
    /// The word peaks under -40 dBFS.
    Quiet,
    /// The word is louder than the recording could hold.
    Clipped,
    /// The word is less than 18 dB above the noise.
    Noisy,
    /// The recording starts or ends in the loud part of the word.
    CutOff,
    /// Talk or other sound is so close to the word that its ends are in doubt.
    /// Only from [`review`](crate::review) and [`TakeRecorder::advice`](crate::TakeRecorder::advice).
    OtherSound,
    /// It cannot be told from everyday noise, and so will be missed or fire by itself. Only from `review`.
    NoiseLike,
    /// It holds one word several times, which [`find_repeats`](crate::find_repeats) can part. Only from `review`.
    Repeated,
}

/// Where the word lies in a take, and what could be better.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Inspection {
    /// Seconds from the start of the take.
    pub start: f32,
    /// Seconds from the start of the take.
    pub end: f32,
    /// Empty for a good take.
    pub advice: Vec<Advice>,
}

pub fn check_length(take: &Recording) -> Result<()> {
    match take.seconds() {
        seconds if seconds > MAX_TAKE_SECONDS => Err(Error::TakeTooLong { seconds }),
        _ => Ok(()),
    }
}

/// Finds the word in a take. Every model can learn a take that passes.
pub fn inspect(take: &Recording) -> Result<Inspection> {
    check_length(take)?;
    let bands: Vec<Bands> = Analyser::default().spectra(take.samples()).iter().map(Spectrum::bands).collect();
    let floor = NoiseFloor::of(&bands);
    let frames: Vec<Loudness> = bands.iter().map(|bands| Loudness::above(&floor, bands)).collect();
    let word = find_word(&frames).ok_or(Error::NoSpeech)?;

    let samples = &take.samples()[word.start * FRAME..word.end * FRAME];
    let peak = samples.iter().map(|sample| sample.unsigned_abs()).max().unwrap_or(0);
    let at_peak = samples.iter().filter(|sample| sample.unsigned_abs() >= peak - peak / 200).count();
    let loudest = frames[word.clone()].iter().fold(f32::MIN, |loudest, frame| loudest.max(frame.level));
    let cut_at = |frame: usize| word.contains(&frame) && frames[frame].level > loudest - 8.0;
    let faults = [
        (Advice::Quiet, peak < QUIET_PEAK),
        (Advice::Clipped, peak > 30_000 && at_peak > samples.len() / 500),
        (Advice::Noisy, word.len() + 8 < frames.len() && loudest - decibels(floor.power()) < NOISY_BELOW_DB),
        (Advice::CutOff, cut_at(0) || cut_at(frames.len() - 1)),
    ];
    Ok(Inspection {
        start: (word.start as f64 * FRAME_SECONDS) as f32,
        end: (word.end as f64 * FRAME_SECONDS) as f32,
        advice: faults.into_iter().filter_map(|(advice, found)| found.then_some(advice)).collect(),
    })
}
