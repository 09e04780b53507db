//! Someone who stammers says a word's beginning, stops, and then says the word. The two are one command.

use std::ops::Range;

use crate::features::Frame;
use crate::listening::history::History;
use crate::listening::said::Said;
use crate::listening::sentences::Sentences;
use crate::listening::situation::Situation;
use crate::simd::dot;

/// The frames of the pause between a false start and its word.
const SHORTEST_PAUSE: u64 = 2;
const LONGEST_PAUSE: u64 = 35;
/// Sound this far under the word's peak, in dB, is a pause.
const PAUSE_DB: f32 = 16.0;
/// A false start may have a closure of this many frames in it, and soft edges as long.
const CLOSURE: u64 = 4;
/// The most frames that it has, and the largest share of its word's.
const LONGEST: usize = 32;
const LARGEST_SHARE: f32 = 0.9;
/// Its mean cosine distance from the word's beginning is at most this.
const FURTHEST: f32 = 0.58;
/// A sound this many log odds short of being accepted may still have been meant as a word.
const NEAR_MISS: f32 = 2.0;
/// If so, it is a false start only with less than this share of the frames of the word that follows.
const PART_OF_THE_WORD: f32 = 0.7;

/// Finds a false start just before `word`, and drops it from the `earlier` words of the turn. Gives its frames.
pub fn take_back(earlier: &mut Vec<Said>, word: &Said, sentences: &Sentences, now: &Situation) -> Option<Range<u64>> {
    let is_believable = |said: &&Said| said.log_odds_alone > now.settings.threshold() - NEAR_MISS;
    let word = Some(word).filter(is_believable).filter(|word| now.taught_frames(word).is_some())?;
    let speech = now.history.speech_in(word.frames.clone())?;
    // A number must never lose a digit.
    let is_listed = |said: &Said| sentences.lists_likeliest_of(said);
    // Two words in one breath are no stammer, though the last is often the longer.
    let if_parted =
        |said: &Said| now.history.speech_in(said.frames.clone()).filter(|own| own.end + CLOSURE <= speech.start);
    // The decoder may know a false start that the levels do not show whole.
    let as_the_same_word = || {
        let own = earlier.last().filter(|own| own.likeliest_word() == word.likeliest_word() && !is_listed(own))?;
        if_parted(own).filter(|own| is_short_and_just_before(own, &speech))
    };
    let frames = sound_before(&word.frames, now.history).or_else(as_the_same_word)?;
    let as_a_word = earlier.last().filter(|own| own.frames.end > frames.start).filter(is_believable);
    let was_meant = as_a_word.is_some_and(|own| {
        let is_a_part =
            if_parted(own).is_some_and(|own| (own.count() as f32) < PART_OF_THE_WORD * speech.clone().count() as f32);
        let is_another_word =
            own.likeliest_word() != word.likeliest_word() && own.log_odds_alone >= now.settings.threshold();
        !is_a_part || is_another_word || is_listed(own)
    });
    if was_meant || distance_to_beginning(now.history.frames(frames.clone()), now.history.frames(speech)) > FURTHEST {
        return None;
    }
    earlier.retain(|own| own.frames.end <= frames.start);
    Some(frames.start.saturating_sub(CLOSURE)..word.frames.start.max(frames.end))
}

/// The short sound that a pause parts from `word`.
fn sound_before(word: &Range<u64>, history: &History) -> Option<Range<u64>> {
    let softest = history.peak(word.clone()) - PAUSE_DB;
    let is_loud =
        |&number: &u64| history.loudness(number..number + 1).any(|own| own.is_active() && own.level > softest);
    let word = word.clone().find(is_loud)?..word.clone().rfind(is_loud)? + 1;
    let end = (word.start.saturating_sub(LONGEST_PAUSE)..word.start).rfind(is_loud)? + 1;
    let earlier = |&start: &u64| (start.saturating_sub(CLOSURE)..start).find(is_loud);
    let start = std::iter::successors(Some(end - 1), earlier).take(LONGEST).last()?;
    Some(start..end).filter(|sound| word.start - end >= SHORTEST_PAUSE && is_short_and_just_before(sound, &word))
}

fn is_short_and_just_before(sound: &Range<u64>, word: &Range<u64>) -> bool {
    let longest = (LARGEST_SHARE * word.clone().count() as f32).min(LONGEST as f32);
    sound.clone().count() as f32 <= longest && word.start < sound.end + LONGEST_PAUSE
}

/// The mean cosine distance along the best match of all of `part` with some beginning of `whole`.
fn distance_to_beginning<'a>(
    part: impl Iterator<Item = &'a Frame>,
    whole: impl Iterator<Item = &'a Frame> + Clone,
) -> f32 {
    // Each frame of the part stays on a frame of the whole, or moves on by one or two.
    const UNREACHED: [f32; 2 * LONGEST + 2] = [f32::INFINITY; 2 * LONGEST + 2];
    let (mut costs, mut frames) = (UNREACHED, 0.0);
    costs[1] = 0.0;
    for frame in part {
        let before = std::mem::replace(&mut costs, UNREACHED);
        for ((cost, sources), other) in costs[2..].iter_mut().zip(before.windows(3)).zip(whole.clone()) {
            *cost = sources.iter().copied().fold(f32::INFINITY, f32::min) + 1.0 - dot(&frame.key, &other.key);
        }
        frames += 1.0;
    }
    costs.into_iter().fold(f32::INFINITY, f32::min) / frames
}
