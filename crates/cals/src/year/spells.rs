//! The stretches of a year in which nothing that the Age Pension tests changes.

use calculation_state::Course;
use chrono::{Months, NaiveDate};
use finmath::Money;

use super::{Year, flows};
use crate::model::{Family, HOUSEHOLD_PURSE, Household};

/// A stretch with one set of rates, ages and stated incomes. Incomes are at their yearly rate.
#[derive(Clone, Debug)]
pub struct Spell {
    pub start: NaiveDate,
    /// Its place in `AgePensionRules::periods`.
    pub rates: usize,
    /// Its share of the year.
    pub share: f64,
    /// Whether it has passed, and whether it is the first that has not.
    pub is_past: bool,
    pub is_current: bool,
    /// For the family's first member and their spouse.
    pub is_of_age: [bool; 2],
    pub is_paid: [bool; 2],
    pub work_income: [Money; 2],
    /// The family's stated income that is not from work.
    pub other_income: Money,
    /// Yearly rent, if the family owns no home.
    pub rent: Option<Money>,
    /// Whether an earlier event of this year has moved the family's assets, and its net one-off receipts so far.
    pub follows_an_event: bool,
    pub one_offs: Money,
}

/// A family's spells; none until someone is within a year or so of pension age.
pub(super) fn of(household: &Household, year: &Year, family: &Family) -> Vec<Spell> {
    let pension_ages = || family.members().map(|who| household.persons[who].claim.pension_age);
    let soon = year.end.checked_add_months(Months::new(12)).unwrap_or(NaiveDate::MAX);
    let Some(means) = family.means.as_ref().filter(|_| pension_ages().any(|date| date < soon)) else {
        return Vec::new();
    };
    let periods = &year.rules.age_pension.periods;
    let homes = || means.homes.iter().map(|&home| &household.assets[home].held);
    let streams = family.members().flat_map(|who| &household.entities[who].flows.streams);
    let one_offs = || household.one_offs.iter().filter(|one_off| one_off.purse == HOUSEHOLD_PURSE);
    let events =
        || homes().flat_map(|held| [held.start, held.end]).chain(one_offs().map(|one_off| one_off.date));
    let mut starts: Vec<NaiveDate> = (periods.iter().map(|period| period.from))
        .chain([year.from])
        .chain(pension_ages())
        .chain(streams.flat_map(|stream| [stream.from, stream.until]))
        .chain(events())
        .filter(|&date| year.holds(date))
        .collect();
    starts.sort_unstable();
    starts.dedup();

    let ends = starts.iter().skip(1).chain([&year.end]);
    let spell = |(&start, &end): (&NaiveDate, &NaiveDate)| {
        let has_passed = |date| (year.start..=start).contains(&date);
        let received: Money =
            one_offs().filter(|one_off| has_passed(one_off.date)).map(|one_off| one_off.amount).sum();
        let mut spell = Spell {
            start,
            follows_an_event: events().any(has_passed),
            one_offs: received.fraction(family.members().count() as i64, household.adults.len() as i64),
            rates: periods.iter().rposition(|period| period.from <= start).unwrap_or(0),
            share: year.share_of(start..end),
            is_past: start < year.from,
            is_current: start == year.from,
            is_of_age: [false; 2],
            is_paid: [false; 2],
            work_income: [Money::ZERO; 2],
            other_income: Money::ZERO,
            rent: (!homes().any(|held| held.contains(&start))).then(|| means.rent.scaled(year.prices)),
        };
        for (place, who) in family.members().enumerate() {
            let claim = &household.persons[who].claim;
            let rates = flows::amounts(household, year, who, |stream| {
                f64::from(stream.course != Course::Once && (stream.from..stream.until).contains(&start))
            });
            spell.is_of_age[place] = claim.pension_age <= start;
            spell.is_paid[place] = spell.is_of_age[place] && claim.claims;
            spell.work_income[place] = flows::pay(&rates)
                + rates.reportable_fringe_benefits
                + rates.foreign_employment_income
                + rates.business_income_net.or_nil();
            // Rent is counted with that of listed property, net of its costs.
            spell.other_income += flows::investment_receipts(&rates) - rates.rental_income_gross
                + claim.other_income.scaled(year.prices);
        }
        spell
    };
    starts.iter().zip(ends).map(spell).collect()
}
