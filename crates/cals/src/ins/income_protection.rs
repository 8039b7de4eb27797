//! CAL-INS-004: the income that an insurer would replace, and how much of it is not covered.

use super::report_gap;
use crate::Cal;
use crate::fnd::PersonCashflow;
use crate::log::{Log, entity, named};
use crate::sheet::Facts;

pub(super) fn report(facts: &Facts, adult: &PersonCashflow, log: &mut impl Log) {
    let cal = Cal::IncomeProtectionGap;
    let &PersonCashflow { who, earned, .. } = adult;
    let share = facts.year.rules.insurance.income_protection_share;
    let need = log.figure(cal, entity!(who, insurance.income_protection_need), earned * share, |why| {
        let flows = &facts.year.entities[who].flows;
        why.says(format_args!("An insurer would replace {share} of {earned} in yearly earnings."))
            .flows(&named!(flows: salary_gross, bonus_gross, allowances_gross, business_income_net))
            .rule("insurance.income_protection_share", share)
    });
    let need = ("insurance.income_protection_need", need);
    let cover = ("insurance.income_protection_cover", facts.household.persons[who].cover.income_protection);
    report_gap(facts, cal, entity!(who, insurance.income_protection_gap), need, cover, log);
}
