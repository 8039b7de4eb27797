//! CAL-INS-003 and 004: insurance needed, against the cover held.

use calculation_state::LoanType;
use finmath::Money;

use crate::Cal;
use crate::fnd::HouseholdCashflow;
use crate::log::{Log, Owner, Slot, entity, named};
use crate::model::{AssetKind, HOUSEHOLD_PURSE, Position};
use crate::sheet::Facts;

/// For each adult who has not retired.
pub(crate) fn report(facts: &Facts, position: &Position, cashflow: &HouseholdCashflow, log: &mut impl Log) {
    let (household, year) = (facts.household, facts.year);
    let loans = household.loans.iter().filter(|loan| loan.loan_type != LoanType::Help);
    let debts: Money = loans
        .map(|loan| loan.purses.part_of(HOUSEHOLD_PURSE, position.owed_on(loan) - position.offset_of(loan)))
        .sum();
    let is_liquid = |kind: &AssetKind| {
        matches!(kind, AssetKind::Cash | AssetKind::Portfolio(_) | AssetKind::FixedInterest(_))
    };
    let liquid = household.assets.iter().zip(&position.assets).filter(|(asset, _)| is_liquid(&asset.kind));
    let savings: Money =
        liquid.map(|(asset, balance)| asset.purses.part_of(HOUSEHOLD_PURSE, balance.value)).sum();

    for adult in cashflow.adults.iter().filter(|adult| household.persons[adult.who].retirement >= year.end) {
        let (who, person) = (adult.who, &household.persons[adult.who]);
        let years = (person.retirement - year.from).num_days() as f64 / 365.25;
        let factor = present_value_factor(facts, years);
        let held = savings + person.member.balance_in(position);
        let has_dependants = person.spouse.is_some() || year.entities[who].dependent_children > 0;
        let unmet = cashflow.living_costs.excess_over(cashflow.total(|adult| adult.net) - adult.net);
        let mut need = |slot: Slot<Money>, yearly: Money, purpose: &str| {
            let support = yearly.scaled(factor);
            log.figure(Cal::LifeAndTpdNeed, slot, (debts + support).excess_over(held), |why| {
                let parts = [("of debts", debts), (purpose, support), ("of savings and the person's super", -held)];
                why.sums(format_args!("The need is {}", (debts + support).excess_over(held)), &parts)
                    .says(format_args!("The support is {yearly} a year, rising with prices, for the {years:.0} years to retirement."))
                    .own("cashflow.shared_expenses", adult.shared)
                    .rule("assumptions.discount_rate_for_npv", household.assumptions.discount_rate_for_npv)
            })
        };
        let life = need(
            entity!(who, insurance.life_need),
            if has_dependants { unmet } else { Money::ZERO },
            "for living costs that the survivor's income would not meet",
        );
        let tpd = need(
            entity!(who, insurance.tpd_need),
            adult.shared.max(unmet),
            "to replace the person's part in living costs",
        );

        let (share, flows) = (year.rules.insurance.income_protection_share, &year.entities[who].flows);
        let income = log.figure(
            Cal::IncomeProtectionGap,
            entity!(who, insurance.income_protection_need),
            adult.earned * share,
            |why| {
                why.says(format_args!(
                    "An insurer would replace {share} of {} in yearly earnings.",
                    adult.earned
                ))
                .flows(&named!(flows: salary_gross, bonus_gross, allowances_gross, business_income_net))
                .rule("insurance.income_protection_share", share)
            },
        );
        for (cal, slot, (path, need), (field, cover)) in [
            (
                Cal::LifeAndTpdNeed,
                entity!(who, insurance.life_gap),
                ("insurance.life_need", life),
                ("insurance.life_cover", person.cover.life),
            ),
            (
                Cal::LifeAndTpdNeed,
                entity!(who, insurance.tpd_gap),
                ("insurance.tpd_need", tpd),
                ("insurance.tpd_cover", person.cover.tpd),
            ),
            (
                Cal::IncomeProtectionGap,
                entity!(who, insurance.income_protection_gap),
                ("insurance.income_protection_need", income),
                ("insurance.income_protection_cover", person.cover.income_protection),
            ),
        ] {
            let cover = cover.scaled(year.prices);
            log.figure(cal, slot, need.excess_over(cover), |why| {
                why.says(format_args!(
                    "Cover of {cover} leaves {} of a need of {need} unmet.",
                    need.excess_over(cover)
                ))
                .own(path, need)
                .input(Owner::Entity(who), field, cover)
            });
        }
    }
}

/// The present value of a dollar a year that rises with CPI, paid through each of `years`.
fn present_value_factor(facts: &Facts, years: f64) -> f64 {
    let assumptions = &facts.household.assumptions;
    let real_force =
        libm::log((1.0 + assumptions.discount_rate_for_npv.to_f64()) / (1.0 + assumptions.cpi_rate.to_f64()));
    if real_force == 0.0 { years } else { -libm::expm1(-real_force * years) / real_force }
}
