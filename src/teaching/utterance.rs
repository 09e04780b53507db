//! Finds the word in what a recorder has heard, and asks whether it may be other talk. The take is then cut close, so
//! a later review cannot see what went on around it.

use std::ops::Range;

use crate::endpoint::{find_word_amid, level_around, longest_pause, Loudness};
use crate::features::Frame;
use crate::model::Parts;
use crate::spectrum::{Bands, NoiseFloor};

/// Where sound around the word stays this many dB under it, the encoder's own answers stand.
pub const QUIET_SNR_DB: f32 = 28.0;
/// Sound this few frames from the start comes sooner than anyone reacts.
const EDGE: usize = 10;
/// For so many frames the encoder has heard too little to be sure of a voice, and may find a word's start late.
const WARM_UP: usize = 15;
/// The second frame of a split pop is at most this many dB under its first.
const SPLIT_POP_DB: f32 = 6.0;
/// Under this chance, over its loud frames, the near-voice network takes the word for a talker behind the speaker.
const LEAST_NEARNESS: f32 = 0.92;
/// A talker's loudest word stands up to this many dB over their others, so a word that does no more must be surer.
const LOW_SNR_DB: f32 = 21.0;
const LEAST_NEARNESS_IN_NOISE: f32 = 0.96;
const LEAST_NEARNESS_IN_TALK: f32 = 0.99;
/// The sound around a word is talk if it has so many frames of a voice, within so many dB of the word.
const TALK_FRAMES: usize = 12;
const TALK_DB: f32 = 25.0;
/// Another voice is as likely the speaker's if it has so many frames outside the word, within so many dB of it.
const RIVAL_FRAMES: usize = 25;
const RIVAL_DB: f32 = 15.0;
/// A new sound needs so many frames to show that it is a part of the word, or a likelier word.
const ONSET_FRAMES: usize = 14;
/// It stands this many dB over the sound around the word, and at most so many under the word.
const ONSET_DB: f32 = 6.0;
const FAINTEST_ONSET_DB: f32 = 25.0;

pub struct Utterance {
    pub frames: Range<usize>,
    /// How far its peak stands over the sound around it, in dB.
    pub snr: f32,
    /// In frames.
    pub longest_pause: usize,
    /// A sound has just begun that may be more of it.
    pub may_go_on: bool,
    /// It may be, or hold, someone else's talk.
    pub is_doubtful: bool,
}

impl Utterance {
    /// `bands` goes on beyond `frames`, with what the front-end has yet to describe.
    pub fn find(parts: &Parts, frames: &[Frame], bands: &[Bands]) -> Option<Self> {
        let voices = Vec::from_iter(frames.iter().map(|frame| frame.loudness));
        let (mut near, mut word) = (voices.clone(), find_word_amid(&voices, bands).or_else(|| split_pop(&voices))?);
        // In quiet the network would only take back a phrase's soft parts, and mouth sounds.
        let network = parts.networks.near_voice().filter(|_| -level_around(bands, &word) < QUIET_SNR_DB);
        if let Some(network) = network {
            let mut revised = frames.to_vec();
            network.take_back(&mut revised);
            near = revised.iter().map(|frame| frame.loudness).collect();
            word = find_word_amid(&near, bands)?;
        }
        let peak = voices[word.clone()].iter().fold(f32::MIN, |peak, frame| peak.max(frame.level));
        let voices_within = |depth: f32| {
            let outside = voices[..word.start].iter().chain(&voices[word.end..]);
            outside.filter(|frame| frame.is_active() && frame.level > peak - depth).count()
        };
        let snr = -level_around(bands, &word);
        let least_nearness = match (snr < LOW_SNR_DB, voices_within(TALK_DB) >= TALK_FRAMES) {
            (false, _) => LEAST_NEARNESS,
            (true, false) => LEAST_NEARNESS_IN_NOISE,
            (true, true) => LEAST_NEARNESS_IN_TALK,
        };
        let is_amid_talk =
            voices_within(RIVAL_DB) >= RIVAL_FRAMES || nearness(&near[word.clone()], peak) < least_nearness;

        let onset = peak - (snr - ONSET_DB).clamp(ONSET_DB, FAINTEST_ONSET_DB);
        let may_go_on = bands[frames.len()..].iter().any(|bands| NoiseFloor::NONE.level_above(bands) > onset)
            || near.iter().rev().take(ONSET_FRAMES).any(|frame| frame.is_active() && frame.level > onset);
        Some(Self {
            snr,
            longest_pause: longest_pause(&near[word.clone()]),
            may_go_on,
            is_doubtful: was_under_way(bands, &word) || network.is_some() && is_amid_talk,
            frames: word,
        })
    }
}

/// A pop that begins as a frame ends is split between two, and the encoder may take only the first for the near voice.
fn split_pop(voices: &[Loudness]) -> Option<Range<usize>> {
    let first = voices.windows(2).rposition(|two| two[0].is_active() && two[1].level > two[0].level - SPLIT_POP_DB)?;
    Some(first..first + 2)
}

/// Nobody answers a prompt at once, so what was under way as the recording began is seldom the word.
fn was_under_way(bands: &[Bands], word: &Range<usize>) -> bool {
    word.start < EDGE || word.start < WARM_UP && level_around(&bands[..word.end], word) > -RIVAL_DB
}

/// Each frame counts by its amplitude, so that a phrase's pauses do not.
fn nearness(word: &[Loudness], peak: f32) -> f32 {
    let weight = |frame: &Loudness| 10f32.powf((frame.level - peak) / 20.0);
    word.iter().map(|frame| weight(frame) * frame.activity).sum::<f32>() / word.iter().map(weight).sum::<f32>()
}
