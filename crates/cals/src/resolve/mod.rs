//! Turns a state into a [`Household`], refusing what cannot be calculated and noting what is assumed.

mod accounts;
mod appraisal;
mod assets;
mod cost_base;
mod entities;
mod events;
mod flows;
mod loans;
mod means;
mod notes;
mod persons;
mod property;
mod rules;

pub use loans::ENDLESS;
pub(crate) use rules::rules_of;

use std::sync::Arc;

use calculation_state::{CalculationState, ExpenseAllocationStrategy, Refusal, birthday};
use chrono::NaiveDate;
use finmath::Money;
use indexmap::IndexMap;
use rules_au::RuleBook;

use crate::model::{Budget, Household, Position};
use notes::Notes;

/// The age at which a child's education costs end.
const SCHOOL_LEAVING_AGE: u32 = 18;

/// A household under construction.
struct Resolver<'a> {
    state: &'a CalculationState,
    household: Household,
    notes: Notes,
    asset_indexes: IndexMap<Arc<str>, usize>,
    loan_indexes: IndexMap<Arc<str>, usize>,
}

impl Household {
    /// Resolves `state`, or lists every problem in it.
    pub fn resolve(state: &CalculationState) -> Result<Self, Refusal> {
        let mut problems = state.validate().err().map(|refusal| refusal.errors).unwrap_or_default();
        let mut notes = Notes::default();
        let date = rules::date_to_assess(&state.global_context, &mut notes);
        let rule_book = RuleBook::new(&state.global_context);
        let first_rules = rules::first_rules(&rule_book, &state.global_context, date, &mut problems);
        let appraisals = appraisal::appraise_all(state, &mut notes, &mut problems);
        let Some(first_rules) = first_rules.filter(|_| problems.is_empty()) else {
            return Err(problems.into());
        };

        let household = Self {
            state: state.inputs(),
            date,
            assumptions: rule_book.assumptions(),
            rule_book: Arc::new(rule_book),
            first_rules: Arc::new(first_rules),
            entities: Vec::new(),
            persons: Vec::new(),
            adults: Vec::new(),
            taxpayers: Vec::new(),
            families: Vec::new(),
            regular_traders: Vec::new(),
            structures: Vec::new(),
            funds: Vec::new(),
            assets: Vec::new(),
            portfolios: Vec::new(),
            outside_super: Vec::new(),
            loans: Vec::new(),
            landholdings: Vec::new(),
            purses: Vec::new(),
            one_offs: Vec::new(),
            budget: Budget::default(),
            risk_mixes: Vec::new(),
            opening: Position::default(),
            diagnostics: Vec::new(),
            projection_diagnostics: Vec::new(),
        };
        let mut resolver = Resolver {
            state,
            household,
            notes,
            asset_indexes: IndexMap::new(),
            loan_indexes: IndexMap::new(),
        };
        resolver.entities();
        resolver.persons();
        resolver.structures();
        resolver.assets(appraisals);
        resolver.landholdings();
        resolver.loans();
        resolver.accounts();
        resolver.events(&mut problems);
        resolver.means();
        resolver.budget();
        resolver.note_rules();
        resolver.check_limits(&mut problems);
        Refusal::unless_empty(problems)?;
        let Resolver { mut household, notes, .. } = resolver;
        (household.diagnostics, household.projection_diagnostics) = (notes.now, notes.later);
        Ok(household)
    }
}

impl Resolver<'_> {
    /// The index of an entity that validation has found to exist.
    fn entity(&self, id: &str) -> usize {
        self.state.entity_context.index_of(id).unwrap_or_default()
    }

    /// The index of the income year that holds `date`.
    fn year_index(&self, date: NaiveDate) -> usize {
        let years = calculation_state::financial_year_of(date) - self.household.first_rules.financial_year;
        usize::try_from(years).unwrap_or(0)
    }

    /// 1 July after the first income year.
    fn second_year_start(&self) -> NaiveDate {
        crate::year::first_of_july(self.household.first_rules.financial_year)
    }

    fn budget(&mut self) {
        let cashflow = &self.state.cashflow_context;
        let (given, household) = (&cashflow.shared_budget, &self.household);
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

    /// A roll-forward or conversion can lift a value that was within the limit past it.
    fn check_limits(&self, problems: &mut Vec<calculation_state::Problem>) {
        for (asset, balance) in self.household.assets.iter().zip(&self.household.opening.assets) {
            if !balance.value.is_within_limit() {
                let cause = format!("Its value at the effective date passes the limit of {}", Money::LIMIT);
                problems.push(calculation_state::Problem::new(
                    asset.path("valuation"),
                    cause,
                    "Check its amount, date and rate",
                ));
            }
        }
    }
}
