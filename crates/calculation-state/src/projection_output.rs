//! A state carried forward year by year.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;

use crate::{CalculatedIntermediariesContext, CalculationState, FinancialPositionContext, Meta};

/// The timeline of one projection.
#[skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct ProjectionOutput {
    /// The input, unchanged.
    pub base_state: CalculationState,
    /// One snapshot for each income year, from the one that holds the effective date.
    pub timeline: Vec<YearSnapshot>,
    /// The by-year series, the measures of the whole plan, and every diagnostic once.
    pub summary: CalculatedIntermediariesContext,
    /// What produced the results.
    pub meta: Option<Meta>,
}

impl ProjectionOutput {
    /// A projection of `base_state` with no years yet.
    #[doc(hidden)]
    pub fn new(base_state: CalculationState) -> Self {
        Self { base_state, timeline: Vec::new(), summary: Default::default(), meta: None }
    }
}

/// One income year of a projection, in nominal dollars.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct YearSnapshot {
    /// Years since the first snapshot.
    pub year_index: u32,
    /// The income year, named by the year in which it ends.
    pub financial_year: i32,
    /// Each person's age on 30 June.
    pub ages: IndexMap<String, u32>,
    /// Whether the primary and any partner have retired by 30 June.
    pub retired: bool,
    /// Divide a balance at this year's 30 June by this to have it in today's dollars.
    pub deflator: f64,
    /// Divide one of this year's flows by this to have it in today's dollars.
    pub flow_deflator: f64,
    /// Assets and loans at 30 June, in Australian dollars.
    pub position_snapshot: FinancialPositionContext,
    /// The year's results.
    pub intermediaries: CalculatedIntermediariesContext,
}
