//! The first pass for one sketch: token passing with a free start at every frame (Ali). Each state is
//! charged once, so a path's cost over the sketch's length compares across words and speaking rates.

use crate::features::KEY;
use crate::simd::{self, StepCosts, Tokens};
use crate::words::{Sketch, LONGEST_TEMPLATE};

const ENTRIES: usize = 2;
const UNREACHED: f32 = 1e9;
/// A match that ended this many frames ago gives way to any newer one.
const STALE: u64 = 25;
pub const STEPS: StepCosts = StepCosts { free_distance: 0.3, stay: 0.06, skip: 0.1 };

#[derive(Clone, Copy)]
pub struct Match {
    /// The mean cosine distance.
    pub cost: f32,
    pub start: u64,
    pub end: u64,
}

/// One frame's key, and room to compare it with a sketch.
pub struct Query {
    steps: StepCosts,
    key: [i16; KEY],
    scale: f32,
    sums: Vec<i32>,
    distances: Vec<f32>,
}

impl Query {
    pub fn new(steps: StepCosts) -> Self {
        let room = LONGEST_TEMPLATE.next_multiple_of(simd::TILE);
        Self { steps, key: [0; KEY], scale: 0.0, sums: vec![0; room], distances: vec![0.0; room + ENTRIES] }
    }

    pub fn set(&mut self, key: &[f32; KEY]) {
        self.scale = simd::quantise(key, 8191.0, &mut self.key) / Sketch::STEPS;
    }
}

pub struct Track {
    costs: Vec<f32>,
    starts: Vec<u32>,
    pub best: Option<Match>,
    /// Matches that begin before this frame have been dealt with.
    spent: u64,
}

impl Track {
    pub fn new(sketch: &Sketch) -> Self {
        let places = sketch.states.next_multiple_of(4) + ENTRIES;
        let mut track = Self { costs: vec![0.0; places], starts: vec![0; places], best: None, spent: 0 };
        track.reset();
        track
    }

    pub fn reset(&mut self) {
        self.costs.fill(UNREACHED);
        self.costs[ENTRIES - 1] = 0.0;
        (self.best, self.spent) = (None, 0);
    }

    pub fn advance(&mut self, sketch: &Sketch, query: &mut Query, now: u64) {
        let sums = &mut query.sums[..sketch.padded_states()];
        simd::accumulate(&sketch.keys, &query.key, sums);
        for (distance, &sum) in query.distances[ENTRIES..].iter_mut().zip(&*sums) {
            *distance = 1.0 - sum as f32 * query.scale;
        }
        self.starts[ENTRIES - 1] = now as u32;
        simd::pass_tokens(Tokens { costs: &mut self.costs, starts: &mut self.starts }, &query.distances, query.steps);

        let whole = self.reaching(sketch.states - 1, now);
        if whole.start >= self.spent && self.best.is_none_or(|best| whole.cost < best.cost || now - best.end > STALE) {
            self.best = Some(whole);
        }
    }

    /// The best path through the states up to `state`, that ends at frame `now`.
    pub fn reaching(&self, state: usize, now: u64) -> Match {
        let length = (now as u32).wrapping_sub(self.starts[ENTRIES + state]);
        Match {
            cost: self.costs[ENTRIES + state] / (state + 1) as f32,
            start: now.saturating_sub(length.into()),
            end: now,
        }
    }

    /// Forgets every match that begins before `frame`.
    pub fn spend(&mut self, frame: u64) {
        self.spent = self.spent.max(frame);
        self.best.take_if(|best| best.start < frame);
    }
}
