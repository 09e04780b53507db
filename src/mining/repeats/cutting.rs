//! Cuts the places at which a word was found into takes.

use std::ops::Range;

use crate::audio::Recording;
use crate::features::Frame;
use crate::spectrum::FRAME;

const FADE: usize = 80;
const PADDING: usize = 10 * FRAME;

/// Parts `spans`, which are in order, where they overlap, and moves their ends out to silence within `reach`.
pub fn settled(frames: &[Frame], spans: &[Range<usize>], reach: usize) -> Vec<Range<usize>> {
    let borders = spans.windows(2).map(|pair| (pair[0].end + pair[1].start) / 2);
    let borders = Vec::from_iter([0].into_iter().chain(borders).chain([frames.len()]));
    let settle = |(span, room): (&Range<usize>, &[usize])| {
        widened(frames, span.start.max(room[0])..span.end.min(room[1]), room[0]..room[1], reach)
    };
    spans.iter().zip(borders.windows(2)).map(settle).collect()
}

fn widened(frames: &[Frame], span: Range<usize>, within: Range<usize>, reach: usize) -> Range<usize> {
    let is_quiet = |frame: &usize| frames[*frame].loudness.activity < 0.2;
    let start = (within.start..span.start).rev().take(reach).find(is_quiet).map(|quiet| quiet.saturating_sub(3));
    let end = (span.end..within.end).take(reach).find(is_quiet).map(|quiet| quiet + 4);
    let near = |edge: usize, limit: usize| if edge.abs_diff(limit) < reach { limit } else { edge };
    let start = start.unwrap_or(near(span.start, within.start)).max(within.start);
    start..end.unwrap_or(near(span.end, within.end)).min(within.end).max(start)
}

pub fn cut(samples: &[i16]) -> Recording {
    let fade = |n: usize| (n.min(samples.len() - 1 - n) as f32 / FADE as f32).min(1.0);
    let faded = samples.iter().enumerate().map(|(n, &sample)| (f32::from(sample) * fade(n)) as i16);
    Recording::from_pcm([0; PADDING].into_iter().chain(faded).chain([0; PADDING]).collect())
}
