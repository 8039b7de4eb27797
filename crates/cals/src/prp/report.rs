//! Publishes the property CALs for each property and each owner.

use finmath::{Money, Rate};

use super::state_taxes::LAND_TAX_RULES;
use crate::holdings::{is_held_in, starting_value};
use crate::log::{Log, Owner, asset, entity, named};
use crate::model::{Asset, EntityKind, Position, Property, Purpose};
use crate::sheet::{Facts, Income, Sheet};
use crate::{Cal, pit};

pub(crate) fn report(facts: &Facts, sheet: &Sheet, position: &Position, log: &mut impl Log) {
    let household = facts.household;
    for (index, asset, property) in properties(facts, 0..household.assets.len()) {
        report_property(facts, sheet, position, (index, asset, property), log);
    }
    for (who, entity) in household.entities.iter().enumerate().filter(|(_, entity)| entity.is_active) {
        let owned = || properties(facts, entity.assets.iter().copied());
        let income = &sheet.entities[who].income;
        if owned().next().is_some() {
            report_holding(facts, sheet, position, who, log);
        }
        if owned().any(|(.., property)| property.rental.is_some())
            || (income.rent + income.rental_deductions).is_positive()
        {
            report_letting(facts, sheet, who, log);
        }
    }
}

/// The properties among `indexes` that are held in the year.
fn properties<'a>(
    facts: &Facts<'a>,
    indexes: impl Iterator<Item = usize>,
) -> impl Iterator<Item = (usize, &'a Asset, &'a Property)> {
    let (assets, year) = (&facts.household.assets, facts.year);
    indexes.filter_map(move |index| {
        Some((index, &assets[index], assets[index].property().filter(|_| is_held_in(year, &assets[index]))?))
    })
}

fn equity(facts: &Facts, position: &Position, index: usize) -> Money {
    let loans = facts.household.assets[index]
        .linked_loans
        .iter()
        .map(|&loan| position.owed_on(&facts.household.loans[loan]));
    position.assets[index].value - loans.sum()
}

fn report_property(
    facts: &Facts,
    sheet: &Sheet,
    position: &Position,
    (index, asset, property): (usize, &Asset, &Property),
    log: &mut impl Log,
) {
    if property.rental.is_some() {
        let rent = sheet.assets[index].income;
        log.figure(Cal::RentalCashflow, asset!(index, income), rent, |why| {
            let yearly = facts.year.stated[index][0];
            why.says(format_args!(
                "{} earns {rent} in rent, from 52 weeks at the expected occupancy.",
                asset.id
            ))
            .says_if(
                yearly != rent,
                format_args!("It is held for part of the year; a full year would earn {yearly}."),
            )
            .input(Owner::Asset(index), "weekly_rent_current", ())
        });
    }
    let (value, equity) = (position.assets[index].value, equity(facts, position, index));
    if !value.is_positive() {
        return;
    }
    let owed = value - equity;
    log.figure(Cal::PropertyEquity, asset!(index, equity), equity, |why| {
        let why = why
            .says(format_args!("A value of {value} less {owed} of linked loans leaves {equity}."))
            .own("value", value);
        why.each(&asset.linked_loans, |why, &loan| {
            why.input(
                Owner::Loan(loan),
                "principal_outstanding",
                position.owed_on(&facts.household.loans[loan]),
            )
        })
    });
    let ratio = Rate::of(owed, value);
    log.figure(Cal::PropertyEquity, asset!(index, loan_to_value_ratio), ratio, |why| {
        why.says(format_args!("Linked loans of {owed} are {ratio} of the value of {value}."))
            .own("value", value)
            .own("equity", equity)
    });
}

