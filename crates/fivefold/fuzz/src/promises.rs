//! What must hold for every state that the reader accepts.

use std::sync::atomic::{AtomicU64, Ordering};

use fivefold::operations::{Control, ProjectRequest, Request};
use fivefold::results::YearSnapshot;
use fivefold::{CalculationState, Money};

static PROJECTED: AtomicU64 = AtomicU64::new(0);

/// Runs and projects the state. Either may refuse it, but neither may panic, and the books must balance.
pub fn check_engine(state: &CalculationState, years: u32) {
    let _ = fivefold::run(state, &[]);

    let mut request = ProjectRequest::new(state.clone());
    request.years = years;
    // A trace costs more than the rest of a year, so only short projections build one.
    request.trace = years <= 2;
    let Ok(response) = request.execute(&Control::default()) else { return };
    let mut brought_forward = None;
    for snapshot in &response.projection.timeline {
        brought_forward = Some(check_ledger(snapshot, brought_forward));
    }

    // libFuzzer counts refused inputs too, so say how many got this far.
    let projected = PROJECTED.fetch_add(1, Ordering::Relaxed) + 1;
    if projected.is_multiple_of(100) {
        eprintln!("{projected} states projected");
    }
}

/// Gives the closing net wealth.
fn check_ledger(snapshot: &YearSnapshot, brought_forward: Option<Money>) -> Money {
    let year = snapshot.year_index;
    let plan = &snapshot.intermediaries.plan_level;
    let ledger = plan.ledger.expect("every snapshot has a ledger");
    let opening = ledger.opening_net_wealth;
    let closing = ledger.closing_net_wealth;
    let movement = ledger.income + ledger.growth - ledger.taxes - ledger.expenses - ledger.interest_and_fees;
    assert_eq!(opening + movement, closing, "the ledger of year {year} does not balance");
    assert_eq!(plan.net_wealth, Some(closing), "year {year} reports another net wealth");
    assert_eq!(brought_forward.unwrap_or(opening), opening, "year {year} opens with another figure");
    closing
}
