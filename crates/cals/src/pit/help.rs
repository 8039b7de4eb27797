//! CAL-PIT-008: the compulsory HELP repayment.

use finmath::Money;
use rules_au::HelpSystem;

use super::Taxpayer;
use crate::Cal;
use crate::log::{Log, Owner, entity};
use crate::sheet::EntitySheet;

#[inline]
pub(super) fn assess(payer: &Taxpayer, sheet: &mut EntitySheet, log: &mut impl Log) {
    let (rules, debt, tax) = (&payer.facts.year.rules.help, sheet.help_debt, &mut sheet.tax);
    let is_due = debt.is_positive() && !tax.has_family_levy_reduction;
    let on_income =
        if is_due { rules.repayment_on(tax.repayment_income.whole_dollars()) } else { Money::ZERO };
    tax.help_repayment = log.figure(Cal::HelpRepayment, entity!(payer.who, tax.help_repayment), on_income.min(debt), |why| {
        if debt.is_zero() {
            return why.says(format_args!("There is no HELP debt."));
        } else if !is_due {
            return why.says(format_args!("No repayment is due, because low family income reduces the Medicare levy.")).own("tax.medicare_levy", tax.levy);
        }
        let income = tax.repayment_income;
        match &rules.repayment {
            HelpSystem::WholeIncome(bands) => why.says(format_args!("Repayment income of {income} repays {} of the whole: {on_income}.", bands.rate_at(income))),
            _ => why.says(format_args!("Repayment income of {income} repays {on_income}: the rates on what is above the threshold, and at most {} of the whole.", rules.income_cap_rate)),
        }
        .says_if(on_income > debt, format_args!("Only {debt} is owed after indexation, so that clears the debt."))
        .own("tax.repayment_income", income)
        .each(&payer.person.help_debts, |why, &loan| why.input(Owner::Loan(loan), "principal_outstanding", payer.facts.opening.owed_on(&payer.facts.household.loans[loan])))
        .rule("help.repayment", ())
    });
}
