//! Streaming conversion of any supported rate to 16 kHz.

use rubato::sinc_interpolator::{make_interpolator, AnyInterpolator, SincInterpolator};
use rubato::WindowFunction;

use crate::error::{Error, Result};
use crate::limits::{MAX_INPUT_RATE, MIN_INPUT_RATE, SAMPLE_RATE};
use crate::simd;

/// The filter's length, in samples of the lower rate: flat to 6.8 kHz, and at most 3 ms of delay.
const FILTER_SPAN: u32 = 48;
/// The half-amplitude point, as a share of the lower rate's Nyquist frequency.
const CUTOFF: f32 = 0.96;
/// Enough for every common rate to be exact. Others round to 1/640 of an input sample.
const MAX_PHASES: u32 = 640;
/// Samples handled in one go.
const BLOCK: usize = 512;
/// Far above full scale, and low enough that no later sum of squares overflows.
const LOUDEST: f32 = 64.0;

/// Turns a mono stream into 16 kHz. Output sample `n` lies at exactly `n / 16000` seconds of the
/// input, however long the stream runs and however it is cut into blocks.
pub struct Resampler {
    filter: Option<Polyphase>,
    output: Vec<f32>,
}

impl Resampler {
    /// A resampler for input at `rate` Hz.
    pub fn new(rate: u32) -> Result<Self> {
        check_rate(rate)?;
        Ok(Self {
            filter: (rate != SAMPLE_RATE).then(|| Polyphase::new(rate)),
            output: Vec::with_capacity(2 * BLOCK + 2),
        })
    }

    /// Feeds samples, and hands `sink` all the output that they complete. NaN and infinity count
    /// as silence. Never allocates.
    pub fn push(&mut self, mono: &[f32], mut sink: impl FnMut(&[f32])) {
        for block in mono.chunks(BLOCK) {
            let output = self.convert(block);
            if !output.is_empty() {
                sink(output);
            }
        }
    }

    /// Hands `sink` the end of the stream, and gets ready for a new one.
    pub fn finish(&mut self, mut sink: impl FnMut(&[f32])) {
        if let Some(filter) = &mut self.filter {
            self.output.clear();
            filter.drain(&mut self.output);
            sink(&self.output);
        }
    }

    fn convert(&mut self, block: &[f32]) -> &[f32] {
        let samples = block.iter().map(|&sample| tamed(sample));
        self.output.clear();
        match &mut self.filter {
            Some(filter) => filter.run(samples, &mut self.output),
            None => self.output.extend(samples),
        }
        &self.output
    }
}

pub(super) fn check_rate(rate: u32) -> Result<()> {
    if (MIN_INPUT_RATE..=MAX_INPUT_RATE).contains(&rate) {
        Ok(())
    } else {
        Err(Error::UnsupportedRate { rate })
    }
}

pub(super) fn tamed(sample: f32) -> f32 {
    if sample.is_finite() {
        sample.clamp(-LOUDEST, LOUDEST)
    } else {
        0.0
    }
}

/// rubato's windowed-sinc filters, stepped by an integer clock. Its own resamplers keep time in
/// floating point, which drifts, and hold output back until a whole chunk is there.
struct Polyphase {
    sincs: AnyInterpolator<f32>,
    rate: u32,
    /// The input that is still needed, starting at the next output's first tap.
    history: Vec<f32>,
    /// How far the next output lies past a whole input sample, in 1/16000ths of one.
    fraction: u32,
}

impl Polyphase {
    fn new(rate: u32) -> Self {
        let taps = (FILTER_SPAN * rate.max(SAMPLE_RATE)).div_ceil(SAMPLE_RATE) as usize;
        let phases = (1..MAX_PHASES).find(|phases| (phases * rate).is_multiple_of(SAMPLE_RATE)).unwrap_or(MAX_PHASES);
        let ratio = f64::from(SAMPLE_RATE) / f64::from(rate);
        let window = WindowFunction::Blackman;
        let sincs = make_interpolator(taps, ratio, Some(CUTOFF), phases as usize, window);
        let mut filter =
            Self { history: Vec::with_capacity(2 * sincs.nbr_points() + BLOCK + 2), sincs, rate, fraction: 0 };
        filter.restart();
        filter
    }

