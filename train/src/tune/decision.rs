//! Fits the decision: one set of weights for all scenes at once.

use std::collections::BTreeMap;

use ownwords::internals::{Decision, Parts, Rule, RunTerms, Terms, WordTerms};
use ownwords::{Method, Model};

use super::logistic::{self, Example};
use super::scenes::Stream;
use super::trial::{self, Turn};

const RIDGE: f64 = 1e-4;

/// What each kind of error costs in a scene.
#[derive(Clone, Copy)]
struct ErrorCosts {
    miss: f32,
    false_firing: f32,
}

const fn costs(miss: f32, false_firing: f32) -> ErrorCosts {
    ErrorCosts { miss, false_firing }
}

const USUAL_COSTS: ErrorCosts = costs(1.0, 2.0);
const COSTS: [(&str, ErrorCosts); 11] = [
    // In these, a miss is the commoner fault by far.
    ("mood", costs(3.0, 1.0)),
    ("talk-10", costs(2.5, 0.4)),
    ("room", costs(1.5, 0.8)),
    ("joined", costs(1.0, 0.6)),
    ("quick", costs(1.0, 0.9)),
    ("telephone", costs(1.0, 1.2)),
    ("mouth", costs(1.0, 1.2)),
    // Another person's takes fit loosely, which lets untaught words in.
    ("stranger", costs(1.0, 3.5)),
    // Adaptation is the remedy for this, so it must not loosen the limits for the others.
    ("one-teacher", costs(0.15, 0.3)),
    // A wrong run is worse than none, and each of its words counts as a miss.
    ("number-quick", costs(0.4, 3.0)),
    ("number-joined", costs(0.4, 3.0)),
];
/// What one alarm an hour costs, against missing a scene's every word: for words, and for mouth sounds.
const ALARM: [f32; 2] = [0.15, 0.06];
/// No scene's words count for more than those of one with this many.
const SMALLEST_SCENE: f32 = 200.0;

fn rule_of(decision: &mut Decision, method: Method) -> &mut Rule {
    match method {
        Method::Hmm => &mut decision.hmm,
        Method::Dtw => &mut decision.dtw,
        _ => &mut decision.auto,
    }
}

/// What each word or alarm of a stream counts for. Each language of a scene counts the same.
pub fn shares(streams: &[&Stream]) -> Vec<f32> {
    let mut sizes = BTreeMap::<&str, BTreeMap<&str, f32>>::new();
    for stream in streams {
        let size = if stream.is_background() { stream.hours() as f32 } else { stream.said.len() as f32 };
        *sizes.entry(&stream.scene).or_default().entry(&stream.group).or_default() += size;
    }
    let share = |stream: &&Stream| {
        let groups = &sizes[&*stream.scene];
        if stream.is_background() {
            return 1.0 / groups.values().sum::<f32>();
        }
        1.0 / (groups[&*stream.group] * groups.len() as f32).max(SMALLEST_SCENE)
    };
    streams.iter().map(share).collect()
}

fn costs_in(stream: &Stream) -> ErrorCosts {
    COSTS.iter().find(|(scene, _)| *scene == stream.scene).map_or(USUAL_COSTS, |own| own.1)
}

fn example(decision: &Decision, method: Method, stream: &Stream, share: f32, turn: &Turn) -> Example {
    let word = rule_of(&mut decision.clone(), method).terms(&turn.evidence);
    // Spliced words do not bend into each other, so no scene can say what these two are worth.
    let fitted = RunTerms { coarticulation: 0.0, left_over: 0.0, ..RunTerms::of(&turn.surroundings) };
    // The other methods take the weights of a run as they find them.
    let fitted = if method == Method::Auto { fitted } else { RunTerms::default() };
    let cost = match (turn.hits, stream.is_background()) {
        (0, true) => ALARM[usize::from(stream.scene.ends_with("mouth"))],
        (0, false) => costs_in(stream).false_firing,
        (hits, _) => costs_in(stream).miss * hits as f32,
    };
    Example {
        terms: word.values().chain(fitted.values()).collect(),
        offset: decision.run.log_odds(&turn.surroundings) - decision.run.weigh(&fitted),
        is_right: turn.hits > 0,
        weight: cost * share,
    }
}

/// What listening to some streams leaves to the decision.
#[derive(Default)]
pub struct Examples {
    all: Vec<Example>,
    /// The weight of the taught words that never came before it.
    pub lost: f32,
}

impl Examples {
    /// The streams' words were built with `model`.
    pub fn under(parts: &Parts, model: &Model, method: Method, streams: &[&Stream]) -> Self {
        let (decision, mut examples) = (&parts.tuning.decision, Self::default());
        let trials = trial::run_all(&parts.clone().in_place_of(model), method, streams);
        for ((stream, trial), share) in trials.into_iter().zip(shares(streams)) {
            let open = trial.turns.iter().filter(|turn| decision.ceiling(&turn.surroundings, &turn.evidence) > 0.0);
            let taught = stream.said.iter().filter(|truth| stream.is_taught(&truth.word)).count();
            let lost = taught.saturating_sub(open.clone().map(|turn| turn.hits).sum());
            examples.lost += costs_in(stream).miss * share * lost as f32;
            examples.all.extend(open.map(|turn| example(decision, method, stream, share, turn)));
        }
        examples
    }
}

/// Gives the loss that is left. A term that is the same in every example keeps its weight.
pub fn fit(decision: &mut Decision, method: Method, examples: &Examples) -> f32 {
    let word = rule_of(decision, method).weights;
    let prior = Vec::from_iter(word.values().chain(decision.run.values()));
    let weights = logistic::fit(&Vec::from_iter(&examples.all), &prior, RIDGE);
    let mut found = weights.iter().copied();
    rule_of(decision, method).weights = WordTerms::from_values(&mut found);
    decision.run = RunTerms::from_values(found);
    // Without the HMM, these two methods are one.
    if decision.auto.hmm == 0.0 {
        decision.dtw = decision.auto;
    }
    examples.all.iter().map(|example| example.loss(&weights)).sum()
}
