//! The small business income tax offset (ITAA 1997 Subdiv 328-F).

use finmath::Money;

use crate::Cal;
use crate::log::{Log, entity, named};
use crate::pit::Taxpayer;
use crate::sheet::TaxReturn;

#[inline]
pub(super) fn offset(payer: &Taxpayer, tax: &TaxReturn, log: &mut impl Log) -> Money {
    let rules = &payer.facts.year.rules.offsets.small_business;
    let flows = &payer.stated.flows;
    if !flows.business_income_net.is_positive() {
        return Money::ZERO;
    }
    let on_business =
        tax.base_tax.pro_rata(flows.business_income_net.min(tax.taxable_income), tax.taxable_income);
    let is_small = flows.business_turnover.max(flows.business_income_net) < rules.turnover_limit;
    let offset = if is_small { (on_business * rules.rate).min(rules.maximum) } else { Money::ZERO };
    log.figure(Cal::Offsets, entity!(payer.who, tax.offsets.small_business), offset, |why| {
        let why = if is_small {
            why.says(format_args!(
                "The offset is {} of the {on_business} of tax on business profit, up to {}: {offset}.",
                rules.rate, rules.maximum
            ))
        } else {
            why.says(format_args!(
                "Turnover is not under {}, so there is no small business offset.",
                rules.turnover_limit
            ))
        };
        why.law("ITAA 1997 Subdiv 328-F")
            .own("tax.base_tax", tax.base_tax)
            .flows(&named!(flows: business_income_net, business_turnover))
            .rule("offsets.small_business.rate", rules.rate)
    })
}
