//! Superannuation: contributions and their caps, accounts and pensions, the member's own taxes, and funds.

mod caps;
mod contributions;
mod division_293;
mod division_296;
mod earnings;
mod fund;
mod government;
mod pensions;
mod transfer_balance;

pub use caps::non_concessional_room;
pub(crate) use contributions::contribute;
pub(crate) use division_296::assess_large_balance;
pub(crate) use earnings::{earn, net_return, report_earnings};
pub use fund::follow_fund_assets;
pub(crate) use fund::{assess_funds, open_funds};
pub use government::credit_government_contributions;
pub(crate) use government::total_income;
pub use pensions::pay_benefit;
pub(crate) use pensions::run_accounts;

use finmath::Money;

use crate::log::Log;
use crate::model::{Member, Position};
use crate::sheet::{EntitySheet, Facts};

impl Member {
    /// Accumulation accounts, then pensions.
    #[inline]
    pub fn accounts(&self) -> impl Iterator<Item = usize> {
        self.all_accounts.iter().copied()
    }

    /// Total super balance.
    #[inline(always)]
    pub fn balance_in(&self, position: &Position) -> Money {
        self.accounts().fold(Money::ZERO, |total, index| total + position.assets[index].value)
    }
}

/// The tax and payments that depend on a member's income.
#[inline]
pub(crate) fn apply_income_tests<L: Log>(facts: &Facts, who: usize, sheet: &mut EntitySheet, log: &mut L) {
    if L::IS_ON
        || sheet.contributions.concessional.is_positive()
        || sheet.contributions.undeducted.is_positive()
    {
        division_293::assess(facts, who, sheet, log);
        government::assess(facts, who, sheet, log);
    }
}
