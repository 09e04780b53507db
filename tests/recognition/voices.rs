use ownwords::{look_alikes, Adaptation, Error, WordModel};

use crate::sounds::*;
use crate::support::*;

#[test]
fn only_words_that_sound_alike_are_paired() {
    for model in models() {
        let words = taught(&model, &["umbrella", "lights", "choose", "likes", "previous"], 3);
        let found = look_alikes(&model, &Vec::from_iter(&words));
        assert_eq!(Vec::from_iter(found.iter().map(|pair| &pair.words)), [&["lights", "likes"]]);
        assert_eq!(words[1].likeness(&model, &words[3]), Some(found[0].likeness));
        assert_eq!(words[0].likeness(&model, &words[2]), None);
    }
}

#[test]
fn only_my_voice_holds_back_a_stranger() {
    let model = model("default");
    let mut listener = listener(&model, &taught(&model, &WORDS, 3));
    let stream = spaced(&[say_as("en+f2", "umbrella", 3), say("previous", 3)]);
    listener.configure(settings(|settings| settings.sensitivity = 1.0));
    assert_eq!(fired(&mut listener, &stream), ["umbrella", "previous"]);
    listener.configure(settings(|settings| (settings.sensitivity, settings.only_my_voice) = (1.0, true)));
    assert_eq!(fired(&mut listener, &stream), ["previous"]);
}

#[test]
fn adaptation_brings_a_newcomer_closer_and_can_be_reset() {
    // Another voice through a duller microphone.
    let newcomer = |text: &str| Vec::from_iter(say_as("en+f2", text, 3).windows(2).map(|two| (two[0] + two[1]) / 2.0));
    for model in models() {
        let words = taught(&model, &WORDS, 3);
        let adaptation = Adaptation::estimate(&model, &Vec::from_iter(&words), &recording(&newcomer(TALK))).unwrap();
        let mut listener = listener(&model, &words);
        let [plain, adapted, reset] =
            [None, Some(Adaptation::from_bytes(&model, &adaptation.to_bytes()).unwrap()), None].map(|adaptation| {
                listener.adapt(adaptation).unwrap();
                let confidence =
                    |word| listener.recognize(&recording(&padded(&newcomer(word)))).unwrap().best().unwrap().1;
                WORDS.map(confidence).iter().map(|sure| (sure / (1.0 - sure)).ln()).sum::<f32>()
            });
        assert!(adapted > plain && reset == plain, "{plain} {adapted} {reset}");
    }
}

#[test]
fn adapting_to_the_teacher_lets_no_other_word_in() {
    for model in models() {
        let words = taught(&model, &WORDS, 3);
        let mut listener = listener(&model, &words);
        let speech = recording(&spaced(&WORDS.map(|word| say(word, 4))).repeat(3));
        listener.adapt(Some(Adaptation::estimate(&model, &Vec::from_iter(&words), &speech).unwrap())).unwrap();
        let stream = spaced(&["window", "next", "yellow", "umbrella", "table"].map(|word| say(word, 3)));
        assert_eq!(fired(&mut listener, &stream), ["next", "umbrella"]);
    }
}

#[test]
fn adaptation_refuses_too_little_or_unsuitable_speech() {
    for model in models() {
        let words = taught(&model, &["next"], 1);
        let refusal = |sound: &[f32]| Adaptation::estimate(&model, &[&words[0]], &recording(sound)).err().unwrap();
        assert!(matches!(refusal(&padded(&say("hello", 0))), Error::TooLittleSpeech { .. }));
        assert!(matches!(refusal(&silence(10.0)), Error::TooLittleSpeech { .. }));
        assert_eq!(refusal(&padded(&glide(130.0, 140.0, 0.6, 10)).repeat(12)), Error::UnsuitableSpeech);
    }
}

#[test]
fn a_words_bytes_keep_its_teachers_voice_with_any_number_of_takes() {
    let model = model("default");
    let stream = spaced(&[say_as("en+f2", "umbrella", 3), say("umbrella", 3)]);
    for takes in 1..=3 {
        let copy = WordModel::from_bytes(&model, &taught(&model, &["umbrella"], takes)[0].to_bytes()).unwrap();
        let mut listener = listener(&model, &[copy]);
        listener.configure(settings(|settings| (settings.sensitivity, settings.only_my_voice) = (1.0, true)));
        assert_eq!(fired(&mut listener, &stream), ["umbrella"]);
        assert!(!listener.recognize(&recording(&padded(&say_as("en+f2", "umbrella", 3)))).unwrap().accepted);
    }
}
