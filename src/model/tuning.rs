//! The numbers that steer listening. The trainer fits those of the decision to scenes.

use serde::{Deserialize, Serialize};

use super::calibration::{Calibration, Evidence, Term};
use crate::network::moderate;
use crate::simd::StepCosts;

pub const DETAILS: usize = 19;
pub const SURROUNDINGS: usize = 9;
/// No scene has a run of more than three words. Further company counts by [`Tuning::long_run`], up to the second of these.
const FITTED_COMPANY: f32 = 2.0;
const MOST_COMPANY: f32 = 4.0;
const CEILING_IN_SILENCE: f32 = 15.0;

#[derive(Clone, Serialize, Deserialize)]
pub struct Tuning {
    pub decoding: Decoding,
    /// The log odds that each of a match's [`details`] adds, when the templates are used. May be empty.
    pub details: Vec<Term>,
    /// Log odds for each unit of [`Surroundings::terms`].
    pub surroundings: [f32; SURROUNDINGS],
    /// Log odds for each believable word in a run beyond the third.
    pub long_run: f32,
    /// Frames of loud other speech beside a word at which it is an even bet at best.
    pub most_other_speech: f32,
    /// Log odds that a word gains, by its own fit and against its rivals, where a sentence expects it.
    pub expected: f32,
    /// How far each dB of noise eases the limit on a voice.
    pub voice_noise: Term,
}

/// What the decoder charges, in cosine distance: a frame costs its distance to the state of the word that explains it.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Decoding {
    pub steps: StepCosts,
    /// For beginning a word, so that one word wins over two that fit as well.
    pub word: f32,
    /// For a frame of the near voice that no word explains. Background costs nothing.
    pub other_speech: f32,
    /// The same where other speech is expected.
    pub other_speech_in_spotting: f32,
    /// How many frames of its soft edge a word may claim at each end.
    pub edge_frames: f32,
}

/// Other speech is in frames, each counted by how near it lies and how surely it is the near voice.
#[derive(Clone, Copy, Default, Debug)]
pub struct Surroundings {
    pub any_speech: f32,
    /// That which is about as loud as the words.
    pub loud_speech: f32,
    /// That which is beyond doubt the near voice.
    pub sure_speech: f32,
    /// That which is at another pitch than the words, and so may be someone else's.
    pub other_voice: f32,
    /// From 0 to 1: how much was heard behind the words. With more, the near voice is harder to tell from the rest.
    pub din: f32,
    /// The share of the last few seconds that held unexplained sound about as loud as the words.
    pub earlier_sound: f32,
    pub words: usize,
    /// How many words besides the weakest are believable in themselves, and so vouch for it.
    pub company: f32,
}

impl Surroundings {
    pub fn terms(&self) -> [f32; SURROUNDINGS] {
        [
            self.any_speech.sqrt(),
            self.loud_speech,
            self.loud_speech.sqrt(),
            // The words of a run bend into each other.
            1.0 - 1.0 / self.words.max(1) as f32,
            self.company.min(FITTED_COMPANY),
            self.sure_speech,
            self.other_voice.sqrt(),
            self.din * self.loud_speech.sqrt(),
            self.earlier_sound,
        ]
    }
}

pub fn details(evidence: &Evidence) -> [f32; DETAILS] {
    let Evidence { differences: apart, heard, taught, .. } = evidence;
    // Clicks and hisses are far more like everyday noise than words are, and so have limits of their own.
    let unvoiced = (1.0 - 3.0 * taught.voicing).max(0.0);
    [
        evidence.templates,
        apart.content.max(0.02).ln(),
        (apart.worse_half + 0.02).ln(),
        apart.pitch,
        apart.taught_unmatched,
        heard.doubt,
        heard.nearness,
        heard.noise.clamp(-40.0, 0.0),
        evidence.impostor,
        // Takes that are this far apart come from several people.
        4.0 * (evidence.spread.unwrap_or(0.0) - 0.3).clamp(0.0, 0.15),
        (evidence.rival.min(0.9) - evidence.cost).clamp(0.0, 0.3),
        evidence.rival_content.min(0.6),
        // A voice that is raised or lowered has another spectrum too.
        apart.pitch.min(0.6) * apart.cepstra,
        heard.doubt * apart.content.max(0.02).ln(),
        unvoiced,
        unvoiced * evidence.templates,
        unvoiced * heard.nearness,
        unvoiced * heard.noise.clamp(-40.0, 0.0),
        unvoiced * apart.timbre.min(2.0),
    ]
}

impl Tuning {
    /// Where the trainer's fit starts, and what a model file from before version 3 gets.
    pub fn untuned(calibration: &Calibration) -> Self {
        Self {
            decoding: Decoding {
                steps: StepCosts { free_distance: 0.0, stay: 0.05, free_skip: 0.5, skip: 0.02 },
                word: 0.5,
                other_speech: calibration.hopeless + 0.1,
                other_speech_in_spotting: calibration.promising + 0.2,
                edge_frames: 7.0,
            },
            details: Vec::new(),
            surroundings: [-0.3, -0.6, -0.5, 4.0, 0.0, 0.0, 0.0, 0.0, 0.0],
            long_run: 1.0,
            most_other_speech: 7.0,
            expected: 3.0,
            voice_noise: Term { usual: 0.0, weight: 0.0 },
        }
    }

    pub fn is_sound(&self) -> bool {
        let Decoding { steps, word, other_speech, other_speech_in_spotting, edge_frames } = self.decoding;
        [0, DETAILS].contains(&self.details.len())
            && self.details.iter().chain([&self.voice_noise]).all(|term| moderate(&[term.usual, term.weight]))
            && moderate(&[steps.free_distance, steps.stay, steps.free_skip, steps.skip, self.expected, self.long_run])
            && moderate(&[word, other_speech, other_speech_in_spotting, edge_frames, self.most_other_speech])
            && moderate(&self.surroundings)
    }

    /// The most log odds that a word can have there. However well it fits, it may be one word of a remark.
    pub fn ceiling(&self, around: &Surroundings, evidence: &Evidence) -> f32 {
        let other_speech = around.loud_speech + evidence.differences.heard_unmatched;
        CEILING_IN_SILENCE * (1.0 - other_speech / self.most_other_speech.max(1.0))
    }

    pub fn log_odds_of_surroundings(&self, around: &Surroundings) -> f32 {
        let fitted: f32 = self.surroundings.iter().zip(around.terms()).map(|(weight, term)| weight * term).sum();
        fitted + self.long_run * (around.company.clamp(FITTED_COMPANY, MOST_COMPANY) - FITTED_COMPANY)
    }

    pub fn log_odds_of_details(&self, evidence: &Evidence) -> f32 {
        self.details.iter().zip(details(evidence)).map(|(term, value)| term.at(value)).sum()
    }
}
