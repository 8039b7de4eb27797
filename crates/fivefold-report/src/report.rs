//! What to put in a report.

use askama::Template;
use fivefold::operations::{AnyScenario, Control, Error, SimulateRequest};
use fivefold::{CalculationState, MAX_YEARS, Problem, Refusal};

use crate::findings::Findings;
use crate::{household, sections};

/// The most scenarios that fit side by side on a page.
pub const MAX_SCENARIOS: usize = 5;

/// A household to report on, and any alternatives to its plan.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// The household.
    pub state: CalculationState,
    /// Up to [`MAX_SCENARIOS`] alternatives.
    pub scenarios: Vec<AnyScenario>,
    /// The page's title. Default: one made from the adults' names.
    pub title: Option<String>,
    /// How many years to show after the first. Default: to the planning age.
    pub years: Option<u32>,
    /// How many paths to simulate.
    pub paths: u32,
    /// The seed of their draws.
    pub seed: u64,
}

impl Report {
    /// A report to the planning age, with no scenarios and a simulation's default paths and seed.
    pub fn new(state: CalculationState) -> Self {
        let SimulateRequest { state, scenarios, paths, seed, .. } = SimulateRequest::new(state);
        Self { state, scenarios, title: None, years: None, paths, seed }
    }

    /// The page. The same report always gives the same bytes. The progress told to `control` is the simulation's.
    ///
    /// # Errors
    ///
    /// The state, a scenario or a setting is refused, with pointers that start from this struct, as in
    /// `/state/…`; or `control` is cancelled.
    pub fn html(&self, control: &Control) -> Result<String, Error> {
        self.check()?;
        let findings = Findings::gather(self, control)?;
        let title = self.title.clone().unwrap_or_else(|| household::default_title(&self.state));
        let page = sections::page(title, &findings).render();
        page.map_err(|error| Refusal::from(Problem::with_message("", error.to_string())).into())
    }

    fn check(&self) -> Result<(), Refusal> {
        let years = self.years.filter(|years| !(1..=MAX_YEARS).contains(years)).map(|years| {
            Problem::new(
                "/years",
                format!("A report cannot show {years} years"),
                format!("Give 1 to {MAX_YEARS}"),
            )
        });
        let scenarios = (self.scenarios.len() > MAX_SCENARIOS).then(|| {
            let cause =
                format!("{} scenarios is past a report's limit of {MAX_SCENARIOS}", self.scenarios.len());
            Problem::new("/scenarios", cause, "Split them between reports")
        });
        Refusal::unless_empty(years.into_iter().chain(scenarios).collect())
    }
}
