//! What every strategy provides, so that one routine can report on any of them.

use crate::output::AnnualRow;
use crate::port::NoBetterThan;

/// One year of an analysis.
pub struct Year {
    pub row: AnnualRow,
    /// Whether the year's sale needed the carried-deductions extension.
    pub used_carried_deductions: bool,
}

/// A loan and its alternative, ready to be run at any return.
pub trait Analysis {
    /// Each year of the holding period at the yearly return `rate`.
    fn years(&self, rate: f64) -> impl Iterator<Item = Year>;

    /// The interest of year 1, before tax.
    fn first_year_interest(&self) -> f64;

    /// The return at which the two strategies end level.
    fn better_than_return(&self) -> Result<f64, NoBetterThan>;
}
