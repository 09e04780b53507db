//! One vocabulary in its store. Every change reads and writes in a single transaction, so two tabs
//! never overwrite each other, and a failure changes nothing.

use std::cell::Cell;

use js_sys::{Function, Int16Array};
use wasm_bindgen::prelude::*;

use super::contents::{Contents, StoredTake};
use super::listener::Model;
use super::sound::Clip;
use super::store::{Access, Store, Table, Transaction};
use super::values::{failure, spell, word, JsResult};
use crate::vocabulary::catalog::{check_length, Catalog};
use crate::vocabulary::file;
use crate::{inspect, review, Advice, Error, Recording};

/// The key of a vocabulary's one record in [`Table::Adaptations`].
pub const SPEECH_KEY: u32 = 0;

/// What the store held when it was last read.
#[derive(Clone, Copy, PartialEq)]
enum Seen {
    Nothing,
    Words {
        connection: u32,
    },
    /// The words went together with the database, and so not through ownwords.
    Cleared,
}

/// Stored audio, as the browser gives it back.
pub enum Stored {
    Whole(Recording),
    Absent,
    Unreadable,
}

/// The audio of the takes that a change adds, by id.
type NewAudio<'a> = Vec<(u32, &'a Recording)>;

#[wasm_bindgen]
pub struct Library {
    #[wasm_bindgen(skip)]
    pub store: Store,
    seen: Cell<Seen>,
    clearings: Cell<u32>,
}

#[wasm_bindgen]
impl Library {
    /// Without a name, it is kept in memory. `on_disconnect` gets the event that closes the database.
    #[wasm_bindgen(constructor)]
    pub fn new(name: Option<String>, on_disconnect: Option<Function>) -> Self {
        Self {
            store: Store::new(name.as_deref(), on_disconnect),
            seen: Cell::new(Seen::Nothing),
            clearings: Cell::new(0),
        }
    }

    /// Refuses now what `add` would refuse later, so that nobody speaks in vain.
    #[wasm_bindgen(js_name = checkRoom)]
    pub async fn check_room(&self, text: &str) -> JsResult<()> {
        let word = word(text)?;
        let contents = self.contents(&self.store.begin(Access::Read).await?).await?;
        Ok(contents.words.check_room(&word)?)
    }

    /// Resolves with the take's id, once it is on the disk.
    pub async fn add(&self, text: &str, clip: &Clip, model: &Model, amid_other_sound: bool) -> JsResult<u32> {
        let recording = clip.recording();
        check_length(recording)?;
        let mut found = review(&model.0, recording)?;
        if amid_other_sound && !found.advice.contains(&Advice::OtherSound) {
            found.advice.push(Advice::OtherSound);
        }
        let take = StoredTake::describe(recording, Some(found));
        let mut add = |contents: &mut Contents| Ok(vec![(contents.add(text, &take)?, recording)]);
        Ok(self.change(&mut add).await?.last_id)
    }

    pub async fn forget(&self, text: &str, id: Option<u32>) -> JsResult<()> {
        let chosen = |take: &StoredTake| id.is_none_or(|id| id == take.id);
        let mut forget = |contents: &mut Contents| {
            contents.words.forget(&word(text)?, chosen)?;
            Ok(Vec::new())
        };
        self.change(&mut forget).await.map(drop)
    }

    pub async fn rename(&self, from: &str, to: &str) -> JsResult<()> {
        let mut rename = |contents: &mut Contents| {
            contents.words.rename(&word(from)?, &word(to)?)?;
            Ok(Vec::new())
        };
        self.change(&mut rename).await.map(drop)
    }

    /// Adds the file's takes, except those that their word has already.
    #[wasm_bindgen(js_name = importFile)]
    pub async fn import_file(&self, bytes: Vec<u8>) -> JsResult<()> {
        let imported = file::read(&bytes, spell)?;
        drop(bytes);
        let mut takes = Vec::new();
        for entry in imported.entries() {
            for recording in &entry.takes {
                // A take that an earlier release accepted is kept, even if this one finds no word.
                let take = StoredTake::describe(recording, inspect(recording).ok());
                takes.push((&entry.word, take, recording));
            }
        }
        let mut merge = |contents: &mut Contents| {
            let before = contents.words.clone();
            let mut audio = Vec::new();
            for (text, take, recording) in &takes {
                let same =
                    Vec::from_iter(before.takes(&word(text)?).iter().filter(|old| old.checksum == take.checksum));
                if same.is_empty() {
                    audio.push((contents.add(text, take)?, *recording));
                }
                // Written again, so that a backup brings back a take that the browser has lost.
                audio.extend(same.iter().map(|old| (old.id, *recording)));
            }
            Ok(audio)
        };
        self.change(&mut merge).await.map(drop)
    }

