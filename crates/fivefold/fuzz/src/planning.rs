//! What must hold when a state that projects is compared, simulated and optimised. Each is kept to a few paths.

use std::num::NonZeroUsize;

use fivefold::input::Strictness;
use fivefold::operations::{
    AnyScenario, CompareRequest, Control, OptimiseRequest, ProjectRequest, Request, SimulateRequest,
};
use fivefold::planning::{Constraint, Lever, Objective, OptimisationProblem, ScenarioFile};
use fivefold::{CalculationState, Money};
use serde_json::json;

/// Puts the state through one of the three operations. `choice` picks it, and then its settings.
pub fn check_planning(state: &CalculationState, years: u32, choice: usize) {
    let Some(projected) = final_net_wealth(state, years) else { return };
    match choice % 3 {
        0 => check_comparison(state, years, projected),
        1 => check_simulation(state, years, projected, [0.0, 1.0, 10.0][choice / 3 % 3]),
        _ => check_optimisation(state, years, OBJECTIVES[choice / 3 % OBJECTIVES.len()]),
    }
}

const OBJECTIVES: [Objective; 4] = [
    Objective::FinalNetWealth,
    Objective::FinalNetWealthAfterTax,
    Objective::TotalTax,
    Objective::RetirementSpending,
];

fn check_comparison(state: &CalculationState, years: u32, projected: Money) {
    // A patch that changes nothing still takes the state to JSON and back.
    let spend = json!({"cashflow_context": {"strategy": {"retirement_spending": 50_000}}});
    let scenarios = [ScenarioFile::new("Same", json!({})), ScenarioFile::new("Spend", spend)];
    let mut request = CompareRequest::new(state.clone(), scenarios);
    request.years = years;
    let Ok(comparison) = request.execute(&on_one_thread()) else { return };
    assert_eq!(comparison.base.summary.nominal.final_net_wealth, projected, "the base is not the projection");
    assert_eq!(comparison.scenarios[0].summary, comparison.base.summary, "an empty patch changes a result");
    let spend = &comparison.scenarios[1];
    let explained: Money = spend.reasons.iter().map(|reason| reason.effect).sum();
    assert_eq!(explained, spend.scenario_delta_summary.nominal.final_net_wealth, "the reasons do not add up");
}

fn check_simulation(state: &CalculationState, years: u32, projected: Money, volatility_scale: f64) {
    let mut request = SimulateRequest::new(state.clone());
    request.years = years;
    request.paths = 4;
    request.volatility_scale = volatility_scale;
    let outcome = request.execute(&on_one_thread()).expect("a state that projects can be simulated").base;
    let endings = outcome.net_wealth_percentiles.each().map(|band| band[years as usize]);
    assert!(endings.is_sorted(), "the bands cross");
    assert!(volatility_scale > 0.0 || endings == [projected; 5], "a calm path is not the projection");
}

fn check_optimisation(state: &CalculationState, years: u32, objective: Objective) {
    let buffer = Lever::new("/cashflow_context/strategy/cash_buffer", 0.0, 50_000.0, 50_000.0);
    let mut problem = OptimisationProblem::new(objective, vec![buffer]);
    if objective == Objective::TotalTax {
        problem.constraints =
            vec![Constraint::min_cash(Money::dollars(1_000)), Constraint::min_success_probability(0.5, 2, 1)];
    }
    let mut request = OptimiseRequest::new(state.clone(), problem);
    request.years = years;
    let Ok(found) = request.execute(&on_one_thread()) else { return };
    let best = AnyScenario::from(found.scenario).resolve(state, Strictness::Strict);
    let best = best.expect("the best candidate's scenario applies to the base").state;
    if objective == Objective::FinalNetWealth {
        assert_eq!(
            final_net_wealth(&best, years),
            Some(found.best.objective),
            "the scenario is not the best"
        );
    }
}

fn final_net_wealth(state: &CalculationState, years: u32) -> Option<Money> {
    let mut request = ProjectRequest::new(state.clone());
    request.years = years;
    request.trace = false;
    Some(request.execute(&Control::default()).ok()?.rows.last()?.net_wealth)
}

fn on_one_thread() -> Control {
    Control::default().with_threads(NonZeroUsize::MIN)
}
