//! The page, as its reader gets it.

#[cfg(unix)]
mod browser;
#[cfg(unix)]
mod chromium;
mod content;
mod escaping;

use fivefold::input::{Strictness, read, read_state};
use fivefold::operations::Control;
use fivefold_report::Report;
use serde_json::Value;

const HOUSEHOLDS: [&str; 5] = ["starter", "couple", "family", "retirees", "business"];

fn fixture(name: &str) -> Value {
    let path = format!("{}/../../fixtures/households/{name}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

fn report(state: &Value, scenarios: &[Value]) -> Report {
    let mut report = Report::new(read_state(state, Strictness::Strict).unwrap());
    report.scenarios = scenarios.iter().map(|scenario| read(scenario, Strictness::Strict).unwrap()).collect();
    report.paths = 20;
    report
}

/// An example household's report. The family's has both example scenarios.
fn example(name: &str) -> Report {
    let scenarios = ["scenario-salary-sacrifice", "scenario-sell-unit-early"].map(fixture);
    report(&fixture(name), if name == "family" { &scenarios } else { &[] })
}

fn html(report: &Report) -> String {
    report.html(&Control::default()).unwrap()
}
