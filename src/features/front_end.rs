//! Turns spectra into frames, with the model's encoder or with plain cepstra.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use super::cepstra::{cepstra, CEPSTRA};
use super::encoder::{Encoder, Memory, DELAY};
use super::{Frame, VoiceNetwork, KEY};
use crate::endpoint::{find_word, Loudness};
use crate::network::{normalise, Scratch};
use crate::spectrum::{Analyser, Bands, NoiseFloor, NoiseTracker, Spectrum};

/// The encoder rests after this many frames in which nothing stood out from the noise.
const REST_AFTER: usize = 20;
/// In dB above the floor.
const WAKING_PROMINENCE: f32 = 10.0;
/// Frames that the encoder hears late when it wakes, so that it misses no soft onset.
const CATCH_UP: usize = 4;
/// Frames on each side of a word that are kept, in case it was found too tight.
const MARGIN: usize = 25;

pub struct FrontEnd {
    learned: Option<Learned>,
    noise: NoiseTracker,
    /// The spectra that are not yet described, oldest first.
    waiting: VecDeque<Spectrum>,
    quiet_frames: usize,
    /// Without an encoder: the cepstra of the last two frames.
    recent: [[f32; CEPSTRA]; 2],
}

struct Learned {
    encoder: Arc<Encoder>,
    voices: Option<Arc<VoiceNetwork>>,
    rested: Memory,
    memory: Memory,
    scratch: Scratch,
    resting: bool,
}

impl FrontEnd {
    pub fn new(encoder: Option<&Arc<Encoder>>, voices: Option<&Arc<VoiceNetwork>>) -> Self {
        let learned = encoder.map(|encoder| {
            let rested = encoder.rested();
            Learned {
                encoder: encoder.clone(),
                voices: voices.cloned(),
                memory: rested.clone(),
                rested,
                scratch: Scratch::default(),
                resting: false,
            }
        });
        let waiting = VecDeque::with_capacity(DELAY + 1);
        Self { learned, noise: NoiseTracker::default(), waiting, quiet_frames: 0, recent: [[0.0; CEPSTRA]; 2] }
    }

    pub fn reset(&mut self) {
        if let Some(learned) = &mut self.learned {
            learned.memory.restore(&learned.rested);
            learned.resting = false;
        }
        self.waiting.clear();
        (self.noise, self.quiet_frames, self.recent) = (NoiseTracker::default(), 0, [[0.0; CEPSTRA]; 2]);
    }

    /// Frames between hearing a spectrum and describing it.
    pub fn delay(&self) -> usize {
        if self.learned.is_some() {
            DELAY
        } else {
            0
        }
    }

    /// Gives the frame of [`delay`](Self::delay) spectra ago.
    pub fn push(&mut self, spectrum: &Spectrum) -> Option<Frame> {
        let bands = spectrum.bands();
        let floor = self.noise.follow(&bands);
        self.quiet_frames =
            if floor.prominence(&bands) > WAKING_PROMINENCE { 0 } else { self.quiet_frames.saturating_add(1) };
        self.describe(spectrum, &floor)
    }

    fn describe(&mut self, spectrum: &Spectrum, floor: &NoiseFloor) -> Option<Frame> {
        let rest = self.quiet_frames > REST_AFTER;
        let Some(Learned { encoder, voices, memory, scratch, resting, .. }) = &mut self.learned else {
            return Some(if rest { Frame::SILENT } else { self.plain_frame(spectrum.bands(), floor) });
        };
        let due = if self.waiting.len() == DELAY { self.waiting.pop_front() } else { None };
        let frame = match (rest, std::mem::replace(resting, rest)) {
            (true, _) => {
                memory.skip();
                Frame::SILENT
            }
            // The memory still holds the noise from before the rest, which is as good as the noise it missed.
            (false, true) => {
                for missed in self.waiting.iter().skip(DELAY - 1 - CATCH_UP).chain([spectrum]) {
                    encoder.step(memory, missed, missed, scratch);
                }
                Frame::SILENT
            }
            (false, false) => {
                let mut frame = encoder.step(memory, spectrum, due.as_ref().unwrap_or(spectrum), scratch);
                if let Some(voices) = voices {
                    frame.voice = voices.apply(memory.due_input(), scratch);
                }
                frame
            }
        };
        self.waiting.push_back(*spectrum);
        due.map(|_| frame)
    }

    fn plain_frame(&mut self, bands: Bands, floor: &NoiseFloor) -> Frame {
        let loudness = Loudness::above(floor, &bands);
        let now = cepstra(&bands, 1e-4 * bands.iter().sum::<f32>() + 1e-7);
        let (mut key, sound) = ([0.0; KEY], loudness.activity);
        for order in 1..CEPSTRA {
            key[order] = sound * now[order];
            key[CEPSTRA + order] = sound * 0.7 * (now[order] - self.recent[0][order]);
        }
        key[KEY - 1] = 1.0 - sound;
        normalise(&mut key);
        self.recent = [self.recent[1], now];
        Frame { key, bands, loudness, noise: floor.power(), ..Frame::SILENT }
    }

    /// The frames of some spectra that are all at hand.
    pub(super) fn frames(&mut self, spectra: &[Spectrum], floor: &NoiseFloor) -> Vec<Frame> {
        self.reset();
        // An abrupt end would sound like a consonant, so the last sound goes on.
        let ending = spectra.iter().rev().nth(1).into_iter().cycle().take(self.delay());
        spectra.iter().chain(ending).filter_map(|spectrum| self.describe(spectrum, floor)).collect()
    }

    /// Every frame of a recording.
    pub fn whole(&mut self, recording: &[i16]) -> Vec<Frame> {
        let spectra = Analyser::default().spectra(recording);
        self.frames(&spectra, &NoiseFloor::of(&Vec::from_iter(spectra.iter().map(Spectrum::bands))))
    }

    /// A recording's frames, and which of them are its word.
    pub fn word(&mut self, recording: &[i16]) -> Option<(Vec<Frame>, Range<usize>)> {
        let spectra = Analyser::default().spectra(recording);
        let bands: Vec<Bands> = spectra.iter().map(Spectrum::bands).collect();
        let floor = NoiseFloor::of(&bands);
        let plain: Vec<Loudness> = bands.iter().map(|bands| Loudness::above(&floor, bands)).collect();
        let by_energy = find_word(&plain);

        // Long stretches in which nothing stands out are not worth the encoder's time.
        let stands_out = |frame: &Loudness| frame.activity > 0.0;
        let first = plain.iter().position(stands_out)?.saturating_sub(MARGIN);
        let end = (plain.iter().rposition(stands_out)? + MARGIN).min(plain.len());
        let mut frames = vec![Frame::SILENT; first];
        frames.extend(self.frames(&spectra[first..end], &floor));

        let by_ear = find_word(&Vec::from_iter(frames.iter().map(|frame| frame.loudness)));
        if by_ear.is_none() {
            // The encoder heard no voice. It may be a sound of a kind that it never met.
            for (frame, (&bands, &loudness)) in frames.iter_mut().zip(bands.iter().zip(&plain)) {
                (frame.bands, frame.loudness) = (bands, loudness);
            }
        }
        Some((frames, by_ear.or(by_energy)?))
    }
}
