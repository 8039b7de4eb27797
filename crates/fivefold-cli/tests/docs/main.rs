//! The manual agrees with the product.

mod catalogue;
#[cfg(unix)]
mod commands;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");
