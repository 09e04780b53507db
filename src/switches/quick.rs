//! What a word's takes say about bursts: whether it is one, or begins with one, and how like them another burst is.

use serde::{Deserialize, Serialize};

use super::bursts::{Burst, BurstFinder, BURST_FRAMES};
use super::direction::Direction;
use crate::decision::BurstTerms;
use crate::features::{AnalysedTake, Frame};
use crate::spectrum::Spectrum;

/// Only the latest takes are heard.
const MOST_TAKES: usize = 8;
/// A burst opens a word if all before it is this many dB softer. The lips or the tongue may sound a little as they close.
const OPENING_DB: f32 = 12.0;
/// A quick sound is at most so many hops wide, and has fallen by so many dB after 70 ms. No spoken vowel is so brief.
const WIDEST: usize = 6;
const LEAST_DECAY: f32 = 14.0;
/// Nothing else in its word comes within this many dB of it.
const ALONE_DB: f32 = 14.0;

/// In an ordinary room, no click decays by more dB than this.
const ROOM_DECAY: f32 = 22.0;
/// A single take keeps its accidents, and so lies this many times as far from the next as several takes do.
const ONE_TAKE: f32 = 1.15;

/// The burst that most of a word's takes begin with.
#[derive(Clone, Serialize, Deserialize)]
pub struct TaughtBurst {
    /// Whether the burst is all of the word, as a pop or a click is.
    pub is_quick_sound: bool,
    mean: Burst,
    takes: Vec<Burst>,
}

impl TaughtBurst {
    pub fn of(takes: &[AnalysedTake], has_encoder: bool) -> Option<Self> {
        let takes = &takes[takes.len().saturating_sub(MOST_TAKES)..];
        let (bursts, alone): (Vec<_>, Vec<_>) = takes.iter().filter_map(|take| opening(take, has_encoder)).unzip();
        if 2 * bursts.len() < takes.len() {
            return None;
        }
        let mean = |value: fn(&Burst) -> f32| bursts.iter().map(value).sum::<f32>() / bursts.len() as f32;
        let first = *bursts.first()?;
        let mean = Burst {
            decay: mean(|burst| burst.decay),
            rebound: mean(|burst| burst.rebound),
            nearness: mean(|burst| burst.nearness),
            timbre: Direction::mean(bursts.iter().map(|burst| &burst.timbre)),
            content: first.content.map(|_| Direction::mean(bursts.iter().flat_map(|burst| &burst.content))),
            ..first
        };
        let is_quick_sound = 2 * alone.iter().filter(|&&is_alone| is_alone).count() > takes.len();
        Some(Self { is_quick_sound, mean, takes: bursts })
    }

    /// How like this one another taught burst is.
    pub fn terms_of_taught(&self, other: &Self) -> BurstTerms {
        self.terms(&other.mean)
    }

    /// How like this burst `heard` is, whatever came before it.
    pub fn terms(&self, heard: &Burst) -> BurstTerms {
        let accidents = if self.takes.len() == 1 { ONE_TAKE } else { 1.0 };
        let away = |distance: fn(&Burst, &Burst) -> f32| {
            let nearest = self.takes.iter().map(|take| distance(take, heard)).fold(f32::MAX, f32::min);
            distance(&self.mean, heard).midpoint(nearest) / accidents
        };
        BurstTerms {
            constant: 1.0,
            timbre: away(|taught, heard| taught.timbre.distance(&heard.timbre)),
            content: away(|taught, heard| taught.content.zip(heard.content).map_or(0.0, |(a, b)| a.distance(&b))),
            farness: (self.mean.nearness.midpoint(1.0) - heard.nearness).max(0.0),
            slow_decay: (self.mean.decay.min(ROOM_DECAY) - heard.decay).max(0.0),
            rebound: (heard.rebound - self.mean.rebound).max(0.0),
        }
    }
}

/// The burst that a take's word begins with, and whether it is a quick sound.
fn opening(take: &AnalysedTake, has_encoder: bool) -> Option<(Burst, bool)> {
    let (mut finder, AnalysedTake { spectra, frames, word, .. }) = (BurstFinder::default(), take);
    let (mut bursts, mut levels) = (Vec::new(), Vec::new());
    for (number, spectrum) in spectra.iter().chain(&[Spectrum::SILENT; BURST_FRAMES]).enumerate() {
        bursts.extend(finder.push(spectrum).map(|burst| ((number + 1).saturating_sub(BURST_FRAMES), burst)));
        levels.push(finder.level());
    }
    let opens = |(first, burst): &(usize, Burst)| {
        let mut before = levels.iter().take(first.saturating_sub(1)).skip(word.start);
        first + BURST_FRAMES > word.start && *first < word.end && before.all(|&level| level < burst.level - OPENING_DB)
    };
    let (first, burst) = bursts.into_iter().rfind(opens)?;
    let is_alone = levels.iter().take(word.end).skip(first + BURST_FRAMES).all(|&level| level < burst.level - ALONE_DB);
    let frame = |n: usize| *(first + n).checked_sub(1).and_then(|number| frames.get(number)).unwrap_or(&Frame::SILENT);
    let burst = if has_encoder { burst.described(&std::array::from_fn(frame)) } else { burst };
    Some((burst, is_alone && burst.width <= WIDEST && burst.decay > LEAST_DECAY))
}
