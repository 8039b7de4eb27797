//! A year in which the market falls.

use crate::port::{NetValues, Portfolio};

/// The next year at a negative `rate`, with `cashflow` invested at its end. There is no return to
/// distribute, so the price bears the whole fall.
pub fn next_year(last: &Portfolio, rate: f64, cashflow: f64) -> Portfolio {
    // Shares are restated at a dollar each, so that a price of zero divides nothing.
    let balance = last.bt_balance * (1.0 + rate) + cashflow;
    Portfolio { acb: last.acb + cashflow, ..Portfolio::opening(balance) }
}

/// Repays `loan_balance` from a portfolio that has fallen, but is still worth more. The sale makes
/// a loss, which has no tax value: the port's formula would pay it out as a negative tax.
pub fn net_of_loan(portfolio: &Portfolio, loan_balance: f64) -> NetValues {
    let bt_balance = portfolio.bt_balance - loan_balance;
    NetValues { bt_balance, acb: portfolio.acb * (bt_balance / portfolio.bt_balance) }
}
