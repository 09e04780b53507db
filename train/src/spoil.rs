//! Makes a clip sound as if another throat, room or microphone had made it.

use fastrand::Rng;
use ownwords::limits::SAMPLE_RATE;
use ownwords::Recording;
use rustfft::{num_complex::Complex32, FftPlanner};

use crate::corpus::{any, Clip, Corpus};

const PADDING: usize = 2400;
const FADE: usize = 160;
/// The shares of rough takes that have a talker behind them, and that come by telephone.
const TALK_SHARE: f32 = 0.4;
const TELEPHONE_SHARE: f32 = 0.25;

pub struct Spoiler<'a> {
    corpus: &'a Corpus,
    planner: FftPlanner<f32>,
}

fn between(rng: &mut Rng, low: f32, high: f32) -> f32 {
    low + (high - low) * rng.f32()
}

fn power(samples: &[f32]) -> f32 {
    samples.iter().map(|sample| sample * sample).sum::<f32>() / samples.len() as f32 + 1e-12
}

impl<'a> Spoiler<'a> {
    pub fn new(corpus: &'a Corpus) -> Self {
        Self { corpus, planner: FftPlanner::new() }
    }

    /// The clip with silence around it, played at `rate`, and with a rough room if `rough`.
    pub fn spoil(&mut self, clip: &Clip, rate: u32, rough: bool, rng: &mut Rng) -> Recording {
        let length = clip.samples.len();
        let faded =
            clip.samples.iter().enumerate().map(|(n, s)| s * (n.min(length - 1 - n) as f32 / FADE as f32).min(1.0));
        let mut samples: Vec<f32> = [0.0; PADDING].into_iter().chain(faded).chain([0.0; PADDING]).collect();
        let echo = (rough && rng.bool()).then(|| self.room(2.0, 12.0, rng));
        self.filter(&mut samples, echo, rough, rng);

        let snr = if rough { between(rng, 6.0, 25.0) } else { between(rng, 30.0, 60.0) };
        let behind = if rough && rng.f32() < TALK_SHARE {
            self.talk(samples.len(), rng)
        } else {
            let noise = &self.corpus.noises[rng.usize(..self.corpus.noises.len())].samples;
            noise.iter().cycle().skip(rng.usize(..noise.len())).take(samples.len()).copied().collect()
        };
        let speech = power(&samples[PADDING..PADDING + length]);
        let gain = (speech / power(&behind) / 10f32.powf(snr / 10.0)).sqrt();
        samples.iter_mut().zip(behind).for_each(|(sample, behind)| *sample += gain * behind);
        let scale = 0.5 / samples.iter().fold(1e-6, |peak: f32, sample| peak.max(sample.abs()));
        samples.iter_mut().for_each(|sample| *sample *= scale);
        Recording::from_samples(&samples, rate).expect("the rate is supported")
    }

    /// Someone talking across the room.
    fn talk(&mut self, length: usize, rng: &mut Rng) -> Vec<f32> {
        let mut talk = Vec::new();
        while talk.len() < length {
            talk.extend(&any(&any(&self.corpus.words, rng).takes, rng).samples);
        }
        talk.truncate(length);
        self.filter(&mut talk, Some(self.room(-3.0, 6.0, rng)), true, rng);
        talk
    }

    /// With the direct sound between these many dB above the echo.
    fn room(&self, wettest: f32, driest: f32, rng: &mut Rng) -> Vec<f32> {
        let mut response = self.corpus.rooms[rng.usize(..self.corpus.rooms.len())].samples.clone();
        response[..56].fill(0.0);
        let gain =
            (10f32.powf(-between(rng, wettest, driest) / 10.0) / (power(&response) * response.len() as f32)).sqrt();
        response.iter_mut().for_each(|sample| *sample *= gain);
        response[0] = 1.0;
        response
    }

    fn spectrum(&mut self, samples: &[f32], size: usize) -> Vec<Complex32> {
        let mut spectrum: Vec<Complex32> = samples.iter().map(|&sample| sample.into()).collect();
        spectrum.resize(size, Complex32::ZERO);
        self.planner.plan_fft_forward(size).process(&mut spectrum);
        spectrum
    }

    fn filter(&mut self, samples: &mut [f32], echo: Option<Vec<f32>>, rough: bool, rng: &mut Rng) {
        let size = (samples.len() + echo.as_ref().map_or(0, Vec::len)).next_power_of_two();
        let mut spectrum = self.spectrum(samples, size);
        if let Some(response) = echo {
            spectrum.iter_mut().zip(self.spectrum(&response, size)).for_each(|(bin, room)| *bin *= room);
        }
        let unevenness = if rough { 6.0 } else { 1.0 };
        let gains: [f32; 7] = std::array::from_fn(|_| 10f32.powf(between(rng, -unevenness, unevenness) / 20.0));
        let by_telephone = rough && rng.f32() < TELEPHONE_SHARE;
        let [lowest, highest] =
            if by_telephone { [between(rng, 0.0, 350.0), between(rng, 3400.0, 4000.0)] } else { [-1e9, 1e9] };
        for (number, bin) in spectrum.iter_mut().enumerate() {
            let share = number.min(size - number) as f32 / size as f32;
            let place = (2.0 * share).sqrt() * 5.999;
            let gain = gains[place as usize] * (1.0 - place.fract()) + gains[place as usize + 1] * place.fract();
            let hz = share * SAMPLE_RATE as f32;
            *bin *= gain * ((highest - hz) / 200.0).min((hz - lowest) / 80.0).clamp(0.0, 1.0) / size as f32;
        }
        self.planner.plan_fft_inverse(size).process(&mut spectrum);
        samples.iter_mut().zip(spectrum).for_each(|(sample, bin)| *sample = bin.re);
    }
}
