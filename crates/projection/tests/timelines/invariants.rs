//! What every projection must satisfy, worked out from its published snapshots alone.

use calculation_state::{Asset, FinancialPositionContext, Ledger, ProjectionOutput, YearSnapshot};
use finmath::Money;

pub fn assert_all(output: &ProjectionOutput) {
    let mut opening =
        cals::run(&output.base_state, &[], false).unwrap().intermediates.plan_level.net_wealth.unwrap();
    for snapshot in &output.timeline {
        let (year, plan) = (snapshot.year_index, &snapshot.intermediaries.plan_level);
        let ledger = plan.ledger.unwrap();
        assert_eq!(ledger.opening_net_wealth, opening, "year {year} does not open where the last closed");
        assert_balances(&ledger, year);
        assert_no_negative_balance(snapshot);
        let held = net_wealth(&snapshot.position_snapshot);
        assert_eq!(ledger.closing_net_wealth, held, "year {year} does not close at its position");
        assert_eq!(plan.net_wealth, Some(held));
        assert_eq!(output.summary.plan_level.net_wealth_by_year.as_ref().unwrap()[&year], held);
        assert_members_share_their_fund(snapshot);
        opening = held;
    }
}

pub fn assert_balances(ledger: &Ledger, year: u32) {
    let change = ledger.income + ledger.growth - ledger.taxes - ledger.expenses - ledger.interest_and_fees;
    assert_eq!(ledger.opening_net_wealth + change, ledger.closing_net_wealth, "year {year} does not balance");
    assert_eq!(ledger.postings.effects().map(|(_, effect)| effect).sum::<Money>(), change);
    assert!(!ledger.shortfall.is_negative() && !ledger.expenses.is_negative(), "year {year}: {ledger:?}");
}

fn value(asset: &Asset) -> Money {
    asset.valuation().unwrap().amount
}

fn fund_of(asset: &Asset) -> Option<&String> {
    asset.super_account()?.fund_id.as_ref()
}

/// A member's claim on a fund and a loan within the group would count twice.
fn net_wealth(position: &FinancialPositionContext) -> Money {
    let assets = position.assets.values().filter(|asset| fund_of(asset).is_none()).map(value);
    let offsets = position.loans.values().filter_map(|loan| loan.offset_balance_linked);
    let loans = position.loans.values().filter(|loan| loan.lender_entity_id.is_none());
    assets.chain(offsets).chain(loans.map(|loan| -loan.principal_outstanding)).sum()
}

fn assert_no_negative_balance(snapshot: &YearSnapshot) {
    let (year, position) = (snapshot.year_index, &snapshot.position_snapshot);
    let assets = position.assets.iter().map(|(id, asset)| (id, value(asset)));
    for (id, balance) in
        assets.chain(position.loans.iter().map(|(id, loan)| (id, loan.principal_outstanding)))
    {
        assert!(!balance.is_negative(), "{id} is {balance} in year {year}");
    }
}

fn assert_members_share_their_fund(snapshot: &YearSnapshot) {
    let assets = || snapshot.position_snapshot.assets.values();
    for fund in assets().filter_map(fund_of) {
        let balances: Money = assets().filter(|asset| fund_of(asset) == Some(fund)).map(value).sum();
        let net_assets = snapshot.intermediaries.results[fund].position.as_ref().unwrap().net_assets.unwrap();
        assert_eq!(
            balances,
            net_assets.or_nil(),
            "{fund} differs from its members in year {}",
            snapshot.year_index
        );
    }
}
