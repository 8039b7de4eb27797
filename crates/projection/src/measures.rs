//! The measures of a whole plan, each found by projecting it to the planning age.

use std::sync::Arc;

use calculation_state::{CalculationState, Refusal, age_on, birthday};
use cals::model::Household;
use cals::year::Year;
use finmath::Money;

use crate::path::Path;
use crate::projector::{MAX_YEARS, Projector};

const CALM: [f64; 4] = [0.0; 4];
/// The least that a plan looks ahead, as ASIC asks of someone already near the planning age.
const FEWEST_YEARS: u32 = 5;
/// Sustainable spending is found to this.
const SPENDING_STEP: Money = Money::dollars(100);

/// What a plan comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Measures {
    /// The younger adult's age in the last year looked at.
    pub planning_age: u32,
    /// The primary's earliest retirement age that leaves no shortfall, with a working partner retiring then too.
    pub financial_independence_age: Option<u32>,
    /// The primary's age at the end of the first year with a shortfall.
    pub money_runs_out_age: Option<u32>,
    /// The shortfalls from the year of retirement on, in today's prices.
    pub retirement_funding_gap: Money,
    /// The highest retirement spending with no shortfall from the year of retirement on, in today's prices. Nil if
    /// retirement is after the last year.
    pub sustainable_retirement_spending: Money,
}

impl Projector {
    /// The plan's measures, to the planning age or the last year prepared, whichever is later.
    ///
    /// # Errors
    /// An amount passes the limit in those years.
    pub fn measures(&self) -> Result<Measures, Refusal> {
        let youngest = |plan: &Self, index| {
            plan.household.adults.iter().map(|&who| plan.age(who, index)).min().unwrap_or(0)
        };
        let mut plan = self.clone();
        plan.extend_to(
            self.assumptions().planning_age.saturating_sub(youngest(self, 0)).clamp(FEWEST_YEARS, MAX_YEARS),
        )?;

        let (mut path, mut first_shortfall, mut gap) = (plan.start(), None, Money::ZERO);
        for year in &plan.years {
            let shortfall = path.step(&CALM)?.ledger.shortfall;
            first_shortfall = first_shortfall.or(shortfall.is_positive().then_some(year.index));
            gap +=
                if plan.is_retired(year.index) { shortfall.scaled(1.0 / year.prices) } else { Money::ZERO };
        }
        Ok(Measures {
            planning_age: youngest(&plan, plan.years.len() - 1),
            financial_independence_age: plan.independence_age(first_shortfall.is_none()),
            money_runs_out_age: first_shortfall.map(|index| plan.primary_age(index)),
            retirement_funding_gap: gap,
            sustainable_retirement_spending: plan.sustainable_spending()?,
        })
    }

    /// The highest `retirement_spending`, to $100, with no shortfall from the year of retirement to the last year
    /// prepared. Nil if retirement is after that.
    ///
    /// # Errors
    /// An amount passes the limit before retirement.
    pub fn sustainable_spending(&self) -> Result<Money, Refusal> {
        let working_years = (0..self.years.len()).take_while(|&index| !self.is_retired(index)).count();
        if working_years == self.years.len() {
            return Ok(Money::ZERO);
        }
        let mut path = self.start();
        for _ in 0..working_years {
            path.step(&CALM)?;
        }
        let at_retirement = path.checkpoint();
        let mut lasts = |steps: i64| {
            path.return_to(&at_retirement);
            path.retirement_spending = Some(SPENDING_STEP * steps);
            is_funded(&mut path, self.years.len() - working_years)
        };
        let (mut low, mut high) = (0, 1_024);
        while (SPENDING_STEP * high).is_within_limit() && lasts(high) {
            (low, high) = (high, high * 2);
        }
        while high - low > 1 {
            let middle = i64::midpoint(low, high);
            if lasts(middle) { low = middle } else { high = middle }
        }
        Ok(SPENDING_STEP * low)
    }

    /// A search by halves, which takes it that retiring later never makes a plan worse.
    fn independence_age(&self, is_funded_as_planned: bool) -> Option<u32> {
        let household = &self.household;
        let age_now = age_on(household.persons[household.adults[0]].born, household.date);
        if household.budget.retirement <= household.date {
            return is_funded_as_planned.then_some(age_now);
        }
        let never = self.primary_age(self.years.len() - 1).max(age_now + 1);
        let (mut too_early, mut enough) = (age_now, never);
        while enough - too_early > 1 {
            let age = u32::midpoint(too_early, enough);
            if self.is_funded_retiring_at(age) { enough = age } else { too_early = age }
        }
        (enough < never).then_some(enough)
    }

    /// Years are prepared a batch at a time, since a plan that fails mostly does so early.
    fn is_funded_retiring_at(&self, age: u32) -> bool {
        const BATCH: usize = 10;
        let Ok(household) = Household::resolve(&retiring_at(&self.household, age)) else { return false };
        let prepare = |household: &Household, year: &Year| {
            Year::with_rules(household, year.index, Arc::clone(&year.rules))
        };
        let first_year = prepare(&household, &self.years[0]);
        let mut plan = Self::starting_with(household, first_year);
        let mut reached = plan.start().checkpoint();
        for batch in self.years.chunks(BATCH) {
            for year in batch.iter().filter(|year| year.index > 0) {
                plan.years.push(Arc::new(prepare(&plan.household, year)));
            }
            let mut path = plan.start();
            path.return_to(&reached);
            if !is_funded(&mut path, batch.len()) {
                return false;
            }
            reached = path.checkpoint();
        }
        true
    }
}

/// A path whose wealth passes the limit has not run short.
fn is_funded(path: &mut Path, years: usize) -> bool {
    for _ in 0..years {
        match path.step(&CALM).map(|outcome| outcome.ledger.shortfall) {
            Ok(Money::ZERO) => {}
            Ok(_) => return false,
            Err(_) if path.outcome.ledger.shortfall.is_zero() => {}
            Err(_) => return false,
        }
    }
    true
}

/// The state with the primary retiring at `age`, and a working partner on their own birthday nearest to that day.
fn retiring_at(household: &Household, age: u32) -> CalculationState {
    let day = birthday(household.persons[household.adults[0]].born, age);
    let mut state = household.state.inputs();
    for &who in household.adults.iter().filter(|&&who| household.persons[who].retirement > household.date) {
        let born = household.persons[who].born;
        let nearest = age_on(born, day + chrono::Days::new(182)).max(age_on(born, household.date) + 1);
        state.entities_mut().persons[who].retirement_age = Some(nearest);
    }
    state
}
