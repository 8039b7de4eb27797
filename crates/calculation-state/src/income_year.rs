//! Income years and ages.

use chrono::{Datelike, NaiveDate};

/// The income year that holds `date`, named by the year in which it ends.
pub fn financial_year_of(date: NaiveDate) -> i32 {
    date.year() + i32::from(date.month() >= 7)
}

/// An income year as people write it: 2027 is `2026-27`.
pub fn financial_year_label(financial_year: i32) -> String {
    format!("{}-{:02}", financial_year.saturating_sub(1), financial_year.rem_euclid(100))
}

/// The day on which someone turns `age`. A 29 February birthday falls on 1 March in other years.
pub fn birthday(date_of_birth: NaiveDate, age: u32) -> NaiveDate {
    let year = date_of_birth.year().saturating_add_unsigned(age);
    date_of_birth.with_year(year).or_else(|| NaiveDate::from_ymd_opt(year, 3, 1)).unwrap_or(NaiveDate::MAX)
}

/// Age in whole years on `date`, by calendar birthday. Zero before birth.
pub fn age_on(date_of_birth: NaiveDate, date: NaiveDate) -> u32 {
    date.years_since(date_of_birth).unwrap_or(0)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn date(text: &str) -> NaiveDate {
        text.parse().unwrap()
    }

    #[test]
    fn an_income_year_is_named_by_its_end() {
        assert_eq!(financial_year_of(date("2026-06-30")), 2026);
        assert_eq!(financial_year_of(date("2026-07-01")), 2027);
        assert_eq!(financial_year_label(2100), "2099-00");
    }

    #[test]
    fn age_changes_on_the_birthday() {
        assert_eq!(age_on(date("1959-03-15"), date("2026-03-14")), 66);
        assert_eq!(age_on(date("1959-03-15"), date("2026-03-15")), 67);
    }

    #[test]
    fn a_leap_day_birthday_falls_on_the_first_of_march() {
        assert_eq!(birthday(date("1976-02-29"), 67), date("2043-03-01"));
        assert_eq!(age_on(date("1976-02-29"), date("2043-02-28")), 66);
    }
}
