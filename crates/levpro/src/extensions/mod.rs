//! The steps that LevPro's design names but does not give. None of them is LevPro's: each is
//! derived from tax rules and plain accounting, as `docs/leverage.md` shows.

pub mod carried_deductions;
pub mod negative_return;
pub mod rrsp;
pub mod term_loan;
