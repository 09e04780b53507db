//! Fits the decision: one set of weights for all scenes at once.

use ownwords::internals::{details, Parts, Rule, Term, Tuning, SURROUNDINGS};
use ownwords::Method;

use super::logistic::{self, Example};
use super::scenes::Stream;
use super::trial::{Decision, Trial};

const RIDGE: f64 = 5e-4;
/// What firing for an untaught word costs, against missing a taught one.
const FALSE_FIRING: f32 = 0.9;
/// The same for firing in talk, music or household sounds: for words, and for mouth sounds.
const ALARM: [f32; 2] = [6.0, 1.5];
/// Scenes in which a miss is the commoner fault by far, and those that are there for what must not fire.
const FALSE_FIRING_IN: [(&str, f32); 5] =
    [("mouth", 0.8), ("mood", 0.6), ("room", 0.5), ("half-phrase", 2.5), ("in-a-sentence", 3.0)];
/// No scene's examples count for more than those of one with this many words.
const SMALLEST_SCENE: f32 = 150.0;
const RULE_TERMS: usize = 6;

pub fn rule_of(parts: &mut Parts, method: Method) -> &mut Rule {
    match method {
        Method::Hmm => &mut parts.calibration.hmm,
        _ => &mut parts.calibration.auto,
    }
}

fn example(rule: &Rule, stream: &Stream, scene_words: usize, decision: &Decision) -> Example {
    let Decision { evidence, surroundings, hits, .. } = decision;
    let mut terms = Vec::from_iter([1.0].into_iter().chain(rule.terms(evidence)));
    terms.extend(surroundings.terms().into_iter().chain(details(evidence)));
    let false_firing = FALSE_FIRING_IN.iter().find(|(scene, _)| *scene == stream.scene);
    let stake = match (*hits, stream.is_background()) {
        (0, true) => ALARM[usize::from(stream.scene.ends_with("mouth"))],
        (0, false) => false_firing.map_or(FALSE_FIRING, |(_, stake)| *stake),
        (hits, _) => hits as f32,
    };
    let words = if stream.is_background() { 500.0 } else { (scene_words as f32).max(SMALLEST_SCENE) };
    Example { terms, offset: -rule.steepness * evidence.cost, is_right: *hits > 0, weight: stake / words }
}

/// Each decision of `trials` that the weights have a say in, as an example with its stream's fold.
pub fn examples(rule: &Rule, tuning: &Tuning, trials: &[(&Stream, Trial)]) -> Vec<(usize, Example)> {
    let mut examples = Vec::new();
    for (stream, trial) in trials {
        let words =
            trials.iter().filter(|(other, _)| other.scene == stream.scene).map(|(other, _)| other.said.len()).sum();
        let open = trial.decisions.iter().filter(|d| tuning.ceiling(&d.surroundings, &d.evidence) > 0.0);
        examples.extend(open.map(|decision| (stream.fold, example(rule, stream, words, decision))));
    }
    examples
}

/// The HMM alone has no details, and takes the surroundings' weights as it finds them.
pub fn fit(parts: &mut Parts, method: Method, examples: &[&Example]) {
    let usual = |term: usize| {
        let right = examples.iter().filter(|example| example.is_right);
        right.clone().map(|example| example.terms[term]).sum::<f32>() / right.count() as f32
    };
    let (details_from, width) = (RULE_TERMS + SURROUNDINGS, examples[0].terms.len());
    let fitted = if method == Method::Hmm { RULE_TERMS } else { width };
    let centres = Vec::from_iter((0..width).map(|term| if term < details_from { 0.0 } else { usual(term) }));
    let fixed = if method == Method::Hmm { parts.tuning.surroundings } else { [0.0; SURROUNDINGS] };
    let centred = |example: &&Example| Example {
        terms: example.terms[..fitted].iter().zip(&centres).map(|(term, centre)| term - centre).collect(),
        offset: example.offset + fixed.iter().zip(&example.terms[RULE_TERMS..]).map(|(a, b)| a * b).sum::<f32>(),
        ..**example
    };
    let (centred, mut prior) = (Vec::from_iter(examples.iter().map(centred)), vec![0.0; fitted]);
    let rule = rule_of(parts, method);
    prior[0] = rule.steepness * rule.limit;
    let weights = logistic::fit(&Vec::from_iter(&centred), &prior, RIDGE);

    [rule.limit, rule.one_take, rule.spread.weight, rule.rival.weight, rule.length.weight, rule.noise.weight] =
        std::array::from_fn(|term| weights[term] / rule.steepness);
    if method != Method::Hmm {
        parts.tuning.surroundings = std::array::from_fn(|term| weights[RULE_TERMS + term]);
        parts.tuning.details = (details_from..width).map(|n| Term { usual: centres[n], weight: weights[n] }).collect();
        parts.calibration.dtw = parts.calibration.auto;
    }
}
