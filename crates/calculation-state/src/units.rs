//! Markers that give a number its unit and bounds in the JSON Schema. Validation reads the bounds from there.

use std::borrow::Cow;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};

macro_rules! units {
    ($($(#[$doc:meta])* $name:ident: $json_type:literal $unit:literal from $min:literal to $max:literal;)*) => {$(
        $(#[$doc])*
        pub(crate) struct $name;

        impl JsonSchema for $name {
            fn inline_schema() -> bool {
                true
            }

            fn schema_name() -> Cow<'static, str> {
                stringify!($name).into()
            }

            fn json_schema(_: &mut SchemaGenerator) -> Schema {
                json_schema!({ "type": $json_type, "x-unit": $unit, "minimum": $min, "maximum": $max })
            }
        }
    )*};
}

units! {
    /// Dollars that cannot be negative.
    Amount: "number" "dollars" from 0 to 1_000_000_000_000_i64;
    /// Dollars of either sign.
    SignedAmount: "number" "dollars" from -1_000_000_000_000_i64 to 1_000_000_000_000_i64;
    /// A part of a whole.
    Share: "number" "fraction" from 0 to 1;
    /// A yearly return or rate of growth. The bounds catch a percentage typed as a fraction.
    Growth: "number" "fraction" from -0.5 to 0.5;
    /// A yearly rate of interest.
    InterestRate: "number" "fraction" from 0 to 0.6;
    /// A yearly fee or deduction as a fraction of a balance.
    FeeRate: "number" "fraction" from 0 to 0.1;
    /// A length of time.
    Years: "number" "years" from 0 to 100;
    /// An age in whole years.
    Age: "integer" "years" from 0 to 120;
    /// An income year, named by the year in which it ends.
    IncomeYear: "integer" "financial_year" from 1900 to 2200;
}
