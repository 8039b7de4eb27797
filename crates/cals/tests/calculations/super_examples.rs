//! Published examples of superannuation.

use serde_json::json;

use crate::support::Case;

/// industrysuper.com and microkeeper.com.au give a quarter's most; rest.com.au and the ATO a year's base.
#[test]
fn the_guarantee_stops_at_the_maximum_base() {
    let earning = |date, salary: u32| Case::on(date).flows("ann", json!({ "salary_gross": salary }));
    for (date, most) in
        [("2023-07-01", 4.0 * 6_849.7), ("2025-07-01", 4.0 * 7_500.0), ("2026-07-01", 270_830.0 * 0.12)]
    {
        earning(date, 400_000).run().is("ann.super.employer_sg", most);
    }
    let lower_cap = earning("2026-07-01", 400_000).global(json!({ "concessional_cap": 30_000 }));
    lower_cap.run().is("ann.super.employer_sg", 250_000.0 * 0.12);
    earning("2026-07-01", 120_000).run().is("ann.super.employer_sg", 14_400);
}

/// ATO, "Division 293 tax" and its learner guide, which has the earlier threshold.
#[test]
fn division_293_taxes_the_contributions_above_its_threshold() {
    for (threshold, income, contributions, tax) in
        [(250_000, 240_000, 15_000, 750), (300_000, 315_000, 25_000, 3_750)]
    {
        let case =
            Case::on("2025-07-01").global(json!({ "div293_threshold": threshold })).income("ann", income);
        case.flows("ann", json!({ "employer_sg_contributions": contributions }))
            .run()
            .is("ann.super.division_293_tax", tax);
    }
}

/// The explanatory memorandum to Division 296, examples 1.1 and 1.2.
#[test]
fn division_296_taxes_rounded_shares_of_earnings() {
    for (closing, earnings, tax) in [(4e6, 100_000.0, 3_750), (12e6, 500_000.0, 64_585)] {
        let opening = closing - earnings * 0.85;
        let account = json!({ "expected_return": earnings / opening });
        Case::still()
            .asset("super", "super_accumulation", "ann", opening, account)
            .run()
            .is("ann.super.division_296_tax", tax);
    }
}

/// ATO, "Concessional contributions cap".
#[test]
fn five_years_of_unused_caps_are_carried_forward() {
    let unused = json!({ "2020": 14_000, "2021": 13_000, "2022": 14_500, "2023": 13_500, "2024": 12_500 });
    let contributing = |amount: u32| {
        Case::on("2024-07-01")
            .flows("ann", json!({ "unused_concessional_cap": unused, "employer_sg_contributions": amount }))
    };
    contributing(0).run().is("ann.super.cc_cap_remaining", 97_500);
    contributing(97_500).run().is("ann.super.cc_cap_remaining", 0).is("ann.super.excess_concessional", 0);
    let too_rich = contributing(97_500).flows("ann", json!({ "prior_total_super_balance": 500_000 }));
    too_rich.run().is("ann.super.excess_concessional", 67_500);
}

/// The OpenAccountants guide to self-managed funds, at a marginal rate of 39%.
#[test]
fn an_excess_concessional_contribution_is_income_with_an_offset() {
    let contributing = |amount: u32| {
        Case::still()
            .income("ann", 150_000)
            .flows("ann", json!({ "employer_sg_contributions": amount }))
            .run()
    };
    (contributing(40_000).is("ann.super.excess_concessional", 7_500))
        .is("ann.tax.offsets.excess_concessional", 1_125)
        .is("ann.tax.net_tax_payable", contributing(32_500).get("ann.tax.net_tax_payable") + 1_800.0);
}

/// ATO, "Super co-contribution" and "Low income super tax offset".
#[test]
fn the_government_adds_to_a_low_earners_super() {
    let earning = |flows| Case::on("2023-07-01").flows("ann", flows).run();
    earning(json!({ "salary_gross": 35_000, "non_concessional_contributions": 1_040 }))
        .is("ann.super.co_contribution", 500);
    earning(json!({ "salary_gross": 31_000, "employer_sg_contributions": 3_360 })).is("ann.super.listo", 500);
}

