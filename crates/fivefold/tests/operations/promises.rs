//! The fuzz targets' checks, on the examples. This keeps them compiling and true between fuzz runs.

#[path = "../../fuzz/src/promises.rs"]
mod engine;
#[path = "../../fuzz/src/planning.rs"]
mod planning;

use fivefold::examples;

#[test]
fn the_examples_keep_the_promises_that_are_fuzzed() {
    for example in examples::ALL {
        engine::check_engine(&example.state().unwrap(), 2);
    }
    // Twelve choices reach every operation with each of its settings.
    let retirees = examples::RETIREES.state().unwrap();
    (0..12).for_each(|choice| planning::check_planning(&retirees, 2, choice));
}
