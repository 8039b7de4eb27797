//! What the fuzz targets share: the engine's promises, and a mutator that keeps a state a state.

#![forbid(unsafe_code)]

mod mutate;
mod planning;
mod promises;
mod schema;

pub use mutate::mutate_state;
pub use planning::check_planning;
pub use promises::check_engine;
