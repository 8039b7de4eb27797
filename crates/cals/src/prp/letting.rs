//! CAL-PRP-005 and 014: a property's rent, running costs and depreciation.

use finmath::Money;

use crate::holdings::Held;
use crate::model::{Asset, Household, LandTaxBasis, PlantDecline, Property};
use crate::sheet::{Facts, Sheet};
use crate::year::{Year, part};

/// A full year's rent and running costs.
pub(crate) fn rent_and_costs(household: &Household, year: &Year, property: &Property) -> [Money; 2] {
    [
        property.yearly_rent.scaled(year.growth_since(property.first_year, property.rent_growth)),
        property.running_costs.scaled(prices_since(household, year, property)),
    ]
}

fn prices_since(household: &Household, year: &Year, property: &Property) -> f64 {
    year.growth_since(property.first_year, household.assumptions.cpi_rate.to_f64())
}

/// The cost of selling an asset for `price`. Only property has any.
pub(crate) fn selling_costs(facts: &Facts, asset: &Asset, price: Money) -> Money {
    asset.property().map_or(Money::ZERO, |property| match property.sale_costs {
        Some(estimate) => estimate.scaled(prices_since(facts.household, facts.year, property)),
        None => price * facts.household.assumptions.selling_cost_rate,
    })
}

#[inline(always)]
pub(crate) fn let_and_maintain(
    facts: &Facts,
    sheet: &mut Sheet,
    index: usize,
    property: &Property,
    held: Held,
) {
    let asset = &facts.household.assets[index];
    let [rent, costs] = facts.year.stated[index];
    let (rent_moved, costs_moved) = (part(rent, held.moving), part(costs, held.moving));
    sheet.postings.investment_income += rent_moved;
    sheet.postings.property_expenses += costs_moved;
    sheet.receive(&asset.purses, rent_moved - costs_moved);

    let (rent, costs) = (part(rent, held.assessed), part(costs, held.assessed));
    (sheet.assets[index].income, sheet.assets[index].costs) = (rent, costs);
    if let Some(class) = property.rental {
        let depreciation = depreciate(facts, sheet, index, property, held);
        sheet.assets[index].allowance = depreciation;
        asset.owners.hand_out([rent, costs, depreciation], |owner, [rent, costs, depreciation]| {
            let income = sheet.entities[owner].income_mut();
            income.add_rental(class, rent, costs + depreciation);
            income.depreciation += depreciation;
        });
    }
    if let LandTaxBasis::Stated(land_tax) = property.land_tax {
        let land_tax = land_tax.scaled(prices_since(facts.household, facts.year, property));
        asset.owners.hand_out([land_tax], |owner, [part]| {
            super::state_taxes::pay_land_tax(facts, sheet, owner, index, part)
        });
    }
}

/// Capital works (ITAA 1997 Div 43), which come off the cost base, and the decline of plant (Div 40).
#[inline(always)]
fn depreciate(facts: &Facts, sheet: &mut Sheet, index: usize, property: &Property, held: Held) -> Money {
    let (asset, year, period) = (&facts.household.assets[index], facts.year, &property.capital_works_period);
    let claimed = asset.held.start.max(period.start)..asset.held.end.min(period.end);
    let capital_works = part(property.capital_works_a_year, year.share_of(claimed.clone()));
    if let Some(parcel) = sheet.closing.parcels[asset.parcels.clone()].first_mut() {
        parcel.reduce_cost(part(property.capital_works_a_year, year.remaining_share_of(claimed)));
    }
    let plant = &mut sheet.closing.assets[index].plant;
    if plant.is_zero() {
        return capital_works;
    }
    let decline = match property.plant {
        PlantDecline::ShareOfValue(rate) => *plant * rate,
        PlantDecline::AmountAYear(amount) => amount,
    };
    capital_works + plant.take(part(decline, held.assessed))
}
