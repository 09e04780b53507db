//! Small, synthesised versions of the benchmark's scenes.

use crate::sounds::*;
use crate::support::*;

fn every_word() -> Vec<f32> {
    // The room is heard for a while before anyone gives a command.
    [silence(1.0), spaced(&WORDS.map(|word| say(word, 3))), silence(1.0)].concat()
}

fn obeyed(stream: &[f32]) -> Vec<String> {
    let model = model("default");
    fired(&mut listener(&model, &taught(&model, &WORDS, 3)), stream)
}

#[test]
fn obeys_over_a_television() {
    for decibels in [20.0, 12.0] {
        assert_eq!(obeyed(&over(&every_word(), &television(), decibels)), WORDS, "{decibels} dB down");
    }
}

#[test]
fn obeys_over_music_and_clatter() {
    let note = |n: usize| burst(&glide(196.0 * 1.26f32.powi(n as i32 % 5), 196.0 * 1.26f32.powi(n as i32 % 5), 0.3, 8));
    let tap =
        |n: usize| [ring(900.0 + 370.0 * (n % 7) as f32, 0.04, 0.5), silence(0.07 + 0.05 * (n % 4) as f32)].concat();
    for behind in [Vec::from_iter((0..20).flat_map(note)), Vec::from_iter((0..28).flat_map(tap))] {
        assert_eq!(obeyed(&over(&every_word(), &echoing(&behind), 12.0)), WORDS);
    }
}

#[test]
fn obeys_from_across_the_room() {
    assert_eq!(obeyed(&over(&echoing(&every_word()), &noise(3.0, 1.0), 15.0)), WORDS);
}

#[test]
fn obeys_by_telephone() {
    assert_eq!(obeyed(&by_telephone(&every_word())), WORDS);
}

#[test]
fn obeys_in_another_mood() {
    for (speed, pitch) in [(175, 90), (105, 25)] {
        assert_eq!(obeyed(&spaced(&WORDS.map(|word| speak("en", word, speed, pitch)))), WORDS, "at pitch {pitch}");
    }
}

#[test]
fn learns_from_takes_with_talk_behind_them() {
    let (model, talk) = (model("default"), television());
    let take = |word, n: usize| recording(&over(&padded(&padded(&say(word, n))), &talk[n * RATE..], 20.0));
    let build = |word| ownwords::WordModel::build(&model, word, &[0, 1, 2].map(|n| take(word, n)).each_ref()).unwrap();
    assert_eq!(fired(&mut listener(&model, &WORDS.map(build)), &every_word()), WORDS);
}

#[test]
fn the_room_alone_fires_nothing() {
    assert!(obeyed(&[television(), echoing(&say(TALK, 1))].concat()).is_empty());
}
