//! Figures in today's dollars and as present values, their differences and their totals.

use finmath::Money;
use projection::Projector;

use super::{Figures, Totals, YearFigures};

impl YearFigures {
    /// The figures of `year`, deflated and discounted as `base` is. Deflators follow the date of retirement,
    /// so a scenario's own would make retiring earlier look like a gain.
    pub(super) fn new(nominal: Figures, year: usize, base: &Projector) -> Self {
        let growth = 1.0 + base.assumptions().discount_rate_for_npv.to_f64();
        let end = base.years_from_start(year);
        let start = year.checked_sub(1).map_or(0.0, |last| base.years_from_start(last));
        Self {
            financial_year: base.financial_year(year),
            primary_age: base.primary_age(year),
            nominal,
            real: nominal.divided(base.deflator(year), base.flow_deflator(year)),
            present_value: nominal.divided(libm::pow(growth, end), libm::pow(growth, start.midpoint(end))),
        }
    }

    pub(super) fn less(&self, base: &Self) -> Self {
        Self {
            nominal: self.nominal.less(&base.nominal),
            real: self.real.less(&base.real),
            present_value: self.present_value.less(&base.present_value),
            ..*base
        }
    }
}

impl Figures {
    fn divided(&self, balances_by: f64, flows_by: f64) -> Self {
        let net_wealth = self.net_wealth.scaled(balances_by.recip());
        let tax_on_selling_up = self.tax_on_selling_up.scaled(balances_by.recip());
        let flow = |amount: Money| amount.scaled(flows_by.recip());
        Self {
            net_wealth,
            tax_on_selling_up,
            net_wealth_after_tax: net_wealth - tax_on_selling_up,
            tax: flow(self.tax),
            age_pension: flow(self.age_pension),
            spending: flow(self.spending),
            shortfall: flow(self.shortfall),
        }
    }

    fn less(&self, base: &Self) -> Self {
        Self {
            net_wealth: self.net_wealth - base.net_wealth,
            tax_on_selling_up: self.tax_on_selling_up - base.tax_on_selling_up,
            net_wealth_after_tax: self.net_wealth_after_tax - base.net_wealth_after_tax,
            tax: self.tax - base.tax,
            age_pension: self.age_pension - base.age_pension,
            spending: self.spending - base.spending,
            shortfall: self.shortfall - base.shortfall,
        }
    }
}

impl Totals {
    pub(super) fn of(years: impl Iterator<Item = Figures>) -> Self {
        years.fold(Self::default(), |so_far, year| Self {
            final_net_wealth: year.net_wealth,
            tax_on_selling_up: year.tax_on_selling_up,
            final_net_wealth_after_tax: year.net_wealth_after_tax,
            total_tax: so_far.total_tax + year.tax,
            total_age_pension: so_far.total_age_pension + year.age_pension,
            total_spending: so_far.total_spending + year.spending,
            total_shortfall: so_far.total_shortfall + year.shortfall,
        })
    }
}
