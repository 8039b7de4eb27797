//! CAL-SUP-001, 002, 005, 007 and 009: what goes into super, and what arrives after tax.

use calculation_state::birthday;
use finmath::Money;

use super::caps;
use crate::log::{Log, entity, named, warning};
use crate::sheet::{Contributions, Facts, Sheet};
use crate::year::{EntityYear, part};
use crate::{Cal, pit};

/// Works out a person's contributions. They reach the account when its year is run.
#[inline]
pub(crate) fn contribute(facts: &Facts, sheet: &mut Sheet, who: usize, log: &mut impl Log) {
    let (stated, member) = (&facts.year.entities[who], &facts.household.persons[who].member);
    let flows = &stated.flows;
    let prior_balance = if flows.prior_total_super_balance.is_positive() {
        flows.prior_total_super_balance
    } else {
        member.balance_in(facts.opening)
    };
    sheet.entities[who].contributions = Contributions {
        employer: guarantee(facts, who, stated, log),
        prior_balance,
        ..Contributions::default()
    };
    if stated.planned.is_any {
        accept_voluntary(facts, sheet, who, log);
    }
    for &(_, amount) in facts.surplus_to_super.iter().filter(|(member, _)| *member == who) {
        sheet.entities[who].contributions.undeducted += amount;
    }

    let (made, carried) = (&mut sheet.entities[who].contributions, &mut sheet.closing.carried[who]);
    let concessional = made.employer + made.sacrificed + made.deducted;
    made.concessional =
        log.figure(Cal::ConcessionalContributions, entity!(who, super.cc_total), concessional, |why| {
            let parts = [
                ("from the employer", made.employer),
                ("salary sacrificed", made.sacrificed),
                ("personal and deducted", made.deducted),
            ];
            why.sums(format_args!("Concessional contributions are {concessional}"), &parts)
                .own_amounts(&[("super.employer_sg", made.employer)])
                .flows(&named!(flows: salary_sacrifice_super, personal_super_deductible_contributions))
        });
    made.excess_concessional = caps::concessional(facts, who, made, &mut carried.unused_caps, log);

    let non_concessional = made.undeducted + made.from_spouse + made.excess_concessional;
    let non_concessional = log.figure(
        Cal::NonConcessionalContributions,
        entity!(who, super.ncc_total),
        non_concessional,
        |why| {
            let parts = [
                ("personal", made.undeducted),
                ("from a spouse", made.from_spouse),
                ("of excess concessional contributions left in the fund", made.excess_concessional),
            ];
            why.sums(format_args!("Non-concessional contributions are {non_concessional}"), &parts)
                .flows(&named!(flows: non_concessional_contributions, spouse_contributions_received))
                .own_amounts(&[("super.excess_concessional", made.excess_concessional)])
        },
    );
    made.excess_non_concessional = caps::non_concessional(
        facts,
        who,
        [non_concessional, prior_balance],
        &mut carried.bring_forward,
        log,
    );
    sheet.breaches_a_cap |= (made.excess_concessional + made.excess_non_concessional).is_positive();
    if log.wants(Cal::ContributionsTax) {
        report_net_contribution(facts, who, made, log);
    }
}

#[inline]
fn guarantee(facts: &Facts, who: usize, stated: &EntityYear, log: &mut impl Log) -> Money {
    let (rules, flows) = (&facts.year.rules.superannuation.guarantee, &stated.flows);
    let earnings = stated.pay.min(rules.maximum_base);
    let employer =
        flows.employer_sg_contributions + part(earnings * stated.employer_rate, stated.guarantee_share);
    log.figure(Cal::SuperGuarantee, entity!(who, super.employer_sg), employer, |why| match stated.pay {
        _ if stated.guarantee_share == 0.0 => why
            .says(format_args!("The state gives employer contributions of {employer}."))
            .flows(&named!(flows: employer_sg_contributions)),
        Money::ZERO => why.says(format_args!("There is no pay, so no employer contributes.")),
        pay => why
            .says(format_args!(
                "The employer contributes {} of {earnings} of pay before any sacrifice, which is {employer}.",
                stated.employer_rate
            ))
            .says_if(pay > earnings, format_args!("Pay above the maximum contribution base earns nothing."))
            .flows(&named!(flows: salary_gross, bonus_gross, allowances_gross))
            .rule("superannuation.guarantee.rate", rules.rate)
            .rule("superannuation.guarantee.maximum_base", rules.maximum_base),
    })
}

/// Limits planned contributions to what can be afforded, deducted and accepted.
fn accept_voluntary(facts: &Facts, sheet: &mut Sheet, who: usize, log: &mut impl Log) {
    let (planned, entity) = (&facts.year.entities[who].planned, &facts.household.entities[who]);
    let own = &mut sheet.entities[who];
    own.contributions.sacrificed = facts.afforded(planned.sacrificed);
    let personal = facts.afforded(planned.deducted);
    let deducted =
        if personal.is_zero() { personal } else { personal.min(pit::room_for_deduction(facts, who, own)) };
    let made = &mut own.contributions;
    made.deducted = deducted;
    made.undeducted = facts.afforded(planned.undeducted) + (personal - deducted);
    made.from_spouse = facts.afforded(planned.from_spouse);
    if planned.downsizer.is_positive() {
        let offered = facts.afforded(planned.downsizer);
        made.downsizer = downsizer(facts, who, offered, &mut sheet.closing.carried[who].has_downsized, log);
        if facts.year.from <= facts.household.persons[who].member.last_contribution {
            made.undeducted += offered - made.downsizer;
        }
    }
    for (amount, code, words) in [
        (
            personal - deducted,
            "deduction_limited",
            "cannot be deducted, as a contribution cannot make a loss, so it is non-concessional",
        ),
        (
            planned.fails_work_test,
            "work_test",
            "is not contributed, as someone of this age must work to deduct it. The one-year exemption is not applied",
        ),
        (planned.too_old, "contribution_age_limit", "is not contributed, as it is past the age limit"),
    ] {
        if amount.is_positive() {
            log.note(Cal::ConcessionalContributions, || {
                warning(
                    code,
                    entity.flow_path("personal_super_deductible_contributions"),
                    format!("{amount} of {}'s planned contributions {words}.", entity.id),
                )
            });
        }
    }
}

