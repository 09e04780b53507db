//! Teaching and listening in a line each.

use ownwords::{Heard, Listener, Model, Recording, Settings, WordModel};

use crate::sounds::{echoing, padded, recording, say, say_as, RATE};

pub const WORDS: [&str; 5] = ["next", "previous", "choose", "lights", "umbrella"];
pub const TALK: &str = "The weather stayed fine all through the morning, so we walked along the river and counted \
    the boats. Nobody knew where the road would take us, but everyone agreed that it was worth finding out.";

pub fn television() -> Vec<f32> {
    echoing(&say_as("en+f3", TALK, 0))
}

pub fn model_bytes(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/models/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub fn model(name: &str) -> Model {
    Model::from_bytes(&model_bytes(name)).unwrap()
}

pub fn models() -> [Model; 2] {
    ["default", "classic"].map(model)
}

pub fn learn(model: &Model, word: &str, takes: impl IntoIterator<Item = Vec<f32>>) -> WordModel {
    let takes: Vec<Recording> = takes.into_iter().map(|take| recording(&padded(&take))).collect();
    WordModel::build(model, word, &Vec::from_iter(&takes)).unwrap()
}

pub fn taught(model: &Model, words: &[&str], takes: usize) -> Vec<WordModel> {
    words.iter().map(|word| learn(model, word, (0..takes).map(|take| say(word, take)))).collect()
}

pub fn settings(change: impl FnOnce(&mut Settings)) -> Settings {
    let mut settings = Settings::default();
    change(&mut settings);
    settings
}

pub fn listener_at(rate: u32, model: &Model, words: &[WordModel]) -> Listener {
    let mut listener = Listener::new(model, rate, Settings::default()).unwrap();
    words.iter().for_each(|word| listener.insert(word.clone()).unwrap());
    listener
}

pub fn listener(model: &Model, words: &[WordModel]) -> Listener {
    listener_at(RATE as u32, model, words)
}

#[derive(Debug, PartialEq)]
pub struct Event {
    /// "?" for something that is not a taught word.
    pub word: String,
    pub confidence: f32,
    pub start: f64,
    pub end: f64,
    pub at: f64,
}

pub fn event(heard: &Heard) -> Event {
    let (word, confidence) = heard.best().unwrap_or_default();
    Event {
        word: if heard.accepted { word } else { "?" }.into(),
        confidence,
        start: heard.start,
        end: heard.end,
        at: heard.at,
    }
}

pub fn events(listener: &mut Listener, stream: &[f32], block: usize) -> Vec<Event> {
    let mut events = Vec::new();
    stream.chunks(block).for_each(|block| listener.push(block, |heard| events.push(event(heard))));
    listener.finish(|heard| events.push(event(heard)));
    events
}

pub fn fired(listener: &mut Listener, stream: &[f32]) -> Vec<String> {
    events(listener, stream, 128).into_iter().map(|event| event.word).filter(|word| word != "?").collect()
}

pub fn best(listener: &mut Listener, sound: &[f32]) -> String {
    listener.recognize(&recording(sound)).unwrap().best().unwrap().0.into()
}
