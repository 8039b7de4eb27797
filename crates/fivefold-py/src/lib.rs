//! The native half of the `fivefold` Python package: JSON in and JSON out, with the GIL released.

#[cfg(feature = "extension")]
mod interruptible;
#[cfg(feature = "extension")]
mod module;
