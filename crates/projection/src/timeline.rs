//! A projection with every year's results kept, and their summary.

use std::collections::HashSet;

use calculation_state::{
    ByYear, CalculatedIntermediariesContext, CalculationState, Diagnostic, EntityResults, ProjectionOutput,
    Refusal, TraceEntry, YearSnapshot, financial_year_label,
};
use cals::log::{Owner, Recorder, warning};
use cals::model::Household;
use finmath::Money;

use crate::ledger::entry;
use crate::path::Path;
use crate::projector::Projector;
use crate::{Measures, ledger, snapshot};

/// Snapshots 0 to `years`, and their summary.
///
/// # Errors
/// The state is not valid, there are too many years, or an amount passes the limit.
pub fn project(state: &CalculationState, years: u32, with_trace: bool) -> Result<ProjectionOutput, Refusal> {
    let projector = Projector::new(state, years)?;
    let mut output = ProjectionOutput::new(state.clone());
    let mut path = projector.start();
    output.timeline.reserve_exact(years as usize + 1);
    for index in 0..=years as usize {
        let snapshot = work_year(&projector, &mut path, index, with_trace)?;
        add_to_series(&mut output.summary, &path, &snapshot);
        output.timeline.push(snapshot);
    }

    let summary = &mut output.summary;
    summary.diagnostics = every_diagnostic(&projector, &output.timeline);
    let first = &output.timeline[0].intermediaries;
    summary.plan_level.risk_resilience_scores = first.plan_level.risk_resilience_scores.clone();
    summary.trace_log.extend(
        first.trace_log.iter().filter(|entry| entry.path.starts_with("risk_resilience_scores")).cloned(),
    );
    summary.trace_log.iter_mut().for_each(|entry| entry.metadata.inputs.clear());
    match projector.measures() {
        Ok(measures) => publish_measures(&projector, &measures, summary),
        Err(refusal) => summary.diagnostics.push(warning(
            "no_measures",
            "/global_context/planning_age".into(),
            format!("The plan cannot be measured to the planning age. {refusal}"),
        )),
    }
    explain_series(&projector.household, summary);
    if !with_trace {
        summary.trace_log.clear();
    }
    Ok(output)
}

/// Every warning and assumed default of a state, whether it is to be run or projected.
///
/// # Errors
/// The state is not valid.
pub fn diagnostics(state: &CalculationState) -> Result<Vec<Diagnostic>, Refusal> {
    let mut diagnostics = cals::run(state, &[], false)?.intermediates.diagnostics;
    let known: HashSet<_> = diagnostics.iter().cloned().collect();
    let later = match Projector::new(state, 0) {
        Ok(projector) => projector.diagnostics(),
        Err(refusal) => vec![warning(
            "cannot_be_projected",
            String::new(),
            format!("The state can be run, but not projected. {refusal}"),
        )],
    };
    diagnostics.extend(later.into_iter().filter(|diagnostic| !known.contains(diagnostic)));
    Ok(diagnostics)
}

fn work_year(
    projector: &Projector,
    path: &mut Path,
    index: usize,
    with_trace: bool,
) -> Result<YearSnapshot, Refusal> {
    let household = &*projector.household;
    let mut recorder = Recorder::new(household, with_trace);
    let ledger = path.step_with(&[0.0; 4], &mut recorder)?.ledger;
    let mut snapshot = YearSnapshot::default();
    snapshot.year_index = index as u32;
    snapshot.financial_year = projector.financial_year(index);
    snapshot.ages = (0..household.persons.len())
        .map(|who| (household.entities[who].id.to_string(), projector.age(who, index)))
        .collect();
    snapshot.retired = projector.is_retired(index);
    (snapshot.deflator, snapshot.flow_deflator) = (projector.deflator(index), projector.flow_deflator(index));
    snapshot.position_snapshot = snapshot::position(&path.facts(), &path.sheet.closing);
    snapshot.intermediaries = recorder.finish();
    snapshot.intermediaries.plan_level.ledger = Some(ledger);
    if with_trace {
        ledger::explain(household, &ledger, &mut snapshot.intermediaries.trace_log);
    }
    crate::diagnostics::of_year(path, &mut snapshot.intermediaries.diagnostics);
    Ok(snapshot)
}

/// The state's diagnostics, then the first of each kind that a year raises, naming that year.
fn every_diagnostic(projector: &Projector, timeline: &[YearSnapshot]) -> Vec<Diagnostic> {
    let mut diagnostics = projector.diagnostics();
    let mut seen = HashSet::new();
    for snapshot in timeline {
        for diagnostic in snapshot
            .intermediaries
            .diagnostics
            .iter()
            .filter(|diagnostic| seen.insert((&diagnostic.code, &diagnostic.path)))
        {
            let mut first = diagnostic.clone();
            if snapshot.year_index > 0 {
                first.message = format!(
                    "First in {}: {}",
                    financial_year_label(snapshot.financial_year),
                    diagnostic.message
                );
            }
            diagnostics.push(first);
        }
    }
    diagnostics
}

type Series = fn(&mut EntityResults) -> &mut Option<ByYear>;

const SERIES: [(&str, &str, Series); 3] = [
    ("super.super_balance_projection", "total super balance", |results| {
        &mut results.superannuation.get_or_insert_default().super_balance_projection
    }),
    ("property.property_equity_over_time", "share of property less linked loans", |results| {
        &mut results.property.get_or_insert_default().property_equity_over_time
    }),
    ("portfolio.investment_balance_projection", "share of portfolios", |results| {
        &mut results.portfolio.get_or_insert_default().investment_balance_projection
    }),
];

