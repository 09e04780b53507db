use ownwords::{inspect, review, Advice, Error, Recording, Result, TakeRecorder};

use crate::sounds::*;
use crate::support::{model, models, television, TALK};

/// The take, and the seconds of the stream that had passed when it ended.
fn record_with(recorder: &mut TakeRecorder, stream: &[f32]) -> Option<(Result<Recording>, f32)> {
    stream.chunks(128).enumerate().find_map(|(n, block)| Some((recorder.push(block)?, n as f32 * 128.0 / RATE as f32)))
}

fn recorder() -> TakeRecorder {
    TakeRecorder::new(&model("default"), RATE as u32).unwrap()
}

fn record(stream: &[f32]) -> [Option<(Result<Recording>, f32)>; 2] {
    models().map(|model| record_with(&mut TakeRecorder::new(&model, RATE as u32).unwrap(), stream))
}

fn assert_holds(take: Result<Recording>, sound: &[f32]) {
    let found = inspect(&take.unwrap()).unwrap();
    assert!((found.end - found.start - sound.len() as f32 / RATE as f32).abs() < 0.15, "{found:?}");
}

#[test]
fn a_take_waits_for_a_slow_speaker_and_ends_by_itself() {
    let word = say("umbrella", 0);
    let stream = [silence(0.2), mixed(&[silence(20.0), word.clone(), silence(3.0)].concat(), &noise(3.0, 0.003))];
    for (take, at) in record(&stream.concat()).map(Option::unwrap) {
        assert_holds(take, &word);
        assert!((21.9..22.4).contains(&at), "{at}");
    }
}

#[test]
fn a_thump_or_a_click_does_not_end_a_take_before_the_word() {
    let word = say("umbrella", 0);
    let stream =
        [ring(55.0, 0.2, 0.9), silence(0.5), ring(3000.0, 0.01, 0.4), silence(1.6), word.clone(), silence(3.0)];
    for outcome in record(&mixed(&stream.concat(), &noise(3.0, 0.001))) {
        assert_holds(outcome.unwrap().0, &word);
    }
}

#[test]
fn a_pause_inside_a_phrase_does_not_end_it() {
    let phrase = [say("open the window", 0), silence(0.7), say("and the door", 0)].concat();
    for outcome in record(&spaced(&[phrase.clone(), silence(2.0)])) {
        assert_holds(outcome.unwrap().0, &phrase);
    }
}

#[test]
fn a_take_with_a_halting_speakers_gap_is_kept_whole() {
    let word = say("umbrella", 0);
    let (first, second) = word.split_at(word.len() / 2);
    let (open, the, window) = (say("open", 0), say("the kitchen", 0), say("window", 0));
    let broken_word = [first, &silence(1.2), second].concat();
    let two_words = [&open[..], &silence(1.2), &window].concat();
    // After one gap, the recorder waits longer.
    let slower_and_slower = [open, silence(0.7), the, silence(1.8), window].concat();
    for said in [broken_word, two_words, slower_and_slower] {
        let stream = mixed(&spaced(&[said.clone(), silence(2.0)]), &noise(3.0, 0.001));
        for (model, outcome) in models().iter().zip(record(&stream)) {
            for take in [outcome.unwrap().0.unwrap(), recording(&stream)] {
                let found = review(model, &take).unwrap();
                assert!((found.end - found.start - said.len() as f32 / RATE as f32).abs() < 0.15, "{found:?}");
                assert_eq!(found.advice, []);
            }
        }
    }
}

#[test]
fn a_file_is_warned_of_if_its_parts_lie_too_far_apart_or_are_the_same_word() {
    let advice = |first: &str, gap: f32| {
        let said = [say(first, 1), silence(gap), say("window", 0)].concat();
        review(&model("default"), &recording(&padded(&said))).unwrap().advice
    };
    assert_eq!(advice("open", 3.0), [Advice::OtherSound]);
    assert_eq!(advice("window", 1.5), [Advice::Repeated]);
}

/// Records four seconds of talk `from` a sample on. Gives nothing if they make no take.
fn is_talk_warned_of(from: usize) -> Option<bool> {
    let (talk, mut recorder) = ([television(), silence(3.0)].concat(), recorder());
    record_with(&mut recorder, &[&talk[from..from + 4 * RATE], &silence(3.0)].concat())?.0.ok()?;
    Some(recorder.advice() == Some(Advice::OtherSound))
}

#[test]
fn talk_that_is_under_way_never_becomes_a_take_without_a_warning() {
    let warnings = Vec::from_iter((2..9).filter_map(|seconds| is_talk_warned_of(seconds * RATE)));
    assert!(!warnings.is_empty() && !warnings.contains(&false), "{warnings:?}");
}

#[test]
fn talk_alone_seldom_becomes_a_take_without_a_warning() {
    let takes = Vec::from_iter((10..90).filter_map(|tenths| is_talk_warned_of(tenths * RATE / 10)));
    // Recording may begin between two sentences, and one with quiet on both sides is just what a user says.
    let unwarned = takes.iter().filter(|&&is_warned_of| !is_warned_of).count();
    assert!(6 * unwarned < takes.len(), "{unwarned} of {}", takes.len());
}

#[test]
fn a_take_ends_though_a_machine_starts_after_its_word() {
    let word = say("umbrella", 0);
    let stream = [silence(3.0), word.clone(), silence(1.3), noise(0.9, 0.1), silence(4.0)].concat();
    let (take, at) = record_with(&mut recorder(), &mixed(&stream, &noise(3.0, 0.001))).unwrap();
    assert!(at < 6.5, "{at}");
    assert_holds(take, &word);
}

