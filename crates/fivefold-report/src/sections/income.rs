//! Income by source, against spending.

use fivefold::Money;
use fivefold::results::Ledger;

use crate::chart::{Mark, Series};
use crate::findings::Findings;
use crate::household::{adults, whose_age};
use crate::page::{Block, KeyFigure, Section};
use crate::words::{about, dollars};

type Flow = fn(&Ledger) -> Money;

const SOURCES: [(&str, &str, Flow); 7] = [
    ("Work and business", "sky", |year| year.postings.employment_income),
    ("Age Pension", "purple", |year| year.postings.age_pension),
    ("Rent, dividends and interest", "green", |year| year.postings.investment_income),
    ("Other income", "grey", |year| year.postings.other_income),
    ("Drawn from super", "blue", |year| year.super_drawn),
    ("Drawn from savings", "orange", |year| year.savings_drawn),
    ("Shortfall", "missing", |year| year.shortfall),
];
const LIVING_COSTS: Flow = |year| year.postings.living_expenses;
/// Tax within super is left out, as are the earnings that pay it.
const OUTGOINGS: Flow =
    |year| year.expenses + year.taxes - year.postings.super_tax + year.postings.loan_interest;

pub fn section(findings: &Findings) -> Section {
    let mut series = Vec::from(
        SOURCES.map(|(name, class, flow)| Series::new(name, class, Mark::Bars, findings.flows(flow))),
    );
    series.push(Series::new("Living costs", "ink", Mark::Line, findings.flows(LIVING_COSTS)));
    series.push(Series::new(
        "All spending, tax and interest",
        "ink dashed",
        Mark::Line,
        findings.flows(OUTGOINGS),
    ));

    let mut blocks = vec![
        findings.chart("Money in and out each year, in today’s dollars", series),
        Block::Note(note(findings)),
    ];
    let figures = room_to_move(findings);
    if !figures.is_empty() {
        blocks.push(Block::Figures(figures));
    }
    blocks.extend(why_spending_looks_lower(findings));
    Section { id: "income", name: "Income", title: "What comes in and what goes out".into(), blocks }
}

fn note(findings: &Findings) -> String {
    let entities = &findings.state().entity_context;
    let sentences = [
        (
            true,
            "Income is before tax, and pay includes employer super. Money received above the dashed line goes to super, \
             savings and repaying loans. Super pensions must pay a minimum and earnings may be reinvested, so money \
             can be drawn and saved in the same year. The proceeds of a sale are not shown, though the tax on it is.",
        ),
        (
            entities.ids().count() > entities.persons.len(),
            "The income of your companies, trusts and funds is counted when they earn it, and what you draw from them \
             is shown again when you draw it, so the bars add to more than you receive.",
        ),
        (findings.rows[0].is_partial, "The first bar is for only the rest of this financial year."),
    ];
    sentences.iter().filter(|(applies, _)| *applies).map(|(_, text)| *text).collect::<Vec<_>>().join(" ")
}

fn room_to_move(findings: &Findings) -> Vec<KeyFigure> {
    let (state, measures, age) = (findings.state(), findings.measures(), findings.planning_age);
    let planned = state.cashflow_context.strategy.retirement_spending.map(|amount| {
        KeyFigure::new("Retirement spending planned", dollars(amount), "A year, at today’s prices")
    });
    // Nil also stands for a retirement that comes after the planning age.
    let sustainable =
        measures.sustainable_retirement_spending.filter(|most| most.is_positive()).map(|most| {
            let detail = "A year, at today’s prices, with no margin for poor markets";
            KeyFigure::new(format!("The most that lasts to {age}"), dollars(most), detail)
        });
    let earliest =
        measures.financial_independence_age.filter(|_| !findings.rows[0].retired).map(|earliest| {
            let detail = match adults(state).count() {
                1 => "With no margin for poor markets".into(),
                _ => format!("{} when you both stop work, with no margin for poor markets", whose_age(state)),
            };
            KeyFigure::new("Earliest retirement that lasts", format!("Age {earliest}"), detail)
        });
    [planned, sustainable, earliest].into_iter().flatten().collect()
}

/// Retirement spending is stated in today's prices, but the chart is deflated by wages until retirement.
fn why_spending_looks_lower(findings: &Findings) -> Option<Block> {
    let first_full_year = findings.retirement()? + 1;
    let (wages, prices) =
        (findings.assumption("deflator_before_retirement"), findings.assumption("cpi_rate"));
    if wages == prices {
        return None;
    }
    let mut text = format!(
        "The spending figures just above are at today’s prices, and rise with prices ({prices} a year). The charts \
         and tables are in today’s dollars, which are scaled back by wage growth ({wages} a year) until you retire."
    );
    let planned = findings.state().cashflow_context.strategy.retirement_spending;
    let is_funded = findings.rows.get(first_full_year).is_some_and(|row| row.shortfall.is_zero());
    if let (Some(planned), Some(shown), true) =
        (planned, findings.flows(LIVING_COSTS).nth(first_full_year), is_funded)
    {
        text +=
            &format!(" So your {} a year appears in the chart as about {}.", dollars(planned), about(shown));
    }
    text += " It buys just what it would today: only the yardstick differs.";
    Some(Block::Aside("Why the chart shows a different figure for spending", text))
}
