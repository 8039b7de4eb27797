//! What a reader must know about a projection, beyond what its CALs say.

use calculation_state::{Diagnostic, financial_year_label, pointer};
use cals::log::{info, warning};
use cals::model::{AssetKind, Origin};
use finmath::Rate;

use crate::path::Path;
use crate::projector::Projector;

/// What follows from the years chosen.
pub(crate) fn of_horizon(projector: &Projector) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::new();
    if let Some(year) = projector.years.iter().skip(1).find(|year| year.rules.is_indexed) {
        let first = financial_year_label(year.rules.financial_year);
        let message = format!(
            "From {first} rates and thresholds are indexed estimates, and today's law is taken to stand."
        );
        diagnostics.push(info("indexed_rules", "/global_context".into(), message));
    }
    let household = &projector.household;
    if (household.budget.living + household.budget.retirement_spending.unwrap_or_default()).is_zero() {
        let message = "No living costs are given, so all income is saved and wealth is overstated.";
        diagnostics.push(warning("no_spending", "/cashflow_context/shared_budget".into(), message));
    } else if household.budget.living.is_zero() && household.budget.retirement > household.date {
        let message =
            "No living costs are given for the years before retirement, so all income in them is saved.";
        diagnostics.push(warning("no_spending", "/cashflow_context/shared_budget".into(), message));
    }
    diagnostics
}

/// What happened in the year just worked.
pub(crate) fn of_year(path: &Path, diagnostics: &mut Vec<Diagnostic>) {
    let (facts, closing) = (path.facts(), &path.sheet.closing);
    let (household, settled) = (facts.household, &path.settled);
    for (index, asset) in
        household.assets.iter().enumerate().filter(|(_, asset)| asset.origin == Origin::Opened)
    {
        if facts.opening.assets[index].value.is_zero() && closing.assets[index].value.is_positive() {
            let kind = match &asset.kind {
                AssetKind::Super(account) if account.pension.is_none() => "pension",
                AssetKind::Super(_) => "super account",
                AssetKind::Portfolio(_) => "portfolio",
                _ => "cash account",
            };
            let message = match asset.super_account().and_then(|account| account.fund) {
                Some(fund) => {
                    format!("The {kind} {} is opened in {}.", asset.id, household.entities[fund].id)
                }
                None => format!(
                    "The {kind} {} is opened, earning {} a year.",
                    asset.id,
                    Rate::from_f64(asset.expected_return)
                ),
            };
            diagnostics.push(info(
                "account_opened",
                pointer(&["position_context", "assets", &asset.id]),
                message,
            ));
        }
    }
    if path.saving_share < 1.0 {
        let message = format!(
            "Only {} of planned contributions and extra repayments can be afforded, and the rest is not made.",
            Rate::from_f64(path.saving_share).round_to_places(2)
        );
        diagnostics.push(warning("saving_not_afforded", "/cashflow_context/flows".into(), message));
    }
    if settled.unspent.is_positive() {
        let message = format!(
            "{} of living costs cannot be funded from what can be reached, and goes unspent.",
            settled.unspent
        );
        diagnostics.push(warning("shortfall", "/cashflow_context/shared_budget".into(), message));
    }
    if settled.new_debt.is_positive() {
        let rate = household.assumptions.shortfall_interest_rate;
        let message = format!(
            "{} of tax, repayments and other commitments cannot be funded, and becomes a debt at {rate}.",
            settled.new_debt
        );
        diagnostics.push(warning("unfunded_debt", "/global_context/shortfall_interest_rate".into(), message));
    }
}
