//! Capital gains: the gain on each sale, the net gain for the year, and the minimum tax.

mod disposal;
mod gains;
mod minimum_tax;
mod net_gain;
mod parcel;

pub(crate) use disposal::{Moment, assess_lot, dispose};
pub use gains::{GainClass, Gains};
pub(crate) use minimum_tax::{end_of_minimum_tax, minimum_tax};
pub use net_gain::NetGain;
pub(crate) use net_gain::{after_discount, net_capital_gain};
pub(crate) use parcel::{apportioned_value, price_level, restate_at_reform};
