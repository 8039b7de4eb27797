//! Simulates `family.json` for 40 years on one thread, for an instruction counter such as cachegrind.
//!
//! The argument is the number of paths. The difference between two runs, over the difference in the
//! household-years that they print, is the cost of one household-year.

use std::error::Error;

use planning::{Control, SimulationSettings, simulate};

const YEARS: u32 = 40;

fn main() -> Result<(), Box<dyn Error>> {
    let paths = std::env::args().nth(1).map_or(Ok(1_000), |paths| paths.parse())?;
    let family = serde_json::from_str(include_str!("../../../fixtures/households/family.json"))?;
    let result =
        simulate(&family, &[], SimulationSettings::new(paths, YEARS), Control::default().with_threads(1))?;
    println!("household-years: {}", paths * (YEARS + 1));
    println!("chance of success: {}", result.base.success_probability);
    println!("median final net wealth: {}", result.base.net_wealth_percentiles.p50[YEARS as usize]);
    Ok(())
}
