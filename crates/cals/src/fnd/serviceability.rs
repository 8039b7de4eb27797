//! CAL-FND-205 and 221: the emergency buffer, and repayments under the stress buffer.

use calculation_state::LoanType;
use finmath::{Money, Rate};

use super::HouseholdCashflow;
use super::loan_report::starting_tranches;
use crate::Cal;
use crate::log::{Log, Owner, loan, plan};
use crate::model::{AssetKind, HOUSEHOLD_PURSE, Loan, Position, Tranche};
use crate::sheet::{Facts, Sheet};

/// What the household has to meet a shock, and what it owes.
pub(crate) struct Resources {
    pub buffer: Money,
    pub debt: Money,
    /// A year's repayments under the stress buffer.
    pub stressed_repayments: Money,
}

pub(crate) fn report_serviceability(
    facts: &Facts,
    sheet: &Sheet,
    position: &Position,
    cashflow: &HouseholdCashflow,
    log: &mut impl Log,
) -> Resources {
    let (household, rules) = (facts.household, &facts.year.rules.lending);
    let (mut debt, mut stressed_repayments, mut in_loans) = (Money::ZERO, Money::ZERO, Money::ZERO);
    let mut stressed_loans = Vec::new();
    for (index, loan) in
        household.loans.iter().enumerate().filter(|(_, loan)| loan.loan_type != LoanType::Help)
    {
        let share = |amount| loan.purses.part_of(HOUSEHOLD_PURSE, amount);
        let owed = position.owed_on(loan);
        debt += share(owed);
        in_loans += share(
            position.offset_of(loan)
                + if owed.is_positive() { position.main_tranche(loan).redraw } else { Money::ZERO },
        );
        match starting_tranches(facts, loan) {
            Some(_) if loan.loan_type == LoanType::Division7a => {
                stressed_repayments += share(sheet.loans[index].repayments)
            }
            Some(tranches) => {
                let each = stressed_repayment(
                    index,
                    loan,
                    tranches,
                    loan.stress_buffer.unwrap_or(rules.stress_buffer),
                    log,
                );
                stressed_repayments += share(each * i64::from(tranches[0].schedule.periods_per_year));
                stressed_loans.push((index, each));
            }
            None => {}
        }
    }

    let accounts = household
        .assets
        .iter()
        .zip(&position.assets)
        .filter(|(asset, _)| matches!(asset.kind, AssetKind::Cash));
    let cash: Money =
        accounts.map(|(asset, balance)| asset.purses.part_of(HOUSEHOLD_PURSE, balance.value)).sum();
    let buffer = log.figure(Cal::EmergencyBuffer, plan!(emergency_buffer), cash + in_loans, |why| {
        why.sums(
            format_args!("The household can reach {} at once", cash + in_loans),
            &[("in cash", cash), ("in offset accounts and redraw", in_loans)],
        )
    });

    let (net, costs) =
        (cashflow.total(|adult| adult.net), cashflow.living_costs + cashflow.total(|adult| adult.personal));
    let shading = cashflow.total(|adult| adult.gross.excess_over(adult.earned)) * rules.income_shading;
    let surplus = net - shading - costs - stressed_repayments;
    log.figure(Cal::Serviceability, plan!(serviceability_surplus), surplus, |why| {
        let parts = [
            ("net income", net),
            ("shaded off income that is not pay", -shading),
            ("living and other costs", -costs),
            ("stressed repayments", -stressed_repayments),
        ];
        why.sums(format_args!("A lender's test leaves {surplus} a year"), &parts)
            .each(&cashflow.adults, |why, adult| {
                why.result(Owner::Entity(adult.who), "cashflow.net_income", adult.net)
            })
            .each(stressed_loans, |why, (index, each)| {
                why.result(Owner::Loan(index), "stressed_repayment", each)
            })
            .rule("lending.income_shading", rules.income_shading)
    });
    Resources { buffer, debt, stressed_repayments }
}

/// An interest-only loan is tested on the term that is left for principal, or on interest alone if none is.
fn stressed_repayment(
    index: usize,
    loan: &Loan,
    tranches: &[Tranche],
    buffer: Rate,
    log: &mut impl Log,
) -> Money {
    let stressed = |tranche: &Tranche| {
        let (schedule, rate) = (&tranche.schedule, tranche.schedule.rate + buffer);
        let interest = (schedule.balance * rate).fraction(1, schedule.periods_per_year.into());
        match (loan.has_term, schedule.interest_only_periods) {
            (true, periods) if periods < schedule.periods_left => schedule.repayment_at(rate),
            (false, 0) => interest.max(schedule.repayment),
            _ => interest,
        }
    };
    let repayment: Money = tranches.iter().map(stressed).sum();
    log.figure(Cal::Serviceability, loan!(index, stressed_repayment), repayment, |why| {
        let rate = tranches[0].schedule.rate;
        why.says(format_args!("With {buffer} added to its rate of {rate}, and no offset, {} would cost {repayment} each period.", loan.id))
            .input(Owner::Loan(index), "interest_rate_current", rate)
            .rule("lending.stress_buffer", buffer)
    })
}
