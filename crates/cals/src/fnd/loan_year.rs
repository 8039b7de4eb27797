//! CAL-FND-101: a loan's year of repayments, interest and events.

use calculation_state::{InterestBasis, LoanType};
use chrono::{Months, NaiveDate};
use finmath::{Money, Rate, Repaid};

use crate::log::Log;
use crate::model::{Loan, LoanEvent, Purpose, Tranche};
use crate::resolve::ENDLESS;
use crate::sheet::{Facts, LoanYear, Sheet};
use crate::year::Year;

#[inline]
pub(crate) fn run_loans(facts: &Facts, sheet: &mut Sheet, log: &mut impl Log) {
    let year = facts.year;
    for (index, loan) in facts.household.loans.iter().enumerate() {
        if sheet.closing.owed_on(loan).is_zero() && !loan.events.iter().any(|(date, _)| year.holds(*date)) {
            release_offset(sheet, loan, year.remaining);
            continue;
        }
        match loan.loan_type {
            LoanType::Help => super::help_debt::index_debt(facts, sheet, index),
            LoanType::Division7a => {
                events_in(year, loan).for_each(|(date, event)| apply(facts, sheet, index, *date, event));
                crate::tax::repay_division_7a_loan(facts, sheet, index, log);
            }
            _ => amortise(facts, sheet, index),
        }
    }
}

#[inline]
pub(super) fn events_in<'a>(
    year: &'a Year,
    loan: &'a Loan,
) -> impl Iterator<Item = &'a (NaiveDate, LoanEvent)> {
    loan.events.iter().filter(|(date, _)| year.holds(*date))
}

/// What is paid each period above the required repayment.
#[inline]
pub(super) fn planned_extra(loan: &Loan, tranches: &[Tranche]) -> Money {
    let above_minimum = |actual: Money| {
        actual.excess_over(tranches.iter().map(|part| part.schedule.required_repayment()).sum())
    };
    loan.extra_each_period + loan.actual_repayment.map_or(Money::ZERO, above_minimum)
}

fn amortise(facts: &Facts, sheet: &mut Sheet, index: usize) {
    let (loan, year) = (&facts.household.loans[index], facts.year);
    let periods = sheet.closing.main_tranche(loan).schedule.periods_per_year;
    let period_of = |date| (year.at(date) * f64::from(periods) + 0.5) as u32;
    let first = if year.from == year.start { 0 } else { period_of(year.from) };
    if first > 0 {
        let earlier = earlier_in_the_year(facts, loan, first, periods);
        deduct(sheet, loan, earlier.interest + earlier.fees);
        sheet.loans[index] = earlier;
    }

    let (mut repaid, mut periods_open, mut reached) = (Repaid::default(), 0, first);
    let mut advance_to = |sheet: &mut Sheet, period: u32| {
        if period > reached && sheet.closing.owed_on(loan).is_positive() {
            periods_open += period - reached;
            repaid +=
                advance(facts, loan, &mut sheet.closing.tranches[loan.tranches.clone()], reached..period);
        }
        reached = reached.max(period);
    };
    let mut events = events_in(year, loan);
    loop {
        let next = events.next();
        advance_to(sheet, next.map_or(periods, |(date, _)| period_of(*date)));
        let Some((date, event)) = next else { break };
        apply(facts, sheet, index, *date, event);
    }

    let fees = if loan.yearly_fees.is_zero() {
        Money::ZERO
    } else {
        loan.yearly_fees.fraction(periods_open.into(), periods.into())
    };
    sheet.postings.loan_interest += repaid.interest + fees;
    loan.purses.hand_out([repaid.total + fees, repaid.extra], |purse, [paid, extra]| {
        sheet.purses[purse].cash -= paid;
        sheet.purses[purse].saved += extra;
    });
    let whole_year = &mut sheet.loans[index];
    whole_year.interest += repaid.interest;
    whole_year.fees += fees;
    whole_year.repayments += repaid.total;
    deduct(sheet, loan, repaid.interest + fees);
}

/// The periods before the effective date, estimated at today's balance.
#[cold]
fn earlier_in_the_year(facts: &Facts, loan: &Loan, periods: u32, periods_per_year: u32) -> LoanYear {
    let tranches = &facts.opening.tranches[loan.tranches.clone()];
    let mut earlier = LoanYear::default();
    for schedule in
        tranches.iter().map(|part| &part.schedule).filter(|schedule| schedule.balance.is_positive())
    {
        let interest = (schedule.balance.excess_over(schedule.offset) * schedule.rate)
            .fraction(periods.into(), periods_per_year.into());
        earlier.interest += interest;
        earlier.repayments += if schedule.interest_only_periods > 0 {
            interest
        } else {
            schedule.repayment * i64::from(periods)
        };
    }
    if facts.opening.owed_on(loan).is_positive() {
        earlier.fees = loan.yearly_fees.fraction(periods.into(), periods_per_year.into());
        earlier.repayments += planned_extra(loan, tranches) * i64::from(periods);
    }
    earlier
}

