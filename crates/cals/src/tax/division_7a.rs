//! CAL-TAX-106: the minimum yearly repayment of a loan from a private company (ITAA 1936 s 109E).

use finmath::{Money, level_repayment};

use crate::Cal;
use crate::log::{Log, Owner, loan, warning};
use crate::model::LoanEvent;
use crate::sheet::{Facts, Sheet};

/// Charges the year's interest and makes its repayment on 30 June. Both start the year after the loan is made.
pub(crate) fn repay_division_7a_loan(facts: &Facts, sheet: &mut Sheet, index: usize, log: &mut impl Log) {
    let (loan, year) = (&facts.household.loans[index], facts.year);
    let opening = facts.opening.main_tranche(loan).schedule;
    if opening.balance.is_zero() {
        return;
    }
    let (rate, years) = (year.rules.entities.division_7a.benchmark_rate, opening.periods_left.max(1));
    let minimum = log.figure(Cal::Division7a, loan!(index, minimum_yearly_repayment), level_repayment(opening.balance, rate.to_f64(), years), |why| {
        why.says(format_args!("The level repayment that clears {} in {years} years at the benchmark rate of {rate} must be made by 30 June.", opening.balance))
            .input(Owner::Loan(index), "principal_outstanding", opening.balance)
            .rule("entities.division_7a.benchmark_rate", rate)
    });

    // Lump sums count toward the minimum, and stop interest from the first of them.
    let schedule = &mut sheet.closing.tranches[loan.tranches.start].schedule;
    let lump_sums = opening.balance - schedule.balance;
    let first_lump =
        loan.events.iter().find(|(date, event)| year.holds(*date) && matches!(event, LoanEvent::Repay(_)));
    let saved = first_lump.map_or(Money::ZERO, |(date, _)| (lump_sums * rate).scaled(1.0 - year.at(*date)));
    let (interest, interest_to_come) =
        (opening.balance * rate - saved, year.still_to_move(opening.balance * rate).excess_over(saved));
    let due = minimum.excess_over(lump_sums);
    let planned = loan.actual_repayment.unwrap_or(due);
    let unpaid = due.excess_over(planned);
    let is_last = schedule.balance.is_zero() || (years == 1 && unpaid.is_zero());
    schedule.balance += interest_to_come;
    let paid = schedule.balance.take(if is_last { Money::LIMIT } else { year.still_to_move(planned) });
    (schedule.rate, schedule.periods_left) = (rate, years - 1);

    sheet.receive_once(&loan.purses, -paid, 0.0);
    (sheet.loans[index].interest, sheet.loans[index].repayments) =
        (interest, paid.max(planned.min(opening.balance + interest - lump_sums)));
    crate::fnd::deduct(sheet, loan, interest);
    match loan.lender {
        Some(lender) => {
            sheet.purses[facts.household.entities[lender].purse].receive_once(paid, 0.0);
            sheet.entities[lender].income_mut().interest += interest;
        }
        None => sheet.postings.loan_interest += interest_to_come,
    }

    let deemed = log.figure(Cal::Division7a, loan!(index, deemed_dividend), unpaid, |why| {
        why.says(format_args!("{unpaid} of the minimum is not repaid. Any such shortfall is taxed to the borrower as an unfranked dividend."))
            .own("minimum_yearly_repayment", minimum)
    });
    if deemed.is_positive() {
        loan.borrowers.hand_out([deemed], |who, [part]| sheet.entities[who].income_mut().unfranked += part);
        log.note(Cal::Division7a, || {
            let message = format!("The repayment is {deemed} short of the minimum. All of that is taxed as a dividend; the limit of the company's distributable surplus is not tested.");
            warning("deemed_dividend", loan.path("repayment_amount_actual"), message)
        });
    }
}
