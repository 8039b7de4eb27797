//! A rate or share in fixed point.

use std::borrow::Cow;
use std::fmt;
use std::iter::Sum;
use std::ops::{Add, Mul, Neg, Sub};

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::Money;

const BILLION: i64 = 1_000_000_000;

/// A fraction held to nine decimal places, so that 1.5% of an amount is exact. JSON writes 6.2% as `0.062`.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rate(i64);

impl Rate {
    /// 0%.
    pub const ZERO: Self = Self(0);
    /// 100%.
    pub const ONE: Self = Self(BILLION);

    /// A whole percentage.
    pub const fn percent(percent: i64) -> Self {
        Self(percent.saturating_mul(BILLION / 100))
    }

    /// Hundredths of a percent.
    pub const fn basis_points(points: i64) -> Self {
        Self(points.saturating_mul(BILLION / 10_000))
    }

    /// Billionths of the whole.
    pub const fn billionths(billionths: i64) -> Self {
        Self(billionths)
    }

    /// The nearest rate to a fraction. `NaN` gives the largest rate, which no bound accepts.
    #[inline]
    pub fn from_f64(fraction: f64) -> Self {
        if fraction.is_nan() {
            return Self(i64::MAX);
        }
        Self((fraction * BILLION as f64 + 0.5_f64.copysign(fraction)) as i64)
    }

    /// `numerator / denominator`; zero when the denominator is zero.
    #[inline]
    pub fn ratio(numerator: i64, denominator: i64) -> Self {
        Self(Money::cents(numerator).fraction(BILLION, denominator).as_cents())
    }

    /// The rate that `part` is of `whole`; zero when `whole` is nil.
    #[inline]
    pub fn of(part: Money, whole: Money) -> Self {
        Self::ratio(part.as_cents(), whole.as_cents())
    }

    /// The rate in billionths.
    #[inline]
    pub const fn as_billionths(self) -> i64 {
        self.0
    }

    /// The rate as a fraction.
    #[inline]
    pub fn to_f64(self) -> f64 {
        self.0 as f64 / BILLION as f64
    }

    /// Whether the rate is 0%.
    #[inline]
    pub const fn is_zero(&self) -> bool {
        self.0 == 0
    }

    /// The rate rounded to `places` decimal places of the fraction, half away from zero.
    #[inline]
    pub fn round_to_places(self, places: u32) -> Self {
        let step = 10_i64.pow(9 - places.min(9));
        Self(Money::cents(self.0).fraction(1, step).as_cents().saturating_mul(step))
    }
}

impl Add for Rate {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Sub for Rate {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl Neg for Rate {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        Self(self.0.saturating_neg())
    }
}

impl Mul for Rate {
    type Output = Self;
    #[inline]
    fn mul(self, other: Self) -> Self {
        Self((Money::cents(self.0) * other).as_cents())
    }
}

impl Sum for Rate {
    fn sum<I: Iterator<Item = Self>>(rates: I) -> Self {
        rates.fold(Self::ZERO, Add::add)
    }
}

/// `6.2%`, to at most three decimal places.
impl fmt::Display for Rate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.width().is_none() {
            return self.write_percentage(f);
        }
        let mut text = String::new();
        self.write_percentage(&mut text)?;
        f.pad(&text)
    }
}

impl Rate {
    fn write_percentage(self, f: &mut impl fmt::Write) -> fmt::Result {
        let thousandths = self.round_to_places(5).0 / 10_000;
        let sign = if thousandths < 0 { "-" } else { "" };
        let whole = thousandths.unsigned_abs() / 1000;
        let part = thousandths.unsigned_abs() % 1000;
        match part {
            0 => write!(f, "{sign}{whole}%"),
            _ if part.is_multiple_of(100) => write!(f, "{sign}{whole}.{}%", part / 100),
            _ if part.is_multiple_of(10) => write!(f, "{sign}{whole}.{:02}%", part / 10),
            _ => write!(f, "{sign}{whole}.{part:03}%"),
        }
    }
}

impl fmt::Debug for Rate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Rate({})", self.to_f64())
    }
}

impl Serialize for Rate {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_f64(self.to_f64())
    }
}

impl<'de> Deserialize<'de> for Rate {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        f64::deserialize(deserializer).map(Self::from_f64)
    }
}

impl JsonSchema for Rate {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        "Rate".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "type": "number", "x-unit": "fraction" })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_displays_as_a_percentage() {
        for (fraction, text) in [(0.062, "6.2%"), (0.3, "30%"), (-0.0105, "-1.05%"), (1.0 / 3.0, "33.333%")] {
            assert_eq!(Rate::from_f64(fraction).to_string(), text);
        }
    }

    #[test]
    fn it_is_padded_to_a_width() {
        assert_eq!(format!("{:>5}", Rate::percent(30)), "  30%");
    }

    #[test]
    fn it_rounds_a_tie_away_from_zero() {
        assert_eq!(Rate::from_f64(1.0505).round_to_places(3), Rate::from_f64(1.051));
        assert_eq!(Rate::ratio(1, 6).round_to_places(4), Rate::basis_points(1667));
    }
}
