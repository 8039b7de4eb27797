//! What one year came to.

use calculation_state::{Ledger, Postings, Problem, Wealth, financial_year_label};
use cals::model::HOUSEHOLD_PURSE;
use cals::sheet::{Facts, Sheet};
use finmath::Money;

use crate::projector::Projector;
use crate::settlement::{Settled, liquid_balance};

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

impl YearOutcome {
    /// Replaces last year's outcome with that of the year just closed, and refuses an amount past the limit.
    #[inline(always)]
    pub(super) fn record(
        &mut self,
        projector: &Projector,
        facts: &Facts,
        sheet: &Sheet,
        settled: &Settled,
    ) -> Result<(), Problem> {
        self.wealth = sheet.closing.wealth(facts.household);
        self.household_cash = liquid_balance(facts, sheet, &projector.strategy.orders[HOUSEHOLD_PURSE]);
        self.tax_payable = sheet.closing.arrears.iter().map(|arrears| arrears.tax_payable).sum();
        for fund in &facts.household.funds {
            self.tax_payable -=
                sheet.closing.arrears[facts.household.entities[fund.entity].purse].tax_payable;
        }
        self.breaches_a_cap = sheet.breaches_a_cap;

        // The closing figure comes from the position and each line from its own postings, so nothing is a plug.
        let ledger = &mut self.ledger;
        ledger.opening_net_wealth = ledger.closing_net_wealth;
        ledger.closing_net_wealth = self.wealth.net();
        sum_lines(ledger, &sheet.postings);
        ledger.shortfall = settled.unspent + settled.new_debt;
        ledger.super_drawn = sheet.super_drawn;
        ledger.savings_drawn = settled.savings_drawn;

        let assets = ledger.closing_net_wealth + self.wealth.debt;
        if (assets + self.wealth.debt + ledger.shortfall).is_within_limit() {
            return Ok(());
        }
        check_each_balance(facts, sheet, ledger.shortfall)
    }
}

#[inline(always)]
fn sum_lines(ledger: &mut Ledger, posted: &Postings) {
    ledger.income =
        posted.employment_income + posted.investment_income + posted.age_pension + posted.other_income;
    ledger.growth =
        posted.property_growth + posted.portfolio_growth + posted.super_earnings + posted.other_growth;
    ledger.taxes = posted.personal_tax + posted.super_tax + posted.entity_tax + posted.property_tax;
    ledger.expenses =
        posted.living_expenses + posted.property_expenses + posted.one_off_expenses + posted.other_expenses;
    ledger.interest_and_fees = posted.loan_interest + posted.investment_fees;
    ledger.postings = *posted;
}

#[cold]
fn check_each_balance(facts: &Facts, sheet: &Sheet, shortfall: Money) -> Result<(), Problem> {
    let refuse = |name: &str, path: String| {
        let year = financial_year_label(facts.year.rules.financial_year);
        let cause = format!("{name} passes the limit of {} in {year}", Money::LIMIT);
        Err(Problem::new(path, cause, "Check the amounts and rates, or project fewer years"))
    };
    for (asset, balance) in facts.household.assets.iter().zip(&sheet.closing.assets) {
        if !balance.value.is_within_limit() {
            return refuse(&asset.id, asset.path("valuation"));
        }
    }
    for loan in &facts.household.loans {
        if !sheet.closing.owed_on(loan).is_within_limit() {
            return refuse(&loan.id, loan.path("principal_outstanding"));
        }
    }
    let mut unfunded = sheet.closing.arrears.iter().map(|arrears| arrears.unfunded).chain([shortfall]);
    if !unfunded.all(Money::is_within_limit) {
        return refuse("The shortfall", "/cashflow_context".into());
    }
    Ok(())
}
