//! The money-weighted return: the yearly rate at which dated cash flows are worth nothing in all.
//!
//! The search is over the continuous rate `ln(1 + r)`, where a loss of nearly everything is an ordinary
//! number. The logs of the present values of receipts and of payments are both convex in it, so their
//! slopes at the ends of an interval bound their slopes inside. That proves an interval to hold no root or
//! at most one; any other interval is halved.

use chrono::NaiveDate;

use crate::{Money, Rate};

/// Past this continuous rate, a day's discounting outweighs any ratio of two amounts, so no root lies there.
const FURTHEST_RATE: f64 = 32_768.0;
const MOST_HALVINGS: u32 = 5_000;
/// How closely receipts and payments must balance at a root, as a fraction of their present value.
const TOLERANCE: f64 = 1e-9;

/// Why there is no money-weighted return. It displays as the reason.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum NoReturn {
    /// No day has a net payment.
    #[error("no money was invested from one day to the next")]
    NothingInvested,
    /// No day has a net receipt.
    #[error("nothing came back on a later day, so no yearly rate describes the loss")]
    NothingReturned,
    /// No rate of the same sign as the profit fits.
    #[error("no yearly rate with the sign of the profit balances the cash flows")]
    NoRoot,
    /// More than one rate fits.
    #[error("more than one yearly rate balances the cash flows, such as {} and {}", percent(*.first), percent(*.second))]
    #[non_exhaustive]
    SeveralRoots {
        /// The rate nearest zero.
        first: f64,
        /// The next nearest.
        second: f64,
    },
    /// The rate is too large for an `f64`.
    #[error("the gain was so quick that its yearly rate is too large to state")]
    TooLarge,
    /// The search could not prove that exactly one rate fits.
    #[error("the cash flows so nearly cancel that no single yearly rate could be verified")]
    Unverified,
}

fn percent(fraction: f64) -> String {
    if fraction < 1e6 { Rate::from_f64(fraction).to_string() } else { format!("{:.1e}%", fraction * 100.0) }
}

/// The yearly rate `r` at which `Σ amount / (1 + r)^(days / 365)` is nil. Payments are negative and receipts
/// positive, in any order. Only a rate with the sign of their total counts: a profit is never a negative return.
///
/// ```
/// use finmath::{Money, money_weighted_return};
///
/// let flows = [("2025-01-01".parse()?, Money::dollars(-100)), ("2026-01-01".parse()?, Money::dollars(110))];
/// assert!((money_weighted_return(flows)? - 0.1).abs() < 1e-12);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// No such rate exists, more than one does, or it could not be verified.
pub fn money_weighted_return(flows: impl IntoIterator<Item = (NaiveDate, Money)>) -> Result<f64, NoReturn> {
    let flows = Flows::netted_by_day(flows.into_iter().collect());
    if flows.payments.is_empty() {
        return Err(NoReturn::NothingInvested);
    }
    if flows.receipts.is_empty() {
        return Err(NoReturn::NothingReturned);
    }
    if flows.total_cents == 0 {
        return Ok(0.0);
    }
    match flows.roots()?[..] {
        [] => Err(NoReturn::NoRoot),
        [root] => Some(libm::expm1(root)).filter(|rate| rate.is_finite()).ok_or(NoReturn::TooLarge),
        [first, second, ..] => {
            Err(NoReturn::SeveralRoots { first: libm::expm1(first), second: libm::expm1(second) })
        }
    }
}

struct Flow {
    years: f64,
    log_cents: f64,
}

#[derive(Default)]
struct Flows {
    receipts: Vec<Flow>,
    payments: Vec<Flow>,
    total_cents: i128,
}

/// The flows at one continuous rate.
#[derive(Clone, Copy)]
struct Point {
    rate: f64,
    /// The log of the present value of receipts over that of payments: nil at a root.
    imbalance: f64,
    receipts_slope: f64,
    payments_slope: f64,
}

impl Point {
    fn is_across_a_root_from(&self, other: &Self) -> bool {
        (self.imbalance > 0.0) != (other.imbalance > 0.0)
    }

    /// Whether the interval to `other` provably holds one root if the sign changes, and otherwise none.
    fn settles_interval_to(&self, other: &Self) -> bool {
        let (low, high) = if self.rate < other.rate { (self, other) } else { (other, self) };
        let least_slope = low.receipts_slope - high.payments_slope;
        let greatest_slope = high.receipts_slope - low.payments_slope;
        if least_slope >= 0.0 || greatest_slope <= 0.0 {
            return true;
        }
        let away = greatest_slope;
        let back = -least_slope;
        let (toward_nil, from_nil) = if low.imbalance > 0.0 { (back, away) } else { (away, back) };
        let width_to_touch_nil = low.imbalance.abs() / toward_nil + high.imbalance.abs() / from_nil;
        !low.is_across_a_root_from(high) && width_to_touch_nil > high.rate - low.rate
    }
}

impl Flows {
    fn netted_by_day(mut dated: Vec<(NaiveDate, Money)>) -> Self {
        dated.sort_by_key(|&(date, _)| date);
        let mut flows = Self::default();
        for day in dated.chunk_by(|a, b| a.0 == b.0) {
            let cents: i128 = day.iter().map(|(_, amount)| i128::from(amount.as_cents())).sum();
            if cents != 0 {
                let years = (day[0].0 - dated[0].0).num_days() as f64 / 365.0;
                let side = if cents > 0 { &mut flows.receipts } else { &mut flows.payments };
                side.push(Flow { years, log_cents: libm::log(cents.abs() as f64) });
                flows.total_cents += cents;
            }
        }
        flows
    }

