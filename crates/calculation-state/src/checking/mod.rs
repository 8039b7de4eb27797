//! What makes an input valid: the shape that its schema gives it, and the invariants of a state.
//!
//! The public items here serve the reader in the `fivefold` crate, and are not a supported interface.

mod invariants;
mod limits;
mod nearest;
mod place;
mod problems;
mod shape;

pub use invariants::later_version;
pub(crate) use limits::{MAX_ASSETS_AND_LOANS, MAX_ENTITIES, MAX_EVENTS};
pub use nearest::nearest;
pub use place::Place;
pub use problems::{MAX_PROBLEMS, Problems, grouped, quoted};
pub use shape::{
    Collection, Field, Mistake, NumberShape, ObjectShape, Shape, TaggedShape, Unit, Verdict,
    check_year_of_date,
};
