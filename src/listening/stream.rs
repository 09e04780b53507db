//! One stream at 16 kHz, on its way through the front-end to the decoder, and to the short path beside it.

use super::heard::{Heard, Outcome};
use super::mouth_sounds::LeftBurst;
use super::pipeline::Pipeline;
use super::quick_path::{Fate, QuickPath, QuickSound};
use crate::audio::Recording;
use crate::features::{Frame, FrontEnd};
use crate::limits::SAMPLE_RATE;
use crate::model::Model;
use crate::spectrum::{Analyser, Spectrum, FRAME_SECONDS};
use crate::switches::HoldTracker;

/// Samples between slices of the second pass. Counting samples, not calls, keeps results free of block size.
const SLICE: usize = 80;
/// Multiply-adds for each slice: about a quarter of a millisecond.
const SLICE_BUDGET: usize = 2_500_000;
/// Frames of quiet that a listener needs, to know the room before a word.
const LEAD_IN: usize = 50;
/// Frames of silence that bring any turn to its end.
const SETTLING: usize = 120;
/// Frames after a hold has ended that still belong to it: its echo, and its end as the encoder gives it late.
const HOLD_TAIL: u64 = 4;
/// Frames after a word in which its echo is no other sound.
const WORD_TAIL: u64 = 8;

pub struct Stream {
    pub analyser: Analyser,
    front_end: FrontEnd,
    pub pipeline: Pipeline,
    pub holds: HoldTracker,
    /// Only while a word is a quick sound.
    quick: Option<QuickPath>,
    /// It waits for the words that were said before it.
    unreported: Option<QuickSound>,
    /// The frames that belong to the last held or quick sound, and that the decoder must not hear.
    switch_frames: std::ops::Range<u64>,
    spectra: u64,
    samples: u64,
}

pub fn seconds(samples: u64) -> f64 {
    samples as f64 / f64::from(SAMPLE_RATE)
}

impl Stream {
    pub fn new(model: &Model, pipeline: Pipeline) -> Self {
        let (analyser, front_end) = (Analyser::default(), model.parts().front_end());
        let (holds, quick, unreported) = (HoldTracker::default(), None, None);
        let mut stream = Self {
            analyser,
            front_end,
            pipeline,
            holds,
            quick,
            unreported,
            switch_frames: 0..0,
            spectra: 0,
            samples: 0,
        };
        stream.follow_quick_sounds();
        stream
    }

    /// To be called when the words have changed.
    pub fn follow_quick_sounds(&mut self) {
        let path = || self.quick.take().unwrap_or_else(|| QuickPath::new(self.front_end.delay(), self.spectra));
        self.quick = QuickPath::is_needed_for(self.pipeline.lexicon()).then(path);
    }

    /// Listens to a whole recording. No live word comes out of nothing, so one that `is_cut_close` is led in.
    pub fn overhear(mut self, recording: &Recording, is_cut_close: bool) -> Vec<Outcome> {
        let spectra = if is_cut_close { Analyser::default().spectra(recording.samples()) } else { Vec::new() };
        if let Some(quietest) = spectra.iter().min_by(|a, b| a.power().total_cmp(&b.power())) {
            (0..LEAD_IN).for_each(|_| self.hear(quietest));
        }
        let mut outcomes = Vec::new();
        let mut keep = |heard: &Heard| outcomes.push(heard.outcome());
        self.push(&recording.to_floats(), &mut keep);
        self.finish(&mut keep);
        outcomes
    }

    pub fn push(&mut self, mut samples: &[f32], report: &mut impl FnMut(&Heard)) {
        while !samples.is_empty() {
            let to_slice = SLICE - (self.samples % SLICE as u64) as usize;
            let (mut piece, rest) = samples.split_at(to_slice.min(samples.len()));
            self.samples += piece.len() as u64;
            self.holds.push_samples(piece);
            let has_slice = piece.len() == to_slice;
            while let Some(spectrum) = self.analyser.next(&mut piece) {
                self.hear(&spectrum);
            }
            if has_slice {
                self.decide(SLICE_BUDGET, report);
            }
            samples = rest;
        }
    }

    fn hear(&mut self, spectrum: &Spectrum) {
        let (next, frame) = (self.pipeline.frames_heard(), self.front_end.push(spectrum));
        let nearness = frame.as_ref().map_or(0.0, |frame| frame.loudness.activity);
        if let Some(frames) = self.holds.push(spectrum, self.analyser.level(), nearness) {
            self.switch_frames = self.spectra.saturating_sub(frames as u64)..next + HOLD_TAIL;
            self.quick.iter_mut().for_each(|quick| quick.explain(self.switch_frames.start..u64::MAX));
        }
        self.spectra += 1;
        self.hear_quick_sounds(spectrum, frame.as_ref());
        match frame {
            Some(_) if self.switch_frames.contains(&next) => self.pipeline.pass_over(self.switch_frames.start),
            Some(frame) => self.pipeline.hear(frame),
            None => {}
        }
    }

    fn hear_quick_sounds(&mut self, spectrum: &Spectrum, frame: Option<&Frame>) {
        let Self { quick: Some(quick), pipeline, .. } = self else { return };
        let is_free = self.holds.hold().is_none() && self.unreported.is_none();
        let Some((first, burst)) = quick.push(spectrum, frame).filter(|_| is_free) else { return };
        let speaking_since = pipeline.speaking_since();
        match quick.judge(first, &burst, speaking_since, pipeline.lexicon(), pipeline.settings(), pipeline.decision()) {
            Fate::Left { doubt } => pipeline.note_burst(LeftBurst { first_frame: first, burst, doubt }),
            Fate::Taken(sound) => {
                // The turn that is under way holds nothing else.
                self.switch_frames = speaking_since.unwrap_or(first).min(first)..self.spectra;
                self.unreported = Some(sound);
                self.holds.count_as_quiet();
            }
        }
    }

    fn decide(&mut self, budget: usize, report: &mut impl FnMut(&Heard)) {
        let at = seconds(self.samples);
        self.pipeline.decide(budget, at, &mut |heard: &Heard| {
            if let Some(quick) = self.quick.as_mut().filter(|_| heard.accepted) {
                let [start, end] = [heard.start, heard.end].map(|seconds| (seconds / FRAME_SECONDS) as u64);
                quick.note_word(start..end + WORD_TAIL, heard.is_quick_sound());
            }
            report(heard);
        });
        if let Some(sound) = self.unreported.take_if(|_| !self.pipeline.is_busy()) {
            self.pipeline.report_quick(&sound, at, report);
        }
    }

    pub fn finish(&mut self, report: &mut impl FnMut(&Heard)) {
        for _ in 0..SETTLING {
            let spectrum = self.analyser.coast();
            self.hear(&spectrum);
            while self.pipeline.is_busy() || self.unreported.is_some() {
                self.decide(usize::MAX, report);
            }
        }
        self.pipeline.finish(seconds(self.samples), report);
        self.analyser.reset();
        self.front_end.reset();
        self.holds.reset();
        (self.quick, self.switch_frames, self.spectra, self.samples) = (None, 0..0, 0, 0);
        self.follow_quick_sounds();
    }
}
