//! Flows through time, purchases and sales.

use serde_json::{Value, json};

use crate::support::Case;

/// The share of 2026-27 from 1 January.
const SECOND_HALF: f64 = 181.0 / 365.0;

#[test]
fn pay_rises_with_wages_and_spending_with_prices() {
    let case = Case::still().global(json!({ "cpi_rate": 0.02, "wage_growth_rate": 0.04 }));
    let [first, _, third] = case.flows("ann", json!({ "salary_gross": 100_000 })).spending(40_000).years();
    // Tax is on $99,000, after the standard deduction.
    first.is("wealth.cash", 100_000 - 20_220 - 1_980 - 40_000).is("wealth.super", 12_000.0 * 0.85);
    third.is("ledger.income", 112_000.0 * 1.04 * 1.04).is("ledger.expenses", 40_000.0 * 1.02 * 1.02);
}

#[test]
fn a_first_year_is_assessed_whole_but_moves_only_for_the_days_left() {
    let [year] = Case::still().starting("2027-01-01").income("ann", 100_000).spending(40_000).years();
    year.is("ann.tax.net_tax_payable", 22_520).is_near(
        "wealth.cash",
        (60_000.0 - 22_520.0) * SECOND_HALF,
        0.02,
    );
}

#[test]
fn tax_on_a_sale_in_a_part_year_is_charged_in_full() {
    let case = Case::still().starting("2027-01-01").income("ann", 200_000).asset(
        "stake",
        "business",
        "ann",
        90_000,
        json!({ "cost_base": 50_000 }),
    );
    let [year] = case.event("sell_asset", "2027-03-01", json!({ "asset_id": "stake" })).years();
    year.is_near("ledger.taxes", (51_370.0 + 4_500.0 + 4_000.0) * SECOND_HALF + 20_000.0 * 0.47, 0.02);
}

#[test]
fn an_opening_balance_earns_a_full_year_and_a_regular_flow_half() {
    let account = json!({ "expected_return": 0.08, "fee_rate": 0.01 });
    let case = Case::still().asset("super", "super_accumulation", "ann", 200_000, account);
    let [year] = case.flows("ann", json!({ "salary_gross": 100_000 })).years();
    year.is("assets.super.value", 200_000.0 + 10_200.0 + (200_000.0 + 5_100.0) * 0.07 * 0.85);
}

#[test]
fn one_off_amounts_are_dollars_of_their_own_date_and_are_not_taxed() {
    let [first, second] = (Case::still().global(json!({ "cpi_rate": 0.05 })))
        .event("one_off_income", "2027-06-30", json!({ "amount": 300_000 }))
        .event("one_off_expense", "2027-07-01", json!({ "amount": 45_000 }))
        .years();
    first.is("wealth.cash", 300_000).is("ledger.taxes", 0);
    second.is("wealth.cash", 255_000).is("ledger.expenses", 45_000);
}

#[test]
fn a_changed_flow_holds_from_its_date_and_the_others_go_on() {
    let change = json!({ "entity_id": "ann", "flows": { "salary_gross": 73_000 } });
    let case = Case::still().flows("ann", json!({ "salary_gross": 146_000, "interest_income": 5_000 }));
    let [first, second] = case.event("change_flow", "2027-01-01", change).years();
    first.is("ann.tax.assessable_income", 184 * 400 + 181 * 200 + 5_000);
    second.is("ann.tax.assessable_income", 78_000);
}

#[test]
fn education_costs_end_when_the_youngest_turns_eighteen() {
    let [first, second] = (Case::still().cash(100_000))
        .person("elder", json!({ "role": "dependant", "date_of_birth": "2007-01-01" }))
        .person("younger", json!({ "role": "dependant", "date_of_birth": "2009-01-01" }))
        .cashflow(json!({ "shared_budget": { "children_education_expenses": 36_500 } }))
        .years();
    first.is("ledger.expenses", 18_400);
    second.is("ledger.expenses", 0);
}

#[test]
fn a_loss_is_carried_forward_until_income_absorbs_it() {
    let case =
        Case::still().flows("ann", json!({ "interest_income": 60_000, "carried_forward_losses": 100_000 }));
    let years: [_; 3] = case.years();
    for (year, taxable) in years.iter().zip([0, 20_000, 60_000]) {
        year.is("ann.tax.taxable_income", taxable);
    }
}

#[test]
fn unused_concessional_caps_build_up_for_a_later_contribution() {
    let contribution = json!({ "entity_id": "ann", "amount": 100_000, "kind": "concessional" });
    let [.., third] = Case::still()
        .income("ann", 200_000)
        .event("super_contribution", "2029-01-01", contribution)
        .years::<3>();
    third.is("ann.super.excess_concessional", 100_000 - 3 * 32_500).is("wealth.super", 85_000);
    third.is("ann.tax.taxable_income", 102_500);
}

