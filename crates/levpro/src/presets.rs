//! The three ready-made profiles. `docs/leverage.md` says which of their values are LevPro's.

use crate::input::{LoanProfile, ReturnProfile, TaxProfile, UserProfile};

/// The ids that [`preset`] knows.
pub const PRESET_IDS: &[&str] = &["middle-income", "high-income", "hnw"];

/// An Ontario investor who borrows $100,000 at 9% for ten years, or `None` for an unknown id.
pub fn preset(id: &str) -> Option<UserProfile> {
    // Ours: the 40:60 provincial split, which moves no result in Ontario, and the dividend rate
    // at 43%, interpolated between the design's rates at 35% and 50%.
    let (label, marginal_rate, provincial, federal, dividend) = match id {
        "middle-income" => ("Middle Income", 0.35, 0.14, 0.21, 0.159),
        "high-income" => ("High Income", 0.43, 0.172, 0.258, 0.241),
        "hnw" => ("High Net Worth", 0.50, 0.20, 0.30, 0.313),
        _ => return None,
    };
    let tax = TaxProfile { marginal_rate, ..TaxProfile::canadian("ON", provincial, federal, 0.5, dividend) };
    let loan = LoanProfile::new(100_000.0, 0.09, 10);
    let returns = ReturnProfile::new(0.07, 0.70, 0.25, 0.05, 0.0);
    Some(UserProfile { id: id.into(), label: label.into(), ..UserProfile::new(loan, tax, returns) })
}
