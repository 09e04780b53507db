//! Builds a word's templates and HMM from its takes, and measures how strict the word must be.

use serde::{Deserialize, Serialize};

use super::{Grain, Sketch};
use crate::audio::Recording;
use crate::dtw::{average, shape, Prepared, Side, Warp};
use crate::endpoint::check_length;
use crate::error::{Error, Result};
use crate::features::{describe, Frame, Hearing, Sound, VoiceNetwork, ROW};
use crate::hmm::{Chain, Decoder};
use crate::limits::MAX_TAKES;
use crate::model::{file, Model, Parts, Rule};
use crate::network::{moderate, Scratch};

const KIND: &[u8; 4] = b"OWWD";
/// Rows in a take of the longest allowed length.
pub const LONGEST_TEMPLATE: usize = 500;
/// Only this many takes are kept as templates of their own. All go into the merged one and the HMM.
pub const MOST_TEMPLATES: usize = 6;
/// An odd take is this many times as far from its nearest as the most central take is.
const ODD_RATIO: f32 = 1.5;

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

    fn mean(all: &[Self]) -> Self {
        let mean = |cost: fn(&Self) -> f32| all.iter().map(cost).sum::<f32>() / all.len() as f32;
        Self { dtw: mean(|costs| costs.dtw), hmm: mean(|costs| costs.hmm) }
    }
}

/// All that a [`Listener`](crate::Listener) needs to know one word. It is derived from the word's
/// takes with one [`Model`], and works only with that model.
#[derive(Clone)]
pub struct WordModel {
    pub(crate) facts: Facts,
    /// With several takes, the first is their merger.
    pub(crate) templates: Vec<Prepared>,
    pub(crate) sketches: Vec<Sketch>,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Facts {
    word: String,
    pub fingerprint: u32,
    /// Absent if it was built for a method that has no use for it.
    pub chain: Option<Chain>,
    pub spread: Option<Costs>,
    pub takes_shape: Option<f32>,
    pub commonness: f32,
    pub impostor: Costs,
    odd_takes: Vec<usize>,
    /// The templates that the first pass looks for.
    sketched: Vec<usize>,
}

/// The word alone, out of a take's frames.
pub fn take_sound(frames: &[Frame], word: std::ops::Range<usize>, voices: Option<&VoiceNetwork>) -> Sound {
    let (mut sound, mut scratch) = (Sound::default(), Scratch::default());
    let voices = voices.map(|network| (network, &mut scratch));
    let kept = word.start.saturating_sub(1)..(word.end + 1).min(frames.len());
    describe(frames[kept.clone()].iter(), word.start - kept.start..word.end - kept.start, voices, &mut sound);
    sound
}

impl WordModel {
    /// Learns a word from its takes. This takes some tens of milliseconds, so keep it off the audio thread.
    pub fn build(model: &Model, word: &str, takes: &[&Recording]) -> Result<Self> {
        Self::build_with(model, word, takes, true)
    }

    /// The HMM is most of the work, so a caller who knows that it will not be asked for leaves it out.
    pub(crate) fn build_with(model: &Model, word: &str, takes: &[&Recording], has_hmm: bool) -> Result<Self> {
        if takes.len() > MAX_TAKES {
            return Err(Error::TooManyTakes);
        }
        takes.iter().try_for_each(|take| check_length(take))?;
        let (mut front_end, voices) = (model.parts().front_end(), model.parts().voice_network.as_deref());
        let sound =
            |take: &&Recording| front_end.word(take.samples()).map(|(frames, word)| take_sound(&frames, word, voices));
        let sounds: Option<Vec<Sound>> = takes.iter().map(sound).collect();
        Self::learn(model, word, sounds.ok_or(Error::NoSpeech)?, has_hmm)
    }

    fn learn(model: &Model, word: &str, sounds: Vec<Sound>, has_hmm: bool) -> Result<Self> {
        let parts = model.parts();
        let prepare = |side, sound: &Sound| parts.metric.prepare(side, sound.clone());
        let heard: Vec<Prepared> = sounds.iter().map(|sound| prepare(Side::Heard, sound)).collect();
        let taught: Vec<Prepared> = sounds.iter().map(|sound| prepare(Side::Taught, sound)).collect();
        let Agreement { typical, odd, nearest, shape } = Agreement::of(parts, &heard, &taught);
        let &centre = typical.first().ok_or(Error::NoTakes)?;
        let chain_of = |takes: &mut dyn Iterator<Item = &usize>| {
            has_hmm.then(|| {
                Chain::learn(&Vec::from_iter(takes.map(|&take| &sounds[take])), &parts.elements, &parts.chains)
            })
        };
        let chain = chain_of(&mut typical.iter());

        let mut templates = Vec::new();
        if sounds.len() > 1 {
            let merged =
                average(&parts.metric, &taught[centre], &Vec::from_iter(typical.iter().map(|&take| &heard[take])));
            templates.push(parts.metric.prepare(Side::Taught, merged));
        }
        // The latest takes are kept, since they are the corrections, and the voice as it is now.
        let mut sketched = vec![0];
        for (take, template) in taught.iter().enumerate().rev().take(MOST_TEMPLATES) {
            if odd.contains(&take) {
                sketched.push(templates.len());
            }
            templates.push(template.clone());
        }

        let against_the_rest = |&take: &usize| {
            let other = typical.iter().find(|&&other| other != take);
            Costs {
                dtw: nearest[take],
                hmm: chain_cost(parts, chain_of(&mut other.into_iter()).as_ref(), &sounds[take]),
            }
        };
        let spread =
            (typical.len() > 1).then(|| Costs::mean(&Vec::from_iter(typical.iter().take(3).map(against_the_rest))));
        let impostor = |sound: Sound| Costs {
            dtw: Warp::default().run(&parts.metric, &prepare(Side::Heard, &sound), &taught[centre]),
            hmm: chain_cost(parts, chain.as_ref(), &sound),
        };
        let impostor = Costs::mean(&reorderings(&sounds[centre]).map(impostor));
        let facts = Facts {
            word: word.into(),
            fingerprint: model.fingerprint(),
            chain,
            spread,
            takes_shape: shape,
            commonness: parts.common_sounds.as_ref().map_or(0.0, |common| common.commonness(&templates[0].sound)),
            impostor,
            odd_takes: odd,
            sketched,
        };
        Ok(Self::assemble(facts, templates))
    }

