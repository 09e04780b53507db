//! A word's templates and HMM, and what is known of how strict it must be.

use serde::{Deserialize, Serialize};

use super::coarse_template::{CoarseTemplate, Resolution};
use crate::decision::{Rule, TakeCounts};
use crate::dtw::{Prepared, Side};
use crate::error::{Error, Result};
use crate::features::{Hearing, Sound, ROW};
use crate::hmm::Chain;
use crate::model::{file, Model};
use crate::network::moderate;
use crate::switches::{Steadiness, TaughtBurst, TaughtSpectrum};

const KIND: &[u8; 4] = b"OWWD";
/// Rows in a take of the longest allowed length.
pub const LONGEST_TEMPLATE: usize = 500;
/// Only this many takes are kept as templates of their own. All go into the merged one and the HMM.
pub const MOST_TEMPLATES: usize = 6;

/// A row with less presence than this is a pause.
const FAINTEST_ROW: f32 = 0.15;

/// What each recogniser charges for a sound.
#[derive(Clone, Copy, Default, Debug, Serialize, Deserialize)]
pub struct Costs {
    pub dtw: f32,
    pub hmm: f32,
}

impl Costs {
    pub fn under(&self, rule: &Rule) -> f32 {
        rule.dtw * self.dtw + rule.hmm * self.hmm
    }

    pub(super) fn mean(all: &[Self]) -> Self {
        let mean = |cost: fn(&Self) -> f32| all.iter().map(cost).sum::<f32>() / all.len() as f32;
        Self { dtw: mean(|costs| costs.dtw), hmm: mean(|costs| costs.hmm) }
    }
}

/// All that a [`Listener`](crate::Listener) needs to know one word. It is derived from the word's
/// takes with one [`Model`], and works only with that model.
#[derive(Clone)]
pub struct WordModel {
    pub(crate) facts: Facts,
    /// With several takes, the first is their merger. Under a user's own takes, a pack's merger is the second.
    pub(crate) templates: Vec<Prepared>,
    pub(crate) coarse_templates: Vec<CoarseTemplate>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Facts {
    pub(super) word: String,
    pub fingerprint: u32,
    /// Absent if it was built for a method that has no use for it.
    pub chain: Option<Chain>,
    pub spread: Option<Costs>,
    pub takes_shape: Option<f32>,
    pub commonness: f32,
    pub impostor: Costs,
    /// Present if it has takes from a pack.
    pub pack: Option<TakeCounts>,
    pub steadiness: Steadiness,
    pub burst: Option<TaughtBurst>,
    /// Only for a sound without voice.
    pub spectrum: Option<TaughtSpectrum>,
    /// It competes with the words, and is never reported.
    pub is_counter_example: bool,
    pub(super) odd_takes: Vec<usize>,
    /// The templates that the first pass looks for.
    pub(super) in_first_pass: Vec<usize>,
}

impl WordModel {
    pub(super) fn assemble(facts: Facts, templates: Vec<Prepared>) -> Self {
        Self { facts, templates, coarse_templates: Vec::new() }.coarsened(Resolution::Hurried)
    }

    pub(crate) fn coarsened(self, resolution: Resolution) -> Self {
        let coarse = |&template: &usize| CoarseTemplate::of(&self.templates[template].sound, resolution);
        Self { coarse_templates: self.facts.in_first_pass.iter().map(coarse).collect(), ..self }
    }

    /// Whether the takes agree, and a sound with this `cost` against their merger is `times` as far as they lie apart.
    pub(crate) fn is_far(&self, cost: f32, times: f32) -> bool {
        let is_of_one_source = self.facts.pack.is_none_or(|counts| counts.own == 0);
        is_of_one_source
            && self.facts.odd_takes.is_empty()
            && self.facts.spread.is_some_and(|spread| cost > times * spread.dtw)
    }

    /// How long its takes last, without their pauses.
    pub(crate) fn frames(&self) -> usize {
        self.templates[0].sound.presence.iter().filter(|&&presence| presence > FAINTEST_ROW).count().max(1)
    }

    /// The templates but for the merged one.
    pub(crate) fn takes(&self) -> &[Prepared] {
        &self.templates[usize::from(self.templates.len() > 1)..]
    }

    /// The word, as it was given.
    pub fn word(&self) -> &str {
        &self.facts.word
    }

    /// Whether it is one steady sound, such as a hum, a hiss, a vowel or a whistle.
    pub fn can_be_held(&self) -> bool {
        self.facts.steadiness.sound.is_some()
    }

    /// Its burst, if it is a pop or a click.
    pub(crate) fn quick_sound(&self) -> Option<&TaughtBurst> {
        self.facts.burst.as_ref().filter(|burst| burst.is_quick_sound)
    }

    /// The takes that are unlike the word's others, by their place among those given.
    pub fn odd_takes(&self) -> &[usize] {
        &self.facts.odd_takes
    }

    /// For handing to another thread. The bytes are no lasting format: keep the takes.
    pub fn to_bytes(&self) -> Vec<u8> {
        let sounds =
            self.templates.iter().map(|template| (template.sound.rows.as_flattened(), &template.sound.presence));
        let Sound { hearing, voiceprint, .. } = &self.templates[0].sound;
        file::write(KIND, &(&self.facts, Vec::from_iter(sounds), hearing, &voiceprint[..]))
    }

    /// Reads what [`to_bytes`](Self::to_bytes) wrote with the same model.
    pub fn from_bytes(model: &Model, bytes: &[u8]) -> Result<Self> {
        type Sounds = Vec<(Vec<f32>, Vec<f32>)>;
        let (facts, sounds, hearing, voiceprint): (Facts, Sounds, Hearing, Vec<f32>) = file::read(KIND, bytes)?;
        model.check(facts.fingerprint)?;
        let is_sound = |(rows, presence): &(Vec<f32>, Vec<f32>)| {
            (1..=LONGEST_TEMPLATE).contains(&presence.len()) && rows.len() == presence.len() * ROW && moderate(presence)
        };
        let whole = (1..=MOST_TEMPLATES + 1).contains(&sounds.len())
            && sounds.iter().all(is_sound)
            && facts.chain.as_ref().is_none_or(Chain::is_sound);
        if !whole
            || facts.in_first_pass.len() > sounds.len()
            || facts.in_first_pass.iter().any(|&template| template >= sounds.len())
        {
            return Err(Error::DamagedModel { reason: "a word's parts do not fit together".into() });
        }
        // Only the first template's hearing and voiceprint are ever used.
        let voiceprint = voiceprint.try_into().unwrap_or(Sound::default().voiceprint);
        let template = |(rows, presence): (Vec<f32>, Vec<f32>)| {
            model
                .parts()
                .metric
                .prepare(Side::Taught, Sound { rows: rows.as_chunks().0.to_vec(), presence, hearing, voiceprint })
        };
        Ok(Self::assemble(facts, sounds.into_iter().map(template).collect()))
    }
}

#[cfg(feature = "internals")]
pub fn quick_sound_of(word: &WordModel) -> Option<&TaughtBurst> {
    word.quick_sound()
}
