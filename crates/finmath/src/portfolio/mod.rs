//! Holdings, their lots and their returns.

mod error;
mod holding;
mod lots;
mod money_weighted;
mod performance;
mod valuation;

pub use error::HoldingError;
pub use holding::{Holding, LotMethod, Side, Split, Trade};
pub use lots::{Disposal, OpenLot};
pub use money_weighted::{NoReturn, money_weighted_return};
pub use performance::Performance;
pub use valuation::HoldingValuation;
