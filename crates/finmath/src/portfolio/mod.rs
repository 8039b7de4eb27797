//! Holdings, their lots and their returns.

mod holding;

pub use holding::{Holding, LotMethod, Side, Split, Trade};