fn report_holding(facts: &Facts, sheet: &Sheet, position: &Position, who: usize, log: &mut impl Log) {
    let owned = || properties(facts, facts.household.entities[who].assets.iter().copied());
    let land_tax = sheet.entities[who].income.land_tax;
    log.figure(Cal::LandTax, entity!(who, property.land_tax), land_tax, |why| {
        let why = why.says(format_args!("Land tax is {land_tax}. It is charged on the owner's total land in each state; the main residence is exempt."));
        let holdings = facts.household.landholdings.iter().filter(|holding| holding.owner == who);
        why.each(holdings, |why, holding| {
            why.rule(LAND_TAX_RULES[holding.state as usize], ()).each(&holding.properties, |why, &(index, share)| {
                why.input(Owner::Asset(index), "land_value", starting_value(facts, index).scaled(share))
            })
        })
    });
    let total: Money =
        owned().map(|(index, asset, _)| asset.owners.part_of(who, equity(facts, position, index))).sum();
    log.figure(Cal::PropertyEquity, entity!(who, property.property_equity), total, |why| {
        why.says(format_args!(
            "The owner's share of each property's value, less linked loans, comes to {total}."
        ))
        .each(
            owned().filter(|(index, ..)| position.assets[*index].value.is_positive()),
            |why, (index, ..)| why.result(Owner::Asset(index), "equity", equity(facts, position, index)),
        )
    });
}

fn report_letting(facts: &Facts, sheet: &Sheet, who: usize, log: &mut impl Log) {
    let (household, flows, income) =
        (facts.household, &facts.year.entities[who].flows, &sheet.entities[who].income);
    let rented = || {
        properties(facts, household.entities[who].assets.iter().copied())
            .filter(|(.., property)| property.rental.is_some())
    };
    let loans =
        || crate::fnd::deducted_loans(facts, sheet, who, |purpose| matches!(purpose, Purpose::Rental(_)));

    let rent = log.figure(Cal::RentalCashflow, entity!(who, property.rental_income), income.rent, |why| {
        why.says(format_args!("The owner's share of rent is {}.", income.rent))
            .flows(&named!(flows: rental_income_gross))
            .each(rented(), |why, (index, ..)| {
                why.result(Owner::Asset(index), "income", sheet.assets[index].income)
            })
    });
    let interest = flows.interest_deduction_rental_property + loans().map(|(_, part)| part).sum();
    log.figure(Cal::RentalCashflow, entity!(who, property.rental_interest), interest, |why| {
        why.says(format_args!(
            "Interest and fees on loans for rented property come to {interest}, shared by ownership."
        ))
        .flows(&named!(flows: interest_deduction_rental_property))
        .each(loans(), |why, (loan, _)| why.result(Owner::Loan(loan), "interest", sheet.loans[loan].interest))
    });
    let depreciation =
        log.figure(Cal::Depreciation, entity!(who, property.depreciation), income.depreciation, |why| {
            why.says(format_args!(
                "The owner's share of capital works and plant deductions is {}. They cost no cash.",
                income.depreciation
            ))
            .each(rented(), |why, (index, _, property)| {
                why.input(Owner::Asset(index), "construction_cost", ()).says(format_args!(
                    "{} gives {} in all, with capital works of {} a year while they last.",
                    household.assets[index].id, sheet.assets[index].allowance, property.capital_works_a_year
                ))
            })
        });
    let expenses = income.rental_deductions - income.depreciation - interest;
    log.figure(Cal::RentalCashflow, entity!(who, property.rental_expenses), expenses, |why| {
        why.says(format_args!(
            "The owner's share of rates, levies, insurance, repairs, fees and land tax is {expenses}."
        ))
        .each(rented(), |why, (index, _, property)| {
            why.each(&property.stated_costs, |why, &(field, cost)| {
                why.input(
                    Owner::Asset(index),
                    field,
                    cost.pro_rata(sheet.assets[index].costs, property.running_costs),
                )
            })
        })
    });
    let before_tax = rent - expenses - interest;
    let before_tax = log.figure(
        Cal::RentalCashflow,
        entity!(who, property.rental_cashflow_before_tax),
        before_tax,
        |why| {
            why.sums(
                format_args!("Rental cashflow before tax is {before_tax}"),
                &[("rent", rent), ("costs", -expenses), ("interest", -interest)],
            )
            .own_amounts(&[
                ("property.rental_income", rent),
                ("property.rental_expenses", expenses),
                ("property.rental_interest", interest),
            ])
        },
    );
    report_yields(facts, sheet, who, rented(), log);
    if household.entities[who].kind == EntityKind::Person && log.wants(Cal::NegativeGearing) {
        report_after_tax(facts, sheet, who, [before_tax, depreciation], log);
    }
}

