//! Several words in one breath, and sentences with slots.

use ownwords::limits::{MAX_LISTED_WORDS, MAX_SENTENCES};
use ownwords::{Heard, Listener, Mode, SentenceError, Step};

use crate::sounds::*;
use crate::support::*;

const DIGITS: [&str; 4] = ["two", "four", "seven", "nine"];
const VOLUME: u32 = 1;
const CALL: u32 = 2;

fn run(words: &str, gap: f32) -> Vec<f32> {
    Vec::from_iter(words.split(' ').map(|word| say(word, 3))).join(&silence(gap)[..])
}

fn with_sentences() -> Listener {
    let model = model("default");
    let mut listener = listener(&model, &taught(&model, &[&DIGITS[..], &["volume", "call", "umbrella"]].concat(), 3));
    listener.set_sentence(VOLUME, &[Step::one_of(&["volume"]), Step::one_of(&DIGITS)]).unwrap();
    listener.set_sentence(CALL, &[Step::one_of(&["call"]), Step::one_of(&DIGITS).times(3..=5)]).unwrap();
    listener
}

/// Each report as text, and how long after its end it came.
fn told(listener: &mut Listener, said: &[f32]) -> (Vec<String>, Vec<f64>) {
    let mut reports = Vec::new();
    let mut note = |heard: &Heard| {
        let words = heard.words().map(|(step, word)| format!(" {step}={}", word.best().unwrap().0));
        let text = heard.sentence().map_or(event(heard).word, |key| format!("{key}:{}", String::from_iter(words)));
        reports.push((text, heard.at - heard.end));
    };
    listener.push(&[&silence(1.0), said, &silence(3.0)].concat(), &mut note);
    listener.finish(&mut note);
    reports.into_iter().unzip()
}

#[test]
fn a_run_gives_each_word_once_in_order_with_its_own_times() {
    for model in models() {
        let mut listener = listener(&model, &taught(&model, &WORDS, 3));
        for gap in [0.0, 0.05, 0.15] {
            let heard = events(&mut listener, &spaced(&[run("next next umbrella", gap)]), 128);
            assert_eq!(Vec::from_iter(heard.iter().map(|event| &event.word)), ["next", "next", "umbrella"], "{gap}");
            let second = 1.0 + say("next", 3).len() as f64 / RATE as f64 + f64::from(gap);
            assert!((heard[1].start - second).abs() < 0.15, "{heard:?}");
            assert!(heard.windows(2).all(|two| two[0].end <= two[1].start));
        }
    }
}

#[test]
fn words_that_are_really_said_together_are_a_run() {
    let model = model("default");
    let mut listener = listener(&model, &taught(&model, &["left", "right", "drop"], 3));
    assert_eq!(fired(&mut listener, &padded(&say("left left drop", 3))), ["left", "left", "drop"]);
}

#[test]
fn a_word_that_is_doubled_in_one_breath_is_no_stammer() {
    let model = model("default");
    let mut listener = listener(&model, &taught(&model, &DIGITS, 3));
    for digit in DIGITS {
        // The last word of a phrase is drawn out.
        let spliced = [speak("en", digit, 230, 50), speak("en", digit, 130, 50)].concat();
        for said in [say(&format!("{digit} {digit}"), 3), spliced] {
            assert_eq!(fired(&mut listener, &padded(&said)), [digit; 2]);
        }
    }
}

#[test]
fn a_long_string_that_is_really_said_together_is_a_run() {
    let (model, said) = (model("default"), "nine two four seven two nine");
    let mut listener = listener(&model, &taught(&model, &DIGITS, 3));
    assert_eq!(fired(&mut listener, &padded(&say(said, 3))).join(" "), said);
}

#[test]
fn a_pattern_that_any_words_fill_stays_silent_in_talk() {
    let (model, words) = (model("default"), ["one", "two", "four", "five", "eight", "nine", "oh", "up", "on", "no"]);
    let mut listener = listener(&model, &taught(&model, &words, 3));
    listener.set_sentence(CALL, &[Step::one_of(&words).times(2..=12)]).unwrap();
    assert!(told(&mut listener, &[say(TALK, 3), television()].concat()).0.iter().all(|text| text == "?"));
}

