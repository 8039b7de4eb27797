//! Lots, profit and rates of return.

use chrono::{Days, NaiveDate};
use finmath::{
    FxRate, FxTable, Holding, HoldingError, HoldingValuation, LotMethod, Money, NoReturn, Performance,
    Quantity, Side, Split, Trade, UnitPrice,
};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rust_decimal::Decimal;
use serde_json::json;

const TODAY: u64 = 730;

fn day(offset: u64) -> NaiveDate {
    NaiveDate::from_ymd_opt(2021, 1, 1).unwrap() + Days::new(offset)
}

fn buy(offset: u64, quantity: i64, price: i64) -> Trade {
    Trade::buy(day(offset), quantity.into(), price.into())
}

fn sell(offset: u64, quantity: i64, price: i64) -> Trade {
    Trade::sell(day(offset), quantity.into(), price.into())
}

fn with_fee(dollars: i64, mut trade: Trade) -> Trade {
    trade.fee = Some(Money::dollars(dollars));
    trade
}

fn named(lot: &str, mut trade: Trade) -> Trade {
    trade.lot = Some(lot.into());
    trade
}

fn holding(price: i64, trades: impl Into<Vec<Trade>>) -> Holding {
    Holding::new(price.into(), trades.into())
}

fn with_split(split: Split, mut holding: Holding) -> Holding {
    holding.splits.push(split);
    holding
}

fn value(holding: &Holding, method: LotMethod) -> Result<HoldingValuation, HoldingError> {
    holding.value(day(TODAY), method, &FxTable::default())
}

fn performance(holdings: &[Holding]) -> Performance {
    let valued: Vec<_> = holdings.iter().map(|holding| value(holding, LotMethod::Fifo).unwrap()).collect();
    Performance::of(&valued)
}

#[track_caller]
fn assert_near(actual: Option<f64>, expected: f64) {
    assert!(actual.is_some_and(|actual| (actual - expected).abs() < 1e-9), "{actual:?} is not {expected}");
}

#[test]
fn profit_is_realised_and_unrealised() {
    let result = performance(&[holding(60, [buy(0, 100, 50), sell(9, 30, 65)])]);
    assert_eq!(
        [result.market_value, result.proceeds, result.realized_pl, result.unrealized_pl, result.total_pl],
        [4_200, 1_950, 450, 700, 1_150].map(Money::dollars)
    );
    assert_near(result.roi, 0.23);
}

#[test]
fn roi_counts_value_and_proceeds_against_all_that_was_invested() {
    let result = performance(&[holding(125, [buy(0, 100, 100), sell(9, 8, 125)])]);
    assert_eq!(
        [result.invested, result.market_value, result.proceeds],
        [10_000, 11_500, 1_000].map(Money::dollars)
    );
    assert_near(result.roi, 0.25);
}

#[test]
fn each_method_draws_on_its_own_lots() {
    let trades = [sell(9, 15, 200), buy(1, 10, 150), buy(0, 10, 100), buy(2, 10, 120)];
    for (method, expected) in [
        (LotMethod::Fifo, [(0, 1_000, 2_000), (1, 750, 1_000)]),
        (LotMethod::Lifo, [(2, 1_200, 2_000), (1, 750, 1_000)]),
        (LotMethod::HighestCost, [(1, 1_500, 2_000), (2, 600, 1_000)]),
    ] {
        let disposals = value(&holding(200, trades.clone()), method).unwrap().disposals;
        let disposals: Vec<_> = disposals.iter().map(|lot| (lot.acquired, lot.cost, lot.proceeds)).collect();
        let expected =
            expected.map(|(on, cost, proceeds)| (day(on), Money::dollars(cost), Money::dollars(proceeds)));
        assert_eq!(disposals, expected, "{method:?}");
    }
}

#[test]
fn a_named_lot_overrides_the_method() {
    let trades =
        [buy(0, 10, 1), named("b", buy(1, 10, 2)), buy(2, 10, 3), named("b", sell(3, 10, 5)), sell(4, 11, 5)];
    let holding = holding(5, trades);
    let disposals = value(&holding, LotMethod::Fifo).unwrap().disposals;
    assert_eq!(
        disposals.iter().map(|lot| (lot.sale, lot.purchase)).collect::<Vec<_>>(),
        [(3, 1), (4, 0), (4, 2)]
    );
    assert!(matches!(value(&holding, LotMethod::Named), Err(HoldingError::LotNotNamed { trade: 4, .. })));
}

#[test]
fn fees_add_to_cost_and_come_off_proceeds_and_a_day_buys_before_it_sells() {
    let result = performance(&[holding(10, [with_fee(5, sell(0, 40, 12)), with_fee(20, buy(0, 100, 10))])]);
    assert_eq!([result.proceeds, result.realized_pl, result.open_cost], [475, 67, 612].map(Money::dollars));
}

