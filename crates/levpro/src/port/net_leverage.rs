//! Step 3, the basic case: what is left once the loan is repaid. VB6: `CalcNetLevValues`.

use super::Portfolio;
use crate::input::TaxProfile;

/// The portfolio left after selling enough to repay the loan and the tax on that sale.
#[derive(Clone, Copy)]
pub struct NetValues {
    /// VB6: `NetLevBTBal`.
    pub bt_balance: f64,
    /// VB6: `NetLevACB`.
    pub acb: f64,
}

/// Repays `loan_balance` from `portfolio`, with no deductions carried forward.
pub fn net_of_loan(portfolio: &Portfolio, loan_balance: f64, tax: &TaxProfile) -> NetValues {
    if portfolio.bt_balance <= loan_balance {
        return NetValues { bt_balance: portfolio.bt_balance - loan_balance, acb: portfolio.acb };
    }
    let cap_gains_tax_rate = tax.cg_inclusion_rate * tax.marginal_rate;
    // Guard: worked out only here, where the balance cannot be zero. VB6: `ACPS`.
    let cost_per_dollar = portfolio.acb / portfolio.bt_balance;
    let taxable_income = loan_balance * (1.0 - cost_per_dollar) * tax.cg_inclusion_rate;
    let loan_tax = taxable_income * tax.marginal_rate / (1.0 - (1.0 - cost_per_dollar) * cap_gains_tax_rate);
    let bt_balance = portfolio.bt_balance - loan_balance - loan_tax;
    NetValues { bt_balance, acb: bt_balance * cost_per_dollar }
}
