//! Correlated shocks to the four asset classes' log returns.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::SeedableRng;
use rand_distr::{Distribution, StandardNormal};
use rules_au::Assumptions;

type Matrix = [[f64; 4]; 4];

/// The source of every path's returns. Public only so that a benchmark can use the same draws.
pub struct Market {
    /// What each independent normal adds to each class's log return.
    loadings: Matrix,
    generator: ChaCha8Rng,
}

impl Market {
    /// The market of `assumptions`, with every volatility multiplied by `volatility_scale`.
    pub fn new(assumptions: &Assumptions, volatility_scale: f64, seed: u64) -> Self {
        let mut loadings = cholesky(&assumptions.correlations.to_matrix());
        for (row, volatility) in loadings.iter_mut().zip(assumptions.volatilities.to_array()) {
            *row = row.map(|loading| loading * volatility * volatility_scale);
        }
        Self { loadings, generator: ChaCha8Rng::seed_from_u64(seed) }
    }

    /// Each year's shocks on one path. They depend on the seed and `path` alone, never on the thread, the
    /// household, or how many paths and years there are.
    pub fn shocks(&self, path: u32) -> impl Iterator<Item = [f64; 4]> {
        let mut stream = self.generator.clone();
        stream.set_stream(path.into());
        std::iter::repeat_with(move || {
            let mut normals = [0.0; 4];
            for normal in &mut normals {
                *normal = StandardNormal.sample(&mut stream);
            }
            let [equity, property, fixed_income, cash] = &self.loadings;
            [
                dot(&equity[..1], &normals),
                dot(&property[..2], &normals),
                dot(&fixed_income[..3], &normals),
                dot(cash, &normals),
            ]
        })
    }
}

#[inline]
fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(left, right)| left * right).sum()
}

/// The lower triangle `L` with `L Lᵀ = correlations`, which the rule book has found positive semi-definite.
fn cholesky(correlations: &Matrix) -> Matrix {
    // A class that earlier ones explain wholly has a pivot of nothing but rounding.
    const LEAST_PIVOT: f64 = 1e-9;
    let mut lower = [[0.0; 4]; 4];
    for column in 0..4 {
        let above = lower[column];
        let pivot = correlations[column][column] - dot(&above[..column], &above);
        if pivot > LEAST_PIVOT {
            for (row, given) in lower.iter_mut().zip(correlations).skip(column) {
                row[column] = (given[column] - dot(&row[..column], &above)) / pivot.sqrt();
            }
        }
    }
    lower
}

#[cfg(test)]
mod tests {
    use super::*;

    const MIXED: Matrix =
        [[1.0, 0.6, -0.3, 0.1], [0.6, 1.0, 0.2, 0.0], [-0.3, 0.2, 1.0, 0.25], [0.1, 0.0, 0.25, 1.0]];

    fn cells() -> impl Iterator<Item = (usize, usize)> {
        (0..16).map(|cell| (cell / 4, cell % 4))
    }

    #[test]
    fn the_factor_multiplies_back_to_the_matrix_even_when_it_is_singular() {
        let all_at = |r| std::array::from_fn(|i| std::array::from_fn(|j| if i == j { 1.0 } else { r }));
        for matrix in [MIXED, all_at(0.0), all_at(1.0), all_at(-1.0 / 3.0)] {
            let lower = cholesky(&matrix);
            for (i, j) in cells() {
                assert!((dot(&lower[i], &lower[j]) - matrix[i][j]).abs() < 1e-12, "{matrix:?}");
            }
        }
    }

    /// A product of two unit normals has a variance of at most 2, so 0.03 is over four standard errors.
    #[test]
    fn draws_have_the_stated_correlations() {
        let market = Market { loadings: cholesky(&MIXED), generator: ChaCha8Rng::seed_from_u64(7) };
        let draws: Vec<_> = (0..4_000).flat_map(|path| market.shocks(path).take(10)).collect();
        for (i, j) in cells() {
            let covariance = draws.iter().map(|draw| draw[i] * draw[j]).sum::<f64>() / 40_000.0;
            assert!((covariance - MIXED[i][j]).abs() < 0.03, "{i} {j} {covariance}");
        }
    }
}
