//! CAL-SUP-003 and 006: the two contribution caps.

use finmath::Money;

use crate::Cal;
use crate::log::{Log, entity, warning};
use crate::model::BringForward;
use crate::sheet::{Contributions, Facts, Sheet};

/// Uses the year's cap and then unused ones, oldest first (ITAA 1997 s 291-20). Returns the excess, and rolls
/// `unused` on a year.
#[inline]
pub(super) fn concessional(
    facts: &Facts,
    who: usize,
    made: &Contributions,
    unused: &mut [Money; 5],
    log: &mut impl Log,
) -> Money {
    let rules = &facts.year.rules.superannuation;
    let may_carry = made.prior_balance < rules.carry_forward.balance_limit;
    let first_usable =
        unused.len().saturating_sub(if may_carry { rules.carry_forward.years as usize } else { 0 });
    let carried: Money = if log.wants(Cal::ConcessionalCap) {
        unused[first_usable..].iter().copied().sum()
    } else {
        Money::ZERO
    };
    let mut excess = made.concessional.excess_over(rules.concessional_cap);
    if excess.is_positive() {
        unused[first_usable..].iter_mut().for_each(|earlier| excess -= earlier.take(excess));
    }
    *unused =
        [unused[1], unused[2], unused[3], unused[4], rules.concessional_cap.excess_over(made.concessional)];

    let cap = rules.concessional_cap + carried;
    log.figure(
        Cal::ConcessionalCap,
        entity!(who, super.cc_cap_remaining),
        cap.excess_over(made.concessional),
        |why| {
            let parts = [
                ("this year's cap", rules.concessional_cap),
                ("unused from earlier years", carried),
                ("contributed", -made.concessional.min(cap)),
            ];
            why.sums(
                format_args!("{} of the concessional cap is left", cap.excess_over(made.concessional)),
                &parts,
            )
            .says_if(
                !may_carry,
                format_args!(
                    "A total super balance of {} is too high to use earlier years' caps.",
                    made.prior_balance
                ),
            )
            .own("super.cc_total", made.concessional)
            .flows(&[("unused_concessional_cap", carried)])
            .rule("superannuation.concessional_cap", rules.concessional_cap)
        },
    );
    if excess.is_positive() {
        log.note(Cal::ConcessionalCap, || {
            let entity = &facts.household.entities[who];
            let message = format!("{} exceeds the concessional cap by {excess}. That is taxed as income, and is left in the fund.", entity.id);
            warning("excess_concessional", entity.flow_path("salary_sacrifice_super"), message)
        });
    }
    log.figure(Cal::ConcessionalCap, entity!(who, super.excess_concessional), excess, |why| {
        let why = why.own("super.cc_total", made.concessional).law("ITAA 1997 ss 291-15, 291-20");
        if excess.is_zero() {
            return why.says(format_args!("Concessional contributions are within the cap."));
        }
        why.says(format_args!(
            "Contributions of {} exceed the cap of {cap} by {excess}, which is added to assessable income.",
            made.concessional
        ))
    })
}

/// Tests contributions against the cap, starting a bring-forward period if they pass it (ITAA 1997 s 292-85).
/// Returns the excess.
#[inline]
pub(super) fn non_concessional(
    facts: &Facts,
    who: usize,
    [made, balance]: [Money; 2],
    period: &mut BringForward,
    log: &mut impl Log,
) -> Money {
    if made.is_zero() && !log.wants(Cal::NonConcessionalCap) {
        return Money::ZERO;
    }
    let (year, rules) = (facts.year.rules.financial_year, &facts.year.rules.superannuation);
    let (yearly, limits) = (rules.non_concessional_cap, &rules.bring_forward);
    let may_start =
        period.last_year < year && made > yearly && facts.year.entities[who].age_at_start < limits.age_limit;
    if may_start && balance < limits.two_year_limit {
        let years = if balance < limits.three_year_limit { 3 } else { 2 };
        *period = BringForward { last_year: year + years - 1, remaining: yearly * i64::from(years) };
    }
    let in_period = period.last_year >= year;
    let cap = match in_period {
        _ if balance >= limits.nil_cap_balance => Money::ZERO,
        true => period.remaining,
        false => yearly,
    };
    if in_period {
        period.remaining.take(made.min(cap));
    }
    log.figure(
        Cal::NonConcessionalCap,
        entity!(who, super.ncc_cap_remaining),
        cap.excess_over(made),
        |why| {
            let last = || calculation_state::financial_year_label(period.last_year);
            match in_period {
                _ if balance >= limits.nil_cap_balance => why.says(format_args!(
                    "With a total super balance of {balance}, the non-concessional cap is nil."
                )),
                true => why.says(format_args!(
                    "A bring-forward period to {} has {cap} to use, and {made} is contributed.",
                    last()
                )),
                false => {
                    why.says(format_args!("The non-concessional cap is {cap}, and {made} is contributed."))
                }
            }
            .own("super.ncc_total", made)
            .rule("superannuation.non_concessional_cap", yearly)
        },
    );
    let excess = made.excess_over(cap);
    if excess.is_zero() {
        return excess;
    }
    log.note(Cal::NonConcessionalCap, || {
        let entity = &facts.household.entities[who];
        let message = format!("{} exceeds the non-concessional cap by {excess}. That is taken to be released at once; tax on its associated earnings is not worked out.", entity.id);
        warning("excess_non_concessional", entity.flow_path("non_concessional_contributions"), message)
    });
    log.figure(Cal::NonConcessionalCap, entity!(who, super.excess_non_concessional), excess, |why| {
        why.says(format_args!(
            "Contributions of {made} exceed the cap of {cap} by {excess}, which is released to the member."
        ))
        .own("super.ncc_total", made)
    })
}

/// What a member can still contribute after tax this year, without starting a bring-forward period.
pub fn non_concessional_room(facts: &Facts, sheet: &Sheet, who: usize) -> Money {
    let (rules, made, period) =
        (&facts.year.rules, &sheet.entities[who].contributions, sheet.closing.carried[who].bring_forward);
    if made.prior_balance >= rules.superannuation.bring_forward.nil_cap_balance
        || facts.household.persons[who].member.last_contribution < facts.year.last_day()
    {
        Money::ZERO
    } else if period.last_year >= rules.financial_year {
        period.remaining
    } else {
        rules
            .superannuation
            .non_concessional_cap
            .excess_over(made.undeducted + made.from_spouse + made.excess_concessional)
    }
}
