//! The time to value and measure 100,000 trades over 27 years.

use chrono::{Days, NaiveDate};
use criterion::Criterion;
use finmath::{
    Currency, ExchangeRate, FxRate, FxTable, Holding, LotMethod, Money, Performance, Quantity, Trade,
    UnitPrice,
};
use rust_decimal::Decimal;

const TRADES: i64 = 100_000;
const DAYS: i64 = 10_000;

fn day(offset: i64) -> NaiveDate {
    NaiveDate::default() + Days::new(offset.unsigned_abs())
}

/// Two purchases for each sale, in fractional units with fees, entered out of order.
fn trade(entry: i64) -> Trade {
    let number = entry * 7_919 % TRADES;
    let quantity = Quantity::new(Decimal::new(100_000 + number * 37 % 90_000, 4));
    let price = UnitPrice::new(Decimal::new(5_000 + number / 10 + number * 31 % 500, 2));
    let side = if number % 3 == 2 { Trade::sell } else { Trade::buy };
    let mut trade = side(day(number * DAYS / TRADES), quantity, price);
    trade.fee = Some(Money::cents(995));
    trade
}

fn main() {
    let usd = Currency::new("USD").expect("USD is a currency code");
    let rate = |offset| {
        let rate = ExchangeRate::new(Decimal::new(6_000 + offset * 13 % 1_500, 4));
        FxRate::new(day(offset), Currency::AUD, usd, rate)
    };
    let rates = FxTable::new(&(0..=DAYS).map(rate).collect::<Vec<_>>()).expect("the rates are valid");
    let trades: Vec<_> = (0..TRADES).map(trade).collect();

    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    for (name, currency, method) in [
        ("100,000 trades, FIFO, AUD", Currency::AUD, LotMethod::Fifo),
        ("100,000 trades, highest cost, USD", usd, LotMethod::HighestCost),
    ] {
        let mut holding = Holding::new(160.into(), trades.clone());
        holding.currency = Some(currency);
        criterion.bench_function(name, |bencher| {
            bencher.iter(|| {
                let valued = holding.value(day(DAYS), method, &rates).expect("the trades are valid");
                Performance::of([&valued]).money_weighted_return.expect("the flows have one rate")
            });
        });
    }
    criterion.final_summary();
}
