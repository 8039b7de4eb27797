//! A sale while deductions are still carried forward, as in Quebec.

use crate::input::TaxProfile;
use crate::port::{Deductions, NetValues, Portfolio};

/// Whether repaying `loan_balance` realises a gain that a carried deduction could offset.
pub fn applies(portfolio: &Portfolio, loan_balance: f64, governments: &[Deductions; 2]) -> bool {
    loan_balance > 0.0
        && portfolio.bt_balance > loan_balance
        && governments.iter().any(|government| government.carried_forward() > 0.0)
}

/// Repays `loan_balance` from a portfolio that is worth more, with each government taxing only
/// the part of the taxable gain that exceeds its carried deductions.
pub fn net_of_loan(
    portfolio: &Portfolio,
    loan_balance: f64,
    tax: &TaxProfile,
    [provincial, federal]: &[Deductions; 2],
) -> NetValues {
    let cost_per_dollar = portfolio.acb / portfolio.bt_balance;
    let taxable_per_dollar = (1.0 - cost_per_dollar) * tax.cg_inclusion_rate;
    let sale_if_taxed_by = |governments: &[&Deductions]| {
        let rate: f64 = governments.iter().map(|government| government.tax_rate).sum();
        let relief: f64 =
            governments.iter().map(|government| government.tax_rate * government.carried_forward()).sum();
        (loan_balance - relief) / (1.0 - taxable_per_dollar * rate)
    };
    // A wrong guess at who taxes the sale understates the tax, so the true sale is the largest.
    let sale = loan_balance
        .max(sale_if_taxed_by(&[provincial]))
        .max(sale_if_taxed_by(&[federal]))
        .max(sale_if_taxed_by(&[provincial, federal]));
    let bt_balance = portfolio.bt_balance - sale;
    NetValues { bt_balance, acb: bt_balance * cost_per_dollar }
}
