//! The short path for pops and clicks. It takes the bursts that it is sure of, and leaves all else to the decoder.

use std::ops::Range;

use super::lexicon::{Lexicon, WordId};
use super::settings::Settings;
use crate::decision::{BeforeBurstTerms, Decision, Terms};
use crate::features::Frame;
use crate::spectrum::{ramp, Spectrum};
use crate::switches::{Burst, BurstFinder, BURST_FRAMES};

/// Frames before a burst in which other sound counts against it, and in which knocks do.
const EARLIER_SOUND_FRAMES: u64 = 100;
const EARLIER_KNOCK_FRAMES: u64 = 200;
/// A knock stands this many dB over the frames that lie so far on each side. A key's is seldom a clean burst, since its
/// release or the next key follows.
const KNOCK_DB: f32 = 9.0;
const KNOCK_REACH: usize = 3;
/// Knocks within this many frames are one, as a key's press and release are, or the lips' closing and opening.
const KNOCK_FRAMES: usize = 10;
/// A frame begins to count this many dB under the burst, and counts in full from so many, as a burst does.
const EARLIER_DB: [f32; 2] = [-25.0, -15.0];
/// The frames just before a burst hold its own first sound.
const ONSET_FRAMES: u64 = 2;
/// After this many such frames of the near voice in the decoder's turn, a burst may be a word's last consonant.
const SPOKEN_FRAMES: usize = 3;
/// Unless a quick sound fits better than another word's first sound by these log odds, only the decoder can tell.
const CLEAR_OF_OPENINGS: f32 = 4.0;
/// A burst that is sure still counts as a whole knock with the first of these log odds to spare, and as none with the
/// second. Or else keys that sound like the word would all be taken, and none would count against the next.
const NO_KEY: [f32; 2] = [3.0, 9.0];
/// A click says little of whose it is, so `only_my_voice` asks these further log odds of its likeness.
const OWN_VOICE: f32 = 2.0;
/// Any sound seems to rise at once in this many frames, as a stream opens.
const OPENING_FRAMES: u64 = 3;
/// Frames that a quick sound is said to last.
const REPORTED_FRAMES: u64 = 4;

/// A quick sound that was heard.
pub struct QuickSound {
    pub frames: Range<u64>,
    /// In dB.
    pub peak: f32,
    pub word: WordId,
    pub log_odds: f32,
}

/// What the short path does with a burst.
pub enum Fate {
    Taken(QuickSound),
    /// To the decoder, with the log odds that what came before it takes off.
    Left {
        doubt: f32,
    },
}

/// A frame, as far as nothing that was reported explains it. Levels are in dB.
#[derive(Clone, Copy)]
struct Unexplained {
    level: f32,
    /// The one that peaked here.
    knock: Option<Knock>,
    is_near: bool,
    is_voiced: bool,
}

#[derive(Clone, Copy)]
struct Knock {
    level: f32,
    /// From 0 to 1: how far it may have been a key.
    share: f32,
}

const EXPLAINED: Unexplained = Unexplained { level: f32::MIN, knock: None, is_near: false, is_voiced: false };
const KEPT: usize = EARLIER_KNOCK_FRAMES as usize + BURST_FRAMES;

pub struct QuickPath {
    finder: BurstFinder,
    /// Frames by which the front-end answers late.
    delay: usize,
    /// The front-end's last frames, oldest first.
    described: [Frame; 3],
    /// A ring, by frame number.
    recent: [Unexplained; KEPT],
    /// The last frames' levels, explained or not, oldest first.
    levels: [f32; 2 * KNOCK_REACH + 1],
    /// The number of the next frame.
    count: u64,
}

impl QuickPath {
    pub fn is_needed_for(lexicon: &Lexicon) -> bool {
        lexicon.entries.iter().any(|entry| entry.model.quick_sound().is_some() && !entry.model.facts.is_counter_example)
    }

    /// The next frame has the number `count`.
    pub fn new(delay: usize, count: u64) -> Self {
        let (described, levels) = ([Frame::SILENT; 3], [f32::MAX; 2 * KNOCK_REACH + 1]);
        Self { finder: BurstFinder::default(), delay, described, recent: [EXPLAINED; KEPT], levels, count }
    }

    /// `described` is what the front-end gave for `spectrum`. Gives a burst, with the number of its first frame.
    pub fn push(&mut self, spectrum: &Spectrum, described: Option<&Frame>) -> Option<(u64, Burst)> {
        let burst = self.finder.push(spectrum);
        self.recent[place(self.count)] = Unexplained { level: self.finder.level(), ..EXPLAINED };
        self.find_knock();
        if let Some(frame) = described {
            let known = &mut self.recent[place(self.count - self.delay as u64)];
            (known.is_near, known.is_voiced) = (frame.loudness.is_active(), frame.voicing > 0.5);
            self.described = [self.described[1], self.described[2], *frame];
        }
        self.count += 1;
        // An encoder has by now described the burst's first two frames.
        let burst = if self.delay == BURST_FRAMES - 2 { burst?.described(&self.described) } else { burst? };
        let first = self.count.checked_sub(BURST_FRAMES as u64).filter(|&first| first >= OPENING_FRAMES)?;
        Some((first, burst))
    }

