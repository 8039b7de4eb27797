//! One run through the years. A step looks up no string and allocates nothing.

use calculation_state::{Ledger, Problem, Refusal, Wealth, financial_year_label};
use cals::log::{Log, Silent};
use cals::model::{HOUSEHOLD_PURSE, Household, Position};
use cals::sheet::{Facts, Sheet};
use cals::stages::{self, Standing};
use cals::year::Year;
use finmath::Money;

use crate::projector::Projector;
use crate::settlement::{self, Settled};
use crate::{ledger, taxes};

/// Attempts at a year before all voluntary saving is dropped. Cutting a deductible contribution raises tax, so
/// one cut may not be enough.
const MOST_ATTEMPTS: usize = 8;

/// What one year came to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct YearOutcome {
    /// How net wealth moved.
    pub ledger: Ledger,
    /// Net wealth on 30 June, by kind.
    pub wealth: Wealth,
    /// The cash and offset balances of the primary and the partner on 30 June.
    pub household_cash: Money,
    /// The part of the debt that is tax waiting to be paid next year.
    pub tax_payable: Money,
    /// Whether anyone passed a contribution cap.
    pub breaches_a_cap: bool,
}

/// A household on its way through a [`Projector`]'s years.
pub struct Path<'a> {
    projector: &'a Projector,
    /// The year to be worked next.
    next: usize,
    opening: Position,
    pub(crate) sheet: Sheet,
    market: Vec<f64>,
    pub(crate) retirement_spending: Option<Money>,
    pub(crate) saving_share: f64,
    surplus_to_super: Vec<(usize, Money)>,
    pub(crate) settled: Settled,
    pub(crate) outcome: YearOutcome,
}

/// Where a path stood, to return to.
pub(crate) struct Checkpoint(usize, Position, Money);

impl<'a> Path<'a> {
    pub(crate) fn new(projector: &'a Projector) -> Self {
        let household = &projector.household;
        let members = household.persons.len();
        let mut path = Self {
            projector,
            next: 0,
            opening: household.opening.clone(),
            sheet: Sheet::new(household),
            market: vec![1.0; household.risk_mixes.len()],
            retirement_spending: household.budget.retirement_spending,
            saving_share: 1.0,
            surplus_to_super: Vec::with_capacity(members),
            settled: Settled {
                last_deposit: vec![None; household.purses.len()],
                surplus_to_super: Vec::with_capacity(members),
                ..Settled::default()
            },
            outcome: YearOutcome::default(),
        };
        path.restart();
        path
    }

    /// Returns to the effective date.
    pub fn restart(&mut self) {
        self.next = 0;
        self.sheet.closing.copy_from(&self.projector.household.opening);
        self.outcome.ledger.closing_net_wealth = self.projector.opening_net_wealth;
    }

    /// Works the next year.
    ///
    /// `shocks` are what a full year's log returns on equity, property, fixed income and cash differ from those
    /// assumed by. With all four nil, the year is exactly that of [`project`](crate::project).
    ///
    /// # Errors
    /// An amount passes the limit, or the last year has been worked.
    pub fn step(&mut self, shocks: &[f64; 4]) -> Result<&YearOutcome, Refusal> {
        self.step_with(shocks, &mut Silent)
    }

    /// The further tax if every asset were sold at the end of the year just worked.
    pub fn tax_on_selling_up(&self) -> Money {
        if self.next == 0 { Money::ZERO } else { stages::tax_on_selling_up(&self.facts(), &self.sheet) }
    }