#[test]
fn a_split_keeps_cost_and_date_and_comes_before_its_days_trades() {
    let split = Split::new(day(5), 2, 1);
    let holding = with_split(split, holding(60, [buy(0, 10, 100), buy(5, 10, 55), sell(6, 15, 60)]));
    let lots = value(&holding, LotMethod::HighestCost).unwrap().open_lots;
    let lots: Vec<_> = lots.iter().map(|lot| (lot.acquired, lot.quantity, lot.cost, lot.value)).collect();
    assert_eq!(lots, [(day(0), 15.into(), Money::dollars(750), Money::dollars(900))]);
    assert_near(performance(&[holding]).time_weighted_return, 0.2);
}

#[test]
fn a_consolidation_into_thirds_can_still_be_sold_whole() {
    let split = Split::new(day(5), 1, 3);
    let trades = [buy(0, 100, 1), buy(1, 100, 1), buy(2, 100, 1), sell(6, 100, 4)];
    assert_eq!(performance(&[with_split(split, holding(4, trades))]).realized_pl, Money::dollars(100));
}

#[test]
fn cost_proceeds_and_value_each_convert_at_their_own_date() {
    let rate = |on, rate| json!({"date": day(on), "base": "USD", "quote": "AUD", "rate": rate});
    let rates: Vec<FxRate> =
        serde_json::from_value(json!([rate(0, 1.5), rate(10, 1.4), rate(700, 1.6)])).unwrap();
    let mut holding = holding(100, [buy(0, 10, 100), sell(20, 4, 100)]);
    holding.currency = Some(rates[0].base);
    let valued = holding.value(day(TODAY), LotMethod::Fifo, &FxTable::new(&rates).unwrap()).unwrap();
    let (sold, open) = (valued.disposals[0], valued.open_lots[0]);
    assert_eq!([sold.cost, sold.proceeds, open.cost, open.value], [600, 560, 900, 960].map(Money::dollars));
    assert_eq!(valued.stale_rate.map(|rate| rate.rate_date), Some(day(700)));

    let error = value(&holding, LotMethod::Fifo).unwrap_err();
    assert_eq!(error.pointer(), "/trades/0/date");
    assert!(error.mend().contains("base USD and quote AUD, dated 2021-01-01"));
}

