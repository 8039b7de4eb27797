//! Why an interest schedule was refused.

use chrono::NaiveDate;

use super::terms::LONGEST_GRACE_DAYS;
use crate::Rate;

/// A fault in the terms of a fixed-interest asset.
///
/// It displays as the cause. Every `period` and `other` counts from zero in the list as it was given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its fields")]
pub enum ScheduleError {
    /// There are no periods.
    #[error("The interest schedule has no periods")]
    Empty,
    /// A period's rate is out of range.
    #[error("A rate of {rate} is not between 0% and 100%")]
    #[non_exhaustive]
    RateOutOfRange { period: usize, rate: Rate },
    /// A period ends before it starts.
    #[error("The period ends on {end_date}, before it starts on {start_date}")]
    #[non_exhaustive]
    EndsBeforeStart { period: usize, start_date: NaiveDate, end_date: NaiveDate },
    /// Some days between two periods have no rate.
    #[error("There is a gap: the period before ends on {previous_end} and this one starts on {start_date}")]
    #[non_exhaustive]
    Gap { period: usize, previous_end: NaiveDate, start_date: NaiveDate },
    /// Some days have two rates.
    #[error("There is an overlap: the period at index {other} has not ended by {start_date}")]
    #[non_exhaustive]
    Overlap { period: usize, other: usize, start_date: NaiveDate },
    /// Some days before maturity have no rate.
    #[error("There is a gap: the last period ends on {end_date}, before maturity on {maturity_date}")]
    #[non_exhaustive]
    EndsBeforeMaturity { period: usize, end_date: NaiveDate, maturity_date: NaiveDate },
    /// A period could never earn.
    #[error("The period starts on {start_date}, after maturity on {maturity_date} and any grace period")]
    #[non_exhaustive]
    StartsAfterMaturity { period: usize, start_date: NaiveDate, maturity_date: NaiveDate },
    /// Late interest could never start.
    #[error("There is late interest but no maturity date, and the last period is open")]
    LateWithoutMaturity,
    /// The late rate is out of range.
    #[error("A late rate of {rate} is not between 0% and 100%")]
    #[non_exhaustive]
    LateRateOutOfRange { rate: Rate },
    /// The grace period is too long.
    #[error("A grace period of {days} days is too long")]
    #[non_exhaustive]
    GraceTooLong { days: u32 },
}

impl ScheduleError {
    /// The JSON pointer of the fault within an object that has `interest_schedule`, `maturity_date` and
    /// `late_interest`, such as `/interest_schedule/1/start_date`.
    pub fn pointer(&self) -> String {
        match self {
            Self::Empty => "/interest_schedule".into(),
            Self::RateOutOfRange { period, .. } => format!("/interest_schedule/{period}/rate"),
            Self::EndsBeforeStart { period, .. } | Self::EndsBeforeMaturity { period, .. } => {
                format!("/interest_schedule/{period}/end_date")
            }
            Self::Gap { period, .. }
            | Self::Overlap { period, .. }
            | Self::StartsAfterMaturity { period, .. } => format!("/interest_schedule/{period}/start_date"),
            Self::LateWithoutMaturity => "/late_interest".into(),
            Self::LateRateOutOfRange { .. } => "/late_interest/rate".into(),
            Self::GraceTooLong { .. } => "/late_interest/grace_period_days".into(),
        }
    }

    /// How to put it right.
    pub fn mend(&self) -> String {
        match self {
            Self::Empty => "Add a period with a `start_date` and a `rate`".into(),
            Self::RateOutOfRange { .. } | Self::LateRateOutOfRange { .. } => {
                "Give the yearly rate as a fraction, such as 0.05 for 5%".into()
            }
            Self::EndsBeforeStart { start_date, .. } => format!("End it on or after {start_date}"),
            Self::Gap { .. } => {
                "Start it the day after the period before ends, or fill the gap with a rate of 0".into()
            }
            Self::Overlap { .. } => {
                "End the earlier period the day before this one starts, as both end days earn interest".into()
            }
            Self::EndsBeforeMaturity { maturity_date, .. } => {
                format!("End it on {maturity_date}, or add a period that does")
            }
            Self::StartsAfterMaturity { .. } => "Remove the period, or correct `maturity_date`".into(),
            Self::LateWithoutMaturity => "Give `maturity_date`, or remove `late_interest`".into(),
            Self::GraceTooLong { .. } => format!("Give at most {LONGEST_GRACE_DAYS} days"),
        }
    }
}