#[test]
fn a_turn_with_other_speech_in_it_reports_no_word() {
    let turns = [say("I left it there", 3), run("umbrella yesterday", 0.02), run("left window umbrella", 0.02)];
    // Plain cepstra let two taught words stretch over a short one between them.
    for (model, turns) in [(model("default"), &turns[..]), (model("classic"), &turns[..2])] {
        let mut listener = listener(&model, &taught(&model, &["left", "umbrella"], 3));
        assert!(fired(&mut listener, &spaced(turns)).is_empty());
    }
}

#[test]
fn a_short_gap_does_not_part_a_word_from_the_remark_that_it_begins() {
    let model = model("default");
    let mut listener = listener(&model, &taught(&model, &["umbrella"], 3));
    for gap in [0.1, 0.15] {
        assert!(fired(&mut listener, &padded(&run("umbrella yesterday", gap))).is_empty(), "{gap}");
    }
    assert_eq!(fired(&mut listener, &padded(&run("umbrella yesterday", 0.5))), ["umbrella"]);
}

#[test]
fn a_taught_phrase_wins_over_its_parts() {
    let model = model("default");
    let mut listener = listener(&model, &taught(&model, &["go", "back", "go back"], 3));
    let stream = spaced(&[say("go back", 3), run("back go", 0.05)]);
    assert_eq!(fired(&mut listener, &stream), ["go back", "back", "go"]);
}

#[test]
fn a_sentence_fires_whole_and_at_once_if_it_cannot_grow() {
    let mut listener = with_sentences();
    for said in [say("volume seven", 3), run("volume seven", 0.9)] {
        let (texts, waits) = told(&mut listener, &said);
        assert_eq!(texts, ["1: 0=volume 1=seven"]);
        assert!(waits[0] < 0.45, "{waits:?}");
    }
    let (texts, waits) =
        told(&mut listener, &[run("call nine two", 0.05), silence(0.7), run("two four", 0.05)].concat());
    assert_eq!(texts, ["2: 0=call 1=nine 1=two 1=two 1=four"]);
    assert!((1.0..1.6).contains(&waits[0]), "{waits:?}");
    assert_eq!(
        told(&mut listener, &run("umbrella volume two nine", 0.05)).0,
        ["umbrella", "1: 0=volume 1=two", "nine"]
    );
}

#[test]
fn half_a_sentence_is_unknown() {
    let mut listener = with_sentences();
    assert_eq!(told(&mut listener, &say("volume", 3)).0, ["?"]);
    assert_eq!(told(&mut listener, &run("call nine two", 0.1)).0, ["?"]);
    assert_eq!(told(&mut listener, &run("volume seven", 1.8)).0, ["?", "seven"]);
    // The word that was not understood may have been a fourth digit.
    let cut_short = [run("call nine two four", 0.1), silence(0.4), say("yesterday", 3)].concat();
    assert_eq!(told(&mut listener, &cut_short).0, ["?", "?"]);
}

#[test]
fn a_run_that_was_refused_can_be_said_again_at_once() {
    let mut listener = with_sentences();
    // A synthesised voice fits far better than a person's, and so would pass the usual limit in any case.
    listener.configure(settings(|settings| settings.sensitivity = 0.1));
    let slip = say("well nine two four eleven twelve thirteen fourteen", 3);
    let said = [slip, silence(0.9), say("nine two four", 3)].concat();
    assert_eq!(told(&mut listener, &said).0, ["?", "nine", "two", "four"]);
}

