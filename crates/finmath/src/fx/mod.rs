//! Currencies and conversion between them.

mod currency;
mod quote;

pub use currency::Currency;
pub use quote::FxRate;