/// A series starts with nil for every earlier year once the entity first has something of its kind.
fn add_to_series(summary: &mut CalculatedIntermediariesContext, path: &Path, snapshot: &YearSnapshot) {
    let (household, closing, index) = (path.facts().household, &path.sheet.closing, snapshot.year_index);
    summary
        .plan_level
        .net_wealth_by_year
        .get_or_insert_default()
        .insert(index, path.outcome.ledger.closing_net_wealth);
    for (who, entity) in household.entities.iter().enumerate().filter(|(_, entity)| entity.is_active) {
        let portfolios = entity.assets.iter().filter(|&&asset| household.assets[asset].portfolio().is_some());
        let amounts = [
            household.persons.get(who).map(|person| person.member.balance_in(closing)),
            snapshot
                .intermediaries
                .results
                .get(&*entity.id)
                .and_then(|results| results.property.as_ref()?.property_equity),
            portfolios
                .map(|&asset| household.assets[asset].owners.part_of(who, closing.assets[asset].value))
                .reduce(|sum, part| sum + part),
        ];
        if !summary.results.contains_key(&*entity.id) {
            summary.results.insert(entity.id.to_string(), EntityResults::default());
        }
        let results = &mut summary.results[&*entity.id];
        let has_started =
            [results.superannuation.is_some(), results.property.is_some(), results.portfolio.is_some()];
        for ((amount, has_started), (.., series)) in amounts.into_iter().zip(has_started).zip(SERIES) {
            if amount.is_some() || has_started {
                let years = series(results)
                    .get_or_insert_with(|| (0..index).map(|earlier| (earlier, Money::ZERO)).collect());
                years.insert(index, amount.unwrap_or_default());
            }
        }
    }
}

fn explain_series(household: &Household, summary: &mut CalculatedIntermediariesContext) {
    summary.results.retain(|_, results| *results != EntityResults::default());
    let trace = &mut summary.trace_log;
    entry(household, trace, Owner::Plan, "net_wealth_by_year", ())
        .says(format_args!("Each year's closing net wealth, in nominal dollars."));
    for (who, entity) in household.entities.iter().enumerate() {
        let Some(results) = summary.results.get(&*entity.id) else { continue };
        let has_series =
            [results.superannuation.is_some(), results.property.is_some(), results.portfolio.is_some()];
        for ((path, words, _), _) in SERIES.into_iter().zip(has_series).filter(|(_, has_series)| *has_series)
        {
            entry(household, trace, Owner::Entity(who), path, ())
                .says(format_args!("{}'s {words} on each 30 June, in nominal dollars.", entity.id));
        }
    }
}

fn publish_measures(
    projector: &Projector,
    measures: &Measures,
    summary: &mut CalculatedIntermediariesContext,
) {
    let (household, plan, end) = (&*projector.household, &mut summary.plan_level, measures.planning_age);
    let trace: &mut Vec<TraceEntry> = &mut summary.trace_log;
    plan.planning_age = Some(end);
    entry(household, trace, Owner::Plan, "planning_age", end)
        .says(format_args!("The plan is measured until the younger adult is {end}: the planning age, or the end of a longer projection."))
        .input(Owner::Plan, if household.budget.retirement_spending.is_some() { "strategy.retirement_spending" } else { "shared_budget" }, household.budget.retirement_spending.unwrap_or(household.budget.living))
        .each(&household.adults, |why, &who| why.input(Owner::Entity(who), "retirement_age", ()))
        .rule("assumptions.planning_age", household.assumptions.planning_age);

    plan.financial_independence_age = measures.financial_independence_age;
    match measures.financial_independence_age {
        Some(age) => entry(household, trace, Owner::Plan, "financial_independence_age", age)
            .says(format_args!("{age} is the primary's earliest retirement age, with a working partner retiring then too, at which no year to age {end} has a shortfall.")),
        None => entry(household, trace, Owner::Plan, "financial_independence_age", ()).says(format_args!("No retirement age funds every year to age {end}.")),
    }
    .own("planning_age", end);

    plan.money_runs_out_age = measures.money_runs_out_age;
    match measures.money_runs_out_age {
        Some(age) => entry(household, trace, Owner::Plan, "money_runs_out_age", age)
            .says(format_args!("The first shortfall comes in the year that the primary turns {age}. Property is not sold to meet it.")),
        None => entry(household, trace, Owner::Plan, "money_runs_out_age", ()).says(format_args!("No year to age {end} has a shortfall.")),
    }
    .own("planning_age", end);

    let (gap, spending) = (measures.retirement_funding_gap, measures.sustainable_retirement_spending);
    plan.retirement_funding_gap = Some(gap);
    entry(household, trace, Owner::Plan, "retirement_funding_gap", gap)
        .says(format_args!("Shortfalls from retirement to age {end} add to {gap} in today's prices."))
        .own("planning_age", end);
    if projector.age_at_retirement() > end {
        return;
    }
    plan.sustainable_retirement_spending = Some(spending);
    entry(household, trace, Owner::Plan, "sustainable_retirement_spending", spending)
        .says(format_args!("{spending} a year in today's prices, rising with CPI, is the most that leaves no shortfall from retirement to age {end}, if returns are as assumed."))
        .own("planning_age", end);
}
