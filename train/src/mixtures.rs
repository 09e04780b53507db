//! Gaussian mixtures with diagonal covariances: a start by LBG, splitting, and Viterbi-style estimation.

use fastrand::Rng;
use ndarray::{Array1, Array2, ArrayView1, ArrayView2, Axis};

const LEAST_VARIANCE: f32 = 0.15;
/// A Gaussian's variance is drawn towards one, as if by this many frames.
const PRIOR_FRAMES: f32 = 10.0;

#[derive(Clone)]
pub struct Gaussian {
    log_weight: f32,
    pub mean: Array1<f32>,
    variance: Array1<f32>,
}

impl Gaussian {
    fn of(points: ArrayView2<f32>, share: f32) -> Option<Self> {
        let (mean, count) = (points.mean_axis(Axis(0))?, points.nrows() as f32);
        let variance = (points.var_axis(Axis(0), 0.0) * count + PRIOR_FRAMES) / (count + PRIOR_FRAMES);
        Some(Self { log_weight: share.ln(), mean, variance: variance.mapv(|v| v.max(LEAST_VARIANCE)) })
    }

    pub fn split(&self, rng: &mut Rng) -> [Self; 2] {
        let nudge = self.variance.mapv(|variance| (rng.f32() - 0.5) * 0.2 * variance);
        [&self.mean + &nudge, &self.mean - &nudge].map(|mean| Self {
            mean,
            log_weight: self.log_weight - 2f32.ln(),
            ..self.clone()
        })
    }
}

/// Points x Gaussians.
pub fn log_densities(points: ArrayView2<f32>, gaussians: &[Gaussian]) -> Array2<f32> {
    let shape = (points.ncols(), gaussians.len());
    let linear = Array2::from_shape_fn(shape, |(axis, n)| gaussians[n].mean[axis] / gaussians[n].variance[axis]);
    let square = Array2::from_shape_fn(shape, |(axis, n)| -0.5 / gaussians[n].variance[axis]);
    let constant = |g: &Gaussian| g.log_weight - 0.5 * (g.variance.ln() + g.mean.pow2() / &g.variance).sum();
    points.dot(&linear) + points.pow2().dot(&square) + Array1::from_iter(gaussians.iter().map(constant))
}

fn likeliest(densities: ArrayView1<f32>) -> usize {
    densities.iter().enumerate().fold((0, f32::MIN), |best, (n, &d)| if d > best.1 { (n, d) } else { best }).0
}

pub fn members(owners: &[usize], count: usize) -> Vec<Vec<usize>> {
    let mut members = vec![Vec::new(); count];
    owners.iter().enumerate().for_each(|(point, &owner)| members[owner].push(point));
    members
}

/// Gives each point to its likeliest Gaussian, and fits each to its points.
pub fn reestimate(points: ArrayView2<f32>, gaussians: &mut [Gaussian]) {
    let owners: Vec<usize> = log_densities(points, gaussians).rows().into_iter().map(likeliest).collect();
    let members = members(&owners, gaussians.len());
    for (gaussian, members) in gaussians.iter_mut().zip(members) {
        if let Some(fitted) =
            Gaussian::of(points.select(Axis(0), &members).view(), members.len() as f32 / points.nrows() as f32)
        {
            *gaussian = fitted;
        }
    }
}

/// Linde, Buzo and Gray's codebook: split every code, settle, and repeat.
pub fn codebook(points: ArrayView2<f32>, size: usize, rng: &mut Rng) -> Vec<Gaussian> {
    let mut codes = Vec::from_iter(Gaussian::of(points, 1.0));
    while codes.len() < size {
        codes = codes.iter().flat_map(|code| code.split(rng)).collect();
        for _ in 0..8 {
            codes.iter_mut().for_each(|code| (code.log_weight, code.variance) = (0.0, Array1::ones(points.ncols())));
            reestimate(points, &mut codes);
        }
    }
    codes.iter_mut().for_each(|code| code.log_weight = 0.0);
    codes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_codebook_finds_clusters() {
        let mut rng = Rng::with_seed(2);
        let centre = |point: usize| [-9.0, -5.0, 5.0, 9.0][point % 4];
        let points = Array2::from_shape_fn((400, 8), |(point, _)| centre(point) + rng.f32() - 0.5);
        let mut found: Vec<f32> =
            codebook(points.view(), 4, &mut rng).iter().map(|code| code.mean[0].round()).collect();
        found.sort_by(f32::total_cmp);
        assert_eq!(found, [-9.0, -5.0, 5.0, 9.0]);
    }
}
