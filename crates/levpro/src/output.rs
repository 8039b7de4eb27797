//! The results. Amounts are unrounded dollars, and always finite.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::input::{LoanProfile, ReturnProfile, Strategy, TaxProfile};

/// Whose formulas produced a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub enum Basis {
    /// Only formulas that LevPro's design states.
    Port,
    /// At least one step that is derived from tax rules and accounting, and is not LevPro's.
    Extension,
}

/// A step that LevPro's design names but does not give.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Extension {
    /// A negative return: no distributions, and the price falls by the whole return.
    NegativeReturn,
    /// A sale while deductions are carried forward: they offset the taxable gain.
    CarriedDeductions,
    /// An amortising loan.
    TermLoan,
    /// A catch-up loan into a registered retirement savings plan.
    Rrsp,
}

/// An analysis of borrowing to invest, against investing what the loan would cost.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct ProjectionResult {
    /// The analysis that was run.
    pub strategy: Strategy,
    /// Whether every figure comes from LevPro's stated formulas.
    pub basis: Basis,
    /// The steps that went beyond those formulas; empty for the port.
    pub extensions: Vec<Extension>,
    /// What the figures leave out for this profile, in words.
    pub warnings: Vec<String>,
    /// The loan, as given.
    pub loan_profile: LoanProfile,
    /// The tax rates, with the region's defaults written in.
    pub tax_profile: TaxProfile,
    /// The return, as given.
    pub return_profile: ReturnProfile,
    /// Each year from year 1, at the expected return; empty when only the summary was asked for.
    pub annual_rows: Vec<AnnualRow>,
    /// The one-page summary.
    pub summary: ProjectionSummary,
}

/// The one-page summary.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct ProjectionSummary {
    /// The yearly return above which borrowing ends ahead; null where none was found.
    /// VB6: `IntOnlyBetterThan`, which gave -999 for null.
    #[schemars(extend("x-unit" = "fraction"))]
    pub better_than_return: Option<f64>,
    /// Why `better_than_return` is null.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub better_than_reason: Option<String>,
    /// What the loan costs in year 1 after tax, at the expected return. VB6: `Cashflow[1]`.
    #[schemars(extend("x-unit" = "dollars"))]
    pub at_annual_investment: f64,
    /// The interest of year 1, before tax. VB6: `BTInterestCost`.
    #[schemars(extend("x-unit" = "dollars"))]
    pub bt_annual_interest: f64,
    /// The outcome at each return, lowest first, with the Better Than row among them.
    pub scenarios: Vec<SummaryScenario>,
}

/// Both strategies at the end of the holding period, at one return.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct SummaryScenario {
    /// The yearly return. VB6: `ReturnPerPeriod`.
    #[schemars(extend("x-unit" = "fraction"))]
    pub expected_return: f64,
    /// Whether this is the Better Than row, where both balances are shown as their average.
    pub is_better_than: bool,
    /// The balance without borrowing, before tax on sale. VB6: `BTBalance[NPeriods]`.
    #[schemars(extend("x-unit" = "dollars"))]
    pub no_lev_bt_balance: f64,
    /// The balance with borrowing, once the loan is repaid. VB6: `NetLevBTBal[NPeriods]`.
    #[schemars(extend("x-unit" = "dollars"))]
    pub net_lev_bt_bal: f64,
    /// What borrowing adds: `net_lev_bt_bal` less `no_lev_bt_balance`.
    #[schemars(extend("x-unit" = "dollars"))]
    pub net_increase: f64,
    /// `net_increase` over `no_lev_bt_balance`; null where that balance is zero.
    #[schemars(extend("x-unit" = "fraction"))]
    pub pct_increase: Option<f64>,
    /// For `rrsp`, the three ways of not borrowing.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rrsp: Option<RrspAlternatives>,
}

/// Both strategies at the end of one year.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct AnnualRow {
    /// The year, from 1.
    #[schemars(extend("x-unit" = "years"))]
    pub year: u32,
    /// The balance without borrowing, before tax on sale.
    /// VB6: `IntOnlyNoLevGenericOutputs.BTBalance`.
    #[schemars(extend("x-unit" = "dollars"))]
    pub no_lev_bt_balance: f64,
    /// Its distributions after tax. VB6: `IntOnlyNoLevGenericOutputs.ATDistrib`.
    #[schemars(extend("x-unit" = "dollars"))]
    pub no_lev_at_distrib: f64,
    /// Its adjusted cost base. VB6: `IntOnlyNoLevGenericOutputs.ACB`.
    #[schemars(extend("x-unit" = "dollars"))]
    pub no_lev_acb: f64,
    /// The borrowed portfolio, before the loan. VB6: `IntOnlyLevGenericOutputs.BTBalance`.
    #[schemars(extend("x-unit" = "dollars"))]
    pub lev_bt_balance: f64,
    /// Its distributions after tax. VB6: `IntOnlyLevGenericOutputs.ATDistrib`.
    #[schemars(extend("x-unit" = "dollars"))]
    pub lev_at_distrib: f64,
    /// What is left after selling enough to repay the loan and the tax on that sale.
    /// VB6: `IntOnlyLoanOutputs.NetLevBTBal`.
    #[schemars(extend("x-unit" = "dollars"))]
    pub net_lev_bt_bal: f64,
    /// The adjusted cost base of what is left. VB6: `IntOnlyLoanOutputs.NetLevACB`.
    #[schemars(extend("x-unit" = "dollars"))]
    pub net_lev_acb: f64,
    /// What borrowing adds: `net_lev_bt_bal` less `no_lev_bt_balance`.
    #[schemars(extend("x-unit" = "dollars"))]
    pub net_increase: f64,
    /// `net_increase` over `no_lev_bt_balance`; null where that balance is zero.
    #[schemars(extend("x-unit" = "fraction"))]
    pub pct_increase: Option<f64>,
    /// The loan still owing. VB6: `LoanBal`.
    #[schemars(extend("x-unit" = "dollars"))]
    pub loan_balance: f64,
    /// The year's loan payment, less the tax that its interest saves. VB6: `ATCashflow`.
    #[schemars(extend("x-unit" = "dollars"))]
    pub at_cashflow: f64,
    /// For `rrsp`, the three ways of not borrowing.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rrsp: Option<RrspAlternatives>,
}

/// The plan's balance when the loan's payments are contributed instead, by the use of each refund.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct RrspAlternatives {
    /// The refund is spent.
    #[schemars(extend("x-unit" = "dollars"))]
    pub spend_refund: f64,
    /// The refund is contributed too, and the refund on that is spent.
    #[schemars(extend("x-unit" = "dollars"))]
    pub reinvest_refund: f64,
    /// Enough is contributed that, after its refund, it costs the payment. This costs the same as
    /// the loan, so it is the row's `no_lev_bt_balance`.
    #[schemars(extend("x-unit" = "dollars"))]
    pub gross_up_refund: f64,
}

/// `increase` as a share of `base`, where there is one.
pub(crate) fn pct_increase(increase: f64, base: f64) -> Option<f64> {
    Some(increase / base).filter(|share| share.is_finite())
}
