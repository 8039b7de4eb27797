//! The Age Pension in a year with events. Each case is held to a household that was in that position all along.

use serde_json::json;

use crate::support::Case;

const TODAY: &str = "2026-07-01";

/// A homeowner of 70, whose partner is 62. Both have retired.
fn couple(cash: u32) -> Case {
    let retired = json!({ "work_status": "retired", "starts_pension_at_retirement": false });
    (Case::still().with_partner().born("ann", "1956-01-01").born("bob", "1964-01-01"))
        .person("bob", retired)
        .claim("ann", json!({ "claims_age_pension": true }))
        .asset("home", "home", "ann", 900_000, json!({}))
        .cash(cash)
}

fn pension(case: &Case) -> f64 {
    case.run().get("ann.social_security.age_pension_annual")
}

#[track_caller]
fn assert_same_part_pension(after_event: Case, all_along: Case) {
    assert_eq!(pension(&after_event), pension(&all_along));
    assert!(0.0 < pension(&all_along) && pension(&all_along) < pension(&couple(0)));
}

#[test]
fn a_younger_partners_super_counts_once_it_leaves_accumulation() {
    let sheltered = || couple(100_000).asset("bobs", "super_accumulation", "bob", 700_000, json!({}));
    let started = sheltered().event("start_pension", TODAY, json!({ "entity_id": "bob" }));
    assert_same_part_pension(started, couple(800_000));
    let drawn = sheltered().event("super_lump_sum", TODAY, json!({ "entity_id": "bob", "amount": 600_000 }));
    assert_same_part_pension(drawn, couple(700_000));
}

#[test]
fn a_contribution_to_a_younger_partners_super_stops_counting() {
    let given = json!({ "entity_id": "bob", "amount": 100_000 });
    assert_same_part_pension(couple(800_000).event("super_contribution", TODAY, given), couple(700_000));
}

#[test]
fn a_contribution_over_the_cap_comes_back_and_still_counts() {
    let given = |amount: u32| json!({ "entity_id": "bob", "amount": amount });
    let capped = couple(700_000).asset("bobs", "super_accumulation", "bob", 2_500_000, json!({}));
    assert_same_part_pension(capped.event("super_contribution", TODAY, given(300_000)), couple(700_000));
}

/// The couple, and a company of Ann's.
fn with_company(own_cash: u32, companys_cash: u32) -> Case {
    (couple(own_cash).entity(
        "companies",
        "co",
        json!({ "shareholders": [{ "entity_id": "ann", "share": 1 }] }),
    ))
    .asset("till", "cash", "co", companys_cash, json!({ "interest_rate": 0 }))
}

#[test]
fn a_purchase_that_a_company_funds_is_counted_once() {
    let owners = json!([{ "entity_id": "ann", "share": 1 }]);
    let boat = json!({ "asset_type": "personal", "ownership": owners, "valuation": { "amount": 200_000 } });
    let buying =
        with_company(20_000, 680_000).event("buy_asset", TODAY, json!({ "asset_id": "boat", "asset": boat }));
    assert_same_part_pension(buying, couple(700_000));
}

#[test]
fn repaying_ones_own_company_ends_the_double_count_of_its_loan() {
    let terms = json!({ "lender_entity_id": "co", "remaining_term_years": 7 });
    let owing = with_company(600_000, 100_000).loan("loan", "division_7a", "ann", 150_000, terms);
    assert_same_part_pension(
        owing.event("repay_loan", TODAY, json!({ "loan_id": "loan" })),
        with_company(450_000, 250_000),
    );
}

#[test]
fn rent_assistance_ends_when_an_event_ends_the_rent() {
    let pensioner =
        || Case::still().born("ann", "1956-01-01").claim("ann", json!({ "claims_age_pension": true }));
    let renting = || pensioner().claim("ann", json!({ "rent_paid": 26_000 }));
    let moved =
        renting().event("change_budget", TODAY, json!({ "shared_budget": { "housing_expenses": 0 } }));
    assert_eq!(pension(&moved), pension(&pensioner()));
    assert!(pension(&moved) < pension(&renting()));
}

#[test]
fn repaying_a_home_loan_lowers_assessable_assets() {
    let terms = json!({ "linked_asset_id": "home", "interest_rate_current": 0, "remaining_term_years": 20 });
    let owing = couple(1_000_000).loan("mortgage", "home_loan", "ann", 300_000, terms);
    assert_same_part_pension(
        owing.event("repay_loan", TODAY, json!({ "loan_id": "mortgage" })),
        couple(700_000),
    );
}

#[test]
fn a_sale_counts_at_its_price() {
    let owning = couple(100_000).asset("painting", "personal", "ann", 50_000, json!({}));
    let sold = owning.event("sell_asset", TODAY, json!({ "asset_id": "painting", "price": 600_000 }));
    assert_same_part_pension(sold, couple(700_000));
}

#[test]
fn a_second_home_is_means_tested() {
    let two_homes = couple(0).asset("shack", "home", "bob", 700_000, json!({}));
    two_homes.run().warns("second_home").is("ann.social_security.assessable_assets", 700_000);
}

#[test]
fn a_long_held_second_home_is_taxed_however_soon_it_is_sold() {
    let bought = json!({ "acquisition_date": "2010-01-01", "cost_base": 300_000, "sale_costs_estimate": 0 });
    (couple(0).asset("shack", "home", "bob", 700_000, bought))
        .event("sell_asset", "2026-08-01", json!({ "asset_id": "shack", "price": 700_000 }))
        .run()
        .warns("second_home")
        .is("bob.tax.net_capital_gain", 200_000);
}

#[test]
fn two_stated_main_residences_are_refused_unless_one_is_soon_sold() {
    let main = || json!({ "is_main_residence": true });
    let just_bought = json!({ "is_main_residence": true, "acquisition_date": TODAY });
    let both =
        Case::still().asset("old", "home", "ann", 9, main()).asset("new", "home", "ann", 9, just_bought);
    let refusal = cals::check(&both.state()).unwrap_err();
    assert_eq!(refusal.errors[0].path, "/position_context/assets/new/is_main_residence");
    assert!(
        cals::check(&both.event("sell_asset", "2027-01-01", json!({ "asset_id": "old" })).state()).is_ok()
    );
}
