//! An asset's year: bought, held and sold, and money put into or taken from an account.

use finmath::Money;

use crate::cgt::{self, Moment};
use crate::log::{Log, Owner, asset};
use crate::model::{Asset, AssetKind, Household, Parcel, Purchase, Sale, WealthClass};
use crate::sheet::{Facts, Sheet};
use crate::year::Year;
use crate::{Cal, pfl, prp, sup};

/// The shares of the year for which an asset is held: in all, and in the days that remain.
#[derive(Clone, Copy)]
pub(crate) struct Held {
    pub assessed: f64,
    pub moving: f64,
}

/// The amounts that earn a full year's return: for the year's results, and for the balance.
#[derive(Clone, Copy)]
pub(crate) struct Base {
    pub assessed: Money,
    pub moving: Money,
}

impl Base {
    #[inline]
    pub fn held(value: Money, held: Held) -> Self {
        Self {
            assessed: crate::year::part(value, held.assessed),
            moving: crate::year::part(value, held.moving),
        }
    }

    /// Applies `earn` to both amounts, or once when they are the same.
    #[inline(always)]
    pub fn earn<T: Copy>(self, earn: impl Fn(Money) -> T) -> (T, T) {
        let assessed = earn(self.assessed);
        (assessed, if self.moving == self.assessed { assessed } else { earn(self.moving) })
    }
}

/// An asset's amounts that do not depend on markets. See `Year::stated`.
pub(crate) fn stated(household: &Household, year: &Year, asset: &Asset) -> [Money; 2] {
    match &asset.kind {
        AssetKind::Property(property) => prp::rent_and_costs(household, year, property),
        AssetKind::FixedInterest(note) => pfl::accrual_and_value(year, asset, note),
        _ => [Money::ZERO; 2],
    }
}

/// Whether an asset is held, or sold, at any time in the year.
#[inline]
pub(crate) fn is_held_in(year: &Year, asset: &Asset) -> bool {
    asset.held.start < year.end
        && (asset.held.end > year.start || (asset.held.end == year.start && asset.sale.is_some()))
}

/// What an asset is worth at the start of the year, or of its holding within it.
#[inline]
pub(crate) fn starting_value(facts: &Facts, index: usize) -> Money {
    let asset = &facts.household.assets[index];
    let purchase = asset.purchase.as_ref().filter(|_| facts.year.holds(asset.held.start));
    purchase.map_or(facts.opening.assets[index].value, |purchase| purchase.price)
}

/// Runs the year of every asset but super.
pub(crate) fn hold_assets(facts: &Facts, sheet: &mut Sheet, log: &mut impl Log) {
    let year = facts.year;
    for &index in &facts.household.outside_super {
        let asset = &facts.household.assets[index];
        if !is_held_in(year, asset) {
            continue;
        }
        let mut held = Held { assessed: 1.0, moving: year.remaining };
        if asset.held.start >= year.start || asset.held.end < year.end {
            held = Held {
                assessed: year.share_of(asset.held.clone()),
                moving: year.remaining_share_of(asset.held.clone()),
            };
            if let Some(purchase) = asset.purchase.as_deref().filter(|_| year.holds(asset.held.start)) {
                buy(facts, sheet, index, purchase, log);
            }
        }
        let base = Base::held(sheet.closing.assets[index].value, held);
        match &asset.kind {
            AssetKind::Property(property) => {
                grow(facts, sheet, index, base.moving);
                prp::write_down(facts, sheet, index, property, held);
            }
            AssetKind::Portfolio(portfolio) => pfl::hold_portfolio(facts, sheet, index, portfolio, base),
            AssetKind::Cash => pfl::earn_interest(facts, sheet, index, base),
            AssetKind::FixedInterest(note) => pfl::accrue(facts, sheet, index, note),
            AssetKind::Other | AssetKind::Super(_) => grow(facts, sheet, index, base.moving),
        }
        if let Some(sale) = asset.sale.as_deref().filter(|_| asset.held.end < year.end) {
            sell(facts, sheet, index, sale, log);
        }
    }
}

#[inline(always)]
fn grow(facts: &Facts, sheet: &mut Sheet, index: usize, base: Money) {
    let asset = &facts.household.assets[index];
    revalue(sheet, asset, index, base.scaled(facts.return_on(asset)));
}

#[inline]
fn revalue(sheet: &mut Sheet, asset: &Asset, index: usize, change: Money) {
    sheet.closing.assets[index].value += change;
    match asset.kind {
        AssetKind::Property(_) => sheet.postings.property_growth += change,
        AssetKind::Portfolio(_) | AssetKind::FixedInterest(_) => sheet.postings.portfolio_growth += change,
        _ => sheet.postings.other_growth += change,
    }
}

#[cold]
fn buy(facts: &Facts, sheet: &mut Sheet, index: usize, purchase: &Purchase, log: &mut impl Log) {
    let (asset, year) = (&facts.household.assets[index], facts.year);
    let duty = prp::transfer_duty(facts, index, purchase, log);
    let cost = purchase.price + duty + purchase.costs;
    sheet.closing.assets[index].value = purchase.price;
    if let Some(parcel) = sheet.closing.parcels[asset.parcels.clone()].first_mut() {
        *parcel = Parcel::new(facts.household, asset.held.start, cost, purchase.price);
    }
    sheet.postings.property_tax += duty;
    sheet.postings.property_expenses += purchase.costs;
    sheet.receive_once(&asset.purses, -cost, 1.0 - year.at(asset.held.start));
}

