//! Records each word of some scenes as a take, to see that it holds only the word or else is warned of.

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

struct Take {
    is_good: bool,
    is_warned_of: bool,
}

/// Gives nothing if the take has not ended in time.
fn record(model: &Model, samples: &[f32], truth: &Truth) -> Result<Option<Take>> {
    let at = |seconds: f64| ((seconds * f64::from(SAMPLE_RATE)) as usize).min(samples.len());
    let mut recorder = TakeRecorder::with_model(model, SAMPLE_RATE)?;
    let mut blocks = samples[at(truth.start - LEAD)..at(truth.end + PATIENCE)].chunks(128);
    let Some(Ok(take)) = blocks.find_map(|block| recorder.push(block)) else { return Ok(None) };
    Ok(review(model, &take).ok().map(|found| Take {
        is_good: (found.end - found.start - (truth.end - truth.start) as f32).abs() < LEEWAY,
        is_warned_of: found.advice.contains(&Advice::OtherSound),
    }))
}

pub fn report(model: &Model, streams: &[Stream]) -> Result<()> {
    println!("\nRecording takes, in percent:");
    for scene in SCENES {
        let of_stream = |stream: &Stream| {
            let samples = samples(&stream.audio)?;
            stream.said.iter().step_by(3).map(|truth| record(model, &samples, truth)).collect()
        };
        let own = streams.par_iter().filter(|stream| stream.is_scored && stream.scene == scene);
        let takes = Vec::from_iter(own.map(of_stream).collect::<Result<Vec<Vec<_>>>>()?.into_iter().flatten());
        let percent = |count: usize| 100.0 * count as f32 / takes.len() as f32;
        let share =
            |kind| percent(takes.iter().flatten().filter(|take| (take.is_good, take.is_warned_of) == kind).count());
        println!(
            "{scene:15}good {:5.1}  good but warned of {:4.1}  bad and warned of {:4.1}  bad {:4.1}  not ended {:4.1}",
            share((true, false)),
            share((true, true)),
            share((false, true)),
            share((false, false)),
            percent(takes.iter().filter(|take| take.is_none()).count()),
        );
    }
    Ok(())
}
