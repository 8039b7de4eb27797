//! What the year's events move into or out of a family's assessable assets.

use finmath::Money;

use crate::fnd::starting_tranches;
use crate::model::{HOUSEHOLD_PURSE, Means};
use crate::sheet::Facts;
use crate::year::Spell;

/// One-off amounts so far, with the equity that selling a home has freed or buying one has taken. Any other
/// sale or purchase only exchanges one assessable asset for another.
#[cold]
pub(super) fn moved_by(facts: &Facts, means: &Means, spell: &Spell) -> Money {
    let has_passed = |date| (facts.year.start..=spell.start).contains(&date);
    let freed = |&index: &usize| {
        let home = &facts.household.assets[index];
        let loans = home
            .linked_loans
            .iter()
            .filter_map(|&loan| starting_tranches(facts, &facts.household.loans[loan]));
        let owed: Money = loans.flatten().map(|part| part.schedule.balance).sum();
        let value = facts.starting_value(index);
        let price = home.sale.as_ref().and_then(|sale| sale.price).unwrap_or(value);
        let equity = |date, worth: Money| if has_passed(date) { worth - owed } else { Money::ZERO };
        home.purses.part_of(HOUSEHOLD_PURSE, equity(home.held.end, price) - equity(home.held.start, value))
    };
    spell.one_offs + means.homes.iter().map(freed).sum()
}
