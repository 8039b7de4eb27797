//! CAL-TAX-101 and 102: a company's rate, its tax, its dividends and its franking account.

use finmath::{Money, Rate};

use super::distribution::{Distribution, pay};
use super::{Cash, EntityReturn, report_net_tax, taxable_income};
use crate::Cal;
use crate::log::{Log, Owner, entity, warning};
use crate::model::Company;
use crate::pfl::franking_credit;
use crate::sheet::{Facts, Sheet};

pub(super) fn assess(facts: &Facts, sheet: &mut Sheet, company: &Company, cash: Cash, log: &mut impl Log) {
    let (who, cal) = (company.entity, Cal::CompanyTax);
    let own = &mut sheet.entities[who];
    let year = EntityReturn::assess(facts, Cal::BaseRateEntity, who, own, Money::ZERO, log);
    let rate = tax_rate(facts, company, &year, log);

    let (credits, foreign_tax) =
        (own.income.franking_credits, facts.year.entities[who].flows.foreign_tax_paid);
    let mut unpaid = year.assessable.excess_over(year.deductions.total()).whole_dollars() * rate;
    let (base_tax, foreign, franking) = (unpaid, unpaid.take(foreign_tax), unpaid.take(credits));
    // Credits that a company cannot use become a loss (ITAA 1997 s 36-55).
    own.tax.losses.tax += (credits - franking).fraction(Rate::ONE.as_billionths(), rate.as_billionths());
    own.tax.taxable_income =
        taxable_income(cal, who, [year.assessable, year.deductions.total(), own.tax.losses.tax], log);
    let base_tax = log.figure(cal, entity!(who, tax.base_tax), base_tax, |why| {
        why.says(format_args!("Company tax is {rate} of {}, which is {base_tax}.", own.tax.taxable_income))
            .own("tax.taxable_income", own.tax.taxable_income)
            .own("company.tax_rate", rate)
    });
    own.tax.net_tax = report_net_tax(facts, cal, who, [base_tax, franking, foreign], log);

    let profit = year.profit(own);
    own.structure.own_income = profit - own.structure.cash_received;
    let after_tax = profit - own.tax.net_tax - foreign_tax;
    if cash == Cash::Moves {
        own.structure.ordinary_dividend = after_tax.or_nil() * company.payout_ratio;
    }
    let (ordinary, special) = (own.structure.ordinary_dividend, own.structure.special_dividend);
    let dividend = log.figure(cal, entity!(who, company.dividends_paid), ordinary + special, |why| {
        why.says(format_args!(
            "The company pays {ordinary} in dividends, which is {} of its profit after tax.",
            company.payout_ratio
        ))
        .says_if(
            special.is_positive(),
            format_args!("It pays a further {special} to meet the household's deficit."),
        )
        .input(Owner::Entity(who), "payout_ratio", company.payout_ratio)
        .own("tax.net_tax_payable", own.tax.net_tax)
    });

    let opening = facts.opening.carried[who].franking_account;
    let (available, full_credit) = (opening + own.tax.net_tax + credits, franking_credit(dividend, rate));
    let attached =
        log.figure(cal, entity!(who, company.franking_credits_attached), full_credit.min(available), |why| {
            why.says(format_args!(
                "Full franking at {rate} takes {full_credit} of credits, and the account has {available}."
            ))
            .own("company.dividends_paid", dividend)
        });
    sheet.closing.carried[who].franking_account =
        log.figure(cal, entity!(who, company.franking_account_balance), available - attached, |why| {
            let parts = [
                ("at the start", opening),
                ("of tax paid", available - opening - credits),
                ("of credits received", credits),
                ("attached to dividends", -attached),
            ];
            why.sums(format_args!("The franking account closes at {}", available - attached), &parts)
                .own("company.franking_credits_attached", attached)
        });

    let franked = dividend.pro_rata(attached, full_credit);
    if dividend.is_positive() {
        company.shareholders.hand_out(
            [franked, dividend - franked, attached, ordinary],
            |holder, [franked, unfranked, credits, paid]| {
                Distribution { franked, unfranked, credits, cash: paid, ..Distribution::default() }
                    .pass_to(facts, sheet, holder);
                if cash == Cash::Moves {
                    pay(facts, sheet, [who, holder], paid);
                }
            },
        );
    }
}

/// Income Tax Rates Act 1986 s 23AA.
fn tax_rate(facts: &Facts, company: &Company, year: &EntityReturn, log: &mut impl Log) -> Rate {
    let (who, rules) = (company.entity, &facts.year.rules.entities.company);
    let turnover = company.turnover.unwrap_or(year.assessable - year.passive);
    let is_active_enough = |assessable: Money| year.passive <= assessable * rules.base_rate_passive_share;
    let passes = turnover < rules.base_rate_turnover_limit && is_active_enough(year.assessable);
    let is_base_rate = log.figure(Cal::BaseRateEntity, entity!(who, company.is_base_rate_entity), company.is_base_rate_entity.unwrap_or(passes), |why| {
        if let Some(flag) = company.is_base_rate_entity {
            return why.says(format_args!("The state says whether it is a base rate entity.")).input(Owner::Entity(who), "base_rate_entity_flag", flag);
        }
        why.says(format_args!(
            "It {} the test: turnover of {turnover} must be under {}, and passive income of {} at most {} of {}.",
            if passes { "passes" } else { "fails" }, rules.base_rate_turnover_limit, year.passive, rules.base_rate_passive_share, year.assessable
        ))
        .input(Owner::Entity(who), "aggregated_turnover", turnover)
        .own("tax.assessable_income", year.assessable)
        .rule("entities.company.base_rate_passive_share", rules.base_rate_passive_share)
    });
    let is_trading = !facts.year.entities[who].flows.business_income_net.is_zero();
    let is_derived = company.is_base_rate_entity.is_none() && company.tax_rate.is_none();
    if is_derived
        && is_trading
        && !passes
        && turnover < rules.base_rate_turnover_limit
        && is_active_enough(turnover + year.passive)
    {
        log.note(Cal::BaseRateEntity, || {
            let message = "Passive income was tested against net trading profit. If the turnover is all the company's own, it would pass: set this flag.";
            warning("base_rate_test", facts.household.entities[who].path("base_rate_entity_flag"), message)
        });
    }
    let (derived, rule) = if is_base_rate {
        (rules.base_rate, "entities.company.base_rate")
    } else {
        (rules.standard_rate, "entities.company.standard_rate")
    };
    log.figure(
        Cal::BaseRateEntity,
        entity!(who, company.tax_rate),
        company.tax_rate.unwrap_or(derived),
        |why| match company.tax_rate {
            Some(rate) => why.says(format_args!("The state gives a rate of {rate}.")).input(
                Owner::Entity(who),
                "company_tax_rate",
                rate,
            ),
            None => why
                .says(format_args!("The company's rate is {derived}."))
                .own("company.is_base_rate_entity", is_base_rate)
                .rule(rule, derived),
        },
    )
}
