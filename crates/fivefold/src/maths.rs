//! Holdings, exchange rates and interest terms: the parts of a state that can also be used on their own.

pub use finmath::{
    Compounding, Conversion, Currency, DayCount, Disposal, ExchangeRate, FxError, FxRate, FxTable, Holding,
    HoldingError, HoldingValuation, InterestPeriod, InterestSchedule, LateInterest, LotMethod, NoReturn,
    OpenLot, Performance, Quantity, RateUsed, ScheduleError, Side, Split, Trade, UnitPrice,
    money_weighted_return,
};
pub use rust_decimal::Decimal;
