//! Accrual over schedules of rates.

use chrono::{Days, NaiveDate};
use finmath::{
    Compounding, DayCount, InterestPeriod, InterestSchedule, LateInterest, Money, Rate, ScheduleError,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const FACE: Money = Money::dollars(10_000);
const LATE: LateInterest = LateInterest::new(Rate::percent(10), 30);

fn date(text: &str) -> NaiveDate {
    text.parse().unwrap()
}

/// An empty `end` leaves the period open.
fn period(start: &str, end: &str, rate: f64) -> InterestPeriod {
    InterestPeriod::new(date(start), end.parse().ok(), Rate::from_f64(rate))
}

fn simple(
    periods: &[InterestPeriod],
    maturity: &str,
    late: Option<LateInterest>,
) -> Result<InterestSchedule, ScheduleError> {
    InterestSchedule::new(periods, maturity.parse().ok(), late, DayCount::default(), Compounding::default())
}

#[test]
fn five_percent_accrues_by_each_convention() {
    for (day_count, compounding, through, cents) in [
        (DayCount::Actual365, Compounding::Simple, "2024-12-31", 0),
        (DayCount::Actual365, Compounding::Simple, "2025-01-01", 137),
        (DayCount::Actual365, Compounding::Simple, "2025-03-31", 12_329),
        (DayCount::Actual360, Compounding::Simple, "2025-03-31", 12_500),
        (DayCount::Thirty360, Compounding::Simple, "2025-01-31", 4_167),
        (DayCount::ActualActual, Compounding::Simple, "2028-12-31", 200_000),
        (DayCount::Actual365, Compounding::Simple, "2025-12-31", 50_000),
        (DayCount::Actual365, Compounding::Daily, "2025-12-31", 51_267),
        (DayCount::Actual365, Compounding::Monthly, "2025-12-31", 51_162),
        (DayCount::Actual365, Compounding::Quarterly, "2025-12-31", 50_945),
        (DayCount::Actual365, Compounding::HalfYearly, "2025-12-31", 50_625),
        (DayCount::Actual365, Compounding::Yearly, "2026-12-31", 102_500),
        (DayCount::Actual365, Compounding::Continuous, "2025-12-31", 51_271),
    ] {
        let periods = [period("2025-01-01", "", 0.05)];
        let schedule = InterestSchedule::new(&periods, None, None, day_count, compounding).unwrap();
        assert_eq!(
            schedule.accrued(FACE, date(through)),
            Money::cents(cents),
            "{day_count:?} {compounding:?}"
        );
    }
}

#[test]
fn several_rates_accrue_in_any_order() {
    let periods = [
        period("2025-01-01", "", 0.055),
        period("2024-01-01", "2024-06-30", 0.05),
        period("2024-07-01", "2024-12-31", 0.06),
    ];
    let schedule = simple(&periods, "", None).unwrap();
    // 182 days at 5%, 184 at 6% and 31 at 5.5%.
    assert_eq!(schedule.accrued(FACE, date("2025-01-31")), Money::cents(59_849));
    assert_eq!((schedule.first_date(), schedule.last_date()), (date("2024-01-01"), None));
}

#[test]
fn the_late_rate_starts_the_day_after_grace() {
    let schedule = simple(&[period("2024-01-01", "2024-12-31", 0.05)], "2024-12-31", Some(LATE)).unwrap();
    assert_eq!(schedule.accrued(FACE, date("2025-01-30")), Money::cents(54_247));
    assert_eq!(schedule.accrued(FACE, date("2025-01-31")), Money::cents(54_521));
}

#[test]
fn without_late_interest_accrual_stops_at_maturity() {
    for (end, maturity) in [("2025-12-31", ""), ("", "2025-12-31")] {
        let schedule = simple(&[period("2025-01-01", end, 0.05)], maturity, None).unwrap();
        assert_eq!(schedule.accrued(FACE, date("2030-01-01")), Money::dollars(500));
        assert_eq!(schedule.last_date(), Some(date("2025-12-31")));
    }
}

#[test]
fn a_faulty_period_is_refused_by_its_index() {
    for (second, maturity, field, cause) in [
        (period("2024-07-02", "", 0.05), "", "start_date", "gap"),
        (period("2024-06-30", "", 0.05), "", "start_date", "overlap"),
        (period("2024-07-01", "2024-06-01", 0.05), "", "end_date", "before it starts"),
        (period("2024-07-01", "", 5.0), "", "rate", "500%"),
        (period("2024-07-01", "2024-12-30", 0.05), "2024-12-31", "end_date", "before maturity"),
        (period("2024-07-01", "", 0.05), "2024-06-30", "start_date", "after maturity"),
    ] {
        let error = simple(&[period("2024-01-01", "2024-06-30", 0.05), second], maturity, None).unwrap_err();
        assert_eq!(error.pointer(), format!("/interest_schedule/1/{field}"));
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn terms_that_cannot_earn_are_refused() {
    let open = period("2024-01-01", "", 0.05);
    assert_eq!(simple(&[], "", None), Err(ScheduleError::Empty));
    assert_eq!(simple(&[open], "", Some(LATE)), Err(ScheduleError::LateWithoutMaturity));
    assert!(matches!(
        simple(&[open, period("2025-01-01", "", 0.1)], "", None),
        Err(ScheduleError::Overlap { .. })
    ));
    let endless = LateInterest::new(LATE.rate, u32::MAX);
    assert!(matches!(
        simple(&[open], "2024-12-31", Some(endless)),
        Err(ScheduleError::GraceTooLong { days: u32::MAX, .. })
    ));
}

#[test]
fn interest_too_large_to_hold_sticks_past_the_limit() {
    let periods = [InterestPeriod::new(NaiveDate::MIN, None, Rate::ONE)];
    for compounding in [Compounding::Simple, Compounding::Daily] {
        let schedule =
            InterestSchedule::new(&periods, None, None, DayCount::ActualActual, compounding).unwrap();
        assert!(!schedule.accrued(Money::cents(i64::MAX), NaiveDate::MAX).is_within_limit());
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn accrual_equals_the_day_by_day_sum(
        cents in 1..100_000_000_000_i64,
        runs in prop::collection::vec((1..300_usize, 0..2_000_i64), 1..6),
        late in prop::option::of((0..3_000_i64, 0..90_u32)),
        days in 0..1_500_u64,
        day_count in prop::sample::select(&[DayCount::Actual365, DayCount::Actual360, DayCount::ActualActual]),
    ) {
        let day = |offset: usize| date("2023-10-17") + Days::new(offset as u64);
        let (mut periods, mut daily_points) = (Vec::new(), Vec::new());
        for &(length, points) in &runs {
            let start_date = day(daily_points.len());
            daily_points.extend(vec![points; length]);
            let end_date = Some(day(daily_points.len() - 1));
            periods.push(InterestPeriod::new(start_date, end_date, Rate::basis_points(points)));
        }
        daily_points.extend(vec![runs[runs.len() - 1].1; late.map_or(0, |(_, grace)| grace as usize)]);
        daily_points.resize(days as usize + 1, late.map_or(0, |(points, _)| points));

        let common_year = 360 * 365 * 366;
        let year_of = |offset| match day_count {
            DayCount::Actual360 => 360,
            DayCount::ActualActual if day(offset).leap_year() => 366,
            _ => 365,
        };
        let earned = |(offset, &points): (usize, &i64)| i128::from(cents * points) * common_year / year_of(offset);
        let sum: i128 = daily_points.iter().enumerate().map(earned).sum();
        let expected = (sum + common_year * 5_000) / (common_year * 10_000);

        let late = late.map(|(points, grace)| LateInterest::new(Rate::basis_points(points), grace));
        let schedule = InterestSchedule::new(&periods, None, late, day_count, Compounding::Simple).unwrap();
        prop_assert_eq!(schedule.accrued(Money::cents(cents), day(days as usize)), Money::cents(expected as i64));
    }

    #[test]
    fn cutting_a_period_in_two_changes_nothing_under_30_360(start in 0..60_u64, cut in 0..90_u64, days in 0..200_u64) {
        let start_date = date("2023-12-01") + Days::new(start);
        let whole = InterestPeriod::new(start_date, None, Rate::percent(7));
        let halves = [
            InterestPeriod::new(start_date, Some(start_date + Days::new(cut)), whole.rate),
            InterestPeriod::new(start_date + Days::new(cut + 1), None, whole.rate),
        ];
        let accrued = |periods| {
            let schedule = InterestSchedule::new(periods, None, None, DayCount::Thirty360, Compounding::Simple);
            schedule.unwrap().accrued(FACE, start_date + Days::new(days))
        };
        prop_assert_eq!(accrued(&halves[..]), accrued(std::slice::from_ref(&whole)));
    }
}
