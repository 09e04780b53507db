//! Fits the numbers that steer listening to scenes, and tries them on the speakers that are set aside.

mod bursts;
mod decision;
mod decoder;
mod figures;
mod logistic;
mod packs;
mod scenes;
mod search;
mod teaching;
mod trial;
mod voices;

use std::collections::BTreeMap;
use std::path::Path;
use std::str::FromStr;

use anyhow::{bail, Result};
use ownwords::internals::Parts;
use ownwords::{Method, Model};

use decision::Examples;
use figures::Figures;
use scenes::Speakers;

/// What can be fitted, in the order in which each depends on the last.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Decoder,
    Decision,
    OtherMethods,
    Voices,
    Packs,
    Bursts,
    Search,
}

impl Part {
    pub const ALL: [Self; 7] =
        [Self::Decoder, Self::Decision, Self::OtherMethods, Self::Voices, Self::Packs, Self::Bursts, Self::Search];
    /// The decoder's fit favours spliced words at the cost of real strings, so it is made only when it is asked for.
    pub const USUAL: &[Self] = Self::ALL.split_at(1).1;
}

impl FromStr for Part {
    type Err = anyhow::Error;

    fn from_str(name: &str) -> Result<Self> {
        Ok(match name {
            "decoder" => Self::Decoder,
            "decision" => Self::Decision,
            "other-methods" => Self::OtherMethods,
            "voices" => Self::Voices,
            "packs" => Self::Packs,
            "bursts" => Self::Bursts,
            "search" => Self::Search,
            _ => bail!("the parts are decoder, decision, other-methods, voices, packs, bursts and search"),
        })
    }
}

/// `listing` is the benchmark's `life.json`.
pub fn tune(parts: &mut Parts, listing: &Path, wanted: &[Part]) -> Result<()> {
    let model = Model::from_bytes(&parts.to_bytes())?;
    let have_their_own = wanted.iter().all(|part| [Part::Packs, Part::Bursts, Part::Search].contains(part));
    let streams = if have_their_own { Vec::new() } else { scenes::load(&model, listing, Speakers::Fitted)? };
    let all = Vec::from_iter(&streams);
    let fit_decision = |parts: &mut Parts, method| {
        let examples = Examples::under(parts, &model, method, &all);
        decision::fit(&mut parts.tuning.decision, method, &examples);
    };
    for part in Part::ALL.into_iter().filter(|part| wanted.contains(part)) {
        match part {
            // The decision chooses which words of a turn are weighed, so it must suit the model first.
            Part::Decoder => {
                fit_decision(parts, Method::Auto);
                decoder::fit(parts, &model, &all);
            }
            Part::Decision => fit_decision(parts, Method::Auto),
            Part::OtherMethods => {
                let distinct =
                    [Method::Hmm].into_iter().chain((parts.tuning.decision.auto.hmm != 0.0).then_some(Method::Dtw));
                distinct.for_each(|method| fit_decision(parts, method));
            }
            Part::Voices => voices::fit(parts, &model, &streams),
            Part::Packs => packs::fit(parts, &model, listing)?,
            Part::Bursts => bursts::fit(parts, &model, listing)?,
            Part::Search => search::fit(parts, &model, listing)?,
        }
    }
    Ok(())
}

/// Prints the figures of the `wanted` parts, and changes nothing.
pub fn score(model: &Model, listing: &Path, wanted: &[Part]) -> Result<()> {
    if wanted.contains(&Part::Decision) {
        let mut streams = scenes::load(model, listing, Speakers::SetAside)?;
        // These need the short path, or a pattern, and so the benchmark measures them.
        streams.retain(|stream| !stream.scene.ends_with("mouth") && !stream.scene.starts_with("number"));
        let mut scenes = BTreeMap::<&str, Figures>::new();
        for (stream, trial) in trial::run_all(model, Method::Auto, &Vec::from_iter(&streams)) {
            scenes.entry(&stream.scene).or_default().add(stream, &trial.detections);
        }
        println!("\nThe scenes, for the speakers that are set aside:");
        scenes.iter().for_each(|(scene, figures)| println!("{scene:15}{figures}"));
        if wanted == Part::USUAL {
            teaching::report(model, &streams)?;
        }
    }
    if wanted.contains(&Part::Packs) {
        packs::report(model, listing)?;
    }
    Ok(())
}
