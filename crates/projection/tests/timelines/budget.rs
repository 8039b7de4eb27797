//! Changes to the shared budget, and the rent that comes and goes with a home.

use serde_json::{Value, json};

use crate::support::Case;

fn renting() -> Case {
    let budget = json!({ "housing_expenses": 36_500, "groceries": 10_000 });
    Case::still().cash(2_000_000).cashflow(json!({ "shared_budget": budget }))
}

fn home() -> Value {
    let owners = json!([{ "entity_id": "ann", "share": 1 }]);
    let asset = json!({ "asset_type": "home", "ownership": owners, "valuation": { "amount": 500_000 }, "state_territory": "NSW" });
    json!({ "asset_id": "home", "asset": asset })
}

#[test]
fn a_changed_cost_holds_from_its_date_and_the_others_go_on() {
    let no_rent = json!({ "shared_budget": { "housing_expenses": 0 } });
    let [first, second] = renting().event("change_budget", "2027-01-01", no_rent).years();
    first.is("ledger.postings.living_expenses", 184 * 100 + 10_000);
    second.is("ledger.postings.living_expenses", 10_000);
}

#[test]
fn a_new_cost_is_in_dollars_of_its_own_date() {
    let change = json!({ "shared_budget": { "housing_expenses": 20_000 } });
    let case = renting().global(json!({ "cpi_rate": 0.1 })).event("change_budget", "2027-07-01", change);
    let [_, second, third] = case.years();
    second.is("ledger.postings.living_expenses", 20_000 + 11_000);
    third.is("ledger.postings.living_expenses", 22_000 + 12_100);
}

#[test]
fn a_renter_who_buys_is_warned_until_an_event_ends_the_rent() {
    let is_warned = |case: &Case| {
        let diagnostics = projection::diagnostics(&case.state()).unwrap();
        diagnostics.iter().any(|found| found.code == "housing_costs_unchanged")
    };
    let buying = renting().event("buy_asset", "2027-01-01", home());
    assert!(is_warned(&buying));
    assert!(!is_warned(&buying.event(
        "change_budget",
        "2027-01-01",
        json!({ "shared_budget": { "housing_expenses": 0 } })
    )));
}
