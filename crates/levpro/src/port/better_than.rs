//! Step 5: the return at which borrowing and not borrowing end level. VB6: `IntOnlyBetterThan`.

/// The bisection stops at this width. VB6: `MAX_RETURN_ERROR`.
const MAX_RETURN_ERROR: f64 = 0.000_005;
const EXPANSION: f64 = 1.2;
/// The share of the opening gap that may remain at the answer.
const CONVERGENCE_RATIO: f64 = 0.0005;
/// Guard: the original widens its search for ever. This is a return of 100 million percent.
const HIGHEST_RETURN_SEARCHED: f64 = 1e6;

/// Why there is no Better Than return.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
pub enum NoBetterThan {
    #[error("nothing is borrowed, or it is repaid at once, so every return leaves the two level")]
    NothingBorrowed,
    #[error("borrowing does not end ahead at any return")]
    NeverAhead,
    #[error(
        "the search did not converge: at a return of about {:.4}% the strategies still differ by \
         more than 0.05% of their widest gap", .0 * 100.0
    )]
    NotConverged(f64),
}

/// Bisects `objective`, which is the final balance with borrowing less that without.
pub fn better_than_return(
    loan_interest_rate: f64,
    mut objective: impl FnMut(f64) -> f64,
) -> Result<f64, NoBetterThan> {
    // Guard: the bracket could never widen from zero. A free loan is level at 0%.
    if loan_interest_rate == 0.0 {
        return Ok(0.0);
    }
    let mut low = 0.0;
    let at_zero = objective(low);
    let (mut high, at_high) = upper_bound(loan_interest_rate, &mut objective)?;
    let original_magnitude = at_zero.abs().max(at_high.abs());

    // Guard: a bracket that starts narrow enough has no midpoint, so its lower end is verified.
    let mut mid = low;
    let mut at_mid = at_zero;
    while high - low >= MAX_RETURN_ERROR {
        mid = low + 0.5 * (high - low);
        at_mid = objective(mid);
        // `low` moves only to a point of the same sign, so its sign is always that at zero.
        if at_zero.partial_cmp(&0.0) == at_mid.partial_cmp(&0.0) {
            low = mid;
        } else {
            high = mid;
        }
    }
    if at_mid.abs() < CONVERGENCE_RATIO * original_magnitude {
        Ok(mid)
    } else {
        Err(NoBetterThan::NotConverged(mid))
    }
}

/// A return at which borrowing is ahead, and by how much.
fn upper_bound(
    loan_interest_rate: f64,
    objective: &mut impl FnMut(f64) -> f64,
) -> Result<(f64, f64), NoBetterThan> {
    // Guard: the very smallest floats do not grow when multiplied by 1.2.
    let mut high = (loan_interest_rate * EXPANSION).max(f64::MIN_POSITIVE);
    while high <= HIGHEST_RETURN_SEARCHED {
        let at_high = objective(high);
        if !at_high.is_finite() {
            break;
        }
        if at_high > 0.0 {
            return Ok((high, at_high));
        }
        high *= EXPANSION;
    }
    Err(NoBetterThan::NeverAhead)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_search_probes_the_returns_that_the_design_gives() {
        let mut probes = Vec::new();
        let found = better_than_return(0.1, |rate| {
            probes.push(rate);
            rate - 0.13
        });
        for (probe, expected) in probes.iter().zip([0.0, 0.12, 0.144, 0.072, 0.108, 0.126, 0.135]) {
            assert!((probe - expected).abs() < 1e-15, "{probe} is not {expected}");
        }
        // 0.144 must be halved 15 times to fall below 0.000005.
        assert_eq!(probes.len(), 3 + 15);
        assert_eq!(found, Ok(probes[17]));
    }

    #[test]
    fn a_jump_across_zero_fails_verification() {
        let found = better_than_return(0.1, |rate| if rate < 0.05 { -1.0 } else { 1.0 });
        assert!(matches!(found, Err(NoBetterThan::NotConverged(_))));
    }

    #[test]
    fn a_search_that_never_brackets_ends_from_any_loan_rate() {
        for loan_rate in [5e-324, 0.09, 1.0] {
            assert_eq!(better_than_return(loan_rate, |_| -1.0), Err(NoBetterThan::NeverAhead));
        }
    }
}
