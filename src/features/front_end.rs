//! Turns spectra into frames, with the model's encoder or with plain cepstra.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use super::cepstra::{cepstra, CEPSTRA};
use super::encoder::{Encoder, Memory, DELAY};
use super::input::{Input, Levels};
use super::{Frame, KEY};
use crate::audio::Recording;
use crate::endpoint::{find_word, find_word_amid, Loudness};
use crate::network::{normalise, Scratch};
use crate::spectrum::{Analyser, Bands, NoiseFloor, NoiseTracker, Spectrum};

/// The encoder rests after this many frames in which nothing stood out from the noise.
const REST_AFTER: usize = 20;
/// In dB above the floor.
const WAKING_PROMINENCE: f32 = 10.0;
/// Frames that the encoder hears late when it wakes, so that it misses no soft onset.
const CATCH_UP: usize = 4;
/// Frames on each side of a recording's sound that set its levels. The encoder hears those before it, as it would live.
const MARGIN: usize = 25;
/// Frames after the last sound that are described, in case it fades on under the noise.
const TAIL: usize = 4;
/// Frames of a take's own quiet in which its levels settle.
const LEAD_IN: usize = 16;

/// All that the front-end makes of a take. It is most of the cost of learning a word, and so is done once.
pub struct AnalysedTake<'a> {
    pub recording: &'a Recording,
    pub spectra: Vec<Spectrum>,
    pub frames: Vec<Frame>,
    /// Which of the frames are its word.
    pub word: Range<usize>,
}

pub struct FrontEnd {
    learned: Option<Learned>,
    noise: NoiseTracker,
    quiet_frames: usize,
    /// Without an encoder: the cepstra of the last two frames.
    recent: [[f32; CEPSTRA]; 2],
}

struct Learned {
    encoder: Arc<Encoder>,
    levels: Levels,
    /// The spectra that are not yet described, oldest first.
    waiting: VecDeque<(Spectrum, Input)>,
    /// The power of each of those.
    powers: [f32; DELAY],
    rested: Memory,
    memory: Memory,
    scratch: Scratch,
    resting: bool,
}

impl Learned {
    fn describe(&mut self, spectrum: &Spectrum, rest: bool) -> Option<Frame> {
        let Self { encoder, levels, waiting, powers, memory, scratch, resting, .. } = self;
        let newest = (*spectrum, levels.input(spectrum));
        let due = if waiting.len() == DELAY { waiting.pop_front() } else { None };
        waiting.push_back(newest);
        let frame = match (rest, std::mem::replace(resting, rest)) {
            (true, _) => Frame::SILENT,
            // The memory still holds the noise from before the rest, which is as good as the noise it missed.
            (false, true) => {
                waiting
                    .iter()
                    .skip(DELAY - 1 - CATCH_UP)
                    .for_each(|missed| encoder.catch_up(memory, &missed.1, scratch));
                Frame::SILENT
            }
            (false, false) => encoder.step(memory, &newest.1, due.as_ref().unwrap_or(&newest), scratch),
        };
        powers.rotate_left(1);
        powers[DELAY - 1] = spectrum.power();
        let ahead = powers.iter().copied().fold(0.0, f32::max);
        due.and(Some(Frame { ahead, ..frame }))
    }

    /// Describes the first `count` of `spectra`, as a stream of them would be.
    fn describe_all(&mut self, spectra: &[Spectrum], count: usize) -> Vec<Frame> {
        let Self { encoder, levels, memory, scratch, .. } = self;
        // An abrupt end would sound like a consonant, so the last sound goes on.
        let ending = spectra.iter().rev().nth(1).into_iter().cycle();
        let heard = Vec::from_iter(spectra.iter().chain(ending).take(count + DELAY));
        let inputs = Vec::from_iter(heard.iter().map(|spectrum| levels.input(spectrum)));
        let powers = Vec::from_iter(heard.iter().map(|spectrum| spectrum.power()));
        inputs.iter().take(DELAY).for_each(|input| encoder.catch_up(memory, input, scratch));
        let frame = |now: usize| Frame {
            ahead: powers[now + 1..][..DELAY].iter().copied().fold(0.0, f32::max),
            ..encoder.step(memory, &inputs[now + DELAY], &(*heard[now], inputs[now]), scratch)
        };
        (0..inputs.len().saturating_sub(DELAY)).map(frame).collect()
    }

