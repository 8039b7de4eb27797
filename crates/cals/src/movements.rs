//! The money that a projection may move between [stages](crate::stages), each with its effect on income and tax.

pub use crate::fnd::{draw_offset, prepay, redraw, repay_help, take_back_prepayment};
pub use crate::holdings::{deposit, withdraw, withdrawable};
pub use crate::sup::{
    credit_government_contributions, follow_fund_assets, non_concessional_room, pay_benefit,
};
