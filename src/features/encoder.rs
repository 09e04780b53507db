//! The learned streaming encoder: causal residual blocks, which answer [`DELAY`] frames late.
//! train/encoder/network.py is the same network.

use serde::{Deserialize, Serialize};

pub use super::block::Block;
use super::block::{standardise, State, Taps, WIDTH};
use super::input::{Input, Levels, INPUTS};
use super::{Frame, KEY};
use crate::endpoint::Loudness;
use crate::network::{normalise, sigmoid, Dense, Scratch};
use crate::simd;
use crate::spectrum::{NoiseFloor, Spectrum, BANDS};

pub const DELAY: usize = 6;
const MOST_BLOCKS: usize = 32;
const DETAIL: usize = 160;
const MEANING: usize = (KEY + 2).next_multiple_of(simd::TILE);
const PITCH_BINS: usize = 64;
const PITCH_OCTAVES: f32 = 6.0;
const SOUND: usize = (BANDS + PITCH_BINS + 1).next_multiple_of(simd::TILE);

#[derive(Serialize, Deserialize)]
pub struct Encoder {
    pub entry: Dense,
    pub blocks: Vec<Block>,
    pub meaning: Dense,
    pub detail: Dense,
    pub sound: Dense,
}

/// What the encoder remembers of a stream.
#[derive(Clone)]
pub struct Memory {
    /// What each block's taps heard at the last `dilation` steps, whose frames they will hear again in turn.
    taps: Vec<Taps>,
    steps: u64,
}

impl Encoder {
    pub fn is_sound(&self) -> bool {
        self.entry.is(INPUTS, WIDTH)
            && self.blocks.len() <= MOST_BLOCKS
            && self.blocks.iter().all(Block::is_sound)
            && self.meaning.is(WIDTH, MEANING)
            && self.detail.is(WIDTH + INPUTS, DETAIL)
            && self.sound.is(DETAIL, SOUND)
    }

    /// The memory of a long silence, with which every stream starts.
    pub fn rested(&self) -> Memory {
        let phases = self.blocks.iter().map(|block| block.dilation).sum();
        let mut memory = Memory { taps: vec![[0; 3 * WIDTH]; phases], steps: 0 };
        self.begin(&mut memory, &Levels::NEW.clone().input(&Spectrum::SILENT), &mut Scratch::default());
        memory
    }

    /// Hears `input` as if all before had been the same.
    pub fn begin(&self, memory: &mut Memory, input: &Input, scratch: &mut Scratch) {
        self.stream(memory, input, true, scratch);
    }

    /// Hears `newest`, and describes the frame of [`DELAY`] frames earlier.
    pub fn step(&self, memory: &mut Memory, newest: &Input, due: &(Spectrum, Input), scratch: &mut Scratch) -> Frame {
        let state = self.stream(memory, newest, false, scratch);
        let (mut joined, mut hidden) = ([0.0; WIDTH + INPUTS], [0.0; DETAIL]);
        let (mut meaning, mut sound) = ([0.0; MEANING], [0.0; SOUND]);
        joined[..WIDTH].copy_from_slice(&state);
        self.meaning.apply(&joined, &mut meaning, scratch);
        joined[WIDTH..].iter_mut().zip(&due.1).for_each(|(slot, input)| *slot = 2.0 * input);
        self.detail.apply(&joined, &mut hidden, scratch);
        self.sound.apply_rectified(&mut hidden, &mut sound, scratch);
        frame(&meaning, &sound, due)
    }

    /// As [`step`](Self::step), for just the key and the doubt. A stream's first input `begins` it, as if all before
    /// had been the same.
    pub fn content(
        &self,
        memory: &mut Memory,
        newest: &Input,
        begins: bool,
        scratch: &mut Scratch,
    ) -> ([f32; KEY], f32) {
        let mut meaning = [0.0; MEANING];
        let state = self.stream(memory, newest, begins, scratch);
        self.meaning.apply(&state, &mut meaning, scratch);
        key_and_doubt(&meaning)
    }

    /// About how many multiply-adds a frame takes.
    pub fn work(&self) -> usize {
        let layers = self.blocks.iter().flat_map(Block::layers).chain([&self.entry]);
        layers.map(|layer| layer.inputs() * layer.outputs()).sum()
    }

    /// Hears a frame that need not be described.
    pub fn catch_up(&self, memory: &mut Memory, missed: &Input, scratch: &mut Scratch) {
        self.stream(memory, missed, false, scratch);
    }

    /// The blocks' answer to one input. If `always`, it is also all that came before.
    fn stream(&self, memory: &mut Memory, input: &Input, always: bool, scratch: &mut Scratch) -> State {
        memory.steps += 1;
        let ([mut stream, mut hidden], mut later_blocks) = ([[0.0; WIDTH]; 2], &mut memory.taps[..]);
        self.entry.apply(input, &mut stream, scratch);
        for block in &self.blocks {
            let phases = later_blocks.split_off_mut(..block.dilation).expect("the memory is this encoder's");
            let phase = (memory.steps % block.dilation as u64) as usize;
            block.apply(&mut stream, &mut phases[phase], always, &mut hidden, scratch);
            if always {
                phases.fill(phases[phase]);
            }
        }
        standardise(&stream, &mut hidden);
        hidden
    }
}

impl Memory {
    /// Without allocating.
    pub fn restore(&mut self, other: &Self) {
        self.taps.copy_from_slice(&other.taps);
        self.steps = other.steps;
    }
}

