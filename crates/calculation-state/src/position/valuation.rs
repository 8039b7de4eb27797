//! A value at a date.

use chrono::NaiveDate;
use finmath::{Currency, Money};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;

use crate::units::Amount;

/// What an asset is worth.
#[skip_serializing_none]
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ValuationSnapshot {
    /// The value of the whole asset, in `currency`.
    #[schemars(with = "Amount")]
    pub amount: Money,
    /// The currency, converted through `fx_rates`. Default: AUD.
    pub currency: Option<Currency>,
    /// When it was valued. An older value is rolled forward. Default: the state's effective date.
    pub effective_date: Option<NaiveDate>,
    /// Where the value came from.
    #[schemars(extend("x-descriptive" = true))]
    pub source: Option<ValuationSource>,
}

/// The balance of an account, which has the same shape as any other valuation.
pub type BalanceSnapshot = ValuationSnapshot;

impl From<Money> for ValuationSnapshot {
    fn from(amount: Money) -> Self {
        Self { amount, ..Self::default() }
    }
}

/// Where a value came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ValuationSource {
    /// The client's estimate of a value.
    ClientEstimate,
    /// A bank's feed.
    BankFeed,
    /// This engine's projection.
    SystemProjection,
    /// The client's report of a balance.
    Client,
    /// A provider's feed.
    ProviderFeed,
    /// A projected balance.
    Projection,
}
