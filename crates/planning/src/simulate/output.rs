//! What a simulation gives.

use calculation_state::{Correlations, Diagnostic, Meta, Volatilities};
use finmath::Money;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;

use crate::Change;

/// A plan, and any scenarios, over many paths of returns.
#[skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Simulation {
    /// How many paths were run.
    pub paths: u32,
    /// The seed of their draws.
    pub seed: u64,
    /// The index of the last year projected.
    pub years: u32,
    /// What every volatility was multiplied by.
    pub volatility_scale: f64,
    /// The base's volatilities, before that scale.
    pub volatilities: Volatilities,
    /// The base's correlations.
    pub correlations: Correlations,
    /// The income year at each year index.
    pub financial_years: Vec<i32>,
    /// The primary's age on 30 June at each year index.
    pub primary_ages: Vec<u32>,
    /// How the base fares.
    #[serde(flatten)]
    pub base: RiskOutcome,
    /// How each scenario fares on the same draws.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub scenarios: Vec<ScenarioRisk>,
    /// The base's warnings and assumed defaults.
    pub diagnostics: Vec<Diagnostic>,
    /// What produced the results.
    pub meta: Option<Meta>,
}

/// How one plan fares over all the paths.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct RiskOutcome {
    /// The share of paths with no shortfall in any year.
    pub success_probability: f64,
    /// Its sampling error: `sqrt(p (1 - p) / paths)`.
    pub success_standard_error: f64,
    /// Net wealth on each 30 June, by year index.
    pub net_wealth_percentiles: Percentiles<Vec<Money>>,
    /// The same in today's dollars.
    pub real_net_wealth_percentiles: Percentiles<Vec<Money>>,
    /// Living costs as far as they were funded, by year index.
    pub spending_percentiles: Percentiles<Vec<Money>>,
    /// The same in today's dollars.
    pub real_spending_percentiles: Percentiles<Vec<Money>>,
    /// Each age at which some path has its first shortfall.
    pub money_runs_out: Vec<RunsOut>,
    /// Paths on which a balance passed $1 trillion. They are held at the edge of the bands from then on.
    pub paths_past_limit: u32,
}

/// The chance that money first runs out at one age.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct RunsOut {
    /// The primary's age on 30 June.
    pub age: u32,
    /// The income year, named by the year in which it ends.
    pub financial_year: i32,
    /// The share of paths whose first shortfall is in this year.
    pub probability: f64,
    /// The share whose first shortfall is in this year or earlier.
    pub cumulative_probability: f64,
}

/// One scenario under risk, set against the base path by path.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct ScenarioRisk {
    /// The scenario's name.
    pub name: String,
    /// What it changes in the state.
    pub changes: Vec<Change>,
    /// How it fares.
    #[serde(flatten)]
    pub outcome: RiskOutcome,
    /// Its chance of success less the base's.
    pub success_probability_delta: f64,
    /// The sampling error of that difference, which shared draws keep small.
    pub success_delta_standard_error: f64,
    /// The share of paths on which it ends with more net wealth than the base.
    pub probability_ahead_of_base: f64,
    /// Its final net wealth less the base's on the same path.
    pub final_net_wealth_delta_percentiles: Percentiles<Money>,
    /// Its warnings and assumed defaults, beyond the base's.
    pub diagnostics: Vec<Diagnostic>,
}

/// Five points of a distribution.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[schemars(rename = "Percentiles_of_{T}")]
#[non_exhaustive]
pub struct Percentiles<T> {
    /// One path in twenty is at or below this.
    pub p5: T,
    /// The lower quartile.
    pub p25: T,
    /// The median.
    pub p50: T,
    /// The upper quartile.
    pub p75: T,
    /// One path in twenty is above this.
    pub p95: T,
}

impl Percentiles<usize> {
    pub(super) const LEVELS: Self = Self { p5: 5, p25: 25, p50: 50, p75: 75, p95: 95 };
}

impl<T> Percentiles<T> {
    /// The five, lowest first.
    pub fn each(&self) -> [&T; 5] {
        [&self.p5, &self.p25, &self.p50, &self.p75, &self.p95]
    }

    /// Calls `change` on each, lowest first.
    pub(super) fn map<U>(&self, change: impl FnMut(&T) -> U) -> Percentiles<U> {
        let [p5, p25, p50, p75, p95] = self.each().map(change);
        Percentiles { p5, p25, p50, p75, p95 }
    }
}
