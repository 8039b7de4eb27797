//! Arithmetic that never wraps: an overflow gives the largest amount.

use std::iter::Sum;
use std::ops::{Add, AddAssign, Mul, Neg, Sub, SubAssign};

use super::Money;
use crate::Rate;

impl Money {
    /// Storing first and mending afterwards lets the compiler add straight to memory.
    #[inline(always)]
    fn store(&mut self, (cents, has_overflowed): (i64, bool)) {
        #[cold]
        #[inline(never)]
        fn saturate(amount: &mut Money) {
            amount.0 = std::hint::black_box(i64::MAX);
        }
        self.0 = cents;
        if has_overflowed {
            saturate(self);
        }
    }
}

/// A conditional move, which costs one instruction where a branch costs three.
#[inline(always)]
fn or_largest((cents, has_overflowed): (i64, bool)) -> Money {
    Money(std::hint::select_unpredictable(has_overflowed, i64::MAX, cents))
}

impl Add for Money {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        or_largest(self.0.overflowing_add(other.0))
    }
}

impl Sub for Money {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        or_largest(self.0.overflowing_sub(other.0))
    }
}

impl Neg for Money {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        or_largest(self.0.overflowing_neg())
    }
}

impl AddAssign for Money {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        self.store(self.0.overflowing_add(other.0));
    }
}

impl SubAssign for Money {
    #[inline]
    fn sub_assign(&mut self, other: Self) {
        self.store(self.0.overflowing_sub(other.0));
    }
}

impl Mul<Rate> for Money {
    type Output = Self;
    #[inline]
    fn mul(self, rate: Rate) -> Self {
        self.fraction(rate.as_billionths(), Rate::ONE.as_billionths())
    }
}

impl Mul<i64> for Money {
    type Output = Self;
    #[inline]
    fn mul(self, times: i64) -> Self {
        Self(self.0.saturating_mul(times))
    }
}

impl Sum for Money {
    #[inline]
    fn sum<I: Iterator<Item = Self>>(amounts: I) -> Self {
        amounts.fold(Self::ZERO, Add::add)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn overflow_sticks_past_the_limit() {
        let huge = Money::cents(i64::MAX - 1);
        for result in [huge + huge, -huge - huge, huge * 3, huge * Rate::percent(500), huge.scaled(1e9)] {
            assert!(!result.is_within_limit());
        }
    }
}
