//! Rules in the years past the data.

mod common;

use calculation_state::StateTerritory::{Nsw, Nt, Vic};
use common::book;
use finmath::{Money, Rate};
use rules_au::{LandOwner, RuleError};
use serde_json::json;

#[test]
fn brackets_move_only_after_2027_28_and_as_the_state_chooses() {
    for (indexation, tax_free) in [("cpi", 18_655), ("wages", 18_873), ("none", 18_200)] {
        let book = book(json!({"threshold_indexation": indexation}));
        let [last, next] = [2028, 2029].map(|year| book.year(year).unwrap());
        assert_eq!(last.income_tax.resident.bands()[0].threshold, Money::dollars(18_200));
        assert_eq!(next.income_tax.resident.bands()[0].threshold, Money::dollars(tax_free));
        assert!(!last.is_indexed && next.is_indexed);
    }
}

#[test]
fn no_assumption_moves_a_published_year() {
    let [usual, inflated] = [json!({}), json!({"cpi_rate": 0.4, "wage_growth_rate": 0.5})].map(book);
    for year in 2024..=2026 {
        assert_eq!(inflated.year(year), usual.year(year));
    }
}

#[test]
fn what_the_law_indexes_moves_whatever_the_state_chooses() {
    let rules = book(json!({"threshold_indexation": "none"})).year(2028).unwrap();
    // 69,528 x 1.037 = 72,100.54; 105,000 x 1.037 = 108,885; 333,000 x 1.025 = 341,325.
    assert_eq!(rules.help.repayment_on(Money::dollars(72_101)), Money::cents(15));
    assert_eq!(rules.surcharge.single_thresholds[0], Money::dollars(108_000));
    assert_eq!(rules.age_pension.assets_test.single_homeowner, Money::dollars(341_250));
}

#[test]
fn super_caps_are_indexed_from_their_base_amounts_in_whole_steps() {
    let caps = |wages: f64, cpi: f64, year| {
        let rules =
            book(json!({"wage_growth_rate": wages, "cpi_rate": cpi})).year(year).unwrap().superannuation;
        let large = rules.division_296.unwrap().large_threshold;
        [rules.concessional_cap, rules.transfer_balance_cap, large].map(|cap| cap.as_cents() / 100)
    };
    assert_eq!(caps(0.037, 0.025, 2028), [32_500, 2_100_000, 3_000_000]);
    assert_eq!(caps(0.047, 0.047, 2028), [35_000, 2_200_000, 3_000_000]);
    assert_eq!(caps(0.046, 0.0496, 2028), [32_500, 2_200_000, 3_150_000]);
    // 25,000 x 1.924, 1,600,000 x 1.681 and 3,000,000 x 1.280, each rounded down.
    assert_eq!(caps(0.037, 0.025, 2037), [47_500, 2_600_000, 3_750_000]);
}

#[test]
fn prior_caps_are_the_caps_that_those_years_had() {
    let book = book(json!({}));
    let caps =
        [2035, 2036, 2037, 2038, 2039].map(|year| book.year(year).unwrap().superannuation.concessional_cap);
    assert_eq!(book.year(2040).unwrap().superannuation.prior_concessional_caps, caps);
}

#[test]
fn sapto_thresholds_keep_their_place_on_an_indexed_scale() {
    let sapto = book(json!({})).year(2068).unwrap().offsets.sapto;
    let growth = 1.025_f64.powi(40);
    for (found, in_2028) in [(sapto.single.threshold, 37_137.0), (sapto.partnered.cut_out, 45_638.0)] {
        assert!((found.to_f64() - in_2028 * growth).abs() < 15.0, "{found}");
    }
}

#[test]
fn the_basic_pension_follows_the_higher_of_prices_and_wages_twice_a_year() {
    for (cpi, wages) in [(0.0, 0.21), (0.21, 0.0)] {
        let pension =
            book(json!({"cpi_rate": cpi, "wage_growth_rate": wages})).year(2028).unwrap().age_pension;
        // 1,135.40 grows by 10% each half year, to the nearest 10 cents.
        assert_eq!(
            pension.periods.map(|it| it.single.basic_rate),
            [124_890, 137_380, 151_120].map(Money::cents)
        );
    }
}

#[test]
fn inflation_alone_never_erodes_the_pension() {
    let book = book(json!({"cpi_rate": 0.06, "wage_growth_rate": 0, "threshold_indexation": "none"}));
    let rate = book.year(2077).unwrap().age_pension.periods[1].single.maximum_rate;
    assert!((rate.to_f64() / 1.06_f64.powi(50) - 1_237.7).abs() < 0.01);
}

#[test]
fn help_debt_follows_the_lower_of_prices_and_wages_past_the_data() {
    for (cpi, wages, points) in [(0.025, 0.037, 250), (0.05, 0.03, 300), (-0.01, 0.03, 0)] {
        let book = book(json!({"cpi_rate": cpi, "wage_growth_rate": wages}));
        let rates = [2026, 2027].map(|year| book.year(year).unwrap().help.debt_indexation_rate);
        assert_eq!(rates, [280, points].map(Rate::basis_points));
    }
}

#[test]
fn a_state_tax_on_a_value_that_keeps_pace_grows_at_the_same_pace() {
    let states = book(json!({"cpi_rate": 0.5})).year(2029).unwrap().states;
    let land_tax = states.land_tax(Vic, LandOwner::Individual, Money::dollars(1_200_000));
    assert_eq!(land_tax, Money::dollars(2_250 + 1_200).scaled(1.5));
    assert_eq!(states.transfer_duty(Nt, Money::dollars(750_000), true, false), Money::cents(3_589_290));
    // New South Wales indexes its duty by law, so it has had two rises.
    let duty = states.transfer_duty(Nsw, Money::dollars(1_095_750), true, false);
    assert_eq!(duty, Money::dollars(11_602 + 4_500).scaled(2.25));
}

#[test]
fn deflation_lowers_no_amount() {
    let falling = book(json!({"cpi_rate": -0.1, "wage_growth_rate": -0.1}));
    let [last, later] = [2028, 2060].map(|year| falling.year(year).unwrap());
    assert_eq!(later.income_tax, last.income_tax);
    assert_eq!(later.superannuation.transfer_balance_cap, Money::dollars(2_100_000));
    assert_eq!(later.age_pension.periods[0].single.maximum_rate, Money::cents(123_770));
}

#[test]
fn the_fastest_growth_stops_at_the_largest_amount() {
    let book = book(json!({"cpi_rate": 0.5, "wage_growth_rate": 0.5}));
    assert_eq!(book.year(2158).unwrap().superannuation.concessional_cap, Money::LIMIT);
    assert!(book.listing(2158).unwrap().iter().all(|entry| !entry.value.is_null()));
}

#[test]
fn a_year_outside_the_rules_is_refused_by_name() {
    let book = book(json!({}));
    assert_eq!(
        book.year(2023).unwrap_err().to_string(),
        "There are no rules for 2022-23: they begin with 2023-24"
    );
    assert!(book.listing(i32::MIN).unwrap_err().to_string().contains("2023-24"));
    assert_eq!(book.year(i32::MAX), Err(RuleError::YearTooLate { year: i32::MAX, last_year: 2158 }));
}
