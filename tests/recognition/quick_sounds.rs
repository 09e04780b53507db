use ownwords::{Heard, Listener, Model, Pack, Reason, Step, Vocabulary, WordModel};

use crate::sounds::*;
use crate::support::*;

/// In seconds from a sound's start.
const IN_TIME: f64 = 0.18;

fn click(take: usize) -> Vec<f32> {
    mixed(&ring(1900.0 + 20.0 * take as f32, 0.04, 0.4), &ring(3300.0, 0.04, 0.2))
}

fn sounds(model: &Model) -> Vec<WordModel> {
    vec![learn(model, "pop", (0..3).map(pop)), learn(model, "click", (0..3).map(click))]
}

fn with_words(model: &Model, words: &[&str]) -> Listener {
    listener(model, &[sounds(model), taught(model, words, 3)].concat())
}

fn in_a_room(stream: &[f32]) -> Vec<f32> {
    mixed(stream, &noise(3.0, 0.001))
}

/// The second starts `seconds` after the first does.
fn after(first: Vec<f32>, seconds: f32, second: Vec<f32>) -> Vec<f32> {
    let gap = vec![0.0; samples(seconds) - first.len()];
    [first, gap, second].concat()
}

/// Each word that fired, and whether the short path can have reported it.
fn timely(listener: &mut Listener, sounds: &[Vec<f32>]) -> Vec<(String, bool)> {
    let heard = events(listener, &in_a_room(&spaced(sounds)), 128).into_iter().filter(|event| event.word != "?");
    heard.map(|event| (event.word, event.at - event.start < IN_TIME + 0.02)).collect()
}

fn quickly(words: &[&str]) -> Vec<(String, bool)> {
    words.iter().map(|&word| (word.to_owned(), true)).collect()
}

#[test]
fn a_pop_is_reported_once_and_in_time_wherever_it_falls_in_a_frame() {
    for model in models() {
        let mut listener = with_words(&model, &["next"]);
        for start in [1.0, 1.004, 1.008, 1.012, 1.016] {
            for (word, sound) in [("pop", pop(3)), ("click", click(3))] {
                let heard = events(&mut listener, &in_a_room(&[silence(start), sound, silence(1.0)].concat()), 128);
                let [event] = &heard[..] else { panic!("{heard:?}") };
                let start = f64::from(start);
                assert!(event.word == word && event.at - start < IN_TIME - 0.008, "{event:?} from {start}");
                assert!((event.start - start).abs() < 0.035, "{event:?} from {start}");
            }
        }
    }
}

#[test]
fn two_a_quarter_of_a_second_apart_are_two_events_in_blocks_of_any_size() {
    for model in models() {
        let (mut listener, pairs) = (with_words(&model, &[]), [pop(3), click(4)].map(|last| after(pop(4), 0.25, last)));
        assert_eq!(timely(&mut listener, &pairs), quickly(&["pop", "pop", "pop", "click"]));
        let stream = in_a_room(&spaced(&pairs));
        let [tiny, usual, huge] = [7, 128, 100_000].map(|block| events(&mut listener, &stream, block));
        assert!(tiny == usual && usual == huge);
    }
}

#[test]
fn a_word_that_begins_or_ends_with_a_burst_is_still_that_word() {
    let model = model("default");
    let opened = |take| after(pop(take), 0.1, say("lights", take));
    let closed = |take| [say("umbrella", take), silence(0.1), pop(take)].concat();
    let mut listener = with_words(&model, &["top", "kick"]);
    listener.insert(learn(&model, "opened", (0..3).map(opened))).unwrap();
    listener.insert(learn(&model, "closed", (0..3).map(closed))).unwrap();
    let stream = spaced(&[say("top", 3), opened(3), say("kick", 3), closed(3)]);
    assert_eq!(fired(&mut listener, &in_a_room(&stream)), ["top", "opened", "kick", "closed"]);
    assert_eq!(timely(&mut listener, &[pop(3)]), quickly(&["pop"]));
}

#[test]
fn a_pop_waits_for_the_decoder_if_a_double_pop_is_taught_too() {
    let (model, double) = (model("default"), |take| after(pop(take), 0.22, pop(take + 1)));
    let mut listener = with_words(&model, &[]);
    listener.insert(learn(&model, "double", (0..3).map(double))).unwrap();
    let heard = timely(&mut listener, &[double(3), pop(3), click(3)]);
    assert_eq!(heard, [("double".into(), false), ("pop".into(), false), ("click".into(), true)]);
}

#[test]
fn pops_that_wait_for_the_decoder_are_obeyed_one_after_another() {
    let model = model("default");
    let double = learn(&model, "double", (0..3).map(|take| after(pop(take), 0.2, pop(take + 1))));
    let mut listener = listener(&model, &[sounds(&model), vec![double]].concat());
    let popping = Vec::from_iter((0..8).flat_map(|n| after(pop(n % 4), 0.8, vec![])));
    assert_eq!(fired(&mut listener, &in_a_room(&spaced(&[popping]))), ["pop"; 8]);
}

#[test]
fn words_and_holds_just_before_and_after_a_pop_lose_nothing() {
    let (model, hum) = (model("default"), |seconds| glide(140.0, 142.0, seconds, 10));
    let mut listener = with_words(&model, &["next"]);
    let stream = [say("next", 3), silence(0.6), after(pop(3), 0.3, say("next", 4))].concat();
    assert_eq!(
        timely(&mut listener, &[stream]),
        [("next".into(), false), ("pop".into(), true), ("next".into(), false)]
    );

    listener.insert(learn(&model, "hum", [hum(0.5)])).unwrap();
    listener.set_held(&["hum"]);
    let mut heard = Vec::new();
    let mut keep = |said: &Heard| heard.push(event(said).word);
    listener.push(&in_a_room(&[silence(1.0), after(pop(3), 0.4, hum(0.3))].concat()), &mut keep);
    assert!(listener.hold().is_some());
    listener.push(&in_a_room(&[hum(0.7), silence(0.3), pop(4), silence(0.18)].concat()), &mut keep);
    assert_eq!(heard, ["pop", "pop"]);
}

