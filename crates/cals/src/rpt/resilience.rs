//! CAL-RPT-005: how well the household would bear a shock. A ratio with nothing to divide by is left out.

use finmath::Rate;

use crate::Cal;
use crate::fnd::{HouseholdCashflow, Resources};
use crate::log::{Log, Owner, plan};

pub(crate) fn report_resilience(cashflow: &HouseholdCashflow, resources: &Resources, log: &mut impl Log) {
    let cal = Cal::ResilienceRatios;
    let gross = cashflow.total(|adult| adult.gross);
    let net = cashflow.total(|adult| adult.net);
    let outgoings = cashflow.living_costs + cashflow.total(|adult| adult.personal + adult.repayments);
    let to_hundredths = |ratio: f64| (ratio * 100.0).round() / 100.0;
    if let Some(years) = resources.buffer.ratio_to(outgoings) {
        let months = to_hundredths(years * 12.0);
        log.figure(cal, plan!(risk_resilience_scores.months_of_buffer), months, |why| {
            why.says(format_args!(
                "A buffer of {} covers {months:.1} months of {outgoings} a year in costs and repayments.",
                resources.buffer
            ))
            .own("emergency_buffer", resources.buffer)
        });
    }
    if let Some(multiple) = resources.debt.ratio_to(gross).filter(|_| gross.is_positive()).map(to_hundredths)
    {
        log.figure(cal, plan!(risk_resilience_scores.debt_to_income), multiple, |why| {
            why.says(format_args!(
                "Debt of {}, without HELP, is {multiple} times gross income of {gross}.",
                resources.debt
            ))
            .each(&cashflow.adults, |why, adult| {
                why.result(Owner::Entity(adult.who), "cashflow.gross_income", adult.gross)
            })
        });
        let largest =
            cashflow.adults.iter().map(|adult| adult.earned.min(adult.gross)).max().unwrap_or_default();
        let reliance = Rate::of(largest, gross).round_to_places(4);
        log.figure(cal, plan!(risk_resilience_scores.income_reliance), reliance, |why| {
            why.says(format_args!(
                "The largest single income from work, {largest}, is {reliance} of gross income of {gross}."
            ))
        });
    }
    if net.is_positive() {
        let ratio = Rate::of(resources.stressed_repayments, net).round_to_places(4);
        log.figure(cal, plan!(risk_resilience_scores.stressed_repayment_ratio), ratio, |why| {
            why.says(format_args!(
                "Under the stress buffer, repayments of {} would take {ratio} of net income of {net}.",
                resources.stressed_repayments
            ))
            .own("serviceability_surplus", ())
        });
    }
}
