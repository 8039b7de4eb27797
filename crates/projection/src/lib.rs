//! One year rolled into the next: surplus and deficit, the ledger, and the measures of a plan.
//!
//! [`project`] gives a timeline of explained snapshots. A [`Projector`] prepares the same years once, so that a
//! [`Path`] can be stepped through them many times without allocating.

mod deficit;
mod diagnostics;
mod ledger;
mod measures;
mod path;
mod projector;
mod settlement;
mod snapshot;
mod strategy;
mod surplus;
mod taxes;
mod timeline;

pub use measures::Measures;
pub use path::{Path, YearOutcome};
pub use projector::{MAX_YEARS, Projector};
pub use timeline::{diagnostics, project};
