//! What an optimisation gives.

use calculation_state::{Diagnostic, Meta};
use finmath::Money;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;

use super::Objective;
use crate::ScenarioFile;

/// The best lever values found.
#[skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Optimisation {
    /// What was made best.
    pub objective: Objective,
    /// The index of the last year projected.
    pub years: u32,
    /// Each lever's pointer, in the order of `values`.
    pub levers: Vec<String>,
    /// The objective of the state as it was given. Absent for spending if the base does not retire in time.
    pub base_objective: Option<Money>,
    /// The best feasible candidate.
    pub best: Candidate,
    /// The scenario file that applies it.
    pub scenario: ScenarioFile,
    /// The constraints that one step of one lever away from it would break.
    pub binding_constraints: Vec<BindingConstraint>,
    /// The next best feasible candidates, best first: up to five.
    pub runners_up: Vec<Candidate>,
    /// How the grid was searched.
    pub method: SearchMethod,
    /// How many candidates were tried.
    pub evaluations: u32,
    /// How many of them met every constraint.
    pub feasible: u32,
    /// The warnings and assumed defaults of the search and of the best candidate's projection.
    pub diagnostics: Vec<Diagnostic>,
    /// What produced the results.
    pub meta: Option<Meta>,
}

/// One setting of the levers.
#[skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Candidate {
    /// Each lever's value, in lever order.
    pub values: Vec<f64>,
    /// The objective there.
    pub objective: Money,
    /// How much better that is than the base's: for tax, how much less.
    pub gain_over_base: Option<Money>,
    /// Its chance of success, where that is constrained.
    pub success_probability: Option<f64>,
}

/// A constraint that the best candidate stands against.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct BindingConstraint {
    /// A constraint's `type`, or one that always holds: `valid_state`, `retires_in_time`,
    /// `contribution_caps`, `no_added_shortfall`.
    pub constraint: String,
    /// The pointer of the lever whose step breaks it.
    pub lever: String,
    /// That lever's value after the step.
    pub value: f64,
    /// How it is broken there.
    pub message: String,
}

/// How a grid was searched.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum SearchMethod {
    /// Every candidate was tried, so none is better.
    WholeGrid,
    /// The grid was larger than the budget, so a better candidate may have been missed.
    CoarseToFine,
}
