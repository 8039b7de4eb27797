//! `compare`: scenarios against a base.

use planning::{Comparison, Scenario};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::planner::plan;
use super::request::{all_of, default_years};
use super::scenarios::{MAX_SCENARIOS, check_if_strict, resolve_all, work_of_all};
use super::{AnyScenario, Control, Error, Request};
use crate::input::{Readable, Source, Strictness};
use crate::{CalculationState, MAX_YEARS, Refusal, engine, meta};

/// Asks how and why each scenario differs from the base.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct CompareRequest {
    /// The base.
    pub state: CalculationState,
    /// The alternatives to it.
    #[schemars(length(min = 1, max = MAX_SCENARIOS), extend("x-counts" = "scenarios"))]
    pub scenarios: Vec<AnyScenario>,
    /// How many years to project after the first.
    #[serde(default = "default_years")]
    #[schemars(range(max = MAX_YEARS), extend("x-unit" = "years"))]
    pub years: u32,
}

impl CompareRequest {
    /// A request for 30 years.
    pub fn new(state: CalculationState, scenarios: impl IntoIterator<Item = impl Into<AnyScenario>>) -> Self {
        Self { state, scenarios: scenarios.into_iter().map(Into::into).collect(), years: default_years() }
    }

    fn resolved(&self) -> Result<Vec<Scenario>, Refusal> {
        let scenarios = resolve_all(&self.state, &self.scenarios, Strictness::Forgiving);
        all_of([scenarios.clone().map(drop), engine::check_years(self.years, "/years")]).and(scenarios)
    }
}

impl Request for CompareRequest {
    const NAME: &'static str = "compare";
    const DESCRIPTION: &'static str = "Compare scenarios with a base household. A scenario is {name, \
                                       changes}, where changes is a JSON merge patch of the state. Gives \
                                       the differences in wealth, tax, pension and key ages, the year in \
                                       which each overtakes the base, and the ledger lines that explain it.";

    type Response = Comparison;

    fn check(&self) -> Result<(), Refusal> {
        self.resolved().map(drop)
    }

    fn work(&self) -> u64 {
        work_of_all(&self.state, &self.scenarios, self.years)
    }

    fn execute(&self, control: &Control) -> Result<Comparison, Error> {
        let scenarios = self.resolved()?;
        let mut comparison = plan(control, None, &self.scenarios, |control| {
            planning::compare(&self.state, &scenarios, self.years, control)
        })?;
        comparison.meta = Some(meta::of_state_and(&self.state, &(&self.scenarios, self.years)));
        Ok(comparison)
    }

    fn read<'a>(source: impl Into<Source<'a>>, strictness: Strictness) -> Result<Self, Refusal> {
        let request = Self::read_unless_faulty(source.into(), strictness, &Self::check)?;
        check_if_strict(&request.state, &request.scenarios, strictness).map(|()| request)
    }
}
