//! CAL-PIT-003: the Medicare levy surcharge.

use finmath::{Money, Rate};

use super::{Spouse, Taxpayer};
use crate::Cal;
use crate::log::{Log, Owner, entity};
use crate::sheet::TaxReturn;

#[inline]
pub(super) fn assess(payer: &Taxpayer, tax: &mut TaxReturn, spouse: Spouse, log: &mut impl Log) {
    let (rules, children) = (&payer.facts.year.rules, payer.stated.dependent_children);
    let is_liable = payer.person.is_resident && !payer.person.family_has_hospital_cover;
    let is_family = spouse.is_some() || children > 0;
    let income =
        || tax.surcharge_income + spouse.map_or(Money::ZERO, |(_, sheet)| sheet.tax.surcharge_income);
    let is_low_income_spouse = || spouse.is_some() && tax.surcharge_income <= rules.medicare.single_threshold;
    let rate = match is_family {
        _ if !is_liable || is_low_income_spouse() => Rate::ZERO,
        true => rules.surcharge.family_rate(income(), children),
        false => rules.surcharge.single_rate(income()),
    };
    // Surcharge income picks the tier, but only taxable income and fringe benefits are charged.
    let charged = tax.taxable_income + payer.stated.flows.reportable_fringe_benefits;
    let surcharge = if rate.is_zero() { Money::ZERO } else { charged * rate };
    let surcharge = log.figure(Cal::MedicareLevySurcharge, entity!(payer.who, tax.medicare_levy_surcharge), surcharge, |why| {
        let why = why.input(Owner::Entity(payer.who), "private_hospital_cover", payer.person.family_has_hospital_cover);
        if !payer.person.is_resident {
            return why.says(format_args!("A foreign resident pays no surcharge."));
        } else if !is_liable {
            return why.says(format_args!("Everyone in the family has private hospital cover, so there is no surcharge."));
        }
        let (whose, tiers) = if is_family { ("Family", "surcharge.family_thresholds") } else { ("Surcharge", "surcharge.single_thresholds") };
        let why = why
            .own("tax.surcharge_income", tax.surcharge_income)
            .each(spouse, |why, (spouse, sheet)| why.result(Owner::Entity(spouse.who), "tax.surcharge_income", sheet.tax.surcharge_income))
            .rule(tiers, ());
        match rate {
            Rate::ZERO if is_low_income_spouse() => why.says(format_args!("A spouse whose own income is under the levy threshold pays no surcharge.")),
            Rate::ZERO => why.says(format_args!("{whose} income of {} is below the first tier, so there is no surcharge.", income())),
            _ => why.says(format_args!(
                "Not everyone has hospital cover, and {} income of {} is in the {rate} tier. On {charged} that is {surcharge}.",
                whose.to_lowercase(),
                income()
            )),
        }
    });
    (tax.surcharge, tax.surcharge_rate) = (surcharge, rate);
}