#[test]
fn typing_talk_and_other_taps_set_off_nothing() {
    let mut listener = with_words(&model("default"), &[]);
    let key = |n: usize| {
        after(
            mixed(&burst(&noise(0.03, 0.1)), &ring(2500.0 + 900.0 * (n % 3) as f32, 0.02, 0.4)),
            0.2 + 0.07 * (n % 4) as f32,
            vec![],
        )
    };
    let others = [(0..20).flat_map(key).collect(), say(TALK, 0), ring(900.0, 0.05, 0.5), burst(&noise(0.3, 0.8))];
    assert_eq!(timely(&mut listener, &others), []);
}

#[test]
fn keys_with_a_loud_release_never_fire_and_a_later_click_does() {
    let mut listener = with_words(&model("default"), &[]);
    let key = |n: usize| after(after(click(n % 4), 0.11, scaled(&ring(2600.0, 0.03, 1.0), 0.3)), 0.4, vec![]);
    let typing = Vec::from_iter((0..8).flat_map(key));
    assert_eq!(timely(&mut listener, &[typing, silence(4.0), click(3)]), quickly(&["click"]));
}

#[test]
fn a_key_that_sounds_like_the_click_is_known_by_its_release_and_by_the_keys_before_it() {
    let mut listener = with_words(&model("default"), &[]);
    for release in [0.08, 0.16] {
        let key = |n: usize| after(after(click(n % 4), 0.06, ring(2600.0, 0.03, release)), 0.4, vec![]);
        let typing = Vec::from_iter((0..8).flat_map(key));
        let fired = timely(&mut listener, &[typing, silence(4.0)]);
        assert!(fired.len() <= 3, "{fired:?}");
    }
    let clicking = Vec::from_iter((0..8).flat_map(|n| after(click(n % 4), 0.4, vec![])));
    assert_eq!(timely(&mut listener, &[clicking]), quickly(&["click"; 8]));
}

#[test]
fn a_quick_sound_obeys_the_settings_the_active_words_and_sentences() {
    let mut listener = with_words(&model("default"), &["next"]);
    let unlike = [mixed(&pop(3), &ring(1100.0, 0.05, 0.09))];
    for (sensitivity, expected) in [(0.0, &[][..]), (1.0, &["pop"])] {
        listener.configure(settings(|settings| settings.sensitivity = sensitivity));
        assert_eq!(timely(&mut listener, &unlike), quickly(expected));
    }
    listener.configure(settings(|settings| settings.only_my_voice = true));
    assert_eq!(timely(&mut listener, &[pop(3)]), quickly(&["pop"]));

    let outcomes = |listener: &mut Listener, stream: Vec<f32>| {
        let mut found = Vec::new();
        listener.push(&in_a_room(&spaced(&[stream])), |heard| found.push((heard.sentence(), heard.reason())));
        found
    };
    listener.set_active(Some(&["click", "next"]));
    assert_eq!(outcomes(&mut listener, pop(3)), [(None, Some(Reason::Inactive))]);
    listener.set_active(None);
    listener.set_sentence(7, &[Step::one_of(&["pop"]), Step::one_of(&["next"]), Step::one_of(&["click"])]).unwrap();
    let sentence = [after(pop(3), 0.5, say("next", 3)), silence(0.6), click(3)].concat();
    assert_eq!(outcomes(&mut listener, sentence), [(Some(7), None)]);
}

#[test]
fn a_marked_burst_fires_no_more_and_the_pop_still_does() {
    let model = model("default");
    let mut listener = with_words(&model, &[]);
    listener.configure(settings(|settings| settings.sensitivity = 1.0));
    let knock = |take| mixed(&pop(take), &ring(1100.0, 0.05, 0.09));
    assert_eq!(timely(&mut listener, &[knock(3)]), quickly(&["pop"]));
    let marked = recording(&in_a_room(&padded(&knock(1))));
    listener.insert(WordModel::counter_example(&model, 0, &marked).unwrap()).unwrap();
    assert_eq!(timely(&mut listener, &[knock(3), silence(1.0), pop(3)]), quickly(&["pop"]));
}

#[test]
fn a_packs_pop_is_quick_too() {
    let model = model("default");
    let teachers = [0, 2].map(|first| {
        let mut vocabulary = Vocabulary::new();
        for take in first..first + 3 {
            vocabulary.add("pop", recording(&in_a_room(&padded(&pop(take))))).unwrap();
        }
        vocabulary
    });
    let mut listener = listener(&model, &[]);
    listener.learn(&Vocabulary::from_bytes(&Pack::make(&model, &teachers.each_ref()).unwrap().file).unwrap()).unwrap();
    assert_eq!(timely(&mut listener, &[pop(3)]), quickly(&["pop"]));
}

#[test]
fn recognising_names_the_sound_that_listening_reports() {
    for model in models() {
        let mut listener = with_words(&model, &["next"]);
        for (word, sound) in [("pop", pop(3)), ("click", click(4))] {
            let as_a_page_keeps_it = [silence(0.25), after(sound.clone(), 0.16, vec![])].concat();
            for take in [padded(&sound), as_a_page_keeps_it] {
                assert_eq!(event(&listener.recognize(&recording(&in_a_room(&take))).unwrap()).word, word);
            }
        }
    }
}
