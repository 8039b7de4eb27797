//! Published examples of income tax, capital gains, property and companies.

use serde_json::{Value, json};

use crate::support::{Case, Figures};

/// ATO, "Medicare levy reduction for low-income earners" and "Low income tax offset"; the first row is from a
/// professional library of tax examples.
#[test]
fn the_scale_the_low_income_offset_and_the_levy() {
    for (date, income, figure, expected) in [
        ("2024-07-01", 144_014, "ann.tax.base_tax", 34_623.18),
        ("2025-07-01", 45_000, "ann.tax.offsets.lito", 325.0),
        ("2025-07-01", 29_000, "ann.tax.medicare_levy", 98.9),
    ] {
        Case::on(date).income("ann", income).run().is(figure, expected);
    }
}

/// ATO QC 49961.
#[test]
fn fringe_benefits_bring_on_the_surcharge() {
    let case = Case::on("2026-07-01")
        .person("ann", json!({ "private_hospital_cover": false }))
        .income("ann", 90_000);
    let results = case.flows("ann", json!({ "reportable_fringe_benefits": 27_000 })).run();
    results.is("ann.tax.surcharge_income", 117_000).is("ann.tax.medicare_levy_surcharge", 1_170);
}

/// Of pension age in 2025-26, with too many assets to be paid.
fn senior(case: Case, id: &str, income: u32) -> Case {
    case.born(id, "1950-01-01").income(id, income).claim(id, json!({ "other_assessable_assets": 3_000_000 }))
}

/// ATO, "Seniors and pensioners tax offset".
#[test]
fn the_seniors_offset_of_singles_and_couples() {
    let ann = |income| senior(Case::on("2025-07-01"), "ann", income);
    for (income, offset) in [(32_178, 2_230), (39_000, 1_720), (85_690, 0)] {
        ann(income).run().is("ann.tax.offsets.sapto", offset);
    }
    for (incomes, offsets) in
        [([23_020, 25_677], [1_602, 1_602]), ([64_020, 25_677], [0, 0]), ([32_590, 26_780], [1_403, 1_602])]
    {
        let results = senior(ann(incomes[0]).with_partner(), "bob", incomes[1]).run();
        results.is("ann.tax.offsets.sapto", offsets[0]).is("bob.tax.offsets.sapto", offsets[1]);
    }
    // The published figure has no transfer, so this spouse is too young to make one.
    ann(33_650).with_partner().run().is("ann.tax.offsets.sapto", 1_270);
}

/// ATO, "Transferring the seniors and pensioners tax offset".
#[test]
fn an_unused_seniors_offset_passes_to_a_spouse() {
    let couple = senior(senior(Case::on("2025-07-01").with_partner(), "ann", 48_000), "bob", 10_000);
    let apart = json!({ "illness_separated": true });
    couple.claim("ann", apart.clone()).claim("bob", apart).run().is("ann.tax.offsets.sapto", 2_469);
}

/// ATO QC 16176. The first example's $2,680 of exempt foreign income is given here with its fringe benefits.
#[test]
fn help_is_repaid_on_repayment_income() {
    for (income, loss, benefits, reportable_super, repayment_income, repayment) in
        [(61_800, 1_330, 8_080, 16_500, 86_380, 2_527.8), (227_123, 0, 0, 27_657, 254_780, 25_478.0)]
    {
        let flows = json!({
            "business_income_net": income, "interest_deduction_investments": loss,
            "reportable_fringe_benefits": benefits, "reportable_super_contributions": reportable_super,
        });
        let results =
            Case::on("2026-07-01").loan("help", "help", "ann", 90_000, json!({})).flows("ann", flows).run();
        results.is("ann.tax.repayment_income", repayment_income).is("ann.tax.help_repayment", repayment);
    }
}

/// greentaylor.com.au, "Updates to HECS-HELP loan" (2024), in a year when the assumptions give its 3.2%.
#[test]
fn a_help_debt_is_indexed() {
    let case = Case::on("2030-07-01").global(json!({ "cpi_rate": 0.032 }));
    case.loan("help", "help", "ann", 26_500, json!({})).run().is("loans.help.interest", 848);
}

/// ATO, "Guide to foreign income tax offset rules", example 17. Paying more foreign tax shows the limit.
#[test]
fn the_foreign_income_offset_has_a_limit() {
    for (date, paid, offset) in [
        ("2025-07-01", 2_000, 2_000),
        ("2025-07-01", 9_000, 6_400),
        ("2023-07-01", 2_000, 2_000),
        ("2023-07-01", 9_000, 6_900),
    ] {
        let flows = json!({ "foreign_investment_income": 20_000, "foreign_tax_paid": paid });
        Case::on(date)
            .income("ann", 60_000)
            .flows("ann", flows)
            .run()
            .is("ann.tax.offsets.foreign_income", offset);
    }
}

