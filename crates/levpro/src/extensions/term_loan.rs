//! A loan repaid by level yearly payments.

use crate::input::{LoanProfile, MAX_YEARS};

/// What is owed at the end of each year, from year 0.
pub struct Schedule([f64; MAX_YEARS as usize + 1]);

impl Schedule {
    /// A loan that stays at `principal`.
    pub fn interest_only(principal: f64) -> Self {
        Self([principal; _])
    }

    /// `principal` repaid on the terms of `loan`.
    ///
    /// What is owed is the present value of the payments still to come. So the share still to be
    /// repaid is a ratio of two annuities, the same whether payments open or close each year.
    pub fn amortising(principal: f64, loan: &LoanProfile) -> Self {
        let term = loan.amortisation_period.unwrap_or(loan.holding_period) as usize;
        let repaid = principal * loan.principal_repaid_ratio.unwrap_or(1.0);
        // Summed year by year, which needs no special case at a zero rate.
        let mut annuity = [0.0; MAX_YEARS as usize + 1];
        for years in 1..=term {
            annuity[years] = (1.0 + annuity[years - 1]) / (1.0 + loan.interest_rate);
        }
        Self(std::array::from_fn(|year| {
            let still_to_repay = annuity[term.saturating_sub(year)] / annuity[term];
            principal - repaid * (1.0 - still_to_repay)
        }))
    }

    /// What is owed at the end of `year`.
    pub fn owing(&self, year: u32) -> f64 {
        self.0[year as usize]
    }

    /// Whether any principal is ever repaid.
    pub fn repays_principal(&self) -> bool {
        self.owing(MAX_YEARS) < self.owing(0)
    }
}
