//! A trust.

use finmath::{Money, Rate};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;

use crate::units::{Amount, Share, SignedAmount};

/// A trust, whose income is taxed to its beneficiaries and otherwise to its trustee.
#[skip_serializing_none]
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct TrustEntity {
    /// The trust's key, repeated.
    #[schemars(extend("x-descriptive" = true))]
    pub id: Option<String>,
    /// The name to show in reports.
    #[schemars(extend("x-descriptive" = true))]
    pub name: Option<String>,
    /// The kind of trust. Default: `discretionary`.
    pub trust_type: Option<TrustType>,
    /// The person who controls it, to whom the Age Pension attributes its assets and income.
    pub controller_id: Option<String>,
    /// Yearly ordinary net income beyond that of its listed assets and flows. Rises with CPI.
    #[schemars(with = "Option<SignedAmount>")]
    pub net_income: Option<Money>,
    /// Who is entitled to its income. The trustee is taxed on what the shares leave.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub distribution_components_by_beneficiary: Vec<BeneficiaryShare>,
    /// Entitlements from earlier years that it still owes to its company beneficiaries.
    #[schemars(with = "Option<Amount>")]
    pub upe_to_company_amounts: Option<Money>,
    /// Whether it pays a company beneficiary in cash. If not, the unpaid entitlement grows. Default: true.
    pub pays_company_entitlements: Option<bool>,
}

/// The kind of a trust.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum TrustType {
    /// The trustee chooses who benefits.
    #[default]
    Discretionary,
    /// Unit holders have fixed entitlements.
    Unit,
    /// Beneficiaries have fixed entitlements.
    Fixed,
    /// Part fixed and part discretionary; taxed as discretionary.
    Hybrid,
    /// Made by a will. Its income is taxed to a minor at adult rates.
    Testamentary,
}

/// One beneficiary's entitlement.
#[skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct BeneficiaryShare {
    /// The person or entity entitled.
    pub beneficiary_id: String,
    /// Their share of the income.
    #[schemars(with = "Share")]
    pub share: Rate,
    /// Their share of franked dividends, where these are streamed. Default: `share`.
    #[schemars(with = "Option<Share>")]
    pub franked_dividends_share: Option<Rate>,
    /// Their share of capital gains, where these are streamed. Default: `share`.
    #[schemars(with = "Option<Share>")]
    pub capital_gains_share: Option<Rate>,
}

impl BeneficiaryShare {
    /// An entitlement to `share` of every component.
    pub fn new(beneficiary_id: impl Into<String>, share: Rate) -> Self {
        let beneficiary_id = beneficiary_id.into();
        Self { beneficiary_id, share, franked_dividends_share: None, capital_gains_share: None }
    }
}
