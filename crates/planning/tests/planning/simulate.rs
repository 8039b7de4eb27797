use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use calculation_state::{CalculationState, Diagnostic};
use finmath::Money;
use planning::{Control, Error, Scenario, Simulation, SimulationSettings, simulate};
use serde_json::json;

use crate::{earner, fixture, investor, ledgers, refused_at, scenario, spending, typed};

fn simulated(state: &CalculationState, paths: u32, years: u32, volatility_scale: f64) -> Simulation {
    let mut settings = SimulationSettings::new(paths, years);
    settings.volatility_scale = volatility_scale;
    simulate(state, &[], settings, Control::default()).unwrap()
}

#[test]
fn without_volatility_every_path_is_the_projection() {
    for name in ["family", "retirees", "business", "couple"] {
        let state = fixture(name);
        let (outcome, ledgers) = (simulated(&state, 3, 40, 0.0).base, ledgers(&state, 40));
        let wealth: Vec<_> = ledgers.iter().map(|ledger| ledger.closing_net_wealth).collect();
        let spending: Vec<_> = ledgers.iter().map(|ledger| ledger.postings.living_expenses).collect();
        assert_eq!(outcome.net_wealth_percentiles.each(), [&wealth; 5], "{name}");
        assert_eq!(outcome.spending_percentiles.each(), [&spending; 5], "{name}");
        let lasts = ledgers.iter().all(|ledger| ledger.shortfall.is_zero());
        assert_eq!(outcome.success_probability, f64::from(lasts), "{name}");
    }
}

/// After n years the log of wealth is normal, with mean `n ln 1.07` and deviation `0.152 √n`. With 5,000
/// paths the standard error of its 5th percentile is 0.03 deviations, and of the others less.
#[test]
fn the_percentiles_of_a_single_asset_are_the_lognormals() {
    let bands = simulated(&investor(100_000), 5_000, 3, 1.0).base.net_wealth_percentiles;
    for (band, quantile) in bands.each().into_iter().zip([-1.644_854, -0.674_490, 0.0, 0.674_490, 1.644_854])
    {
        for (wealth, years) in band.iter().zip([1.0_f64, 2.0, 3.0, 4.0]) {
            let median = 100_000.0 * 1.07_f64.powf(years);
            let deviations = (wealth.to_f64() / median).ln() / (0.152 * years.sqrt());
            assert!((deviations - quantile).abs() < 0.1, "year {years}: {deviations} for {quantile}");
        }
    }
}

#[test]
fn the_result_depends_on_the_seed_and_not_on_the_threads() {
    let state = fixture("retirees");
    let run = |seed, threads| {
        let mut settings = SimulationSettings::new(200, 25);
        settings.seed = seed;
        simulate(&state, &[], settings, Control::default().with_threads(threads)).unwrap().base
    };
    let on_one = run(1, 1);
    assert_eq!(on_one, run(1, 2));
    assert_eq!(on_one, run(1, 7));
    assert_ne!(on_one, run(2, 1));
}

#[test]
fn the_ages_at_which_money_runs_out_account_for_every_failure() {
    let state = scenario(&fixture("retirees"), spending(85_000)).state;
    let outcome = simulated(&state, 200, 25, 1.0).base;
    let success = outcome.success_probability;
    assert!(0.05 < success && success < 0.95, "{success}");
    let failure: f64 = outcome.money_runs_out.iter().map(|age| age.probability).sum();
    assert!((success + failure - 1.0).abs() < 1e-12);
    assert!((outcome.money_runs_out.last().unwrap().cumulative_probability - failure).abs() < 1e-12);
    assert_eq!(outcome.success_standard_error, (success * (1.0 - success) / 200.0).sqrt());
}

#[test]
fn scenarios_meet_the_same_draws_as_the_base() {
    let base = investor(100_000);
    let scenarios = [Scenario::new("Same", base.clone()), Scenario::new("$100 more", investor(100_100))];
    let result = simulate(&base, &scenarios, SimulationSettings::new(100, 5), Control::default()).unwrap();
    assert_eq!(result.scenarios[0].outcome, result.base);
    assert_eq!(result.scenarios[0].final_net_wealth_delta_percentiles.each(), [&Money::ZERO; 5]);
    assert_eq!(result.scenarios[1].probability_ahead_of_base, 1.0);
}

#[test]
fn spending_less_only_ever_rescues_a_path() {
    let base = scenario(&fixture("retirees"), spending(85_000)).state;
    let less = [scenario(&base, spending(80_000))];
    let result = simulate(&base, &less, SimulationSettings::new(100, 25), Control::default()).unwrap();
    let thrifty = &result.scenarios[0];
    let gain = thrifty.outcome.success_probability - result.base.success_probability;
    assert!(gain > 0.0 && (thrifty.success_probability_delta - gain).abs() < 1e-12);
    assert!((thrifty.success_delta_standard_error - (gain * (1.0 - gain) / 100.0).sqrt()).abs() < 1e-12);
}

