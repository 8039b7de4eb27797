//! CAL-PIT-004: tax offsets, applied in the statutory order (ITAA 1997 s 63-10).

use finmath::{Money, Rate};
use rules_au::{LitoRules, SpouseOffsetRules};

use super::{Spouse, Taxpayer, medicare_levy, sapto, scale, surcharge};
use crate::Cal;
use crate::log::{Log, Owner, Silent, entity, named};
use crate::sheet::{EntitySheet, TaxReturn};

/// Returns the offsets used or refunded.
#[inline]
pub(super) fn assess(payer: &Taxpayer, sheet: &EntitySheet, spouse: Spouse, log: &mut impl Log) -> Money {
    let tax = &sheet.tax;
    let working = working_offset(payer, tax, log);
    let sapto = seniors_offset(payer, tax, spouse, log);
    let lito = low_income_offset(payer, tax, log);
    let small_business = small_business_offset(payer, tax, log);
    let spouse_contribution = spouse_contribution_offset(payer, spouse, log);
    let [excess_concessional, income_stream, trust] = offsets_for_tax_paid_elsewhere(payer, sheet, log);
    let foreign = foreign_income_offset(payer, sheet, spouse, log);
    let franking = franking_offset(payer, sheet, log);

    // The working and low income offsets cannot reduce the tax on a minor's unearned income.
    let basic_tax = tax.base_tax + tax.minimum_tax;
    let for_low_income = (working + lito).min(basic_tax - tax.minor_tax);
    let others = sapto + small_business + spouse_contribution + excess_concessional + income_stream + trust;
    let against_basic_tax = (for_low_income + others).min(basic_tax);
    // The foreign income offset comes last, and alone can also reduce the levy and surcharge.
    let non_refundable = (against_basic_tax + foreign).min(basic_tax + tax.levy + tax.surcharge);
    log.figure(Cal::Offsets, entity!(payer.who, tax.tax_offsets_total), non_refundable + franking, |why| {
        let entitled = working + lito + others + foreign;
        why.says(format_args!("Offsets take {} off the tax.", non_refundable + franking))
            .says_if(
                entitled > non_refundable,
                format_args!(
                    "Another {} cannot be used, as those offsets are not refundable.",
                    entitled - non_refundable
                ),
            )
            .own_amounts(&[
                ("tax.offsets.working", working),
                ("tax.offsets.sapto", sapto),
                ("tax.offsets.lito", lito),
                ("tax.offsets.small_business", small_business),
                ("tax.offsets.spouse_contribution", spouse_contribution),
                ("tax.offsets.excess_concessional", excess_concessional),
                ("tax.offsets.super_income_stream", income_stream),
                ("tax.offsets.trust_minimum_tax", trust),
                ("tax.offsets.foreign_income", foreign),
                ("tax.offsets.franking", franking),
            ])
    })
}

#[inline]
fn working_offset(payer: &Taxpayer, tax: &TaxReturn, log: &mut impl Log) -> Money {
    let (rules, income) = (&payer.facts.year.rules, tax.net_labour_income);
    let working = &rules.offsets.working;
    if working.maximum.is_zero() || !payer.person.is_resident || income <= working.income_threshold {
        return Money::ZERO;
    }
    let offset = working.maximum.min(rules.income_tax.resident.tax_on(income));
    log.figure(Cal::Offsets, entity!(payer.who, tax.offsets.working), offset, |why| {
        why.says(format_args!("Net income from work of {income} earns a working offset of {offset}."))
            .law("ITAA 1997 ss 61-155, 61-160")
            .rule("offsets.working.maximum", working.maximum)
    })
}

#[inline]
fn seniors_offset(payer: &Taxpayer, tax: &TaxReturn, spouse: Spouse, log: &mut impl Log) -> Money {
    log.figure(Cal::Offsets, entity!(payer.who, tax.offsets.sapto), tax.sapto, |why| {
        let why = why.law("ITAA 1936 s 160AAAA");
        if !sapto::is_of_age(payer) {
            return why.says(format_args!("The seniors offset is for residents who reach Age Pension age by 30 June."));
        }
        let (amounts, rule) = sapto::amounts_for(payer, spouse);
        why.says(format_args!(
            "On rebate income of {} the seniors offset is {}. It is {} in full, tapers above {} and ends at {}.",
            tax.rebate_income, tax.sapto, amounts.base, amounts.threshold, amounts.cut_out
        ))
        .says_if(spouse.is_some(), format_args!("A couple qualifies on half of their combined income, and what one cannot use passes to the other."))
        .own("tax.rebate_income", tax.rebate_income)
        .each(spouse, |why, (spouse, sheet)| why.result(Owner::Entity(spouse.who), "tax.rebate_income", sheet.tax.rebate_income))
        .rule(rule, amounts.base)
    })
}

