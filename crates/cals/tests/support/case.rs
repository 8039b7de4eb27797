//! A state under construction.

use calculation_state::CalculationState;
use serde_json::{Value, json};

use super::Figures;

/// A state as JSON. Each method merges in some more of it.
#[derive(Clone)]
pub struct Case(pub Value);

fn merge(target: &mut Value, more: Value) {
    match (target, more) {
        (Value::Object(target), Value::Object(more)) => {
            more.into_iter().for_each(|(key, value)| merge(target.entry(key).or_insert(Value::Null), value))
        }
        (target, more) => *target = more,
    }
}

impl Case {
    /// `ann`, the primary, who has hospital cover and is years from retirement.
    pub fn on(date: &str) -> Self {
        Self(json!({ "global_context": { "effective_date": date } }))
            .person("ann", json!({ "role": "primary", "date_of_birth": "1985-07-01" }))
    }

    /// The same on 1 July 2026, in an economy where nothing grows unless a test says so.
    pub fn still() -> Self {
        Self::on("2026-07-01").global(json!({
            "cpi_rate": 0, "wage_growth_rate": 0, "threshold_indexation": "none", "cash_return_assumption": 0,
            "property_growth_rate_default": 0, "super_return_assumption": 0, "super_fee_rate": 0,
            "selling_cost_rate": 0,
        }))
    }

    /// Adds `bob`, the partner.
    pub fn with_partner(self) -> Self {
        self.person("bob", json!({ "role": "partner", "date_of_birth": "1985-07-01" }))
    }

    pub fn with(mut self, more: Value) -> Self {
        merge(&mut self.0, more);
        self
    }

    pub fn global(self, fields: Value) -> Self {
        self.with(json!({ "global_context": fields }))
    }

    pub fn starting(self, date: &str) -> Self {
        self.global(json!({ "effective_date": date }))
    }

    pub fn entity(self, group: &str, id: &str, fields: Value) -> Self {
        self.with(json!({ "entity_context": { group: { id: fields } } }))
    }

    pub fn person(self, id: &str, fields: Value) -> Self {
        self.entity("persons", id, json!({ "private_hospital_cover": true })).entity("persons", id, fields)
    }

    pub fn born(self, id: &str, date: &str) -> Self {
        self.person(id, json!({ "date_of_birth": date }))
    }

    pub fn asset(self, id: &str, kind: &str, owner: &str, amount: impl Into<f64>, fields: Value) -> Self {
        let mut asset = json!({
            "asset_type": kind, "ownership": [{ "entity_id": owner, "share": 1 }],
            "valuation": { "amount": amount.into() },
        });
        merge(&mut asset, fields);
        self.with(json!({ "position_context": { "assets": { id: asset } } }))
    }

    /// Gives `ann` the cash account `bank`.
    pub fn cash(self, amount: impl Into<f64>) -> Self {
        self.asset("bank", "cash", "ann", amount, json!({}))
    }

    pub fn loan(self, id: &str, kind: &str, borrower: &str, owed: impl Into<f64>, fields: Value) -> Self {
        let mut loan = json!({ "loan_type": kind, "borrower_entity_ids": [borrower], "principal_outstanding": owed.into() });
        merge(&mut loan, fields);
        self.with(json!({ "position_context": { "loans": { id: loan } } }))
    }

    pub fn cashflow(self, fields: Value) -> Self {
        self.with(json!({ "cashflow_context": fields }))
    }

    pub fn flows(self, id: &str, flows: Value) -> Self {
        self.cashflow(json!({ "flows": { id: flows } }))
    }

    /// Income that is taxed in full and brings no deduction, offset or super.
    pub fn income(self, id: &str, amount: impl Into<f64>) -> Self {
        self.flows(id, json!({ "interest_income": amount.into() }))
    }

    pub fn spending(self, amount: impl Into<f64>) -> Self {
        self.cashflow(json!({ "shared_budget": { "groceries": amount.into() } }))
    }

    pub fn strategy(self, fields: Value) -> Self {
        self.cashflow(json!({ "strategy": fields }))
    }

    pub fn claim(self, id: &str, fields: Value) -> Self {
        self.cashflow(json!({ "social_security_adjustments": { id: fields } }))
    }

    pub fn event(self, kind: &str, date: &str, mut fields: Value) -> Self {
        let count = self.0["cashflow_context"]["events"].as_object().map_or(0, |events| events.len());
        merge(&mut fields, json!({ "type": kind, "date": date }));
        self.cashflow(json!({ "events": { format!("event_{count}"): fields } }))
    }

    #[track_caller]
    pub fn state(&self) -> CalculationState {
        serde_json::from_value(self.0.clone()).unwrap()
    }

    #[track_caller]
    pub fn run(&self) -> Figures {
        Figures::of(&cals::run(&self.state(), &[], false).unwrap().intermediates)
    }
}
