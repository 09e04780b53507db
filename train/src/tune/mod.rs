//! Fits the decision to the benchmark's scenes, and tries it on speakers that were left out of the fit.

mod decision;
mod figures;
mod logistic;
mod scenes;
mod teaching;
mod trial;
mod voices;

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::Result;
use ownwords::internals::Parts;
use ownwords::{Method, Model, Settings};
use rayon::prelude::*;

use figures::Figures;
use scenes::{Stream, FOLDS};
use trial::Trial;

/// The decision chooses which words of a turn are weighed, so a second fit sees other examples than the first.
const ROUNDS: usize = 2;

/// `listing` is the benchmark's `life.json`.
pub fn tune(parts: &mut Parts, listing: &Path) -> Result<()> {
    let model = Model::from_bytes(&parts.to_bytes())?;
    let streams = scenes::load(&model, listing)?;
    for method in [Method::Auto, Method::Hmm] {
        let held_out = fit_by_folds(parts, &model, method, &streams);
        println!("\n{method:?}, each speaker under a decision that was fitted to the others:");
        report(&listen(&held_out, method, &streams));
    }
    let tuned = parts.clone().in_place_of(&model);
    voices::fit(parts, &tuned, &streams);
    teaching::report(&tuned, &streams)
}

/// Fits `parts` to all speakers, and gives for each fold a model that was fitted without it.
fn fit_by_folds(parts: &mut Parts, model: &Model, method: Method, streams: &[Stream]) -> Vec<Model> {
    let mut models = vec![parts.clone().in_place_of(model)];
    for _ in 0..ROUNDS {
        let rule = *decision::rule_of(parts, method);
        let examples = decision::examples(&rule, &parts.tuning, &listen(&models, method, streams));
        let without = |fold: usize| {
            let (mut parts, others) = (parts.clone(), examples.iter().filter(|(other, _)| *other != fold));
            decision::fit(&mut parts, method, &Vec::from_iter(others.map(|(_, example)| example)));
            parts
        };
        models = (0..FOLDS).map(|fold| without(fold).in_place_of(model)).collect();
        *parts = without(FOLDS);
    }
    models
}

/// Each stream under the model for its fold.
fn listen<'a>(models: &[Model], method: Method, streams: &'a [Stream]) -> Vec<(&'a Stream, Trial)> {
    let mut settings = Settings::default();
    settings.method = method;
    streams
        .par_iter()
        .map(|stream| (stream, trial::run(&models[stream.fold % models.len()], settings, stream)))
        .collect()
}

fn report(trials: &[(&Stream, Trial)]) {
    let mut scenes = BTreeMap::<&str, Figures>::new();
    trials.iter().for_each(|(stream, trial)| scenes.entry(&stream.scene).or_default().add(stream, &trial.detections));
    for (scene, figures) in &scenes {
        println!("{scene:15}{figures}");
    }
}
