//! Records one take from a stream: the near voice's next turn, whatever it holds.

use std::collections::VecDeque;

use super::finding::{Found, WordFinder, CROWDED_DB};
use crate::audio::{Recording, Resampler};
use crate::endpoint::{level_around, Advice, Turn};
use crate::error::{Error, Result};
use crate::features::{Frame, FrontEnd};
use crate::limits::{MAX_TAKE_SECONDS, SAMPLE_RATE};
use crate::model::{Model, Parts};
use crate::spectrum::{Analyser, Bands, NoiseFloor, Spectrum, FRAME, FRAME_SECONDS};

const MOST_FRAMES: usize = (MAX_TAKE_SECONDS * SAMPLE_RATE as f32) as usize / FRAME;
/// Frames of background that end a take: longer than a pause inside a phrase.
const ENDING: u64 = 45;
/// After a click or a breath, the word may be yet to come.
const DOUBTFUL_ENDING: u64 = 110;
/// Frames kept on each side of the word: in a quiet room, and where they would hold other sound.
const MARGIN: usize = 20;
const NARROW_MARGIN: usize = 5;
const KEPT_FRAMES: usize = MOST_FRAMES + DOUBTFUL_ENDING as usize;
/// Frames kept from before a turn, to show what the room is like.
const LEAD: usize = 100;
/// A word has this many frames that are this many dB above the steady noise. A shorter one needs only one.
const STRONG_FRAMES: usize = 7;
const STRONG_DB: f32 = 18.0;
/// Sound around the word that comes this close to it, in dB, is left out of the take.
const AUDIBLE_DB: f32 = 35.0;
/// A turn that stands out by less than this from what goes on around it, in dB, is part of that.
const LEAST_LEAD_DB: f32 = 4.0;
/// Other talk may keep a turn open for ever, so the word is looked for while it goes on. Each look hears the whole
/// tape again, so they are spaced to hear no more than this many frames for each new one.
const MOST_REHEARING: usize = 14;

/// Waits as long as it takes for a sound, and gives it back once the one who made it has stopped.
pub struct TakeRecorder {
    resampler: Resampler,
    tape: Tape,
}

struct Tape {
    analyser: Analyser,
    front_end: FrontEnd,
    word_finder: WordFinder,
    /// Starts at the same instant as `bands`.
    samples: VecDeque<f32>,
    bands: VecDeque<Bands>,
    frames_heard: u64,
    turn: Option<Turn>,
    next_look: u64,
    advice: Option<Advice>,
}

impl TakeRecorder {
    /// A recorder for mono input at `rate` Hz, which goes by loudness alone and so needs a quiet room.
    pub fn new(rate: u32) -> Result<Self> {
        Self::with_parts(None, rate)
    }

    /// The same, but it tells the near voice from the background as a [`Listener`](crate::Listener) with `model` does.
    pub fn with_model(model: &Model, rate: u32) -> Result<Self> {
        Self::with_parts(Some(model.parts()), rate)
    }

    fn with_parts(parts: Option<&Parts>, rate: u32) -> Result<Self> {
        let tape = Tape {
            analyser: Analyser::default(),
            front_end: FrontEnd::new(parts.and_then(|parts| parts.encoder.as_ref())),
            word_finder: WordFinder::new(parts),
            samples: VecDeque::with_capacity((KEPT_FRAMES + 8) * FRAME),
            bands: VecDeque::with_capacity(KEPT_FRAMES + 1),
            frames_heard: 0,
            turn: None,
            next_look: 0,
            advice: None,
        };
        Ok(Self { resampler: Resampler::new(rate)?, tape })
    }

    /// Feeds samples. Gives the take once it has ended, or an error if it runs past the limit.
    pub fn push(&mut self, mono: &[f32]) -> Option<Result<Recording>> {
        let mut outcome = None;
        self.resampler.push(mono, |mut samples| {
            self.tape.samples.extend(samples);
            while let Some(spectrum) = self.tape.analyser.next(&mut samples) {
                let ended = self.tape.add(&spectrum);
                outcome = outcome.take().or(ended);
            }
        });
        outcome
    }

    /// What the sound around the last take says of it. [`review`](crate::review) hears only the take itself.
    pub fn advice(&self) -> Option<Advice> {
        self.tape.advice
    }

    /// The input's level in dBFS.
    pub fn level(&self) -> f32 {
        self.tape.analyser.level()
    }
}

fn too_long(frames: usize) -> Error {
    Error::TakeTooLong { seconds: (frames as f64 * FRAME_SECONDS) as f32 }
}

