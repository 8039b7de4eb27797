//! CAL-PIT-003: the Medicare levy surcharge (Medicare Levy Act 1986 ss 8B to 8D).

use finmath::{Money, Rate};

use super::{Spouse, Taxpayer};
use crate::Cal;
use crate::log::{Log, Owner, Why, entity};
use crate::sheet::TaxReturn;

/// Why the surcharge is or is not charged.
#[derive(Clone, Copy)]
enum Liability {
    ForeignResident,
    Covered,
    LowIncomeSpouse,
    Single { income: Money, rate: Rate },
    Family { income: Money, rate: Rate },
}

#[inline]
fn liability(payer: &Taxpayer, tax: &TaxReturn, spouse: Spouse) -> Liability {
    let rules = &payer.facts.year.rules;
    let children = payer.stated.dependent_children;
    if !payer.person.is_resident {
        Liability::ForeignResident
    } else if payer.person.family_has_hospital_cover {
        Liability::Covered
    } else if spouse.is_some() && tax.surcharge_income <= rules.medicare.single_threshold {
        Liability::LowIncomeSpouse
    } else if spouse.is_some() || children > 0 {
        let income =
            tax.surcharge_income + spouse.map_or(Money::ZERO, |(_, sheet)| sheet.tax.surcharge_income);
        Liability::Family { income, rate: rules.surcharge.family_rate(income, children) }
    } else {
        Liability::Single {
            income: tax.surcharge_income,
            rate: rules.surcharge.single_rate(tax.surcharge_income),
        }
    }
}

/// Surcharge income picks the tier, but only taxable income and fringe benefits are charged.
#[inline]
fn charged_income(payer: &Taxpayer, tax: &TaxReturn) -> Money {
    tax.taxable_income + payer.stated.flows.reportable_fringe_benefits
}

#[inline]
pub(super) fn assess(payer: &Taxpayer, tax: &mut TaxReturn, spouse: Spouse, log: &mut impl Log) {
    let liability = liability(payer, tax, spouse);
    (tax.surcharge_rate, tax.surcharge) = match liability {
        Liability::Single { rate, .. } | Liability::Family { rate, .. } => {
            (rate, charged_income(payer, tax) * rate)
        }
        _ => (Rate::ZERO, Money::ZERO),
    };
    let slot = entity!(payer.who, tax.medicare_levy_surcharge);
    tax.surcharge = log.figure(Cal::MedicareLevySurcharge, slot, tax.surcharge, |why| {
        explain(why, payer, tax, spouse, liability)
    });
}

fn explain<'a>(
    why: Why<'a>,
    payer: &Taxpayer,
    tax: &TaxReturn,
    spouse: Spouse,
    liability: Liability,
) -> Why<'a> {
    let why =
        why.input(Owner::Entity(payer.who), "private_hospital_cover", payer.person.family_has_hospital_cover);
    let in_tier = |why: Why<'a>, whose: &str, income: Money, rate: Rate| {
        if rate.is_zero() {
            return why.says(format_args!(
                "{whose} income of {income} is below the first tier, so there is no surcharge."
            ));
        }
        why.says(format_args!(
            "Not everyone has hospital cover, and {} income of {income} is in the {rate} tier. On {} that \
             is {}.",
            whose.to_lowercase(),
            charged_income(payer, tax),
            tax.surcharge
        ))
    };
    let (why, tiers) = match liability {
        Liability::ForeignResident => return why.says(format_args!("A foreign resident pays no surcharge.")),
        Liability::Covered => {
            return why.says(format_args!(
                "Everyone in the family has private hospital cover, so there is no surcharge."
            ));
        }
        Liability::LowIncomeSpouse => (
            why.says(format_args!(
                "A spouse whose own income is under the levy threshold pays no surcharge."
            )),
            "surcharge.family_thresholds",
        ),
        Liability::Single { income, rate } => {
            (in_tier(why, "Surcharge", income, rate), "surcharge.single_thresholds")
        }
        Liability::Family { income, rate } => {
            (in_tier(why, "Family", income, rate), "surcharge.family_thresholds")
        }
    };
    why.own("tax.surcharge_income", tax.surcharge_income)
        .each(spouse, |why, (spouse, sheet)| {
            why.result(Owner::Entity(spouse.who), "tax.surcharge_income", sheet.tax.surcharge_income)
        })
        .rule(tiers, ())
}