/// smsfadviser.com, "Bring-forward rules when caps are changing".
#[test]
fn a_bring_forward_cap_is_fixed_when_it_starts() {
    let case = Case::still()
        .starting("2023-07-01")
        .cash(200_000)
        .flows("ann", json!({ "non_concessional_contributions": 200_000 }));
    for year in case.years::<3>() {
        year.is("ann.super.ncc_cap_remaining", 130_000).is("wealth.super", 200_000);
    }
}

/// ATO, "Prime cost and diminishing value methods".
#[test]
fn plant_declines_by_either_method() {
    for (method, declines) in [
        ("diminishing_value", &[32_000, 19_200, 11_520, 6_912][..]),
        ("prime_cost", &[16_000, 16_000, 16_000, 16_000, 16_000, 0]),
    ] {
        let plant = json!({
            "plant_equipment_pool_balance": 80_000, "plant_effective_life_years": 5, "plant_depreciation_method": method,
            "weekly_rent_current": 900,
        });
        let years: [_; 6] = Case::still().asset("shop", "commercial_property", "ann", 900_000, plant).years();
        years
            .iter()
            .zip(declines)
            .for_each(|(year, &decline)| _ = year.is("ann.property.depreciation", decline));
    }
}

/// A unit bought on 1 July 2026 for $450,000, with an interest-only loan of $360,000 at 5%.
fn bought(mut unit: Value) -> Case {
    unit["asset_type"] = json!("investment_residential");
    unit["ownership"] = json!([{ "entity_id": "ann", "share": 1 }]);
    (unit["valuation"], unit["state_territory"]) = (json!({ "amount": 450_000 }), json!("NSW"));
    let loan = json!({
        "loan_type": "investment_loan", "borrower_entity_ids": ["ann"], "principal_outstanding": 360_000,
        "interest_rate_current": 0.05, "remaining_term_years": 30, "interest_only_remaining_years": 10,
    });
    Case::still().cash(200_000).event(
        "buy_asset",
        "2026-07-01",
        json!({ "asset_id": "unit", "asset": unit, "loan": loan }),
    )
}

#[test]
fn a_purchase_takes_its_deposit_duty_and_costs_from_cash() {
    let [year] = bought(json!({ "acquisition_costs": 2_000, "weekly_rent_current": 250 })).years();
    year.is("assets.unit.value", 450_000).is("owed.unit_loan", 360_000).is("ledger.taxes", 14_437);
    year.is("wealth.cash", 200_000 - 90_000 - 14_437 - 2_000 + 13_000 - 18_000);
}

#[test]
fn a_rental_loss_is_quarantined_from_2027_28_unless_the_dwelling_is_new() {
    for (is_new, taxable, carried) in [(false, 100_000, 10_000), (true, 95_000, 0)] {
        let [first, _, third] = bought(json!({ "weekly_rent_current": 250, "is_new_dwelling": is_new }))
            .income("ann", 100_000)
            .years();
        first.is("ann.tax.taxable_income", 95_000);
        third.is("ann.tax.taxable_income", taxable).is("ann.tax.quarantined_rental_loss", carried);
    }
}

#[test]
fn a_sale_pays_out_its_loan_and_sets_quarantined_losses_against_the_gain() {
    let unit = json!({ "weekly_rent_current": 250, "sale_costs_estimate": 10_000 });
    let [_, _, third, fourth] = bought(unit)
        .event("sell_asset", "2029-07-01", json!({ "asset_id": "unit", "price": 550_000 }))
        .years();
    // The unit was worth $450,000 at the reform, so the duty is a deferred loss and $90,000 has accrued since.
    fourth
        .is("assets.unit.capital_gain", 540_000 - 464_437)
        .is("ann.tax.net_capital_gain", 90_000 - 14_437 - 10_000);
    fourth.is("wealth.debt", 0).is("wealth.investment_property", 0).is("ann.tax.quarantined_rental_loss", 0);
    fourth.is("wealth.cash", third.get("wealth.cash") + 180_000.0 - fourth.get("ann.tax.net_tax_payable"));
}

fn growing_shares(history: Value) -> Case {
    let growth = json!({ "return_profile": { "expected_return": 0.1, "dcg_pct": 1 }, "cost_base": 100_000 });
    (Case::still().global(json!({ "cpi_rate": 0.025 })))
        .asset("shares", "portfolio", "ann", 200_000, growth)
        .asset("shares", "portfolio", "ann", 200_000, history)
}

#[test]
fn a_gain_to_the_reform_is_discounted_and_the_rest_indexed() {
    // The shares are worth $220,000 at the reform, and two years' index factor is 1.051.
    for (acquired, price, net_gain) in [
        ("2015-01-01", 300_000, 60_000.0 + 300_000.0 - 220_000.0 * 1.051),
        ("2015-01-01", 225_000, 60_000.0),
        ("2015-01-01", 200_000, (120_000.0 - 20_000.0) / 2.0),
        ("1980-01-01", 300_000, 300_000.0 - 220_000.0 * 1.051),
    ] {
        let case = growing_shares(json!({ "acquisition_date": acquired }));
        let [.., fourth] = case
            .event("sell_asset", "2029-07-01", json!({ "asset_id": "shares", "price": price }))
            .years::<4>();
        fourth.is("ann.tax.net_capital_gain", net_gain);
    }
}

