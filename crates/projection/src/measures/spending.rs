//! The most that can be spent each year of retirement.

use calculation_state::Refusal;
use finmath::Money;

use crate::path::CALM;
use crate::projector::Projector;

/// Sustainable spending is found to this.
const STEP: Money = Money::dollars(100);
/// The steps that are tried first, and then doubled until they are too many.
const FIRST_GUESS: i64 = 1_024;

impl Projector {
    /// The highest `retirement_spending`, to $100, with no shortfall from the year of retirement to the last year
    /// prepared. Nil if retirement is after that.
    ///
    /// # Errors
    /// An amount passes the limit before retirement.
    pub fn sustainable_spending(&self) -> Result<Money, Refusal> {
        let Some(first_retired) = (0..self.years.len()).find(|&index| self.is_retired(index)) else {
            return Ok(Money::ZERO);
        };
        let mut path = self.start();
        for _ in 0..first_retired {
            path.step(&CALM)?;
        }
        let at_retirement = path.checkpoint();
        let mut lasts = |steps: i64| {
            path.return_to(&at_retirement);
            path.spend_in_retirement(STEP * steps);
            self.years[first_retired..].iter().all(|year| path.funds(year))
        };

        let mut sustainable = 0;
        let mut too_much = FIRST_GUESS;
        while (STEP * too_much).is_within_limit() && lasts(too_much) {
            sustainable = too_much;
            too_much *= 2;
        }
        while too_much - sustainable > 1 {
            let middle = i64::midpoint(sustainable, too_much);
            if lasts(middle) { sustainable = middle } else { too_much = middle }
        }
        Ok(STEP * sustainable)
    }
}
