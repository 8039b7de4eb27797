//! A year in which the market falls.

use crate::port::Portfolio;

/// The next year at a negative `rate`, with `cashflow` invested at its end. There is no return to
/// distribute, so the price bears the whole fall.
pub fn next_year(last: &Portfolio, rate: f64, cashflow: f64) -> Portfolio {
    // Shares are restated at a dollar each, so that a price of zero divides nothing.
    let balance = last.bt_balance * (1.0 + rate) + cashflow;
    Portfolio { acb: last.acb + cashflow, ..Portfolio::opening(balance) }
}
