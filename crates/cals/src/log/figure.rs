//! The kinds of value that a trace can hold.

use calculation_state::{TraceValue, Unit, Wealth};
use finmath::{Money, Rate};

/// A value that can be published and traced.
pub trait Figure: Copy {
    fn traced(self) -> (TraceValue, Unit);
}

impl Figure for Money {
    fn traced(self) -> (TraceValue, Unit) {
        (TraceValue::Number(self.to_f64()), Unit::Dollars)
    }
}

impl Figure for Rate {
    fn traced(self) -> (TraceValue, Unit) {
        (TraceValue::Number(self.to_f64()), Unit::Fraction)
    }
}

impl Figure for f64 {
    fn traced(self) -> (TraceValue, Unit) {
        (TraceValue::Number(self), Unit::Plain)
    }
}

impl Figure for u32 {
    fn traced(self) -> (TraceValue, Unit) {
        f64::from(self).traced()
    }
}

impl Figure for bool {
    fn traced(self) -> (TraceValue, Unit) {
        (TraceValue::Flag(self), Unit::Plain)
    }
}

impl<T: Figure> Figure for Option<T> {
    fn traced(self) -> (TraceValue, Unit) {
        self.map_or(().traced(), T::traced)
    }
}

/// For a scale or a schedule, which has no single value.
impl Figure for () {
    fn traced(self) -> (TraceValue, Unit) {
        (TraceValue::None, Unit::Plain)
    }
}

/// Wealth by kind is traced as its net total.
impl Figure for Wealth {
    fn traced(self) -> (TraceValue, Unit) {
        self.net().traced()
    }
}