    /// Leading silence centres the first output on the first input, which cancels the delay.
    fn restart(&mut self) {
        self.fraction = 0;
        self.history.clear();
        self.history.resize(self.sincs.nbr_points() / 2, 0.0);
    }

    fn run(&mut self, input: impl Iterator<Item = f32>, output: &mut Vec<f32>) {
        self.history.extend(input);
        let (taps, phases) = (self.sincs.nbr_points(), self.sincs.nbr_sincs());
        let mut first = 0;
        while first + taps + 1 < self.history.len() {
            // rubato's filter `p` is centred (p + 1) / phases past its middle tap.
            let (offset, phase) = match self.fraction as usize * phases / SAMPLE_RATE as usize {
                0 => (0, phases - 1),
                step => (1, step - 1),
            };
            // rubato's own product has no SIMD for wasm.
            output.push(simd::dot(&self.history[first + offset..][..taps], &self.sincs.get_sincs()[phase]));
            self.fraction += self.rate;
            first += (self.fraction / SAMPLE_RATE) as usize;
            self.fraction %= SAMPLE_RATE;
        }
        self.history.drain(..first);
    }

    fn drain(&mut self, output: &mut Vec<f32>) {
        let silence = self.sincs.nbr_points() / 2 + 1;
        self.run(std::iter::repeat_n(0.0, silence), output);
        self.restart();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::f64::consts::TAU;

    const RATES: [u32; 9] = [8_000, 11_025, 16_000, 22_050, 44_100, 44_101, 48_000, 96_000, 192_000];

    fn tone(hertz: f64, rate: u32) -> Vec<f32> {
        let sample = |n| (TAU * hertz * f64::from(n) / f64::from(rate)).sin() as f32;
        (0..rate).map(sample).collect()
    }

    fn resample(resampler: &mut Resampler, input: &[f32], block: usize) -> Vec<f32> {
        let mut output = Vec::new();
        for block in input.chunks(block) {
            resampler.push(block, |samples| output.extend(samples));
        }
        resampler.finish(|samples| output.extend(samples));
        output
    }

    #[test]
    fn a_tone_keeps_its_length_level_and_phase_at_every_rate() {
        let expected = tone(3_000.0, SAMPLE_RATE);
        for rate in RATES {
            let output = resample(&mut Resampler::new(rate).unwrap(), &tone(3e3, rate), 128);
            assert_eq!(output.len(), expected.len(), "{rate} Hz");
            for n in 100..15_900 {
                assert!((output[n] - expected[n]).abs() < 2e-3, "{rate} Hz, {n}");
            }
        }
    }

    #[test]
    fn sound_above_the_new_band_does_not_fold_into_it() {
        for rate in [22_050, 44_100, 48_000, 192_000] {
            let output = resample(&mut Resampler::new(rate).unwrap(), &tone(9e3, rate), 128);
            assert!(output[100..15_900].iter().all(|x| x.abs() < 1e-3), "{rate}");
        }
    }

    #[test]
    fn block_size_and_earlier_streams_never_change_the_output() {
        for rate in RATES {
            let (mut resampler, input) = (Resampler::new(rate).unwrap(), tone(440.0, rate));
            let whole = resample(&mut resampler, &input, input.len());
            for block in [1, 127, 4_000] {
                assert_eq!(resample(&mut resampler, &input, block), whole, "{rate} Hz");
            }
        }
    }

    #[test]
    fn nan_and_infinity_become_silence() {
        for rate in [16_000, 48_000] {
            let input = [f32::NAN, f32::INFINITY, f32::NEG_INFINITY].repeat(300);
            let output = resample(&mut Resampler::new(rate).unwrap(), &input, 128);
            assert_eq!(output, vec![0.0; 900 * 16_000 / rate as usize]);
        }
    }

    #[test]
    fn rates_out_of_range_are_refused() {
        for rate in [0, 7_999, 192_001] {
            let refusal = Resampler::new(rate).err();
            assert_eq!(refusal, Some(Error::UnsupportedRate { rate }));
        }
    }
}