impl Tape {
    fn add(&mut self, spectrum: &Spectrum) -> Option<Result<Recording>> {
        self.bands.push_back(spectrum.bands());
        self.keep_last(if self.turn.is_some() { KEPT_FRAMES } else { LEAD });
        let Frame { loudness, .. } = self.front_end.push(spectrum)?;
        self.frames_heard += 1;
        let now = self.frames_heard;
        let mut turn = self.turn.or_else(|| Turn::begin(loudness, now).filter(|_| loudness.is_active()))?;
        turn.follow(loudness, now);
        self.turn = Some(turn);
        let quiet = now - turn.last_loud;
        if now >= self.next_look && now - turn.start > ENDING && quiet < ENDING {
            self.next_look = now + (self.bands.len() / MOST_REHEARING) as u64;
            if let Some(found) = self.word_that_ended_in_a_crowd() {
                return self.cut(found, false);
            }
        }
        match quiet {
            ENDING => self.end(false),
            DOUBTFUL_ENDING => self.end(true),
            0 if now - turn.start > MOST_FRAMES as u64 => self.overrun(&turn, now),
            _ => None,
        }
    }

    fn keep_last(&mut self, frames: usize) {
        let dropped = self.bands.len().saturating_sub(frames);
        self.bands.drain(..dropped);
        self.samples.drain(..dropped * FRAME);
    }

    /// A turn that began with the background lasts as long as that does, so only what is truly loud counts.
    fn overrun(&mut self, turn: &Turn, now: u64) -> Option<Result<Recording>> {
        if 2 * turn.loud_frames < MOST_FRAMES || self.find_word().is_none_or(|found| found.word.len() < MOST_FRAMES) {
            self.turn = Some(Turn { start: now - MOST_FRAMES as u64 / 2, loud_frames: turn.loud_frames / 2, ..*turn });
            return None;
        }
        self.turn = None;
        Some(Err(too_long((now - turn.start) as usize)))
    }

    fn word_that_ended_in_a_crowd(&mut self) -> Option<Found> {
        self.find_word().filter(|Found { word, .. }| {
            let bands = &*self.bands.make_contiguous();
            word.end + ENDING as usize <= bands.len() && level_around(&bands[..word.end], word) > -CROWDED_DB
        })
    }

    /// Judged against the quiet after it, a microphone's first hiss after its opening zeros is no word.
    fn floor(&mut self) -> NoiseFloor {
        let bands = &*self.bands.make_contiguous();
        NoiseFloor::of(&bands[bands.len().saturating_sub(ENDING as usize)..])
    }

    fn find_word(&mut self) -> Option<Found> {
        let (floor, bands) = (self.floor(), &*self.bands.make_contiguous());
        let recording =
            Recording::from_samples(&self.samples.make_contiguous()[..bands.len() * FRAME], SAMPLE_RATE).ok()?;
        self.word_finder.find(recording.samples(), bands, &floor)
    }

    fn end(&mut self, settle_for_it: bool) -> Option<Result<Recording>> {
        let Some(found) = self.find_word() else {
            self.turn = None;
            return None;
        };
        // The turn lags behind the tape, and so has not yet heard a speaker who has just begun.
        let has_just_begun = found.word.end + self.front_end.delay() > self.bands.len();
        if has_just_begun {
            return None;
        }
        self.cut(found, settle_for_it)
    }

    fn cut(&mut self, Found { word, is_doubtful }: Found, settle_for_it: bool) -> Option<Result<Recording>> {
        let (floor, bands) = (self.floor(), &*self.bands.make_contiguous());
        let strong = bands[word.clone()].iter().filter(|bands| floor.prominence(bands) > STRONG_DB).count();
        let lead = -level_around(bands, &word);
        // Over talk or music no word is strong.
        let is_plain = word.len() >= 2 * STRONG_FRAMES && lead > 2.0 * LEAST_LEAD_DB && self.front_end.has_encoder();
        if strong < STRONG_FRAMES && !is_plain && !settle_for_it {
            return None;
        }
        self.turn = None;
        if strong == 0 && word.len() <= STRONG_FRAMES || lead < LEAST_LEAD_DB {
            return None;
        }
        if word.len() > MOST_FRAMES {
            return Some(Err(too_long(word.len())));
        }
        self.advice = is_doubtful.then_some(Advice::OtherSound);
        let margin = if lead < AUDIBLE_DB { NARROW_MARGIN } else { MARGIN }.min((MOST_FRAMES - word.len()) / 2);
        let kept = word.start.saturating_sub(margin) * FRAME..(word.end + margin).min(bands.len()) * FRAME;
        Some(Recording::from_samples(&self.samples.make_contiguous()[kept], SAMPLE_RATE))
    }
}