#[test]
fn noise_is_no_take_and_endless_talk_is_refused() {
    assert!(record(&[silence(0.3), noise(15.0, 0.05)].concat()).iter().all(Option::is_none));
    for outcome in record(&padded(&say(&TALK.repeat(2), 0))) {
        assert!(matches!(outcome, Some((Err(Error::TakeTooLong { .. }), _))));
    }
}

#[test]
fn a_take_ends_with_the_near_voice_while_a_television_talks_on() {
    let (word, talk) = (say("umbrella", 0), television());
    for wait in [0.5, 3.0, 5.0] {
        let stream = over(&[silence(wait), word.clone(), silence(4.0)].concat(), &talk, 20.0);
        let mut recorder = recorder();
        let (take, at) = record_with(&mut recorder, &stream).unwrap();
        assert_eq!(recorder.advice(), None, "after {wait}");
        let (take, seconds) = (take.unwrap(), word.len() as f32 / RATE as f32);
        assert!((1.2..1.9).contains(&(at - wait - seconds)), "{at} after {wait}");
        assert!((-0.1..0.4).contains(&(take.seconds() - seconds)), "{} after {wait}", take.seconds());
        assert_eq!(review(&model("default"), &take).unwrap().advice, []);
    }
}

#[test]
fn a_take_ends_in_time_and_holds_only_the_word_under_loud_talk() {
    let (word, talk) = (say("umbrella", 0), television());
    for from in 0..7 {
        let stream = over(&[silence(1.0), word.clone(), silence(4.0)].concat(), &talk[from * RATE..], 11.0);
        let ((take, at), seconds) = (record_with(&mut recorder(), &stream).unwrap(), word.len() as f32 / RATE as f32);
        let (waited, surplus) = (at - 1.0 - seconds, take.unwrap().seconds() - seconds);
        assert!((0.8..1.9).contains(&waited) && (-0.1..0.4).contains(&surplus), "{waited}, {surplus} from {from}");
    }
}

#[test]
fn a_talker_who_is_taken_before_the_speaker_has_begun_is_warned_of() {
    // It has no stops: a recording that begins in a talker's pause cannot tell.
    let talk = [say_as("en+f3", "we were all on our way along a narrow lane", 0), silence(3.0)].concat();
    let mut taken = 0;
    // At 0.1 and 0.37 the encoder finds the talk's start late.
    for from in [0.1, 0.2, 0.3, 0.37, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9] {
        let mut recorder = recorder();
        if record_with(&mut recorder, &talk[samples(from)..]).is_some() {
            assert_eq!(recorder.advice(), Some(Advice::OtherSound), "from {from}");
            taken += 1;
        }
        record_with(&mut recorder, &spaced(&[silence(1.0), say("umbrella", 0), silence(1.0)])).unwrap().0.unwrap();
        assert_eq!(recorder.advice(), None, "from {from}");
    }
    assert!(taken > 0, "this talker no longer tests the warning");
}

#[test]
fn a_take_never_ends_on_the_first_sound_of_its_word() {
    let (word, faint) = (say("umbrella", 0), scaled(&say_as("en+f3", "well", 0), 0.05));
    for gap in (58..72).map(|frames| frames as f32 * 0.02) {
        let stream = [silence(0.5), faint.clone(), silence(gap), word.clone(), silence(3.0)].concat();
        let take = record_with(&mut recorder(), &mixed(&stream, &noise(3.0, 0.001))).unwrap().0.unwrap();
        assert!(!inspect(&take).unwrap().advice.contains(&Advice::CutOff), "after {gap}");
    }
}

#[test]
fn in_quiet_the_soft_end_of_a_phrase_is_kept() {
    let soft = Vec::from_iter(say("and the door as well", 0).iter().map(|sample| sample / 3.0));
    let phrase = [say("open the window", 0), silence(0.6), soft].concat();
    for outcome in record(&spaced(&[phrase.clone(), silence(2.0)])) {
        assert_holds(outcome.unwrap().0, &phrase);
    }
}

#[test]
fn a_review_warns_of_what_only_a_model_can_tell() {
    let model = model("default");
    let advice = |sound: &[f32]| review(&model, &recording(sound)).unwrap().advice;
    for good in ["umbrella", "bye bye", "open the kitchen window", "left"] {
        assert_eq!(advice(&padded(&say(good, 0))), [], "{good}");
    }
    assert_eq!(advice(&padded(&say("left, left, left", 0))), [Advice::Repeated]);
    assert_eq!(advice(&padded(&ring(1500.0, 0.05, 0.5))), [], "a click is a quick sound");
    assert_eq!(advice(&padded(&noise(0.08, 0.3))), [Advice::NoiseLike]);
    assert!(advice(&over(&padded(&say("umbrella", 0)), &television()[RATE..], 3.0)).contains(&Advice::OtherSound));
}

#[test]
fn a_pop_becomes_a_take_wherever_it_falls_in_a_frame() {
    let is_missed = |&(take, lead): &(usize, usize)| {
        let stream = [silence(1.3), vec![0.0; lead], pop(take), silence(4.0)].concat();
        !matches!(record_with(&mut recorder(), &stream), Some((Ok(take), _)) if review(&model("default"), &take).is_ok())
    };
    let tries = (0..3).flat_map(|take| (0..320).step_by(4).map(move |lead| (take, lead)));
    assert_eq!(Vec::from_iter(tries.filter(is_missed)), []);
}
