//! Surplus, deficit and shortfall, and the measures of a whole plan.

use serde_json::json;

use crate::support::Case;

/// Shares that neither grow nor pay.
fn with_shares(case: Case, value: u32, cost: u32) -> Case {
    case.asset(
        "shares",
        "portfolio",
        "ann",
        value,
        json!({ "return_profile": { "expected_return": 0, "dcg_pct": 1 }, "cost_base": cost }),
    )
}

#[test]
fn a_surplus_fills_the_buffer_and_then_follows_its_order() {
    let [year] = with_shares(Case::still().cash(1_000).income("ann", 18_000), 0, 0)
        .loan("line", "loc", "ann", 5_000, json!({ "interest_rate_current": 0 }))
        .strategy(json!({ "cash_buffer": 4_000, "surplus_order": ["line", "shares"] }))
        .years();
    year.is("assets.bank.value", 4_000).is("owed.line", 0).is("assets.shares.value", 10_000);
}

#[test]
fn a_loan_listed_after_an_open_account_is_said_to_get_nothing() {
    let state =
        (Case::still().cash(1_000).loan("line", "loc", "ann", 5_000, json!({ "interest_rate_current": 0 })))
            .strategy(json!({ "surplus_order": ["bank", "line"] }))
            .state();
    let diagnostics = projection::diagnostics(&state).unwrap();
    let skipped = diagnostics.iter().find(|found| found.code == "strategy_skipped").unwrap();
    assert_eq!(skipped.path, "/cashflow_context/strategy/surplus_order/1");
}

#[test]
fn a_value_at_the_reform_is_said_to_be_unused_before_it() {
    let state = Case::on("2026-07-01")
        .asset("shares", "portfolio", "ann", 9, json!({ "value_at_cgt_reform": 10 }))
        .state();
    assert!(
        projection::diagnostics(&state).unwrap().iter().any(|found| found.code == "reform_value_not_used")
    );
}

#[test]
fn a_surplus_goes_to_super_only_up_to_the_cap() {
    let [year] = (Case::still().asset("super", "super_accumulation", "ann", 0, json!({})))
        .event("one_off_income", "2026-09-01", json!({ "amount": 200_000 }))
        .strategy(json!({ "surplus_order": ["super"] }))
        .years();
    year.is("wealth.super", 130_000).is("wealth.cash", 70_000);
}

#[test]
fn a_deficit_takes_spare_cash_then_shares_then_the_buffer_but_never_preserved_super() {
    let case = with_shares(Case::still().cash(30_000).spending(25_000), 20_000, 20_000)
        .asset("super", "super_accumulation", "ann", 500_000, json!({}))
        .strategy(json!({ "cash_buffer": 10_000 }));
    let [first, second, third] = case.years();
    first.is("wealth.cash", 10_000).is("wealth.portfolios", 15_000);
    second.is("wealth.cash", 0).is("wealth.portfolios", 0).is("ledger.shortfall", 0);
    third
        .is("ledger.shortfall", 25_000)
        .is("ledger.expenses", 0)
        .is("wealth.super", 500_000)
        .is("wealth.debt", 0);
}

#[test]
fn a_sale_to_meet_a_deficit_realises_its_gain_and_the_tax_is_paid() {
    // $100,000 of income leaves $77,480, so $40,000 of shares are sold, three quarters of it gain.
    let case = Case::still().starting("2026-07-01").income("ann", 100_000).spending(117_480);
    let [first, second] = with_shares(case, 400_000, 100_000).years();
    first
        .is("ann.tax.net_capital_gain", 15_000)
        .is("ledger.taxes", 22_520 + 4_800)
        .is("owed.tax_payable", 4_800);
    second.is("ledger.savings_drawn", 117_480 - (100_000 - 22_252) + 4_800);
}

#[test]
fn an_unfunded_repayment_becomes_a_debt_that_the_next_surplus_repays() {
    let [first, second] = (Case::still().global(json!({ "shortfall_interest_rate": 0.1 })))
        .loan("line", "loc", "ann", 120_000, json!({ "interest_rate_current": 0.05 }))
        .event("one_off_income", "2028-06-30", json!({ "amount": 20_000 }))
        .years();
    first.is("ledger.shortfall", 6_000).is("owed.unfunded_debt", 6_000).warns("unfunded_debt");
    second.is("wealth.debt", 120_000).is("wealth.cash", 20_000 - 6_600 - 6_000);
}

#[test]
fn voluntary_saving_gives_way_before_living_costs() {
    let case = Case::still()
        .income("ann", 18_000)
        .spending(15_000)
        .flows("ann", json!({ "non_concessional_contributions": 10_000 }));
    let [year] = case.years();
    year.is("ledger.shortfall", 0).is("wealth.super", 3_000).warns("saving_not_afforded");
}

/// Retired on turning 62, with no Age Pension, planning to 91.
fn self_funded(savings: u32, spending: u32) -> Case {
    (Case::still().born("ann", "1964-07-01").person("ann", json!({ "work_status": "retired" })))
        .global(json!({ "planning_age": 91 }))
        .claim("ann", json!({ "claims_age_pension": false }))
        .cash(savings)
        .strategy(json!({ "retirement_spending": spending }))
}

#[test]
fn the_measures_of_a_plan_that_runs_short() {
    // Thirty years of $50,000 need $1,500,000, and $1,200,000 lasts for 24 of them.
    let summary = self_funded(1_200_000, 50_000).summary();
    summary
        .is("money_runs_out_age", 86)
        .is("retirement_funding_gap", 300_000)
        .is("sustainable_retirement_spending", 40_000);
    assert!(!summary.has("financial_independence_age"));
}

#[test]
fn the_measures_of_a_plan_that_lasts() {
    let summary = self_funded(1_200_000, 40_000).summary();
    summary.is("financial_independence_age", 62).is("retirement_funding_gap", 0);
    assert!(!summary.has("money_runs_out_age"));
}

#[test]
fn independence_comes_once_enough_has_been_saved() {
    // Untaxed pay of $18,000 must cover thirty years of $6,000, which takes ten years of work.
    let case = self_funded(0, 6_000).spending(6_000).person("ann", json!({ "work_status": "full_time" }));
    let summary =
        case.flows("ann", json!({ "salary_gross": 18_000, "employer_sg_contributions": 0 })).summary();
    summary.is("financial_independence_age", 72);
}

#[test]
fn todays_dollars_are_deflated_by_wages_until_retirement_and_by_prices_after() {
    let output =
        projection::project(&Case::on("2026-07-01").born("ann", "1963-07-01").state(), 9, false).unwrap();
    let expected = 1.037_f64.powi(4) * 1.025_f64.powi(6);
    assert!((output.timeline[9].deflator - expected).abs() < 1e-9);
}
