//! Fits the weights of a place's score, on other queries than the benchmark's.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::Result;
use ownwords::internals::{Parts, PlaceTerms, Terms};
use ownwords::limits::SAMPLE_RATE;
use ownwords::{Model, Place, Search, WordModel};
use rayon::prelude::*;
use serde::Deserialize;

use super::logistic::{self, Example};
use super::scenes::{self, Takes};

/// The talk is searched in parts of each of these lengths, in seconds.
const LENGTHS: [usize; 4] = [8, 60, 360, 2400];
const PLACES_A_WORD: usize = 40;
/// So many of a search's best places are fitted to.
const FITTED_PLACES: usize = 4;

type Span = (f64, f64);

#[derive(Deserialize)]
struct Task {
    enrol: Takes,
    audio: String,
    /// Where each word is said. It was taught from the first.
    spans: BTreeMap<String, Vec<Span>>,
}

#[derive(Deserialize)]
struct Listing {
    search: Task,
}

/// The best of one word's `places`, which count from `offset` seconds. They come once as they are, and once as if the
/// word had not been said.
fn examples(places: &[&Place], offset: f64, spans: &[Span]) -> Vec<Example> {
    let labelled = places.iter().map(|place| {
        let middle = offset + (place.start + place.end) / 2.0;
        (place, spans.iter().position(|&(start, end)| (start..=end).contains(&middle)))
    });
    let present = labelled.clone().filter(|(_, span)| *span != Some(0)).take(FITTED_PLACES);
    let absent = labelled.filter(|(_, span)| span.is_none()).take(FITTED_PLACES);
    let example = |(place, span): (&&Place, Option<usize>)| Example {
        terms: place.terms.values().collect(),
        offset: 0.0,
        is_right: span.is_some(),
        weight: 1.0,
    };
    present.chain(absent).map(example).collect()
}

/// Searches a part of the talk for the words that are said in it.
fn search_part(model: &Model, task: &Task, words: &[WordModel], part: &[f32], offset: f64) -> Result<Vec<Example>> {
    let end = offset + part.len() as f64 / f64::from(SAMPLE_RATE);
    let is_said = |word: &&WordModel| task.spans[word.word()][1..].iter().any(|span| offset < span.0 && span.1 < end);
    let said = Vec::from_iter(words.iter().filter(is_said).cloned());
    if said.is_empty() {
        return Ok(Vec::new());
    }
    let mut search = Search::new(model, SAMPLE_RATE, said, PLACES_A_WORD)?;
    search.push(part);
    let places = search.finish();
    let of_word = |word: &String| Vec::from_iter(places.iter().filter(|place| place.word == *word));
    Ok(task.spans.iter().flat_map(|(word, spans)| examples(&of_word(word), offset, spans)).collect())
}

pub fn fit(parts: &mut Parts, model: &Model, listing: &Path) -> Result<()> {
    let task = scenes::further::<Listing>(listing)?.search;
    let taught = task.enrol.iter().filter_map(|(word, files)| scenes::teach(model, listing, word, files).transpose());
    let (words, talk) = (taught.collect::<Result<Vec<_>>>()?, scenes::samples(&listing.with_file_name(&task.audio))?);
    let mut all = Vec::new();
    for seconds in LENGTHS {
        let parts = talk.par_chunks_exact(seconds * SAMPLE_RATE as usize).enumerate();
        let found = parts.map(|(number, part)| search_part(model, &task, &words, part, (number * seconds) as f64));
        let found = Vec::from_iter(found.collect::<Result<Vec<_>>>()?.into_iter().flatten());
        // Each length counts the same.
        let weight = 1.0 / found.len() as f32;
        all.extend(found.into_iter().map(|example| Example { weight, ..example }));
    }
    let weights = logistic::fit(&Vec::from_iter(&all), &[0.0; 4], 1e-6);
    parts.tuning.decision.place = PlaceTerms::from_values(weights.into_iter());
    Ok(())
}
