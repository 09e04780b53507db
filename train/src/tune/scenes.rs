//! The benchmark's scenes, heard once by the model's front-end so that they can be decoded many times.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result};
use ownwords::internals::{Analyser, Frame, Parts, FRAME_SECONDS};
use ownwords::{Model, Recording, WordModel};
use rayon::prelude::*;
use serde::de::DeserializeOwned;
use serde::Deserialize;

/// The benchmark sets the same speakers aside.
const SET_ASIDE_EVERY: usize = 3;
/// So many speakers' vocabularies listen for alarms.
const ALARM_LISTENERS: usize = 6;
/// Only the benchmark measures these, since they try what lies around the decision.
const UNFITTED: [&str; 6] = ["slow", "gap", "stutter", "gate", "number-paused", "number-television"];
/// These teach each half of a speaker's words in turn, and so have two streams for each.
const RECORDED: [&str; 3] = ["later", "mood", "mouth"];
/// The vocabularies of these scenes also listen to talk, music and household sounds, under these names.
const ALARMS: [(&str, &str); 2] = [("calm", "alarms"), ("mouth", "alarms-mouth")];

/// Every third speaker of a language is kept out of all fits, and the figures are theirs.
#[derive(Clone, Copy, PartialEq)]
pub enum Speakers {
    Fitted,
    SetAside,
}

impl Speakers {
    pub fn of(speaker: usize) -> Self {
        match speaker % SET_ASIDE_EVERY == SET_ASIDE_EVERY - 1 {
            true => Self::SetAside,
            false => Self::Fitted,
        }
    }
}

pub type Takes = BTreeMap<String, Vec<String>>;

#[derive(Clone, Deserialize)]
pub struct Truth {
    pub word: String,
    pub start: f64,
    pub end: f64,
    pub run_end: f64,
}

#[derive(Clone, Deserialize)]
pub struct Listed {
    pub scene: String,
    pub group: String,
    pub enrol: Takes,
    pub said: Vec<Truth>,
    pub audio: String,
    /// Only the further scenes say. The benchmark's are in the order of their speakers.
    pub speaker: Option<usize>,
}

/// The frames of each recording, by its name.
type Heard<'a> = BTreeMap<&'a String, Arc<Vec<Frame>>>;

impl Listed {
    pub fn stream(&self, listing: &Path, is_scored: bool, words: Vec<Arc<WordModel>>, heard: &Heard) -> Stream {
        Stream {
            scene: self.scene.clone(),
            group: self.group.clone(),
            speaker: self.speaker.unwrap_or(0),
            is_scored,
            words,
            said: self.said.clone(),
            audio: listing.with_file_name(&self.audio),
            frames: heard[&self.audio].clone(),
        }
    }
}

#[derive(Deserialize)]
pub struct Listing {
    pub streams: Vec<Listed>,
    #[serde(default)]
    pub background: BTreeMap<String, f64>,
}

#[derive(Clone)]
pub struct Stream {
    pub scene: String,
    /// A language, or a set of recordings.
    pub group: String,
    /// Counted within the group.
    pub speaker: usize,
    /// Whether it is in the benchmark's own list, and not the further one.
    pub is_scored: bool,
    pub words: Vec<Arc<WordModel>>,
    pub said: Vec<Truth>,
    pub audio: PathBuf,
    pub frames: Arc<Vec<Frame>>,
}

impl Stream {
    pub fn is_taught(&self, word: &str) -> bool {
        self.words.iter().any(|taught| taught.word() == word)
    }

    pub fn is_background(&self) -> bool {
        self.said.is_empty()
    }

    pub fn hours(&self) -> f64 {
        self.frames.len() as f64 * FRAME_SECONDS / 3600.0
    }
}

fn read(path: &Path) -> Result<Vec<u8>> {
    fs::read(path).with_context(|| format!("cannot read {}", path.display()))
}

pub fn recording(path: &Path) -> Result<Recording> {
    Ok(Recording::from_wav(&read(path)?)?)
}

pub fn samples(path: &Path) -> Result<Vec<f32>> {
    Ok(recording(path)?.samples().iter().map(|&sample| f32::from(sample) / 32768.0).collect())
}

/// The list of further scenes, which lies beside the benchmark's.
pub fn further<T: DeserializeOwned>(listing: &Path) -> Result<T> {
    beside(listing, "fitting.json")
}

pub fn beside<T: DeserializeOwned>(listing: &Path, name: &str) -> Result<T> {
    Ok(serde_json::from_slice(&read(&listing.with_file_name(name))?)?)
}

/// Gives nothing if no take has speech in it. As in `ownwords enroll`, such a take is skipped.
pub fn teach(model: &Model, listing: &Path, word: &str, files: &[String]) -> Result<Option<WordModel>> {
    let takes = files.iter().map(|file| recording(&listing.with_file_name(file))).collect::<Result<Vec<_>>>()?;
    let usable = Vec::from_iter(takes.iter().filter(|take| ownwords::inspect(take).is_ok()));
    Ok(WordModel::build(model, word, &usable).ok())
}

fn hear(model: &Model, path: &Path) -> Result<Vec<Frame>> {
    let (mut front_end, spectra) =
        (Parts::of(model).front_end(), Analyser::default().spectra(recording(path)?.samples()));
    let mut frames = Vec::with_capacity(spectra.len());
    frames.extend(spectra.iter().filter_map(|spectrum| front_end.push(spectrum)));
    Ok(frames)
}

