//! Borrowing to invest: the LevPro port and its extensions.

mod input;
mod output;
mod presets;
mod refusal;

pub use input::{LoanProfile, MAX_YEARS, RegionProfile, ReturnProfile, Strategy, TaxProfile, UserProfile};
pub use output::{
    AnnualRow, Basis, Extension, ProjectionResult, ProjectionSummary, RrspAlternatives, SummaryScenario,
};
pub use presets::{PRESET_IDS, preset};
pub use refusal::{Fault, Refusal};
