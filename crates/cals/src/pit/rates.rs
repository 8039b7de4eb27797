//! CAL-PIT-006: the effective and marginal rates.

use finmath::{Money, Rate};

use super::{Taxpayer, scale, what_if};
use crate::Cal;
use crate::log::{Log, entity};
use crate::sheet::{Facts, Sheet};

/// Enough income for every taper to give whole cents, and the seniors offset whole dollars.
const STEP: Money = Money::dollars(200);

pub(crate) fn report_rates(facts: &Facts, sheet: &mut Sheet, log: &mut impl Log) {
    if !log.wants(Cal::TaxRates) {
        return;
    }
    for who in facts.household.taxpayers() {
        let tax = sheet.entities[who].tax;
        let effective = Rate::of(tax.net_tax, tax.taxable_income).round_to_places(6);
        log.figure(Cal::TaxRates, entity!(who, tax.effective_tax_rate), effective, |why| {
            why.says(format_args!(
                "Tax of {} is {effective} of taxable income of {}.",
                tax.net_tax, tax.taxable_income
            ))
            .own("tax.net_tax_payable", tax.net_tax)
            .own("tax.taxable_income", tax.taxable_income)
        });

        // The step stops at the next bracket, and the surcharge keeps its tier, so that no edge is averaged in.
        let (scale, rule, _) = scale::scale_of(&Taxpayer::new(facts, who));
        let to_next_band = scale
            .bands()
            .iter()
            .map(|band| band.threshold - tax.taxable_income)
            .find(|gap| gap.is_positive());
        let step = to_next_band.map_or(STEP, |gap| gap.min(STEP).round_up_to(Money::dollars(1)));
        let higher = what_if(facts, &sheet.entities, who, |income| income.interest += step);
        let extra = (higher.net_tax - higher.surcharge) - (tax.net_tax - tax.surcharge);
        let marginal = Rate::of(extra, step).round_to_places(4) + tax.surcharge_rate;
        sheet.entities[who].tax.marginal_rate =
            log.figure(Cal::TaxRates, entity!(who, tax.marginal_tax_rate), marginal, |why| {
                let bracket = scale.rate_at(tax.taxable_income);
                why.says(format_args!(
                    "The next dollar bears {marginal}: {bracket} on the scale, with the levy, any surcharge \
                     and the effect of offsets. HELP is not included."
                ))
                .own("tax.taxable_income", tax.taxable_income)
                .rule(rule, ())
            });
    }
}
