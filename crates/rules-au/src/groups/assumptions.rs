//! Economic assumptions.

use finmath::Rate;

use crate::rule::rules;

rules! {
    /// The economic assumptions of a state: its own where it gives them, otherwise the defaults.
    /// Rates are yearly and nominal.
    pub struct Assumptions {
        /// Price inflation.
        pub cpi_rate: Rate,
        /// Wage growth.
        pub wage_growth_rate: Rate,
        /// The capital growth of a property that gives none of its own.
        pub property_growth_rate_default: Rate,
        /// The total return on shares, dividends included, before franking credits.
        pub equity_return_assumption: Rate,
        /// The part of the return on shares that is paid as dividends.
        pub equity_dividend_yield: Rate,
        /// The share of dividends that is franked.
        pub equity_franked_share: Rate,
        /// The return on fixed income.
        pub fixed_income_return_assumption: Rate,
        /// The return on cash.
        pub cash_return_assumption: Rate,
        /// The return on super, before tax and administration fees.
        pub super_return_assumption: Rate,
        /// Super's administration fee, as a share of the balance.
        pub super_fee_rate: Rate,
        /// The share of super that is held in growth assets.
        pub super_growth_share: Rate,
        /// The rate at which present values are discounted.
        pub discount_rate_for_npv: Rate,
        /// The cost of selling a property, as a share of its price.
        pub selling_cost_rate: Rate,
        /// The interest on tax and repayments that could not be funded.
        pub shortfall_interest_rate: Rate,
        /// The age to which money must last.
        pub planning_age: u32,
        /// The rate that turns amounts into today's dollars until retirement.
        pub deflator_before_retirement: Rate,
        /// The rate that turns amounts into today's dollars in retirement.
        pub deflator_in_retirement: Rate,
        /// The standard deviation of each asset class's yearly return.
        pub volatilities: AssetVolatilities,
        /// The correlations between the asset classes' returns.
        pub correlations: AssetCorrelations,
    }

    /// The standard deviation of each asset class's yearly return.
    pub struct AssetVolatilities {
        /// The volatility of shares.
        pub equity: Rate,
        /// The volatility of property.
        pub property: Rate,
        /// The volatility of fixed income.
        pub fixed_income: Rate,
        /// The volatility of cash.
        pub cash: Rate,
    }

    /// The correlation of each pair of asset classes.
    pub struct AssetCorrelations {
        /// The correlation of shares with property.
        pub equity_property: f64,
        /// The correlation of shares with fixed income.
        pub equity_fixed_income: f64,
        /// The correlation of shares with cash.
        pub equity_cash: f64,
        /// The correlation of property with fixed income.
        pub property_fixed_income: f64,
        /// The correlation of property with cash.
        pub property_cash: f64,
        /// The correlation of fixed income with cash.
        pub fixed_income_cash: f64,
    }
}

impl AssetVolatilities {
    /// The volatilities in the order equity, property, fixed income, cash.
    pub fn to_array(&self) -> [f64; 4] {
        [self.equity, self.property, self.fixed_income, self.cash].map(Rate::to_f64)
    }
}

impl AssetCorrelations {
    /// The correlation matrix in the order equity, property, fixed income, cash. It may be singular.
    pub fn to_matrix(&self) -> [[f64; 4]; 4] {
        [
            [1.0, self.equity_property, self.equity_fixed_income, self.equity_cash],
            [self.equity_property, 1.0, self.property_fixed_income, self.property_cash],
            [self.equity_fixed_income, self.property_fixed_income, 1.0, self.fixed_income_cash],
            [self.equity_cash, self.property_cash, self.fixed_income_cash, 1.0],
        ]
    }
}
