//! Day counts in whole ticks, so that a sum over periods is exact.

use chrono::{Datelike, NaiveDate};

use crate::DayCount;

impl DayCount {
    /// The fraction of a year from `start`, which counts, to `end`, which does not.
    pub fn year_fraction(self, start: NaiveDate, end: NaiveDate) -> f64 {
        self.ticks(start, end) as f64 / self.ticks_per_year() as f64
    }

    pub(super) fn ticks_per_year(self) -> i64 {
        match self {
            Self::Actual365 => 365,
            Self::Actual360 | Self::Thirty360 => 360,
            Self::ActualActual => 365 * 366,
        }
    }

    pub(super) fn days_per_year(self) -> f64 {
        match self {
            Self::Actual365 | Self::ActualActual => 365.0,
            Self::Actual360 | Self::Thirty360 => 360.0,
        }
    }

    /// The ticks from `start`, which counts, to `end`, which does not.
    pub(super) fn ticks(self, start: NaiveDate, end: NaiveDate) -> i64 {
        let whole_years = i64::from(end.year() - start.year()) * self.ticks_per_year();
        match self {
            Self::Actual365 | Self::Actual360 => (end - start).num_days(),
            Self::ActualActual => {
                let into_year =
                    |date: NaiveDate| i64::from(date.ordinal0()) * if date.leap_year() { 365 } else { 366 };
                whole_years + into_year(end) - into_year(start)
            }
            Self::Thirty360 => {
                let start_day = start.day().min(30);
                let end_day = if start_day == 30 { end.day().min(30) } else { end.day() };
                whole_years + i64::from(30 * end.month() + end_day)
                    - i64::from(30 * start.month() + start_day)
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_convention_gives_its_fraction() {
        for (day_count, start, end, expected) in [
            (DayCount::Actual365, "2025-01-01", "2025-04-01", 90.0 / 365.0),
            (DayCount::Actual365, "2025-01-01", "2025-02-01", 31.0 / 365.0),
            (DayCount::Actual365, "2024-01-01", "2025-01-01", 366.0 / 365.0),
            (DayCount::Actual360, "2025-01-01", "2025-04-01", 0.25),
            (DayCount::ActualActual, "2003-11-01", "2004-05-01", 61.0 / 365.0 + 121.0 / 366.0),
            (DayCount::Thirty360, "2025-01-01", "2025-02-01", 30.0 / 360.0),
            (DayCount::Thirty360, "2025-01-31", "2025-03-31", 60.0 / 360.0),
            (DayCount::Thirty360, "2025-02-28", "2025-03-31", 33.0 / 360.0),
            (DayCount::Thirty360, "2024-12-31", "2025-02-28", 58.0 / 360.0),
        ] {
            let fraction = day_count.year_fraction(start.parse().unwrap(), end.parse().unwrap());
            assert!((fraction - expected).abs() < 1e-15, "{day_count:?} from {start} to {end}: {fraction}");
        }
    }
}
