//! Floors on real voices that no model has heard: the Mah Jong calls of Debian's `kajongg`, in English and German.
//! Four people say each call once, so three of them teach it and the fourth says it.

use std::process::Command;

use ownwords::{Heard, Listener, Model, Step, WordModel};

use crate::sounds::*;
use crate::support::*;

const VOICES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/.tools/kajongg/usr/share/kajongg/voices");
const LANGUAGES: [&str; 2] = [".", "de"];
const PEOPLE: [&str; 4] = ["female1", "female2", "male1", "male2"];
/// By their files' names: "b2" is the two of bamboos, "dr" the red dragon, and "we" the east wind.
const TAUGHT: [&str; 10] = ["chow", "pung", "mahjongg", "nochoice", "b2", "c5", "s7", "dr", "we", "ws"];
/// Most share a word with a taught call.
const UNTAUGHT: [&str; 10] = ["kong", "originalcall", "violatesoriginalcall", "b6", "c9", "s3", "dg", "db", "wn", "ww"];

fn call(language: &str, person: &str, name: &str) -> Vec<f32> {
    call_at(1.0, language, person, name)
}

fn call_at(tempo: f32, language: &str, person: &str, name: &str) -> Vec<f32> {
    let file = format!("{VOICES}/{language}/{person}/{name}.ogg");
    let as_floats = ["-t", "f32", "-L", "-r", "16000", "-c", "1", "-", "tempo", "-s", &tempo.to_string()];
    let decoded = Command::new("sox").arg(&file).args(as_floats).output().expect("sox is installed");
    assert!(decoded.status.success(), "cannot read {file}, which scripts/test downloads");
    scaled(&Vec::from_iter(decoded.stdout.as_chunks().0.iter().map(|&four| f32::from_le_bytes(four))), 0.3)
}

/// One person's calls, and the taught ones as the other three said them.
struct Visit {
    words: Vec<WordModel>,
    taught: Vec<Vec<f32>>,
    untaught: Vec<Vec<f32>>,
}

/// Eight, so each count below is out of 80.
fn visits(model: &Model) -> Vec<Visit> {
    let in_language = |language| {
        let calls = TAUGHT.map(|name| PEOPLE.map(|person| call(language, person, name)));
        let visit = |(visitor, person)| {
            let others = |takes: &[Vec<f32>]| [&takes[..visitor], &takes[visitor + 1..]].concat();
            Visit {
                words: TAUGHT.iter().zip(&calls).map(|(name, takes)| learn(model, name, others(takes))).collect(),
                taught: calls.iter().map(|takes| takes[visitor].clone()).collect(),
                untaught: UNTAUGHT.iter().map(|name| call(language, person, name)).collect(),
            }
        };
        Vec::from_iter(PEOPLE.into_iter().enumerate().map(visit))
    };
    LANGUAGES.into_iter().flat_map(in_language).collect()
}

/// How many of the taught calls a listener gets right, by `is_right`.
fn count(model: &Model, visits: &[Visit], is_right: impl Fn(&mut Listener, &[f32], &str) -> bool) -> usize {
    let right = |visit: &Visit| {
        let mut listener = listener(model, &visit.words);
        visit.taught.iter().zip(TAUGHT).filter(|(call, name)| is_right(&mut listener, call, name)).count()
    };
    visits.iter().map(right).sum()
}

fn is_named(listener: &mut Listener, call: &[f32], name: &str) -> bool {
    best(listener, &padded(call)) == name
}

