//! CAL-SUP-296: the extra tax on the earnings of a large balance.

use finmath::{Money, Rate};
use rules_au::Division296Rules;

use crate::Cal;
use crate::log::{Log, entity, warning};
use crate::sheet::{Facts, Sheet};

/// Settling a year can only lower a balance, unless it follows a self-managed fund's assets.
#[inline(always)]
pub(crate) fn assess_large_balance<L: Log>(facts: &Facts, sheet: &mut Sheet, who: usize, log: &mut L) {
    if !L::IS_ON && sheet.entities[who].has_small_balance {
        return;
    }
    let Some(rules) = &facts.year.rules.superannuation.division_296 else { return };
    let (household, own) = (facts.household, &sheet.entities[who]);
    let member = &household.persons[who].member;
    let opening = if rules.tests_opening_balance { own.contributions.prior_balance } else { Money::ZERO };
    let balance = member.balance_in(&sheet.closing).max(opening);
    let is_large = balance > rules.large_threshold;
    let earnings =
        if is_large { member.accounts().map(|index| sheet.assets[index].income).sum() } else { Money::ZERO };
    let amount = if is_large { tax(balance, earnings, rules) } else { Money::ZERO };
    sheet.entities[who].has_small_balance = !is_large && household.funds.is_empty();
    sheet.entities[who].tax.division_296 = log.figure(Cal::Division296, entity!(who, super.division_296_tax), amount, |why| {
        let why = why.rule("superannuation.division_296.large_threshold", rules.large_threshold);
        if !is_large {
            return why.says(format_args!("The total super balance is not above the large balance threshold."));
        }
        let (large, very_large) = (share_above(balance, rules.large_threshold, rules), share_above(balance, rules.very_large_threshold, rules));
        why.says(format_args!("{large} of a balance of {balance} is above {}, so that share of {earnings} in earnings bears {}.", rules.large_threshold, rules.large_rate))
            .says_if(!very_large.is_zero(), format_args!("{very_large} is above {}, and bears a further {}.", rules.very_large_threshold, rules.very_large_rate))
    });
    let is_outside_own_fund =
        |index: usize| household.assets[index].super_account().is_some_and(|account| account.fund.is_none());
    if amount.is_positive()
        && member
            .accounts()
            .any(|index| is_outside_own_fund(index) && sheet.assets[index].income.is_positive())
    {
        log.note(Cal::Division296, || {
            let message = "Division 296 taxes realised earnings, which a large fund reports. The whole return stands in for them here, so the tax may be less.";
            warning("division_296_estimate", household.assets[member.accumulation[0]].path("expected_return"), message)
        });
    }
}

/// Each share is rounded before it is used.
fn share_above(balance: Money, threshold: Money, rules: &Division296Rules) -> Rate {
    Rate::of(balance.excess_over(threshold), balance).round_to_places(rules.proportion_places)
}

fn tax(balance: Money, earnings: Money, rules: &Division296Rules) -> Money {
    let on_share = |threshold, rate| earnings.or_nil() * share_above(balance, threshold, rules) * rate;
    on_share(rules.large_threshold, rules.large_rate)
        + on_share(rules.very_large_threshold, rules.very_large_rate)
}
