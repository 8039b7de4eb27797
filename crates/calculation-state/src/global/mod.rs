//! The global context: the date, the economic assumptions and any overrides of the built-in rules.

mod overrides;
mod problems;
mod risk;

use chrono::NaiveDate;
use finmath::{FxRate, Money, Rate};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use overrides::*;
pub use risk::*;

use crate::units::{Age, Amount, FeeRate, Growth, IncomeYear, InterestRate, Share};

/// The date of the state, its economic assumptions, and any overrides of the built-in rules.
///
/// Only `effective_date` is required. A rule given here replaces the built-in one in every year and is never
/// indexed; the rules that the law derives from it follow it.
#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct GlobalContext {
    /// The day on which the state's balances and flows hold.
    pub effective_date: NaiveDate,
    /// The income year, by the year in which it ends: 2027 is 2026-27. Default: the year of `effective_date`.
    #[schemars(with = "Option<IncomeYear>")]
    pub financial_year: Option<i32>,
    /// Exchange rates. A conversion uses the latest on or before its date.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub fx_rates: Vec<FxRate>,
    /// How amounts that the law does not index move after the last legislated year. Default: `cpi`.
    pub threshold_indexation: Option<ThresholdIndexation>,
    /// The bills to apply as though they were law, each from its proposed start.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub proposed_measures: Vec<ProposedMeasure>,

    /// The tax scale for residents, lowest bracket first.
    #[schemars(length(min = 1, max = 50))]
    pub tax_brackets: Option<Vec<TaxBracket>>,
    /// The tax scale for foreign residents, lowest bracket first.
    #[schemars(length(min = 1, max = 50))]
    pub non_resident_brackets: Option<Vec<TaxBracket>>,
    /// The Medicare levy on taxable income.
    #[schemars(with = "Option<Share>")]
    pub medicare_levy_rate: Option<Rate>,
    /// The incomes up to which no Medicare levy is paid.
    pub medicare_levy_thresholds: Option<MedicareLevyThresholds>,
    /// The rates and thresholds of the three tiers of the Medicare levy surcharge.
    pub medicare_levy_surcharge_rates: Option<SurchargeTiers>,
    /// The full low income tax offset.
    #[schemars(with = "Option<Amount>")]
    pub lito_max: Option<Money>,
    /// The HELP repayment scale, lowest band first. Each rate applies to the slice of repayment income above
    /// its threshold; the legal cap on the share of all income still applies.
    #[schemars(length(min = 1, max = 50))]
    pub help_thresholds: Option<Vec<TaxBracket>>,

    /// The yearly cap on concessional contributions. The non-concessional cap and, from 2026-27, the
    /// guarantee's maximum base follow it.
    #[schemars(with = "Option<Amount>")]
    pub concessional_cap: Option<Money>,
    /// The yearly cap on non-concessional contributions.
    #[schemars(with = "Option<Amount>")]
    pub non_concessional_cap: Option<Money>,
    /// Who may use earlier years' unused concessional caps, and for how long.
    pub carry_forward_rules: Option<CarryForwardLimits>,
    /// The total super balances that limit non-concessional contributions.
    pub tsb_thresholds: Option<TotalSuperBalanceThresholds>,
    /// The income plus concessional contributions above which Division 293 tax applies.
    #[schemars(with = "Option<Amount>")]
    pub div293_threshold: Option<Money>,
    /// The minimum drawdown of an account-based pension by age, youngest first, starting from age 0.
    #[schemars(length(min = 1, max = 120))]
    pub pension_minimum_factors: Option<Vec<PensionMinimumFactor>>,
    /// The general transfer balance cap.
    #[schemars(with = "Option<Amount>")]
    pub tbc_general_cap: Option<Money>,

    /// The assets up to which the full Age Pension is paid.
    pub age_pension_asset_thresholds: Option<AgePensionAssetThresholds>,
    /// The income up to which the full Age Pension is paid.
    pub age_pension_income_thresholds: Option<AgePensionIncomeThresholds>,
    /// The income that financial assets are deemed to earn.
    pub deeming_rates: Option<DeemingRates>,

    /// Yearly price inflation.
    #[schemars(with = "Option<Growth>")]
    pub cpi_rate: Option<Rate>,
    /// Yearly wage growth, inflation included.
    #[schemars(with = "Option<Growth>")]
    pub wage_growth_rate: Option<Rate>,
    /// The yearly capital growth of a property that gives none of its own.
    #[schemars(with = "Option<Growth>")]
    pub property_growth_rate_default: Option<Rate>,
    /// The yearly total return on shares, dividends included.
    #[schemars(with = "Option<Growth>")]
    pub equity_return_assumption: Option<Rate>,
    /// The yearly return on fixed income.
    #[schemars(with = "Option<Growth>")]
    pub fixed_income_return_assumption: Option<Rate>,
    /// The yearly return on cash that gives no interest rate of its own.
    #[schemars(with = "Option<Growth>")]
    pub cash_return_assumption: Option<Rate>,
    /// The yearly rate at which present values are discounted.
    #[schemars(with = "Option<Growth>")]
    pub discount_rate_for_npv: Option<Rate>,
    /// The yearly return, before tax and fees, of a super account that gives none of its own.
    #[schemars(with = "Option<Growth>")]
    pub super_return_assumption: Option<Rate>,
    /// The yearly fee, as a share of the balance, of a super account that gives none of its own.
    #[schemars(with = "Option<FeeRate>")]
    pub super_fee_rate: Option<Rate>,
    /// The cost of selling a property that gives no estimate of its own, as a share of its price.
    #[schemars(with = "Option<Share>")]
    pub selling_cost_rate: Option<Rate>,
    /// The yearly interest on tax and repayments that cannot be funded.
    #[schemars(with = "Option<InterestRate>")]
    pub shortfall_interest_rate: Option<Rate>,
    /// The age to which money must last.
    #[schemars(with = "Option<Age>")]
    pub planning_age: Option<u32>,
    /// The volatility of each asset class, for simulation.
    pub volatilities: Option<Volatilities>,
    /// The correlations between asset classes, for simulation.
    pub correlations: Option<Correlations>,
}

impl GlobalContext {
    /// A context with the built-in rules and default assumptions.
    pub fn new(effective_date: NaiveDate) -> Self {
        Self { effective_date, ..Self::default() }
    }
}

/// How amounts that the law does not index, such as tax brackets, move after the last legislated year.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ThresholdIndexation {
    /// With prices.
    #[default]
    Cpi,
    /// With wages, so that there is no bracket creep.
    Wages,
    /// Not at all, as the law stands.
    None,
}

/// A measure that is before Parliament and not yet law.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ProposedMeasure {
    /// The minimum tax on the income of discretionary trusts.
    TrustMinimumTax,
}
