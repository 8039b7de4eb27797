//! How net wealth is made up, and how it moved.

use finmath::Money;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// One year's movement in net wealth. It balances to the cent:
/// `closing_net_wealth = opening_net_wealth + income + growth - taxes - expenses - interest_and_fees`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct Ledger {
    /// Net wealth at the start.
    pub opening_net_wealth: Money,
    /// All income from outside the household and its entities.
    pub income: Money,
    /// The change in the value of assets.
    pub growth: Money,
    /// All taxes. A HELP repayment is not one: it repays a loan.
    pub taxes: Money,
    /// All spending.
    pub expenses: Money,
    /// The cost of loans and of investments.
    pub interest_and_fees: Money,
    /// Net wealth at 30 June, summed from the closing position.
    pub closing_net_wealth: Money,
    /// Living costs that went unspent, and tax and repayments that became a debt. Not part of the sum.
    pub shortfall: Money,
    /// Pensions and lump sums paid from super. Not part of the sum.
    pub super_drawn: Money,
    /// What was taken from cash, offsets, portfolios and entities to meet a deficit. Not part of the sum.
    pub savings_drawn: Money,
    /// The accounts that each line is summed from.
    pub postings: Postings,
}

/// The accounts of the ledger. Each description begins with the line that it belongs to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct Postings {
    /// Income: pay, business profit and employer super.
    pub employment_income: Money,
    /// Income: interest, dividends, distributions and rent.
    pub investment_income: Money,
    /// Income: the Age Pension.
    pub age_pension: Money,
    /// Income: one-off receipts and government super contributions.
    pub other_income: Money,
    /// Growth: real property.
    pub property_growth: Money,
    /// Growth: portfolios, beyond what they pay out.
    pub portfolio_growth: Money,
    /// Growth: super outside self-managed funds, before tax and fees.
    pub super_earnings: Money,
    /// Growth: businesses and personal assets.
    pub other_growth: Money,
    /// Taxes: people's income tax, with Divisions 293 and 296 and foreign tax.
    pub personal_tax: Money,
    /// Taxes: on super contributions and earnings.
    pub super_tax: Money,
    /// Taxes: of companies and trustees.
    pub entity_tax: Money,
    /// Taxes: transfer duty and land tax.
    pub property_tax: Money,
    /// Expenses: the shared budget or retirement spending, as far as it was funded.
    pub living_expenses: Money,
    /// Expenses: running, buying and selling property.
    pub property_expenses: Money,
    /// Expenses: one-off events.
    pub one_off_expenses: Money,
    /// Expenses: deductible costs and insurance premiums.
    pub other_expenses: Money,
    /// Interest and fees: on loans, with HELP indexation.
    pub loan_interest: Money,
    /// Interest and fees: of portfolios and super.
    pub investment_fees: Money,
}

impl Postings {
    /// Each account's name, and what it adds to net wealth: taxes and costs are negative.
    #[doc(hidden)]
    pub fn effects(&self) -> impl Iterator<Item = (&'static str, Money)> + use<> {
        [
            ("employment_income", self.employment_income),
            ("investment_income", self.investment_income),
            ("age_pension", self.age_pension),
            ("other_income", self.other_income),
            ("property_growth", self.property_growth),
            ("portfolio_growth", self.portfolio_growth),
            ("super_earnings", self.super_earnings),
            ("other_growth", self.other_growth),
            ("personal_tax", -self.personal_tax),
            ("super_tax", -self.super_tax),
            ("entity_tax", -self.entity_tax),
            ("property_tax", -self.property_tax),
            ("living_expenses", -self.living_expenses),
            ("property_expenses", -self.property_expenses),
            ("one_off_expenses", -self.one_off_expenses),
            ("other_expenses", -self.other_expenses),
            ("loan_interest", -self.loan_interest),
            ("investment_fees", -self.investment_fees),
        ]
        .into_iter()
    }
}

/// Net wealth by kind. A self-managed fund's assets count once, as super, net of its loans.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct Wealth {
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
    pub other: Money,
    /// What is owed outside the group, other than by a self-managed fund, which counts against super.
    pub debt: Money,
}

impl Wealth {
    /// Assets less debt.
    #[inline]
    pub fn net(&self) -> Money {
        self.home + self.investment_property + self.superannuation + self.portfolios + self.cash + self.other
            - self.debt
    }
}