#[test]
fn a_faulty_trade_is_refused_by_its_index() {
    for (trade, pointer, cause) in [
        (sell(9, 60, 1), "/trades/0/quantity", "of 60 units, but only 51 are held"),
        (sell(0, 1, 1), "/trades/0/quantity", "only 0 are held"),
        (named("a", sell(9, 51, 1)), "/trades/0/quantity", "holds only 50"),
        (named("b", sell(9, 1, 1)), "/trades/0/lot", "No purchase"),
        (named("a", buy(9, 1, 1)), "/trades/0/lot", "index 1 is already named"),
        (buy(TODAY + 1, 1, 1), "/trades/0/date", "after the valuation date"),
        (buy(9, 0, 1), "/trades/0/quantity", "not between"),
        (buy(9, 1, -1), "/trades/0/price", "not between"),
        (with_fee(-1, buy(9, 1, 1)), "/trades/0/fee", "not between"),
        (buy(9, 100_000_000_000, 1_000_000_000_000), "/trades/0", "more than 1 trillion"),
    ] {
        let holding = holding(1, [trade, named("a", buy(1, 50, 1)), buy(2, 1, 1)]);
        let error = value(&holding, LotMethod::Fifo).unwrap_err();
        assert_eq!(error.pointer(), pointer);
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn a_faulty_split_is_refused_by_its_index() {
    for (on, new_units, old_units, pointer) in
        [(1, 1, 0, "/splits/0"), (1, u32::MAX, 1, "/splits/0"), (TODAY + 1, 2, 1, "/splits/0/date")]
    {
        let split = Split::new(day(on), new_units, old_units);
        let error = value(&with_split(split, holding(1, [buy(0, 1_000, 1)])), LotMethod::Fifo).unwrap_err();
        assert_eq!(error.pointer(), pointer);
    }
}

#[test]
fn the_rates_of_return_answer_different_questions() {
    // The price doubles on $100 in the first year, then halves on $400 in the second.
    let result = performance(&[holding(100, [buy(0, 1, 100), buy(365, 1, 200)])]);
    assert_near(result.roi, -1.0 / 3.0);
    assert_near(result.duration_weighted_roi, (0.0 * 730.0 - 0.5 * 365.0) / 1_095.0);
    assert_near(result.time_weighted_return, 0.0);
    // 100 g² + 200 g = 200
    assert_near(result.money_weighted_return.ok(), 3.0_f64.sqrt() - 2.0);
}

#[test]
fn time_weighted_return_spans_holdings_fees_and_an_empty_spell() {
    let first = holding(1, [with_fee(10, buy(0, 10, 100)), sell(100, 10, 110)]);
    let second = holding(60, [buy(200, 10, 50)]);
    assert_near(performance(&[first, second]).time_weighted_return, 1_100.0 / 1_010.0 * 1.2 - 1.0);
}

#[test]
fn free_units_do_not_mark_the_holding_to_nil() {
    let result = performance(&[holding(60, [buy(0, 10, 100), buy(5, 10, 0)])]);
    assert_near(result.time_weighted_return, 0.2);
}

#[test]
fn a_portfolio_with_no_trades_has_no_rates() {
    let result = performance(&[holding(1, [])]);
    assert_eq!([result.roi, result.duration_weighted_roi, result.time_weighted_return], [None; 3]);
    assert_eq!(result.money_weighted_return, Err(NoReturn::NothingInvested));
}

#[test]
fn a_holding_writes_back_as_it_was_read() {
    let given = json!({
        "price": 40.86,
        "trades": [{"date": "2021-06-09", "side": "buy", "quantity": 1, "price": 134.09, "fee": 9.5}],
    });
    assert_eq!(json!(serde_json::from_value::<Holding>(given.clone()).unwrap()), given);
}

/// Trades with fractional units and fees that never oversell, at most one a day.
fn histories() -> impl Strategy<Value = Vec<Trade>> {
    let trade = (any::<bool>(), 1..10_000_000_000_000_i64, 0..500_000_000_i64, 0..3_000_i64);
    prop::collection::vec(trade, 1..60).prop_map(|trades| {
        let mut held = 0;
        let trade = |(on, (sells, units, price, fee)): (u64, (bool, i64, i64, i64))| {
            let (side, change) =
                if sells && held > 0 { (Side::Sell, -units.min(held)) } else { (Side::Buy, units) };
            held += change;
            let quantity = Quantity::new(Decimal::new(change.abs(), 10));
            let mut trade = Trade::buy(day(on), quantity, UnitPrice::new(Decimal::new(price, 6)));
            (trade.side, trade.fee) = (side, Some(Money::cents(fee)));
            trade
        };
        (0..).zip(trades).map(trade).collect()
    })
}

fn methods() -> impl Strategy<Value = LotMethod> {
    prop::sample::select(&[LotMethod::Fifo, LotMethod::Lifo, LotMethod::HighestCost])
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn lots_conserve_quantity_and_cost(trades in histories(), method in methods()) {
        let valued = value(&holding(7, trades.clone()), method).unwrap();
        for (index, trade) in trades.iter().enumerate() {
            let exact = trade.quantity.as_decimal() * trade.price.as_decimal() * Decimal::ONE_HUNDRED;
            let gross = Money::cents((exact + Decimal::new(5, 1)).floor().try_into().unwrap());
            let (sold, open) = (valued.disposals.iter(), valued.open_lots.iter());
            let parts: Vec<_> = sold.clone().filter(|lot| lot.purchase == index).map(|lot| (lot.quantity, lot.cost))
                .chain(open.filter(|lot| lot.purchase == index).map(|lot| (lot.quantity, lot.cost)))
                .chain(sold.filter(|lot| lot.sale == index).map(|lot| (lot.quantity, lot.proceeds)))
                .collect();
            let fee = if trade.side == Side::Buy { trade.fee.unwrap() } else { -trade.fee.unwrap() };
            prop_assert_eq!(Quantity::new(parts.iter().map(|part| part.0.as_decimal()).sum()), trade.quantity);
            prop_assert_eq!(parts.iter().map(|part| part.1).sum::<Money>(), gross + fee);
        }
        prop_assert_eq!(valued.open_lots.iter().map(|lot| lot.value).sum::<Money>(), valued.market_value);
    }

    #[test]
    fn the_order_of_entry_changes_nothing(
        (trades, shuffled) in histories().prop_flat_map(|trades| (Just(trades.clone()), Just(trades).prop_shuffle())),
    ) {
        prop_assert_eq!(performance(&[holding(7, trades)]), performance(&[holding(7, shuffled)]));
    }

    #[test]
    fn a_split_changes_no_total_cost_or_value(trades in histories(), method in methods(), new_units in 2..9_u32) {
        let split = Split::new(day(TODAY), new_units, 1);
        let before = value(&holding(new_units.into(), trades.clone()), method).unwrap();
        let after = value(&with_split(split, holding(1, trades)), method).unwrap();
        prop_assert_eq!(Performance::of([&before]), Performance::of([&after]));
    }
}
