//! CAL-TAX-112 and 114: a trust's net income, its beneficiaries' shares, and the trustee's tax.

use calculation_state::TrustType;
use finmath::{Money, Rate};

use super::distribution::{Distribution, pay};
use super::{Cash, EntityReturn, report_net_tax, taxable_income};
use crate::Cal;
use crate::cgt::after_discount;
use crate::log::{Log, Owner, entity, warning};
use crate::model::{EntityKind, GainRegime, Trust};
use crate::sheet::{EntitySheet, Facts, Sheet};

pub(super) fn assess(facts: &Facts, sheet: &mut Sheet, trust: &Trust, cash: Cash, log: &mut impl Log) {
    let (who, cal) = (trust.entity, Cal::TrustDistribution);
    let stated = trust.stated_income.scaled(facts.year.prices);
    if cash == Cash::Moves {
        sheet.purses[facts.household.entities[who].purse].cash += facts.year.still_to_move(stated);
        sheet.postings.investment_income += facts.year.still_to_move(stated);
    }
    let own = &mut sheet.entities[who];
    let year = EntityReturn::assess(facts, cal, who, own, stated, log);
    own.structure.own_income = year.profit(own) - own.structure.cash_received;
    own.tax.taxable_income =
        taxable_income(cal, who, [year.assessable, year.deductions.total(), own.tax.losses.tax], log);
    let whole = components(facts, own, &year);
    let net_income = log.figure(cal, entity!(who, trust.net_income), taxed_amount(facts, &whole), |why| {
        let parts = [
            ("ordinary income", whole.ordinary),
            ("franked dividends", whole.franked),
            ("franking credits", whole.credits),
            ("capital gains before the discount", whole.gains.total()),
        ];
        why.sums(format_args!("The trust's net income is {}", taxed_amount(facts, &whole)), &parts)
            .own("tax.taxable_income", own.tax.taxable_income)
            .each((!stated.is_zero()).then_some(stated), |why, stated| {
                why.input(Owner::Entity(who), "net_income", stated)
            })
    });
    if facts.year.entities[who].flows.foreign_tax_paid.is_positive() {
        log.note(cal, || {
            warning(
                "trust_foreign_tax",
                facts.household.entities[who].flow_path("foreign_tax_paid"),
                "A trust's foreign tax is paid, but no offset for it passes to the beneficiaries.",
            )
        });
    }

    let (distributed, minimum_tax) = distribute(facts, sheet, trust, &whole, cash);
    let left = whole.zip(&distributed, |whole, distributed| whole - distributed);
    let distributed_income = log.figure(cal, entity!(who, trust.distributed_income), taxed_amount(facts, &distributed), |why| {
        why.says(format_args!("Beneficiaries are entitled to {}, in which franked dividends and gains keep their character.", taxed_amount(facts, &distributed)))
            .own("trust.net_income", net_income)
            .input(Owner::Entity(who), "distribution_components_by_beneficiary", ())
    });
    let unpaid = sheet.closing.carried[who].unpaid_entitlements;
    if unpaid.is_positive() {
        log.figure(cal, entity!(who, trust.unpaid_entitlements), unpaid, |why| {
            why.says(format_args!(
                "The trust owes {unpaid} to its company beneficiaries, who have been taxed on it."
            ))
            .input(
                Owner::Entity(who),
                "upe_to_company_amounts",
                facts.opening.carried[who].unpaid_entitlements,
            )
        });
    }
    sheet.entities[who].tax.net_tax =
        trustee_tax(facts, who, &left, [net_income, distributed_income], minimum_tax, log);
}

/// Net income by character. A shortfall of ordinary income comes out of franked dividends, then gains.
fn components(facts: &Facts, own: &EntitySheet, year: &EntityReturn) -> Distribution {
    let net_income = year.assessable - year.deductions.total();
    if !net_income.is_positive() {
        return Distribution::default();
    }
    let (mut franked, credits, net_gain) =
        (own.income.franked, own.income.franking_credits, own.tax.gain.amount);
    let mut whole = Distribution {
        ordinary: net_income - franked - credits - net_gain,
        credits,
        gains: year.gains,
        ..Distribution::default()
    };
    whole.ordinary += franked.take(-whole.ordinary);
    whole.franked = franked;
    if whole.ordinary.is_negative() {
        let kept = Rate::of((net_gain + whole.ordinary).or_nil(), net_gain);
        whole.gains = whole.portion([Rate::ONE, Rate::ONE, kept]).gains;
        whole.ordinary +=
            net_gain - after_discount(&whole.gains, GainRegime::Individual, &facts.year.rules.capital_gains);
    }
    whole
}

