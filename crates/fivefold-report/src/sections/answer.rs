//! The opening: what the household is worth at retirement, whether the money lasts, and how likely that is.

use crate::findings::Findings;
use crate::household::{adults, ages_in, primary_is, younger_age, younger_is};
use crate::page::{Answer, KeyFigure};
use crate::words::{about, chance, grouped};

pub fn answer(findings: &Findings) -> Answer {
    let (worth, worth_in_words) = worth(findings);
    let (verdict, lasting, lasting_in_words) = lasting(findings);
    let (likelihood, likelihood_in_words) = likelihood(findings);
    Answer {
        verdict,
        falls_short: findings.measures().money_runs_out_age.is_some(),
        summary: format!("{worth_in_words} {lasting_in_words} {likelihood_in_words}"),
        figures: vec![worth, lasting, likelihood],
        warnings: findings.warnings().count(),
    }
}

fn worth(findings: &Findings) -> (KeyFigure, String) {
    let index = match (findings.retirement(), findings.rows[0].retired) {
        (Some(index), _) => index,
        (None, true) => 0,
        (None, false) => findings.rows.len() - 1,
    };
    let (row, ages) =
        (&findings.rows[index], ages_in(findings.state(), &findings.projection.timeline[index]));
    let (amount, year) = (about(row.net_wealth), row.financial_year);
    let mut detail = format!("On 30 June {year}, after debts");
    if row.home.is_positive() {
        detail += &format!(". Your home is {} of it", about(row.home));
    }
    let retired = if adults(findings.state()).count() > 1 { "have both retired" } else { "have retired" };
    let (label, sentence) = match (index, row.retired) {
        (0, true) => (
            "Worth in retirement",
            format!("You {retired} by June {year}, when you are projected to be worth {amount}."),
        ),
        (_, true) => (
            "Worth at retirement",
            format!("You are projected to retire with {amount} in {year}, when {ages}."),
        ),
        (_, false) => (
            "Worth at the end of this report",
            format!(
                "This report ends before retirement. You are projected to be worth {amount} in {year}, when {ages}."
            ),
        ),
    };
    (KeyFigure::new(label, amount, detail), sentence)
}

/// The headline, its figure and its sentence.
fn lasting(findings: &Findings) -> (String, KeyFigure, String) {
    let (state, measures) = (findings.state(), findings.measures());
    let until = younger_is(state, findings.planning_age);
    let Some(age) = measures.money_runs_out_age else {
        return (
            format!("On the assumed returns, your money lasts to age {}", findings.planning_age),
            KeyFigure::new(
                "Money lasts to",
                format!("Age {}", findings.planning_age),
                "The end of the plan, counting any Age Pension",
            ),
            format!("Your spending is met in every year until {until}."),
        );
    };
    let when = primary_is(state, age);
    let mut sentence = format!("Your spending is first not met in full when {when}.");
    if let Some(gap) = measures.retirement_funding_gap.filter(|gap| gap.is_positive()) {
        sentence += &format!(
            " Retirement is short by {} in all, at today’s prices, by the time {until}.",
            about(gap)
        );
    }
    (
        format!("On the assumed returns, your money runs short at age {age}"),
        KeyFigure::new(
            "Money runs short at",
            format!("Age {age}"),
            "Counting any Age Pension, and selling no property to meet it",
        ),
        sentence,
    )
}

fn likelihood(findings: &Findings) -> (KeyFigure, String) {
    let simulation = &findings.simulation;
    let (share, paths) = (chance(simulation.base.success_probability), grouped(simulation.paths.into()));
    let last = findings.projection.timeline.last();
    let age = last.map_or(findings.planning_age, |year| younger_age(findings.state(), year));
    let figure = KeyFigure::new(
        format!("Chance of lasting to {age}"),
        crate::words::capitalised(&share),
        format!("Across {paths} simulated futures for markets"),
    );
    (
        figure,
        format!(
            "With markets rising and falling, the chance that it is met every year to age {age} is {share}."
        ),
    )
}
