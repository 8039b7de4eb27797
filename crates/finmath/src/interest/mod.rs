//! Interest accrued over a schedule of rates.

mod terms;

pub use terms::{Compounding, DayCount, InterestPeriod, LateInterest};
