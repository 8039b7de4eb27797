//! Applies CALs to a state.

use std::collections::HashSet;

use calculation_state::{CalculationState, Diagnostic, Refusal, Severity};

use crate::log::Recorder;
use crate::model::Household;
use crate::registry::CalSet;
use crate::year::Year;
use crate::{Cal, stages};

/// Every problem that would make [`run`] refuse the state.
pub fn check(state: &CalculationState) -> Result<(), Refusal> {
    Household::resolve(state).map(drop)
}

/// The state with fresh results: of every CAL, or of `cals` and all that they need.
///
/// # Errors
/// The state is not valid, or an amount passes the limit.
pub fn run(state: &CalculationState, cals: &[Cal], with_trace: bool) -> Result<CalculationState, Refusal> {
    let mut household = Household::resolve(state)?;
    let mut diagnostics = std::mem::take(&mut household.diagnostics);
    let wanted = if cals.is_empty() { CalSet::EVERY } else { CalSet::with_needs(cals) };
    let mut recorder = Recorder::of(&household, wanted, with_trace);
    stages::assess_first_year(&household, &Year::new(&household, 0)?, &mut recorder);
    let mut result = state.inputs();
    result.intermediates = recorder.finish();
    diagnostics.append(&mut result.intermediates.diagnostics);
    result.intermediates.diagnostics = diagnostics;
    Ok(result)
}

/// The body of each pure function.
pub(crate) fn apply(cal: Cal, state: &CalculationState) -> CalculationState {
    let mut result = state.clone();
    let diagnostics = match add_results(cal, &mut result) {
        Ok(diagnostics) => diagnostics,
        Err(refusal) => (refusal.errors.into_iter())
            .map(|problem| Diagnostic::new(Severity::Error, "invalid_state", problem.path, problem.message))
            .collect(),
    };
    let known: HashSet<_> = state.intermediates.diagnostics.iter().collect();
    result
        .intermediates
        .diagnostics
        .extend(diagnostics.into_iter().filter(|diagnostic| !known.contains(diagnostic)));
    result
}

/// Writes `cal`'s results and trace, and returns the diagnostics to add.
fn add_results(cal: Cal, state: &mut CalculationState) -> Result<Vec<Diagnostic>, Refusal> {
    let household = Household::resolve(state)?;
    let published = &mut state.intermediates;
    let mut recorder = Recorder::adding(&household, cal, published);
    stages::assess_first_year(&household, &Year::new(&household, 0)?, &mut recorder);
    if !recorder.missing().is_empty() {
        let missing: Vec<_> = recorder.missing().iter().map(|needed| needed.id()).collect();
        let message = format!(
            "{} needs the results of {}. Apply those first, or use run.",
            cal.id(),
            missing.join(", ")
        );
        return Ok(vec![Diagnostic::new(Severity::Error, "missing_dependency", "/intermediates", message)]);
    }
    let added = recorder.finish();
    published.results = added.results;
    published.plan_level = added.plan_level;
    published.trace_log.retain(|entry| entry.calc_id != cal.id());
    published.trace_log.extend(added.trace_log);
    Ok(household.diagnostics.iter().cloned().chain(added.diagnostics).collect())
}
