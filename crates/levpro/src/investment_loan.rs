//! A deductible loan invested in a taxed portfolio: the port's steps in order, and the points at
//! which an extension takes over. VB6: `CalcIntOnlyLevAnalysis`.

use crate::analysis::{Analysis, Year};
use crate::extensions::term_loan::Schedule;
use crate::extensions::{carried_deductions, negative_return};
use crate::input::UserProfile;
use crate::output::{AnnualRow, pct_increase};
use crate::port::{self, Deductions, Growth, NoBetterThan, Portfolio};

/// The loan, against investing what it costs after tax.
pub struct InvestmentLoan<'a> {
    profile: &'a UserProfile,
    schedule: Schedule,
    governments: [Deductions; 2],
}

impl<'a> InvestmentLoan<'a> {
    pub fn interest_only(profile: &'a UserProfile) -> Self {
        Self::new(profile, Schedule::interest_only(profile.loan_profile.loan_amount))
    }

    pub fn amortising(profile: &'a UserProfile) -> Self {
        let loan = &profile.loan_profile;
        Self::new(profile, Schedule::amortising(loan.loan_amount, loan))
    }

    fn new(profile: &'a UserProfile, schedule: Schedule) -> Self {
        Self {
            profile,
            schedule,
            governments: [Deductions::provincial(profile), Deductions::federal(profile)],
        }
    }

    fn interest(&self, year: u32) -> f64 {
        self.schedule.owing(year - 1) * self.profile.loan_profile.interest_rate
    }

    /// Step 2: the year's payment, less the tax that its interest saves.
    fn after_tax_cost(
        &self,
        year: u32,
        base_income: f64,
        [provincial, federal]: &mut [Deductions; 2],
    ) -> f64 {
        let interest = self.interest(year);
        let principal = self.schedule.owing(year - 1) - self.schedule.owing(year);
        interest - provincial.claim(interest, base_income) - federal.claim(interest, base_income) + principal
    }
}

impl Analysis for InvestmentLoan<'_> {
    fn years(&self, rate: f64) -> impl Iterator<Item = Year> {
        let UserProfile { loan_profile: loan, tax_profile: tax, return_profile, .. } = self.profile;
        let growth = Growth::new(rate, return_profile, tax);
        let next_year = move |last: &Portfolio, cashflow| {
            if rate < 0.0 {
                negative_return::next_year(last, rate, cashflow)
            } else {
                growth.next_year(last, cashflow)
            }
        };
        let mut governments = self.governments;
        let mut leveraged = Portfolio::opening(loan.loan_amount);
        let mut unleveraged = Portfolio::opening(0.0);
        let mut investment = 0.0;

        (1..=loan.holding_period).map(move |year| {
            // Steps 1 and 2.
            let base_income = leveraged.bt_balance * rate;
            leveraged = next_year(&leveraged, 0.0);
            let at_cashflow = self.after_tax_cost(year, base_income, &mut governments);

            // Step 3.
            let loan_balance = self.schedule.owing(year);
            let sells_at_a_loss = rate < 0.0 && leveraged.bt_balance > loan_balance;
            let used_carried_deductions =
                !sells_at_a_loss && carried_deductions::applies(&leveraged, loan_balance, &governments);
            let net = if sells_at_a_loss {
                negative_return::net_of_loan(&leveraged, loan_balance)
            } else if used_carried_deductions {
                carried_deductions::net_of_loan(&leveraged, loan_balance, tax, &governments)
            } else {
                port::net_of_loan(&leveraged, loan_balance, tax)
            };

            // Step 4. The port invests year 1's cost every year; a term loan, each year's own.
            if year == 1 || self.schedule.repays_principal() {
                investment = at_cashflow;
            }
            unleveraged = next_year(&unleveraged, investment);

            let net_increase = net.bt_balance - unleveraged.bt_balance;
            let row = AnnualRow {
                year,
                no_lev_bt_balance: unleveraged.bt_balance,
                no_lev_at_distrib: unleveraged.at_distrib,
                no_lev_acb: unleveraged.acb,
                lev_bt_balance: leveraged.bt_balance,
                lev_at_distrib: leveraged.at_distrib,
                net_lev_bt_bal: net.bt_balance,
                net_lev_acb: net.acb,
                net_increase,
                pct_increase: pct_increase(net_increase, unleveraged.bt_balance),
                loan_balance,
                at_cashflow,
                rrsp: None,
            };
            Year { row, used_carried_deductions }
        })
    }

    fn first_year_interest(&self) -> f64 {
        self.interest(1)
    }

    /// Step 5.
    fn better_than_return(&self) -> Result<f64, NoBetterThan> {
        port::better_than_return(self.profile.loan_profile.interest_rate, |rate| {
            self.years(rate).last().map_or(0.0, |year| year.row.net_increase)
        })
    }
}
