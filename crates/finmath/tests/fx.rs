//! Conversion between currencies.

use finmath::{Conversion, Currency, FxError, FxRate, FxTable, Money};
use serde_json::json;

fn table(rates: &[(&str, &str, &str, f64)]) -> Result<FxTable, FxError> {
    let rate = |&(date, base, quote, rate)| {
        serde_json::from_value(json!({"date": date, "base": base, "quote": quote, "rate": rate})).unwrap()
    };
    FxTable::new(&rates.iter().map(rate).collect::<Vec<FxRate>>())
}

fn convert(table: &FxTable, dollars: i64, from: &str, to: &str, date: &str) -> Result<Conversion, FxError> {
    let (from, to) = (Currency::new(from).unwrap(), Currency::new(to).unwrap());
    table.convert(Money::dollars(dollars), from, to, date.parse().unwrap())
}

#[test]
fn an_amount_converts_to_the_cent() {
    let table = table(&[("2025-01-03", "USD", "EUR", 0.918)]).unwrap();
    assert_eq!(convert(&table, 1_234, "USD", "EUR", "2025-01-03").unwrap().amount, Money::cents(113_281));
}

#[test]
fn a_saturday_takes_fridays_rate_and_thursday_has_none() {
    let table = table(&[("2025-01-06", "USD", "AUD", 1.7), ("2025-01-03", "USD", "AUD", 1.6)]).unwrap();
    let saturday = convert(&table, 1_000, "USD", "AUD", "2025-01-04").unwrap();
    assert_eq!((saturday.amount, saturday.rate_used.age_in_days()), (Money::dollars(1_600), 1));
    let refusal = convert(&table, 1_000, "USD", "AUD", "2025-01-02").unwrap_err();
    assert_eq!(refusal.to_string(), "There is no exchange rate from USD to AUD on or before 2025-01-02");
}

#[test]
fn the_latest_rate_is_used_whichever_way_round_it_is() {
    let table = table(&[("2025-01-01", "JPY", "AUD", 0.01), ("2025-01-02", "AUD", "JPY", 97.0)]).unwrap();
    let converted = convert(&table, 97_000_000_000, "JPY", "AUD", "2025-01-02").unwrap();
    assert_eq!(converted.amount, Money::dollars(1_000_000_000));
}

#[test]
fn a_cross_rate_serves_only_when_the_pair_has_no_fresh_rate() {
    let table = table(&[
        ("2025-01-02", "GBP", "AUD", 2.1),
        ("2025-01-01", "EUR", "GBP", 0.8),
        ("2025-01-01", "EUR", "AUD", 1.6),
        ("2025-01-04", "EUR", "GBP", 0.8),
        ("2025-01-05", "EUR", "AUD", 1.6),
    ])
    .unwrap();
    for (date, dollars, via, rate_date) in [
        ("2025-01-01", 200, Currency::new("EUR"), "2025-01-01"),
        ("2025-01-09", 210, None, "2025-01-02"),
        ("2025-01-10", 200, Currency::new("EUR"), "2025-01-04"),
    ] {
        let Conversion { amount, rate_used, .. } = convert(&table, 100, "GBP", "AUD", date).unwrap();
        assert_eq!((amount, rate_used.via), (Money::dollars(dollars), via));
        assert_eq!(rate_used.rate_date.to_string(), rate_date);
    }
}

#[test]
fn a_rate_is_stale_from_its_eighth_day() {
    let table = table(&[("2025-01-01", "USD", "AUD", 1.6)]).unwrap();
    assert!(!convert(&table, 1, "USD", "AUD", "2025-01-08").unwrap().rate_used.is_stale());
    assert!(convert(&table, 1, "USD", "AUD", "2025-01-09").unwrap().rate_used.is_stale());
}

#[test]
fn a_faulty_rate_is_refused_by_its_index() {
    let first = ("2025-01-01", "USD", "AUD", 1.6);
    for (base, quote, rate, pointer) in [
        ("EUR", "AUD", 1e-11, Some("/1/rate")),
        ("AUD", "AUD", 1.0, Some("/1/quote")),
        ("USD", "AUD", 1.61, Some("/1/rate")),
        ("AUD", "USD", 1.6, Some("/1/rate")),
        ("USD", "AUD", 1.6, None),
        ("AUD", "USD", 0.6251, None),
    ] {
        let refusal = table(&[first, ("2025-01-01", base, quote, rate)]).err();
        assert_eq!(refusal.map(|error| error.pointer()).as_deref(), pointer, "{base}/{quote} {rate}");
    }
}

#[test]
fn an_amount_past_the_limit_is_refused() {
    let table = table(&[("2025-01-01", "AAA", "BBB", 1e12), ("2025-01-01", "BBB", "AUD", 1e12)]).unwrap();
    let converted = convert(&table, 1_000_000_000_000, "AAA", "AUD", "2025-01-01");
    assert!(matches!(converted, Err(FxError::TooLarge { .. })));
}

#[test]
fn a_code_is_three_capital_letters() {
    for code in ["usd", "US", "USDT", "€"] {
        assert!(serde_json::from_value::<Currency>(json!(code)).is_err());
    }
}
