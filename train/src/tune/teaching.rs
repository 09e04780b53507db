//! Records each word of some scenes as a take, to see that it holds only the word or else is warned of, and records
//! the background alone, which should give no take.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::Result;
use ownwords::limits::SAMPLE_RATE;
use ownwords::{review, Advice, Model, TakeRecorder};
use rayon::prelude::*;

use super::scenes::{samples, Stream, Truth};

const SCENES: [&str; 4] = ["calm", "talk-20", "talk-10", "music-10"];
/// Seconds before a word at which recording begins, and after it by which the take must have ended.
const LEAD: f64 = 1.0;
const PATIENCE: f64 = 1.3;
/// How much longer or shorter than it truly is a word may be found, in seconds.
const LEEWAY: f32 = 0.25;
/// The background is heard in so many stretches, of so many seconds.
const STRETCHES: usize = 100;
const STRETCH_SECONDS: usize = 4;

struct Take {
    seconds: f32,
    is_warned_of: bool,
}

/// Gives nothing if no take has ended in time.
fn record(model: &Model, samples: &[f32]) -> Result<Option<Take>> {
    let mut recorder = TakeRecorder::with_model(model, SAMPLE_RATE)?;
    let Some(Ok(take)) = samples.chunks(128).find_map(|block| recorder.push(block)) else { return Ok(None) };
    Ok(review(model, &take).ok().map(|found| Take {
        seconds: found.end - found.start,
        is_warned_of: recorder.advice().is_some() || found.advice.contains(&Advice::OtherSound),
    }))
}

/// Whether the take is good, and whether it is warned of.
fn record_word(model: &Model, samples: &[f32], truth: &Truth) -> Result<Option<(bool, bool)>> {
    let at = |seconds: f64| ((seconds * f64::from(SAMPLE_RATE)) as usize).min(samples.len());
    let take = record(model, &samples[at(truth.start - LEAD)..at(truth.end + PATIENCE)])?;
    Ok(take.map(|take| ((take.seconds - (truth.end - truth.start) as f32).abs() < LEEWAY, take.is_warned_of)))
}

fn report_background(model: &Model, audio: &Path) -> Result<()> {
    let samples = samples(audio)?;
    let all = samples.chunks_exact(STRETCH_SECONDS * SAMPLE_RATE as usize);
    let stretches = Vec::from_iter(all.clone().step_by(all.len().div_ceil(STRETCHES).max(1)));
    let takes = stretches.par_iter().map(|stretch| record(model, stretch)).collect::<Result<Vec<_>>>()?;
    let share = |is_warned_of| {
        100.0 * takes.iter().flatten().filter(|take| take.is_warned_of == is_warned_of).count() as f32
            / takes.len() as f32
    };
    let name = audio.file_stem().unwrap_or_default().to_string_lossy();
    println!("{name:15}alone is taken and warned of {:4.1}  taken {:4.1}", share(true), share(false));
    Ok(())
}

pub fn report(model: &Model, streams: &[Stream]) -> Result<()> {
    println!("\nRecording takes, in percent:");
    for scene in SCENES {
        let of_stream = |stream: &Stream| {
            let samples = samples(&stream.audio)?;
            stream.said.iter().step_by(3).map(|truth| record_word(model, &samples, truth)).collect()
        };
        let own = streams.par_iter().filter(|stream| stream.is_scored && stream.scene == scene);
        let takes = Vec::from_iter(own.map(of_stream).collect::<Result<Vec<Vec<_>>>>()?.into_iter().flatten());
        let percent = |count: usize| 100.0 * count as f32 / takes.len() as f32;
        let share = |kind| percent(takes.iter().filter(|&&take| take == Some(kind)).count());
        println!(
            "{scene:15}good {:5.1}  good but warned of {:4.1}  bad and warned of {:4.1}  bad {:4.1}  not ended {:4.1}",
            share((true, false)),
            share((true, true)),
            share((false, true)),
            share((false, false)),
            percent(takes.iter().filter(|take| take.is_none()).count()),
        );
    }
    let backgrounds = streams.iter().filter(|stream| stream.is_scored && stream.is_background());
    BTreeSet::from_iter(backgrounds.map(|stream| &stream.audio))
        .into_iter()
        .try_for_each(|audio| report_background(model, audio))
}
