//! Quantities, unit prices and exchange rates: decimals truncated to a stated precision.

use std::borrow::Cow;
use std::fmt;

use rust_decimal::Decimal;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// The largest quantity, unit price or exchange rate.
pub(crate) const LARGEST: i64 = 1_000_000_000_000;

macro_rules! truncated_decimal {
    ($(#[$doc:meta])* $name:ident, places: $places:literal, schema: { $($schema:tt)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(Decimal);

        impl $name {
            /// The value, with any further decimal places dropped.
            pub fn new(value: Decimal) -> Self {
                Self(if value.scale() > $places { value.trunc_with_scale($places) } else { value })
            }

            /// The number as it was typed, truncated. `None` unless it is finite and within 10^18 of zero.
            pub fn from_f64(value: f64) -> Option<Self> {
                as_typed(value, $places).map(Self)
            }

            /// The exact value.
            pub const fn as_decimal(self) -> Decimal {
                self.0
            }

            /// The nearest `f64`.
            pub fn to_f64(self) -> f64 {
                nearest_f64(self.0)
            }
        }

        impl From<i64> for $name {
            fn from(whole: i64) -> Self {
                Self(whole.into())
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.normalize().fmt(f)
            }
        }

        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                match i64::try_from(self.0) {
                    Ok(whole) if self.0.is_integer() => serializer.serialize_i64(whole),
                    _ => serializer.serialize_f64(self.to_f64()),
                }
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let value = f64::deserialize(deserializer)?;
                Self::from_f64(value).ok_or_else(|| {
                    D::Error::custom(format_args!("{value:e} is out of range; give at most 1 trillion"))
                })
            }
        }

        impl JsonSchema for $name {
            fn inline_schema() -> bool {
                true
            }

            fn schema_name() -> Cow<'static, str> {
                stringify!($name).into()
            }

            fn json_schema(_: &mut SchemaGenerator) -> Schema {
                json_schema!({ "type": "number", "maximum": LARGEST, $($schema)* })
            }
        }
    };
}

truncated_decimal! {
    /// A number of units, truncated toward zero to 10 decimal places.
    Quantity, places: 10, schema: { "exclusiveMinimum": 0, "x-unit": "number" }
}

truncated_decimal! {
    /// The price of one unit, truncated toward zero to 6 decimal places.
    UnitPrice, places: 6, schema: { "minimum": 0, "x-unit": "dollars" }
}

truncated_decimal! {
    /// Units of one currency for one unit of another, truncated toward zero to 10 decimal places.
    ExchangeRate, places: 10, schema: { "exclusiveMinimum": 0, "x-unit": "number" }
}

/// Truncates the shortest digits that read back as `value`. The binary value would turn 0.3 into 0.299999.
fn as_typed(value: f64, places: usize) -> Option<Decimal> {
    if !(-1e18..=1e18).contains(&value) {
        return None;
    }
    let mut digits = value.to_string();
    if let Some(point) = digits.find('.') {
        digits.truncate(point + 1 + places);
    }
    digits.parse::<Decimal>().ok().map(|decimal| decimal.normalize())
}

/// Goes through text because that is correctly rounded, so output reads back unchanged.
fn nearest_f64(value: Decimal) -> f64 {
    value.to_string().parse().unwrap_or(f64::NAN)
}
