//! The calculations (CALs) and their registry.
//!
//! Each CAL is a pure function in [`functions`], listed in [`Cal`] with its law and what it needs. [`run`] orders
//! and applies them.
//!
//! There is one implementation of each rule: a body, in its family's folder, that reads borrowed facts and fills a
//! sheet of working figures. The pure functions, [`run`] and the projection differ only in the log that they hand
//! to those bodies. The hidden modules are that shared machinery. They are not a supported interface.

mod cgt;
mod fnd;
mod holdings;
mod ins;
mod lev;
mod pfl;
mod pit;
mod prp;
mod registry;
mod resolve;
mod rpt;
mod run;
mod ssc;
mod sup;
mod tax;

#[doc(hidden)]
pub mod log;
#[doc(hidden)]
pub mod model;
#[doc(hidden)]
pub mod sheet;
#[doc(hidden)]
pub mod stages;
#[doc(hidden)]
pub mod year;

pub use registry::{Cal, functions};
pub use run::{check, run};
