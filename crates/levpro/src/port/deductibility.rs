//! Step 2: what each government lets the borrower deduct. VB6: `CalcIntOnlyLevAnalysis`.

use crate::input::{DeductionRules, UserProfile};

/// Turns a cash dividend into taxable income. VB6: `DIVIDEND_GROSSUP_RATIO`.
const DIVIDEND_GROSSUP_RATIO: f64 = 1.25;

/// One government's account of the borrower's interest deductions.
#[derive(Clone, Copy)]
pub struct Deductions {
    /// VB6: `ProvTaxRate`, `FedTaxRate`.
    pub tax_rate: f64,
    rules: DeductionRules,
    /// The share of the return that this government counts as investment income.
    income_ratio: f64,
    /// VB6: `LevToNonLevRatio`.
    lev_to_non_lev_ratio: f64,
    /// VB6: `ProvTotalUndeductedExpenses`, `FedTotalUndeductedExpenses`.
    undeducted: f64,
}

impl Deductions {
    pub fn provincial(profile: &UserProfile) -> Self {
        let tax = &profile.tax_profile;
        Self::new(tax.prov_tax_rate, tax.region_profile.provincial(), profile)
    }

    pub fn federal(profile: &UserProfile) -> Self {
        let tax = &profile.tax_profile;
        Self::new(tax.fed_tax_rate, tax.region_profile.federal(), profile)
    }

    fn new(tax_rate: f64, rules: DeductionRules, profile: &UserProfile) -> Self {
        let returns = &profile.return_profile;
        let gains = if rules.cap_gains_are_income {
            returns.taxable_cg_pct * profile.tax_profile.cg_inclusion_rate
        } else {
            0.0
        };
        Self {
            tax_rate,
            rules,
            income_ratio: gains + returns.interest_pct + returns.div_pct * DIVIDEND_GROSSUP_RATIO,
            lev_to_non_lev_ratio: profile.loan_profile.lev_to_non_lev_ratio,
            undeducted: 0.0,
        }
    }

    /// Claims a year's `interest` and gives the tax saved. `base_income` is the opening balance
    /// times the return (VB6: `BaseTaxableIncome`).
    pub fn claim(&mut self, interest: f64, base_income: f64) -> f64 {
        let allowed = interest * self.rules.ratio_deductible;
        let deductible = if self.rules.limited {
            let income = base_income * self.income_ratio * (1.0 + self.lev_to_non_lev_ratio);
            // As in the design, last year's remainder counts even where deductions do not defer.
            income.min(allowed + self.undeducted).max(0.0)
        } else {
            allowed
        };
        self.undeducted = self.carried_forward() + interest - deductible;
        deductible * self.tax_rate
    }

    /// The interest not yet deducted that this government lets the borrower keep for later.
    pub fn carried_forward(&self) -> f64 {
        if self.rules.defer_unused { self.undeducted } else { 0.0 }
    }
}
