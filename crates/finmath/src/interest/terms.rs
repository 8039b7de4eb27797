//! The terms of a fixed-interest asset, as they are given.

use chrono::NaiveDate;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::Rate;

pub(super) const LONGEST_GRACE_DAYS: u32 = 36_500;

/// A run of days at one rate. Both end days earn interest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct InterestPeriod {
    /// The first day that earns this rate: the day after the previous period ends.
    pub start_date: NaiveDate,
    /// The last day that earns this rate. Only the last period may leave it open.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub end_date: Option<NaiveDate>,
    /// The yearly rate.
    #[schemars(extend("minimum" = 0, "maximum" = 1))]
    pub rate: Rate,
}

impl InterestPeriod {
    /// The days from `start_date` through `end_date`, or with no end.
    pub const fn new(start_date: NaiveDate, end_date: Option<NaiveDate>, rate: Rate) -> Self {
        Self { start_date, end_date, rate }
    }
}

/// What is earned after maturity, on the assumption that the debt has not been repaid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct LateInterest {
    /// The yearly rate from the day after the grace period.
    #[schemars(extend("minimum" = 0, "maximum" = 1))]
    pub rate: Rate,
    /// The days after maturity that still earn the scheduled rate.
    #[schemars(range(max = LONGEST_GRACE_DAYS), extend("x-unit" = "days"))]
    pub grace_period_days: u32,
}

impl LateInterest {
    /// `rate`, from the day after the grace period.
    pub const fn new(rate: Rate, grace_period_days: u32) -> Self {
        Self { rate, grace_period_days }
    }
}

/// How days become a fraction of a year.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub enum DayCount {
    /// ACT/365 (Fixed): every day is 1/365 of a year, in a leap year too.
    #[default]
    #[serde(rename = "actual_365")]
    Actual365,
    /// ACT/360: every day is 1/360 of a year.
    #[serde(rename = "actual_360")]
    Actual360,
    /// ACT/ACT (ISDA): a day is 1/366 of a year in a leap year, and otherwise 1/365.
    #[serde(rename = "actual_actual")]
    ActualActual,
    /// 30/360 (Bond Basis): twelve months of 30 days.
    #[serde(rename = "thirty_360")]
    Thirty360,
}

/// How often interest itself starts to earn interest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Compounding {
    /// Never: only the face value earns.
    #[default]
    Simple,
    /// 365 times a year, or 360 under a 360-day count.
    Daily,
    /// Twelve times a year.
    Monthly,
    /// Four times a year.
    Quarterly,
    /// Twice a year.
    HalfYearly,
    /// Once a year.
    Yearly,
    /// At every instant.
    Continuous,
}
