//! A projection as a flat table.

use calculation_state::{Role, YearSnapshot};
use schemars::JsonSchema;
use serde::Serialize;

use crate::{CalculationState, Money, NaiveDate, ProjectionOutput};

/// The key figures of one year of a projection. Flows are its ledger's, and balances are at 30 June.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct YearRow {
    /// Years since the first row.
    pub year_index: u32,
    /// The income year, named by the year in which it ends.
    pub financial_year: i32,
    /// Whether the flows are for only part of the year, from the effective date.
    pub is_partial: bool,
    /// The primary's age on 30 June.
    pub primary_age: Option<u32>,
    /// The partner's age on 30 June; null if there is no partner.
    pub partner_age: Option<u32>,
    /// Whether the primary and any partner have retired by 30 June.
    pub retired: bool,
    /// Income from outside the household and its entities, with employer super.
    pub income: Money,
    /// The change in the value of assets.
    pub growth: Money,
    /// All taxes, with those on super, entities and property.
    pub tax: Money,
    /// All spending that was funded. Loan repayments are not spending.
    pub spending: Money,
    /// The cost of loans and of investments.
    pub interest_and_fees: Money,
    /// Pensions and lump sums paid from super.
    pub super_drawn: Money,
    /// Living costs, tax and repayments that could not be funded.
    pub shortfall: Money,
    /// Main residences.
    pub home: Money,
    /// Other real property.
    pub investment_property: Money,
    /// Super, accumulating or paying a pension.
    #[serde(rename = "super")]
    pub superannuation: Money,
    /// Portfolios and fixed interest.
    pub portfolios: Money,
    /// Cash and offset balances.
    pub cash: Money,
    /// Businesses and personal assets.
    pub other_assets: Money,
    /// Loans from outside the group.
    pub debt: Money,
    /// Assets less debt.
    pub net_wealth: Money,
}

impl YearRow {
    /// A row for each snapshot of `projection`: in today's dollars if `real`, and otherwise nominal.
    pub fn all_of(projection: &ProjectionOutput, real: bool) -> Vec<Self> {
        projection.timeline.iter().filter_map(|year| Self::of(&projection.base_state, year, real)).collect()
    }

    /// `None` only for a snapshot that has lost its ledger, so that no figure is made up.
    fn of(state: &CalculationState, year: &YearSnapshot, real: bool) -> Option<Self> {
        let plan = &year.intermediaries.plan_level;
        let ledger = plan.ledger?;
        let wealth = plan.wealth?;
        let deflated =
            |amount: Money, by: f64| if real { Money::from_f64(amount.to_f64() / by) } else { amount };
        let flow = |amount| deflated(amount, year.flow_deflator);
        let balance = |amount| deflated(amount, year.deflator);
        let age_of = |role| {
            let (id, _) = state.entity_context.persons.iter().find(|(_, person)| person.role == role)?;
            year.ages.get(id).copied()
        };
        let first_day = NaiveDate::from_ymd_opt(year.financial_year.saturating_sub(1), 7, 1)?;
        Some(Self {
            year_index: year.year_index,
            financial_year: year.financial_year,
            is_partial: year.year_index == 0 && state.global_context.effective_date > first_day,
            primary_age: age_of(Role::Primary),
            partner_age: age_of(Role::Partner),
            retired: year.retired,
            income: flow(ledger.income),
            growth: flow(ledger.growth),
            tax: flow(ledger.taxes),
            spending: flow(ledger.expenses),
            interest_and_fees: flow(ledger.interest_and_fees),
            super_drawn: flow(ledger.super_drawn),
            shortfall: flow(ledger.shortfall),
            home: balance(wealth.home),
            investment_property: balance(wealth.investment_property),
            superannuation: balance(wealth.superannuation),
            portfolios: balance(wealth.portfolios),
            cash: balance(wealth.cash),
            other_assets: balance(wealth.other),
            debt: balance(wealth.debt),
            net_wealth: balance(ledger.closing_net_wealth),
        })
    }
}
