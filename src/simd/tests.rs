//! In wasm these hold the SIMD kernels to their twins. Everywhere, they hold both to the plain formula.

use fastrand::Rng;
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

use super::*;

fn floats(rng: &mut Rng, length: usize) -> Vec<f32> {
    (0..length).map(|_| 4.0 * rng.f32() - 2.0).collect()
}

#[test]
fn accumulate_is_the_matrix_product() {
    let mut rng = Rng::with_seed(1);
    let dense = [(16, 8, 0.0), (48, 64, 0.0), (192, 576, 0.0), (32, WIDEST, 0.0)];
    for (outputs, inputs, zeros) in dense.into_iter().chain([(192, 192, 0.8), (48, 64, 1.0)]) {
        let matrix: Vec<i8> = (0..outputs * inputs).map(|_| rng.i8(..)).collect();
        let input: Vec<i16> = (0..inputs).map(|_| rng.i16(-8191..=8191) * i16::from(rng.f32() >= zeros)).collect();
        let product = |row: &[i8]| row.iter().zip(&input).map(|(&w, &x)| i32::from(w) * i32::from(x)).sum();
        let expected: Vec<i32> = matrix.chunks(inputs).map(product).collect();
        let weights = Matrix::new(outputs, inputs, |row, column| matrix[row * inputs + column]);
        for kernel in [accumulate, accumulate_sparse, scalar::accumulate] {
            let mut sums = vec![1; outputs];
            kernel(&weights, &input, &mut sums);
            assert_eq!(sums, expected);
        }
    }
}

#[test]
fn quantise_rounds_to_the_nearest_step() {
    let values = floats(&mut Rng::with_seed(2), 200);
    let (mut fast, mut plain) = ([0; 200], [0; 200]);
    let step = quantise(&values, 8191.0, &mut fast);
    scalar::round(&values, 8191.0 / scalar::peak(&values), &mut plain);
    assert_eq!(fast, plain);
    assert_eq!(fast.iter().map(|v| v.abs()).max(), Some(8191));
    for (value, steps) in values.iter().zip(fast) {
        assert!((value - f32::from(steps) * step).abs() <= 0.501 * step);
    }
}

#[test]
fn sums_follow_their_formulas() {
    let mut rng = Rng::with_seed(3);
    for length in [8, 32, 128] {
        let [a, b, w] = [(); 3].map(|()| floats(&mut rng, length));
        let check = |fast: f32, plain: f32, term: &dyn Fn(usize) -> f32| {
            assert_eq!(fast, plain);
            assert!((fast - (0..length).map(term).sum::<f32>()).abs() < 1e-3);
        };
        check(dot(&a, &b), scalar::dot(&a, &b), &|i| a[i] * b[i]);
        check(squared_distance(&a, &b), scalar::squared_distance(&a, &b), &|i| (a[i] - b[i]).powi(2));
        check(rectified_dot(&a, &b, &w), scalar::rectified_dot(&a, &b, &w), &|i| (a[i] + b[i]).max(0.0) * w[i]);
    }
}

#[test]
fn tokens_take_the_cheapest_step() {
    let mut rng = Rng::with_seed(4);
    let steps = StepCosts { free_distance: 0.3, stay: 0.1, free_skip: 0.4, skip: 0.2 };
    let (before, distances) = (floats(&mut rng, 34), floats(&mut rng, 34));
    for kernel in [pass_tokens, scalar::pass_tokens] {
        let (mut costs, mut starts) = (before.clone(), Vec::from_iter(0..34));
        kernel(Tokens { costs: &mut costs, starts: &mut starts }, &distances, steps);
        for state in 2..34 {
            let d = distances[state];
            let ways = [
                before[state] + (d - 0.3).max(0.0) + 0.1,
                before[state - 1] + d,
                before[state - 2] + (distances[state - 1] - 0.4).max(0.0) + d + 0.2,
            ];
            let cheapest = ways.into_iter().fold(f32::MAX, f32::min);
            assert!((costs[state] - cheapest).abs() < 1e-5);
            assert_eq!(ways[state - starts[state] as usize], cheapest);
        }
    }
}
