//! Slow and halting speech, from takes that were said plainly.

pub mod false_start;
mod fluent;

use std::ops::Range;

pub use fluent::Fluent;

use crate::listening::lexicon::WordId;
use crate::listening::said::{Said, ALWAYS_JUDGED};
use crate::listening::situation::Situation;

/// The decoder cuts a slow or broken word into no more pieces than this.
const MOST_PIECES: usize = 3;
/// A piece with fewer log odds than this is too unlike any word for the whole to be one.
const FAINTEST_LIKENESS: f32 = -20.0;
/// Log odds by which the whole may fall short of its best piece.
const WHOLE_ALLOWANCE: f32 = 0.5;
/// A sound with less than this share of its word's frames may be only its beginning, however well it fits.
const CUT_SHORT: f32 = 0.6;
/// A refused one may be so up to this share, since someone who halts is often slow too.
const CUT_SHORT_IF_REFUSED: f32 = 1.5;
/// Fewer frames than this are a click.
const SHORTEST_BEGINNING: f32 = 3.0;

/// All that the near voice said in a turn, taken for one word.
#[derive(Clone)]
pub struct WholeTurn {
    pub frames: Range<u64>,
    /// The words that it may be, likeliest first.
    pub candidates: [Option<WordId>; ALWAYS_JUDGED],
    /// How long the first one's takes last.
    pub taught_frames: usize,
    /// The log odds of the likeliest piece by itself.
    best_piece: f32,
}

impl WholeTurn {
    /// `pieces` are the words that the decoder found in `turn`.
    pub fn of(pieces: &[Said], turn: &Range<u64>, now: &Situation) -> Option<Self> {
        let likeliest = pieces.iter().max_by(|a, b| a.log_odds_alone.total_cmp(&b.log_odds_alone))?;
        if pieces.len() > MOST_PIECES || likeliest.log_odds_alone < FAINTEST_LIKENESS {
            return None;
        }
        let ranked =
            |rank: usize| [likeliest].into_iter().chain(pieces).filter_map(move |piece| piece.verdicts().get(rank));
        let mut candidates = [None; ALWAYS_JUDGED];
        for word in (0..ALWAYS_JUDGED).flat_map(ranked).map(|verdict| Some(verdict.word)) {
            if let Some(slot) = candidates.iter_mut().find(|slot| slot.is_none() || **slot == word) {
                *slot = word;
            }
        }
        let all = turn.start.min(pieces[0].frames.start)..turn.end.max(pieces[pieces.len() - 1].frames.end);
        Some(Self {
            frames: now.history.speech_in(all)?,
            candidates,
            best_piece: likeliest.log_odds_alone,
            taught_frames: now.taught_frames(likeliest)?,
        })
    }

    /// Several words that are squeezed into one fit worse than the best of them does alone.
    pub fn is_borne_out_by(&self, as_one_word: &Said) -> bool {
        as_one_word.log_odds_alone > self.best_piece - WHOLE_ALLOWANCE
    }
}

/// Whether a turn may be a word that its speaker is stuck in, so that the rest is worth waiting for.
pub fn is_cut_short(words: &[Said], is_accepted: bool, turn: &Range<u64>, now: &Situation) -> bool {
    let [word] = words else { return false };
    let peak = now.history.peak(turn.clone());
    let frames = now.history.frames(turn.clone()).filter(|frame| frame.is_speech(peak)).count() as f32;
    let Some(share) = now.taught_frames(word).map(|taught| frames / taught as f32) else { return false };
    let is_short = share < if is_accepted { CUT_SHORT } else { CUT_SHORT_IF_REFUSED };
    is_short && frames >= SHORTEST_BEGINNING && word.log_odds_alone >= FAINTEST_LIKENESS
}