/// ATO, "Spouse super contributions".
#[test]
fn a_contribution_for_a_spouse_earns_an_offset() {
    for (income, contribution, offset) in [(19_000, 3_500, 540), (35_000, 2_000, 360)] {
        let case = Case::on("2023-07-01").with_partner().income("ann", 90_000).income("bob", income);
        let results = case.flows("bob", json!({ "spouse_contributions_received": contribution })).run();
        results.is("ann.tax.offsets.spouse_contribution", offset);
    }
}

/// ATO, "Downsizer super contributions".
#[test]
fn each_spouse_has_a_downsizer_cap() {
    for (offered, accepted) in
        [([400_000, 400_000], [300_000, 300_000]), ([300_000, 100_000], [300_000, 100_000])]
    {
        let results = (Case::still().with_partner().born("ann", "1960-01-01").born("bob", "1960-01-01"))
            .flows("ann", json!({ "downsizer_contributions": offered[0] }))
            .flows("bob", json!({ "downsizer_contributions": offered[1] }))
            .run();
        results
            .is("ann.super.downsizer_contribution", accepted[0])
            .is("bob.super.downsizer_contribution", accepted[1]);
    }
}

/// First State Super, "Minimum income percentage factors": 181 days at 67.
#[test]
fn a_new_pension_pays_its_minimum_for_the_days_left() {
    let member = Case::still().born("ann", "1959-10-01").person("ann", json!({ "retirement_age": 75 }));
    for (start, minimum) in [("2027-01-01", 7_440), ("2027-06-01", 0)] {
        let case = member.clone().asset("super", "super_accumulation", "ann", 300_000, json!({}));
        case.event("start_pension", start, json!({ "entity_id": "ann" }))
            .run()
            .is("ann.super.minimum_pension", minimum);
    }
    let paying =
        member.born("ann", "1959-01-01").asset("pension", "super_pension", "ann", 300_000, json!({}));
    paying.run().is("ann.super.minimum_pension", 15_000);
}

/// ATO, "Self-managed superannuation fund annual return instructions 2026".
#[test]
fn a_fund_pays_tax_on_what_is_not_exempt() {
    let fund = |fields| Case::on("2025-07-01").entity("smsfs", "fund", fields);
    fund(json!({ "taxable_income_ordinary": 14_500 })).run().is("fund.tax.net_tax_payable", 2_175);

    let non_arms_length = fund(json!({ "taxable_income_ordinary": 9_000, "taxable_income_nali": 11_000 }));
    non_arms_length.run().is("fund.tax.taxable_income", 20_000).is("fund.tax.net_tax_payable", 6_300);

    let dividends = json!({ "dividend_franked": 150_000, "dividend_franking_credits": 62_000 });
    (fund(json!({ "taxable_income_ordinary": 22_200, "ecpi_proportion": 0.5 }))
        .flows("fund", dividends)
        .run())
    .is("fund.super.exempt_pension_income", 117_100)
    .is("fund.tax.base_tax", 17_565)
    .is("fund.tax.net_tax_payable", -44_435);
}

/// A university course's example for 2026-27.
#[test]
fn a_fund_is_taxed_on_contributions_dividends_and_two_thirds_of_a_gain() {
    let mut case =
        (Case::still().with_partner().entity("smsfs", "fund", json!({ "taxable_income_ordinary": 5_000 })))
            .flows("fund", json!({ "dividend_franked": 25_000, "discount_capital_gains": 30_000 }))
            .asset("bank", "cash", "fund", 800_000, json!({}));
    for member in ["ann", "bob"] {
        case = (case.flows(member, json!({ "employer_sg_contributions": 27_500 }))).asset(
            &format!("{member}_account"),
            "super_accumulation",
            member,
            400_000,
            json!({ "fund_id": "fund" }),
        );
    }
    case.run().is_near("fund.tax.net_tax_payable", 6_643, 0.5);
}
