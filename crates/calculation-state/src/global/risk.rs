//! The risk of the four asset classes.

use finmath::Rate;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::units::Share;

/// The standard deviation of each asset class's yearly return. A class left out keeps its default.
#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Volatilities {
    /// The volatility of shares.
    #[schemars(with = "Option<Share>")]
    pub equity: Option<Rate>,
    /// The volatility of property.
    #[schemars(with = "Option<Share>")]
    pub property: Option<Rate>,
    /// The volatility of fixed income.
    #[schemars(with = "Option<Share>")]
    pub fixed_income: Option<Rate>,
    /// The volatility of cash.
    #[schemars(with = "Option<Share>")]
    pub cash: Option<Rate>,
}

/// The correlation of each pair of asset classes' returns. A pair left out keeps its default.
#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Correlations {
    /// The correlation of shares with property.
    #[schemars(range(min = -1, max = 1), extend("x-unit" = "fraction"))]
    pub equity_property: Option<f64>,
    /// The correlation of shares with fixed income.
    #[schemars(range(min = -1, max = 1), extend("x-unit" = "fraction"))]
    pub equity_fixed_income: Option<f64>,
    /// The correlation of shares with cash.
    #[schemars(range(min = -1, max = 1), extend("x-unit" = "fraction"))]
    pub equity_cash: Option<f64>,
    /// The correlation of property with fixed income.
    #[schemars(range(min = -1, max = 1), extend("x-unit" = "fraction"))]
    pub property_fixed_income: Option<f64>,
    /// The correlation of property with cash.
    #[schemars(range(min = -1, max = 1), extend("x-unit" = "fraction"))]
    pub property_cash: Option<f64>,
    /// The correlation of fixed income with cash.
    #[schemars(range(min = -1, max = 1), extend("x-unit" = "fraction"))]
    pub fixed_income_cash: Option<f64>,
}

impl Correlations {
    /// Whether returns can be correlated as a symmetric `matrix` says: whether it is positive semi-definite.
    #[doc(hidden)]
    pub fn is_possible(matrix: &[[f64; 4]; 4]) -> bool {
        // Lifting the diagonal a little lets a singular matrix, such as one of perfect correlations, pass.
        const TOLERANCE: f64 = 1e-9;
        let mut rest = *matrix;
        for step in 0..4 {
            let pivot_row = rest[step];
            let pivot = pivot_row[step] + TOLERANCE;
            if pivot.is_nan() || pivot <= 0.0 {
                return false;
            }
            for row in &mut rest[step + 1..] {
                let multiple = row[step] / pivot;
                row.iter_mut().zip(pivot_row).for_each(|(cell, above)| *cell -= multiple * above);
            }
        }
        true
    }

    /// The matrix, when every pair is given.
    pub(super) fn complete_matrix(&self) -> Option<[[f64; 4]; 4]> {
        Some([
            [1.0, self.equity_property?, self.equity_fixed_income?, self.equity_cash?],
            [self.equity_property?, 1.0, self.property_fixed_income?, self.property_cash?],
            [self.equity_fixed_income?, self.property_fixed_income?, 1.0, self.fixed_income_cash?],
            [self.equity_cash?, self.property_cash?, self.fixed_income_cash?, 1.0],
        ])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With every pair at `r`, the eigenvalues are `1 - r` and `1 + 3r`.
    #[test]
    fn equal_correlations_are_possible_from_minus_a_third_to_one() {
        for (r, expected) in [(1.0, true), (0.0, true), (-1.0 / 3.0, true), (-0.34, false), (f64::NAN, false)]
        {
            let matrix =
                std::array::from_fn(|row| std::array::from_fn(|col| if row == col { 1.0 } else { r }));
            assert_eq!(Correlations::is_possible(&matrix), expected, "{r}");
        }
    }
}
