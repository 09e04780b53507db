//! Weighted logistic regression, by Newton's method. Its loss is bounded (the generalised cross-entropy of Zhang and
//! Sabuncu, 2018), so that a take that is mislabelled or cut off cannot bend the rule for all the others.

use nalgebra::{DMatrix, DVector};

const MOST_ROUNDS: usize = 60;
/// The usual loss is convex, and so is the one to start with.
const PLAIN_ROUNDS: usize = 6;
const SETTLED: f64 = 2e-3;
/// From 0 for the usual loss to 1 for a count of errors.
const FORGIVENESS: f64 = 0.3;
/// What an example that is hopelessly wrong costs.
pub const WORST_LOSS: f32 = 1.0 / FORGIVENESS as f32;
/// No step moves a standardised weight further, which keeps the first ones from overshooting.
const LONGEST_STEP: f64 = 1.0;

pub struct Example {
    /// The first is a constant.
    pub terms: Vec<f32>,
    /// Log odds that are not fitted.
    pub offset: f32,
    pub is_right: bool,
    pub weight: f32,
}

impl Example {
    pub fn loss(&self, weights: &[f32]) -> f32 {
        let log_odds = self.offset + self.terms.iter().zip(weights).map(|(term, weight)| term * weight).sum::<f32>();
        self.weight * WORST_LOSS * (1.0 - self.belief(log_odds.into(), FORGIVENESS).powf(FORGIVENESS) as f32)
    }

    /// The chance that is given to the truth. The bounded loss would overstate the odds by just this factor.
    fn belief(&self, log_odds: f64, forgiveness: f64) -> f64 {
        let for_the_truth = if self.is_right { log_odds } else { -log_odds };
        1.0 / (1.0 + (-for_the_truth / (1.0 - forgiveness)).exp())
    }
}

/// The weight of each term. `ridge` pulls all but the first towards `prior`, in units of the term's spread.
pub fn fit(examples: &[&Example], prior: &[f32], ridge: f64) -> Vec<f32> {
    let (width, total) = (prior.len(), examples.iter().map(|example| f64::from(example.weight)).sum::<f64>());
    let mean =
        |value: &dyn Fn(&Example) -> f32| examples.iter().map(|e| f64::from(e.weight * value(e))).sum::<f64>() / total;
    let spread = |n: usize| (mean(&|e| e.terms[n].powi(2)) - mean(&|e| e.terms[n]).powi(2)).max(1e-8).sqrt();
    let scales = DVector::from_fn(width, |n, _| if n == 0 { 1.0 } else { spread(n) });
    let prior = DVector::from_fn(width, |n, _| f64::from(prior[n]) * scales[n]);
    let pull = DVector::from_fn(width, |n, _| if n == 0 { 1e-9 } else { ridge });
    let rows =
        Vec::from_iter(examples.iter().map(|e| DVector::from_fn(width, |n, _| f64::from(e.terms[n]) / scales[n])));

    let mut weights = prior.clone();
    for round in 0..MOST_ROUNDS {
        let forgiveness = if round < PLAIN_ROUNDS { 0.0 } else { FORGIVENESS };
        let (mut slope, mut curvature) = (pull.component_mul(&(&weights - &prior)), DMatrix::from_diagonal(&pull));
        for (example, row) in examples.iter().zip(&rows) {
            let belief = example.belief(row.dot(&weights) + f64::from(example.offset), forgiveness);
            let blame =
                f64::from(example.weight) / total * belief.powf(forgiveness) * (1.0 - belief) / (1.0 - forgiveness);
            slope.axpy(if example.is_right { -blame } else { blame }, row, 1.0);
            if belief * (1.0 - belief) > 1e-4 {
                curvature.syger(blame * belief / (1.0 - forgiveness), row, row, 1.0);
            }
        }
        let step = curvature.cholesky().expect("the ridge keeps it positive").solve(&slope);
        weights -= &step * (LONGEST_STEP / step.amax()).min(1.0);
        if round > PLAIN_ROUNDS && step.amax() < SETTLED {
            break;
        }
    }
    weights.component_div(&scales).iter().map(|&weight| weight as f32).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_weights_that_made_the_examples() {
        let mut rng = fastrand::Rng::with_seed(1);
        let draw = |_| {
            let (terms, offset) = (vec![1.0, 10.0 * rng.f32(), rng.f32()], rng.f32());
            let log_odds = offset - 2.0 + 0.5 * terms[1] - 3.0 * terms[2];
            Example { terms, offset, is_right: rng.f32() < ownwords::internals::sigmoid(log_odds), weight: 1.0 }
        };
        let examples = Vec::from_iter((0..20_000).map(draw));
        for (found, expected) in fit(&Vec::from_iter(&examples), &[0.0; 3], 1e-6).iter().zip([-2.0, 0.5, -3.0]) {
            assert!((found / expected - 1.0).abs() < 0.06, "{found} against {expected}");
        }
    }

    #[test]
    fn a_few_wrong_labels_hardly_move_the_limit() {
        let example = |n: usize| {
            let fit = (n % 100) as f32 / 5.0 - 9.9;
            let is_mislabelled = fit > 6.0 && n < 100;
            Example { terms: vec![1.0], offset: fit, is_right: fit > 0.0 && !is_mislabelled, weight: 1.0 }
        };
        let examples = Vec::from_iter((0..400).map(example));
        let moved = fit(&Vec::from_iter(&examples), &[0.0], 1e-6)[0];
        assert!(moved.abs() < 0.2, "{moved}");
    }
}
