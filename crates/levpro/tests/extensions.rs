//! The steps beyond the port, each against arithmetic done by other means.

mod common;

use common::{assert_near, ontario, run};
use levpro::{Basis, Extension, LoanProfile, ReturnProfile, Strategy, TaxProfile, UserProfile};

/// One year in Quebec with no investment income, so that all the interest is carried forward.
/// The portfolio doubles, so a quarter of any sale is taxable gain.
fn doubling_in_quebec(interest_rate: f64) -> UserProfile {
    UserProfile::new(
        LoanProfile::new(100_000.0, interest_rate, 1),
        TaxProfile::canadian("QC", 0.24, 0.26, 0.5, 0.313),
        ReturnProfile::new(1.0, 1.0, 0.0, 0.0, 0.0),
    )
}

fn with_strategy(strategy: Strategy) -> UserProfile {
    let mut profile = ontario();
    profile.strategy = strategy;
    profile
}

#[test]
fn a_fall_pays_no_distributions_and_the_price_bears_all_of_it() {
    let mut profile = ontario();
    profile.return_profile.expected_return = -0.05;
    let result = run(&profile);
    let second = result.annual_rows[1];
    assert_near(second.lev_bt_balance, 90_250.0, 1e-9);
    assert_near(second.net_lev_bt_bal, -9750.0, 1e-9);
    assert_near(second.no_lev_bt_balance, 5850.0 * 1.95, 1e-9);
    assert_eq!((second.lev_at_distrib, second.net_lev_acb), (0.0, 100_000.0));
    assert_eq!((result.basis, result.extensions), (Basis::Extension, vec![Extension::NegativeReturn]));
}

#[test]
fn a_total_loss_leaves_the_whole_loan_owing() {
    let mut profile = ontario();
    profile.returns = vec![-1.0];
    let result = run(&profile);
    assert_eq!(result.summary.scenarios[0].net_lev_bt_bal, -100_000.0);
    assert_near(result.summary.scenarios[0].no_lev_bt_balance, 5850.0, 1e-9);
    assert_eq!(result.basis, Basis::Extension);
}

#[test]
fn a_sale_at_a_loss_earns_no_tax_refund() {
    // After a year, $80,000 of shares that cost $100,000 repay the $50,000 still owing.
    let mut profile = with_strategy(Strategy::TermLoan);
    profile.loan_profile = LoanProfile::new(100_000.0, 0.0, 2);
    profile.return_profile.expected_return = -0.2;
    let first = run(&profile).annual_rows[0];
    assert_near(first.net_lev_bt_bal, 30_000.0, 1e-9);
    assert_near(first.net_lev_acb, 37_500.0, 1e-9);
}

#[test]
fn a_sale_covers_the_loan_and_each_governments_tax_after_its_carried_deductions() {
    // 9% is used up by the gain; 40% covers all of it.
    for (interest_rate, federal_too) in [(0.09, false), (0.4, false), (0.09, true), (0.4, true)] {
        let mut profile = doubling_in_quebec(interest_rate);
        profile.tax_profile.region_profile.fed_deductibility_limited = Some(federal_too);
        profile.tax_profile.region_profile.fed_defer_unused_deductions = Some(federal_too);
        let result = run(&profile);
        let sale = 200_000.0 - result.annual_rows[0].net_lev_bt_bal;
        let gain = sale / 4.0;
        let gain_after_carried = (gain - 100_000.0 * interest_rate).max(0.0);
        let tax = 0.24 * gain_after_carried + 0.26 * if federal_too { gain_after_carried } else { gain };
        assert_near(sale - tax, 100_000.0, 1e-8);
        assert_eq!(result.extensions, [Extension::CarriedDeductions]);
    }
}

#[test]
fn deductions_that_lapse_leave_the_sale_to_the_port() {
    let mut profile = doubling_in_quebec(0.09);
    profile.tax_profile.region_profile.prov_defer_unused_deductions = Some(false);
    let result = run(&profile);
    assert_near(result.annual_rows[0].net_lev_bt_bal, 200_000.0 - 100_000.0 / 0.875, 1e-8);
    assert_eq!(result.basis, Basis::Port);
}

#[test]
fn a_term_loan_is_compared_with_investing_each_after_tax_payment() {
    // $100,000 at 9% over ten years is $15,582.009 a year, and leaves $93,417.991 after the first.
    let result = run(&with_strategy(Strategy::TermLoan));
    let rows = &result.annual_rows;
    assert_near(rows[0].loan_balance, 93_417.991, 0.001);
    assert_near(rows[0].at_cashflow, 15_582.009 - 0.35 * 9000.0, 0.001);
    assert_near(rows[1].at_cashflow, 15_582.009 - 0.35 * 0.09 * 93_417.991, 0.001);
    assert_eq!((rows[9].loan_balance, rows[9].net_lev_bt_bal), (0.0, rows[9].lev_bt_balance));
    let paid = 100_000.0 + 0.65 * 55_820.09;
    assert_near(result.summary.scenarios[0].no_lev_bt_balance, paid, 0.01);
    assert_eq!(result.extensions, [Extension::TermLoan]);
}

#[test]
fn a_term_loan_may_outlast_the_horizon_or_end_before_it() {
    let mut profile = with_strategy(Strategy::TermLoan);
    profile.loan_profile.interest_rate = 0.0;
    profile.loan_profile.amortisation_period = Some(25);
    assert_near(run(&profile).annual_rows[9].loan_balance, 60_000.0, 1e-8);
    profile.loan_profile.amortisation_period = Some(4);
    let rows = run(&profile).annual_rows;
    assert_eq!((rows[3].at_cashflow, rows[4].at_cashflow), (25_000.0, 0.0));
}

#[test]
fn a_catch_up_loan_at_its_own_rate_is_level_with_grossing_up_in_every_year() {
    let mut profile = with_strategy(Strategy::Rrsp);
    profile.return_profile.expected_return = 0.09;
    let result = run(&profile);
    for row in &result.annual_rows {
        assert_near(row.net_increase, 0.0, 1e-7);
    }
    assert_eq!(result.summary.better_than_return, Some(0.09));
    // $65,000 at 9% over ten years, in advance, is $9,292.024 a year.
    assert_near(result.summary.bt_annual_interest, (65_000.0 - 9292.024) * 0.09, 0.001);
}

#[test]
fn an_australian_is_warned_that_an_rrsp_is_canadian() {
    let mut profile = with_strategy(Strategy::Rrsp);
    profile.tax_profile = TaxProfile::australian(0.32, 0.5, 0.0);
    assert!(run(&profile).warnings[0].contains("Canadian"));
}

#[test]
fn a_one_year_catch_up_loan_is_repaid_at_once_and_has_no_better_than_return() {
    let mut profile = with_strategy(Strategy::Rrsp);
    profile.loan_profile.holding_period = 1;
    let summary = run(&profile).summary;
    assert_near(summary.at_annual_investment, 65_000.0, 1e-9);
    assert_eq!(summary.better_than_return, None);
}
