//! Study and training loans.

use finmath::{Money, Rate};
use serde::{Deserialize, Serialize};

use crate::Scale;
use crate::indexation::Uplift;
use crate::rule::rules;
use crate::series::Value;

rules! {
    /// Compulsory repayment and indexation of a HELP debt.
    pub struct HelpRules {
        /// The repayment system and its bands.
        pub repayment: HelpSystem,
        /// The most that a repayment takes of all repayment income.
        pub income_cap_rate: Rate,
        /// The indexation of the debt on the year's 1 June.
        pub debt_indexation_rate: Rate,
        /// The share of the debt cancelled on the year's 1 June, before indexation.
        pub debt_reduction_rate: Rate,
    }
}

/// How repayment income sets the compulsory repayment.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum HelpSystem {
    /// To 2024-25: one rate on the whole income. A band's threshold is its first dollar, and its `base`
    /// plays no part.
    WholeIncome(Scale),
    /// From 2025-26: each rate on the slice of income above its threshold.
    Marginal(Scale),
}

impl HelpRules {
    /// The compulsory repayment on a repayment income, before it is limited to the debt.
    #[inline]
    pub fn repayment_on(&self, income: Money) -> Money {
        match &self.repayment {
            HelpSystem::WholeIncome(bands) => income * bands.rate_at(income),
            HelpSystem::Marginal(scale) => scale.tax_on(income).min(income.or_nil() * self.income_cap_rate),
        }
    }
}

impl Default for HelpSystem {
    fn default() -> Self {
        Self::Marginal(Scale::default())
    }
}

impl Value for HelpSystem {
    type Stored = Self;

    fn published(stored: &Self) -> Self {
        stored.clone()
    }

    fn indexed(stored: &'static Self, uplift: &Uplift) -> Self {
        match stored {
            Self::WholeIncome(bands) => Self::WholeIncome(Scale::indexed(bands, uplift)),
            Self::Marginal(scale) => Self::Marginal(Scale::indexed(scale, uplift)),
        }
    }

    fn text(&self) -> String {
        match self {
            Self::WholeIncome(bands) => format!("of all income: {}", bands.describe("from")),
            Self::Marginal(scale) => scale.text(),
        }
    }
}
