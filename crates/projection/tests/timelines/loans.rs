//! Each feature of a loan, against a schedule worked out here period by period.

use serde_json::{Value, json};

use crate::support::{Case, level_repayment};

/// What rounding each period to the cent can come to over a few years.
const ROUNDING: f64 = 1.0;
const PRINCIPAL: f64 = 400_000.0;
const MONTHLY: f64 = 0.06 / 12.0;

/// $400,000 at 6% over 20 years, with the cash to pay it.
fn mortgage(terms: Value) -> Case {
    let usual = json!({ "interest_rate_current": 0.06, "remaining_term_years": 20 });
    Case::still().cash(1_000_000).loan("loan", "home_loan", "ann", PRINCIPAL, usual).loan(
        "loan",
        "home_loan",
        "ann",
        PRINCIPAL,
        terms,
    )
}

fn repayment() -> f64 {
    level_repayment(PRINCIPAL, MONTHLY, 240)
}

fn after(periods: i32, balance: f64, rate: f64, repayment: f64) -> f64 {
    (0..periods).fold(balance, |owed, _| owed * (1.0 + rate) - repayment)
}

/// The balance after `periods` of the level repayment over `term`.
fn amortised(periods: i32, balance: f64, rate: f64, term: i32) -> f64 {
    after(periods, balance, rate, level_repayment(balance, rate, term))
}

#[test]
fn a_year_holds_12_26_or_52_level_repayments() {
    for (frequency, periods) in [("monthly", 12), ("fortnightly", 26), ("weekly", 52)] {
        let [year] = mortgage(json!({ "repayment_frequency": frequency })).years();
        let rate = 0.06 / f64::from(periods);
        let (each, owed) = (
            level_repayment(PRINCIPAL, rate, 20 * periods),
            amortised(periods, PRINCIPAL, rate, 20 * periods),
        );
        (year.is_near("loans.loan.scheduled_repayment", each, 0.01).is_near("owed.loan", owed, ROUNDING))
            .is_near("loans.loan.interest", each * f64::from(periods) - (PRINCIPAL - owed), ROUNDING)
            .is_near("wealth.cash", 1e6 - each * f64::from(periods), ROUNDING);
    }
}

#[test]
fn a_loan_is_clear_at_the_end_of_its_term_on_either_basis() {
    for basis in ["periodic", "actual_365"] {
        let [_, second, third, fourth] =
            mortgage(json!({ "remaining_term_years": 3, "interest_basis": basis })).years();
        assert!(second.get("owed.loan") > 100_000.0);
        third.is("owed.loan", 0);
        fourth.is("ledger.interest_and_fees", 0);
    }
}

#[test]
fn actual_365_charges_each_months_days() {
    let days = [31, 31, 30, 31, 30, 31, 31, 28, 31, 30, 31, 30];
    let owed = days
        .into_iter()
        .fold(PRINCIPAL, |owed, days| after(1, owed, 0.06 * f64::from(days) / 365.0, repayment()));
    let [year] = mortgage(json!({ "interest_basis": "actual_365" })).years();
    year.is_near("owed.loan", owed, ROUNDING);
}

#[test]
fn principal_is_repaid_over_what_an_interest_only_period_leaves() {
    let [first, second] = mortgage(json!({ "interest_only_remaining_years": 1.5 })).years();
    first.is("loans.loan.repayments", 24_000).is("owed.loan", PRINCIPAL);
    second.is_near("owed.loan", amortised(6, PRINCIPAL, MONTHLY, 222), ROUNDING);
}

#[test]
fn a_fixed_rate_reverts_and_ignores_a_change_until_then() {
    let fixed =
        mortgage(json!({ "interest_rate_type": "fixed", "fixed_remaining_years": 1, "revert_rate": 0.08 }));
    let changed =
        fixed.clone().event("change_rate", "2026-10-01", json!({ "loan_id": "loan", "rate": 0.09 }));
    let owed = amortised(12, PRINCIPAL, MONTHLY, 240);
    for (case, rate) in [(fixed, 0.08), (changed, 0.09)] {
        let [first, second] = case.years();
        first.is_near("owed.loan", owed, ROUNDING);
        second.is_near("owed.loan", amortised(12, owed, rate / 12.0, 228), ROUNDING);
    }
}

