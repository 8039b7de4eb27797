//! The interest-only analysis: deductibility, the summary, and the cases left undefined.

mod common;

use common::{assert_near, ontario, run};
use levpro::{Basis, PRESET_IDS, ReturnProfile, TaxProfile, UserProfile, preset};

fn quebec() -> UserProfile {
    let mut profile = ontario();
    profile.tax_profile = TaxProfile::canadian("QC", 0.24, 0.26, 0.5, 0.313);
    profile
}

#[test]
fn each_preset_is_the_port_and_a_higher_tax_rate_lowers_the_bar() {
    let bar = |id: &&str| {
        let result = run(&preset(id).unwrap());
        assert_eq!(result.basis, Basis::Port);
        result.summary.better_than_return.unwrap()
    };
    let bars: Vec<f64> = PRESET_IDS.iter().map(bar).collect();
    assert_near(bars[0], 0.067, 0.0005);
    assert_near(bars[2], 0.056, 0.0005);
    assert!(bars[0] > bars[1] && bars[1] > bars[2]);
    assert_eq!(preset("custom"), None);
}

#[test]
fn scenarios_are_sorted_and_the_better_than_row_is_level() {
    let mut profile = ontario();
    profile.returns = vec![0.1, 0.0];
    let summary = run(&profile).summary;
    let [low, level, high] = summary.scenarios[..] else { panic!("three rows") };
    assert_eq!((low.expected_return, high.expected_return), (0.0, 0.1));
    assert!(level.is_better_than && !low.is_better_than);
    assert_eq!(level.no_lev_bt_balance, level.net_lev_bt_bal);
    assert_near(low.net_increase, -58_500.0, 1e-6);
}

#[test]
fn quebec_caps_the_provincial_deduction_at_investment_income() {
    // Income is 7,000 × (0.25 × 0.5 + 0.05 × 1.25) = 1,312.50.
    let result = run(&quebec());
    assert_near(result.summary.at_annual_investment, 9000.0 - 1312.5 * 0.24 - 9000.0 * 0.26, 1e-9);
    assert_eq!(result.tax_profile.region_profile.prov_deductibility_limited, Some(true));
    assert!(result.warnings[0].contains("year 1's cost"));
}

#[test]
fn other_investment_income_raises_the_cap() {
    let mut profile = quebec();
    profile.loan_profile.lev_to_non_lev_ratio = 1.0;
    assert_near(run(&profile).summary.at_annual_investment, 9000.0 - 2625.0 * 0.24 - 2340.0, 1e-9);
}

#[test]
fn a_given_flag_overrides_the_regions_default() {
    let mut profile = quebec();
    profile.tax_profile.region_profile.prov_cap_gains_are_income = Some(false);
    assert_near(run(&profile).summary.at_annual_investment, 9000.0 - 437.5 * 0.24 - 2340.0, 1e-9);
    profile.tax_profile.region_profile.prov_deductibility_limited = Some(false);
    profile.tax_profile.region_profile.fed_ratio_of_interest_deductible = Some(0.5);
    let result = run(&profile);
    assert_near(result.summary.at_annual_investment, 9000.0 - 2160.0 - 1170.0, 1e-9);
    assert_eq!(result.basis, Basis::Port);
}

#[test]
fn unused_deductions_are_claimed_once_income_allows() {
    // Year 1 earns 8,800 of interest and leaves 200 unused. Year 2 earns 104,400 × 8.8% = 9,187.20.
    let mut profile = quebec();
    profile.return_profile = ReturnProfile::new(0.088, 0.0, 0.0, 0.0, 1.0);
    assert_near(run(&profile).annual_rows[1].at_cashflow, 9000.0 - 9187.2 * 0.24 - 2340.0, 1e-9);
    // Year 3 claims the last 12.80.
    assert_near(run(&profile).annual_rows[2].at_cashflow, 9000.0 - 9012.8 * 0.24 - 2340.0, 1e-9);
}

#[test]
fn without_deferral_the_designs_formula_claims_a_remainder_and_then_takes_it_back() {
    let mut profile = quebec();
    profile.return_profile = ReturnProfile::new(0.088, 0.0, 0.0, 0.0, 1.0);
    profile.tax_profile.region_profile.prov_defer_unused_deductions = Some(false);
    let rows = run(&profile).annual_rows;
    assert_near(rows[1].at_cashflow, 9000.0 - (9000.0 + 187.2) * 0.24 - 2340.0, 1e-9);
    assert_near(rows[2].at_cashflow, 9000.0 - (9000.0 - 187.2) * 0.24 - 2340.0, 1e-9);
}

#[test]
fn an_australian_with_no_tax_gets_franking_credits_back() {
    let mut profile = ontario();
    profile.tax_profile = TaxProfile::australian(0.0, 1.0, -3.0 / 7.0);
    profile.return_profile = ReturnProfile::new(0.07, 0.0, 0.0, 1.0, 0.0);
    let result = run(&profile);
    assert_near(result.annual_rows[0].lev_at_distrib, 10_000.0, 1e-9);
    assert_near(result.summary.at_annual_investment, 9000.0, 1e-9);
    assert_near(result.summary.better_than_return.unwrap(), 0.063, 5e-6);
}

#[test]
fn a_return_with_no_distributions_compounds_untaxed() {
    let mut profile = ontario();
    profile.return_profile = ReturnProfile::new(0.07, 1.0, 0.0, 0.0, 0.0);
    let last = run(&profile).annual_rows[9];
    assert_near(last.lev_bt_balance, 196_715.14, 0.01);
    assert_near(last.no_lev_acb, 58_500.0, 1e-6);
}

#[test]
fn a_free_loan_is_level_at_a_zero_return() {
    let mut profile = ontario();
    profile.loan_profile.interest_rate = 0.0;
    let result = run(&profile);
    assert_eq!(result.summary.better_than_return, Some(0.0));
    assert_eq!(result.annual_rows[9].pct_increase, None);
}

#[test]
fn no_loan_has_no_better_than_return() {
    let mut profile = ontario();
    profile.loan_profile.loan_amount = 0.0;
    let summary = run(&profile).summary;
    assert_eq!(summary.better_than_return, None);
    assert!(summary.better_than_reason.unwrap().contains("nothing is borrowed"));
}

#[test]
fn a_portfolio_that_pays_everything_away_is_never_ahead() {
    let mut profile = ontario();
    profile.return_profile = ReturnProfile::new(0.07, 0.0, 0.0, 1.0, 0.0);
    profile.return_profile.distrib_reinvest_ratio = 0.0;
    let result = run(&profile);
    assert_eq!(result.summary.better_than_return, None);
    assert!(result.summary.better_than_reason.unwrap().contains("any return"));
    assert_eq!(result.summary.scenarios.len(), 4);
    assert!(result.warnings[0].contains("not reinvested"));
}
