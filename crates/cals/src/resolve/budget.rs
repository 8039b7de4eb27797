//! The shared budget, and when each part of it ends.

use calculation_state::{ExpenseAllocationStrategy, birthday};
use chrono::NaiveDate;
use finmath::Money;

use super::Resolver;
use crate::model::Budget;

/// The age at which a child's education costs end.
const SCHOOL_LEAVING_AGE: u32 = 18;

impl Resolver<'_> {
    pub(super) fn budget(&mut self) {
        let cashflow = &self.state.cashflow_context;
        let given = &cashflow.shared_budget;
        let household = &self.household;
        let living = [
            given.housing_expenses,
            given.groceries,
            given.utilities,
            given.insurance_other,
            given.discretionary_lifestyle_expenses,
        ];
        let adults = || household.adults.iter().map(|&who| &household.persons[who]);
        let youngest = adults().flat_map(|adult| &adult.children).map(|child| child.born).max();
        let education_ends = match youngest.map(|born| birthday(born, SCHOOL_LEAVING_AGE)) {
            Some(day) if day <= household.date => self.second_year_start(),
            day => day.unwrap_or(NaiveDate::MAX),
        };
        let primary = &household.entities[household.adults[0]].id;
        let budget = Budget {
            living: living.into_iter().flatten().sum(),
            education: given.children_education_expenses.unwrap_or_default(),
            education_ends,
            retirement: adults().map(|adult| adult.retirement).max().unwrap_or(NaiveDate::MAX),
            retirement_spending: cashflow.strategy.retirement_spending,
            strategy: given.allocation_strategy.unwrap_or(ExpenseAllocationStrategy::EqualSplit),
            primary_share: (!given.allocation_rules.is_empty())
                .then(|| given.allocation_rules.get(&**primary).copied().unwrap_or_default()),
        };
        let is_shared = household.adults.len() > 1 && budget.living + budget.education > Money::ZERO;
        if is_shared && given.allocation_strategy.is_none() && budget.primary_share.is_none() {
            let path = "/cashflow_context/shared_budget/allocation_strategy";
            self.notes.assume(path.into(), "Shared costs are split equally.");
        }
        if budget.education.is_positive() && youngest.is_none() {
            let path = "/cashflow_context/shared_budget/children_education_expenses";
            self.notes.warn_later(
                "no_children",
                path.into(),
                "No child is listed, so education costs never end.",
            );
        }
        if budget.retirement_spending.is_none() && budget.living.is_positive() {
            let path = "/cashflow_context/strategy/retirement_spending";
            self.notes.assume_later(path.into(), "The shared budget goes on unchanged in retirement.");
        }
        self.household.budget = budget;
    }
}
