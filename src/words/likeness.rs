//! Warns of words that sound alike, by the divergence between their models (Karhila): how much worse each
//! word's model explains the other word than it explains its own takes.

use super::WordModel;
use crate::dtw::{Side, Warp};
use crate::features::{CONTENT, KEY};
use crate::model::Model;
use crate::network::{normalise, sigmoid};
use crate::simd;

const OUTLINE_PARTS: usize = 3;
/// Words whose outlines agree less than this cannot be alike, which spares most pairs the full comparison.
const LEAST_AGREEMENT: f32 = 0.5;

/// Two words that are likely to be taken for each other.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct LookAlike {
    /// The two words, in the order in which they were given.
    pub words: [String; 2],
    /// From 0.5 for just too alike, to 1 for the same.
    pub likeness: f32,
}

/// The mean sound of each third of a word.
fn outline(word: &WordModel) -> [f32; OUTLINE_PARTS * KEY] {
    let sound = &word.templates[0].sound;
    let (mut outline, mut passed, weight) = ([0.0; OUTLINE_PARTS * KEY], 0.0, sound.weight() + 1e-3);
    for (row, presence) in sound.rows.iter().zip(&sound.presence) {
        let part = ((passed / weight * OUTLINE_PARTS as f32) as usize).min(OUTLINE_PARTS - 1);
        outline[part * KEY..].iter_mut().zip(&row[CONTENT]).for_each(|(sum, value)| *sum += presence * value);
        passed += presence;
    }
    normalise(&mut outline);
    outline
}

fn likeness(model: &Model, a: &WordModel, b: &WordModel) -> Option<f32> {
    model.check(a.facts.fingerprint).and(model.check(b.facts.fingerprint)).ok()?;
    let (metric, calibration) = (&model.parts().metric, &model.parts().calibration);
    let divergence = |heard: &WordModel, taught: &WordModel| {
        let sound = metric.prepare(Side::Heard, heard.templates[0].sound.clone());
        let own = taught.facts.spread.map_or(calibration.dtw.spread.usual, |spread| spread.dtw);
        Warp::default().run(metric, &sound, &taught.templates[0]) - own / 2.0
    };
    let divergence = (divergence(a, b) + divergence(b, a)) / 2.0;
    let likeness = sigmoid(calibration.dtw.steepness * (calibration.alike - divergence));
    (likeness >= 0.5).then_some(likeness)
}

/// The pairs of words that are too alike, likest first.
pub fn look_alikes(model: &Model, words: &[&WordModel]) -> Vec<LookAlike> {
    let outlines: Vec<_> = words.iter().map(|word| outline(word)).collect();
    let pairs = (0..words.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
    let near = pairs.filter(|&(a, b)| simd::dot(&outlines[a], &outlines[b]) > LEAST_AGREEMENT);
    let alike = |(a, b): (usize, usize)| {
        let likeness = likeness(model, words[a], words[b])?;
        Some(LookAlike { words: [a, b].map(|place| words[place].word().into()), likeness })
    };
    let mut found: Vec<LookAlike> = near.filter_map(alike).collect();
    found.sort_by(|a, b| b.likeness.total_cmp(&a.likeness));
    found
}

impl WordModel {
    /// How alike two words are, from 0.5 to 1. `None` if they are different enough, or not both of `model`.
    pub fn likeness(&self, model: &Model, other: &Self) -> Option<f32> {
        (simd::dot(&outline(self), &outline(other)) > LEAST_AGREEMENT).then(|| likeness(model, self, other))?
    }
}
