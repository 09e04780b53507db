//! The changes that a user makes to a vocabulary. Each resolves with its inverse, once it is on the disk.

use js_sys::{Array, Int16Array};
use wasm_bindgen::prelude::*;

use super::contents::{Contents, StoredTake};
use super::inverse::Inverse;
use super::library::Library;
use super::listener::Model;
use super::sound::Clip;
use super::values::{spell, word, JsResult};
use super::word_models::WordModels;
use crate::vocabulary::catalog::check_length;
use crate::vocabulary::file;
use crate::vocabulary::recordings::{Note, Origin};
use crate::{inspect, review, Advice, Error, Recording};

#[wasm_bindgen(typescript_custom_section)]
const INVERSE: &str = "/** What undoes one change. Only the engine reads it. */ export type Inverse = object;";

fn record_of(recording: &Recording) -> JsValue {
    Int16Array::from(recording.samples()).into()
}

#[wasm_bindgen]
impl Library {
    #[wasm_bindgen(unchecked_return_type = "[id: number, Inverse]")]
    pub async fn add(&self, text: &str, clip: &Clip, model: &Model, amid_other_sound: bool) -> JsResult<Array> {
        let recording = clip.recording();
        check_length(recording)?;
        let mut found = review(&model.0, recording)?;
        found.advice.extend(amid_other_sound.then_some(Advice::OtherSound));
        let take = StoredTake::describe(recording, Some(found), &Note::default());
        let mut id = 0;
        let mut add = |contents: &mut Contents| {
            id = contents.add(Some(text), &take)?;
            Ok(vec![(id, record_of(recording))])
        };
        let inverse = self.change(&mut add).await?;
        Ok(Array::of2(&id.into(), &inverse))
    }

    /// Keeps something that was said in use as a take of a word that is known.
    #[wasm_bindgen(unchecked_return_type = "[id: number, Inverse]")]
    pub async fn confirm(&self, text: &str, clip: &Clip, models: &WordModels) -> JsResult<Array> {
        if !models.knows(text) {
            return Err(Error::UnknownWord { word: text.to_owned() }.into());
        }
        let (id, inverse) = self.learn(Some(text), clip.recording(), models).await?;
        Ok(Array::of2(&id.into(), &inverse))
    }

    /// Keeps something that was said in use as a counter-example.
    #[wasm_bindgen(unchecked_return_type = "Inverse")]
    pub async fn ignore(&self, clip: &Clip, models: &WordModels) -> JsResult<JsValue> {
        models.check_is_no_word(clip.recording())?;
        Ok(self.learn(None, clip.recording(), models).await?.1)
    }

    /// One take of each word, or with no `id` all of them.
    #[wasm_bindgen(unchecked_return_type = "Inverse")]
    pub async fn forget(&self, words: Vec<String>, id: Option<u32>) -> JsResult<JsValue> {
        let chosen = |take: &StoredTake| id.is_none_or(|id| id == take.id);
        self.edit(&mut |contents| words.iter().try_for_each(|text| contents.catalog.forget(&word(text)?, chosen))).await
    }

    #[wasm_bindgen(js_name = forgetCounterExample, unchecked_return_type = "Inverse")]
    pub async fn forget_counter_example(&self, id: u32) -> JsResult<JsValue> {
        self.edit(&mut |contents| {
            let sounds = &mut contents.catalog.counter_examples;
            sounds.remove(sounds.iter().position(|sound| sound.id == id).ok_or(Error::UnknownCounterExample)?);
            Ok(())
        })
        .await
    }

    #[wasm_bindgen(js_name = forgetLearned, unchecked_return_type = "Inverse")]
    pub async fn forget_learned(&self) -> JsResult<JsValue> {
        self.edit(&mut |contents| {
            contents.catalog.counter_examples.clear();
            contents.catalog.remove(|take| take.origin == Origin::Confirmed);
            Ok(())
        })
        .await
    }

    #[wasm_bindgen(unchecked_return_type = "Inverse")]
    pub async fn rename(&self, from: &str, to: &str) -> JsResult<JsValue> {
        self.edit(&mut |contents| contents.catalog.rename(&word(from)?, &word(to)?)).await
    }

    /// Adds the file's takes and counter-examples, except those that are here already.
    #[wasm_bindgen(js_name = importFile, unchecked_return_type = "Inverse")]
    pub async fn import_file(&self, bytes: Vec<u8>) -> JsResult<JsValue> {
        grow_heap(bytes.len());
        let imported = file::read(&bytes, spell)?;
        drop(bytes);
        let of_words = imported.words().flat_map(|(word, takes)| takes.into_iter().map(move |take| (Some(word), take)));
        let counter_examples = imported.catalog().counter_examples.iter().map(|sound| (None, (sound, Note::default())));
        // A take that an earlier release accepted is kept, even if this one finds no word.
        let described = |(text, (sound, note))| (text, StoredTake::describe(sound, inspect(sound).ok(), &note), sound);
        let sounds = Vec::from_iter(of_words.chain(counter_examples).map(described));
        self.change(&mut |contents| {
            let (before, mut audio) = (contents.clone(), Vec::new());
            for (text, take, recording) in &sounds {
                let same = Vec::from_iter(before.takes(*text)?.iter().filter(|old| old.checksum == take.checksum));
                if same.is_empty() {
                    audio.push((contents.add(*text, take)?, record_of(recording)));
                }
                // Written again, so that a backup brings back a take that the browser has lost.
                audio.extend(same.iter().map(|old| (old.id, record_of(recording))));
            }
            Ok(audio)
        })
        .await
    }

    pub async fn undo(&self, inverse: JsValue) -> JsResult<()> {
        let inverse: Inverse = serde_wasm_bindgen::from_value(inverse)?;
        self.change(&mut |contents| inverse.apply(contents)).await.map(drop)
    }
}

impl Library {
    /// With no word, it is a counter-example. The same sound again, as after a double tap, changes nothing.
    async fn learn(&self, text: Option<&str>, sound: &Recording, models: &WordModels) -> JsResult<(u32, JsValue)> {
        check_length(sound)?;
        let note = Note { origin: Origin::Confirmed, ..Note::default() };
        let take = StoredTake::describe(sound, Some(review(models.model(), sound)?), &note);
        let mut id = 0;
        let mut learn = |contents: &mut Contents| {
            if let Some(same) = contents.takes(text)?.iter().find(|old| old.checksum == take.checksum) {
                id = same.id;
                return Ok(Vec::new());
            }
            // The user has changed their mind about this very sound.
            contents.catalog.remove(|old| old.origin == Origin::Confirmed && old.checksum == take.checksum);
            contents.make_room_to_learn(text)?;
            id = contents.add(text, &take)?;
            Ok(vec![(id, record_of(sound))])
        };
        let inverse = self.change(&mut learn).await?;
        Ok((id, inverse))
    }

    /// A change that adds no audio.
    async fn edit(&self, edit: &mut dyn FnMut(&mut Contents) -> crate::Result<()>) -> JsResult<JsValue> {
        self.change(&mut |contents| Ok(edit(contents).map(|()| Vec::new())?)).await
    }
}

/// Each growth of wasm's memory is slow, so it grows once for all of a file's takes, and not once for each.
fn grow_heap(bytes: usize) {
    const MOST_BYTES: usize = 64 << 20;
    drop(std::hint::black_box(Vec::<u8>::with_capacity(bytes.min(MOST_BYTES))));
}
