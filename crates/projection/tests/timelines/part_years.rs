//! A start, a purchase or a birthday part of the way through a year.

use serde_json::json;

use crate::support::Case;

#[test]
fn a_property_bought_earlier_this_year_earns_and_costs_only_since_then() {
    let unit = json!({ "acquisition_date": "2027-01-01", "weekly_rent_current": 365, "land_tax": 0 });
    let loan = json!({
        "linked_asset_id": "unit", "interest_rate_current": 0.06, "remaining_term_years": 25, "interest_only_flag": true,
    });
    (Case::still().starting("2027-03-01").asset("unit", "investment_residential", "ann", 600_000, unit))
        .loan("loan", "investment_loan", "ann", 400_000, loan)
        .run()
        .is("ann.property.rental_income", 52 * 181)
        .is("ann.property.rental_interest", 12_000);
}

#[test]
fn nothing_has_been_withheld_for_an_asset_acquired_this_year() {
    let profile = json!({ "expected_return": 0.073, "dcg_pct": 0, "taxable_cg_pct": 0, "div_pct": 0, "interest_pct": 1 });
    let bonds = json!({ "acquisition_date": "2027-04-01", "return_profile": profile, "fee_rate": 0 });
    let earning = || Case::still().starting("2027-04-01").flows("ann", json!({ "salary_gross": 200_000 }));
    let paid = |case: Case| case.years::<1>()[0].get("ledger.postings.personal_tax");
    let further = paid(earning().asset("bonds", "portfolio", "ann", 1_000_000, bonds)) - paid(earning());
    // 91 days at $200 a day, at the top rate with the levy.
    assert!((further - 18_200.0 * 0.47).abs() < 1.0, "{further}");
}

#[test]
fn retiring_just_after_the_start_is_taxed_as_if_pay_were_ended_by_an_event() {
    let earning = || {
        Case::still()
            .starting("2027-01-01")
            .born("ann", "1972-01-02")
            .flows("ann", json!({ "salary_gross": 200_000 }))
    };
    let ended = json!({ "entity_id": "ann", "flows": { "salary_gross": 0 } });
    let [by_event] = earning().event("change_flow", "2027-01-02", ended).years();
    let [retired] = earning().person("ann", json!({ "retirement_age": 55 })).years();
    retired.is("ledger.postings.personal_tax", by_event.get("ledger.postings.personal_tax"));
}

#[test]
fn a_pension_started_on_retiring_is_never_taxed() {
    let account = json!({ "expected_return": 0.1, "fee_rate": 0 });
    let tax_on_retiring_at = |age: i32| {
        (Case::still()
            .born("ann", &format!("{}-01-01", 2027 - age))
            .person("ann", json!({ "retirement_age": age })))
        .asset("super", "super_accumulation", "ann", 1_000_000, account.clone())
        .run()
        .get("ann.super.earnings_tax")
    };
    // At 67 super was released before the year began, so only the months in accumulation can be taxed.
    assert_eq!(tax_on_retiring_at(62), tax_on_retiring_at(67));
}

#[test]
fn a_transition_pension_is_credited_at_its_value_on_turning_65() {
    let account = json!({ "expected_return": 0.2, "fee_rate": 0 });
    let year = (Case::still().born("ann", "1962-06-30").flows("ann", json!({ "salary_gross": 50_000 })))
        .asset("pension", "super_pension", "ann", 1_000_000, account)
        .run();
    // A year's taxed return on the balance less half the 4% minimum, and then that minimum.
    year.is_near("ann.super.transfer_balance", 1e6 + 980_000.0 * 0.2 * 0.85 - 40_000.0, 500.0);
}

#[test]
fn the_work_test_applies_from_the_birthday() {
    let deducted_on = |date| {
        let given = json!({ "entity_id": "ann", "amount": 20_000, "kind": "concessional" });
        let case = Case::still()
            .born("ann", "1960-01-01")
            .cash(50_000)
            .flows("ann", json!({ "interest_income": 90_000 }));
        case.event("super_contribution", date, given).run()
    };
    deducted_on("2026-12-31").is("ann.tax.total_deductions", 20_000);
    deducted_on("2027-01-01").is("ann.tax.total_deductions", 0).warns("work_test");
}

#[test]
fn a_division_7a_repayment_falls_due_whole_on_30_june() {
    let owed_after = |start| {
        let terms = json!({ "remaining_term_years": 5 });
        let [year] = Case::still()
            .starting(start)
            .cash(90_000)
            .loan("loan", "division_7a", "ann", 100_000, terms)
            .years();
        year.get("owed.loan")
    };
    assert_eq!(owed_after("2027-01-01"), owed_after("2026-07-01"));
}
