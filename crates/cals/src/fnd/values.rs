//! CAL-FND-301: what each asset is worth, and what each entity owns and owes.

use calculation_state::Wealth;
use finmath::{Money, Rate};

use crate::Cal;
use crate::log::{Log, Owner, asset, entity};
use crate::model::{EntityKind, Household, Origin, Position, Structure, WealthClass};
use crate::sheet::Facts;
use crate::stages::Standing;

/// Net wealth by kind. A member's claim on a fund, and a loan within the group, are left out.
#[inline(always)]
pub fn wealth(household: &Household, position: &Position) -> Wealth {
    let mut by_class = [Money::ZERO; WealthClass::Uncounted as usize + 1];
    for (asset, balance) in household.assets.iter().zip(&position.assets) {
        by_class[asset.class as usize] += balance.value;
    }
    let mut wealth = Wealth::default();
    [
        wealth.home,
        wealth.investment_property,
        wealth.superannuation,
        wealth.portfolios,
        wealth.cash,
        wealth.other,
        _,
    ] = by_class;
    for tranche in &position.tranches {
        wealth.debt += tranche.schedule.balance;
        wealth.cash += tranche.schedule.offset;
    }
    let has_group = !household.structures.is_empty() || !household.funds.is_empty();
    for loan in household.loans.iter().take_while(|_| has_group) {
        let outside = if loan.lender.is_some() { Money::ZERO } else { position.owed_on(loan) };
        let (funds_owe, funds_hold) =
            (outside * loan.owed_by_funds, position.offset_of(loan) * loan.owed_by_funds);
        wealth.debt -= position.owed_on(loan) - outside + funds_owe;
        wealth.cash -= funds_hold;
        wealth.superannuation += funds_hold - funds_owe;
    }
    wealth.debt += position.arrears.iter().map(|arrears| arrears.tax_payable + arrears.unfunded).sum();
    wealth
}

/// An entity's share of assets and offsets, and of loans.
fn holdings(household: &Household, position: &Position, who: usize) -> (Money, Money) {
    let entity = &household.entities[who];
    let mut assets: Money = entity
        .assets
        .iter()
        .map(|&index| household.assets[index].owners.part_of(who, position.assets[index].value))
        .sum();
    let mut liabilities = Money::ZERO;
    for loan in entity.loans.iter().map(|&index| &household.loans[index]) {
        assets += loan.borrowers.part_of(who, position.offset_of(loan));
        liabilities += loan.borrowers.part_of(who, position.owed_on(loan));
    }
    if household.purses[entity.purse].members[0] == who {
        liabilities += position.arrears[entity.purse].tax_payable + position.arrears[entity.purse].unfunded;
    }
    (assets, liabilities)
}

pub(crate) fn net_assets(household: &Household, position: &Position, who: usize) -> Money {
    let (assets, liabilities) = holdings(household, position, who);
    assets - liabilities
}

/// What the rest of the group owes to a company: its Division 7A loans and unpaid trust entitlements.
fn receivables(household: &Household, position: &Position, who: usize) -> Money {
    let lent =
        household.loans.iter().filter(|loan| loan.lender == Some(who)).map(|loan| position.owed_on(loan));
    let unpaid = household.entities[who].payers.iter().map(|&payer| match &household.structures[payer] {
        Structure::Trust(trust) => {
            let companies = trust
                .beneficiaries
                .iter()
                .filter(|holder| household.entities[holder.entity].kind == EntityKind::Company);
            let shares = crate::model::Shares::in_proportion(
                companies.map(|holder| (holder.entity, holder.shares[0].max(Rate::billionths(1)))),
            );
            shares.part_of(who, position.carried[trust.entity].unpaid_entitlements)
        }
        Structure::Company(_) => Money::ZERO,
    });
    lent.chain(unpaid).sum()
}

/// Whether an asset appears in a position: a listed one until it is gone, any other while it holds money.
pub fn is_shown(facts: &Facts, position: &Position, index: usize) -> bool {
    let asset = &facts.household.assets[index];
    position.assets[index].value.is_positive()
        || (asset.origin == Origin::Listed && asset.held.end > facts.year.end)
}

pub(crate) fn report_values(facts: &Facts, position: &Position, standing: Standing, log: &mut impl Log) {
    let household = facts.household;
    for (index, asset) in
        household.assets.iter().enumerate().filter(|&(index, _)| is_shown(facts, position, index))
    {
        let (value, opening) = (position.assets[index].value, facts.opening.assets[index].value);
        log.figure(Cal::ValuesByOwner, asset!(index, value), value, |why| {
            match standing {
                Standing::Opening => why.says(format_args!("{} is worth {value} on {}.", asset.id, household.date)),
                Standing::Closing => why.says(format_args!("{} goes from {opening} to {value} on 30 June, with its return and any money moved in or out.", asset.id)),
            }
            .input(Owner::Asset(index), "valuation", opening)
        });
    }
    for (who, entity) in household.entities.iter().enumerate().filter(|(_, entity)| entity.is_active) {
        let (mut assets, mut liabilities) = holdings(household, position, who);
        if entity.kind == EntityKind::Company {
            assets += receivables(household, position, who);
        }
        liabilities += position.carried[who].unpaid_entitlements;
        log.figure(Cal::ValuesByOwner, entity!(who, position.total_assets), assets, |why| {
            let shown = entity.assets.iter().filter(|&&index| is_shown(facts, position, index));
            why.says(format_args!("{}'s share of assets and offset balances is {assets}.", entity.id))
                .each(shown, |why, &index| {
                    why.result(Owner::Asset(index), "value", position.assets[index].value)
                })
        });
        log.figure(Cal::ValuesByOwner, entity!(who, position.total_liabilities), liabilities, |why| {
            let owed = entity.loans.iter().map(|&index| (index, position.owed_on(&household.loans[index])));
            why.says(format_args!(
                "{}'s share of what is owed is {liabilities}. Joint borrowers owe equal shares.",
                entity.id
            ))
            .each(owed.filter(|(_, owed)| owed.is_positive()), |why, (index, owed)| {
                why.input(Owner::Loan(index), "principal_outstanding", owed)
            })
        });
        log.figure(Cal::ValuesByOwner, entity!(who, position.net_assets), assets - liabilities, |why| {
            why.says(format_args!(
                "Assets of {assets} less liabilities of {liabilities} leave {}.",
                assets - liabilities
            ))
            .own("position.total_assets", assets)
            .own("position.total_liabilities", liabilities)
        });
    }
}
