//! The three operations, end to end.

mod compare;
mod optimise;
mod simulate;

use calculation_state::{CalculationState, Ledger};
use planning::{Error, Scenario, ScenarioFile};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

fn typed<T: DeserializeOwned>(json: Value) -> T {
    serde_json::from_value(json).unwrap()
}

fn fixture<T: DeserializeOwned>(name: &str) -> T {
    let path = format!("{}/../../fixtures/households/{name}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
}

fn scenario(base: &CalculationState, changes: Value) -> Scenario {
    ScenarioFile::new("Changed", changes).apply_to(base).unwrap()
}

fn sacrificing(amount: u32) -> Value {
    json!({"cashflow_context": {"flows": {"primary": {"salary_sacrifice_super": amount}}}})
}

fn spending(amount: u32) -> Value {
    json!({"cashflow_context": {"strategy": {"retirement_spending": amount}}})
}

/// A single person born in 1985, on 1 July 2026. Each asset is theirs alone.
fn single(mut assets: Value, flows: Value) -> CalculationState {
    for asset in assets.as_object_mut().unwrap().values_mut() {
        asset["ownership"] = json!([{"entity_id": "primary", "share": 1}]);
    }
    let person = json!({"role": "primary", "date_of_birth": "1985-03-15", "private_hospital_cover": true});
    typed(json!({
        "global_context": {"effective_date": "2026-07-01", "cash_return_assumption": 0},
        "entity_context": {"persons": {"primary": person}},
        "position_context": {"assets": assets},
        "cashflow_context": {"flows": {"primary": flows}},
    }))
}

/// Earns $120,000, spends nothing, and has $10,000 in cash and $100,000 in super, neither of which grows.
fn earner() -> CalculationState {
    let assets = json!({
        "super": {
            "asset_type": "super_accumulation", "valuation": {"amount": 100_000},
            "expected_return": 0, "fee_rate": 0,
        },
        "savings": {"asset_type": "cash", "valuation": {"amount": 10_000}, "interest_rate": 0},
    });
    single(assets, json!({"salary_gross": 120_000}))
}

/// Has nothing but shares that grow by 7% and pay nothing out.
fn investor(amount: u64) -> CalculationState {
    let profile =
        json!({"expected_return": 0.07, "dcg_pct": 1, "taxable_cg_pct": 0, "div_pct": 0, "interest_pct": 0});
    let shares = json!({
        "asset_type": "portfolio", "valuation": {"amount": amount}, "fee_rate": 0, "return_profile": profile,
    });
    single(json!({"shares": shares}), json!({}))
}

fn ledgers(state: &CalculationState, years: u32) -> Vec<Ledger> {
    let timeline = projection::project(state, years, false).unwrap().timeline;
    timeline.iter().map(|year| year.intermediaries.plan_level.ledger.unwrap()).collect()
}

fn refused_at<T: std::fmt::Debug>(result: Result<T, Error>) -> Vec<String> {
    let Err(Error::Refused(refusal)) = result else { panic!("not refused: {result:?}") };
    refusal.errors.into_iter().map(|problem| problem.path).collect()
}
