//! Whether a word's teacher is the one who said it (Gerber, section 5.2): a second VMLP judges the frames
//! that matched the word, and the voiceprints have their say. Like the second pass, the work can stop and go on.

use super::judge::CELL;
use crate::dtw::{Prepared, Warp};
use crate::features::{CEPSTRA, PITCH};
use crate::model::{Parts, VoiceEvidence};
use crate::network::Scratch;
use crate::simd;
use crate::words::WordModel;

/// A long phrase is judged on about this many of its frames.
const MOST_PAIRS: usize = 100;
/// The voiceprints of one take and of two keep more of their accidents, and so lie this much further from any other.
const FEW_TAKES: [f32; 2] = [0.07, 0.02];

#[derive(Default)]
pub struct VoiceCheck {
    under_way: bool,
    scratch: Scratch,
}

impl VoiceCheck {
    pub fn cancel(&mut self) {
        self.under_way = false;
    }

    /// Does about `budget` multiply-adds. Gives the answer once it is known.
    pub fn work(
        &mut self,
        parts: &Parts,
        warp: &mut Warp,
        heard: &Prepared,
        word: &WordModel,
        budget: usize,
    ) -> Option<bool> {
        let taught = &word.templates[0];
        if !std::mem::replace(&mut self.under_way, true) {
            warp.begin(&taught.sound);
        }
        let left = heard.sound.len() - warp.rows();
        if left == 0 {
            return Some(parts.calibration.voice.accepts(&self.evidence(parts, warp, heard, word)));
        }
        let rows = left.min(budget.div_ceil(CELL * taught.sound.len()));
        (0..rows).for_each(|_| warp.advance(&parts.metric, heard, taught));
        None
    }

    fn evidence(&mut self, parts: &Parts, warp: &Warp, heard: &Prepared, word: &WordModel) -> VoiceEvidence {
        let (heard, taught) = (&heard.sound, &word.templates[0].sound);
        let (mut distance, mut timbre, mut weights) = (0.0, [0.0; CEPSTRA], 1e-6);
        // One voiced frame's worth of doubt keeps a whisper from deciding by pitch.
        let (mut pitch, mut voiced) = (0.0, 1.0);
        for (row, column) in warp.path().step_by(heard.len().div_ceil(MOST_PAIRS)) {
            let (a, b, weight) =
                (&heard.rows[row], &taught.rows[column], heard.presence[row] * taught.presence[column]);
            distance += weight * parts.voice.between(a, b, &mut self.scratch);
            // c0 is loudness, and no part of a voice.
            (1..CEPSTRA).for_each(|order| timbre[order] += weight * (a[order] - b[order]));
            weights += weight;
            let (a, b) = (&a[PITCH], &b[PITCH]);
            pitch += a[0] * b[0] * (a[3] - b[3]).clamp(-0.5, 0.5);
            voiced += a[0] * b[0];
        }
        let allowance = FEW_TAKES.get(word.takes().len() - 1).unwrap_or(&0.0);
        VoiceEvidence {
            distance: distance / weights,
            cost: warp.cost(),
            timbre: match parts.voice_network {
                Some(_) => 1.0 - simd::dot(&heard.voiceprint, &taught.voiceprint) - allowance,
                None => simd::dot(&timbre, &timbre).sqrt() / weights,
            },
            pitch: (pitch / voiced).abs(),
            spread: word.facts.spread.map_or(parts.calibration.dtw.spread.usual, |spread| spread.dtw),
        }
    }
}
