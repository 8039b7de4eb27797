//! The cost of reading and validating a state, which every line of a batch pays.

use std::hint::black_box;

use criterion::Criterion;
use fivefold::input::{MAX_BYTES, Strictness, read_state};

const ONE_PERSON: &str = r#"{"global_context":{"effective_date":"2026-07-01"},
    "entity_context":{"persons":{"primary":{"role":"primary","date_of_birth":"1985-03-15"}}},
    "cashflow_context":{"flows":{"primary":{"salary_gross":100000}}}}"#;
const FAMILY: &str = include_str!("../../../fixtures/households/family.json");

fn main() {
    let mut criterion = Criterion::default().configure_from_args();
    let read = |text: &str| read_state(black_box(text), Strictness::Forgiving);
    for (name, text) in [("one person", ONE_PERSON), ("family", FAMILY)] {
        let state = read(text).expect("the state is valid");
        criterion.bench_function(&format!("validate {name}"), |bencher| {
            bencher.iter(|| black_box(&state).validate())
        });
        criterion.bench_function(&format!("read and validate {name}"), |bencher| bencher.iter(|| read(text)));
    }

    // The trailing comma makes it be parsed twice.
    let fields: String = (0..MAX_BYTES / 12 - 1).map(|key| format!(r#""{key:07}":0,"#)).collect();
    let hostile = format!("{{{fields}}}");
    criterion = criterion.sample_size(10);
    criterion.bench_function("refuse 16 MiB of unknown fields", |bencher| bencher.iter(|| read(&hostile)));
    criterion.final_summary();
}
