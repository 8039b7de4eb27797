//! The typed rules, a file per body of law. A field's dotted path is its name in `data/` and in a listing.

mod age_pension;
mod assumptions;
mod entities;
mod help;
mod income_tax;
mod investments;
mod lending;
mod offsets;
mod states;
mod superannuation;

pub use age_pension::*;
pub use assumptions::*;
pub use entities::*;
pub use help::*;
pub use income_tax::*;
pub use investments::*;
pub use lending::*;
pub use offsets::*;
pub use states::*;
pub use superannuation::*;

use crate::rule::rules;

rules! {
    /// Every rule of one income year, with the state's overrides applied.
    pub struct YearRules {
        /// Income tax scales.
        pub income_tax: IncomeTaxRules,
        /// The Medicare levy.
        pub medicare: MedicareRules,
        /// The Medicare levy surcharge.
        pub surcharge: SurchargeRules,
        /// Tax offsets.
        pub offsets: OffsetRules,
        /// Study loans.
        pub help: HelpRules,
        /// Superannuation.
        pub superannuation: SuperRules,
        /// Capital gains tax.
        pub capital_gains: CapitalGainsRules,
        /// Rental losses and depreciation.
        pub rental: RentalRules,
        /// Companies and trusts.
        pub entities: EntityRules,
        /// The Age Pension.
        pub age_pension: AgePensionRules,
        /// Lenders' serviceability tests.
        pub lending: LendingRules,
        /// Personal insurance.
        pub insurance: InsuranceRules,
        /// Transfer duty and land tax.
        pub states: StateRules,

        @calendar
        /// The calendar year in which the income year ends: 2027 is 2026-27.
        pub financial_year: i32,
        /// Whether the year is past the last legislated one, so that its amounts are estimates.
        pub is_indexed: bool,
    }
}
