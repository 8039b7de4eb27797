//! What holds for every household.

use std::collections::BTreeSet;

use calculation_state::{CalculationState, Postings, ProjectionOutput};
use projection::{Projector, project};
use rules_au::RuleBook;
use serde_json::json;

use crate::invariants;
use crate::support::generate::{for_households, household, reversed, within_limit};
use crate::support::{Case, Figures, assert_alike, reference_households, trace};

const YEARS: u32 = 12;

fn projected(state: &CalculationState, with_trace: bool) -> Option<ProjectionOutput> {
    within_limit(project(state, YEARS, with_trace))
}

/// Guards the other properties against passing for want of cases.
#[test]
fn generated_households_are_mostly_within_the_limit_and_reach_every_posting() {
    let (mut finished, mut short, mut posted) = (0, 0, BTreeSet::new());
    for seed in 0..100 {
        let Some(projector) = within_limit(Projector::new(&household(seed).state(), YEARS)) else { continue };
        let mut path = projector.start();
        let ledgers: Vec<_> = (0..=YEARS).map_while(|_| Some(path.step(&[0.0; 4]).ok()?.ledger())).collect();
        finished += u32::from(ledgers.len() > YEARS as usize);
        short += u32::from(ledgers.iter().any(|ledger| ledger.shortfall.is_positive()));
        let effects = ledgers.iter().flat_map(|ledger| ledger.postings.effects());
        posted.extend(effects.filter(|(_, effect)| !effect.is_zero()).map(|(name, _)| name));
    }
    assert!((80..100).contains(&finished) && short >= 20, "{finished} finish and {short} run short");
    assert_eq!(posted.len(), Postings::default().effects().count());
}

#[test]
fn every_year_balances_and_a_calm_path_gives_the_same_ledgers() {
    for_households(150, |state| {
        let Some(output) = projected(state, false) else { return };
        invariants::assert_all(&output);
        let projector = Projector::new(state, YEARS).unwrap();
        let mut path = projector.start();
        for snapshot in &output.timeline {
            let (outcome, plan) = (path.step(&[0.0; 4]).unwrap(), &snapshot.intermediaries.plan_level);
            assert_eq!((Some(outcome.ledger()), Some(outcome.wealth())), (plan.ledger, plan.wealth));
        }
    });
}

#[test]
fn every_year_balances_under_shocks_and_a_restart_forgets_them() {
    for_households(150, |state| {
        let Some(projector) = within_limit(Projector::new(state, 40)) else { return };
        let (mut path, mut rng) = (projector.start(), fastrand::Rng::with_seed(1));
        let first = within_limit(path.step(&[0.0; 4])).map(|outcome| outcome.ledger());
        for severity in [0.3, 1.5] {
            path.restart();
            for year in 0..=projector.years() {
                let shocks = [1.0, 0.8, 0.3, 0.1].map(|spread| spread * severity * (2.0 * rng.f64() - 1.0));
                let Some(outcome) = within_limit(path.step(&shocks)) else { break };
                invariants::assert_balances(&outcome.ledger(), year);
                let wealth = outcome.wealth();
                let held = [
                    wealth.home,
                    wealth.investment_property,
                    wealth.portfolios,
                    wealth.cash,
                    wealth.other,
                    wealth.debt,
                ];
                assert!(!held.iter().any(|amount| amount.is_negative()), "year {year}: {wealth:?}");
            }
        }
        path.restart();
        assert_eq!(within_limit(path.step(&[0.0; 4])).map(|outcome| outcome.ledger()), first);
    });
}

#[test]
fn the_reference_households_project_for_fifty_years() {
    for state in reference_households() {
        let output = project(&state, 50, false).unwrap();
        assert_eq!((output.timeline.len(), &output.base_state), (51, &state));
        invariants::assert_all(&output);
    }
}

#[test]
fn a_hundred_entities_project_for_fifty_years() {
    let mut case = Case::on("2026-11-15")
        .with_partner()
        .flows("ann", json!({ "salary_gross": 200_000 }))
        .spending(150_000);
    for place in 0..49 {
        let (company, trust) = (format!("company_{place}"), format!("trust_{place}"));
        let next = if place % 7 == 6 { "bob".to_owned() } else { format!("company_{}", place + 1) };
        let beneficiaries =
            json!([{ "beneficiary_id": next, "share": 0.6 }, { "beneficiary_id": "ann", "share": 0.3 }]);
        case = (case.entity(
            "companies",
            &company,
            json!({ "shareholders": [{ "entity_id": trust, "share": 1 }], "payout_ratio": 0.5 }),
        ))
        .entity("trusts", &trust, json!({ "distribution_components_by_beneficiary": beneficiaries }))
        .flows(&company, json!({ "business_income_net": 10_000 + place }))
        .asset(&format!("shares_{place}"), "portfolio", &trust, 100_000, json!({}));
    }
    let output = project(&case.state(), 50, false).unwrap();
    assert_eq!(output.timeline[50].intermediaries.results.len(), 100);
    invariants::assert_all(&output);
}

#[test]
fn a_result_projects_to_the_same_timeline_as_its_state() {
    for_households(20, |state| {
        let Some(expected) = projected(state, false) else { return };
        let result = serde_json::to_string(&cals::run(state, &[], true).unwrap()).unwrap();
        let again = projected(&serde_json::from_str(&result).unwrap(), false).unwrap();
        assert!(again.timeline == expected.timeline && again.summary == expected.summary);
    });
}

#[test]
fn reordering_entities_changes_no_year_beyond_a_cent() {
    for_households(40, |state| {
        let (Some(one), Some(other)) = (projected(state, false), projected(&reversed(state), false)) else {
            return;
        };
        for (one, other) in one.timeline.iter().zip(&other.timeline) {
            assert_alike(&Figures::of(&one.intermediaries), &Figures::of(&other.intermediaries), 0.011);
        }
    });
}

#[test]
fn every_figure_of_every_year_is_traced_to_results_and_rules_that_exist() {
    let check = |state: &CalculationState, years| {
        let Some(output) = within_limit(project(state, years, true)) else { return };
        let book = RuleBook::new(&state.global_context);
        for snapshot in &output.timeline {
            trace::assert_complete(&snapshot.intermediaries, &book.listing(snapshot.financial_year).unwrap());
        }
        trace::assert_complete(&output.summary, &book.assumption_listing());
    };
    reference_households().iter().for_each(|state| check(state, 50));
    for_households(40, |state| check(state, 6));
}