    fn assemble(facts: Facts, templates: Vec<Prepared>) -> Self {
        Self { facts, templates, sketches: Vec::new() }.sketched(Grain::Hurried)
    }

    pub(crate) fn sketched(self, grain: Grain) -> Self {
        let sketch = |&template: &usize| Sketch::of(&self.templates[template].sound, grain);
        Self { sketches: self.facts.sketched.iter().map(sketch).collect(), ..self }
    }

    /// Whether the takes agree, and a sound with this `cost` against their merger is `times` as far as they lie apart.
    pub(crate) fn is_far(&self, cost: f32, times: f32) -> bool {
        self.facts.odd_takes.is_empty() && self.facts.spread.is_some_and(|spread| cost > times * spread.dtw)
    }

    /// The templates but for the merged one.
    pub(crate) fn takes(&self) -> &[Prepared] {
        &self.templates[usize::from(self.templates.len() > 1)..]
    }

    /// The word, as it was given.
    pub fn word(&self) -> &str {
        &self.facts.word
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
            || facts.sketched.len() > sounds.len()
            || facts.sketched.iter().any(|&template| template >= sounds.len())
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

/// How well a word's takes agree with each other.
struct Agreement {
    /// The most central first.
    typical: Vec<usize>,
    odd: Vec<usize>,
    /// Each take's cost against the likest of the others.
    nearest: Vec<f32>,
    /// The mean [`shape`] between the typical takes, if there are several.
    shape: Option<f32>,
}

impl Agreement {
    fn of(parts: &Parts, heard: &[Prepared], taught: &[Prepared]) -> Self {
        let count = heard.len();
        let (mut warp, mut nearest, mut totals) = (Warp::default(), vec![f32::MAX; count], vec![0.0; count]);
        let mut shapes = Vec::new();
        // Each take meets only a few of many others, which keeps fifty takes quick.
        for (a, b) in (0..count).flat_map(|a| (1..count.min(5)).map(move |step| (a, (a + step) % count))) {
            let cost = warp.run(&parts.metric, &heard[a], &taught[b]);
            shapes.push(([a, b], shape(&warp, &heard[a].sound, &taught[b].sound)));
            for take in [a, b] {
                nearest[take] = nearest[take].min(cost);
                totals[take] += cost;
            }
        }
        let mut order: Vec<usize> = (0..count).collect();
        order.sort_by(|&a, &b| totals[a].total_cmp(&totals[b]));

        let is_odd =
            |take: &usize| count > 2 && nearest[*take] > parts.calibration.odd.max(ODD_RATIO * nearest[order[0]]);
        let (mut odd, typical): (Vec<usize>, Vec<usize>) = order.iter().partition(|take| is_odd(take));
        odd.sort_unstable();
        shapes.retain(|(takes, _)| !takes.iter().any(|take| odd.contains(take)));
        let shape = shapes.iter().map(|(_, shape)| shape / shapes.len() as f32).reduce(|sum, share| sum + share);
        Self { typical, odd, nearest, shape }
    }
}

/// The same sounds in other orders: what a word that merely resembles this one might cost.
fn reorderings(sound: &Sound) -> [Sound; 2] {
    [1, 2].map(|thirds| {
        let mut reordered = sound.clone();
        reordered.rows.rotate_left(thirds * sound.len() / 3);
        reordered.presence.rotate_left(thirds * sound.len() / 3);
        reordered
    })
}

fn chain_cost(parts: &Parts, chain: Option<&Chain>, sound: &Sound) -> f32 {
    let Some(chain) = chain else { return 0.0 };
    let (mut decoder, mut scratch) = (Decoder::default(), Scratch::default());
    decoder.begin(chain);
    for (row, &presence) in sound.rows.iter().zip(&sound.presence) {
        decoder.push(chain, &parts.chains.likelihoods(&parts.elements.fit(row, &mut scratch)), presence, &parts.chains);
    }
    decoder.cost()
}
