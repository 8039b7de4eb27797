//! CAL-SUP-102: a self-managed fund's tax, and its members' shares of its assets.

use finmath::{Money, Rate};

use super::earnings::{grow, taxed_share};
use crate::Cal;
use crate::log::{Log, Owner, entity};
use crate::model::Fund;
use crate::sheet::{Facts, Sheet};
use crate::tax::{EntityReturn, report_net_tax};

fn stated_incomes(facts: &Facts, fund: &Fund) -> [Money; 2] {
    [fund.stated_income, fund.non_arms_length_income].map(|amount| amount.scaled(facts.year.prices))
}

/// Moves the cash of each fund's stated income and its supervisory levy.
#[inline]
pub(crate) fn open_funds(facts: &Facts, sheet: &mut Sheet) {
    for fund in facts.household.funds.iter().filter(|fund| !fund.is_shell) {
        let income = facts.year.still_to_move(stated_incomes(facts, fund).into_iter().sum());
        let is_open = income.is_positive()
            || fund.accounts.iter().any(|&index| facts.opening.assets[index].value.is_positive());
        let levy = if is_open {
            facts.year.still_to_move(facts.year.rules.superannuation.smsf.supervisory_levy)
        } else {
            Money::ZERO
        };
        sheet.postings.investment_income += income;
        sheet.postings.investment_fees += levy;
        sheet.purses[facts.household.entities[fund.entity].purse].cash += income - levy;
    }
}

#[inline]
pub(crate) fn assess_funds(facts: &Facts, sheet: &mut Sheet, log: &mut impl Log) {
    for fund in &facts.household.funds {
        assess(facts, sheet, fund, log);
        follow_fund_assets(facts, sheet, fund);
    }
}

fn assess(facts: &Facts, sheet: &mut Sheet, fund: &Fund, log: &mut impl Log) {
    let (who, cal, rules) = (fund.entity, Cal::SmsfTax, &facts.year.rules.superannuation.smsf);
    let contributions = assessable_contributions(facts, sheet, fund, log);
    let proportion = exempt_proportion(facts, sheet, fund, log);
    let [stated, non_arms_length] = stated_incomes(facts, fund);
    let own = &mut sheet.entities[who];
    let year = EntityReturn::assess(facts, cal, who, own, stated, log);
    let earnings = year.assessable - year.deductions.general - year.deductions.limited;
    let exempt =
        log.figure(cal, entity!(who, super.exempt_pension_income), earnings.or_nil() * proportion, |why| {
            why.says(format_args!(
                "{proportion} of {earnings} in net earnings supports retirement pensions, and is exempt."
            ))
            .own("super.exempt_proportion", proportion)
            .own("tax.assessable_income", year.assessable)
            .own("tax.total_deductions", year.deductions.total())
        });
    // A loss on earnings meets contributions too, so losses are worked again on the whole.
    let mut low_tax = earnings - exempt + contributions;
    let mut losses = facts.opening.carried[who].losses.tax + (-low_tax).or_nil();
    low_tax = (low_tax - losses.take(low_tax)).or_nil().whole_dollars();
    own.tax.losses.tax = losses;
    let non_arms_length = non_arms_length.whole_dollars();
    own.tax.taxable_income =
        log.figure(cal, entity!(who, tax.taxable_income), low_tax + non_arms_length, |why| {
            let parts = [
                ("net earnings", earnings),
                ("exempt", -exempt),
                ("contributions", contributions),
                ("non-arm's-length income", non_arms_length),
            ];
            why.sums(
                format_args!("Taxable income, after any earlier losses, is {}", low_tax + non_arms_length),
                &parts,
            )
            .own("super.exempt_pension_income", exempt)
            .own("super.assessable_contributions", contributions)
        });
    let base_tax = low_tax * rules.tax_rate + non_arms_length * rules.non_arms_length_rate;
    let base_tax = log.figure(cal, entity!(who, tax.base_tax), base_tax, |why| {
        why.says(format_args!("The fund pays {} of {low_tax}.", rules.tax_rate))
            .says_if(
                non_arms_length.is_positive(),
                format_args!(
                    "It pays {} of {non_arms_length} in non-arm's-length income.",
                    rules.non_arms_length_rate
                ),
            )
            .own("tax.taxable_income", own.tax.taxable_income)
            .rule("superannuation.smsf.tax_rate", rules.tax_rate)
    });
    let foreign = (facts.year.entities[who].flows.foreign_tax_paid * (Rate::ONE - proportion)).min(base_tax);
    own.tax.net_tax = report_net_tax(facts, cal, who, [base_tax, own.income.franking_credits, foreign], log);

    if !fund.is_shell {
        // Each member's share of realised earnings, for Division 296.
        let total: Money = fund.accounts.iter().map(|&index| sheet.assets[index].average_balance).sum();
        for &index in &fund.accounts {
            sheet.assets[index].income = earnings.pro_rata(sheet.assets[index].average_balance, total);
        }
        charge_tax_on_earnings(
            facts,
            sheet,
            fund,
            low_tax.excess_over(contributions.or_nil()) * rules.tax_rate,
        );
    }
}

