//! What lenders and insurers allow.

use finmath::Rate;

use crate::rule::rules;

rules! {
    /// How a lender tests whether a loan can be serviced.
    pub struct LendingRules {
        /// The margin added to a loan's rate.
        pub stress_buffer: Rate,
        /// The share taken off rent and other income that is not salary.
        pub income_shading: Rate,
        /// The share of a card's limit that counts as its monthly repayment.
        pub card_repayment_share: Rate,
        /// The multiple of income at which debt counts as high.
        pub high_debt_to_income: f64,
    }

    /// What an insurer will cover.
    pub struct InsuranceRules {
        /// The share of earnings that income protection replaces.
        pub income_protection_share: Rate,
    }
}
