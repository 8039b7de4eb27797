//! A dated exchange rate, as it is given.

use chrono::NaiveDate;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::{Currency, ExchangeRate};

/// An exchange rate on one date: 1 `base` buys `rate` of `quote`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct FxRate {
    /// The day of the rate. It also serves later days, until there is a newer one.
    pub date: NaiveDate,
    /// The currency of which one unit is priced.
    pub base: Currency,
    /// The currency in which it is priced.
    pub quote: Currency,
    /// Units of `quote` for one `base`, truncated to 10 decimal places.
    pub rate: ExchangeRate,
}

impl FxRate {
    /// On `date`, 1 `base` buys `rate` of `quote`.
    pub const fn new(date: NaiveDate, base: Currency, quote: Currency, rate: ExchangeRate) -> Self {
        Self { date, base, quote, rate }
    }
}
