//! The benchmark's scenes, heard once by the model's front-end so that they can be decoded many times.

use std::collections::{BTreeMap, HashMap};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result};
use ownwords::internals::{Analyser, Frame, Parts};
use ownwords::{Model, Recording, WordModel};
use serde::Deserialize;

/// Each speaker is in one fold, so that a rule can be tried on speakers that it was not fitted to.
pub const FOLDS: usize = 5;
/// These teach each half of a speaker's words in turn, and so have two streams for each.
const TWO_STREAMS_A_SPEAKER: [&str; 3] = ["later", "mood", "mouth"];
/// The vocabularies of these scenes also listen to talk, music and household sounds, under these names.
const ALARMS: [(&str, &str); 2] = [("calm", "alarms"), ("mouth", "alarms-mouth")];

type Takes = BTreeMap<String, Vec<String>>;

#[derive(Clone, Deserialize)]
pub struct Truth {
    pub word: String,
    pub start: f64,
    pub end: f64,
    pub run_end: f64,
}

#[derive(Deserialize)]
struct Listed {
    scene: String,
    group: String,
    enrol: Takes,
    said: Vec<Truth>,
    audio: String,
}

#[derive(Deserialize)]
struct Listing {
    streams: Vec<Listed>,
    #[serde(default)]
    background: BTreeMap<String, f64>,
}

#[derive(Clone)]
pub struct Stream {
    pub scene: String,
    /// A language, or a set of recordings.
    pub group: String,
    pub fold: usize,
    pub words: Arc<Vec<WordModel>>,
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
}

pub fn recording(path: &Path) -> Result<Recording> {
    Ok(Recording::from_wav(&fs::read(path).with_context(|| format!("cannot read {}", path.display()))?)?)
}

pub fn teach(model: &Model, root: &Path, takes: &Takes) -> Result<Vec<WordModel>> {
    let mut words = Vec::new();
    for (word, files) in takes {
        let takes = files.iter().map(|file| recording(&root.join(file))).collect::<Result<Vec<_>>>()?;
        // As in `ownwords enroll`, a take with no speech in it is skipped.
        let usable = Vec::from_iter(takes.iter().filter(|take| ownwords::inspect(take).is_ok()));
        words.extend(WordModel::build(model, word, &usable).ok());
    }
    Ok(words)
}

fn hear(model: &Model, path: &Path) -> Result<Arc<Vec<Frame>>> {
    let (mut front_end, spectra) =
        (Parts::of(model).front_end(), Analyser::default().spectra(recording(path)?.samples()));
    let frames = Vec::from_iter(spectra.iter().filter_map(|spectrum| front_end.push(spectrum)));
    Ok(Arc::new(frames))
}

/// The streams of a listing such as `life.json`.
pub fn load(model: &Model, listing: &Path) -> Result<Vec<Stream>> {
    let root = listing.parent().context("the listing has no folder")?;
    let text = fs::read(listing).with_context(|| format!("cannot read {}", listing.display()))?;
    let Listing { streams: listed, background } = serde_json::from_slice(&text)?;
    let (mut streams, mut vocabularies) = (Vec::<Stream>::new(), HashMap::<Takes, Arc<Vec<WordModel>>>::new());
    for Listed { scene, group, enrol, said, audio } in listed {
        if !vocabularies.contains_key(&enrol) {
            vocabularies.insert(enrol.clone(), Arc::new(teach(model, root, &enrol)?));
        }
        let earlier = streams.iter().filter(|other| other.scene == scene && other.group == group).count();
        let fold = earlier / (1 + usize::from(TWO_STREAMS_A_SPEAKER.contains(&&*scene))) % FOLDS;
        let audio = root.join(audio);
        let (words, frames) = (vocabularies[&enrol].clone(), hear(model, &audio)?);
        let stream = Stream { scene, group, fold, words, said, audio, frames };
        if stream.scene == "calm" {
            let first = Takes::from_iter(enrol.into_iter().map(|(word, takes)| (word, takes[..1].to_vec())));
            streams.push(Stream {
                scene: "one-take".into(),
                words: Arc::new(teach(model, root, &first)?),
                ..stream.clone()
            });
            // A wake word has no rivals to help refuse other words.
            streams.push(Stream {
                scene: "one-word".into(),
                words: Arc::new(stream.words[..1].to_vec()),
                ..stream.clone()
            });
        }
        streams.push(stream);
    }
    let listeners = alarm_listeners(&streams);
    for file in background.keys() {
        let frames = hear(model, &root.join(file))?;
        streams.extend(listeners.iter().map(|listener| Stream { frames: frames.clone(), ..listener.clone() }));
    }
    Ok(streams)
}

/// One vocabulary from each fold, in as many languages as can be.
fn alarm_listeners(streams: &[Stream]) -> Vec<Stream> {
    let listener = |(scene, name): (&str, &str), fold: usize| {
        let own = Vec::from_iter(streams.iter().filter(|stream| stream.scene == scene && stream.fold == fold));
        let stream = *own.get(fold.checked_rem(own.len())?)?;
        Some(Stream { scene: name.into(), said: Vec::new(), ..stream.clone() })
    };
    ALARMS.into_iter().flat_map(|names| (0..FOLDS).filter_map(move |fold| listener(names, fold))).collect()
}
