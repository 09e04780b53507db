//! The speech that a vocabulary is adapted to. As with takes, the audio is what is stored: the
//! adaptation is estimated again whenever the words or the model change.

use js_sys::Int16Array;
use wasm_bindgen::prelude::*;

use super::library::{Library, SPEECH_KEY};
use super::sound::Clip;
use super::store::{Access, Table};
use super::values::JsResult;
use super::word_models::WordModels;
use crate::Adaptation;

#[wasm_bindgen]
impl Library {
    /// Stores nothing unless the speech is fit to adapt `models` with.
    pub async fn adapt(&self, models: &WordModels, speech: &Clip) -> JsResult<()> {
        Adaptation::estimate(models.model(), &models.usable(), speech.recording())?;
        let transaction = self.store.begin(Access::Write).await?;
        transaction.put(Table::Adaptations, &SPEECH_KEY.into(), &Int16Array::from(speech.recording().samples()))?;
        transaction.commit().await
    }

    #[wasm_bindgen(js_name = resetAdaptation)]
    pub async fn reset_adaptation(&self) -> JsResult<()> {
        let transaction = self.store.begin(Access::Write).await?;
        transaction.clear(Table::Adaptations)?;
        transaction.commit().await
    }
}