/// Many streams share a word or a recording, so each is worked on once.
pub fn once_each<K: Ord + Send, V: Send>(
    keys: impl Iterator<Item = K>,
    make: impl Fn(&K) -> Result<V> + Sync,
) -> Result<BTreeMap<K, V>> {
    BTreeSet::from_iter(keys).into_par_iter().map(|key| make(&key).map(|value| (key, value))).collect()
}

pub fn hear_each<'a>(model: &Model, listing: &Path, streams: impl Iterator<Item = &'a Listed>) -> Result<Heard<'a>> {
    once_each(streams.map(|stream| &stream.audio), |audio| hear(model, &listing.with_file_name(audio)).map(Arc::new))
}

/// Every stream, with whether it is one of the benchmark's.
pub fn list(listing: &Path, speakers: Speakers) -> Result<Vec<(bool, Listed)>> {
    let Listing { streams: mut scored, background } = serde_json::from_slice(&read(listing)?)?;
    number_speakers(&mut scored);
    let lists = [(true, scored), (false, further::<Listing>(listing)?.streams)].map(|(is_scored, mut listed)| {
        listed.extend(
            [with_less_taught(&listed), taught_by_another(&listed), alarm_listeners(&listed, &background)].concat(),
        );
        listed.into_iter().map(move |stream| (is_scored, stream))
    });
    let is_wanted =
        |own: &Listed| Speakers::of(own.speaker.unwrap_or(0)) == speakers && !UNFITTED.contains(&&*own.scene);
    Ok(lists.into_iter().flatten().filter(|(_, stream)| is_wanted(stream)).collect())
}

/// The benchmark's streams and the further ones. `listing` is the benchmark's `life.json`.
pub fn load(model: &Model, listing: &Path, speakers: Speakers) -> Result<Vec<Stream>> {
    let listed = list(listing, speakers)?;
    let words = once_each(listed.iter().flat_map(|(_, stream)| &stream.enrol), |(word, files)| {
        Ok(teach(model, listing, word, files)?.map(Arc::new))
    })?;
    let frames = hear_each(model, listing, listed.iter().map(|(_, stream)| stream))?;
    let stream = |(is_scored, listed): &(bool, Listed)| {
        let words = listed.enrol.iter().filter_map(|takes| words[&takes].clone()).collect();
        listed.stream(listing, *is_scored, words, &frames)
    };
    Ok(listed.iter().map(stream).collect())
}

fn number_speakers(listed: &mut [Listed]) {
    let mut earlier = BTreeMap::<_, usize>::new();
    for Listed { scene, group, speaker, .. } in listed {
        let count = earlier.entry((scene.clone(), group.clone())).or_default();
        *speaker = Some(*count / (1 + usize::from(RECORDED.contains(&scene.as_str()))));
        *count += 1;
    }
}

/// The calm scene again: with one take of each word, and with one word, which has no rivals to help refuse others.
fn with_less_taught(listed: &[Listed]) -> Vec<Listed> {
    let both = |calm: &Listed| {
        let first_takes = calm.enrol.iter().map(|(word, takes)| (word.clone(), takes[..1].to_vec())).collect();
        let first_word = calm.enrol.clone().into_iter().take(1).collect();
        [("one-take", first_takes), ("one-word", first_word)].map(|(scene, enrol)| Listed {
            scene: scene.into(),
            enrol,
            ..calm.clone()
        })
    };
    listed.iter().filter(|stream| stream.scene == "calm").flat_map(both).collect()
}

/// The calm scene with the next speaker's words, as on a page that ships a ready-made vocabulary.
fn taught_by_another(listed: &[Listed]) -> Vec<Listed> {
    let calm = Vec::from_iter(listed.iter().filter(|stream| stream.scene == "calm"));
    let pairs = calm.windows(2).filter(|pair| pair[0].group == pair[1].group && pair[0].speaker != pair[1].speaker);
    // A speaker who is set aside teaches nothing that is fitted.
    let is_fair = |pair: &&[&Listed]| pair[1].speaker.map(Speakers::of) == Some(Speakers::Fitted);
    pairs
        .filter(is_fair)
        .map(|pair| Listed { scene: "one-teacher".into(), enrol: pair[1].enrol.clone(), ..pair[0].clone() })
        .collect()
}

/// Several vocabularies, in as many languages as can be.
fn alarm_listeners(listed: &[Listed], background: &BTreeMap<String, f64>) -> Vec<Listed> {
    let mut listeners = Vec::new();
    for ((scene, name), speaker) in
        ALARMS.into_iter().flat_map(|names| (0..ALARM_LISTENERS).map(move |speaker| (names, speaker)))
    {
        let own =
            Vec::from_iter(listed.iter().filter(|stream| stream.scene == scene && stream.speaker == Some(speaker)));
        let Some(stream) = speaker.checked_rem(own.len()).map(|chosen| own[chosen]) else { continue };
        let listener =
            |audio: &String| Listed { scene: name.into(), said: vec![], audio: audio.clone(), ..stream.clone() };
        listeners.extend(background.keys().map(listener));
    }
    listeners
}
