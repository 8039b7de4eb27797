//! Facts that only the Age Pension needs.

use finmath::Money;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;

use crate::units::Amount;

/// One person's facts for the Age Pension. A couple's amounts are added together.
#[skip_serializing_none]
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct SocialSecurityAdjustments {
    /// Whether the person meets the residence rules and claims when old enough. Default: true.
    pub claims_age_pension: Option<bool>,
    /// Whether illness keeps the couple apart, so that each is paid the single rate. Default: false.
    pub illness_separated: Option<bool>,
    /// Yearly rent, for rent assistance while no home is owned. Rises with CPI, until an event changes
    /// `housing_expenses`. Default: `housing_expenses`.
    #[schemars(with = "Option<Amount>")]
    pub rent_paid: Option<Money>,
    /// The Work Bonus income bank. Default: nil at pension age already, otherwise a new claimant's balance.
    #[schemars(with = "Option<Amount>")]
    pub work_bonus_balance: Option<Money>,
    /// Assessable assets that are not listed, and are not deemed. Not indexed.
    #[schemars(with = "Option<Amount>")]
    pub other_assessable_assets: Option<Money>,
    /// Yearly assessable income that is not listed. Rises with CPI.
    #[schemars(with = "Option<Amount>")]
    pub other_assessable_income: Option<Money>,
}
