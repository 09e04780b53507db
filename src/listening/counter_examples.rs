//! A counter-example is often a sound that set a word off, so being accepted does not make it that word. Being far
//! surer than that does.

use super::judge::Judge;
use super::lexicon::Lexicon;
use super::settings::Settings;
use crate::decision::{Decision, Terms};
use crate::model::Model;
use crate::words::WordModel;

/// The log odds beyond which a sound is a take of the word. Four in five of a teacher's later takes pass it, and about
/// one in ten of the untaught words that fire.
const BEYOND_DOUBT: f32 = 2.5;
/// A pack's decision forgives another voice, and so is surer of other words too. No firing of those passed this.
const BEYOND_DOUBT_FOR_A_PACK: f32 = 4.6;
/// The same for a burst, whose log odds run higher. Most later clicks pass it, and hardly any other sound.
const BEYOND_DOUBT_FOR_A_BURST: f32 = 5.5;

/// Whether `sound`, which the second pass takes for `word` with `log_odds`, can be nothing else.
fn is_beyond_doubt(decision: &Decision, log_odds: f32, word: &WordModel, sound: &WordModel) -> bool {
    if let Some(counts) = word.facts.pack {
        return log_odds > if counts.own == 0 { BEYOND_DOUBT_FOR_A_PACK } else { BEYOND_DOUBT };
    }
    if let Some((taught, heard)) = word.quick_sound().zip(sound.facts.burst.as_ref()) {
        return decision.burst.weigh(&taught.terms_of_taught(heard)) > BEYOND_DOUBT_FOR_A_BURST;
    }
    match (&word.facts.spectrum, &sound.facts.spectrum) {
        (Some(taught), Some(heard)) => log_odds > BEYOND_DOUBT && !taught.tells_apart(heard),
        _ => log_odds > BEYOND_DOUBT,
    }
}

/// For each counter-example, the one of `words` that it really is.
pub fn taught_words<'a>(model: &Model, words: &[&'a WordModel], sounds: &[&WordModel]) -> Vec<Option<&'a WordModel>> {
    let (parts, mut lexicon) = (model.parts(), Lexicon::default());
    // Words past the limit are never listened for.
    let known = words.iter().filter(|&&word| !sounds.is_empty() && lexicon.insert(word.clone()).is_ok());
    let known = Vec::from_iter(known.copied());
    let (question, mut judge) = (Settings::default().question(&parts.tuning.decision), Judge::new(parts, 0));
    let taught_word = |sound: &&WordModel| {
        let best = *judge.rank_take(parts, &question, &sound.templates[0].sound, &lexicon).first()?;
        let place = lexicon.entries.iter().position(|entry| entry.id == best.word)?;
        is_beyond_doubt(&parts.tuning.decision, best.log_odds, known[place], sound).then_some(known[place])
    };
    sounds.iter().map(taught_word).collect()
}