#[test]
fn a_path_that_passes_the_limit_is_held_at_the_top_and_warned_of() {
    let wild = json!({"global_context": {"volatilities": {"equity": 0.8}}});
    let state = scenario(&investor(20_000_000_000), wild).state;
    let result = simulated(&state, 100, 20, 1.0);
    assert!(result.base.paths_past_limit > 5);
    assert_eq!(result.base.net_wealth_percentiles.p95[20], Money::LIMIT);
    assert_eq!(result.base.success_probability, 1.0);
    assert!(result.diagnostics.iter().any(|diagnostic| diagnostic.code == "paths_past_limit"));
}

/// The younger of the retirees is 64 at the end of year 0.
#[test]
fn years_that_end_before_the_planning_age_are_warned_of() {
    let is_warned = |years| {
        let diagnostics = simulated(&fixture("retirees"), 1, years, 1.0).diagnostics;
        diagnostics.iter().any(|diagnostic| diagnostic.code == "short_horizon")
    };
    assert_eq!([27, 28].map(is_warned), [true, false]);
}

#[test]
fn an_assumed_mix_and_an_asset_without_risk_are_named_once() {
    let shop = json!({
        "asset_type": "business", "valuation": {"amount": 1}, "ownership": [{"entity_id": "primary", "share": 1}],
    });
    let base = earner();
    let with_shop = [scenario(&base, json!({"position_context": {"assets": {"shop": shop}}}))];
    let result = simulate(&base, &with_shop, SimulationSettings::new(1, 0), Control::default()).unwrap();
    let codes_at = |diagnostics: &[Diagnostic], place: &str| -> Vec<String> {
        let path = format!("/position_context/assets/{place}");
        diagnostics.iter().filter(|found| found.path == path).map(|found| found.code.to_string()).collect()
    };
    let of_scenario = &result.scenarios[0].diagnostics;
    assert_eq!(codes_at(&result.diagnostics, "super/growth_share"), ["assumed_default"]);
    assert!(codes_at(of_scenario, "super/growth_share").is_empty());
    assert_eq!(codes_at(of_scenario, "shop"), ["risk_not_modelled"]);

    let stated = scenario(&base, json!({"position_context": {"assets": {"super": {"growth_share": 0.5}}}}));
    assert!(codes_at(&simulated(&stated.state, 1, 0, 1.0).diagnostics, "super/growth_share").is_empty());
}

#[test]
fn the_mix_of_a_super_account_that_has_to_be_opened_is_named() {
    let names_it = |state| {
        simulated(state, 1, 0, 1.0)
            .diagnostics
            .iter()
            .any(|found| found.path == "/position_context/assets" && found.message.contains("70% equity"))
    };
    let with_account = earner();
    let without = scenario(&with_account, json!({"position_context": {"assets": {"super": null}}})).state;
    assert!(names_it(&without) && !names_it(&with_account));
}

#[test]
fn impossible_correlations_are_refused() {
    let mut state = earner();
    let opposed = json!({"equity_property": 0.9, "equity_fixed_income": 0.9, "property_fixed_income": -0.9});
    state.global_mut().correlations = Some(typed(opposed));
    let result = simulate(&state, &[], SimulationSettings::new(1, 1), Control::default());
    assert_eq!(refused_at(result), ["/global_context/correlations"]);
}

#[test]
fn settings_out_of_range_are_refused_by_name() {
    for (paths, scale) in [(0, -1.0), (1_000_001, f64::NAN)] {
        let mut settings = SimulationSettings::new(paths, 1);
        settings.volatility_scale = scale;
        let result = simulate(&earner(), &[], settings, Control::default());
        assert_eq!(refused_at(result), ["/paths", "/volatility_scale"]);
    }
    let result = simulate(&earner(), &[], SimulationSettings::new(1, 1), Control::default().with_threads(0));
    assert_eq!(refused_at(result), ["/threads"]);
}

#[test]
fn a_run_reports_progress_and_stops_soon_after_it_is_cancelled() {
    let (flag, furthest) = (AtomicBool::new(false), AtomicU64::new(0));
    let report = |done, total| {
        assert_eq!(total, 1_000_000);
        furthest.fetch_max(done, Ordering::Relaxed);
        flag.store(true, Ordering::Relaxed);
    };
    let control = Control::default().with_threads(2).with_progress(&report).with_cancellation(&flag);
    assert_eq!(
        simulate(&earner(), &[], SimulationSettings::new(1_000_000, 1), control),
        Err(Error::Cancelled)
    );
    assert!((1..1_000).contains(&furthest.into_inner()));
}