#[test]
fn a_variable_rate_changes_on_its_date() {
    let [year] = mortgage(json!({}))
        .event("change_rate", "2027-01-01", json!({ "loan_id": "loan", "rate": 0.09 }))
        .years();
    year.is_near(
        "owed.loan",
        amortised(6, amortised(6, PRINCIPAL, MONTHLY, 240), 0.09 / 12.0, 234),
        ROUNDING,
    );
}

#[test]
fn a_split_loans_offset_goes_to_its_variable_part() {
    let segments = json!([
        { "principal_outstanding": 100_000, "interest_rate_current": 0.048, "interest_rate_type": "fixed" },
        { "principal_outstanding": 300_000, "interest_rate_current": 0.06 },
    ]);
    let [year] = mortgage(json!({ "split_segments": segments, "offset_balance_linked": 50_000 })).years();
    let variable = after(12, 250_000.0, MONTHLY, level_repayment(300_000.0, MONTHLY, 240)) + 50_000.0;
    year.is_near("owed.loan", amortised(12, 100_000.0, 0.004, 240) + variable, ROUNDING);
}

#[test]
fn an_offset_saves_interest_and_counts_as_cash() {
    let [year] = mortgage(json!({ "offset_balance_linked": 100_000 })).years();
    year.is_near("owed.loan", after(12, 300_000.0, MONTHLY, repayment()) + 100_000.0, ROUNDING);
    year.is_near("wealth.cash", 1_100_000.0 - 12.0 * repayment(), ROUNDING);
    let [covered] = mortgage(json!({ "offset_balance_linked": 500_000 })).years();
    covered.is("loans.loan.interest", 0);
}

#[test]
fn extra_repayments_lower_the_balance_and_can_be_redrawn() {
    for terms in
        [json!({ "extra_repayments": 6_000 }), json!({ "repayment_amount_actual": repayment() + 500.0 })]
    {
        let [year] = mortgage(terms).years();
        year.is_near("owed.loan", after(12, PRINCIPAL, MONTHLY, repayment() + 500.0), ROUNDING);
        year.is_near("emergency_buffer", year.get("wealth.cash") + 6_000.0, ROUNDING);
    }
}

#[test]
fn a_deficit_is_redrawn_only_when_the_strategy_names_the_loan() {
    let case = mortgage(json!({ "interest_rate_current": 0, "redraw_balance": 50_000 }))
        .cash(20_000)
        .spending(30_000);
    let [unnamed] = case.years();
    unnamed.is_near("ledger.shortfall", 30_000, ROUNDING);
    let [named] = case.strategy(json!({ "drawdown_order": ["bank", "loan"] })).years();
    named.is("ledger.shortfall", 0).is_near("owed.loan", 410_000, ROUNDING);
}

#[test]
fn fees_are_a_cost_and_do_not_join_the_balance() {
    let [year] =
        mortgage(json!({ "product_fees_recurring": 395, "interest_only_remaining_years": 5 })).years();
    year.is("ledger.interest_and_fees", 24_395).is("owed.loan", PRINCIPAL);
}

#[test]
fn a_card_is_paid_down_and_a_line_of_credit_is_not() {
    let [year] = (Case::still().cash(50_000))
        .loan(
            "card",
            "credit_card",
            "ann",
            10_000,
            json!({ "interest_rate_current": 0.18, "repayment_amount_actual": 400 }),
        )
        .loan("line", "loc", "ann", 60_000, json!({ "interest_rate_current": 0.08 }))
        .years();
    year.is_near("owed.card", after(12, 10_000.0, 0.015, 400.0), ROUNDING)
        .is("owed.line", 60_000)
        .is("loans.line.interest", 4_800);
}