/// ITAA 1997 s 292-102. What does not qualify is an ordinary non-concessional contribution.
#[cold]
fn downsizer(
    facts: &Facts,
    who: usize,
    offered: Money,
    has_downsized: &mut bool,
    log: &mut impl Log,
) -> Money {
    let (rules, person) = (&facts.year.rules.superannuation.downsizer, &facts.household.persons[who]);
    let events = person.member.contributions.iter().filter(|(date, kind, _)| {
        facts.year.holds(*date) && *kind == calculation_state::ContributionKind::Downsizer
    });
    let day = events.map(|(date, ..)| *date).max().unwrap_or(facts.year.last_day());
    let qualifies = birthday(person.born, rules.minimum_age) <= day && !*has_downsized;
    let accepted = if qualifies { offered.min(rules.cap) } else { Money::ZERO };
    *has_downsized |= qualifies;
    log.note(Cal::NonConcessionalContributions, || {
        let message = format!(
            "{accepted} of {offered} counts as a downsizer contribution (once only, from age {}, up to {}). That it comes within 90 days from the \
             proceeds of a home owned for {} years is not tested.",
            rules.minimum_age, rules.cap, rules.ownership_years
        );
        warning("downsizer_conditions", facts.household.entities[who].flow_path("downsizer_contributions"), message)
    });
    log.figure(
        Cal::NonConcessionalContributions,
        entity!(who, super.downsizer_contribution),
        accepted,
        |why| {
            why.says(format_args!(
                "{accepted} of the {offered} offered is a downsizer contribution, outside both caps."
            ))
            .flows(&[("downsizer_contributions", offered)])
            .rule("superannuation.downsizer.cap", rules.cap)
        },
    )
}

fn report_net_contribution(facts: &Facts, who: usize, made: &Contributions, log: &mut impl Log) {
    let rate = facts.year.rules.superannuation.contributions_tax_rate;
    let tax = log.figure(
        Cal::ContributionsTax,
        entity!(who, super.contributions_tax),
        made.concessional * rate,
        |why| {
            why.says(format_args!(
                "The fund pays {rate} of {} in concessional contributions.",
                made.concessional
            ))
            .own("super.cc_total", made.concessional)
            .rule("superannuation.contributions_tax_rate", rate)
        },
    );
    let after_tax = made.undeducted + made.from_spouse + made.downsizer;
    let net = made.concessional - tax + after_tax - made.excess_non_concessional;
    log.figure(Cal::NetContribution, entity!(who, super.net_contribution_to_balance), net, |why| {
        let parts = [
            ("concessional", made.concessional),
            ("contributions tax", -tax),
            ("from after-tax money", after_tax),
            ("released as excess", -made.excess_non_concessional),
        ];
        why.sums(format_args!("Contributions add {net} to the balance"), &parts)
            .own("super.cc_total", made.concessional)
            .own_amounts(&[
                ("super.contributions_tax", tax),
                ("super.ncc_total", made.undeducted + made.from_spouse + made.excess_concessional),
                ("super.excess_non_concessional", made.excess_non_concessional),
            ])
    });
}

/// Pays the contributions that are still to come this year. Returns what reaches the member's first account, and
/// the tax-free part of that.
#[inline(always)]
pub(super) fn pay_in(facts: &Facts, sheet: &mut Sheet, who: usize) -> [Money; 2] {
    let (household, stated, made) =
        (facts.household, &facts.year.entities[who], sheet.entities[who].contributions);
    if made.concessional.is_zero() && made.undeducted.is_zero() && !stated.planned.is_any {
        return [Money::ZERO; 2];
    }
    let employer = part(made.employer, stated.pay_to_move);
    let own = part(made.sacrificed, stated.pay_to_move) + part(made.deducted, stated.deducted_to_move);
    let from_spouse = part(made.from_spouse, stated.spouse_to_move);
    let after_tax = made.undeducted + made.downsizer + from_spouse;
    let tax = (employer + own) * facts.year.rules.superannuation.contributions_tax_rate;
    let after_tax = after_tax - made.excess_non_concessional.min(after_tax + employer + own - tax);
    let gross = employer + own + after_tax;

    let (person, purse) = (&household.persons[who], household.entities[who].purse);
    sheet.postings.employment_income += employer;
    sheet.purses[purse].save(own + after_tax - from_spouse);
    if let Some(spouse) = person.spouse.filter(|_| from_spouse.is_positive()) {
        sheet.purses[household.entities[spouse].purse].save(from_spouse);
    }
    let account = person.member.accumulation[0];
    match household.assets[account].super_account().and_then(|account| account.fund) {
        Some(fund) => sheet.purses[household.entities[fund].purse].cash += gross,
        None => sheet.postings.super_tax += tax,
    }
    [gross - tax, after_tax.or_nil()]
}
