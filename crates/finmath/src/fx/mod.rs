//! Currencies and conversion between them.

mod currency;
mod error;
mod quote;
mod table;

pub use currency::Currency;
pub use error::FxError;
pub use quote::FxRate;
pub use table::{Conversion, FxTable, RateUsed};
