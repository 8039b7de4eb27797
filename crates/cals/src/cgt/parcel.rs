//! The cost base of a parcel, through additions, deductions and the reform.

use chrono::{Datelike, Months, NaiveDate};
use finmath::Money;

use crate::model::{Household, Parcel};
use crate::sheet::{Facts, Sheet};

/// Prices in the quarter that holds `date`, as a multiple of those in the reform's first quarter, which is also
/// the earliest base (ITAA 1997 s 960-275).
pub(crate) fn price_level(household: &Household, date: NaiveDate) -> f64 {
    let quarter = |date: NaiveDate| date.year() * 4 + date.month0() as i32 / 3;
    let quarters = quarter(date) - quarter(household.first_rules.capital_gains.reform_date);
    if quarters <= 0 {
        1.0
    } else {
        libm::pow(1.0 + household.assumptions.cpi_rate.to_f64(), f64::from(quarters) / 4.0)
    }
}

/// The value at the reform if growth from `cost` to `value` was steady, with `share_before` of the time before it.
pub(crate) fn apportioned_value(cost: Money, value: Money, share_before: f64) -> Money {
    match value.ratio_to(cost) {
        Some(growth) if growth > 0.0 => cost.scaled(libm::pow(growth, share_before)),
        _ => cost + (value - cost).scaled(share_before),
    }
}

impl Parcel {
    pub(crate) fn new(household: &Household, acquired: NaiveDate, cost: Money, value: Money) -> Self {
        let rules = &household.first_rules.capital_gains;
        // Neither the day of purchase nor the day of sale counts (TD 2002/10).
        let anniversary = acquired.checked_add_months(Months::new(rules.holding_months));
        Self {
            units: value.as_cents() as f64,
            cost,
            deferred_gain: Money::ZERO,
            deflated_cost: cost.as_cents() as f64 / price_level(household, acquired),
            long_held_from: anniversary.and_then(|day| day.succ_opt()).unwrap_or(NaiveDate::MAX),
            is_pre_cgt: acquired < rules.pre_cgt_date,
        }
    }

    /// Treats the parcel as sold and bought again for `value` just before the reform.
    pub(crate) fn restate(&mut self, value: Money) {
        if !std::mem::take(&mut self.is_pre_cgt) {
            self.deferred_gain = value - self.cost;
        }
        self.cost = value;
        self.deflated_cost = value.as_cents() as f64;
    }

    pub(crate) fn merge(&mut self, other: &Self) {
        self.units += other.units;
        self.cost += other.cost;
        self.deferred_gain += other.deferred_gain;
        self.deflated_cost += other.deflated_cost;
    }

    /// Takes capital works deductions off the cost base (ITAA 1997 s 110-45).
    #[inline]
    pub(crate) fn reduce_cost(&mut self, deducted: Money) {
        let before = self.cost;
        if self.cost.take(deducted).is_positive() {
            self.deflated_cost *= self.cost.as_cents() as f64 / before.as_cents() as f64;
        }
    }

    /// Removes and returns `fraction` of the parcel.
    #[inline]
    pub(super) fn split_off(&mut self, fraction: f64) -> Self {
        let part = Self {
            units: self.units * fraction,
            cost: self.cost.scaled(fraction),
            deferred_gain: self.deferred_gain.scaled(fraction),
            deflated_cost: self.deflated_cost * fraction,
            ..*self
        };
        self.units -= part.units;
        self.cost -= part.cost;
        self.deferred_gain -= part.deferred_gain;
        self.deflated_cost -= part.deflated_cost;
        part
    }
}

/// Restates every parcel at its market value when a projection reaches the reform.
#[inline(always)]
pub(crate) fn restate_at_reform(facts: &Facts, sheet: &mut Sheet) {
    if facts.year.start == facts.year.rules.capital_gains.reform_date && facts.year.index > 0 {
        restate_parcels(facts, sheet);
    }
}

#[cold]
fn restate_parcels(facts: &Facts, sheet: &mut Sheet) {
    for (asset, balance) in facts.household.assets.iter().zip(&facts.opening.assets) {
        let parcels = &mut sheet.closing.parcels[asset.parcels.clone()];
        let units: f64 = parcels.iter().map(|parcel| parcel.units).sum();
        for parcel in parcels.iter_mut().filter(|_| units > 0.0) {
            parcel.restate(balance.value.scaled(parcel.units / units));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_budget_example_is_apportioned_by_steady_growth() {
        let value = apportioned_value(Money::dollars(800_000), Money::dollars(1_600_000), 0.5);
        assert_eq!(value.round_to(Money::dollars(1)), Money::dollars(1_131_371));
    }
}