/// ATO, "You and your shares 2025"; priorgilico.com.au, "Base rate entities".
#[test]
fn a_dividend_is_grossed_up_at_its_companys_rate() {
    let listed =
        Case::on("2024-07-01").flows("ann", json!({ "dividend_franked": 700, "dividend_unfranked": 200 }));
    listed.run().is("ann.tax.offsets.franking", 300).is("ann.tax.assessable_income", 1_200);

    let company = json!({ "shareholders": [{ "entity_id": "ann", "share": 1 }], "payout_ratio": 0.25 });
    let private = Case::on("2024-07-01")
        .entity("companies", "co", company)
        .flows("co", json!({ "business_income_net": 37_333.25 }));
    private.run().is("co.company.dividends_paid", 7_000).is_near("ann.tax.offsets.franking", 2_333, 0.5);
}

/// Financial Knowledge Centre, "Small business income tax offset": $800 on $5,000 of tax.
#[test]
fn the_small_business_offset_is_a_share_of_the_tax() {
    let results = Case::on("2023-07-01").flows("ann", json!({ "business_income_net": 44_516 })).run();
    results.is("ann.tax.base_tax", 5_000.04).is_near("ann.tax.offsets.small_business", 800, 0.011);
}

/// ATO, "How to calculate your CGT"; the last row is from a professional library of tax examples.
#[test]
fn losses_come_off_gains_before_the_discount() {
    let case = || Case::on("2025-07-01");
    case()
        .flows("ann", json!({ "discount_capital_gains": 10_000 }))
        .run()
        .is("ann.tax.net_capital_gain", 5_000);

    let costs = json!({ "cost_base": 500_000, "acquisition_costs": 16_200, "sale_costs_estimate": 13_800 });
    let sale = case().asset("unit", "investment_residential", "ann", 600_000, costs).event(
        "sell_asset",
        "2025-07-01",
        json!({ "asset_id": "unit" }),
    );
    sale.run().is("assets.unit.capital_gain", 70_000).is("ann.tax.net_capital_gain", 35_000);
    let shares = sale.asset("shares", "portfolio", "ann", 5_500, json!({ "cost_base": 10_000 }));
    shares
        .event("sell_asset", "2025-07-01", json!({ "asset_id": "shares" }))
        .run()
        .is("ann.tax.net_capital_gain", 32_750);

    let flows = json!({ "discount_capital_gains": 21_435, "other_capital_gains": 8_000, "carried_forward_capital_losses": 8_660 });
    case().flows("ann", flows).run().is("ann.tax.net_capital_gain", 10_387.5);
}

/// Adds an asset held since before the reform, and sells it on the effective date.
fn sold(case: Case, kind: &str, [cost, at_reform, price]: [u32; 3]) -> Case {
    let today = case.0["global_context"]["effective_date"].as_str().unwrap().to_owned();
    let history =
        json!({ "cost_base": cost, "value_at_cgt_reform": at_reform, "acquisition_date": "2022-07-01" });
    case.asset(kind, kind, "ann", price, history).event("sell_asset", &today, json!({ "asset_id": kind }))
}

/// The Budget 2026-27 explainer, with the index factor rounded to three places as the Act requires.
#[test]
fn a_gain_is_split_at_the_reform() {
    let results = sold(Case::on("2032-07-01"), "portfolio", [800_000, 1_131_371, 1_600_000]).run();
    results.is("ann.tax.net_capital_gain", 165_685.5 + (1_600_000.0 - 1_131_371.0 * 1.131));
    let results = sold(Case::on("2029-07-01"), "portfolio", [500_000, 500_000, 560_000]).run();
    results.is("ann.tax.net_capital_gain", 560_000.0 - 500_000.0 * 1.051);
}

/// Explanatory memorandum to the Tax Reform No. 1 Bill 2026, example 1.9.
#[test]
fn losses_and_quarantined_rent_meet_gains_in_the_compulsory_order() {
    let losses =
        json!({ "carried_forward_capital_losses": 200_000, "carried_forward_rental_losses": 1_200_000 });
    let case = sold(
        Case::still().starting("2030-07-01").flows("ann", losses),
        "portfolio",
        [100_000, 700_000, 712_000],
    );
    sold(case, "investment_residential", [500_000, 1_500_000, 2_280_000])
        .run()
        .is("ann.tax.net_capital_gain", 792_000);
}

