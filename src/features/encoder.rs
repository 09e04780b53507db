//! The learned streaming encoder: causal residual blocks, which answer [`DELAY`] frames late.
//! train/encoder/network.py is the same network.

use serde::{Deserialize, Serialize};

use super::{Frame, KEY};
use crate::endpoint::Loudness;
use crate::network::{normalise, rectify, sigmoid, Dense, Scratch};
use crate::simd;
use crate::spectrum::{NoiseFloor, Spectrum, BANDS, MELS};

pub const DELAY: usize = 6;
pub const DILATIONS: [usize; 6] = [1, 2, 4, 1, 3, 6];
const WIDTH: usize = 192;
const DETAIL: usize = 160;
pub(super) const INPUTS: usize = (2 * MELS + 1).next_multiple_of(simd::LANES);
const MEANING: usize = (KEY + 1).next_multiple_of(simd::TILE);
const PITCH_BINS: usize = 64;
const PITCH_OCTAVES: f32 = 6.0;
const SOUND: usize = (BANDS + PITCH_BINS + 1).next_multiple_of(simd::TILE);
/// A power of two above the longest reach of a block's taps, and above the delay.
const MEMORY: usize = 16;
/// The input is measured against a peak that falls by this much a frame, in nepers of power.
const PEAK_DECAY: f32 = 0.07;
const LOWEST_PEAK: f32 = -9.210_34;
const INPUT_FLOOR: f32 = 3e-7;

#[derive(Serialize, Deserialize)]
pub struct Block {
    pub taps: Dense,
    pub mix: Dense,
}

#[derive(Serialize, Deserialize)]
pub struct Encoder {
    pub entry: Dense,
    pub blocks: [Block; DILATIONS.len()],
    pub meaning: Dense,
    pub detail: Dense,
    pub sound: Dense,
}

/// What the encoder remembers of a stream.
#[derive(Clone)]
pub struct Memory {
    blocks: Vec<[[f32; WIDTH]; MEMORY]>,
    inputs: Vec<[f32; INPUTS]>,
    steps: usize,
    peak: f32,
}

impl Encoder {
    pub fn is_sound(&self) -> bool {
        self.entry.is(INPUTS, WIDTH)
            && self.blocks.iter().all(|block| block.taps.is(3 * WIDTH, WIDTH) && block.mix.is(WIDTH, WIDTH))
            && self.meaning.is(WIDTH, MEANING)
            && self.detail.is(WIDTH + INPUTS, DETAIL)
            && self.sound.is(DETAIL, SOUND)
    }

    /// The memory of a long silence, with which every stream starts.
    pub fn rested(&self) -> Memory {
        let blocks = vec![[[0.0; WIDTH]; MEMORY]; DILATIONS.len()];
        let mut memory = Memory { blocks, inputs: vec![[0.0; INPUTS]; MEMORY], steps: 0, peak: LOWEST_PEAK };
        let mut scratch = Scratch::default();
        // Each pass settles one more block.
        for _ in 0..DILATIONS.len() {
            let now = memory.steps;
            self.step(&mut memory, &Spectrum::SILENT, &Spectrum::SILENT, &mut scratch);
            memory.blocks.iter_mut().for_each(|past| *past = [past[now]; MEMORY]);
            memory.inputs = vec![memory.inputs[now]; MEMORY];
        }
        memory
    }

    /// Hears `newest`, and describes `due`, the spectrum of [`DELAY`] frames earlier.
    pub fn step(&self, memory: &mut Memory, newest: &Spectrum, due: &Spectrum, scratch: &mut Scratch) -> Frame {
        let now = memory.steps;
        let ago = |frames: usize| (now + MEMORY - frames) % MEMORY;
        memory.steps = (now + 1) % MEMORY;
        memory.inputs[now] = input(newest, &mut memory.peak);

        let (mut stream, mut hidden, mut change) = ([0.0; WIDTH], [0.0; WIDTH], [0.0; WIDTH]);
        let mut joined = [0.0; 3 * WIDTH];
        self.entry.apply(&memory.inputs[now], &mut stream, scratch);
        for ((block, past), dilation) in self.blocks.iter().zip(&mut memory.blocks).zip(DILATIONS) {
            past[now] = standardised(&stream);
            for (tap, frames) in joined.chunks_exact_mut(WIDTH).zip([2 * dilation, dilation, 0]) {
                tap.copy_from_slice(&past[ago(frames)]);
            }
            block.taps.apply(&joined, &mut hidden, scratch);
            rectify(&mut hidden);
            block.mix.apply(&hidden, &mut change, scratch);
            stream.iter_mut().zip(&change).for_each(|(value, change)| *value += change);
        }

        let (mut meaning, mut sound) = ([0.0; MEANING], [0.0; SOUND]);
        joined[..WIDTH].copy_from_slice(&standardised(&stream));
        self.meaning.apply(&joined, &mut meaning, scratch);
        joined[WIDTH..].iter_mut().zip(memory.due_input()).for_each(|(slot, input)| *slot = 2.0 * input);
        self.detail.apply(&joined, &mut hidden, scratch);
        rectify(&mut hidden);
        self.sound.apply(&hidden, &mut sound, scratch);
        frame(&meaning, &sound, due)
    }
}

