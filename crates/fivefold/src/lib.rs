//! A calculation engine for Australian financial advice.

pub mod input;
