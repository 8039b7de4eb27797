//! The tables of one year's results.

use fivefold::results::{EntityResults, TraceEntry, TraceValue, Unit};
use fivefold::state::{RepaymentFrequency, Role};
use fivefold::{Cal, CalculationState, Money, Rate};

use super::lines::{Figure, SECTIONS};
use crate::output::{Page, Table, percent, whole};

/// How many entities fit side by side.
const ABREAST: usize = 4;
const LONGEST_HEADING: usize = 14;

/// The persons side by side, then the companies, trusts and funds. A child with no income is left out.
pub fn entities(page: &mut Page, state: &CalculationState) {
    let persons = &state.entity_context.persons;
    let is_shown = |(id, results): &(&String, &EntityResults)| {
        let income = results.tax.as_ref().and_then(|tax| tax.assessable_income).unwrap_or_default();
        persons.get(*id).is_none_or(|person| person.role != Role::Dependant || !income.is_zero())
    };
    let shown = state.intermediates.results.iter().filter(is_shown);
    let (people, others): (Vec<_>, Vec<_>) = shown.partition(|(id, _)| persons.contains_key(*id));
    for group in people.chunks(ABREAST).chain(others.chunks(ABREAST)) {
        page.table(side_by_side(group));
    }
}

fn side_by_side(group: &[(&String, &EntityResults)]) -> Table {
    let headings = group.iter().map(|(id, _)| textwrap::fill(id, LONGEST_HEADING));
    let mut table = Table::new(1, [String::new()].into_iter().chain(headings));
    for section in SECTIONS {
        let mut title = Some(section.title);
        for line in section.lines {
            let figures = group.iter().map(|(_, results)| (line.figure)(results));
            if figures.clone().flatten().any(|figure| line.is_key || !figure.is_nil()) {
                title.take().into_iter().for_each(|title| table.row([title]));
                let cells = figures.map(|figure| figure.map(Figure::text).unwrap_or_default());
                table.row([format!("  {}", line.label)].into_iter().chain(cells));
            }
        }
    }
    table
}

pub fn loans(state: &CalculationState) -> Table {
    let mut table = Table::new(1, ["Loan", "Owing", "Repayment", "Year's interest", "Year's repayments"]);
    let cell = |amount: Option<Money>| amount.map(whole).unwrap_or_default();
    for (id, results) in &state.intermediates.plan_level.loans {
        let loan = state.position_context.loans.get(id);
        let period = match loan.map(|loan| loan.repayment_frequency.unwrap_or_default()) {
            Some(RepaymentFrequency::Weekly) => " a week",
            Some(RepaymentFrequency::Fortnightly) => " a fortnight",
            Some(RepaymentFrequency::Monthly) => " a month",
            _ => "",
        };
        let repayment = results.scheduled_repayment.map(|amount| whole(amount) + period).unwrap_or_default();
        let owing = cell(loan.map(|loan| loan.principal_outstanding));
        table.row([id.clone(), owing, repayment, cell(results.interest), cell(results.repayments)]);
    }
    table
}

pub fn leverage(state: &CalculationState) -> Table {
    let mut table =
        Table::new(2, ["Loan to invest", "Borrower", "Year's cost after tax", "Better Than return"]);
    for (borrower, results) in &state.intermediates.results {
        for (loan, analysis) in &results.leverage {
            let cost = whole(Money::from_f64(analysis.summary.at_annual_investment));
            table.row([
                loan,
                borrower,
                &cost,
                &analysis.summary.better_than_return.map_or("none".into(), percent),
            ]);
        }
    }
    table
}

pub fn wealth(state: &CalculationState) -> Table {
    let mut table = Table::new(1, ["Wealth", "Value"]);
    let Some(wealth) = state.intermediates.plan_level.wealth else { return table };
    let parts = [
        ("Home", wealth.home),
        ("Other property", wealth.investment_property),
        ("Super", wealth.superannuation),
        ("Portfolios", wealth.portfolios),
        ("Cash and offsets", wealth.cash),
        ("Other assets", wealth.other),
        ("Less debt", wealth.debt),
    ];
    let held = parts.into_iter().filter(|(_, amount)| !amount.is_zero());
    held.chain([("Net wealth", wealth.net())]).for_each(|(label, amount)| table.row([label, &whole(amount)]));
    table
}

/// Every figure of one CAL, with its reason.
pub fn chosen(page: &mut Page, cal: Cal, trace: &[TraceEntry]) {
    page.paragraph(format!("{}: {}", cal.id(), cal.title()));
    let mut entries = trace.iter().filter(|entry| entry.calc_id == cal.id()).peekable();
    if entries.peek().is_none() {
        page.line("It gives no figures for this household.");
    }
    for entry in entries {
        let owner =
            [&entry.entity_id, &entry.asset_id, &entry.loan_id].into_iter().find_map(Option::as_deref);
        let value = match (entry.metadata.value, entry.metadata.unit) {
            (TraceValue::Number(number), Unit::Dollars) => format!(" = {}", Money::from_f64(number)),
            (TraceValue::Number(number), Unit::Fraction) => format!(" = {}", Rate::from_f64(number)),
            (TraceValue::Number(number), _) => format!(" = {number:.4}"),
            (TraceValue::Flag(flag), _) => format!(" = {}", if flag { "yes" } else { "no" }),
            _ => String::new(),
        };
        page.bullet(format!("{} of {}{value}\n{}", entry.path, owner.unwrap_or("plan"), entry.explanation));
    }
}
