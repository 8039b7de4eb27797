//! A self-managed super fund.

use finmath::{Money, Rate};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;

use crate::units::{Amount, Share, SignedAmount};

/// A complying self-managed super fund. Its members' accounts name it in `fund_id`.
#[skip_serializing_none]
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct SmsfEntity {
    /// The fund's key, repeated.
    #[schemars(extend("x-descriptive" = true))]
    pub id: Option<String>,
    /// The name to show in reports.
    #[schemars(extend("x-descriptive" = true))]
    pub name: Option<String>,
    /// Yearly income beyond that of its listed assets and flows, before the pension exemption and without
    /// contributions. Rises with CPI.
    #[schemars(with = "Option<SignedAmount>")]
    pub taxable_income_ordinary: Option<Money>,
    /// Yearly non-arm's-length income. Rises with CPI.
    #[schemars(with = "Option<Amount>")]
    pub taxable_income_nali: Option<Money>,
    /// The actuary's exempt proportion for the first year. Otherwise, and in later years of a fund whose
    /// members are listed, it is derived from their balances.
    #[schemars(with = "Option<Share>")]
    pub ecpi_proportion: Option<Rate>,
}
