//! The intermediates context: what has been calculated, and why.

mod diagnostic;
mod entity_results;
mod ledger;
mod plan_level;
mod super_results;
mod tax_results;
mod trace;

use std::collections::BTreeMap;

use finmath::Money;
use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use diagnostic::{Diagnostic, Severity};
pub use entity_results::{
    CashflowResults, CompanyResults, EntityResults, InsuranceResults, PortfolioResults, PositionResults,
    PropertyResults, SocialSecurityResults, TrustResults,
};
pub use ledger::{Ledger, Postings, Wealth};
pub use plan_level::{AssetResults, LoanResults, PlanLevelResults, ResilienceScores};
pub use super_results::SuperResults;
pub use tax_results::{OffsetResults, TaxResults};
pub use trace::{InputSource, TraceEntry, TraceInput, TraceMetadata, TraceValue, Unit};

/// An amount for each year index of a projection.
pub type ByYear = BTreeMap<u32, Money>;

/// Results by entity and for the whole plan. A figure that has not been calculated is absent, never zero.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct CalculatedIntermediariesContext {
    /// Each entity's results, by its id.
    pub results: IndexMap<String, EntityResults>,
    /// Results that belong to no one entity.
    pub plan_level: PlanLevelResults,
    /// Why each figure is what it is.
    pub trace_log: Vec<TraceEntry>,
    /// Errors, warnings and the defaults that were assumed.
    pub diagnostics: Vec<Diagnostic>,
}

impl CalculatedIntermediariesContext {
    /// Whether nothing has been calculated.
    pub fn is_empty(&self) -> bool {
        self.results.is_empty()
            && self.trace_log.is_empty()
            && self.diagnostics.is_empty()
            && self.plan_level == PlanLevelResults::default()
    }
}
