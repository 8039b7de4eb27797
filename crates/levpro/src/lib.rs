//! Borrowing to invest: the LevPro port and its extensions.
//!
//! [`calculate`] compares a loan that is invested with investing what the loan would cost, and
//! finds the Better Than return, above which borrowing ends ahead.
//!
//! ```
//! use levpro::{Basis, LoanProfile, ReturnProfile, TaxProfile, UserProfile};
//!
//! let profile = UserProfile::new(
//!     LoanProfile::new(100_000.0, 0.09, 10),
//!     TaxProfile::canadian("ON", 0.14, 0.21, 0.5, 0.159),
//!     ReturnProfile::new(0.07, 0.70, 0.25, 0.05, 0.0),
//! );
//! let result = levpro::calculate(&profile)?;
//! let percent = result.summary.better_than_return.map(|rate| format!("{:.1}%", rate * 100.0));
//! assert_eq!(percent.as_deref(), Some("6.7%"));
//! assert_eq!(result.basis, Basis::Port);
//! # Ok::<(), levpro::Refusal>(())
//! ```
//!
//! The port holds only the formulas that LevPro's design states. A result that needs any other
//! step says so in its [`Basis`], and names the [`Extension`].

mod analysis;
mod calculate;
mod extensions;
mod input;
mod investment_loan;
mod output;
mod port;
mod presets;
mod refusal;

pub use calculate::calculate;
pub use input::{LoanProfile, MAX_YEARS, RegionProfile, ReturnProfile, Strategy, TaxProfile, UserProfile};
pub use output::{
    AnnualRow, Basis, Extension, ProjectionResult, ProjectionSummary, RrspAlternatives, SummaryScenario,
};
pub use presets::{PRESET_IDS, preset};
pub use refusal::{Fault, Refusal};
