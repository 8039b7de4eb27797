//! What holds for any profile.

mod common;

use common::{assert_near, ontario, run};
use levpro::{LoanProfile, ProjectionResult, ReturnProfile, Strategy as Analysis, TaxProfile, UserProfile};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

const STRATEGIES: [Analysis; 3] = [Analysis::InterestOnly, Analysis::TermLoan, Analysis::Rrsp];

fn returns(rate: f64, weights: [f64; 4]) -> ReturnProfile {
    let [deferred, gains, dividends, interest] = weights.map(|weight| weight / weights.iter().sum::<f64>());
    ReturnProfile::new(rate, deferred, gains, dividends, interest)
}

prop_compose! {
    fn ordinary(regions: &'static [&'static str])(
        loan in (1e3..1e7, 0.03..0.15, 2..=40u32),
        region in select(regions),
        tax in (0.0..0.25, 0.0..0.3, 0.0..1.0, 0.0..0.45),
        rate in 0.001..0.2,
        weights in prop::array::uniform4(0.01..1.0),
    ) -> UserProfile {
        UserProfile::new(
            LoanProfile::new(loan.0, loan.1, loan.2),
            TaxProfile::canadian(region, tax.0, tax.1, tax.2, tax.3),
            returns(rate, weights),
        )
    }
}

/// The ends of a range, zero and the smallest float, as often as anything between.
fn edgy(low: f64, high: f64) -> impl Strategy<Value = f64> {
    prop_oneof![select(vec![low, high, 0.0, 5e-324]), low..high]
}

prop_compose! {
    fn extreme()(
        strategy in select(&STRATEGIES[..]),
        loan in (edgy(0.0, 1e12), edgy(0.0, 1.0), select(vec![1, 2, 80])),
        tax in (edgy(0.0, 0.99), edgy(0.0, 1.0), edgy(-1.0, 1.0), any::<bool>()),
        rate in edgy(-1.0, 1.0),
        weights in prop::array::uniform4(select(vec![0.0, 1.0])).prop_filter("a return", |w| w.contains(&1.0)),
        reinvested in edgy(0.0, 1.0),
    ) -> UserProfile {
        let mut profile = UserProfile::new(
            LoanProfile::new(loan.0, loan.1, loan.2),
            TaxProfile::australian(tax.0, tax.1, tax.2),
            returns(rate, weights),
        );
        profile.strategy = strategy;
        profile.returns = vec![-1.0, 0.0, 1.0];
        profile.return_profile.distrib_reinvest_ratio = reinvested;
        profile.tax_profile.region_profile.fed_deductibility_limited = Some(tax.3);
        profile.tax_profile.region_profile.fed_defer_unused_deductions = Some(tax.3);
        profile
    }
}

fn final_increase(profile: &UserProfile, rate: f64) -> f64 {
    let mut profile = profile.clone();
    profile.return_profile.expected_return = rate;
    run(&profile).annual_rows.last().unwrap().net_increase
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1999),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_strategies_meet_at_the_better_than_return(
        mut profile in ordinary(&["ON", "QC"]),
        strategy in select(&STRATEGIES[..]),
    ) {
        profile.strategy = strategy;
        let rate = run(&profile).summary.better_than_return.unwrap();
        prop_assert!(final_increase(&profile, rate - 5e-6) < 0.0);
        prop_assert!(final_increase(&profile, rate + 5e-6) > 0.0);
    }

    #[test]
    fn results_scale_with_the_loan(
        mut profile in ordinary(&["ON", "QC"]),
        strategy in select(&STRATEGIES[..]),
        scale in 0.01..100.0,
    ) {
        profile.strategy = strategy;
        let before = run(&profile);
        profile.loan_profile.loan_amount *= scale;
        let after = run(&profile);
        assert_near(after.summary.better_than_return.unwrap(), before.summary.better_than_return.unwrap(), 5e-6);
        for (after, before) in after.annual_rows.iter().zip(&before.annual_rows) {
            let tolerance = after.lev_bt_balance * 1e-10;
            assert_near(after.net_lev_bt_bal, before.net_lev_bt_bal * scale, tolerance);
            assert_near(after.no_lev_bt_balance, before.no_lev_bt_balance * scale, tolerance);
        }
    }

    /// Reinvesting makes each portfolio a geometric series, which needs no shares and no loop.
    #[test]
    fn the_port_agrees_with_the_closed_form(profile in ordinary(&["ON"])) {
        let (loan, tax, returns) = (profile.loan_profile, &profile.tax_profile, profile.return_profile);
        let gains_tax = tax.marginal_rate * tax.cg_inclusion_rate;
        let paid_out = returns.expected_return
            * (returns.taxable_cg_pct * (1.0 - gains_tax)
                + returns.div_pct * (1.0 - tax.div_tax_rate)
                + returns.interest_pct * (1.0 - tax.marginal_rate));
        let growth = returns.expected_return * returns.dcg_pct + paid_out;
        let cost = loan.loan_amount * loan.interest_rate * (1.0 - tax.marginal_rate);
        for row in run(&profile).annual_rows {
            let compound = (1.0 + growth).powi(row.year as i32);
            let annuity = (compound - 1.0) / growth;
            let unrealised = 1.0 - (1.0 + paid_out * annuity) / compound;
            let net = loan.loan_amount * (compound - 1.0 / (1.0 - unrealised * gains_tax));
            let tolerance = row.lev_bt_balance * 1e-10;
            assert_near(row.lev_bt_balance, loan.loan_amount * compound, tolerance);
            assert_near(row.no_lev_bt_balance, cost * annuity, tolerance);
            assert_near(row.net_lev_bt_bal, net, tolerance);
        }
    }

    #[test]
    fn a_term_loan_that_repays_nothing_equals_the_port(mut profile in ordinary(&["ON", "QC"])) {
        let port = run(&profile);
        profile.strategy = Analysis::TermLoan;
        profile.loan_profile.principal_repaid_ratio = Some(0.0);
        let term = run(&profile);
        prop_assert_eq!(term.annual_rows, port.annual_rows);
        prop_assert_eq!(term.summary, port.summary);
    }

    /// JSON writes NaN and infinity as null, so neither could come back equal.
    #[test]
    fn any_valid_profile_gives_finite_figures_that_survive_json(profile in extreme()) {
        let result = run(&profile);
        let json = serde_json::to_string(&result).unwrap();
        prop_assert_eq!(serde_json::from_str::<ProjectionResult>(&json).unwrap(), result);
    }
}

#[test]
fn leaving_out_the_annual_rows_changes_nothing_else() {
    let mut profile = ontario();
    let mut expected = run(&profile);
    expected.annual_rows.clear();
    profile.include_annual_rows = false;
    assert_eq!(run(&profile), expected);
}