#[cold]
fn sell(facts: &Facts, sheet: &mut Sheet, index: usize, sale: &Sale, log: &mut impl Log) {
    let asset = &facts.household.assets[index];
    let (date, value) = (asset.held.end, sheet.closing.assets[index].value);
    let price = sale.price.unwrap_or(value);
    let costs = prp::selling_costs(facts, asset, price);
    let proceeds = log.figure(Cal::GainOnSale, asset!(index, sale_proceeds), price - costs, |why| {
        why.sums(
            format_args!("Selling {} on {date} brings {}", asset.id, price - costs),
            &[("price", price), ("selling costs", -costs)],
        )
        .event(&sale.event, "price", price)
    });
    revalue(sheet, asset, index, price - value);
    let unparcelled = std::mem::take(&mut sheet.assets[index].added);
    let gain = match asset.kind {
        AssetKind::FixedInterest(_) => pfl::assess_profit_on_note(sheet, asset, price - value),
        _ => {
            cgt::dispose(facts, sheet, index, 1.0, proceeds - unparcelled, Moment::on(facts.household, date))
        }
    };
    log.figure(Cal::GainOnSale, asset!(index, capital_gain), gain, |why| {
        let why = why.own("sale_proceeds", proceeds);
        match asset.kind {
            AssetKind::FixedInterest(_) => why.says(format_args!("A profit or loss on fixed interest is ordinary income, not a capital gain.")),
            _ if !asset.parcels.is_empty() => why
                .says(format_args!("The proceeds of {proceeds} less a cost base of {} give {gain}, before any indexation or discount.", proceeds - gain))
                .input(Owner::Asset(index), "cost_base", proceeds - gain),
            _ if asset.class == WealthClass::Other => why.says(format_args!("A car or household item with no stated cost base is exempt.")),
            _ => why.says(format_args!("The main residence is exempt from capital gains tax.")).law("ITAA 1997 s 118-110"),
        }
    });
    sheet.closing.assets[index].value = Money::ZERO;
    sheet.postings.property_expenses += costs;
    sheet.receive_once(&asset.purses, proceeds, 1.0 - facts.year.at(date));
}

/// Credits an account with what `base` earns in a full year, keeping all of it in the account.
#[inline]
fn earn(facts: &Facts, sheet: &mut Sheet, index: usize, base: Money) {
    let base = Base { assessed: base, moving: base };
    match &facts.household.assets[index].kind {
        _ if base.moving.is_zero() => {}
        AssetKind::Cash => pfl::earn_interest(facts, sheet, index, base),
        AssetKind::Portfolio(portfolio) => {
            pfl::earn_distributions(facts, sheet, index, portfolio, base);
        }
        AssetKind::Super(account) => sup::earn(facts, sheet, index, account, base),
        _ => {}
    }
}

/// Adds money to a cash account, portfolio or super account, where it earns for `time_left` of a year.
#[inline(always)]
pub fn deposit(facts: &Facts, sheet: &mut Sheet, index: usize, amount: Money, time_left: f64) {
    sheet.closing.assets[index].value += amount;
    sheet.assets[index].added += amount;
    earn(facts, sheet, index, amount.scaled(time_left));
}

/// The most that can be taken from such an account. Its balance already holds the year's earnings, and some of
/// those go with what is taken.
#[inline]
pub fn withdrawable(facts: &Facts, sheet: &Sheet, index: usize, time_left: f64) -> Money {
    let asset = &facts.household.assets[index];
    let kept_return = match &asset.kind {
        AssetKind::Cash => pfl::interest_rate(facts, asset),
        AssetKind::Portfolio(portfolio) => facts.return_on(asset) - portfolio.fee_rate,
        AssetKind::Super(account) => sup::net_return(facts, asset, account),
        _ => return Money::ZERO,
    };
    sheet.closing.assets[index].value.scaled(1.0 / (1.0 + kept_return * time_left).max(f64::EPSILON))
}

/// Takes up to `wanted` from such an account, which forgoes what that would have earned. Returns what was taken.
#[inline]
pub fn withdraw(facts: &Facts, sheet: &mut Sheet, index: usize, wanted: Money, time_left: f64) -> Money {
    let has_money = sheet.closing.assets[index].value.is_positive();
    if has_money && wanted.is_positive() {
        take_from(facts, sheet, index, wanted, time_left)
    } else {
        Money::ZERO
    }
}

fn take_from(facts: &Facts, sheet: &mut Sheet, index: usize, wanted: Money, time_left: f64) -> Money {
    let asset = &facts.household.assets[index];
    if time_left > 0.0 {
        earn(
            facts,
            sheet,
            index,
            -wanted.min(withdrawable(facts, sheet, index, time_left)).scaled(time_left),
        );
    }
    let balance = &mut sheet.closing.assets[index];
    let before = balance.value;
    let taken = balance.value.take(wanted);
    match asset.kind {
        AssetKind::Portfolio(_) => pfl::realise(facts, sheet, index, taken, before),
        _ if balance.tax_free.is_positive() => balance.tax_free -= balance.tax_free.pro_rata(taken, before),
        _ => {}
    }
    taken
}
