//! A catch-up loan into a registered retirement savings plan.
//!
//! The whole loan is contributed, and its tax refund repays part of it at once. The rest is repaid
//! at the start of each year, and its interest is not deductible. The plan grows untaxed.

use super::term_loan::Schedule;
use crate::analysis::{Analysis, Year};
use crate::input::UserProfile;
use crate::output::{AnnualRow, RrspAlternatives, pct_increase};
use crate::port::NoBetterThan;

/// The catch-up loan, against contributing its payments.
pub struct CatchUpLoan<'a> {
    profile: &'a UserProfile,
    schedule: Schedule,
}

impl<'a> CatchUpLoan<'a> {
    pub fn new(profile: &'a UserProfile) -> Self {
        let loan = &profile.loan_profile;
        let refund = loan.loan_amount * profile.tax_profile.marginal_rate;
        Self { profile, schedule: Schedule::amortising(loan.loan_amount - refund, loan) }
    }

    /// The payment at the start of `year`, which leaves the closing balance less a year's interest.
    fn payment(&self, year: u32) -> f64 {
        let rate = self.profile.loan_profile.interest_rate;
        self.schedule.owing(year - 1) - self.schedule.owing(year) / (1.0 + rate)
    }

    /// The plan after withdrawing enough to repay `owing` and the tax on that withdrawal; or, if
    /// the whole plan is not enough, the debt that remains.
    fn net_of_loan(&self, plan: f64, owing: f64) -> f64 {
        let kept = 1.0 - self.profile.tax_profile.marginal_rate;
        if plan * kept > owing { plan - owing / kept } else { plan * kept - owing }
    }
}

impl Analysis for CatchUpLoan<'_> {
    fn years(&self, rate: f64) -> impl Iterator<Item = Year> {
        let tax_rate = self.profile.tax_profile.marginal_rate;
        let mut plan = self.profile.loan_profile.loan_amount;
        let mut payments_grown = 0.0;
        (1..=self.profile.loan_profile.holding_period).map(move |year| {
            let payment = self.payment(year);
            plan *= 1.0 + rate;
            payments_grown = (payments_grown + payment) * (1.0 + rate);
            let alternatives = RrspAlternatives {
                spend_refund: payments_grown,
                reinvest_refund: payments_grown * (1.0 + tax_rate),
                gross_up_refund: payments_grown / (1.0 - tax_rate),
            };
            let loan_balance = self.schedule.owing(year);
            let net_lev_bt_bal = self.net_of_loan(plan, loan_balance);
            let net_increase = net_lev_bt_bal - alternatives.gross_up_refund;
            // A plan pays out nothing, and has no cost base: every dollar withdrawn is taxed.
            let row = AnnualRow {
                year,
                no_lev_bt_balance: alternatives.gross_up_refund,
                no_lev_at_distrib: 0.0,
                no_lev_acb: 0.0,
                lev_bt_balance: plan,
                lev_at_distrib: 0.0,
                net_lev_bt_bal,
                net_lev_acb: 0.0,
                net_increase,
                pct_increase: pct_increase(net_increase, alternatives.gross_up_refund),
                loan_balance,
                at_cashflow: payment,
                rrsp: Some(alternatives),
            };
            Year { row, used_carried_deductions: false }
        })
    }

    fn first_year_interest(&self) -> f64 {
        (self.schedule.owing(0) - self.payment(1)) * self.profile.loan_profile.interest_rate
    }

    /// Grossed up, the payments have the loan's present value at its own rate, so no search is needed.
    fn better_than_return(&self) -> Result<f64, NoBetterThan> {
        // A one-year loan is cleared by its first payment, on the day that it is drawn.
        if self.schedule.owing(1) == 0.0 {
            return Err(NoBetterThan::NothingBorrowed);
        }
        Ok(self.profile.loan_profile.interest_rate)
    }
}
