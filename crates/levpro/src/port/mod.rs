//! Steps 1 to 5 of LevPro's interest-only analysis, with its constants and order of operations.
//!
//! Only formulas that LevPro's design states belong here. A line marked "Guard" gives a result
//! where those formulas give none, and changes no result that they define.

mod better_than;
mod deductibility;
mod future_values;
mod net_leverage;

pub use better_than::{NoBetterThan, better_than_return};
pub use deductibility::Deductions;
pub use future_values::{Growth, Portfolio};
pub use net_leverage::{NetValues, net_of_loan};
