//! Publishes each loan's repayment and interest.

use calculation_state::LoanType;
use finmath::{Money, Rate};

use crate::Cal;
use crate::log::{Log, Owner, loan};
use crate::model::{Loan, LoanEvent, Purpose, Tranche};
use crate::sheet::{Facts, Sheet};

/// A loan's parts at the start of the year, or when it is drawn within it; `None` if nothing is owed all year.
pub(crate) fn starting_tranches<'a>(facts: &Facts<'a>, loan: &'a Loan) -> Option<&'a [Tranche]> {
    let drawn = loan.events.iter().find_map(|(date, event)| match event {
        LoanEvent::Draw(tranches) if facts.year.holds(*date) => Some(&tranches[..]),
        _ => None,
    });
    drawn.or_else(|| {
        facts.opening.owed_on(loan).is_positive().then(|| &facts.opening.tranches[loan.tranches.clone()])
    })
}

/// The loans of a purpose that an entity deducts this year, each with its part of their interest and fees.
pub(crate) fn deducted_loans<'a>(
    facts: &Facts<'a>,
    sheet: &'a Sheet,
    who: usize,
    is_wanted: fn(Purpose) -> bool,
) -> impl Iterator<Item = (usize, Money)> + use<'a> {
    let household = facts.household;
    household.entities[who].loans.iter().filter_map(move |&index| {
        let (loan, year) = (&household.loans[index], &sheet.loans[index]);
        let part = loan.deducted_by.part_of(who, year.interest + year.fees);
        (is_wanted(loan.purpose) && !part.is_zero()).then_some((index, part))
    })
}

pub(crate) fn report_loans(facts: &Facts, sheet: &Sheet, log: &mut impl Log) {
    for (index, loan) in facts.household.loans.iter().enumerate() {
        let Some(tranches) = starting_tranches(facts, loan) else { continue };
        let (this, year, id) = (Owner::Loan(index), &sheet.loans[index], &loan.id);
        let owed: Money = tranches.iter().map(|part| part.schedule.balance).sum();
        let main = &tranches[0].schedule;
        let rate =
            Rate::of(tranches.iter().map(|part| part.schedule.balance * part.schedule.rate).sum(), owed)
                .round_to_places(6);
        log.figure(Cal::LoanRepayments, loan!(index, interest), year.interest, |why| {
            let why = why.input(this, "principal_outstanding", owed);
            match loan.loan_type {
                LoanType::Help => {
                    let indexation = facts.year.rules.help.debt_indexation_rate;
                    why.says(format_args!("The HELP debt of {owed} is indexed by {indexation} on 1 June; {} of that is still to come this year.", year.interest))
                        .rule("help.debt_indexation_rate", indexation)
                }
                LoanType::Division7a => why
                    .says(format_args!("{id} is charged {} at the benchmark rate.", year.interest))
                    .rule("entities.division_7a.benchmark_rate", facts.year.rules.entities.division_7a.benchmark_rate),
                _ => why
                    .says(format_args!("{id} is charged {} over the year, at {rate} on a balance that opens at {owed}.", year.interest))
                    .says_if(main.offset.is_positive(), format_args!("No interest is charged on the {} in its offset account.", main.offset))
                    .input(this, "interest_rate_current", rate),
            }
        });
        if loan.loan_type == LoanType::Division7a {
            log.figure(Cal::LoanRepayments, loan!(index, repayments), year.repayments, |why| {
                why.says(format_args!("{} is repaid on {id} on 30 June.", year.repayments))
                    .own("interest", year.interest)
            });
        }
        if matches!(loan.loan_type, LoanType::Help | LoanType::Division7a) {
            continue;
        }
        let required: Money = tranches.iter().map(|part| part.schedule.required_repayment()).sum();
        log.figure(Cal::LoanRepayments, loan!(index, scheduled_repayment), required, |why| {
            let (times, why) = (main.periods_per_year, why.input(this, "principal_outstanding", owed).input(this, "interest_rate_current", rate));
            match (main.interest_only_periods, loan.has_term) {
                (0, true) => {
                    let years = f64::from(main.periods_left) / f64::from(times);
                    why.says(format_args!("{required} is due {times} times a year: the level repayment that clears {id} within its term, of which {years:.1} years remain."))
                        .input(this, "remaining_term_years", years)
                }
                (0, false) => why.says(format_args!("{required} is due {times} times a year until {id} is clear.")),
                _ => why.says(format_args!("Only interest is due: {required}, {times} times a year.")),
            }
        });
        log.figure(Cal::LoanRepayments, loan!(index, repayments), year.repayments, |why| {
            let extra = super::loan_year::planned_extra(loan, tranches);
            why.says(format_args!("Regular repayments on {id} come to {} over the year.", year.repayments))
                .says_if(
                    extra.is_positive(),
                    format_args!("Each is planned to include {extra} above the minimum."),
                )
                .own("scheduled_repayment", required)
        });
    }
}
