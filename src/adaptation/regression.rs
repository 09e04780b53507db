//! Ridge regression between the cepstra of paired rows. A full matrix can bend the frequency axis, as a
//! longer or shorter vocal tract does, which a scale for each cepstrum cannot.

use ndarray::{s, Array1, Array2, Axis};

use crate::features::{Row, CEPSTRA};

/// Holds the matrix near the identity in directions that the speech hardly shows.
const RIDGE: f32 = 20.0;
const SWEEPS: usize = 200;

/// The matrix and the shift that take the cepstra of `from` nearest to those of `to`. Deltas share the matrix.
pub fn fit(from: &[Row], to: &[Row]) -> (Array2<f32>, Array1<f32>) {
    let ((x, from_mean), (y, to_mean)) = (centred(from), centred(to));
    let prior = Array2::<f32>::eye(CEPSTRA) * RIDGE;
    let mut matrix = solve(&(products(&x, &x) + &prior), &(products(&x, &y) + &prior)).reversed_axes();
    // Least squares draws every row towards the mean, which would blur words together. So the spread is restored.
    let [heard, wanted] =
        [x, y].map(|all| all.slice_move(s![..from.len(), ..])).map(|statics| products(&statics, &statics));
    for (order, mut weights) in matrix.rows_mut().into_iter().enumerate() {
        let spread = heard.dot(&weights).dot(&weights);
        weights *= (wanted[(order, order)] / (spread + 1e-6)).sqrt().clamp(0.5, 2.0);
    }
    let shift = to_mean - matrix.dot(&from_mean);
    (matrix, shift)
}

/// The rows' cepstra less their mean, with their deltas below them; and that mean.
fn centred(rows: &[Row]) -> (Array2<f32>, Array1<f32>) {
    let count = rows.len();
    let mut all =
        Array2::from_shape_fn((2 * count, CEPSTRA), |(n, order)| rows[n % count][n / count * CEPSTRA + order]);
    let mut statics = all.slice_mut(s![..count, ..]);
    let mean = statics.sum_axis(Axis(0)) / count as f32;
    statics -= &mean;
    (all, mean)
}

/// The transpose of `a`, times `b`. ndarray's own product would add its kernels to every page's download.
fn products(a: &Array2<f32>, b: &Array2<f32>) -> Array2<f32> {
    Array2::from_shape_fn((a.ncols(), b.ncols()), |(i, j)| a.column(i).dot(&b.column(j)))
}

/// Gauss-Seidel, which converges since `gram` is positive definite.
fn solve(gram: &Array2<f32>, right: &Array2<f32>) -> Array2<f32> {
    let mut solution = Array2::zeros(right.dim());
    for _ in 0..SWEEPS {
        for ((row, column), wanted) in right.indexed_iter() {
            let residue = wanted - gram.row(row).dot(&solution.column(column));
            solution[(row, column)] += residue / gram[(row, row)];
        }
    }
    solution
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::features::ROW;

    #[test]
    fn recovers_a_known_warp() {
        let mut rng = fastrand::Rng::with_seed(3);
        let from: Vec<Row> = (0..400).map(|_| std::array::from_fn(|_| 10.0 * rng.f32() - 4.0)).collect();
        let warp = |row: &Row| -> Row {
            let mut warped = [0.0; ROW];
            for axis in 0..2 * CEPSTRA {
                let (first, order) = (axis / CEPSTRA * CEPSTRA, axis % CEPSTRA);
                warped[axis] = 0.9 * row[axis] + 0.3 * row[first + (order + 1) % CEPSTRA] + f32::from(first == 0);
            }
            warped
        };
        let (matrix, shift) = fit(&from, &Vec::from_iter(from.iter().map(warp)));
        for ((row, column), found) in matrix.indexed_iter() {
            let expected = 0.9 * f32::from(column == row) + 0.3 * f32::from(column == (row + 1) % CEPSTRA);
            assert!((found - expected).abs() < 0.01, "{found} at {row}, {column}");
        }
        assert!(shift.iter().all(|shift| (shift - 1.0).abs() < 0.02), "{shift}");
    }
}