#[test]
fn a_slot_of_any_length_does_not_fire_without_a_word_that_was_missed() {
    let mut listener = with_sentences();
    listener.set_sentence(CALL, &[Step::one_of(&DIGITS).times(3..=12)]).unwrap();
    assert_eq!(told(&mut listener, &run("nine two four", 0.4)).0, ["2: 0=nine 0=two 0=four"]);
    for gap in [0.02, 0.4] {
        for said in ["eighty nine two four", "seven eighty nine two four", "nine two four eighty"] {
            let texts = told(&mut listener, &run(said, gap)).0;
            assert!(!texts.is_empty() && texts.iter().all(|text| text == "?"), "{said}, {gap}: {texts:?}");
        }
    }
    // A sentence of a fixed length shows by itself that it is whole.
    assert_eq!(told(&mut listener, &run("yesterday volume seven", 0.6)).0, ["?", "1: 0=volume 1=seven"]);
}

#[test]
fn a_pattern_makes_no_digit_of_one_that_was_never_taught() {
    let mut listener = with_sentences();
    listener.set_sentence(CALL, &[Step::one_of(&DIGITS).times(3..=12)]).unwrap();
    let mut fires = |untaught: &&str| {
        let number = format!("nine two {untaught} four seven");
        let numbers = [run(&number, 0.1), run(&number, 0.5), say(&number, 3)];
        numbers.iter().any(|number| told(&mut listener, number).0.iter().any(|text| text != "?"))
    };
    // "five" is left out: the synthesiser's is still taken for its "nine".
    assert_eq!(["zero", "one", "three", "six", "eight"].into_iter().find(&mut fires), None);
}

#[test]
fn the_rest_of_a_broken_sentence_does_not_fire_as_plain_words() {
    let mut listener = with_sentences();
    for gap in [0.1, 0.5] {
        let texts =
            told(&mut listener, &[run("call nine eighty", gap), run("four seven two", 0.5)].join(&silence(0.5)[..])).0;
        assert!(texts.iter().all(|text| text == "?"), "{gap}: {texts:?}");
    }
    // Another command is obeyed at once, and so is the sentence said again.
    assert_eq!(told(&mut listener, &run("call nine eighty umbrella", 0.9)).0, ["?", "?", "umbrella"]);
    assert_eq!(told(&mut listener, &run("volume eighty volume two", 0.9)).0, ["?", "?", "1: 0=volume 1=two"]);
}

#[test]
fn the_end_of_a_broken_number_is_no_number_of_its_own() {
    let mut listener = with_sentences();
    let doubtful = mixed(&say("seven", 3), &noise(0.6, 0.05));
    let with_a_noisy_digit = [run("nine eighty", 0.5), doubtful, run("two four nine two", 0.5)].join(&silence(0.5)[..]);
    let longer_than_its_slot = run("nine eighty seven two four nine two four seven", 0.5);
    for (most, broken) in [(12, with_a_noisy_digit), (4, longer_than_its_slot)] {
        listener.set_sentence(CALL, &[Step::one_of(&DIGITS).times(3..=most)]).unwrap();
        let texts = told(&mut listener, &[broken, silence(1.6), run("four two nine", 0.1)].concat()).0;
        assert_eq!(Vec::from_iter(texts.iter().filter(|text| *text != "?")), ["2: 0=four 0=two 0=nine"], "{most}");
    }
}

#[test]
fn a_television_that_starts_after_a_number_does_not_break_it() {
    let (mut listener, number) = (with_sentences(), run("call nine two four", 0.1));
    let talk = scaled(&television()[..2 * RATE], 0.3 * number.iter().copied().fold(0.0, f32::max));
    let texts = told(&mut listener, &[number, silence(0.15), talk].concat()).0;
    assert_eq!(Vec::from_iter(texts.iter().filter(|text| *text != "?")), ["2: 0=call 1=nine 1=two 1=four"]);
}

#[test]
fn a_faint_word_nearby_does_not_join_a_sentence() {
    let mut listener = with_sentences();
    listener.set_sentence(CALL, &[Step::one_of(&DIGITS).times(3..=12)]).unwrap();
    let faint = Vec::from_iter(say("seven", 3).iter().map(|sample| sample / 30.0));
    let texts = told(&mut listener, &[faint.clone(), run("nine two four", 0.1), faint].join(&silence(0.6)[..])).0;
    assert_eq!(Vec::from_iter(texts.iter().filter(|text| *text != "?")), ["2: 0=nine 0=two 0=four"]);
}