fn report_yields<'a>(
    facts: &Facts,
    sheet: &Sheet,
    who: usize,
    rented: impl Iterator<Item = (usize, &'a Asset, &'a Property)>,
    log: &mut impl Log,
) {
    let [mut value, mut rent, mut costs] = [Money::ZERO; 3];
    for (index, asset, _) in rented {
        let [yearly_rent, yearly_costs] = facts.year.stated[index];
        value += asset.owners.part_of(who, starting_value(facts, index));
        rent += asset.owners.part_of(who, yearly_rent);
        costs += asset.owners.part_of(who, yearly_costs + sheet.assets[index].tax);
    }
    if !value.is_positive() {
        return;
    }
    let (gross, net) = (Rate::of(rent, value), Rate::of(rent - costs, value));
    log.figure(Cal::RentalYields, entity!(who, property.rental_yield_gross), gross, |why| {
        why.says(format_args!("A full year's rent of {rent} is {gross} of the opening value of {value}."))
            .own("property.rental_income", sheet.entities[who].income.rent)
    });
    log.figure(Cal::RentalYields, entity!(who, property.rental_yield_net), net, |why| {
        why.says(format_args!("After {costs} of costs, the rent is {net} of the opening value of {value}."))
            .own("property.rental_yield_gross", gross)
    });
}

fn report_after_tax(
    facts: &Facts,
    sheet: &Sheet,
    who: usize,
    [before_tax, depreciation]: [Money; 2],
    log: &mut impl Log,
) {
    let tax = sheet.entities[who].tax.net_tax;
    let no_property = |income: &mut Income| {
        (income.rent, income.rental_deductions) = (Money::ZERO, Money::ZERO);
        (income.quarantined_net_rent, income.exempt_net_rent) = (Money::ZERO, Money::ZERO);
    };
    let saved = pit::what_if(facts, &sheet.entities, who, no_property).net_tax - tax;
    let loss = (depreciation - before_tax).or_nil();
    let benefit = if loss.is_positive() { saved } else { Money::ZERO };
    log.figure(Cal::NegativeGearing, entity!(who, property.negative_gearing_benefit), benefit, |why| {
        let why = why
            .own("property.rental_cashflow_before_tax", before_tax)
            .own("property.depreciation", depreciation);
        if loss.is_zero() {
            return why.says(format_args!("Rented property makes no loss, so there is no negative gearing."));
        }
        let denied = sheet.entities[who].tax.gain.deductions_denied;
        why.says(format_args!(
            "A net rental loss of {loss} lowers tax from {} to {tax}, saving {benefit}.",
            tax + saved
        ))
        .says_if(
            denied.is_positive(),
            format_args!("{denied} of the loss is quarantined and saves nothing this year."),
        )
        .own("tax.net_tax_payable", tax)
    });
    log.figure(
        Cal::RentalCashflowAfterTax,
        entity!(who, property.rental_cashflow_after_tax),
        before_tax + saved,
        |why| {
            let effect = if saved.is_negative() { "costs" } else { "saves" };
            why.says(format_args!(
                "Cashflow of {before_tax} {effect} {} in tax, leaving {}.",
                saved.abs(),
                before_tax + saved
            ))
            .own("property.rental_cashflow_before_tax", before_tax)
            .own("property.negative_gearing_benefit", benefit)
        },
    );
}
