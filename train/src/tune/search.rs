//! Fits how search blends its two passes, on other queries than the benchmark's.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use anyhow::Result;
use ownwords::internals::Parts;
use ownwords::limits::SAMPLE_RATE;
use ownwords::{Model, Search};
use rayon::prelude::*;
use serde::Deserialize;

use super::scenes::{self, Takes};

const SHARES: [f32; 4] = [0.0, 0.3, 0.6, 1.0];
const ALARMS_AN_HOUR: usize = 10;
const PLACES_A_WORD: usize = 20;

#[derive(Deserialize)]
struct Task {
    enrol: Takes,
    audio: String,
    /// Where each word is said. It was taught from the first.
    spans: BTreeMap<String, Vec<(f64, f64)>>,
}

#[derive(Deserialize)]
struct Listing {
    search: Task,
}

/// The share of a word's other occurrences that rank above so many false `alarms`.
fn found(ranked_middles: impl Iterator<Item = f64>, spans: &[(f64, f64)], mut alarms: usize) -> f32 {
    let mut seen = BTreeSet::new();
    for middle in ranked_middles {
        let is_new =
            spans.iter().position(|(start, end)| (start..=end).contains(&&middle)).is_some_and(|n| seen.insert(n));
        let Some(left) = alarms.checked_sub(usize::from(!is_new)) else { break };
        alarms = left;
    }
    seen.range(1..).count() as f32 / (spans.len() - 1) as f32
}

pub fn fit(parts: &mut Parts, model: &Model, listing: &Path) -> Result<()> {
    let Task { enrol, audio, spans } = scenes::further::<Listing>(listing)?.search;
    let taught = enrol.iter().filter_map(|(word, files)| scenes::teach(model, listing, word, files).transpose());
    let (words, talk) = (taught.collect::<Result<Vec<_>>>()?, scenes::samples(&listing.with_file_name(audio))?);
    let alarms = ALARMS_AN_HOUR * talk.len() / (3600 * SAMPLE_RATE as usize);
    let trial = |&share: &f32| {
        let mut parts = parts.clone();
        parts.tuning.search_share = share;
        let mut search = Search::new(&parts.in_place_of(model), SAMPLE_RATE, words.clone(), PLACES_A_WORD)?;
        search.push(&talk);
        let places = search.finish();
        let each = spans.iter().map(|(word, spans)| {
            found(places.iter().filter(|at| at.word == *word).map(|at| (at.start + at.end) / 2.0), spans, alarms)
        });
        let percent = 100.0 * each.sum::<f32>() / spans.len() as f32;
        eprintln!("search_share {share}: {percent:.1}% found, for {} words", spans.len());
        Ok((percent, share))
    };
    let trials = SHARES.par_iter().map(trial).collect::<Result<Vec<_>>>()?;
    parts.tuning.search_share = trials.into_iter().max_by(|a, b| a.0.total_cmp(&b.0)).expect("there are some").1;
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_other_occurrences_once_each_until_the_alarms_run_out() {
        let spans = [(0.0, 1.0), (2.0, 3.0), (4.0, 5.0)];
        // The take itself, a hit, that hit again, a place where nothing is, and the last hit.
        let middles = [0.5, 2.5, 2.6, 9.0, 4.5];
        assert_eq!([0, 1, 2].map(|alarms| found(middles.into_iter(), &spans, alarms)), [0.5, 0.5, 1.0]);
    }
}