/// Runs the periods of the year in `periods`, stopping wherever a fixed rate or an interest-only period ends.
#[inline]
fn advance(
    facts: &Facts,
    loan: &Loan,
    tranches: &mut [Tranche],
    mut periods: std::ops::Range<u32>,
) -> Repaid {
    let mut repaid = Repaid::default();
    while !periods.is_empty() {
        // A countdown of nil has no end to stop at.
        let stop_at = |count: u32, left: u32| if left == 0 { count } else { count.min(left) };
        let count = tranches.iter().fold(periods.end - periods.start, |count, part| {
            stop_at(stop_at(count, part.fixed_periods), part.schedule.interest_only_periods)
        });
        let mut extra = facts.afforded(planned_extra(loan, tranches));
        for tranche in tranches.iter_mut().filter(|part| part.schedule.balance.is_positive()) {
            let extra = std::mem::take(&mut extra);
            let run = match loan.basis {
                InterestBasis::Actual365 => {
                    by_days(facts.year, tranche, periods.start..periods.start + count, extra)
                }
                _ => tranche.schedule.advance(count, extra),
            };
            tranche.redraw += run.extra;
            repaid += run;
            if tranche.fixed_periods > 0 {
                tranche.fixed_periods = tranche.fixed_periods.saturating_sub(count);
                if tranche.fixed_periods == 0 {
                    set_rate(tranche, tranche.revert_rate);
                }
            }
        }
        periods.start += count;
    }
    repaid
}

/// Charges each period's actual days. A year's last week or fortnight takes the day or two left over.
fn by_days(year: &Year, tranche: &mut Tranche, periods: std::ops::Range<u32>, extra: Money) -> Repaid {
    let per_year = tranche.schedule.periods_per_year;
    let days_to = |period: u32| match per_year {
        _ if period == per_year => (year.end - year.start).num_days(),
        12 => (year.start + Months::new(period) - year.start).num_days(),
        _ => i64::from(period * (364 / per_year)),
    };
    let mut repaid = Repaid::default();
    for period in periods {
        let days = (days_to(period + 1) - days_to(period)) as f64;
        repaid += tranche.schedule.step(tranche.schedule.rate.to_f64() * days / 365.0, extra);
    }
    repaid
}

fn set_rate(tranche: &mut Tranche, rate: Rate) {
    let schedule = &mut tranche.schedule;
    if rate != schedule.rate && schedule.periods_left < ENDLESS / 2 {
        schedule.repayment = schedule.repayment_at(rate);
    }
    schedule.rate = rate;
}

#[cold]
pub(super) fn apply(facts: &Facts, sheet: &mut Sheet, index: usize, date: NaiveDate, event: &LoanEvent) {
    let loan = &facts.household.loans[index];
    let time_left = 1.0 - facts.year.at(date);
    let owed = sheet.closing.owed_on(loan);
    let tranches = &mut sheet.closing.tranches[loan.tranches.clone()];
    let borrowed = match event {
        LoanEvent::ChangeRate(rate) => {
            for tranche in tranches {
                tranche.revert_rate = *rate;
                if tranche.fixed_periods == 0 {
                    set_rate(tranche, *rate);
                }
            }
            return;
        }
        LoanEvent::Draw(drawn) => {
            tranches.copy_from_slice(drawn);
            sheet.receive_once(&loan.purses, -sheet.closing.offset_of(loan), time_left);
            sheet.closing.owed_on(loan)
        }
        LoanEvent::Repay(amount) => {
            let repaid = amount.map_or(owed, |amount| amount.min(owed));
            let cost = break_cost(loan, tranches, repaid, owed);
            let mut left = repaid;
            for tranche in tranches {
                let part = tranche.schedule.balance.take(left);
                tranche.redraw += part;
                left -= part;
            }
            sheet.postings.loan_interest += cost;
            sheet.loans[index].fees += cost;
            sheet.receive_once(&loan.purses, -cost, time_left);
            deduct(sheet, loan, cost);
            if repaid == owed {
                release_offset(sheet, loan, time_left);
            }
            -repaid
        }
    };
    sheet.receive_once(&loan.purses, borrowed, time_left);
    if let Some(lender) = loan.lender {
        sheet.purses[facts.household.entities[lender].purse].receive_once(-borrowed, time_left);
    }
}

/// All of the estimate on a payout, or a share of it on a lump sum off a fixed rate.
fn break_cost(loan: &Loan, tranches: &[Tranche], repaid: Money, owed: Money) -> Money {
    let has_lapsed =
        tranches.iter().any(|part| part.was_fixed) && tranches.iter().all(|part| part.fixed_periods == 0);
    let is_broken = !has_lapsed && (repaid == owed || tranches[0].fixed_periods > 0);
    if is_broken { loan.break_cost.pro_rata(repaid, owed) } else { Money::ZERO }
}

/// Closes a repaid loan: its offset balance returns to the borrowers, and nothing can be redrawn.
#[inline]
fn release_offset(sheet: &mut Sheet, loan: &Loan, time_left: f64) {
    let main = &mut sheet.closing.tranches[loan.tranches.start];
    main.redraw = Money::ZERO;
    let offset = std::mem::take(&mut main.schedule.offset);
    if offset.is_positive() {
        sheet.receive_once(&loan.purses, offset, time_left);
    }
}

/// Gives a loan's cost to those who deduct it (ITAA 1997 s 8-1).
#[inline(always)]
pub(crate) fn deduct(sheet: &mut Sheet, loan: &Loan, cost: Money) {
    match loan.purpose {
        Purpose::Private => {}
        Purpose::Rental(class) => {
            loan.deducted_by.hand_out([cost], |who, [part]| {
                sheet.entities[who].income_mut().add_rental(class, Money::ZERO, part)
            });
        }
        Purpose::Investment => loan
            .deducted_by
            .hand_out([cost], |who, [part]| sheet.entities[who].income_mut().investment_costs += part),
    }
}