impl Memory {
    /// Without allocating.
    pub fn restore(&mut self, other: &Self) {
        self.blocks.copy_from_slice(&other.blocks);
        self.inputs.copy_from_slice(&other.inputs);
        (self.steps, self.peak) = (other.steps, other.peak);
    }

    /// The input of the frame that the latest step describes.
    pub(super) fn due_input(&self) -> &[f32; INPUTS] {
        &self.inputs[(self.steps + MEMORY - 1 - DELAY) % MEMORY]
    }

    /// Lets a frame go by unheard.
    pub fn skip(&mut self) {
        self.peak = (self.peak - PEAK_DECAY).max(LOWEST_PEAK);
    }
}

fn input(spectrum: &Spectrum, peak: &mut f32) -> [f32; INPUTS] {
    let mels = spectrum.0.as_flattened();
    let before = *peak;
    *peak = (mels.iter().sum::<f32>() + 1e-20).ln().max(before - PEAK_DECAY).max(LOWEST_PEAK);
    let (mut input, gain) = ([0.0; INPUTS], (-*peak).exp());
    for (slot, power) in input.iter_mut().zip(mels) {
        *slot = (power * gain + INPUT_FLOOR).ln() / 4.0 + 2.25;
    }
    input[mels.len()] = (*peak - before).clamp(0.0, 8.0) / 2.0;
    input
}

fn standardised(values: &[f32; WIDTH]) -> [f32; WIDTH] {
    let mean = simd::dot(values, &[1.0 / WIDTH as f32; WIDTH]);
    let mut centred = *values;
    centred.iter_mut().for_each(|value| *value -= mean);
    let scale = 1.0 / (simd::dot(&centred, &centred) / WIDTH as f32 + 1e-5).sqrt();
    centred.iter_mut().for_each(|value| *value *= scale);
    centred
}

fn frame(meaning: &[f32; MEANING], sound: &[f32; SOUND], spectrum: &Spectrum) -> Frame {
    let mut key = std::array::from_fn(|n| meaning[n]);
    normalise(&mut key);
    let mut bands = spectrum.bands();
    let heard: f32 = bands.iter().sum();
    bands.iter_mut().zip(sound).for_each(|(power, &logit)| *power *= sigmoid(logit).powi(2));
    let (voicing, pitch) = pitch(&sound[BANDS..][..PITCH_BINS], sound[BANDS + PITCH_BINS]);
    let loudness = Loudness { level: NoiseFloor::NONE.level_above(&bands), activity: sigmoid(meaning[KEY]) };
    Frame { key, bands, loudness, noise: heard - bands.iter().sum::<f32>(), voicing, pitch, ..Frame::SILENT }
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

    /// The sound that train/encoder/export.py gave the trained network.
    fn probe(sample: usize) -> f32 {
        let time = sample as f64 / 16_000.0;
        let phase = TAU * (120.0 * time + 40.0 * time * time);
        let buzz: f64 = (1..30).map(f64::from).map(|k| (k * phase).sin() / k * (1.1 + (k * (0.4 + time)).sin())).sum();
        (0.05 * buzz * (PI * (time - 0.1).max(0.0) / 0.7).sin().powi(2)) as f32
    }

    /// Every fourth frame of the probe, each with what the trained network gave for it.
    fn probed(outputs: &str) -> Vec<(Frame, Vec<f32>)> {
        let model = crate::Model::from_bytes(include_bytes!("../../models/default")).unwrap();
        let (mut front_end, mut analyser) = (model.parts().front_end(), Analyser::default());
        let samples: Vec<f32> = (0..12_800).map(probe).collect();
        let mut rest = &samples[..];
        let spectra = Vec::from_iter(std::iter::from_fn(|| analyser.next(&mut rest)));
        let frames = front_end.frames(&spectra, &NoiseFloor::NONE);
        assert_eq!(outputs.lines().count(), 9);
        let values = |line: &str| line.split(' ').map(|value| value.parse().unwrap()).collect();
        frames.into_iter().step_by(4).zip(outputs.lines().map(values)).collect()
    }

    #[test]
    fn gives_the_trained_networks_output() {
        for (frame, expected) in probed(include_str!("../../models/default-probe.txt")) {
            let cosine = simd::dot(&expected, &frame.key);
            assert!(cosine > 0.995, "{cosine}");
        }
    }

    #[test]
    fn feeds_the_voice_network_the_frame_that_it_was_trained_on() {
        // The first frame is silence, which has no voice to agree on.
        for (mut frame, expected) in probed(include_str!("../../models/default-voice-probe.txt")).into_iter().skip(1) {
            normalise(&mut frame.voice);
            let cosine = simd::dot(&expected, &frame.voice);
            assert!(cosine > 0.99, "{cosine}");
        }
    }
}