#[test]
fn default_obeys_real_voices_and_refuses_what_was_not_taught() {
    let (model, hiss) = (model("default"), noise(3.0, 1.0));
    let visits = visits(&model);
    let in_quiet = |call: &[f32]| over(&spaced(&[call.into()]), &hiss, 45.0);
    let in_a_noisy_room = |call: &[f32]| over(&echoing(&spaced(&[call.into()])), &hiss, 15.0);
    let untaught_fired = |visit: &Visit| {
        let mut listener = listener(&model, &visit.words);
        visit.untaught.iter().filter(|call| !fired(&mut listener, &in_quiet(call)).is_empty()).count()
    };
    let counts = [
        count(&model, &visits, is_named),
        count(&model, &visits, |listener, call, name| fired(listener, &in_quiet(call)) == [name]),
        count(&model, &visits, |listener, call, name| fired(listener, &in_a_noisy_room(call)) == [name]),
        visits.iter().map(untaught_fired).sum(),
    ];
    let [named, obeyed, obeyed_in_noise, untaught] = counts;
    assert!(named >= 76 && obeyed >= 58 && obeyed_in_noise >= 54 && untaught <= 10, "{counts:?}");
}

#[test]
fn classic_names_real_voices() {
    let model = model("classic");
    let named = count(&model, &visits(&model), is_named);
    assert!(named >= 74, "{named}");
}

/// Three calls under a pattern of any length, and then the same with `after` behind them. Counts those that fire.
fn numbers_that_fire(model: &Model, visits: &[Visit], after: impl Fn(usize, usize) -> Vec<f32>) -> [usize; 2] {
    let mut counts = [0; 2];
    for (number, visit) in visits.iter().enumerate() {
        let words =
            Vec::from_iter(TAUGHT.iter().zip(&visit.taught).map(|(name, call)| learn(model, name, [call.clone()])));
        let mut listener = listener(model, &words);
        listener.set_sentence(1, &[Step::one_of(&TAUGHT).times(3..=12)]).unwrap();
        for (place, calls) in visit.taught.windows(3).enumerate() {
            for (count, last) in counts.iter_mut().zip([vec![], after(number, place)]) {
                let said = [silence(1.0), [calls, &[last]].concat().join(&silence(0.15)[..]), silence(2.0)].concat();
                let mut note = |heard: &Heard| *count += usize::from(heard.sentence().is_some());
                listener.push(&over(&said, &noise(3.0, 1.0), 45.0), &mut note);
                listener.finish(&mut note);
            }
        }
    }
    counts
}

#[test]
fn a_number_is_broken_by_its_own_speaker_and_not_by_another_voice() {
    let model = model("default");
    let visits = visits(&model);
    let softly = |visitor: usize, place: usize| scaled(&visits[visitor].untaught[place], 0.1);
    let [alone, with_their_own] = numbers_that_fire(&model, &visits, softly);
    let [_, with_anothers] = numbers_that_fire(&model, &visits, |visitor, place| softly((visitor + 5) % 8, place));
    let counts = [alone, with_their_own, with_anothers];
    assert!(alone >= 62 && with_their_own <= 24 && with_anothers >= 56, "{counts:?} of 64");
}

#[test]
fn halting_calls_are_obeyed_once() {
    let (model, hiss, mut counts) = (model("default"), noise(3.0, 1.0), [0; 3]);
    for (language, person) in LANGUAGES.into_iter().flat_map(|language| PEOPLE.map(|person| (language, person))) {
        let mut listener = listener(&model, &TAUGHT.map(|name| learn(&model, name, [call(language, person, name)])));
        for name in TAUGHT {
            let [plain, slow, slowest] = [1.0, 0.6, 0.33].map(|tempo| call_at(tempo, language, person, name));
            let (before, after) = slow.split_at(slow.len() / 3);
            let broken = [before, &silence(0.4), after].concat();
            let stammered = [&plain[..plain.len() / 2], &silence(0.1), &plain].concat();
            for (count, said) in counts.iter_mut().zip([slowest, broken, stammered]) {
                *count += usize::from(fired(&mut listener, &over(&spaced(&[said]), &hiss, 35.0)) == [name]);
            }
        }
    }
    let [slowest, broken, stammered] = counts;
    assert!(slowest >= 63 && broken >= 73 && stammered >= 55, "{counts:?} of 80");
}
