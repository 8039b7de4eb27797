//! Valid states with odd values and parts. Each input is a state file that the command can read.

#![no_main]

use fivefold::input::{Strictness, read_state};
use libfuzzer_sys::{Corpus, fuzz_mutator, fuzz_target};
use serde_json::Value;

fuzz_target!(|bytes: &[u8]| -> Corpus {
    let Ok(state) = read_state(bytes, Strictness::Strict) else { return Corpus::Reject };
    // The length stands in for a die, so that the file alone repeats a failure.
    let years = [0, 2, 4, 6, 8, 12, 20, 40][bytes.len() % 8];
    fivefold_fuzz::check_engine(&state, years);
    // Planning takes several projections, so one input in five has it.
    if bytes.len().is_multiple_of(5) {
        fivefold_fuzz::check_planning(&state, years, bytes.len() / 40);
    }
    Corpus::Keep
});

fuzz_mutator!(|bytes: &mut [u8], size: usize, max_size: usize, seed: u32| {
    let starter = || serde_json::from_str(fivefold::examples::STARTER.json).expect("an example is JSON");
    let mut state: Value = serde_json::from_slice(&bytes[..size]).unwrap_or_else(|_| starter());
    fivefold_fuzz::mutate_state(&mut state, seed);
    let mutant = state.to_string();
    if mutant.len() > max_size {
        return size.min(max_size);
    }
    bytes[..mutant.len()].copy_from_slice(mutant.as_bytes());
    mutant.len()
});
