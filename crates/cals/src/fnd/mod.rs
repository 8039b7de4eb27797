//! Foundations: values by owner, loans, the household's cashflow and its room to bear a shock.

mod cashflow;
mod help_debt;
mod loan_report;
mod loan_year;
mod prepayments;
mod serviceability;
mod values;

pub(crate) use cashflow::{HouseholdCashflow, report_cashflow};
pub use help_debt::repay_help;
pub(crate) use loan_report::{deducted_loans, report_loans, starting_tranches};
pub(crate) use loan_year::{deduct, run_loans};
pub use prepayments::{draw_offset, prepay, redraw, take_back_prepayment};
pub(crate) use serviceability::{Resources, report_serviceability};
pub use values::{is_shown, wealth};
pub(crate) use values::{net_assets, report_values};
