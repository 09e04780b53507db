//! Weighted logistic regression, by Newton's method.

use nalgebra::{DMatrix, DVector};

const ROUNDS: usize = 25;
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
    for _ in 0..ROUNDS {
        let (mut slope, mut curvature) = (pull.component_mul(&(&weights - &prior)), DMatrix::from_diagonal(&pull));
        for (example, row) in examples.iter().zip(&rows) {
            let chance = 1.0 / (1.0 + (-row.dot(&weights) - f64::from(example.offset)).exp());
            let share = f64::from(example.weight) / total;
            slope.axpy(share * (chance - f64::from(example.is_right)), row, 1.0);
            if chance * (1.0 - chance) > 1e-6 {
                curvature.ger(share * chance * (1.0 - chance), row, row, 1.0);
            }
        }
        let step = curvature.cholesky().expect("the ridge keeps it positive").solve(&slope);
        weights -= &step * (LONGEST_STEP / step.amax()).min(1.0);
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
}