#[test]
fn the_main_residence_is_sold_free_of_tax() {
    let case = Case::still().asset(
        "home",
        "home",
        "ann",
        900_000,
        json!({ "cost_base": 300_000, "sale_costs_estimate": 20_000 }),
    );
    let [_, second] = case.event("sell_asset", "2028-01-01", json!({ "asset_id": "home" })).years();
    second.is("ledger.taxes", 0).is("wealth.cash", 880_000);
}

#[test]
fn capital_works_deducted_come_off_the_cost_base() {
    let unit = json!({ "cost_base": 400_000, "construction_cost": 200_000, "capital_works_claimed": 20_000 });
    let case =
        Case::still().starting("2024-07-01").asset("unit", "investment_residential", "ann", 500_000, unit);
    let [.., third] = case.event("sell_asset", "2026-07-01", json!({ "asset_id": "unit" })).years::<3>();
    third.is("assets.unit.capital_gain", 100_000 + 20_000 + 2 * 5_000);
}

#[test]
fn reinvested_distributions_are_taxed_and_add_to_the_cost_base() {
    let profile = json!({ "return_profile": { "expected_return": 0.07, "div_pct": 1 }, "franked_ratio": 1 });
    let case = Case::still().starting("2024-07-01").asset("shares", "portfolio", "ann", 100_000, profile);
    let [first, second] = case.event("sell_asset", "2025-07-01", json!({ "asset_id": "shares" })).years();
    first
        .is("ann.tax.taxable_income", 10_000)
        .is("ann.tax.net_tax_payable", -3_000)
        .is("assets.shares.value", 107_000);
    second.is("assets.shares.capital_gain", 0);
}

#[test]
fn a_note_accrues_by_the_day_and_is_repaid_with_its_interest() {
    let note = json!({
        "valuation": null, "face_value": 73_000, "maturity_date": "2027-12-31",
        "interest_schedule": [{ "start_date": "2026-01-01", "rate": 0.05 }],
    });
    let [first, second] = Case::still().asset("note", "scheduled_yield", "ann", 0, note).years();
    first.is("assets.note.value", 73_000 + 10 * (181 + 365)).is("ann.tax.assessable_income", 3_650);
    second.is("wealth.cash", 73_000 + 10 * 730).is("wealth.portfolios", 0);
}

#[test]
fn a_portfolio_without_a_profile_earns_the_assumptions_for_its_mix() {
    let case = Case::still()
        .global(json!({ "equity_return_assumption": 0.08, "fixed_income_return_assumption": 0.04 }));
    let [year] = case.asset("fund", "portfolio", "ann", 100_000, json!({ "growth_share": 0.25 })).years();
    year.is("assets.fund.value", 105_000).is("ann.portfolio.distributions", 3_000.0 + 25_000.0 * 0.035);
}

#[test]
fn a_purchase_that_has_to_be_sold_again_is_named() {
    let owners = json!([{ "entity_id": "ann", "share": 1 }]);
    let shares =
        json!({ "asset_type": "portfolio", "ownership": owners, "valuation": { "amount": 500_000 } });
    let buying = Case::still().cash(10_000).event(
        "buy_asset",
        "2026-09-01",
        json!({ "asset_id": "shares", "asset": shares }),
    );
    let [year] = buying.years();
    year.warns("purchase_not_afforded");
}

#[test]
fn capital_works_follow_the_dates_of_construction_and_purchase() {
    let unit = |built: &str, acquired: &str| {
        let fields = json!({
            "construction_cost": 200_000, "construction_date": built, "acquisition_date": acquired,
            "cost_base": 300_000, "land_tax": 0, "sale_costs_estimate": 0,
        });
        Case::still().asset("unit", "investment_residential", "ann", 1_000_000, fields)
    };
    unit("1987-09-15", "2020-01-01").run().is("ann.property.depreciation", 0).warns("capital_works_ended");
    unit("1987-09-16", "2020-01-01").run().is("ann.property.depreciation", 5_000);
    let claimed =
        json!({ "position_context": { "assets": { "unit": { "capital_works_claimed": 80_000 } } } });
    let sold = |built| {
        let sale = json!({ "asset_id": "unit" });
        unit(built, "1997-05-13").with(claimed.clone()).event("sell_asset", "2026-07-01", sale).run()
    };
    sold("1986-01-01").is("assets.unit.capital_gain", 700_000);
    sold("1999-06-30").is("assets.unit.capital_gain", 700_000).warns("cost_base_not_reduced");
    sold("1999-07-01").is("assets.unit.capital_gain", 780_000);
}

#[test]
fn an_asset_with_no_date_after_the_reform_is_warned_of() {
    let undated =
        Case::on("2030-07-01").asset("shares", "portfolio", "ann", 900, json!({ "cost_base": 100 }));
    undated.run().warns("reform_value_unknown");
}
