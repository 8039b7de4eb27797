//! Steps 1 and 4: a portfolio's next year. VB6: `CalcGenericFutureValues`.

use crate::input::{ReturnProfile, TaxProfile};

/// A portfolio at the end of a year. VB6: `GenericFutureValuesType`.
#[derive(Clone, Copy)]
pub struct Portfolio {
    /// VB6: `SharePrice`.
    pub share_price: f64,
    /// VB6: `NShares`.
    pub shares: f64,
    /// VB6: `BTBalance`.
    pub bt_balance: f64,
    /// VB6: `ATDistrib`.
    pub at_distrib: f64,
    /// VB6: `ACB`.
    pub acb: f64,
}

impl Portfolio {
    /// Year 0, with `investment` bought at a dollar a share.
    pub fn opening(investment: f64) -> Self {
        Self {
            share_price: 1.0,
            shares: investment,
            bt_balance: investment,
            at_distrib: 0.0,
            acb: investment,
        }
    }
}

/// What a year at one return, of zero or more, does to a portfolio.
#[derive(Clone, Copy)]
pub struct Growth {
    /// VB6: `ReturnPerPeriod`.
    rate: f64,
    /// VB6: `DCGRatioOfReturn`.
    deferred_ratio: f64,
    /// VB6: `DistribReinvestRatio`.
    reinvest_ratio: f64,
    distribution_tax_rate: f64,
}

impl Growth {
    pub fn new(rate: f64, returns: &ReturnProfile, tax: &TaxProfile) -> Self {
        Self {
            rate,
            deferred_ratio: returns.dcg_pct,
            reinvest_ratio: returns.distrib_reinvest_ratio,
            distribution_tax_rate: distribution_tax_rate(returns, tax),
        }
    }

    /// The next year, with `cashflow` invested at its end. VB6: `EndOfPeriodInvestments = True`.
    pub fn next_year(&self, last: &Portfolio, cashflow: f64) -> Portfolio {
        let share_price = last.share_price * (1.0 + self.rate * self.deferred_ratio);
        let bt_distrib = last.bt_balance * self.rate * (1.0 - self.deferred_ratio);
        let at_distrib = bt_distrib * (1.0 - self.distribution_tax_rate);
        let shares_from_distrib = at_distrib * self.reinvest_ratio / share_price;
        let shares_from_cashflow = cashflow / share_price;
        let shares = last.shares + shares_from_cashflow + shares_from_distrib;
        Portfolio {
            share_price,
            shares,
            bt_balance: share_price * shares,
            at_distrib,
            acb: last.acb + at_distrib * self.reinvest_ratio + cashflow,
        }
    }
}

/// The tax on a dollar of distributions, weighting each kind by its share of them.
fn distribution_tax_rate(returns: &ReturnProfile, tax: &TaxProfile) -> f64 {
    let distributed = returns.taxable_cg_pct + returns.div_pct + returns.interest_pct;
    // Guard: with no distributions there is nothing to weight, and nothing to tax.
    if distributed == 0.0 {
        return 0.0;
    }
    returns.taxable_cg_pct / distributed * tax.marginal_rate * tax.cg_inclusion_rate
        + returns.div_pct / distributed * tax.div_tax_rate
        + returns.interest_pct / distributed * tax.marginal_rate
}