    /// Gets ready for a take, as if its own quiet had gone on for a long time. The rested memory holds digital silence,
    /// which no live word follows, and which would colour a word that begins at once.
    fn lead_in(&mut self, take: &[Spectrum]) {
        self.levels = Levels::after(take);
        let quietest = take.iter().min_by(|a, b| a.power().total_cmp(&b.power())).unwrap_or(&Spectrum::SILENT);
        if let Some(input) = std::iter::repeat_with(|| self.levels.input(quietest)).nth(LEAD_IN - 1) {
            self.encoder.begin(&mut self.memory, &input, &mut self.scratch);
        }
    }
}

impl FrontEnd {
    pub fn new(encoder: Option<&Arc<Encoder>>) -> Self {
        let learned = encoder.map(|encoder| {
            let rested = encoder.rested();
            Learned {
                encoder: encoder.clone(),
                levels: Levels::NEW,
                waiting: VecDeque::with_capacity(DELAY + 1),
                powers: [0.0; DELAY],
                memory: rested.clone(),
                rested,
                scratch: Scratch::default(),
                resting: false,
            }
        });
        Self { learned, noise: NoiseTracker::default(), quiet_frames: 0, recent: [[0.0; CEPSTRA]; 2] }
    }

    pub fn reset(&mut self) {
        if let Some(learned) = &mut self.learned {
            learned.memory.restore(&learned.rested);
            learned.waiting.clear();
            (learned.levels, learned.resting) = (Levels::NEW, false);
        }
        (self.noise, self.quiet_frames, self.recent) = (NoiseTracker::default(), 0, [[0.0; CEPSTRA]; 2]);
    }

    pub fn has_encoder(&self) -> bool {
        self.learned.is_some()
    }

    /// Frames between hearing a spectrum and describing it.
    pub fn delay(&self) -> usize {
        if self.has_encoder() {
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
        match &mut self.learned {
            Some(learned) => learned.describe(spectrum, rest),
            None => Some(if rest { Frame::SILENT } else { self.plain_frame(spectrum.bands(), floor) }),
        }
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

    /// The frames of the first `count` of some spectra.
    pub(super) fn frames(&mut self, spectra: &[Spectrum], count: usize, floor: &NoiseFloor) -> Vec<Frame> {
        match &mut self.learned {
            Some(learned) => learned.describe_all(spectra, count),
            None => spectra[..count].iter().map(|spectrum| self.plain_frame(spectrum.bands(), floor)).collect(),
        }
    }

    /// Every frame of a recording.
    pub fn whole(&mut self, recording: &[i16]) -> Vec<Frame> {
        let spectra = Analyser::default().spectra(recording);
        let floor = NoiseFloor::of(&Vec::from_iter(spectra.iter().map(Spectrum::bands)));
        self.reset();
        self.frames(&spectra, spectra.len(), &floor)
    }

    /// A recording's frames, and which of them are its word.
    pub fn word(&mut self, recording: &[i16]) -> Option<(Vec<Frame>, Range<usize>)> {
        self.word_in(&Analyser::default().spectra(recording))
    }

    /// `None` if it has no word.
    pub fn analyse<'a>(&mut self, recording: &'a Recording) -> Option<AnalysedTake<'a>> {
        let spectra = Analyser::default().spectra(recording.samples());
        self.word_in(&spectra).map(|(frames, word)| AnalysedTake { recording, spectra, frames, word })
    }

