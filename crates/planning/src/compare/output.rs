//! What a comparison gives.

use calculation_state::{Diagnostic, Meta};
use finmath::{Money, Rate};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;

use crate::Change;

/// Scenarios set against a base.
#[skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Comparison {
    /// The index of the last year projected.
    pub years: u32,
    /// The rate behind every present value: the base's `discount_rate_for_npv`.
    pub discount_rate: Rate,
    /// The base's own figures.
    pub base: PlanOutcome,
    /// Each scenario, in the order given.
    pub scenarios: Vec<ScenarioComparison>,
    /// The base's warnings and assumed defaults.
    pub diagnostics: Vec<Diagnostic>,
    /// What produced the results.
    pub meta: Option<Meta>,
}

/// The figures of one plan.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct PlanOutcome {
    /// The plan as a whole.
    pub summary: PlanSummary,
    /// Each year, by its index.
    pub by_year: Vec<YearFigures>,
}

/// One scenario against the base. Every difference is the scenario less the base.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct ScenarioComparison {
    /// The scenario's name.
    pub name: String,
    /// What it changes in the state.
    pub changes: Vec<Change>,
    /// Its own figures.
    pub summary: PlanSummary,
    /// The differences over the whole plan. An age is null unless both plans have one.
    pub scenario_delta_summary: PlanSummary,
    /// The income year from which its net wealth stays above the base's; null if it does not end ahead.
    pub overtakes_base_in: Option<i32>,
    /// The same, after the tax on selling up.
    pub overtakes_base_after_tax_in: Option<i32>,
    /// The ledger lines that differ, largest first. They add up to the difference in final net wealth.
    pub reasons: Vec<LedgerEffect>,
    /// The differences in each year, by its index.
    pub delta_by_year: Vec<YearFigures>,
    /// Its warnings and assumed defaults, beyond the base's.
    pub diagnostics: Vec<Diagnostic>,
}

/// One ledger line's part in a difference of final net wealth.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct LedgerEffect {
    /// An account of the ledger's `postings`, or `opening_net_wealth`.
    pub line: String,
    /// What it adds to the scenario's lead over all the years: less tax or cost is positive.
    pub effect: Money,
}

/// A plan as a whole, or the difference between two.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct PlanSummary {
    /// In the dollars of each year.
    #[serde(flatten)]
    pub nominal: Totals,
    /// In today's dollars.
    pub real: Totals,
    /// Discounted to the effective date.
    pub present_value: Totals,
    /// The primary's age from which there is no debt; null if some remains in the last year.
    pub debt_free_age: Option<i32>,
    /// The primary's earliest retirement age that funds spending to the planning age; null if none does, or
    /// the plan could not be measured, which a `no_measures` warning says.
    pub financial_independence_age: Option<i32>,
    /// The primary's age at the first shortfall up to the planning age; null if there is none, or the plan
    /// could not be measured.
    pub money_runs_out_age: Option<i32>,
    /// The highest retirement spending, at today's prices, that is funded from retirement to the planning age.
    /// A shortfall before retirement does not lower it.
    pub sustainable_retirement_spending: Option<Money>,
}

/// The last year's balances, and the flows of all the years.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Totals {
    /// Net wealth on the last 30 June.
    pub final_net_wealth: Money,
    /// The tax that selling everything on that day would bring.
    pub tax_on_selling_up: Money,
    /// Final net wealth less that tax.
    pub final_net_wealth_after_tax: Money,
    /// The sum of the ledgers' `taxes`.
    pub total_tax: Money,
    /// The Age Pension received.
    pub total_age_pension: Money,
    /// Living costs, as far as they were funded.
    pub total_spending: Money,
    /// The sum of the ledgers' `shortfall`.
    pub total_shortfall: Money,
}

/// One year of a plan, or the difference between two.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct YearFigures {
    /// The income year, named by the year in which it ends.
    pub financial_year: i32,
    /// The primary's age on 30 June, in the base.
    pub primary_age: u32,
    /// In that year's dollars.
    #[serde(flatten)]
    pub nominal: Figures,
    /// In today's dollars.
    pub real: Figures,
    /// Discounted to the effective date.
    pub present_value: Figures,
}

/// Balances on a 30 June, and the flows of the year to it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Figures {
    /// Assets less debt.
    pub net_wealth: Money,
    /// The tax that selling everything would bring.
    pub tax_on_selling_up: Money,
    /// Net wealth less that tax.
    pub net_wealth_after_tax: Money,
    /// All taxes.
    pub tax: Money,
    /// The Age Pension.
    pub age_pension: Money,
    /// Living costs, as far as they were funded.
    pub spending: Money,
    /// What could not be funded.
    pub shortfall: Money,
}
