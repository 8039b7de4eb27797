//! `project`: the household carried forward year by year.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::request::{all_of, check_state, default_years, in_state, work_of, yes};
use super::{Control, Error, Request, YearRow};
use crate::{CalculationState, MAX_YEARS, ProjectionOutput, Refusal, engine};

/// Asks for a snapshot of each income year, from the one that holds the effective date.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ProjectRequest {
    /// The household.
    pub state: CalculationState,
    /// How many years to project after the first.
    #[serde(default = "default_years")]
    #[schemars(range(max = MAX_YEARS), extend("x-unit" = "years"))]
    pub years: u32,
    /// Whether to give the reason for each figure, in each `trace_log`.
    #[serde(default = "yes")]
    pub trace: bool,
    /// Whether to give `rows` in today's dollars. The timeline is always nominal.
    #[serde(default)]
    pub real: bool,
}

impl ProjectRequest {
    /// A request for 30 years in nominal dollars, with the trace.
    pub fn new(state: CalculationState) -> Self {
        Self { state, years: default_years(), trace: true, real: false }
    }
}

/// A projection, with its key figures as a flat table.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ProjectResponse {
    /// Whether `rows` are in today's dollars.
    pub real: bool,
    /// The key figures of each year.
    pub rows: Vec<YearRow>,
    /// The projection. In JSON its fields stand beside the others.
    #[serde(flatten)]
    pub projection: ProjectionOutput,
}

impl Request for ProjectRequest {
    const NAME: &'static str = "project";
    const DESCRIPTION: &'static str = "Project a household year by year: income, tax, spending, super, debt \
        and net wealth, with the age of financial independence, whether the money lasts, and the retirement \
        spending that it can sustain.";

    type Response = ProjectResponse;

    fn check(&self) -> Result<(), Refusal> {
        all_of([check_state(&self.state), engine::check_years(self.years, "/years")])
    }

    fn work(&self) -> u64 {
        work_of(&self.state, self.years)
    }

    fn execute(&self, control: &Control) -> Result<ProjectResponse, Error> {
        // The projection checks the state itself, but its refusal of the years would be taken for the state's.
        if self.years > MAX_YEARS {
            self.check()?;
        }
        let project = || engine::project_with(&self.state, self.years, self.trace).map_err(in_state);
        let projection = control.in_one_step(project)?;
        Ok(ProjectResponse { real: self.real, rows: YearRow::all_of(&projection, self.real), projection })
    }

    fn omit_trace(&mut self) {
        self.trace = false;
    }
}
