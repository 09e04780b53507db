//! Fits the weights for pops and clicks: people's later clicks, against every burst where nothing was meant.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::Result;
use ownwords::internals::{
    quick_sound_of, Analyser, BeforeBurstTerms, Burst, BurstTerms, Parts, QuickPath, Terms, FRAME_SECONDS,
};
use ownwords::{Model, WordModel};

use super::logistic::{self, Example};
use super::scenes::{self, once_each, Listed, Listing, Truth};

const RIDGE: f64 = 1e-3;
/// What one alarm an hour costs, against missing every click.
const ALARM: f32 = 0.12;
/// A burst answers for a sound that lies within this many seconds of it.
const LEEWAY: f64 = 0.12;
/// The benchmark reports on these recordings, so no fit may hear them.
const KEPT_APART: &str = "unseen";

struct Heard {
    seconds: f64,
    burst: Burst,
    before: BeforeBurstTerms,
}

/// Each burst of a recording. As in listening, a sound that was `said` does not count against the next.
fn bursts_in(model: &Model, path: &Path, said: &[Truth]) -> Result<Vec<Heard>> {
    let mut front_end = Parts::of(model).front_end();
    let (mut quick, mut found) = (QuickPath::new(front_end.delay(), 0), Vec::new());
    let frame_at = |seconds: f64| (seconds / FRAME_SECONDS) as u64;
    for spectrum in Analyser::default().spectra(scenes::recording(path)?.samples()) {
        let Some((first, burst)) = quick.push(&spectrum, front_end.push(&spectrum).as_ref()) else { continue };
        let seconds = first as f64 * FRAME_SECONDS;
        for truth in said.iter().filter(|truth| truth.end + LEEWAY < seconds) {
            quick.explain(frame_at(truth.start)..frame_at(truth.end + LEEWAY));
        }
        found.push(Heard { seconds, burst, before: quick.before(&burst, first) });
    }
    Ok(found)
}

fn example(word: &WordModel, heard: &Heard, is_right: bool) -> Option<Example> {
    let terms = quick_sound_of(word)?.terms(&heard.burst).values().chain(heard.before.values()).collect();
    Some(Example { terms, offset: 0.0, is_right, weight: 1.0 })
}

/// The clicks of mouth.json that may be fitted to, dev's own mouth sounds, and the seconds of each background.
fn list(listing: &Path) -> Result<(Vec<Listed>, BTreeMap<String, f64>)> {
    let [mut all, further]: [Listing; 2] =
        [scenes::beside(listing, "life.json")?, scenes::beside(listing, "mouth.json")?];
    all.streams.retain(|stream| stream.scene == "mouth");
    all.streams.extend(further.streams.into_iter().filter(|stream| stream.group == "tuned"));
    all.background.extend(further.background.into_iter().filter(|(file, _)| !file.contains(KEPT_APART)));
    Ok((all.streams, all.background))
}

pub fn fit(parts: &mut Parts, model: &Model, listing: &Path) -> Result<()> {
    let (streams, background) = list(listing)?;
    let words = once_each(streams.iter().flat_map(|stream| &stream.enrol), |(word, files)| {
        scenes::teach(model, listing, word, files)
    })?;
    let unmeant = once_each(background.keys(), |file| bursts_in(model, &listing.with_file_name(file), &[]))?;
    let decision = &mut parts.tuning.decision;
    let prior = Vec::from_iter(decision.burst.values().chain(decision.before_burst.values()));

    let mut meant = Vec::new();
    for stream in &streams {
        let heard = bursts_in(model, &listing.with_file_name(&stream.audio), &stream.said)?;
        for truth in &stream.said {
            let taught = stream.enrol.get_key_value(&truth.word).and_then(|takes| words[&takes].as_ref());
            let own = heard.iter().filter(|own| (truth.start - LEEWAY..truth.end + LEEWAY).contains(&own.seconds));
            let examples = own.filter_map(|own| example(taught?, own, true));
            meant.extend(examples.min_by(|a, b| a.loss(&prior).total_cmp(&b.loss(&prior))));
        }
    }
    let quick_sounds = Vec::from_iter(words.values().flatten().filter(|word| quick_sound_of(word).is_some()));
    let hours = quick_sounds.len() as f32 * background.values().sum::<f64>() as f32 / 3600.0;
    let weight = ALARM * meant.len() as f32 / hours;
    let alarms = unmeant.values().flatten().flat_map(|heard| {
        quick_sounds.iter().filter_map(move |word| Some(Example { weight, ..example(word, heard, false)? }))
    });
    // Most bursts are nothing like the word, and would only weaken the ridge.
    let examples = Vec::from_iter(alarms.filter(|alarm| alarm.loss(&prior) > 1e-5 * weight).chain(meant));

    let mut found = logistic::fit(&Vec::from_iter(&examples), &prior, RIDGE).into_iter();
    decision.burst = BurstTerms::from_values(&mut found);
    decision.before_burst = BeforeBurstTerms::from_values(found);
    Ok(())
}