    fn word_in(&mut self, spectra: &[Spectrum]) -> Option<(Vec<Frame>, Range<usize>)> {
        let bands: Vec<Bands> = spectra.iter().map(Spectrum::bands).collect();
        let floor = NoiseFloor::of(&bands);
        let mut frames = self.standing_out(spectra, &floor)?;
        if let Some(word) = find_word_amid(&loudness(&frames), &bands) {
            return Some((frames, word));
        }
        // The encoder heard no voice. It may be a sound of a kind that it never met.
        frames.resize(bands.len(), Frame::SILENT);
        for (frame, bands) in frames.iter_mut().zip(&bands) {
            (frame.bands, frame.loudness) = (*bands, Loudness::above(&floor, bands));
        }
        find_word(&loudness(&frames)).map(|word| (frames, word))
    }

    /// The frames up to a little after the last sound. Stretches without one are not worth the encoder's time.
    fn standing_out(&mut self, spectra: &[Spectrum], floor: &NoiseFloor) -> Option<Vec<Frame>> {
        let stands_out = |spectrum: &Spectrum| floor.activity(&spectrum.bands()) > 0.0;
        let first = spectra.iter().position(stands_out)?.saturating_sub(MARGIN);
        let last = spectra.iter().rposition(stands_out)?;
        let [described, end] = [1 + TAIL, MARGIN].map(|further| (last + further).min(spectra.len()));
        let heard = &spectra[first..end];
        self.reset();
        self.learned.iter_mut().for_each(|learned| learned.lead_in(heard));
        let mut frames = vec![Frame::SILENT; first];
        frames.extend(self.frames(heard, described - first, floor));
        frames.extend(spectra[described..end].iter().map(|noise| Frame { noise: noise.power(), ..Frame::SILENT }));
        Some(frames)
    }
}

fn loudness(frames: &[Frame]) -> Vec<Loudness> {
    frames.iter().map(|frame| frame.loudness).collect()
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;
    use crate::simd::dot;
    use crate::spectrum::FRAME;

    /// A swelling buzz of 20 frames, with `before` frames of the room before it and 20 after.
    fn take(before: usize) -> Vec<i16> {
        let mut rng = fastrand::Rng::with_seed(9);
        let sample = |n: usize| {
            let share = (n as f32 / (20 * FRAME) as f32 - 2.0).clamp(0.0, 1.0);
            let buzz = (n % 128) as f32 - 64.0;
            (60.0 * buzz * (std::f32::consts::PI * share).sin()) as i16 + rng.i16(-60..60)
        };
        Vec::from_iter((0..80 * FRAME).map(sample)).split_off((40 - before) * FRAME)
    }

    #[test]
    fn frames_that_are_at_hand_are_just_those_of_a_stream() {
        let model = crate::Model::from_bytes(include_bytes!("../../models/default")).unwrap();
        let (mut front_end, spectra) = (model.parts().front_end(), Analyser::default().spectra(&take(5)));
        let values = |frame: &Frame| (frame.key, frame.bands, frame.loudness.activity, frame.ahead, frame.input);
        let streamed = Vec::from_iter(spectra[..30].iter().filter_map(|spectrum| front_end.push(spectrum)));
        front_end.reset();
        let at_hand = front_end.frames(&spectra, streamed.len(), &NoiseFloor::NONE);
        assert!(at_hand.iter().map(values).eq(streamed.iter().map(values)));
    }

    #[test]
    fn a_word_that_begins_at_once_is_heard_as_if_the_room_came_first() {
        let model = crate::Model::from_bytes(include_bytes!("../../models/default")).unwrap();
        let [roomy, tight] = [40, 2].map(|before| {
            let (frames, _) = model.parts().front_end().word(&take(before)).unwrap();
            frames[before..before + 20].to_vec()
        });
        let worst = roomy.iter().zip(&tight).map(|(a, b)| dot(&a.key, &b.key)).fold(1.0, f32::min);
        assert!(worst > 0.97, "{worst}");
    }
}
