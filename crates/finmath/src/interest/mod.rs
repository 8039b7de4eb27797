//! Interest accrued over a schedule of rates.

mod day_count;
mod error;
mod schedule;
mod terms;

pub use error::ScheduleError;
pub use schedule::InterestSchedule;
pub use terms::{Compounding, DayCount, InterestPeriod, LateInterest};
