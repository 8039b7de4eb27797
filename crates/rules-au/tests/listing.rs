//! Overrides, assumptions and the listing that reports them.

mod common;

use calculation_state::GlobalContext;
use common::book;
use finmath::{Money, Rate};
use rules_au::RuleStatus::{Assumed, Indexed, Law, Overridden, Proposed, Provisional};
use rules_au::{RuleBook, RuleEntry, RuleError};
use serde_json::{Value, json};

fn entry(book: &RuleBook, year: i32, name: &str) -> RuleEntry {
    book.listing(year).unwrap().into_iter().find(|entry| entry.name == name).expect(name)
}

/// A value for every override, each unlike the built-in one.
fn every_override() -> Value {
    let brackets = json!([{"threshold": 0, "rate": 0}, {"threshold": 20_000, "rate": 0.2}]);
    json!({
        "tax_brackets": brackets, "non_resident_brackets": brackets, "help_thresholds": brackets,
        "medicare_levy_rate": 0.03, "lito_max": 1, "concessional_cap": 1, "non_concessional_cap": 1,
        "medicare_levy_thresholds": {"single": 1, "family": 2, "senior_single": 3, "senior_family": 4, "per_child": 5},
        "medicare_levy_surcharge_rates": {
            "rates": [0.1, 0.2, 0.3], "single_thresholds": [1, 2, 3], "family_thresholds": [4, 5, 6],
            "per_child_after_first": 7,
        },
        "carry_forward_rules": {"balance_limit": 1, "years": 2},
        "tsb_thresholds": {"three_year_limit": 1, "two_year_limit": 2, "nil_cap_balance": 3},
        "div293_threshold": 1, "tbc_general_cap": 1, "pension_minimum_factors": [{"from_age": 0, "factor": 0.02}],
        "age_pension_asset_thresholds": {
            "single_homeowner": 1, "single_non_homeowner": 2, "couple_homeowner": 3, "couple_non_homeowner": 4,
        },
        "age_pension_income_thresholds": {"single_fortnightly": 1, "couple_fortnightly": 2},
        "deeming_rates": {"lower_rate": 0.01, "upper_rate": 0.02, "single_threshold": 1, "couple_threshold": 2},
        "cpi_rate": 0.01, "wage_growth_rate": 0.01, "property_growth_rate_default": 0.01,
        "equity_return_assumption": 0.01, "fixed_income_return_assumption": 0.01, "cash_return_assumption": 0.01,
        "discount_rate_for_npv": 0.01, "super_return_assumption": 0.01, "super_fee_rate": 0.01,
        "selling_cost_rate": 0.01, "shortfall_interest_rate": 0.01, "planning_age": 100,
        "volatilities": {"equity": 0.1, "property": 0.1, "fixed_income": 0.1, "cash": 0.1},
        "correlations": {
            "equity_property": 0.1, "equity_fixed_income": 0.1, "equity_cash": 0.1,
            "property_fixed_income": 0.1, "property_cash": 0.1, "fixed_income_cash": 0.1,
        },
    })
}

#[test]
fn the_sample_covers_every_override_in_the_schema() {
    let not_overrides =
        ["effective_date", "financial_year", "fx_rates", "threshold_indexation", "proposed_measures"];
    let schema = schemars::schema_for!(GlobalContext).to_value();
    for field in schema["properties"].as_object().unwrap().keys() {
        assert!(not_overrides.contains(&field.as_str()) || every_override().get(field).is_some(), "{field}");
    }
}

#[test]
fn each_part_of_each_override_changes_a_rule_and_holds_unindexed() {
    let mut parts = Vec::new();
    for (field, value) in every_override().as_object().unwrap() {
        match value.as_object() {
            Some(compound) => {
                parts.extend(compound.iter().map(|(part, value)| json!({field: {part: value}})))
            }
            None => parts.push(json!({field: value})),
        }
    }
    let built_in = book(json!({}));
    for part in parts {
        let book = book(part.clone());
        let is_given = |entry: &RuleEntry| entry.source.starts_with("Given");
        let given =
            book.listing(2024).unwrap().into_iter().find(is_given).unwrap_or_else(|| panic!("{part}"));
        assert_eq!(given.status, Overridden);
        assert_ne!(given.value, entry(&built_in, 2024, &given.name).value, "{part}");
        assert_eq!(given.value, entry(&book, 2070, &given.name).value, "{part}");
    }
}

