//! The streaming Viterbi decoder for one word, with anything allowed before and after it.

use super::{Chain, ChainSettings, Fit};
use crate::simd::smaller;

/// The cost of a second frame in one state, which keeps a wrong word from stretching to fit.
const STAYING: f32 = 0.4;

#[derive(Default)]
pub struct Decoder {
    costs: Vec<f32>,
    /// The cost of the frames so far if the word has not begun, and if it has ended.
    before: f32,
    after: f32,
    weight: f32,
}

impl Decoder {
    pub fn with_capacity(states: usize) -> Self {
        Self { costs: Vec::with_capacity(states), ..Self::default() }
    }

    pub fn begin(&mut self, chain: &Chain) {
        self.costs.clear();
        self.costs.resize(chain.len(), f32::INFINITY);
        (self.before, self.after) = (0.0, f32::INFINITY);
        self.weight = chain.presence.iter().sum::<f32>();
    }

    pub fn push(&mut self, chain: &Chain, likelihoods: &Fit, presence: f32, settings: &ChainSettings) {
        // The cheapest way into the next state: from the one before it, or by skipping from further back.
        let mut arriving = self.before;
        let mut leaving = f32::INFINITY;
        for (state, (cost, &usual_presence)) in self.costs.iter_mut().zip(&chain.presence).enumerate() {
            let skip = settings.skip * usual_presence;
            let earlier = *cost;
            // Silence where the word has sound must cost as much as the wrong sound would.
            let (here, weight) = (chain.cost(state, likelihoods, settings), 0.5 * (presence + usual_presence));
            // Arriving is charged once more, so that a short sound counts for nearly as much as a long one.
            *cost = smaller(earlier + STAYING * presence, arriving + usual_presence * here) + weight * here;
            arriving = smaller(earlier, arriving + skip);
            leaving = smaller(leaving + skip, *cost);
        }
        self.before += settings.unmatched * presence;
        self.after = smaller(self.after + settings.unmatched * presence, leaving);
        self.weight += presence;
    }

    /// The best path's cost for each frame of sound.
    pub fn cost(&self) -> f32 {
        self.after / (self.weight + 1e-3)
    }
}
