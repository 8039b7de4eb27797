//! A checked schedule of rates, and the interest that it accrues.

use chrono::{Days, NaiveDate};

use super::terms::LONGEST_GRACE_DAYS;
use crate::{Compounding, DayCount, InterestPeriod, LateInterest, Money, Rate, ScheduleError};

/// The rate for every day of a loan or bond's life, with no gap and no overlap.
///
/// ```
/// use finmath::{Compounding, DayCount, InterestPeriod, InterestSchedule, Money, Rate};
///
/// let periods = [InterestPeriod::new("2025-01-01".parse()?, None, Rate::percent(5))];
/// let schedule = InterestSchedule::new(&periods, None, None, DayCount::Actual365, Compounding::Simple)?;
/// assert_eq!(schedule.accrued(Money::dollars(10_000), "2025-03-31".parse()?), Money::cents(12_329));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InterestSchedule {
    first_date: NaiveDate,
    /// In date order, each starting the day after the one before; the late rate is the last of them.
    steps: Vec<Step>,
    day_count: DayCount,
    compounding: Compounding,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Step {
    last_date: Option<NaiveDate>,
    rate: Rate,
}

impl InterestSchedule {
    /// Checks periods given in any order.
    ///
    /// Without `maturity_date`, the asset matures when its last period ends. Interest stops at maturity
    /// unless there is `late_interest`: then the scheduled rate runs on through the grace period, and the
    /// late rate ever after.
    ///
    /// # Errors
    /// A gap, an overlap, a rate out of range, or a period or late rate that could never earn.
    pub fn new(
        periods: &[InterestPeriod],
        maturity_date: Option<NaiveDate>,
        late_interest: Option<LateInterest>,
        day_count: DayCount,
        compounding: Compounding,
    ) -> Result<Self, ScheduleError> {
        let ordered = in_unbroken_order(periods)?;
        let (Some((_, first)), Some((&(period, last), earlier))) = (ordered.first(), ordered.split_last())
        else {
            return Err(ScheduleError::Empty);
        };
        let maturity_date = maturity_date.or(last.end_date);
        let last_scheduled_date = match (maturity_date, late_interest) {
            (None, None) => None,
            (None, Some(_)) => return Err(ScheduleError::LateWithoutMaturity),
            (Some(maturity_date), _) => {
                if let Some(end_date) = last.end_date.filter(|&end_date| end_date < maturity_date) {
                    return Err(ScheduleError::EndsBeforeMaturity { period, end_date, maturity_date });
                }
                let end =
                    late_interest.map_or(Ok(maturity_date), |late| end_of_grace(maturity_date, late))?;
                if last.start_date > end {
                    let start_date = last.start_date;
                    return Err(ScheduleError::StartsAfterMaturity { period, start_date, maturity_date });
                }
                Some(end)
            }
        };
        let steps = earlier
            .iter()
            .map(|(_, period)| Step { last_date: period.end_date, rate: period.rate })
            .chain([Step { last_date: last_scheduled_date, rate: last.rate }])
            .chain(late_interest.map(|late| Step { last_date: None, rate: late.rate }))
            .collect();
        Ok(Self { first_date: first.start_date, steps, day_count, compounding })
    }

    /// The first day that earns interest.
    pub fn first_date(&self) -> NaiveDate {
        self.first_date
    }

    /// The last day that earns interest; `None` when the end is open or there is late interest.
    pub fn last_date(&self) -> Option<NaiveDate> {
        self.steps.last()?.last_date
    }

    /// The interest on `face_value` from the first date through `through_date`, both days earning, rounded
    /// once. Like all [`Money`] arithmetic, a result too large to hold sticks past [`Money::LIMIT`].
    pub fn accrued(&self, face_value: Money, through_date: NaiveDate) -> Money {
        let spans = self.spans(through_date);
        let times_a_year = match self.compounding {
            Compounding::Simple => return self.simple_interest(face_value, spans),
            Compounding::Daily => Some(self.day_count.days_per_year()),
            Compounding::Monthly => Some(12.0),
            Compounding::Quarterly => Some(4.0),
            Compounding::HalfYearly => Some(2.0),
            Compounding::Yearly => Some(1.0),
            Compounding::Continuous => None,
        };
        let continuous_rate =
            |rate: f64| times_a_year.map_or(rate, |times| times * libm::log1p(rate / times));
        let growth: f64 = spans.map(|(rate, ticks)| continuous_rate(rate.to_f64()) * ticks as f64).sum();
        face_value.scaled(libm::expm1(growth / self.day_count.ticks_per_year() as f64))
    }

    fn simple_interest(&self, face_value: Money, spans: impl Iterator<Item = (Rate, i64)>) -> Money {
        let earned: i128 =
            spans.map(|(rate, ticks)| i128::from(rate.as_billionths()) * i128::from(ticks)).sum();
        let divisor = i128::from(Rate::ONE.as_billionths() * self.day_count.ticks_per_year());
        let product = earned.saturating_mul(face_value.as_cents().into());
        let cents = product.saturating_add(product.signum() * (divisor / 2)) / divisor;
        Money::cents(cents.clamp((-i64::MAX).into(), i64::MAX.into()) as i64)
    }

    /// Each rate with the ticks for which it has run. Every boundary is measured from the first date, so
    /// that under 30/360 cutting a period in two changes nothing.
    fn spans(&self, through_date: NaiveDate) -> impl Iterator<Item = (Rate, i64)> {
        self.steps.iter().scan(0, move |counted, step| {
            let last_date = step.last_date.map_or(through_date, |date| date.min(through_date));
            let day_after = last_date.succ_opt().unwrap_or(last_date).max(self.first_date);
            let ticks = self.day_count.ticks(self.first_date, day_after);
            Some((step.rate, ticks - std::mem::replace(counted, ticks)))
        })
    }
}

fn is_in_range(rate: Rate) -> bool {
    (Rate::ZERO..=Rate::ONE).contains(&rate)
}

/// The periods by start date, each with its index as given.
fn in_unbroken_order(periods: &[InterestPeriod]) -> Result<Vec<(usize, InterestPeriod)>, ScheduleError> {
    for (period, &InterestPeriod { start_date, end_date, rate }) in periods.iter().enumerate() {
        if !is_in_range(rate) {
            return Err(ScheduleError::RateOutOfRange { period, rate });
        }
        if let Some(end_date) = end_date.filter(|&end_date| end_date < start_date) {
            return Err(ScheduleError::EndsBeforeStart { period, start_date, end_date });
        }
    }
    let mut ordered: Vec<_> = periods.iter().copied().enumerate().collect();
    ordered.sort_by_key(|(_, period)| period.start_date);
    for &[(other, previous), (period, InterestPeriod { start_date, .. })] in ordered.array_windows() {
        match previous.end_date {
            Some(previous_end) if previous_end.succ_opt() == Some(start_date) => {}
            Some(previous_end) if previous_end < start_date => {
                return Err(ScheduleError::Gap { period, previous_end, start_date });
            }
            _ => return Err(ScheduleError::Overlap { period, other, start_date }),
        }
    }
    Ok(ordered)
}

fn end_of_grace(maturity_date: NaiveDate, late: LateInterest) -> Result<NaiveDate, ScheduleError> {
    let LateInterest { rate, grace_period_days: days } = late;
    if !is_in_range(rate) {
        return Err(ScheduleError::LateRateOutOfRange { rate });
    }
    maturity_date
        .checked_add_days(Days::new(days.into()))
        .filter(|_| days <= LONGEST_GRACE_DAYS)
        .ok_or(ScheduleError::GraceTooLong { days })
}
