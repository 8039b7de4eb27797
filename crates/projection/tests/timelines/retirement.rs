//! Retirement, super pensions and the Age Pension.

use serde_json::json;

use crate::support::Case;

fn member(born: &str, retirement_age: u32, balance: u32) -> Case {
    (Case::still().born("ann", born).person("ann", json!({ "retirement_age": retirement_age })))
        .claim("ann", json!({ "claims_age_pension": false }))
        .asset("super", "super_accumulation", "ann", balance, json!({}))
}

#[test]
fn pay_stops_and_a_pension_starts_on_the_retirement_birthday() {
    let case = member("1965-01-01", 62, 365_000)
        .flows("ann", json!({ "salary_gross": 146_000, "employer_sg_contributions": 0 }));
    let [first, second] = case.spending(36_500).strategy(json!({ "retirement_spending": 73_000 })).years();
    first.is("ann.tax.assessable_income", 184 * 400).is("ledger.expenses", 184 * 100 + 181 * 200);
    first.is("ann.super.pension_started", 365_000).is("ann.super.minimum_pension", 181 * 40);
    second.is("ann.tax.assessable_income", 0).is("ann.super.minimum_pension", 14_310);
}

#[test]
fn an_early_retiree_cannot_reach_super_before_sixty() {
    let [first, second, third] =
        member("1968-07-01", 55, 500_000).strategy(json!({ "retirement_spending": 40_000 })).years();
    first.is("ledger.shortfall", 40_000);
    second.is("ledger.shortfall", 40_000).is("wealth.super", 500_000);
    third.is("ledger.shortfall", 0).is("wealth.super", 460_000);
}

#[test]
fn a_lump_sum_before_release_is_refused() {
    let case = member("1970-01-01", 65, 100_000).event(
        "super_lump_sum",
        "2031-01-01",
        json!({ "entity_id": "ann", "amount": 1 }),
    );
    let refusal = projection::project(&case.state(), 10, false).unwrap_err();
    assert_eq!(refusal.errors[0].path, "/cashflow_context/events/event_0/date");
}

#[test]
fn a_pension_earns_free_of_tax_and_an_unneeded_minimum_is_saved() {
    let [year] = member("1950-01-01", 65, 0)
        .asset("pension", "super_pension", "ann", 500_000, json!({ "expected_return": 0.08 }))
        .years();
    year.is("wealth.cash", 30_000)
        .is("ledger.taxes", 0)
        .is("wealth.super", 470_000.0 + (500_000.0 - 15_000.0) * 0.08);
}

#[test]
fn what_passes_the_transfer_balance_cap_stays_in_accumulation() {
    let [_, second, third] = member("1962-07-01", 65, 2_500_000).years();
    second
        .is("ann.super.transfer_balance", 2_100_000)
        .is("assets.super.value", 400_000)
        .is("ann.super.minimum_pension", 105_000);
    third.is("assets.super.value", 400_000);
}

/// ATO, "Personal transfer balance cap" and "Transfer balance account".
#[test]
fn a_personal_cap_is_indexed_by_the_share_never_used() {
    const CAP: &str = "ann.super.personal_transfer_balance_cap";
    let started = |date: &str, amount: u32, commuted: &str, lump_sum: u32| {
        (member("1955-01-01", 80, amount).starting(date).event(
            "start_pension",
            date,
            json!({ "entity_id": "ann" }),
        ))
        .event("super_lump_sum", commuted, json!({ "entity_id": "ann", "amount": lump_sum }))
        .years::<2>()
    };
    started("2025-10-01", 1_000_000, "2026-05-13", 200_000)[1]
        .is(CAP, 2_050_000)
        .is("ann.super.transfer_balance", 800_000);
    started("2025-12-01", 2_000_000, "2026-07-01", 400_000)[1]
        .is(CAP, 2_000_000)
        .is("ann.super.transfer_balance", 1_600_000);

    let record = json!({ "transfer_balance_account": { "balance": 1_200_000, "personal_cap": 1_675_000 } });
    let case = member("1955-01-01", 80, 400_000).starting("2023-07-01").person("ann", record);
    let [.., third, fourth] =
        case.event("start_pension", "2023-10-01", json!({ "entity_id": "ann" })).years::<4>();
    third.is(CAP, 1_680_000);
    fourth.is(CAP, 1_685_000);
}

