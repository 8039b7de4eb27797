use calculation_state::CalculationState;
use finmath::Money;
use planning::{Comparison, Control, Scenario, ScenarioFile, compare};
use serde_json::{Value, json};

use crate::{earner, fixture, investor, ledgers, refused_at, sacrificing, scenario};

fn compared(base: &CalculationState, changes: Value, years: u32) -> Comparison {
    compare(base, &[scenario(base, changes)], years, Control::default()).unwrap()
}

#[test]
fn sacrifice_saves_the_gap_between_32_and_15_percent_and_the_ledger_says_so() {
    let result = &compared(&earner(), sacrificing(10_000), 0).scenarios[0];
    let delta = &result.scenario_delta_summary.nominal;
    assert_eq!((delta.final_net_wealth, delta.total_tax), (Money::dollars(1_700), Money::dollars(-1_700)));
    assert_eq!(
        json!(result.reasons),
        json!([{"line": "personal_tax", "effect": 3_200}, {"line": "super_tax", "effect": -1_500}])
    );
    assert_eq!(result.overtakes_base_in, Some(2027));
    assert_eq!(result.changes[0].pointer, "/cashflow_context/flows/primary/salary_sacrifice_super");
}

#[test]
fn balances_are_discounted_from_30_june_and_flows_from_mid_year() {
    let result = &compared(&earner(), sacrificing(10_000), 0).scenarios[0];
    let present = &result.scenario_delta_summary.present_value;
    assert!((present.final_net_wealth.to_f64() - 1_700.0 / 1.043).abs() < 0.25);
    assert!((present.total_tax.to_f64() + 1_700.0 / 1.043_f64.sqrt()).abs() < 0.25);
}

#[test]
fn the_differences_are_those_of_two_projections_and_the_reasons_add_up_to_them() {
    let base = fixture("family");
    let more_cash = json!({"position_context": {"assets": {"savings": {"valuation": {"amount": 99_000}}}}});
    let files = ["scenario-salary-sacrifice", "scenario-sell-unit-early"].map(fixture::<ScenarioFile>);
    let mut scenarios = files.map(|file| file.apply_to(&base).unwrap()).to_vec();
    scenarios.push(scenario(&base, more_cash));
    let comparison = compare(&base, &scenarios, 40, Control::default()).unwrap();

    let before = ledgers(&base, 40);
    for (scenario, result) in scenarios.iter().zip(&comparison.scenarios) {
        let (after, delta) = (ledgers(&scenario.state, 40), &result.scenario_delta_summary.nominal);
        assert_eq!(delta.final_net_wealth, after[40].closing_net_wealth - before[40].closing_net_wealth);
        assert_eq!(delta.total_tax, after.iter().zip(&before).map(|(a, b)| a.taxes - b.taxes).sum());
        assert_eq!(result.reasons.iter().map(|reason| reason.effect).sum::<Money>(), delta.final_net_wealth);
    }
}

#[test]
fn a_gain_that_is_only_deferred_shows_as_tax_on_selling_up() {
    let cost = |amount: u32| json!({"position_context": {"assets": {"shares": {"cost_base": amount}}}});
    let base = scenario(&investor(1_000_000), cost(1_000_000)).state;
    let delta = compared(&base, cost(200_000), 0).scenarios[0].scenario_delta_summary.nominal;
    assert_eq!(delta.final_net_wealth, Money::ZERO);
    assert!(delta.tax_on_selling_up > Money::dollars(100_000));
    assert_eq!(delta.final_net_wealth_after_tax, -delta.tax_on_selling_up);
}

#[test]
fn a_loan_over_five_years_instead_of_ten_is_gone_five_years_sooner() {
    let loan = |years: u32| {
        json!({"position_context": {"loans": {"car": {
            "loan_type": "personal_loan", "borrower_entity_ids": ["primary"], "principal_outstanding": 30_000,
            "interest_rate_current": 0.08, "remaining_term_years": years,
        }}}})
    };
    let comparison = compared(&scenario(&earner(), loan(10)).state, loan(5), 12);
    assert_eq!(comparison.base.summary.debt_free_age, Some(51));
    assert_eq!(comparison.scenarios[0].scenario_delta_summary.debt_free_age, Some(-5));
}

#[test]
fn retiring_earlier_does_not_change_what_todays_dollar_is() {
    let retiring = json!({"entity_context": {"persons": {"primary": {"retirement_age": 45}}}});
    let comparison = compared(&investor(100_000), retiring, 10);
    assert_eq!(comparison.scenarios[0].scenario_delta_summary.real.final_net_wealth, Money::ZERO);
}

#[test]
fn a_clone_of_the_base_differs_in_nothing_and_is_warned_of() {
    let base: CalculationState = fixture("business");
    let comparison = compare(&base, &[Scenario::new("Same", base.clone())], 10, Control::default()).unwrap();
    let result = &comparison.scenarios[0];
    assert_eq!(result.summary, comparison.base.summary);
    assert_eq!((result.reasons.len(), result.overtakes_base_in), (0, None));
    assert_eq!(result.diagnostics[0].code, "scenario_changes_nothing");
}

#[test]
fn a_bad_patch_is_refused_by_pointer() {
    for (flows, pointer) in [
        (json!({"primary": {"salary_gross": -1}}), "/cashflow_context/flows/primary/salary_gross"),
        (json!({"primary": {"salary": 1}}), "/cashflow_context/flows/primary/salary"),
        (json!({"nobody": {"salary_gross": 1}}), "/cashflow_context/flows/nobody"),
    ] {
        let file = ScenarioFile::new("Bad", json!({"cashflow_context": {"flows": flows}}));
        assert_eq!(file.apply_to(&earner()).unwrap_err().errors[0].path, pointer);
    }
}

#[test]
fn a_scenario_that_starts_on_another_day_is_refused() {
    let base = earner();
    let later = scenario(&base, json!({"global_context": {"effective_date": "2027-07-01"}}));
    let result = compare(&base, &[scenario(&base, sacrificing(1)), later], 5, Control::default());
    assert_eq!(refused_at(result), ["/scenarios/1/global_context/effective_date"]);
}