    fn find_knock(&mut self) {
        self.levels.rotate_left(1);
        self.levels[2 * KNOCK_REACH] = self.finder.level();
        let (peak, sides) = (self.levels[KNOCK_REACH], self.levels[0].max(self.levels[2 * KNOCK_REACH]));
        if peak > sides + KNOCK_DB {
            self.recent[place(self.count - KNOCK_REACH as u64)].knock = Some(Knock { level: peak, share: 1.0 });
        }
    }

    /// The decoder's word was obeyed, so the talk before it no longer counts against a burst. Typing does. So does the
    /// word's own knock if it `is_quick_sound`, since one that was left to the decoder may well have been a key.
    pub fn note_word(&mut self, frames: Range<u64>, is_quick_sound: bool) {
        for number in self.kept(0..frames.end) {
            self.recent[place(number)] = Unexplained { knock: self.recent[place(number)].knock, ..EXPLAINED };
        }
        if !is_quick_sound {
            self.explain(frames);
        }
    }

    /// These frames were a word or a held sound, and so do not count against a burst.
    pub fn explain(&mut self, frames: Range<u64>) {
        self.kept(frames.start.saturating_sub(ONSET_FRAMES)..frames.end)
            .for_each(|n| self.recent[place(n)] = EXPLAINED);
    }

    /// `burst` began at frame number `first`. The decoder's turn, if one is under way, began at `speaking_since`.
    pub fn judge(
        &mut self,
        first: u64,
        burst: &Burst,
        speaking_since: Option<u64>,
        lexicon: &Lexicon,
        settings: &Settings,
        decision: &Decision,
    ) -> Fate {
        let turn_start = speaking_since.unwrap_or(first);
        let turn = self.frames(turn_start..first.saturating_sub(ONSET_FRAMES));
        let spoken = turn.filter(|frame| frame.is_near && frame.level > burst.level + EARLIER_DB[0]);
        let is_in_a_word = spoken.clone().count() >= SPOKEN_FRAMES;
        // The words of its own turn are for the decoder to judge.
        let follows_words = spoken.filter(|frame| frame.is_voiced).count() >= SPOKEN_FRAMES;
        let doubt = -decision.before_burst.weigh(&self.before(burst, if follows_words { turn_start } else { first }));

        let likest = |quick: bool| {
            let entries = lexicon.entries.iter().filter(|entry| entry.model.quick_sound().is_some() == quick);
            let judged = entries.filter_map(|entry| {
                Some((entry, decision.burst.weigh(&entry.model.facts.burst.as_ref()?.terms(burst))))
            });
            judged.max_by(|a, b| a.1.total_cmp(&b.1))
        };
        let least = settings.threshold() + if settings.only_my_voice { OWN_VOICE } else { 0.0 };
        let sure = likest(true).filter(|(entry, fit)| !entry.model.facts.is_counter_example && fit - doubt >= least);
        let Some((entry, fit)) = sure else { return Fate::Left { doubt } };
        let is_left = is_in_a_word || likest(false).is_some_and(|(_, opening)| opening > fit - CLEAR_OF_OPENINGS);
        if !is_left {
            self.explain(first..self.count);
        }
        let share = 1.0 - ramp(fit - settings.threshold(), NO_KEY[0], NO_KEY[1]);
        // It stands for the knocks that follow it closely.
        self.recent[place(first)].knock = Some(Knock { level: burst.level, share });
        if is_left {
            return Fate::Left { doubt };
        }
        let frames = first..first + REPORTED_FRAMES;
        Fate::Taken(QuickSound { frames, peak: burst.level, word: entry.id, log_odds: fit - doubt })
    }

    /// What the sound before frame number `end` says against `burst`.
    pub fn before(&self, burst: &Burst, end: u64) -> BeforeBurstTerms {
        let before = |frames: u64| self.frames(end.saturating_sub(frames)..end.saturating_sub(ONSET_FRAMES));
        let share = |frame: Unexplained| ramp(frame.level - burst.level, EARLIER_DB[0], EARLIER_DB[1]);
        let sound: f32 = before(EARLIER_SOUND_FRAMES).map(share).sum();
        let (mut knocks, mut earlier) = (0.0, before(EARLIER_KNOCK_FRAMES));
        let is_loud = |knock: &Knock| knock.level > burst.level + EARLIER_DB[1];
        while let Some(knock) = earlier.find_map(|frame| frame.knock.filter(is_loud)) {
            knocks += knock.share;
            earlier.nth(KNOCK_FRAMES - 1);
        }
        // One may have been a try that was missed.
        BeforeBurstTerms { sound: sound.ln_1p(), knocks: f32::max(knocks, 1.0).ln() }
    }

    fn frames(&self, numbers: Range<u64>) -> impl Iterator<Item = Unexplained> + Clone + '_ {
        self.kept(numbers).map(|number| self.recent[place(number)])
    }

    fn kept(&self, frames: Range<u64>) -> Range<u64> {
        frames.start.max(self.count.saturating_sub(KEPT as u64))..frames.end.min(self.count)
    }
}

fn place(number: u64) -> usize {
    (number % KEPT as u64) as usize
}