    /// The facts of the year just worked.
    pub(crate) fn facts(&self) -> Facts<'_> {
        Facts {
            household: &self.projector.household,
            year: &self.projector.years[self.next - 1],
            opening: &self.opening,
            market: &self.market,
            retirement_spending: self.retirement_spending,
            saving_share: self.saving_share,
            surplus_to_super: &self.surplus_to_super,
        }
    }

    pub(crate) fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.next, self.sheet.closing.clone(), self.outcome.ledger.closing_net_wealth)
    }

    pub(crate) fn return_to(&mut self, Checkpoint(next, position, net_wealth): &Checkpoint) {
        self.next = *next;
        self.sheet.closing.copy_from(position);
        self.outcome.ledger.closing_net_wealth = *net_wealth;
    }

    pub(crate) fn step_with<L: Log>(
        &mut self,
        shocks: &[f64; 4],
        log: &mut L,
    ) -> Result<&YearOutcome, Refusal> {
        let (household, strategy) = (&*self.projector.household, &*self.projector.strategy);
        let year = self
            .projector
            .years
            .get(self.next)
            .ok_or_else(|| Problem::new("/years", "The path has reached its last year", "Restart it"))?;
        self.next += 1;
        std::mem::swap(&mut self.opening, &mut self.sheet.closing);
        move_market(&mut self.market, household, year, shocks);
        self.surplus_to_super.clear();

        let sheet = &mut self.sheet;
        self.saving_share = 1.0;
        let mut attempts = 0;
        let facts = loop {
            let facts = Facts {
                household,
                year,
                opening: &self.opening,
                market: &self.market,
                retirement_spending: self.retirement_spending,
                saving_share: self.saving_share,
                surplus_to_super: &self.surplus_to_super,
            };
            stages::open_year(&facts, sheet, log);
            stages::assess_tax(&facts, sheet, &mut Silent);
            if year.index == 0 {
                taxes::credit_earlier_payments(sheet, &self.projector.paid_before_the_start);
            }
            taxes::charge(&facts, sheet);
            settlement::spend(&facts, sheet);
            self.settled.clear();
            for &purse in &strategy.settling_order {
                settlement::settle(&facts, sheet, &strategy.orders, purse, &mut self.settled);
            }

            attempts += 1;
            if self.settled.saving_unfunded > 0.0 && self.saving_share > 0.0 {
                // Each further cut goes deeper, to outrun the tax that it brings on.
                let cut = self.settled.saving_unfunded * f64::from(1 << (attempts - 1));
                self.saving_share =
                    if attempts < MOST_ATTEMPTS { self.saving_share * (1.0 - cut).max(0.0) } else { 0.0 };
                self.surplus_to_super.clear();
            } else if self.settled.surplus_to_super.is_empty() {
                break facts;
            } else {
                self.surplus_to_super.clone_from(&self.settled.surplus_to_super);
            }
            log.restart();
        };

        if L::IS_ON || self.settled.changes_tax {
            stages::assess_tax(&facts, sheet, log);
            taxes::charge(&facts, sheet);
        }
        for who in household.taxpayers() {
            stages::credit_government_contributions(&facts, sheet, who);
        }
        for (purse, orders) in strategy.orders.iter().enumerate() {
            taxes::clear_balance(&facts, sheet, orders, purse, &self.settled);
        }
        for fund in &household.funds {
            stages::follow_fund_assets(&facts, sheet, fund);
        }
        stages::close_year(&facts, sheet);

        let outcome = &mut self.outcome;
        outcome.wealth = stages::wealth(household, &sheet.closing);
        let opening_net_wealth = outcome.ledger.closing_net_wealth;
        ledger::write(&mut outcome.ledger, &sheet.postings, opening_net_wealth, outcome.wealth.net());
        outcome.ledger.shortfall = self.settled.unspent + self.settled.new_debt;
        (outcome.ledger.super_drawn, outcome.ledger.savings_drawn) =
            (sheet.super_drawn, self.settled.savings_drawn);
        outcome.household_cash = settlement::liquid_balance(&facts, sheet, &strategy.orders[HOUSEHOLD_PURSE]);
        outcome.tax_payable = sheet.closing.arrears.iter().map(|arrears| arrears.tax_payable).sum();
        outcome.breaches_a_cap = sheet.breaches_a_cap;
        if !(outcome.ledger.closing_net_wealth
            + outcome.wealth.debt
            + outcome.wealth.debt
            + outcome.ledger.shortfall)
            .is_within_limit()
        {
            check_limits(&facts, sheet, outcome)?;
        }
        stages::report(&facts, sheet, Standing::Closing, log);
        Ok(outcome)
    }
}

/// A first year of only some days varies by the square root of their share, as returns do.
#[inline]
fn move_market(market: &mut [f64], household: &Household, year: &Year, shocks: &[f64; 4]) {
    for (growth, mix) in market.iter_mut().zip(&household.risk_mixes) {
        let shock = mix[0] * shocks[0] + mix[1] * shocks[1] + mix[2] * shocks[2] + mix[3] * shocks[3];
        *growth = match (shock == 0.0, year.remaining == 1.0) {
            (true, _) => 1.0,
            (_, true) => libm::exp(shock),
            // An asset takes `remaining` of the yearly figure, which this undoes.
            _ => 1.0 + libm::expm1(shock * year.remaining.sqrt()) / year.remaining,
        };
    }
}

#[cold]
fn check_limits(facts: &Facts, sheet: &Sheet, outcome: &YearOutcome) -> Result<(), Problem> {
    let (household, closing) = (facts.household, &sheet.closing);
    let is_past = |amount: Money| !amount.is_within_limit();
    let asset = household.assets.iter().zip(&closing.assets).find(|(_, balance)| is_past(balance.value));
    let loan = household.loans.iter().find(|loan| is_past(closing.owed_on(loan)));
    let mut unfunded =
        closing.arrears.iter().map(|arrears| arrears.unfunded).chain([outcome.ledger.shortfall]);
    let passed = (asset.map(|(asset, _)| (&*asset.id, asset.path("valuation"))))
        .or_else(|| loan.map(|loan| (&*loan.id, loan.path("principal_outstanding"))))
        .or_else(|| unfunded.any(is_past).then(|| ("The shortfall", "/cashflow_context".into())));
    passed.map_or(Ok(()), |(id, path)| {
        let year = financial_year_label(facts.year.rules.financial_year);
        Err(Problem::new(
            path,
            format!("{id} passes the limit of {} in {year}", Money::LIMIT),
            "Check the amounts and rates, or project fewer years",
        ))
    })
}
