//! Foundations: values by owner, loans, the household's cashflow and its room to bear a shock.

mod cashflow;
mod loans;
mod serviceability;
mod values;

pub(crate) use cashflow::{HouseholdCashflow, PersonCashflow, report_cashflow};
pub(crate) use loans::{deduct, deducted_loans, report_loans, run_loans, starting_tranches};
pub use loans::{draw_offset, prepay, redraw, repay_help, take_back_prepayment};
pub(crate) use serviceability::{Resources, report_serviceability};
pub(crate) use values::{net_assets, report_values};
