//! Any bytes, through the reader and then the engine.

#![no_main]

use fivefold::input::{Strictness, read_state};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let forgiven = read_state(bytes, Strictness::Forgiving);
    let strict = read_state(bytes, Strictness::Strict);
    assert!(strict.is_err() || forgiven.is_ok(), "only the strict reader takes this");
    if let Ok(state) = forgiven {
        fivefold_fuzz::check_engine(&state, 1);
    }
});
