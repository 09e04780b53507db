//! Fits the numbers that say what the decision gets to see: the decoder's costs, and what counts as a run's surroundings.
//! They have no gradient, so each is moved in steps while the scenes' loss falls.

use ownwords::internals::{Parts, Ramp, Tuning};
use ownwords::{Method, Model};

use super::decision::{self, Weighed};
use super::logistic::WORST_LOSS;
use super::scenes::{Stream, RECORDED};

/// A smaller share of the loss than this is chance.
const LEAST_GAIN: f32 = 0.004;
/// The benchmark scores the first so many of each language.
const SCORED_SPEAKERS: usize = 5;

struct Knob {
    name: &'static str,
    step: f32,
    /// No scene shows what a larger move costs in delay, or in kinds of speech that they lack.
    most_steps: usize,
    turn: fn(&mut Tuning, f32),
}

const fn knob(name: &'static str, step: f32, most_steps: usize, turn: fn(&mut Tuning, f32)) -> Knob {
    Knob { name, step, most_steps, turn }
}

fn shift(ramp: &mut Ramp, by: f32) {
    *ramp = ramp.map(|end| end + by);
}

const KNOBS: [Knob; 20] = [
    knob("other_speech", 0.05, 2, |tuning, by| tuning.decoding.other_speech += by),
    knob("word", 0.25, 2, |tuning, by| tuning.decoding.word += by),
    knob("stay", 0.025, 2, |tuning, by| tuning.decoding.steps.stay += by),
    knob("free_skip", 0.1, 2, |tuning, by| tuning.decoding.steps.free_skip += by),
    knob("skip", 0.02, 1, |tuning, by| tuning.decoding.steps.skip += by),
    knob("edge_frames", 2.0, 2, |tuning, by| tuning.decoding.edge_frames += by),
    knob("speech_db", 3.0, 2, |tuning, by| shift(&mut tuning.decoding.speech_db, by)),
    knob("ending_pause", 1.0, 1, |tuning, by| tuning.decoding.ending_pause += by),
    knob("faintest_onset_db", 6.0, 2, |tuning, by| tuning.decoding.faintest_onset_db += by),
    knob("most_other_speech", 1.0, 1, |tuning, by| tuning.most_other_speech += by),
    knob("distance", 5.0, 2, |tuning, by| shift(&mut tuning.nearby.distance, by)),
    knob("any_db", 4.0, 2, |tuning, by| shift(&mut tuning.nearby.any_db, by)),
    knob("loud_db", 3.0, 2, |tuning, by| shift(&mut tuning.nearby.loud_db, by)),
    knob("sure_db", 4.0, 2, |tuning, by| shift(&mut tuning.nearby.sure_db, by)),
    knob("other_voice_db", 4.0, 2, |tuning, by| shift(&mut tuning.nearby.other_voice_db, by)),
    knob("earlier_db", 3.0, 2, |tuning, by| shift(&mut tuning.nearby.earlier_db, by)),
    knob("din_db", 4.0, 2, |tuning, by| shift(&mut tuning.nearby.din_db, by)),
    knob("likely_near", 0.15, 2, |tuning, by| tuning.nearby.likely_near[0] += by),
    knob("another_pitch", 0.1, 2, |tuning, by| shift(&mut tuning.nearby.another_pitch, by)),
    knob("believable", 1.5, 2, |tuning, by| shift(&mut tuning.nearby.believable, by)),
];

/// The speakers that the benchmark does not score. It has the only recordings of moods and mouth sounds.
fn is_for_steering(stream: &&Stream) -> bool {
    match stream.is_background() {
        true => stream.fold() == 0,
        false => stream.speaker >= SCORED_SPEAKERS || RECORDED.contains(&&*stream.scene),
    }
}

/// The streams' words were built with `model`.
pub fn fit(parts: &mut Parts, model: &Model, streams: &[Stream]) {
    let streams = Vec::from_iter(streams.iter().filter(is_for_steering));
    // With a decision of its own, or the present one would favour the present numbers.
    let loss = |tuning: &Tuning| {
        let mut parts = Parts { tuning: tuning.clone(), ..parts.clone() };
        let weighed = Weighed::under(&parts, model, Method::Auto, &streams);
        decision::fit(&mut parts, Method::Auto, &weighed.examples(|_| true)) + WORST_LOSS * weighed.lost
    };
    parts.tuning = descend(parts.tuning.clone(), &KNOBS, loss);
}

fn descend(mut best: Tuning, knobs: &[Knob], loss: impl Fn(&Tuning) -> f32) -> Tuning {
    let mut least = loss(&best);
    for knob in knobs {
        for by in [knob.step, -knob.step] {
            let before = least;
            for _ in 0..knob.most_steps {
                let mut tried = best.clone();
                (knob.turn)(&mut tried, by);
                let found = loss(&tried);
                eprintln!("{} {by:+}: loss {found:.3} against {least:.3}", knob.name);
                if found > least * (1.0 - LEAST_GAIN) {
                    break;
                }
                (best, least) = (tried, found);
            }
            if least < before {
                break;
            }
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::recipe::Recipe;

    #[test]
    fn moves_what_matters_as_far_as_it_may_and_leaves_the_rest() {
        let start = Tuning::untuned(&Recipe::of(true).calibration);
        let loss = |tuning: &Tuning| {
            let chance = 1e-4 * tuning.nearby.din_db[0];
            1.0 + (tuning.decoding.word - 0.25).abs() + 1.0 / tuning.decoding.edge_frames + chance
        };
        let found = descend(start.clone(), &KNOBS, loss);
        assert_eq!([found.decoding.word, found.decoding.edge_frames], [0.25, 11.0]);
        assert_eq!(found.nearby.din_db, start.nearby.din_db);
    }

    #[test]
    fn no_knob_can_make_a_model_that_would_be_refused() {
        for (knob, way) in KNOBS.iter().flat_map(|knob| [(knob, 1.0), (knob, -1.0)]) {
            let mut tuning = Tuning::untuned(&Recipe::of(true).calibration);
            (knob.turn)(&mut tuning, way * knob.step * knob.most_steps as f32);
            assert!(tuning.is_sound(), "{}", knob.name);
        }
    }
}