/// Only the accounts whose earnings are taxed bear the tax on them. A later assessment revises the charge.
fn charge_tax_on_earnings(facts: &Facts, sheet: &mut Sheet, fund: &Fund, tax: Money) {
    let taxed_balance = |sheet: &Sheet, index: usize| {
        let share = facts.household.assets[index].super_account().map(|account| taxed_share(facts, account));
        sheet.assets[index].average_balance.or_nil().scaled(share.unwrap_or_default())
    };
    let total: Money = fund.accounts.iter().map(|&index| taxed_balance(sheet, index)).sum();
    for &index in &fund.accounts {
        let due = tax.pro_rata(taxed_balance(sheet, index), total) - sheet.assets[index].tax;
        let charged = due.min(sheet.closing.assets[index].value);
        sheet.closing.assets[index].value -= charged;
        sheet.assets[index].tax += charged;
    }
}

fn assessable_contributions(facts: &Facts, sheet: &Sheet, fund: &Fund, log: &mut impl Log) -> Money {
    let household = facts.household;
    let member_of = |&index: &usize| {
        household.assets[index]
            .super_account()
            .map(|account| account.member)
            .filter(|&who| household.persons[who].member.accumulation[0] == index)
    };
    let members = || fund.accounts.iter().filter_map(member_of);
    let received: Money = members().map(|who| sheet.entities[who].contributions.concessional).sum();
    let premiums: Money = members().map(|who| facts.year.entities[who].premiums_inside_super).sum();
    log.figure(
        Cal::SmsfTax,
        entity!(fund.entity, super.assessable_contributions),
        received - premiums,
        |why| {
            why.sums(
                format_args!("The fund is taxed on {}", received - premiums),
                &[("of concessional contributions", received), ("of insurance premiums", -premiums)],
            )
            .each(members(), |why, who| {
                why.result(
                    Owner::Entity(who),
                    "super.cc_total",
                    sheet.entities[who].contributions.concessional,
                )
            })
        },
    )
}

/// The proportionate method (ITAA 1997 s 295-390).
fn exempt_proportion(facts: &Facts, sheet: &Sheet, fund: &Fund, log: &mut impl Log) -> Rate {
    let (mut in_retirement, mut total) = (Money::ZERO, Money::ZERO);
    for &index in &fund.accounts {
        let Some(account) = facts.household.assets[index].super_account() else { continue };
        let average = sheet.assets[index].average_balance.or_nil();
        in_retirement += average.scaled(1.0 - taxed_share(facts, account));
        total += average;
    }
    let stated = fund.exempt_proportion.filter(|_| facts.year.index == 0 || fund.accounts.is_empty());
    let proportion = stated.unwrap_or(Rate::of(in_retirement, total));
    log.figure(Cal::SmsfTax, entity!(fund.entity, super.exempt_proportion), proportion, |why| match stated {
        Some(_) => why.says(format_args!("The state gives an exempt proportion of {proportion}.")).input(
            Owner::Entity(fund.entity),
            "ecpi_proportion",
            proportion,
        ),
        None => why.says(format_args!(
            "Retirement pensions average {in_retirement} of the members' {total}, which is {proportion}."
        )),
    })
}

/// Shares out whatever the fund's net assets differ from its members' balances by, so that the two are equal.
pub fn follow_fund_assets(facts: &Facts, sheet: &mut Sheet, fund: &Fund) {
    if fund.is_shell || fund.accounts.is_empty() {
        return;
    }
    let (household, own) = (facts.household, &sheet.entities[fund.entity]);
    let unsettled =
        sheet.purses[household.entities[fund.entity].purse].cash - (own.tax.bill() - own.tax_paid);
    let net_assets = (crate::fnd::net_assets(household, &sheet.closing, fund.entity) + unsettled).or_nil();
    // A gain goes by average balance. A loss goes by closing balance, so that no account falls below nil.
    let mut left = net_assets - fund.accounts.iter().map(|&index| sheet.closing.assets[index].value).sum();
    let is_gain = left.is_positive();
    let weight = |sheet: &Sheet, index: usize| match sheet.closing.assets[index].value {
        value if is_gain && value.is_positive() => sheet.assets[index].average_balance.max(Money::cents(1)),
        value => value,
    };
    let mut weight_left: Money = fund.accounts.iter().map(|&index| weight(sheet, index)).sum();
    if weight_left.is_zero() {
        let last_used = fund.accounts.iter().max_by_key(|&&index| sheet.assets[index].average_balance);
        return last_used.into_iter().for_each(|&index| sheet.closing.assets[index].value += left);
    }
    for &index in &fund.accounts {
        let weight = weight(sheet, index);
        let change = left.pro_rata(weight, weight_left);
        (left, weight_left) = (left - change, weight_left - weight);
        household.assets[index]
            .super_account()
            .into_iter()
            .for_each(|account| grow(sheet, index, account, change));
    }
}
