//! The word models of one vocabulary, kept in step with its takes.

use js_sys::{Array, Function, Uint8Array};
use serde::Serialize;
use wasm_bindgen::prelude::*;

use super::contents::{Contents, StoredTake};
use super::library::{read_recording, Library, Stored, SPEECH_KEY};
use super::listener::{Model, Report, Settings};
use super::look_alikes::LookAlikes;
use super::sound::{checksum, Clip};
use super::store::{Access, Table, Transaction};
use super::values::{to_js, JsResult};
use crate::limits::SAMPLE_RATE;
use crate::vocabulary::catalog::Entry;
use crate::{inspect, Adaptation, Error, Listener, Recording, Result, WordModel};

struct Built {
    word: String,
    /// Names all that the model was built from.
    stamp: String,
    model: Result<WordModel>,
    /// Takes with no speech, which a file edited by hand may have. The model is built without them.
    silent_takes: Vec<usize>,
    /// The ids of those among them that the browser has lost.
    lost_takes: Vec<u32>,
}

/// What a word's model will be made from.
enum Material {
    Cached(Box<WordModel>),
    Takes { takes: Vec<Recording>, lost: Vec<u32> },
}

/// A word whose model is missing or out of date.
struct Stale {
    word: String,
    stamp: String,
    material: Material,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct WordState<'a> {
    word: &'a str,
    takes: &'a [StoredTake],
    stamp: &'a str,
    odd_takes: &'a [usize],
    lost_takes: &'a [u32],
    /// Why the word cannot be recognised, if it cannot.
    fault: Option<(&'static str, String)>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Snapshot<'a> {
    words: Vec<WordState<'a>>,
    /// The checksum of the speech that the vocabulary is adapted to.
    adapted: Option<u32>,
    adaptation_lost: bool,
    clearings: u32,
}

#[wasm_bindgen]
pub struct WordModels {
    model: crate::Model,
    release: String,
    has_hmm: bool,
    /// In the order of the vocabulary.
    built: Vec<Built>,
    adaptation: Option<Adaptation>,
    /// The checksum of the speech, and the words with their stamps, that the adaptation was estimated from.
    adapted_from: (Option<u32>, Vec<(String, String)>),
    /// Holds the same words, once something has been recognised.
    listener: Option<Listener>,
    look_alikes: LookAlikes,
}

#[wasm_bindgen]
impl WordModels {
    /// `release` names this build of the engine: another build's cached models are not used.
    #[wasm_bindgen(constructor)]
    pub fn new(model: &Model, release: String, settings: Settings) -> Self {
        Self {
            model: model.0.clone(),
            release,
            has_hmm: settings.0.needs_hmm(&model.0.parts().calibration),
            built: Vec::new(),
            adaptation: None,
            adapted_from: (None, Vec::new()),
            listener: None,
            look_alikes: LookAlikes::default(),
        }
    }

    /// Catches up with the library, and resolves with a snapshot of it.
    /// `progress` is called with the share of the building that is done.
    pub async fn update(&mut self, library: &Library, progress: Option<Function>) -> JsResult<JsValue> {
        let transaction = library.store.begin(Access::Read).await?;
        let contents = library.contents(&transaction).await?;
        let is_opening = self.built.is_empty();
        let stale = self.stale(&transaction, contents.words.entries().iter()).await?;
        let speech = read_recording(&transaction, Table::Adaptations, SPEECH_KEY).await?;
        drop(transaction);
        let fresh = self.rebuild(stale, &contents, progress)?;
        let adapted = self.adapt(if let Stored::Whole(speech) = &speech { Some(speech) } else { None });
        self.listener = None;
        if library.store.is_durable() && !fresh.is_empty() {
            // Without the cache, as on a full disk, the next opening is only slower.
            let _ = self.cache(library, &fresh, is_opening).await;
        }
        let adaptation_lost = matches!(speech, Stored::Unreadable);
        to_js(&Snapshot { words: self.describe(&contents), adapted, adaptation_lost, clearings: library.clearings() })
    }

    /// Catches up with just those `words`, or with all. It stores nothing, since the cache is the listening model's.
    #[wasm_bindgen(js_name = updateForSearch)]
    pub async fn update_for_search(&mut self, library: &Library, words: Option<Vec<String>>) -> JsResult<()> {
        let transaction = library.store.begin(Access::Read).await?;
        let contents = library.contents(&transaction).await?;
        let is_sought = |entry: &&Entry<StoredTake>| words.as_ref().is_none_or(|words| words.contains(&entry.word));
        let stale = self.stale(&transaction, contents.words.entries().iter().filter(is_sought)).await?;
        drop(transaction);
        self.rebuild(stale, &contents, None).map(drop)
    }

    /// A word's model in the form that a listener takes.
    pub fn bytes(&self, word: &str) -> Option<Vec<u8>> {
        Some(self.find(word)?.model.as_ref().ok()?.to_bytes())
    }

    pub fn adaptation(&self) -> Option<Vec<u8>> {
        self.adaptation.as_ref().map(Adaptation::to_bytes)
    }

    /// Holds one more word against the others. False once `lookAlikes` is complete.
    #[wasm_bindgen(js_name = compareNextWord)]
    pub fn compare_next_word(&mut self) -> bool {
        self.look_alikes.compare_next(&self.model, &usable(&self.built))
    }

    /// The pairs that have been found so far, likest first.
    #[wasm_bindgen(js_name = lookAlikes)]
    pub fn look_alikes(&self) -> JsResult<JsValue> {
        to_js(&self.look_alikes.pairs(&self.usable()))
    }

    /// The other words that sound too like this one.
    #[wasm_bindgen(js_name = wordsLike)]
    pub fn words_like(&self, word: &str) -> Vec<String> {
        let Some(Built { model: Ok(own), .. }) = self.find(word) else { return Vec::new() };
        let others = Vec::from_iter(self.usable().into_iter().filter(|other| other.word() != word));
        own.alike_among(&self.model, &others).into_iter().map(|(other, _)| other.word().to_owned()).collect()
    }

    /// A report, or `undefined` when nothing was said.
    pub fn recognize(&mut self, clip: &Clip, settings: Settings) -> JsResult<JsValue> {
        let mut listener = match self.listener.take() {
            Some(listener) => listener,
            None => self.new_listener()?,
        };
        listener.configure(settings.0);
        let heard = listener.recognize(clip.recording());
        let report = heard.as_ref().map(Report::from);
        self.listener = Some(listener);
        to_js(&report)
    }
}

impl WordModels {
    fn find(&self, word: &str) -> Option<&Built> {
        self.built.iter().find(|built| built.word == word)
    }

    pub fn model(&self) -> &crate::Model {
        &self.model
    }

    pub fn usable(&self) -> Vec<&WordModel> {
        usable(&self.built)
    }

    /// Estimates the adaptation again if its speech or any word has changed. Returns the speech's checksum.
    fn adapt(&mut self, speech: Option<&Recording>) -> Option<u32> {
        let checksum = speech.map(checksum);
        let sources = (checksum, self.built.iter().map(|built| (built.word.clone(), built.stamp.clone())).collect());
        if sources != self.adapted_from {
            // It fails while there are no words, and is tried again when there are.
            self.adaptation = speech.and_then(|speech| Adaptation::estimate(&self.model, &self.usable(), speech).ok());
            self.adapted_from = sources;
        }
        checksum
    }

    fn stamp(&self, entry: &Entry<StoredTake>) -> String {
        let start = format!("{} {:x} {}", self.release, self.model.fingerprint(), self.has_hmm);
        let takes = entry.takes.iter();
        takes.fold(start, |stamp, take| format!("{stamp} {:x}", take.checksum))
    }

    async fn stale(
        &self,
        transaction: &Transaction<'_>,
        entries: impl Iterator<Item = &Entry<StoredTake>>,
    ) -> JsResult<Vec<Stale>> {
        let mut stale = Vec::new();
        for entry in entries {
            let stamp = self.stamp(entry);
            if self.find(&entry.word).is_none_or(|old| old.stamp != stamp) {
                let material = self.gather(transaction, entry, &stamp).await?;
                stale.push(Stale { word: entry.word.clone(), stamp, material });
            }
        }
        Ok(stale)
    }

    /// Also drops the words that `contents` lacks. Gives those that are worth caching.
    fn rebuild(&mut self, stale: Vec<Stale>, contents: &Contents, progress: Option<Function>) -> JsResult<Vec<String>> {
        let mut fresh = Vec::new();
        let total = stale.len() as f64;
        for (done, Stale { word, stamp, material }) in stale.into_iter().enumerate() {
            let (model, silent_takes, lost_takes) = match material {
                Material::Cached(model) => (Ok(*model), Vec::new(), Vec::new()),
                Material::Takes { takes, lost } => {
                    let (model, silent_takes) = self.build(&word, &takes);
                    fresh.extend(silent_takes.is_empty().then(|| word.clone()));
                    (model, silent_takes, lost)
                }
            };
            // With a stamp of its own, a word that lacks takes is read again each time, in case they are back.
            let stamp = lost_takes.iter().fold(stamp, |stamp, id| format!("{stamp} -{id}"));
            self.look_alikes.forget(&word);
            self.built.retain(|old| old.word != word);
            self.built.push(Built { word, stamp, model, silent_takes, lost_takes });
            if let Some(progress) = &progress {
                progress.call1(&JsValue::NULL, &((done + 1) as f64 / total).into())?;
            }
        }
        let mut unordered = std::mem::take(&mut self.built);
        for entry in contents.words.entries() {
            let place = unordered.iter().position(|built| built.word == entry.word);
            self.built.extend(place.map(|place| unordered.remove(place)));
        }
        for gone in unordered {
            self.look_alikes.forget(&gone.word);
        }
        Ok(fresh)
    }

    async fn gather(
        &self,
        transaction: &Transaction<'_>,
        entry: &Entry<StoredTake>,
        stamp: &str,
    ) -> JsResult<Material> {
        let key = entry.word.as_str().into();
        let record = transaction.get(Table::WordModels, &key).await?;
        if let Some(model) = record.and_then(|record| self.restore(&record, stamp)) {
            return Ok(Material::Cached(Box::new(model)));
        }
        let (mut takes, mut lost) = (Vec::new(), Vec::new());
        for take in &entry.takes {
            if let Stored::Whole(audio) = read_recording(transaction, Table::Audio, take.id).await? {
                takes.push(audio);
            } else {
                takes.push(Recording::from_pcm(Vec::new()));
                lost.push(take.id);
            }
        }
        Ok(Material::Takes { takes, lost })
    }

    fn build(&self, word: &str, takes: &[Recording]) -> (Result<WordModel>, Vec<usize>) {
        let build = |left_out: &[usize]| {
            let kept = (0..takes.len()).filter(|n| !left_out.contains(n));
            WordModel::build_with(&self.model, word, &Vec::from_iter(kept.map(|n| &takes[n])), self.has_hmm)
        };
        match build(&[]) {
            Err(Error::NoSpeech) => {
                let silent = Vec::from_iter((0..takes.len()).filter(|&n| inspect(&takes[n]).is_err()));
                (if silent.len() < takes.len() { build(&silent) } else { Err(Error::NoSpeech) }, silent)
            }
            built => (built, Vec::new()),
        }
    }

    fn restore(&self, record: &JsValue, stamp: &str) -> Option<WordModel> {
        let record = record.dyn_ref::<Array>().filter(|r| r.get(0) == stamp)?;
        let bytes = record.get(1).dyn_ref::<Uint8Array>()?.to_vec();
        WordModel::from_bytes(&self.model, &bytes).ok()
    }

    async fn cache(&self, library: &Library, words: &[String], is_opening: bool) -> JsResult<()> {
        let transaction = library.store.begin(Access::Cache).await?;
        // Another tab may have deleted a word meanwhile, and nothing of it must stay.
        let contents = Contents::read(&transaction).await?;
        // A vocabulary that was stored by the first release has no spare of its list yet.
        if is_opening && !contents.words.entries().is_empty() {
            contents.write(&transaction)?;
        }
        for word in words.iter().filter(|word| contents.has(word)) {
            if let (Some(built), Some(bytes)) = (self.find(word), self.bytes(word)) {
                let bytes = Uint8Array::from(bytes.as_slice());
                let record = Array::of2(&built.stamp.as_str().into(), &bytes);
                transaction.put(Table::WordModels, &word.into(), &record)?;
            }
        }
        transaction.commit().await
    }

    fn describe<'a>(&'a self, contents: &'a Contents) -> Vec<WordState<'a>> {
        let state = |(built, entry): (&'a Built, &'a Entry<StoredTake>)| WordState {
            word: &built.word,
            takes: &entry.takes,
            stamp: &built.stamp,
            odd_takes: match &built.model {
                Ok(model) if built.silent_takes.is_empty() => model.odd_takes(),
                _ => &built.silent_takes,
            },
            lost_takes: &built.lost_takes,
            fault: built.model.as_ref().err().map(|error| (error.code(), error.to_string())),
        };
        self.built.iter().zip(contents.words.entries()).map(state).collect()
    }

    fn new_listener(&self) -> Result<Listener> {
        let mut listener = Listener::new(&self.model, SAMPLE_RATE, crate::Settings::default())?;
        for word in self.usable() {
            listener.insert(word.clone())?;
        }
        listener.adapt(self.adaptation.clone())?;
        Ok(listener)
    }
}

fn usable(built: &[Built]) -> Vec<&WordModel> {
    built.iter().filter_map(|built| built.model.as_ref().ok()).collect()
}