/// The same memorandum, example 1.15.
#[test]
fn a_company_beneficiary_loses_the_indexation_of_a_trusts_gain() {
    let halves = json!([{ "beneficiary_id": "ann", "share": 0.5 }, { "beneficiary_id": "co", "share": 0.5 }]);
    let results =
        (Case::on("2030-07-02").global(json!({ "cpi_rate": 0.1 })).entity("companies", "co", json!({})))
            .entity("trusts", "trust", json!({ "distribution_components_by_beneficiary": halves }))
            .asset(
                "stake",
                "business",
                "trust",
                200_000,
                json!({ "cost_base": 100_000, "acquisition_date": "2029-07-01" }),
            )
            .event("sell_asset", "2030-07-02", json!({ "asset_id": "stake", "price": 200_000 }))
            .run();
    results.is("ann.tax.net_capital_gain", 45_000).is("co.tax.net_capital_gain", 50_000);
}

/// The example in ITAA 1997 s 26-155.
#[test]
fn a_quarantined_loss_is_carried_until_rent_absorbs_it() {
    for (date, brought, rent, deductions, carried) in [
        ("2028-07-01", 0, 50_000.0, 65_000, 15_000),
        ("2029-07-01", 15_000, 52_000.0, 70_000, 33_000),
        ("2030-07-01", 33_000, 72_000.0, 20_000, 0),
    ] {
        let letting = json!({
            "acquisition_date": "2028-07-01", "weekly_rent_current": 2_000, "expected_occupancy_rate": rent / 104_000.0,
            "other_property_costs": deductions,
        });
        let case = Case::on(date).asset("unit", "investment_residential", "ann", 900_000, letting);
        case.flows("ann", json!({ "carried_forward_rental_losses": brought }))
            .run()
            .is("ann.tax.quarantined_rental_loss", carried);
    }
}

/// Explanatory memorandum to the Tax Reform No. 3 Bill 2026, example 1.1.
#[test]
fn the_proposed_minimum_tax_on_trusts_applies_only_when_switched_on() {
    let trust = json!({ "net_income": 200_000, "distribution_components_by_beneficiary": [{ "beneficiary_id": "ann", "share": 1 }] });
    let case = Case::on("2028-07-01").entity("trusts", "trust", trust);
    case.run().is("trust.tax.net_tax_payable", 0);
    case.global(json!({ "proposed_measures": ["trust_minimum_tax"] }))
        .run()
        .is("trust.tax.net_tax_payable", 60_000);
}

/// ATO, "Work out your capital works deductions": a full year, and one of 122 days.
#[test]
fn capital_works_are_deducted_by_the_day() {
    for (built, deduction) in [("2020-03-01", 5_000), ("2027-03-01", 1_671)] {
        let building =
            json!({ "construction_cost": 200_000, "construction_date": built, "weekly_rent_current": 500 });
        let results =
            Case::on("2027-04-01").asset("unit", "investment_residential", "ann", 600_000, building).run();
        results.is_near("ann.property.depreciation", deduction, 0.5);
    }
}

/// The ATO's Division 7A calculator. The second loan is the first after $20,000 is repaid before lodgment day.
#[test]
fn a_division_7a_loan_has_a_minimum_yearly_repayment() {
    for (owed, minimum) in [(100_000, 19_715.97), (80_000, 15_772.78)] {
        let case = Case::on("2026-07-01").loan(
            "loan",
            "division_7a",
            "ann",
            owed,
            json!({ "remaining_term_years": 7 }),
        );
        case.run().is("loans.loan.minimum_yearly_repayment", minimum);
    }
}

/// The state revenue offices' examples.
#[test]
fn land_tax_follows_the_state_and_the_kind_of_owner() {
    for (state, owner, land, tax) in [
        ("QLD", "ann", 680_000, 1_300),
        ("QLD", "ann", 6_400_000, 87_000),
        ("QLD", "trust", 6_400_000, 106_500),
        ("NSW", "ann", 1_100_000, 500),
        ("NSW", "trust", 600_000, 9_600),
        ("SA", "ann", 1_470_000, 2_670),
        ("SA", "ann", 1_575_000, 3_550),
    ] {
        let site = json!({ "state_territory": state, "land_value": land });
        let case = Case::still().entity("trusts", "trust", json!({})).asset(
            "site",
            "investment_residential",
            owner,
            8e6,
            site,
        );
        case.run().is(&format!("{owner}.property.land_tax"), tax);
    }
}

fn purchase(state: &str, price: u32) -> Figures {
    let asset: Value = json!({
        "asset_type": "investment_residential", "ownership": [{ "entity_id": "ann", "share": 1 }],
        "valuation": { "amount": price }, "state_territory": state,
    });
    Case::still().event("buy_asset", "2026-10-01", json!({ "asset_id": "unit", "asset": asset })).run()
}

/// The state revenue offices' examples.
#[test]
fn a_purchase_bears_transfer_duty() {
    for (state, price, duty) in
        [("NSW", 450_000, 14_437), ("NSW", 4_000_000, 203_237), ("VIC", 400_000, 19_070)]
    {
        purchase(state, price).is("assets.unit.transfer_duty", duty);
    }
}
