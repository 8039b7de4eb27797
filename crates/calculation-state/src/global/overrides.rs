//! The shapes of the rules that a state may override. A part left out keeps its built-in value.

use finmath::{Money, Rate};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::units::{Age, Amount, InterestRate, Share};

/// One bracket of a progressive scale.
#[serde_with::skip_serializing_none]
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct TaxBracket {
    /// The income above which the rate applies: 18200, not 18201.
    #[schemars(with = "Amount")]
    pub threshold: Money,
    /// The rate on each dollar above the threshold.
    #[schemars(with = "Share")]
    pub rate: Rate,
    /// The amount due at the threshold. Only descriptive: it is checked against the lower brackets.
    #[schemars(with = "Option<Amount>", extend("x-descriptive" = true))]
    pub base: Option<Money>,
}

impl TaxBracket {
    /// A bracket whose base follows from those below it.
    pub fn new(threshold: Money, rate: Rate) -> Self {
        Self { threshold, rate, base: None }
    }
}

/// The minimum drawdown of an account-based pension from one age.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct PensionMinimumFactor {
    /// The youngest age to which the factor applies.
    #[schemars(with = "Age")]
    pub from_age: u32,
    /// The least share of the balance to be paid in a year.
    #[schemars(with = "Share")]
    pub factor: Rate,
}

impl PensionMinimumFactor {
    /// The factor that applies from an age.
    pub fn new(from_age: u32, factor: Rate) -> Self {
        Self { from_age, factor }
    }
}

/// The incomes up to which no Medicare levy is paid.
#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct MedicareLevyThresholds {
    /// A person's taxable income.
    #[schemars(with = "Option<Amount>")]
    pub single: Option<Money>,
    /// A family's income, before the amount for each child.
    #[schemars(with = "Option<Amount>")]
    pub family: Option<Money>,
    /// The taxable income of a person entitled to the seniors offset.
    #[schemars(with = "Option<Amount>")]
    pub senior_single: Option<Money>,
    /// The family income of a person entitled to the seniors offset.
    #[schemars(with = "Option<Amount>")]
    pub senior_family: Option<Money>,
    /// What each dependent child adds to a family threshold.
    #[schemars(with = "Option<Amount>")]
    pub per_child: Option<Money>,
}

/// The three tiers of the Medicare levy surcharge, lowest first.
#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct SurchargeTiers {
    /// The surcharge in each tier.
    #[schemars(with = "Option<[Share; 3]>")]
    pub rates: Option<[Rate; 3]>,
    /// The income that a single person must exceed to be in each tier.
    #[schemars(with = "Option<[Amount; 3]>")]
    pub single_thresholds: Option<[Money; 3]>,
    /// The income that a family must exceed to be in each tier. Default: twice the single thresholds.
    #[schemars(with = "Option<[Amount; 3]>")]
    pub family_thresholds: Option<[Money; 3]>,
    /// What each dependent child after the first adds to the family thresholds.
    #[schemars(with = "Option<Amount>")]
    pub per_child_after_first: Option<Money>,
}

/// Who may use earlier years' unused concessional caps, and for how long.
#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct CarryForwardLimits {
    /// The total super balance at the previous 30 June must be under this.
    #[schemars(with = "Option<Amount>")]
    pub balance_limit: Option<Money>,
    /// The years for which an unused cap lasts; 0 turns carry-forward off.
    #[schemars(range(max = 5), extend("x-unit" = "years"))]
    pub years: Option<u32>,
}

/// The total super balances, at the previous 30 June, that limit non-concessional contributions.
#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct TotalSuperBalanceThresholds {
    /// A balance under this may use three years' caps. Default: two caps below `nil_cap_balance`.
    #[schemars(with = "Option<Amount>")]
    pub three_year_limit: Option<Money>,
    /// A balance under this may use two years' caps. Default: one cap below `nil_cap_balance`.
    #[schemars(with = "Option<Amount>")]
    pub two_year_limit: Option<Money>,
    /// A balance of this or more has a cap of nil. Default: the general transfer balance cap.
    #[schemars(with = "Option<Amount>")]
    pub nil_cap_balance: Option<Money>,
}

/// The assets up to which the full Age Pension is paid. A couple's are for both together.
#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct AgePensionAssetThresholds {
    /// For a single homeowner.
    #[schemars(with = "Option<Amount>")]
    pub single_homeowner: Option<Money>,
    /// For a single person who owns no home.
    #[schemars(with = "Option<Amount>")]
    pub single_non_homeowner: Option<Money>,
    /// For a couple who own a home.
    #[schemars(with = "Option<Amount>")]
    pub couple_homeowner: Option<Money>,
    /// For a couple who own no home.
    #[schemars(with = "Option<Amount>")]
    pub couple_non_homeowner: Option<Money>,
}

/// The income up to which the full Age Pension is paid.
#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct AgePensionIncomeThresholds {
    /// For a single person, a fortnight.
    #[schemars(with = "Option<Amount>")]
    pub single_fortnightly: Option<Money>,
    /// For a couple together, a fortnight.
    #[schemars(with = "Option<Amount>")]
    pub couple_fortnightly: Option<Money>,
}

/// The income that financial assets are deemed to earn.
#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct DeemingRates {
    /// The yearly rate up to the threshold.
    #[schemars(with = "Option<InterestRate>")]
    pub lower_rate: Option<Rate>,
    /// The yearly rate above the threshold.
    #[schemars(with = "Option<InterestRate>")]
    pub upper_rate: Option<Rate>,
    /// A single person's financial assets that are deemed at the lower rate.
    #[schemars(with = "Option<Amount>")]
    pub single_threshold: Option<Money>,
    /// A couple's financial assets that are deemed at the lower rate.
    #[schemars(with = "Option<Amount>")]
    pub couple_threshold: Option<Money>,
}
