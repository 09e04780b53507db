//! The stored list of a vocabulary's words and takes.

use serde::{Deserialize, Serialize};

use super::sound::checksum;
use super::store::{Table, Transaction};
use super::values::{to_js, word, JsResult};
use crate::vocabulary::catalog::{Catalog, Take};
use crate::{Advice, Error, Inspection, Recording};

/// The list is kept twice, under this key: a long one is a file of its own in Chromium, and without
/// it no take could be named. The spare is among the word models, whose keys are all strings.
const KEY: u32 = 0;
const TABLES: [Table; 2] = [Table::Contents, Table::WordModels];

/// All that is known of a take without reading its audio.
#[derive(Clone, Serialize, Deserialize)]
pub struct StoredTake {
    pub id: u32,
    samples: u32,
    pub checksum: u32,
    start: f32,
    end: f32,
    advice: Vec<String>,
}

impl Take for StoredTake {
    fn sample_count(&self) -> usize {
        self.samples as usize
    }
}

impl StoredTake {
    /// It gets its id when it is added.
    pub fn describe(recording: &Recording, found: Option<Inspection>) -> Self {
        let code = |advice: &Advice| match advice {
            Advice::Quiet => "quiet",
            Advice::Clipped => "clipped",
            Advice::Noisy => "noisy",
            Advice::CutOff => "cut-off",
            Advice::OtherSound => "other-sound",
            Advice::NoiseLike => "noise-like",
            Advice::Repeated => "repeated",
        };
        let advice = found.iter().flat_map(|found| &found.advice);
        Self {
            id: 0,
            samples: recording.samples().len() as u32,
            checksum: checksum(recording),
            start: found.as_ref().map_or(0.0, |found| found.start),
            end: (found.as_ref()).map_or(recording.seconds(), |found| found.end),
            advice: advice.map(|advice| code(advice).to_owned()).collect(),
        }
    }
}

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Contents {
    pub last_id: u32,
    pub words: Catalog<StoredTake>,
}

impl Contents {
    pub async fn read(transaction: &Transaction<'_>) -> JsResult<Self> {
        for table in TABLES {
            let record = transaction.get(table, &KEY.into()).await?;
            match (table, record.map(serde_wasm_bindgen::from_value::<Option<Self>>)) {
                (_, Some(Ok(Some(contents)))) => return Ok(contents),
                (Table::Contents, Some(Ok(None))) => return Ok(Self::default()),
                _ => {}
            }
        }
        Err(Error::DamagedVocabulary { reason: "its stored list of words is unreadable".into() }.into())
    }

    pub fn write(&self, transaction: &Transaction<'_>) -> JsResult<()> {
        let record = to_js(self)?;
        TABLES.iter().try_for_each(|&table| transaction.put(table, &KEY.into(), &record))
    }

    pub fn has(&self, word: &str) -> bool {
        self.words.entries().iter().any(|entry| entry.word == word)
    }

    pub fn add(&mut self, text: &str, take: &StoredTake) -> JsResult<u32> {
        let id = self.last_id + 1;
        let take = StoredTake { id, ..take.clone() };
        self.words.add(&word(text)?, take)?;
        self.last_id = id;
        Ok(id)
    }

    pub fn ids(&self) -> std::collections::BTreeSet<u32> {
        let takes = self.words.entries().iter().flat_map(|entry| &entry.takes);
        takes.map(|take| take.id).collect()
    }
}