#[test]
fn a_transition_pension_is_taxed_capped_at_a_tenth_and_outside_the_transfer_cap_until_65() {
    let case = member("1963-07-01", 70, 400_000)
        .event("start_pension", "2026-07-01", json!({ "entity_id": "ann" }))
        .spending(100_000);
    let [first, second, third] = case.years();
    first.is("ledger.super_drawn", 40_000);
    second.is("ledger.super_drawn", 36_000);
    assert!(!second.has("ann.super.transfer_balance"));
    third.is("ann.super.transfer_balance", 324_000).is("ledger.shortfall", 0);

    let [earning] = case.spending(0).global(json!({ "super_return_assumption": 0.05 })).years();
    earning.is_near("ann.super.earnings_tax", (400_000.0 - 8_000.0) * 0.05 * 0.15, 0.02);
}

/// The example in ITAA 1997 s 307-125.
#[test]
fn a_lump_sum_takes_its_share_of_the_tax_free_component_and_bears_no_tax_after_sixty() {
    let case = member("1960-01-01", 70, 0).asset(
        "super",
        "super_accumulation",
        "ann",
        1_000,
        json!({ "tax_free_component": 200 }),
    );
    let [year] =
        case.event("super_lump_sum", "2026-09-01", json!({ "entity_id": "ann", "amount": 100 })).years();
    year.is("held.super.tax_free_component", 180).is("wealth.cash", 100).is("ledger.taxes", 0);
}

#[test]
fn a_fund_accepts_contributions_until_28_days_after_the_month_of_turning_75() {
    for (date, accepted) in [("2026-10-28", 50_000), ("2026-10-29", 0)] {
        let case = member("1951-09-10", 80, 0).cash(50_000);
        let [year] =
            case.event("super_contribution", date, json!({ "entity_id": "ann", "amount": 50_000 })).years();
        year.is("wealth.super", accepted);
    }
}

const PENSION: &str = "ann.social_security.age_pension_annual";

/// What fortnightly rates come to over their days of a 365-day year.
fn paid(rates: &[(u32, f64)]) -> f64 {
    rates.iter().map(|&(days, rate)| rate * 26.0 * f64::from(days) / 365.0).sum()
}

#[test]
fn a_years_pension_follows_the_september_and_march_rates() {
    let [year] = Case::still().starting("2025-07-01").born("ann", "1950-01-01").years();
    let expected = paid(&[(81, 1_149.0), (181, 1_178.7), (103, 1_200.9)]);
    year.is_near(PENSION, expected, 0.02).is_near("wealth.cash", expected, 0.02).is("ledger.taxes", 0);
}

#[test]
fn the_pension_starts_on_the_67th_birthday_at_one_partnered_rate() {
    let [year] = Case::still().starting("2025-07-01").with_partner().born("ann", "1959-01-01").years();
    year.is_near(PENSION, paid(&[(78, 888.5), (103, 905.2)]), 0.02).is("ledger.income", year.get(PENSION));
}

#[test]
fn inflation_alone_never_erodes_a_part_pension() {
    let economy = json!({ "cpi_rate": 0.03, "wage_growth_rate": 0.03 });
    let case = Case::on("2027-07-01").global(economy).born("ann", "1958-01-01").asset(
        "home",
        "home",
        "ann",
        800_000,
        json!({}),
    );
    let spent = case
        .asset("boat", "personal", "ann", 500_000, json!({ "custom_capital_growth_rate": 0.03 }))
        .spending(90_000);
    let years: [_; 20] = spent.years();
    let real = years[19].get(PENSION) / 1.03_f64.powi(19) / years[0].get(PENSION);
    assert!((0.99..1.02).contains(&real), "the pension keeps {real} of its worth");
}

#[test]
fn the_proceeds_of_a_home_are_means_tested_from_its_sale() {
    let case = Case::still().starting("2025-07-01").born("ann", "1950-01-01").asset(
        "home",
        "home",
        "ann",
        2_000_000,
        json!({}),
    );
    let [year] = case.event("sell_asset", "2025-09-20", json!({ "asset_id": "home" })).years();
    year.is_near(PENSION, paid(&[(81, 1_149.0)]), 0.02);
}

#[test]
fn buying_a_home_shelters_its_price_from_that_day() {
    let home = json!({
        "asset_type": "home", "ownership": [{ "entity_id": "ann", "share": 1 }], "valuation": { "amount": 1_900_000 },
        "state_territory": "QLD",
    });
    let case = Case::still().starting("2025-07-01").born("ann", "1950-01-01").cash(2_000_000);
    let [year] = case.event("buy_asset", "2026-03-20", json!({ "asset_id": "home", "asset": home })).years();
    year.is_near(PENSION, paid(&[(103, 1_200.9)]), 0.02);
}

#[test]
fn an_inheritance_is_means_tested_from_the_day_it_arrives() {
    let case = Case::still().starting("2025-07-01").born("ann", "1950-01-01");
    let [year] = case.event("one_off_income", "2025-08-01", json!({ "amount": 2_000_000 })).years();
    year.is_near(PENSION, paid(&[(31, 1_149.0)]), 0.02);
}