#[inline]
fn lito(taxable_income: Money, rules: &LitoRules) -> Money {
    if taxable_income <= rules.first_threshold {
        return rules.maximum;
    }
    let first = (taxable_income.min(rules.second_threshold) - rules.first_threshold) * rules.first_taper;
    rules.maximum.excess_over(first + taxable_income.excess_over(rules.second_threshold) * rules.second_taper)
}

/// An income above which the offset is nil.
pub(crate) fn end_of_lito(rules: &LitoRules) -> Money {
    match rules.second_taper.as_billionths() {
        ..=0 => Money::LIMIT * 2,
        taper => rules.second_threshold + rules.maximum.fraction(Rate::ONE.as_billionths(), taper),
    }
}

#[inline]
fn low_income_offset(payer: &Taxpayer, tax: &TaxReturn, log: &mut impl Log) -> Money {
    let rules = &payer.facts.year.rules.offsets.lito;
    let offset = if tax.taxable_income < payer.stated.end_of_lito && payer.person.is_resident {
        lito(tax.taxable_income, rules)
    } else {
        Money::ZERO
    };
    log.figure(Cal::Offsets, entity!(payer.who, tax.offsets.lito), offset, |why| {
        let why = why.law("ITAA 1997 ss 61-110, 61-115");
        if !payer.person.is_resident {
            return why.says(format_args!("A foreign resident has no low income offset."));
        }
        why.says(format_args!(
            "The low income offset of {} tapers above {}; on {} it is {offset}.",
            rules.maximum, rules.first_threshold, tax.taxable_income
        ))
        .own("tax.taxable_income", tax.taxable_income)
        .rule("offsets.lito.maximum", rules.maximum)
    })
}

#[inline]
fn small_business_offset(payer: &Taxpayer, tax: &TaxReturn, log: &mut impl Log) -> Money {
    let (rules, flows) = (&payer.facts.year.rules.offsets.small_business, &payer.stated.flows);
    if !flows.business_income_net.is_positive() {
        return Money::ZERO;
    }
    let on_business =
        tax.base_tax.pro_rata(flows.business_income_net.min(tax.taxable_income), tax.taxable_income);
    let is_small = flows.business_turnover.max(flows.business_income_net) < rules.turnover_limit;
    let offset = if is_small { (on_business * rules.rate).min(rules.maximum) } else { Money::ZERO };
    log.figure(Cal::Offsets, entity!(payer.who, tax.offsets.small_business), offset, |why| {
        why.says_if(
            is_small,
            format_args!(
                "The offset is {} of the {on_business} of tax on business profit, up to {}: {offset}.",
                rules.rate, rules.maximum
            ),
        )
        .says_if(
            !is_small,
            format_args!(
                "Turnover is not under {}, so there is no small business offset.",
                rules.turnover_limit
            ),
        )
        .law("ITAA 1997 Subdiv 328-F")
        .own("tax.base_tax", tax.base_tax)
        .flows(&named!(flows: business_income_net, business_turnover))
        .rule("offsets.small_business.rate", rules.rate)
    })
}

fn spouse_offset(contribution: Money, spouse_income: Money, rules: &SpouseOffsetRules) -> Money {
    contribution.min(rules.contribution_limit.excess_over(spouse_income.excess_over(rules.income_threshold)))
        * rules.rate
}

#[inline]
fn spouse_contribution_offset(payer: &Taxpayer, spouse: Spouse, log: &mut impl Log) -> Money {
    let Some((spouse, sheet)) = spouse.filter(|(_, sheet)| sheet.contributions.from_spouse.is_positive())
    else {
        return Money::ZERO;
    };
    let (rules, received) = (&payer.facts.year.rules, &sheet.contributions);
    let income = crate::sup::total_income(spouse.stated, sheet);
    let qualifies = payer.person.is_resident
        && spouse.person.is_resident
        && received.excess_non_concessional.is_zero()
        && received.prior_balance < rules.superannuation.transfer_balance_cap;
    let terms = &rules.offsets.spouse_contribution;
    let offset = if qualifies { spouse_offset(received.from_spouse, income, terms) } else { Money::ZERO };
    log.figure(Cal::Offsets, entity!(payer.who, tax.offsets.spouse_contribution), offset, |why| {
        why.says(format_args!("Contributing {} for a spouse whose income is {income} earns {offset}.", received.from_spouse))
            .says_if(qualifies, format_args!("The offset is {} of up to {}, less any income above {}.", terms.rate, terms.contribution_limit, terms.income_threshold))
            .says_if(!qualifies, format_args!("Both must be residents, and the spouse within their contribution cap and the transfer balance cap."))
            .law("ITAA 1997 s 290-230")
            .result(Owner::Entity(spouse.who), "tax.assessable_income", sheet.tax.assessable_income)
            .rule("offsets.spouse_contribution.rate", terms.rate)
    })
}

