//! What the household does with a surplus or a deficit.

use finmath::Money;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;

use crate::units::Amount;

/// Where a surplus goes and how a deficit is met.
#[skip_serializing_none]
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct CashflowStrategy {
    /// Ids of loans to repay, then of the cash account, portfolio or accumulation account that takes the rest.
    /// Cash takes what they do not.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub surplus_order: Vec<String>,
    /// Ids of cash accounts, portfolios, super accounts and loans (their offset, then redraw) to draw on first.
    /// After them come cash, offsets, portfolios, accessible super, and the household's trusts and companies.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub drawdown_order: Vec<String>,
    /// Cash and offset balances to build first and spend last, in today's prices. Default: none.
    #[schemars(with = "Option<Amount>")]
    pub cash_buffer: Option<Money>,
    /// Yearly spending in today's prices. It replaces the shared budget once the primary and any partner
    /// have retired.
    #[schemars(with = "Option<Amount>")]
    pub retirement_spending: Option<Money>,
}