    fn at(&self, rate: f64) -> Point {
        let (receipts, receipts_slope) = log_present_value(&self.receipts, rate);
        let (payments, payments_slope) = log_present_value(&self.payments, rate);
        Point { rate, imbalance: receipts - payments, receipts_slope, payments_slope }
    }

    /// The first two roots outward from zero, on the side that the total's sign gives.
    fn roots(&self) -> Result<Vec<f64>, NoReturn> {
        let sign = self.total_cents.signum() as f64;
        let mut near = self.at(0.0);
        // The exact total knows which side of nil this is on, even when rounding in the logs does not.
        near.imbalance = near.imbalance.abs().max(f64::MIN_POSITIVE).copysign(sign);
        let mut ahead = vec![self.at(FURTHEST_RATE * sign)];
        let mut roots = Vec::new();
        let mut halvings = 0;
        while roots.len() < 2
            && let Some(&far) = ahead.last()
        {
            if near.settles_interval_to(&far) {
                if near.is_across_a_root_from(&far) {
                    roots.push(self.bisect(near, far)?);
                }
                near = far;
                ahead.pop();
            } else if halvings < MOST_HALVINGS {
                halvings += 1;
                ahead.push(self.at(near.rate.midpoint(far.rate)));
            } else {
                return Err(NoReturn::Unverified);
            }
        }
        Ok(roots)
    }

    fn bisect(&self, mut near: Point, mut far: Point) -> Result<f64, NoReturn> {
        while (far.rate - near.rate).abs() > 1e-15 * far.rate.abs().max(1.0) {
            let middle = self.at(near.rate.midpoint(far.rate));
            if near.is_across_a_root_from(&middle) { far = middle } else { near = middle }
        }
        if far.imbalance.abs() <= TOLERANCE { Ok(far.rate) } else { Err(NoReturn::Unverified) }
    }
}

/// The log of the flows' present value, and its slope in `rate`. Terms are scaled by the largest, so none
/// overflows.
fn log_present_value(flows: &[Flow], rate: f64) -> (f64, f64) {
    let log_term = |flow: &Flow| flow.log_cents - rate * flow.years;
    let largest = flows.iter().map(log_term).fold(f64::NEG_INFINITY, f64::max);
    let mut value = 0.0;
    let mut value_years = 0.0;
    for flow in flows {
        let term = libm::exp(log_term(flow) - largest);
        value += term;
        value_years += term * flow.years;
    }
    (largest + libm::log(value), -value_years / value)
}

#[cfg(test)]
mod tests {
    use chrono::Days;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    fn rate_of(flows: &[(u64, i64)]) -> Result<f64, NoReturn> {
        let dated = |&(day, cents): &(u64, i64)| (NaiveDate::default() + Days::new(day), Money::cents(cents));
        money_weighted_return(flows.iter().map(dated))
    }

    #[test]
    fn a_deep_loss_has_a_rate() {
        assert!((rate_of(&[(0, -13_409), (63, 4_086)]).unwrap() + 0.998_976_923).abs() < 1e-9);
        assert!((rate_of(&[(0, -100_000_000), (365, 1)]).unwrap() + 0.999_999_99).abs() < 1e-14);
        assert_eq!(rate_of(&[(0, -100_000_000), (1, 1)]), Ok(-1.0));
    }

    #[test]
    fn breaking_even_is_a_rate_of_nil() {
        assert_eq!(rate_of(&[(0, -100), (40, 100)]), Ok(0.0));
    }

    #[test]
    fn a_profit_is_not_given_a_negative_rate() {
        // The last two flows also balance near -97%.
        let rate = rate_of(&[(0, -10_000), (365, 20_000), (3_649, -100_000), (3_650, 99_000)]).unwrap();
        assert!((rate - 1.0).abs() < 1e-3, "{rate}");
    }

    #[test]
    fn several_rates_are_not_passed_off_as_one() {
        // With g = 1 + r, these are the coefficients of -1000 (g - 1.1)(g - 1.2)(g - 1.3).
        let reason = rate_of(&[(0, -1_000), (365, 3_600), (730, -4_310), (1_095, 1_716)]).unwrap_err();
        assert_eq!(
            reason.to_string(),
            "more than one yearly rate balances the cash flows, such as 10% and 20%"
        );
    }

    #[test]
    fn each_lack_of_a_rate_has_its_reason() {
        assert_eq!(rate_of(&[]), Err(NoReturn::NothingInvested));
        assert_eq!(rate_of(&[(0, -100), (0, 120)]), Err(NoReturn::NothingInvested));
        assert_eq!(rate_of(&[(0, -100), (9, 0)]), Err(NoReturn::NothingReturned));
        assert_eq!(rate_of(&[(0, -100), (365, 100), (730, -100)]), Err(NoReturn::NoRoot));
        assert_eq!(rate_of(&[(0, -100), (1, 10_000)]), Err(NoReturn::TooLarge));
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn it_finds_the_rate_at_which_an_account_grew(
            rate in -0.6..0.6_f64,
            moves in prop::collection::vec((1..120_u64, -0.9..2.0_f64), 1..30),
        ) {
            let (mut day, mut balance, mut flows) = (0, 1e12, vec![(0, -1_000_000_000_000)]);
            for (days, share_added) in moves {
                day += days;
                balance *= libm::pow(1.0 + rate, days as f64 / 365.0);
                let added = (balance * share_added).min(1e12).round();
                balance += added;
                flows.push((day, -added as i64));
            }
            flows.push((day, balance.round() as i64));
            prop_assert!((rate_of(&flows).unwrap() - rate).abs() < 1e-7);
        }
    }
}
