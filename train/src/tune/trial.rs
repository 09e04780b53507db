//! Listens to one stream, and says what each turn was decided on.

use ownwords::internals::{Evidence, Pipeline, Run, Said, Surroundings, Verdict, WordId, FRAME_SECONDS};
use ownwords::{Heard, Method, Model, Settings, WordModel};
use rayon::prelude::*;

use super::scenes::{Stream, Truth};

/// From a frame's start to when the front-end gives it, in seconds.
const LATENCY: f64 = 0.151;
/// How far outside a word's true times its middle may be found.
const LEEWAY: f64 = 0.1;

pub struct Detection {
    pub word: String,
    pub at: f64,
}

/// A run is as sure as its weakest word, so that word stands for its turn.
pub struct Turn {
    pub evidence: Evidence,
    pub surroundings: Surroundings,
    pub log_odds: f32,
    /// The words that firing would catch. With none, it should not fire.
    pub hits: usize,
    words: Vec<WordId>,
    at: f64,
}

impl Turn {
    /// What firing would report.
    pub fn named<'a>(&'a self, stream: &'a Stream) -> impl Iterator<Item = Detection> + 'a {
        let find = |&id: &WordId| stream.words.iter().find(|word| WordId::of(word.word()) == id);
        self.words.iter().filter_map(find).map(|word| Detection { word: word.word().into(), at: self.at })
    }
}

#[derive(Default)]
pub struct Trial {
    pub detections: Vec<Detection>,
    pub turns: Vec<Turn>,
}

pub fn run_all<'a>(model: &Model, method: Method, streams: &[&'a Stream]) -> Vec<(&'a Stream, Trial)> {
    let mut settings = Settings::default();
    settings.method = method;
    let trial = |&stream: &&'a Stream| (stream, run(model, settings, stream));
    streams.par_iter().with_max_len(1).map(trial).collect()
}

pub fn run(model: &Model, settings: Settings, stream: &Stream) -> Trial {
    let (mut pipeline, Trial { mut detections, mut turns }) = (Pipeline::new(model, settings), Trial::default());
    stream.words.iter().for_each(|word| pipeline.insert(WordModel::clone(word)).expect("it was built with this model"));
    let mut report = |heard: &Heard| {
        let fired = heard.best().filter(|_| heard.accepted);
        detections.extend(fired.map(|(word, _)| Detection { word: word.into(), at: heard.at }));
    };
    for (number, frame) in stream.frames.iter().enumerate() {
        let at = number as f64 * FRAME_SECONDS + LATENCY;
        pipeline.hear(*frame);
        while pipeline.is_busy() {
            turns.extend(pipeline.decide(usize::MAX, at, &mut report).and_then(|run| turn_of(stream, run, at)));
        }
    }
    Trial { detections, turns }
}

fn truth_of<'a>(stream: &'a Stream, word: &Said) -> Option<&'a Truth> {
    let (middle, best) = ((word.frames.start + word.frames.end) as f64 / 2.0 * FRAME_SECONDS, word.verdicts().first()?);
    let is_there = |truth: &&Truth| (truth.start - LEEWAY..truth.end + LEEWAY).contains(&middle);
    stream.said.iter().filter(is_there).find(|truth| WordId::of(&truth.word) == best.word)
}

fn turn_of(stream: &Stream, run: &Run, at: f64) -> Option<Turn> {
    let (surroundings, run) = (run.surroundings, &run.words);
    let weakest = run.iter().min_by(|a, b| a.log_odds().total_cmp(&b.log_odds()))?;
    let Verdict { evidence, log_odds, .. } = *weakest.verdicts().first().filter(|best| best.evidence.frames > 0.0)?;
    let truths: Option<Vec<&Truth>> = run.iter().map(|word| truth_of(stream, word)).collect();
    let hits = truths.as_ref().map_or(0, Vec::len);
    // Firing for a part of a run is neither right nor much wrong.
    let is_part =
        truths.is_some_and(|truths| stream.said.iter().filter(|t| t.run_end == truths[0].run_end).count() > hits);
    let words = run.iter().filter_map(Said::likeliest_word).collect();
    (!is_part || surroundings.loud_speech < 1.0).then_some(Turn { evidence, surroundings, log_odds, hits, words, at })
}