#[test]
fn derived_rules_follow_an_override() {
    let book =
        book(json!({"concessional_cap": 36_000, "tax_brackets": [{"threshold": 20_000, "rate": 0.25}]}));
    let rules = book.year(2027).unwrap();
    assert_eq!(rules.superannuation.non_concessional_cap, Money::dollars(144_000));
    assert_eq!(rules.superannuation.guarantee.maximum_base, Money::dollars(300_000));
    // 20,000 + (445 + 2,230) / 0.25.
    assert_eq!(rules.offsets.sapto.single.threshold, Money::dollars(30_700));
    assert_eq!(entry(&book, 2027, "superannuation.bring_forward.two_year_limit").status, Overridden);
}

#[test]
fn each_rule_reports_how_firm_it_is_in_that_year() {
    let book = book(json!({}));
    for (year, name, status) in [
        (2026, "medicare.single_threshold", Law),
        (2027, "medicare.single_threshold", Provisional),
        (2029, "medicare.single_threshold", Indexed),
        (2060, "medicare.levy_rate", Law),
        (2026, "states.vic.transfer_duty", Provisional),
        (2027, "states.vic.transfer_duty", Law),
        (2027, "age_pension.periods.1.single.maximum_rate", Law),
        (2027, "age_pension.periods.2.single.maximum_rate", Indexed),
        (2028, "offsets.sapto.single.cut_out", Law),
        (2029, "offsets.sapto.single.cut_out", Indexed),
        (2027, "assumptions.cpi_rate", Assumed),
    ] {
        assert_eq!(entry(&book, year, name).status, status, "{name} in {year}");
        if status != Assumed {
            assert!(book.names_with_status(year, status).unwrap().contains(&name.to_owned()));
        }
    }
}

#[test]
fn an_entry_gives_its_value_date_and_source() {
    let scale = entry(&book(json!({})), 2028, "income_tax.resident");
    assert_eq!(scale.display, "14% over $18,200; 30% over $45,000; 37% over $135,000; 45% over $190,000");
    assert_eq!(scale.value[1], json!({"threshold": 45_000, "rate": 0.3, "base": 3_752}));
    assert_eq!(scale.from.to_string(), "2027-07-01");
    assert_eq!(scale.source, "Income Tax Rates Act 1986 Sch 7 Pt I");
}

/// A rule with no value in force is left out of the listing, so this finds a gap in the data.
#[test]
fn every_rule_has_a_value_in_every_year() {
    let book = book(json!({}));
    let names = |year| -> Vec<_> {
        let entries = book.listing(year).unwrap().into_iter();
        entries.map(|entry| entry.name).filter(|name| !name.contains("division_296")).collect()
    };
    for year in 2024..=2029 {
        assert_eq!(names(year), names(2100));
    }
}

#[test]
fn a_bill_applies_only_when_switched_on_and_from_its_start() {
    let rate =
        |book: &RuleBook, year| book.year(year).unwrap().entities.trust_minimum_tax.map(|tax| tax.rate);
    let switched_on = book(json!({"proposed_measures": ["trust_minimum_tax"]}));
    assert_eq!(rate(&book(json!({})), 2029), None);
    assert_eq!(rate(&switched_on, 2028), None);
    assert_eq!(rate(&switched_on, 2029), Some(Rate::percent(30)));
    assert_eq!(entry(&switched_on, 2029, "entities.trust_minimum_tax.rate").status, Proposed);
}

#[test]
fn the_deflators_are_asics_until_the_state_changes_wages_or_prices() {
    for (fields, expected) in [(json!({}), [370, 250]), (json!({"cpi_rate": 0.03}), [370, 300])] {
        let assumptions = book(fields).assumptions();
        let deflators = [assumptions.deflator_before_retirement, assumptions.deflator_in_retirement];
        assert_eq!(deflators, expected.map(Rate::basis_points));
    }
}

#[test]
fn correlations_that_contradict_the_defaults_are_refused() {
    let book = book(json!({"correlations": {"equity_cash": 0.9, "property_cash": -0.9}}));
    assert_eq!(book.year(2027), Err(RuleError::ImpossibleCorrelations));
}