/// The offsets for tax that a super fund or a trustee has already paid.
#[inline]
fn offsets_for_tax_paid_elsewhere(payer: &Taxpayer, sheet: &EntitySheet, log: &mut impl Log) -> [Money; 3] {
    let (who, rules) = (payer.who, &payer.facts.year.rules.offsets);
    let mut offsets = [Money::ZERO; 3];
    let (excess, pension, trust) = (
        sheet.contributions.excess_concessional,
        sheet.benefits.taxable_super_pension,
        sheet.structure.minimum_tax_offset,
    );
    if excess.is_positive() {
        let rate = rules.excess_concessional_rate;
        offsets[0] =
            log.figure(Cal::Offsets, entity!(who, tax.offsets.excess_concessional), excess * rate, |why| {
                why.says(format_args!(
                    "The fund has paid {rate} on the {excess} of excess contributions, so {} is offset.",
                    excess * rate
                ))
                .law("ITAA 1997 s 291-15")
                .own("super.excess_concessional", excess)
            });
    }
    if pension.is_positive() {
        let rate = rules.super_income_stream_rate;
        offsets[1] = log.figure(Cal::Offsets, entity!(who, tax.offsets.super_income_stream), pension * rate, |why| {
            why.says(format_args!("A disability or death benefit pension earns an offset of {rate} on its taxable {pension}."))
                .law("ITAA 1997 ss 301-40, 302-75")
                .rule("offsets.super_income_stream_rate", rate)
        });
    }
    if trust.is_positive() {
        offsets[2] = log.figure(Cal::Offsets, entity!(who, tax.offsets.trust_minimum_tax), trust, |why| {
            why.says(format_args!(
                "Trustees have paid {trust} of minimum tax on this person's distributions."
            ))
            .law("Tax Reform No. 3 Bill 2026 (proposed)")
        });
    }
    offsets
}

#[inline]
fn foreign_income_offset(payer: &Taxpayer, sheet: &EntitySheet, spouse: Spouse, log: &mut impl Log) -> Money {
    let (flows, assessed) = (&payer.stated.flows, payer.stated.foreign_income);
    if flows.foreign_tax_paid.is_zero() {
        return Money::ZERO;
    }
    // Tax on foreign income that is not assessable here earns no offset.
    let earned = flows.foreign_employment_income + flows.foreign_investment_income;
    let paid = if assessed == earned {
        flows.foreign_tax_paid
    } else {
        flows.foreign_tax_paid.pro_rata(assessed, earned)
    };
    let de_minimis = payer.facts.year.rules.offsets.foreign_income_de_minimis;
    let limit = de_minimis.max(gross_tax(&sheet.tax) - gross_tax_without(payer, sheet, spouse, assessed));
    log.figure(Cal::Offsets, entity!(payer.who, tax.offsets.foreign_income), paid.min(limit), |why| {
        why.says(format_args!("Foreign tax of {paid} is offset up to a limit of {limit}: the Australian tax on the foreign income, or {de_minimis} if more."))
            .law("ITAA 1997 ss 770-10, 770-75")
            .flows(&named!(flows: foreign_tax_paid, foreign_employment_income, foreign_investment_income))
            .own("tax.base_tax", sheet.tax.base_tax)
            .rule("offsets.foreign_income_de_minimis", de_minimis)
    })
}

fn gross_tax(tax: &TaxReturn) -> Money {
    tax.base_tax + tax.levy + tax.surcharge
}

#[cold]
fn gross_tax_without(payer: &Taxpayer, sheet: &EntitySheet, spouse: Spouse, disregarded: Money) -> Money {
    let mut sheet = *sheet;
    sheet.tax.taxable_income = sheet.tax.taxable_income.excess_over(disregarded).whole_dollars();
    sheet.tax.surcharge_income = sheet.tax.surcharge_income.excess_over(disregarded);
    scale::assess(payer, &mut sheet, &mut Silent);
    medicare_levy::assess(payer, &mut sheet.tax, spouse, &mut Silent);
    surcharge::assess(payer, &mut sheet.tax, spouse, &mut Silent);
    gross_tax(&sheet.tax)
}

#[inline]
fn franking_offset(payer: &Taxpayer, sheet: &EntitySheet, log: &mut impl Log) -> Money {
    let credits = if payer.person.is_resident { sheet.income.franking_credits } else { Money::ZERO };
    log.figure(Cal::Offsets, entity!(payer.who, tax.offsets.franking), credits, |why| {
        let why = why.law("ITAA 1997 ss 207-20, 67-25");
        if credits.is_zero() {
            return why.says(format_args!("There are no franking credits to claim."));
        }
        why.says(format_args!("Franking credits of {credits} are offset, and refunded if they exceed the tax. The 45-day holding rule is taken to be met."))
            .own("tax.assessable_income", sheet.tax.assessable_income)
    })
}
