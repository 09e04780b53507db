//! Tells a television or another person from the speaker, when a sound beside a sentence is not understood.

use std::iter::once;
use std::ops::Range;

use super::history::History;
use super::other_speech::SURELY_NEAR;
use super::said::Said;
use super::situation::Situation;
use crate::decision::{MissedWordTerms, Terms};
use crate::features::{pool_voices, usual_pitch, Frame, Voiceprint};
use crate::model::within;
use crate::network::Scratch;
use crate::simd::dot;

/// Fewer frames are a click, or the edge of a word, and not something said.
pub const SHORTEST_UNKNOWN: usize = 5;
/// Turns that are this far apart in level are not parts of one sentence, however well their words fit.
pub const WIDEST_SENTENCE_DB: f32 = 22.0;
/// A sound with fewer log odds than this for every word is like none.
const UNLIKE_ANY_WORD: f32 = -12.0;
/// A sound is described by its frames within this many dB of its peak.
const BODY_DB: f32 = 15.0;
/// Its voiceprint comes from at most this many of them, so that one call from the audio thread can bear it.
const MOST_VOICE_FRAMES: usize = 12;

/// Who seems to have made some sounds.
#[derive(Clone, Copy)]
pub struct Source {
    /// In dB.
    peak: f32,
    /// Zeros without a voice network.
    voiceprint: Voiceprint,
    /// Absent in a whisper.
    pitch: Option<f32>,
    /// The share that is beyond doubt the near voice.
    sure_share: f32,
    /// The log odds by which it is more than [`UNLIKE_ANY_WORD`].
    likeness: f32,
}

impl Source {
    pub fn of(sounds: impl Iterator<Item = Range<u64>> + Clone, now: &Situation, scratch: &mut Scratch) -> Self {
        let frames = sounds.flat_map(|sound| body(sound, now.history));
        let (count, voices) = (frames.clone().count().max(1), now.parts.networks.voices());
        let some = frames.clone().step_by(count.div_ceil(MOST_VOICE_FRAMES));
        let is_voiced = frames.clone().map(|frame| frame.voicing).sum::<f32>() > 2.0;
        Self {
            pitch: is_voiced.then(|| usual_pitch(frames.clone(), |_| 1.0)),
            peak: frames.clone().fold(Frame::SILENT.loudness.level, |peak, frame| peak.max(frame.loudness.level)),
            voiceprint: pool_voices(some.filter_map(|frame| Some((voices?.apply(&frame.input, scratch), 1.0)))),
            sure_share: frames.map(|frame| within(frame.loudness.activity, SURELY_NEAR)).sum::<f32>() / count as f32,
            likeness: 0.0,
        }
    }

    /// The same, for a sound that had these log odds for its likeliest word.
    pub fn judged(self, log_odds: f32) -> Self {
        Self { likeness: (log_odds - UNLIKE_ANY_WORD).max(0.0), ..self }
    }

    pub fn of_words<'a>(words: impl Iterator<Item = &'a Said> + Clone, now: &Situation, scratch: &mut Scratch) -> Self {
        Self::of(words.map(|word| word.frames.clone()), now, scratch)
    }

    /// That of the strongest sound in `turn` that lies before, between or after its `words`.
    pub fn beside(words: &[Said], turn: &Range<u64>, now: &Situation, scratch: &mut Scratch) -> Option<Self> {
        let starts = once(turn.start).chain(words.iter().map(|word| word.frames.end));
        let ends = words.iter().map(|word| word.frames.start).chain([turn.end]);
        let gaps = starts.zip(ends).map(|(start, end)| start..end);
        let strength = |gap: &Range<u64>| -> f32 {
            now.history.loudness(gap.clone()).map(|frame| 10f32.powf(frame.level / 20.0)).sum()
        };
        let sounds = gaps.filter(|gap| body(gap.clone(), now.history).count() >= SHORTEST_UNKNOWN);
        let strongest = sounds.max_by(|a, b| strength(a).total_cmp(&strength(b)))?;
        Some(Self::of(once(strongest), now, scratch))
    }

    pub fn may_be_a_word_of(&self, speaker: &Self, now: &Situation) -> bool {
        let terms = MissedWordTerms {
            constant: 1.0,
            same_voice: dot(&self.voiceprint, &speaker.voiceprint),
            other_pitch: self.pitch.zip(speaker.pitch).map_or(0.0, |(own, theirs)| (own - theirs).abs().min(1.0)),
            softer: speaker.peak - self.peak,
            sure_share: self.sure_share,
            likeness: self.likeness,
        };
        terms.softer < WIDEST_SENTENCE_DB && now.parts.tuning.decision.missed_word.weigh(&terms) > 0.0
    }
}

fn body(sound: Range<u64>, history: &History) -> impl Iterator<Item = &Frame> + Clone {
    let softest = history.peak(sound.clone()) - BODY_DB;
    history.frames(sound).filter(move |frame| frame.loudness.level > softest)
}
