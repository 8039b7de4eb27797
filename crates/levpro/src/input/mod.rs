//! The input profiles, each with its own validation.

mod loan;
mod region;
mod returns;
mod tax;
mod user;

pub use loan::{LoanProfile, MAX_YEARS};
pub(crate) use region::DeductionRules;
pub use region::RegionProfile;
pub use returns::ReturnProfile;
pub use tax::TaxProfile;
pub use user::{Strategy, UserProfile};

/// How far parts may miss their total: room for rounding in the last written digit, not for a slip.
const SUM_TOLERANCE: f64 = 1e-6;

/// A sum as a person would write it, without binary noise.
fn tidy(sum: f64) -> f64 {
    (sum * 1e9).round() / 1e9
}
