//! The yearly loop allocates nothing. The counting allocator keeps this test in a binary of its own.

#[path = "../../cals/tests/support/mod.rs"]
mod support;

use calculation_state::CalculationState;
use projection::Projector;
use support::generate::{for_households, within_limit};

fn assert_steps_allocate_nothing(state: &CalculationState) {
    let Some(projector) = within_limit(Projector::new(state, 30)) else { return };
    let mut path = projector.start();
    for shocks in [[0.0; 4], [-0.2, -0.1, 0.02, 0.01]] {
        let mut is_refused = false;
        let counted = allocation_counter::measure(|| {
            path.restart();
            is_refused = (0..=projector.years()).any(|_| path.step(&shocks).is_err());
        });
        // A refusal is worded, and so allocates.
        assert!(is_refused || counted.count_total == 0, "{counted:?}");
    }
}

#[test]
fn stepping_and_restarting_a_path_allocates_nothing() {
    assert!(allocation_counter::measure(|| drop(std::hint::black_box(Box::new(1)))).count_total > 0);
    support::reference_households().iter().for_each(assert_steps_allocate_nothing);
    for_households(60, assert_steps_allocate_nothing);
}
