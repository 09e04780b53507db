//! Finds bursts in a stream: sounds that rise at once, and have died away an eighth of a second later.

use serde::{Deserialize, Serialize};

use super::direction::Direction;
use super::timbre::Flattener;
use crate::features::{Frame, KEY};
use crate::spectrum::{decibels, Spectrum, MELS};

/// A burst is found once this many frames have been heard from its first. It is the most that fits in 180 ms, with the
/// window and a worklet's block.
pub const BURST_FRAMES: usize = 8;
/// The 10 ms hops that are kept: a burst's own, and as many before it.
const HOPS: usize = 4 * BURST_FRAMES;
/// Where a burst's first frame lies among them.
const FIRST_HOP: usize = HOPS / 2;
/// Mels under about 120 Hz hold thumps, and the puff of air on a close microphone.
const LOWEST_MEL: usize = 2;
/// A burst begins where it comes within this many dB of its peak, at most so many hops before that.
const ONSET_DB: f32 = 15.0;
const LONGEST_ATTACK: usize = 4;
/// In hops from the peak: the quiet before it, the background's spectrum, its own, its decay, and the quiet after it.
const BEFORE: [isize; 2] = [-14, -5];
const BACKGROUND: [isize; 2] = [-8, -4];
const BODY: [isize; 2] = [-1, 4];
const DECAY: [isize; 2] = [7, 12];
const AFTER: [isize; 2] = [10, HOPS as isize];
/// The least dB by which the peak stands over the first and the last two of those. A room's echo leaves no more.
const LEAST_RISE: f32 = 8.0;
const LEAST_DECAY: f32 = 8.0;
const LEAST_FALL: f32 = 12.0;
/// A hop this many dB under the peak counts towards a burst's width.
const WIDTH_DB: f32 = 10.0;
/// The ups and downs of what lies this many dB under the peak are the background's.
const DEEPEST_TROUGH: f32 = 32.0;

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Burst {
    /// Of its loudest hop, in dB.
    pub level: f32,
    /// In hops.
    pub width: usize,
    /// The dB by which it has fallen after 70 ms, and stays fallen.
    pub decay: f32,
    /// The most dB by which it rises again as it dies away.
    pub rebound: f32,
    /// Its spectrum, more finely than a held sound's, since a click is told by its resonances.
    pub timbre: Direction,
    /// What the encoder made of its first two frames. By then it has heard the whole burst.
    pub content: Option<Direction>,
    /// The encoder's chance that it is the near voice.
    pub nearness: f32,
}

impl Burst {
    /// `frames` are the encoder's for the one before the burst, and for its first two.
    pub fn described(self, frames: &[Frame; 3]) -> Self {
        const { assert!(KEY == MELS) };
        let nearness = frames.iter().map(|frame| frame.loudness.activity).fold(0.0, f32::max);
        Self { content: Some(Direction::of(|n| frames[1].key[n] + frames[2].key[n])), nearness, ..self }
    }
}

pub struct BurstFinder {
    flattener: Flattener,
    /// A ring, whose oldest hop is at `oldest`.
    mels: [[f32; MELS]; HOPS],
    oldest: usize,
    /// In dB, oldest first.
    levels: [f32; HOPS],
}

impl Default for BurstFinder {
    fn default() -> Self {
        Self { flattener: Flattener::default(), mels: [[0.0; MELS]; HOPS], oldest: 0, levels: [decibels(0.0); HOPS] }
    }
}

fn hops_around(peak: usize, reach: [isize; 2]) -> std::ops::Range<usize> {
    let [first, end] = reach.map(|hops| peak.saturating_add_signed(hops).min(HOPS));
    first..end
}

/// `levels` begin at the peak.
fn rebound(levels: &[f32]) -> f32 {
    let rise = |(trough, most): (f32, f32), &level: &f32| {
        (trough.min(level).max(levels[0] - DEEPEST_TROUGH), most.max(level - trough))
    };
    levels.iter().fold((levels[0], 0.0), rise).1
}

impl BurstFinder {
    /// The last frame's level, on the scale of a burst's.
    pub fn level(&self) -> f32 {
        self.levels[HOPS - 2].max(self.levels[HOPS - 1])
    }

    /// Gives the burst that began [`BURST_FRAMES`] ago, counting this one.
    pub fn push(&mut self, spectrum: &Spectrum) -> Option<Burst> {
        self.levels.copy_within(2.., 0);
        for (mels, level) in spectrum.0.iter().zip(&mut self.levels[HOPS - 2..]) {
            *level = decibels(mels[LOWEST_MEL..].iter().sum());
            (self.mels[self.oldest], self.oldest) = (*mels, (self.oldest + 1) % HOPS);
        }
        let levels = &self.levels;
        let peak = (2..HOPS).fold(2, |peak, hop| if levels[hop] > levels[peak] { hop } else { peak });
        let level = levels[peak];
        let attack = levels[..peak].iter().rev().take(LONGEST_ATTACK).take_while(|&&hop| hop > level - ONSET_DB);
        if (peak - attack.count()) / 2 != FIRST_HOP / 2 {
            return None;
        }
        let over = |reach| level - levels[hops_around(peak, reach)].iter().copied().fold(f32::MIN, f32::max);
        (over(BEFORE) > LEAST_RISE && over(DECAY) > LEAST_DECAY && over(AFTER) > LEAST_FALL).then(|| Burst {
            level,
            width: levels.iter().filter(|&&hop| hop > level - WIDTH_DB).count(),
            decay: over(DECAY).min(over(AFTER)),
            rebound: rebound(&levels[peak..]),
            timbre: self.timbre(peak),
            content: None,
            nearness: 1.0,
        })
    }

    fn timbre(&self, peak: usize) -> Direction {
        let mean = |reach, mel: usize| {
            let hops = hops_around(peak, reach);
            hops.clone().map(|hop| self.mels[(self.oldest + hop) % HOPS][mel]).sum::<f32>() / hops.len() as f32
        };
        let own: [f32; MELS] = std::array::from_fn(|mel| match mel {
            ..LOWEST_MEL => 0.0,
            _ => (mean(BODY, mel) - 2.0 * mean(BACKGROUND, mel)).max(0.0) * self.flattener.gain(mel),
        });
        let smoothed: [f32; MELS] =
            std::array::from_fn(|mel| own[mel.saturating_sub(1)] + 2.0 * own[mel] + own[(mel + 1).min(MELS - 1)]);
        Direction::of_powers(&smoothed)
    }
}