#[test]
fn the_stress_test_repays_an_interest_only_loan_over_the_term_left() {
    let [year] = mortgage(json!({ "interest_only_remaining_years": 5, "stress_buffer_rate": 0.02 })).years();
    year.is_near("loans.loan.stressed_repayment", level_repayment(PRINCIPAL, 0.08 / 12.0, 180), 0.01);
}

#[test]
fn a_lump_sum_lowers_the_interest_from_its_date() {
    let case = mortgage(json!({})).event(
        "repay_loan",
        "2027-01-01",
        json!({ "loan_id": "loan", "amount": 100_000 }),
    );
    let [year] = case.years();
    year.is_near(
        "owed.loan",
        after(6, after(6, PRINCIPAL, MONTHLY, repayment()) - 100_000.0, MONTHLY, repayment()),
        ROUNDING,
    );
}

#[test]
fn a_payout_bears_the_break_cost_until_the_fixed_rate_ends_and_frees_the_offset() {
    let terms = json!({ "interest_rate_current": 0, "fixed_remaining_years": 1, "break_cost_estimate": 3_000, "offset_balance_linked": 40_000 });
    for (date, cost) in [("2027-01-01", 3_000), ("2028-01-01", 0)] {
        let [_, second] =
            mortgage(terms.clone()).event("repay_loan", date, json!({ "loan_id": "loan" })).years();
        second.is("owed.loan", 0).is("assets.bank.value", 640_000 - cost);
    }
}

#[test]
fn a_new_loan_brings_its_money_and_is_repaid_from_its_date() {
    let loan = json!({
        "loan_type": "personal_loan", "borrower_entity_ids": ["ann"], "principal_outstanding": 30_000,
        "interest_rate_current": 0.09, "remaining_term_years": 5,
    });
    let [first, second] =
        Case::still().event("new_loan", "2028-01-01", json!({ "loan_id": "car", "loan": loan })).years();
    first.is("wealth.debt", 0);
    second.is_near("owed.car", amortised(6, 30_000.0, 0.0075, 60), ROUNDING);
    second.is_near("wealth.cash", 30_000.0 - 6.0 * level_repayment(30_000.0, 0.0075, 60), ROUNDING);
}

#[test]
fn help_is_indexed_then_repaid_until_it_is_clear_and_is_not_a_tax() {
    let case = Case::on("2030-07-01")
        .global(json!({ "cpi_rate": 0.03, "cash_return_assumption": 0 }))
        .income("ann", 400_000);
    let [first, second] = case.loan("help", "help", "ann", 50_000, json!({})).years();
    first.is("owed.help", 51_500 - 40_000).is("ledger.taxes", first.get("ann.tax.net_tax_payable"));
    second.is("ann.tax.help_repayment", 11_500.0 * 1.03).is("owed.help", 0);
}

#[test]
fn what_is_assumed_of_a_fixed_rate_is_reported() {
    let assumed_of = |terms, field: &str| {
        let state = Case::still().loan("loan", "home_loan", "ann", 100_000, terms).state();
        projection::diagnostics(&state).unwrap().iter().any(|found| found.path.ends_with(field))
    };
    let fixed =
        json!({ "interest_rate_current": 0.03, "remaining_term_years": 20, "interest_rate_type": "fixed" });
    let mut for_a_year = fixed.clone();
    for_a_year["fixed_remaining_years"] = json!(1);
    assert!(assumed_of(fixed, "/fixed_remaining_years") && assumed_of(for_a_year, "/revert_rate"));
}

#[test]
fn an_unlinked_loan_beside_a_quarantined_dwelling_is_warned_of() {
    let unit = json!({ "acquisition_date": "2026-06-01", "weekly_rent_current": 500 });
    let terms = json!({ "interest_rate_current": 0.06, "remaining_term_years": 20 });
    let case = Case::still().asset("unit", "investment_residential", "ann", 600_000, unit);
    case.loan("loan", "investment_loan", "ann", 400_000, terms).run().warns("loan_outside_quarantine");
}