    /// `on_lost` is called with the word of each take that cannot be read, and is left out.
    #[wasm_bindgen(js_name = exportFile)]
    pub async fn export_file(&self, on_lost: Option<Function>) -> JsResult<Vec<u8>> {
        let transaction = self.store.begin(Access::Read).await?;
        let contents = self.contents(&transaction).await?;
        if self.seen.get() == Seen::Cleared {
            return Err(failure(
                "storage-cleared",
                "This site's storage was cleared, so there are no words to export.",
            ));
        }
        let mut catalog = Catalog::default();
        for entry in contents.words.entries() {
            let word = word(&entry.word)?;
            for take in &entry.takes {
                if let Stored::Whole(recording) = read_recording(&transaction, Table::Audio, take.id).await? {
                    catalog.add(&word, recording)?;
                } else if let Some(on_lost) = &on_lost {
                    on_lost.call1(&JsValue::NULL, &entry.word.as_str().into())?;
                }
            }
        }
        Ok(file::write(&catalog))
    }

    /// `undefined` if the browser has lost it.
    pub async fn audio(&self, word: String, id: u32) -> JsResult<Option<Clip>> {
        let transaction = self.store.begin(Access::Read).await?;
        match read_recording(&transaction, Table::Audio, id).await? {
            Stored::Whole(recording) => Ok(Some(recording.into())),
            _ if self.contents(&transaction).await?.ids().contains(&id) => Ok(None),
            _ => Err(Error::UnknownTake { word }.into()),
        }
    }
}

impl Library {
    pub async fn contents(&self, transaction: &Transaction<'_>) -> JsResult<Contents> {
        let (contents, now) = (Contents::read(transaction).await?, self.store.connection_number());
        self.seen.set(match self.seen.get() {
            _ if !contents.words.entries().is_empty() => Seen::Words { connection: now },
            Seen::Words { connection } if connection != now => {
                self.clearings.set(self.clearings.get() + 1);
                Seen::Cleared
            }
            Seen::Cleared => Seen::Cleared,
            _ => Seen::Nothing,
        });
        Ok(contents)
    }

    /// How often the words have been found gone with the site's storage.
    pub fn clearings(&self) -> u32 {
        self.clearings.get()
    }

    async fn change<'a>(&self, edit: &mut dyn FnMut(&mut Contents) -> JsResult<NewAudio<'a>>) -> JsResult<Contents> {
        let transaction = self.store.begin(Access::Write).await?;
        let before = self.contents(&transaction).await?;
        let mut after = before.clone();
        for (id, recording) in edit(&mut after)? {
            let samples = Int16Array::from(recording.samples());
            transaction.put(Table::Audio, &id.into(), &samples)?;
        }
        for &id in before.ids().difference(&after.ids()) {
            transaction.delete(Table::Audio, &id.into())?;
        }
        for gone in (before.words.entries().iter()).filter(|entry| !after.has(&entry.word)) {
            transaction.delete(Table::WordModels, &gone.word.as_str().into())?;
        }
        after.write(&transaction)?;
        transaction.commit().await?;
        Ok(after)
    }
}

pub async fn read_recording(transaction: &Transaction<'_>, table: Table, key: u32) -> JsResult<Stored> {
    Ok(match transaction.get(table, &key.into()).await?.map(JsCast::dyn_into::<Int16Array>) {
        Some(Ok(samples)) => Stored::Whole(Recording::from_pcm(samples.to_vec())),
        Some(Err(record)) if record.is_undefined() => Stored::Absent,
        _ => Stored::Unreadable,
    })
}

/// Makes a vocabulary file from takes, with no store.
#[wasm_bindgen]
#[derive(Default)]
pub struct VocabularyWriter(Catalog<Recording>);

#[wasm_bindgen]
impl VocabularyWriter {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn add(&mut self, text: &str, clip: &Clip) -> JsResult<()> {
        check_length(clip.recording())?;
        inspect(clip.recording())?;
        Ok(self.0.add(&word(text)?, clip.recording().clone())?)
    }

    pub fn finish(self) -> Vec<u8> {
        file::write(&self.0)
    }
}
