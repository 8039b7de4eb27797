//! Builds states and reads results, for the tests of `cals` and of `projection`.
#![allow(dead_code, unused_imports, reason = "each test binary uses only a part")]

mod case;
mod figures;
pub mod generate;
pub mod trace;

use calculation_state::CalculationState;
pub use case::Case;
pub use figures::{Figures, assert_alike};

/// The reference households in `fixtures/households`.
pub fn reference_households() -> [CalculationState; 4] {
    ["couple", "family", "retirees", "business"].map(|name| {
        let path = format!("{}/../../fixtures/households/{name}.json", env!("CARGO_MANIFEST_DIR"));
        serde_json::from_str(&std::fs::read_to_string(path).unwrap()).unwrap()
    })
}

/// The level repayment in arrears, at `rate` a period.
pub fn level_repayment(principal: f64, rate: f64, periods: i32) -> f64 {
    principal * rate / (1.0 - (1.0 + rate).powi(-periods))
}
