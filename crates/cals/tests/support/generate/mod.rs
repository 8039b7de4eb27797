//! Valid households drawn from a seed, with every kind of entity, asset, loan and event.

mod entities;
mod position;

use std::panic::{AssertUnwindSafe, catch_unwind};

use calculation_state::{CalculationState, Refusal};
use chrono::{Datelike, Days, NaiveDate};
use serde_json::{Value, json};

use super::Case;

const LIMIT: f64 = 1e12;

/// Checks the first `count` households, or as many as `HOUSEHOLDS` says. A failure prints its state.
pub fn for_households(count: u64, check: impl Fn(&CalculationState)) {
    let count = std::env::var("HOUSEHOLDS").map_or(count, |count| count.parse().unwrap());
    let fails = |&seed: &u64| catch_unwind(AssertUnwindSafe(|| check(&household(seed).state()))).is_err();
    let failures: Vec<u64> = (0..count).filter(fails).take(20).collect();
    if let Some(smallest) = failures.iter().map(|&seed| household(seed).0.to_string()).min_by_key(String::len)
    {
        panic!("Seeds {failures:?} fail. The smallest state is {smallest}");
    }
}

/// The result, or nothing where an amount passes the limit. Any other refusal fails the test.
#[track_caller]
pub fn within_limit<T>(result: Result<T, Refusal>) -> Option<T> {
    if let Err(refusal) = &result {
        assert!(
            refusal.errors.iter().all(|problem| problem.message.contains("passes the limit")),
            "{refusal}"
        );
    }
    result.ok()
}

pub fn household(seed: u64) -> Case {
    let mut rng = fastrand::Rng::with_seed(seed);
    let first_of_july = NaiveDate::from_ymd_opt(rng.i32(2023..2030), 7, 1).unwrap();
    let today = first_of_july + Days::new([0, 0, 364, rng.u64(1..364), rng.u64(1..364)][rng.usize(..5)]);
    let scale = [1.0, 1.0, 1.0, 1.0, 1.0, 0.1, 1e-5, 10.0, 1e4, 1e6][rng.usize(..10)];
    let mut draw = Draw { rng, today, scale, adults: vec![], holders: vec![], accounts: vec![], fund: None };
    let steps = [Draw::persons, Draw::structures, Draw::accounts, Draw::holdings, Draw::debts, Draw::plans];
    steps.iter().fold(Case::on(&today.to_string()), |case, step| step(&mut draw, case))
}

/// The state with each group of entities, and their flows, listed backwards.
pub fn reversed(state: &CalculationState) -> CalculationState {
    let mut state = state.clone();
    let entities = state.entities_mut();
    entities.persons.reverse();
    entities.companies.reverse();
    entities.trusts.reverse();
    entities.smsfs.reverse();
    state.cashflow_mut().flows.reverse();
    state
}

struct Draw {
    rng: fastrand::Rng,
    today: NaiveDate,
    scale: f64,
    /// Each adult, with their age.
    adults: Vec<(&'static str, u64)>,
    /// Who may own an asset.
    holders: Vec<&'static str>,
    /// What the strategy may name.
    accounts: Vec<String>,
    fund: Option<&'static str>,
}

impl Draw {
    fn chance(&mut self, percent: u32) -> bool {
        self.rng.u32(..100) < percent
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())].clone()
    }

    fn amount(&mut self, typical: u32) -> f64 {
        let cents = f64::from(typical) * self.scale * 200.0 * self.rng.f64();
        if self.chance(4) { 0.0 } else { (cents.round() / 100.0).min(LIMIT) }
    }

    fn rate(&mut self, basis_points: std::ops::Range<i32>) -> f64 {
        f64::from(self.rng.i32(basis_points)) / 10_000.0
    }

    fn past(&mut self, years: u64) -> String {
        (self.today - Days::new(self.rng.u64(..years * 365))).to_string()
    }

    /// A day in the next few years, often at the edge of one.
    fn future(&mut self) -> String {
        let july = NaiveDate::from_ymd_opt(self.today.year() + self.rng.i32(1..5), 7, 1).unwrap();
        let [soon, later] = [300, 2_500].map(|days| self.today + Days::new(self.rng.u64(..days)));
        self.pick(&[self.today, july, july - Days::new(1), soon, later, later]).to_string()
    }

    /// Each of `fields` with a chance of `percent`, added to `always`.
    fn some(&mut self, percent: u32, mut always: Value, fields: Value) -> Value {
        for (name, value) in fields.as_object().unwrap() {
            if self.chance(percent) {
                always[name] = value.clone();
            }
        }
        always
    }

    /// Some of the fields named, each with an amount near its typical one.
    fn amounts(&mut self, percent: u32, always: Value, fields: &[(&str, u32)]) -> Value {
        let fields = fields.iter().map(|&(name, typical)| (name, self.amount(typical))).collect();
        self.some(percent, always, fields)
    }

    fn adult(&mut self) -> &'static str {
        self.pick(&self.adults.clone()).0
    }

    fn holder(&mut self) -> &'static str {
        self.pick(&self.holders.clone())
    }

    fn ownership(&mut self, first: &str) -> Value {
        let (second, share) = (self.holder(), self.pick(&[5_000, 3_333, 9_900]));
        if second == first || self.chance(60) {
            return json!([{ "entity_id": first, "share": 1 }]);
        }
        let [one, other] = [share, 10_000 - share].map(|share| f64::from(share) / 10_000.0);
        json!([{ "entity_id": first, "share": one }, { "entity_id": second, "share": other }])
    }

    fn plans(&mut self, mut case: Case) -> Case {
        for _ in 0..self.rng.u32(..5) {
            let ((member, age), holder, amount) =
                (self.pick(&self.adults.clone()), self.holder(), self.amount(90_000));
            let contribution = self.pick(&["concessional", "non_concessional", "downsizer"]);
            let (kind, fields) = match self.rng.u32(..9) {
                0 => ("one_off_income", json!({ "amount": amount, "entity_id": holder })),
                1 => ("change_flow", json!({ "entity_id": member, "flows": { "salary_gross": amount } })),
                2 => ("new_loan", json!({ "loan": self.loan(holder, 80_000) })),
                3 => (
                    "super_contribution",
                    json!({ "entity_id": member, "amount": amount, "kind": contribution }),
                ),
                4 | 5 if age >= 60 => (
                    "start_pension",
                    self.some(50, json!({ "entity_id": member }), json!({ "amount": amount })),
                ),
                6 if age >= 65 => ("super_lump_sum", json!({ "entity_id": member, "amount": amount })),
                7 => ("change_budget", json!({ "shared_budget": { "housing_expenses": amount } })),
                _ => ("one_off_expense", json!({ "amount": amount })),
            };
            case = case.event(kind, &self.future(), fields);
        }
        let [surplus_order, drawdown_order] = [(); 2].map(|()| {
            let mut ids = self.accounts.clone();
            self.rng.shuffle(&mut ids);
            ids.truncate(self.rng.usize(..4));
            ids
        });
        let strategy = json!({ "surplus_order": surplus_order, "drawdown_order": drawdown_order });
        let strategy =
            self.amounts(50, strategy, &[("cash_buffer", 20_000), ("retirement_spending", 70_000)]);
        let budget = json!({ "allocation_strategy": self.pick(&["EQUAL_SPLIT", "PRO_RATA_GROSS", "PRIMARY_ABSORBS"]) });
        let costs =
            [("groceries", 40_000), ("housing_expenses", 20_000), ("children_education_expenses", 9_000)];
        case.strategy(strategy).cashflow(json!({ "shared_budget": self.amounts(70, budget, &costs) }))
    }
}