/// What a share of the trust's income comes to in the trust's own return.
fn taxed_amount(facts: &Facts, share: &Distribution) -> Money {
    share.ordinary
        + share.franked
        + share.credits
        + after_discount(&share.gains, GainRegime::Individual, &facts.year.rules.capital_gains)
}

/// The proposed minimum tax, and the franking credits that the trustee uses to pay it.
#[derive(Clone, Copy, Default)]
struct MinimumTax {
    tax: Money,
    credits_used: Money,
}

/// Passes each beneficiary their share, and returns the total.
fn distribute(
    facts: &Facts,
    sheet: &mut Sheet,
    trust: &Trust,
    whole: &Distribution,
    cash: Cash,
) -> (Distribution, MinimumTax) {
    let is_discretionary = matches!(trust.trust_type, TrustType::Discretionary | TrustType::Hybrid);
    let minimum_rate = facts
        .year
        .rules
        .entities
        .trust_minimum_tax
        .as_ref()
        .filter(|_| is_discretionary)
        .map(|rules| rules.rate);
    let (mut shares_so_far, mut distributed, mut minimum) =
        ([Rate::ZERO; 3], Distribution::default(), MinimumTax::default());
    for beneficiary in &trust.beneficiaries {
        shares_so_far =
            std::array::from_fn(|component| shares_so_far[component] + beneficiary.shares[component]);
        let due = whole.portion(shares_so_far);
        let mut share = due.zip(&std::mem::replace(&mut distributed, due), |due, given| due - given);
        let is_company = facts.household.entities[beneficiary.entity].kind == EntityKind::Company;
        share.cash = share.money().or_nil();
        if trust.trust_type == TrustType::Testamentary {
            share.excepted = taxed_amount(facts, &share);
        }
        if let Some(rate) = minimum_rate {
            let tax = taxed_amount(facts, &share).or_nil() * rate;
            let credits_used = share.credits.min(tax);
            minimum =
                MinimumTax { tax: minimum.tax + tax, credits_used: minimum.credits_used + credits_used };
            share.ordinary += std::mem::take(&mut share.credits);
            share.cash = share.cash.excess_over(tax - credits_used);
            share.minimum_tax_offset = if is_company { Money::ZERO } else { tax };
        }
        match cash {
            Cash::Moves if is_company && !trust.pays_companies => {
                sheet.closing.carried[trust.entity].unpaid_entitlements +=
                    facts.year.still_to_move(share.cash);
            }
            Cash::Moves => pay(facts, sheet, [trust.entity, beneficiary.entity], share.cash),
            Cash::HasMoved => {}
        }
        share.pass_to(facts, sheet, beneficiary.entity);
    }
    (distributed, minimum)
}

/// ITAA 1936 s 99A: the top rate and the levy, with no threshold and no discount.
fn trustee_tax(
    facts: &Facts,
    who: usize,
    left: &Distribution,
    [net_income, distributed]: [Money; 2],
    minimum: MinimumTax,
    log: &mut impl Log,
) -> Money {
    let (cal, rules) = (Cal::TrusteeTax, &facts.year.rules);
    let undistributed = (left.money() + left.credits).or_nil().whole_dollars();
    log.figure(cal, entity!(who, trust.undistributed_income), undistributed, |why| {
        why.says(format_args!(
            "No beneficiary is entitled to {undistributed}, in which gains count without the discount."
        ))
        .own("trust.net_income", net_income)
        .own("trust.distributed_income", distributed)
    });
    if minimum.tax.is_positive() {
        log.figure(cal, entity!(who, trust.minimum_tax), minimum.tax, |why| {
            why.says(format_args!(
                "If the bill passes, the trustee pays a minimum tax of {} on the {distributed} distributed.",
                minimum.tax
            ))
            .law("Tax Reform No. 3 Bill 2026 (proposed)")
            .own("trust.distributed_income", distributed)
            .rule("entities.trust_minimum_tax.rate", ())
        });
    }
    let rate = rules.entities.trustee_rate + rules.medicare.levy_rate;
    let on_undistributed = undistributed * rate;
    let base_tax = log.figure(cal, entity!(who, tax.base_tax), on_undistributed + minimum.tax, |why| {
        why.says(format_args!(
            "The trustee pays {rate}, with the Medicare levy, on {undistributed}: {on_undistributed}."
        ))
        .own("trust.undistributed_income", undistributed)
        .own_amounts(&[("trust.minimum_tax", minimum.tax)])
        .rule("entities.trustee_rate", rules.entities.trustee_rate)
    });
    report_net_tax(
        facts,
        cal,
        who,
        [base_tax, left.credits.min(on_undistributed) + minimum.credits_used, Money::ZERO],
        log,
    )
}