#[test]
fn a_slow_speaker_can_have_longer_pauses() {
    let mut listener = with_sentences();
    listener.configure(settings(|settings| settings.sentence_pause = 2.5));
    assert_eq!(told(&mut listener, &run("volume seven", 1.8)).0, ["1: 0=volume 1=seven"]);
}

#[test]
fn a_word_is_named_among_those_that_may_come_next() {
    let model = model("default");
    let mut listener = listener(&model, &taught(&model, &["volume", "nine", "mine"], 3));
    assert_eq!(told(&mut listener, &run("volume mine", 0.1)).0, ["volume", "mine"]);
    listener.set_sentence(VOLUME, &[Step::one_of(&["volume"]), Step::one_of(&DIGITS)]).unwrap();
    assert_eq!(told(&mut listener, &run("volume mine", 0.1)).0, ["1: 0=volume 1=nine"]);
}

#[test]
fn a_sentence_waits_for_its_words_and_can_be_removed() {
    let (model, mut listener) = (model("default"), with_sentences());
    let said = run("umbrella previous", 0.1);
    listener.set_sentence(3, &[Step::one_of(&["umbrella"]), Step::one_of(&["previous"]).times(0..=1)]).unwrap();
    assert_eq!(told(&mut listener, &say("umbrella", 3)).0, ["3: 0=umbrella"]);
    listener.insert(taught(&model, &["previous"], 3).remove(0)).unwrap();
    assert_eq!(told(&mut listener, &said).0, ["3: 0=umbrella 1=previous"]);
    listener.remove_sentence(VOLUME);
    assert_eq!(told(&mut listener, &said).0, ["3: 0=umbrella 1=previous"]);
    listener.remove_sentence(3);
    assert_eq!(told(&mut listener, &said).0, ["umbrella", "previous"]);
}

#[test]
fn spotting_finds_a_sentence_inside_talk() {
    let mut listener = with_sentences();
    listener.configure(settings(|settings| settings.mode = Mode::Spotting));
    let said = [say("would you please", 3), run("volume seven", 0.05), say("right away", 3)].concat();
    let accepted = Vec::from_iter(told(&mut listener, &said).0.into_iter().filter(|report| report != "?"));
    assert_eq!(accepted, ["1: 0=volume 1=seven"]);
}

#[test]
fn finishing_reports_a_sentence_that_ends_with_the_stream() {
    let (mut listener, mut keys) = (with_sentences(), Vec::new());
    listener.push(&[silence(1.0), run("call nine two four", 0.1)].concat(), |heard| keys.push(heard.sentence()));
    listener.finish(|heard| keys.push(heard.sentence()));
    assert_eq!(keys, [Some(CALL)]);
}

#[test]
#[allow(clippy::reversed_empty_ranges)]
fn a_malformed_sentence_is_refused_and_changes_nothing() {
    let (mut listener, digit) = (with_sentences(), || Step::one_of(&DIGITS));
    let many = vec!["word"; MAX_LISTED_WORDS];
    let faults = [
        (vec![], SentenceError::Empty),
        (vec![digit().times(0..=2)], SentenceError::Empty),
        (vec![digit(), Step::one_of(&[])], SentenceError::NoWords { step: 1 }),
        (vec![digit().times(3..=2)], SentenceError::BadTimes { step: 0 }),
        (vec![digit(), digit().times(1..=usize::MAX)], SentenceError::TooLong),
        (vec![Step::one_of(&many)], SentenceError::TooMany),
    ];
    for (steps, fault) in faults {
        assert_eq!(listener.set_sentence(VOLUME, &steps), Err(fault));
    }
    assert_eq!(told(&mut listener, &run("volume seven", 0.1)).0, ["1: 0=volume 1=seven"]);
    let room = (10..).take_while(|&key| listener.set_sentence(key, &[digit()]).is_ok()).count();
    assert_eq!(room, MAX_SENTENCES - 2);
}