fn key_and_doubt(meaning: &[f32; MEANING]) -> ([f32; KEY], f32) {
    let mut key = std::array::from_fn(|n| meaning[n]);
    normalise(&mut key);
    (key, sigmoid(meaning[KEY + 1]))
}

fn frame(meaning: &[f32; MEANING], sound: &[f32; SOUND], (spectrum, input): &(Spectrum, Input)) -> Frame {
    let (key, doubt) = key_and_doubt(meaning);
    let mut bands = spectrum.bands();
    let heard: f32 = bands.iter().sum();
    bands.iter_mut().zip(sound).for_each(|(power, &logit)| *power *= sigmoid(logit).powi(2));
    let (voicing, pitch) = pitch(&sound[BANDS..][..PITCH_BINS], sound[BANDS + PITCH_BINS]);
    let loudness = Loudness { level: NoiseFloor::NONE.level_above(&bands), activity: sigmoid(meaning[KEY]) };
    let noise = heard - bands.iter().sum::<f32>();
    Frame { key, bands, loudness, revised: None, noise, ahead: 0.0, doubt, voicing, pitch, input: *input }
}

/// The likeliest pitch, and the chance that it is right: doubt between octaves counts as no voice.
fn pitch(logits: &[f32], unvoiced: f32) -> (f32, f32) {
    let best = (0..logits.len()).fold(0, |best, bin| if logits[bin] > logits[best] { bin } else { best });
    let (mut all, mut near, mut moment) = ((unvoiced - logits[best]).min(30.0).exp(), 0.0, 0.0);
    for (bin, logit) in logits.iter().enumerate().filter(|(_, &logit)| logit >= logits[best] - 6.0) {
        let odds = (logit - logits[best]).exp();
        all += odds;
        if bin.abs_diff(best) <= 2 {
            near += odds;
            moment += odds * bin as f32;
        }
    }
    (near / all, moment / near * PITCH_OCTAVES / PITCH_BINS as f32)
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use std::f64::consts::{PI, TAU};

    use super::*;
    use crate::spectrum::Analyser;

    /// The sound that train/encoder/probes.py gave the trained network.
    fn probe(sample: usize) -> f32 {
        let time = sample as f64 / 16_000.0;
        let phase = TAU * (120.0 * time + 40.0 * time * time);
        let buzz: f64 = (1..30).map(f64::from).map(|k| (k * phase).sin() / k * (1.1 + (k * (0.4 + time)).sin())).sum();
        (0.05 * buzz * (PI * (time - 0.1).max(0.0) / 0.7).sin().powi(2)) as f32
    }

    fn model() -> crate::Model {
        crate::Model::from_bytes(include_bytes!("../../models/default")).unwrap()
    }

    /// Every fourth frame of the probe, each with its spectrum and what the trained network gave for it.
    fn probed(outputs: &str) -> Vec<(Frame, Spectrum, Vec<f32>)> {
        let (mut front_end, mut analyser) = (model().parts().front_end(), Analyser::default());
        let samples: Vec<f32> = (0..12_800).map(probe).collect();
        let mut rest = &samples[..];
        let spectra = Vec::from_iter(std::iter::from_fn(|| analyser.next(&mut rest)));
        let frames = front_end.frames(&spectra, spectra.len(), &NoiseFloor::NONE);
        assert_eq!(outputs.lines().count(), 9);
        let values = |line: &str| line.split(' ').map(|value| value.parse().unwrap()).collect();
        let every_fourth = frames.into_iter().zip(spectra).step_by(4);
        every_fourth.zip(outputs.lines()).map(|((frame, spectrum), line)| (frame, spectrum, values(line))).collect()
    }

    #[test]
    fn gives_every_output_of_the_trained_network() {
        let close = |name: &str, found: f32, expected: f32| {
            assert!((found - expected).abs() < 0.03, "{name} is {found}, not {expected}");
        };
        let mut voiced_frames = 0;
        for (frame, spectrum, expected) in probed(include_str!("../../models/default-probe.txt")) {
            let (key, rest) = expected.split_at(KEY);
            let (&[activity, doubt, voicing, pitch], gains) = rest.split_first_chunk().unwrap();
            let cosine = simd::dot(key, &frame.key);
            assert!(cosine > 0.995, "{cosine}");
            close("activity", frame.loudness.activity, activity);
            close("doubt", frame.doubt, doubt);
            close("voicing", frame.voicing, voicing);
            if voicing > 0.3 {
                close("pitch", frame.pitch, pitch);
                voiced_frames += 1;
            }
            assert_eq!(gains.len(), BANDS);
            let sounding = frame.bands.iter().zip(spectrum.bands()).zip(gains).filter(|((_, heard), _)| *heard > 0.0);
            sounding.for_each(|((cleaned, heard), &gain)| close("a band's gain", (cleaned / heard).sqrt(), gain));
        }
        assert!(voiced_frames > 3);
    }

    #[test]
    fn feeds_the_voice_network_the_frame_that_it_was_trained_on() {
        // The first frame is silence, which has no voice to agree on.
        let model = model();
        let network = model.parts().networks.voices().unwrap();
        for (frame, _, expected) in probed(include_str!("../../models/default-voice-probe.txt")).into_iter().skip(1) {
            let mut voice = network.apply(&frame.input, &mut Scratch::default());
            normalise(&mut voice);
            let cosine = simd::dot(&expected, &voice);
            assert!(cosine > 0.99, "{cosine}");
        }
    }
}
