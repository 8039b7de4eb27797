//! The loan and the horizon.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::refusal::{Fault, Faults};

/// The longest analysis, in years. VB6: `MAX_YEARS`.
pub const MAX_YEARS: u32 = 80;

const MAX_LOAN: f64 = 1e12;
const MAX_INCOME_RATIO: f64 = 1000.0;

/// What is borrowed, at what rate, and for how long it is invested.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct LoanProfile {
    /// The amount borrowed and invested at the start. VB6: `LoanAmount`.
    #[schemars(range(min = 0, max = MAX_LOAN), extend("x-unit" = "dollars"))]
    pub loan_amount: f64,
    /// The yearly interest rate, before tax. VB6: `LoanInterestRate`.
    #[schemars(range(min = 0, max = 1), extend("x-unit" = "fraction"))]
    pub interest_rate: f64,
    /// The whole years analysed. VB6: `NPeriods`.
    #[schemars(range(min = 1, max = MAX_YEARS), extend("x-unit" = "years"))]
    pub holding_period: u32,
    /// Other investment income, as a multiple of the borrowed portfolio's. It raises the ceiling
    /// where deductions are limited to investment income. VB6: `LevToNonLevRatio`.
    #[serde(default)]
    #[schemars(range(min = 0, max = MAX_INCOME_RATIO), extend("x-unit" = "fraction"))]
    pub lev_to_non_lev_ratio: f64,
    /// The years over which a `term-loan` or `rrsp` loan is repaid; the holding period when
    /// omitted. Not in LevPro's design.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 1, max = MAX_YEARS), extend("x-unit" = "years"))]
    pub amortisation_period: Option<u32>,
    /// The share of a `term-loan` or `rrsp` loan that the payments repay; all of it when omitted.
    /// The rest stays owing and bears interest. Not in LevPro's design.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schemars(range(min = 0, max = 1), extend("x-unit" = "fraction"))]
    pub principal_repaid_ratio: Option<f64>,
}

impl LoanProfile {
    /// A loan held for `holding_period` years by someone with no other investment income.
    pub fn new(loan_amount: f64, interest_rate: f64, holding_period: u32) -> Self {
        Self {
            loan_amount,
            interest_rate,
            holding_period,
            lev_to_non_lev_ratio: 0.0,
            amortisation_period: None,
            principal_repaid_ratio: None,
        }
    }

    /// Every problem with this loan, with pointers relative to it.
    pub(crate) fn faults(&self) -> Vec<Fault> {
        let mut faults = Faults::default();
        faults.within("/loan_amount", self.loan_amount, 0.0..=MAX_LOAN, "dollars");
        faults.fraction("/interest_rate", self.interest_rate, 0.0..=1.0);
        let years = 1.0..=f64::from(MAX_YEARS);
        faults.within("/holding_period", self.holding_period.into(), years.clone(), "whole years");
        let ratio = self.lev_to_non_lev_ratio;
        faults.within("/lev_to_non_lev_ratio", ratio, 0.0..=MAX_INCOME_RATIO, "a multiple");
        if let Some(period) = self.amortisation_period {
            faults.within("/amortisation_period", period.into(), years, "whole years");
        }
        if let Some(ratio) = self.principal_repaid_ratio {
            faults.fraction("/principal_repaid_ratio", ratio, 0.0..=1.0);
        }
        faults.into_list()
    }
}
