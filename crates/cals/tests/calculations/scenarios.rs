//! One year's results against independent arithmetic, where nothing is published.

use serde_json::{Value, json};

use crate::support::Case;

#[test]
fn each_residency_has_its_own_scale() {
    for (status, tax, levy) in
        [("resident", 20_520, 2_000), ("non_resident", 30_000, 0), ("working_holiday", 23_250, 0)]
    {
        let case = Case::still().person("ann", json!({ "residency_status": status }));
        let results = case.flows("ann", json!({ "business_income_net": 100_000 })).run();
        results.is("ann.tax.base_tax", tax).is("ann.tax.medicare_levy", levy);
    }
}

#[test]
fn the_standard_deduction_tops_up_work_expenses_from_2026_27() {
    for (date, expenses, taxable) in
        [("2025-07-01", 300, 79_700), ("2026-07-01", 300, 79_000), ("2026-07-01", 1_800, 78_200)]
    {
        let flows = json!({ "salary_gross": 80_000, "work_related_expenses_total": expenses });
        Case::on(date).flows("ann", flows).run().is("ann.tax.taxable_income", taxable);
    }
}

#[test]
fn a_family_on_one_low_income_has_its_levy_reduced_and_repays_no_help() {
    let child = json!({ "role": "dependant", "date_of_birth": "2020-01-01" });
    let family = ["cat", "dan", "eve"]
        .into_iter()
        .fold(Case::still().with_partner(), |case, id| case.person(id, child.clone()));
    let results = family.income("ann", 72_000).loan("help", "help", "ann", 20_000, json!({})).run();
    results
        .is("ann.tax.medicare_levy", 0.1 * (72_000.0 - 47_238.0 - 3.0 * 4_338.0))
        .is("ann.tax.help_repayment", 0);
}

#[test]
fn the_marginal_rate_counts_the_levy_and_a_tapering_offset() {
    for (income, rate) in
        [(15_000, 0.0), (40_000, 0.15 + 0.02 + 0.05), (60_000, 0.3 + 0.02 + 0.015), (200_000, 0.47)]
    {
        Case::still().income("ann", income).run().is_near("ann.tax.marginal_tax_rate", rate, 1e-9);
    }
}

#[test]
fn shared_costs_follow_each_allocation_strategy() {
    // Ann keeps her $18,000 whole, as it is under the tax-free threshold.
    let couple = Case::still().with_partner().income("ann", 18_000).income("bob", 72_000).spending(50_000);
    for (strategy, anns) in [("EQUAL_SPLIT", 25_000), ("PRO_RATA_GROSS", 10_000), ("PRIMARY_ABSORBS", 18_000)]
    {
        let results =
            couple.clone().cashflow(json!({ "shared_budget": { "allocation_strategy": strategy } })).run();
        results.is("ann.cashflow.shared_expenses", anns).is("bob.cashflow.shared_expenses", 50_000 - anns);
    }
}

#[test]
fn a_rental_loss_is_shared_by_title_and_saves_each_owners_own_rate() {
    let owners = json!([{ "entity_id": "ann", "share": 0.75 }, { "entity_id": "bob", "share": 0.25 }]);
    let letting = json!({ "ownership": owners, "weekly_rent_current": 500, "council_rates": 4_000, "construction_cost": 160_000 });
    let terms = json!({ "linked_asset_id": "unit", "interest_rate_current": 0.06, "remaining_term_years": 30, "interest_only_remaining_years": 5 });
    // $26,000 of rent less $4,000 of rates, $30,000 of interest and $4,000 of capital works loses $12,000.
    (Case::still().with_partner().income("ann", 250_000).income("bob", 100_000))
        .asset("unit", "investment_residential", "ann", 650_000, letting)
        .loan("loan", "investment_loan", "ann", 500_000, terms)
        .run()
        .is("ann.property.negative_gearing_benefit", 9_000.0 * 0.47)
        .is("bob.property.negative_gearing_benefit", 3_000.0 * 0.32)
        .is("ann.property.rental_cashflow_after_tax", -6_000.0 + 9_000.0 * 0.47)
        .is_near("ann.property.rental_yield_gross", 0.04, 1e-9)
        .is("assets.unit.equity", 150_000);
}

#[test]
fn the_discount_needs_twelve_months_without_the_days_of_purchase_and_sale() {
    for (sold, net_gain) in [("2026-10-10", 20_000), ("2026-10-11", 10_000)] {
        (Case::still().asset(
            "stake",
            "business",
            "ann",
            50_000,
            json!({ "cost_base": 30_000, "acquisition_date": "2025-10-10" }),
        ))
        .event("sell_asset", sold, json!({ "asset_id": "stake" }))
        .run()
        .is("ann.tax.net_capital_gain", net_gain);
    }
}

#[test]
fn a_gain_since_the_reform_bears_thirty_percent_unless_a_pension_is_paid() {
    let case = (Case::still().starting("2028-07-01"))
        .asset(
            "stake",
            "business",
            "ann",
            150_000,
            json!({ "cost_base": 100_000, "acquisition_date": "2027-08-01" }),
        )
        .event("sell_asset", "2028-10-01", json!({ "asset_id": "stake" }));
    case.run().is("ann.tax.base_tax", 5_252).is("ann.tax.minimum_tax_on_gains", 15_000 - 5_252);
    case.born("ann", "1950-01-01").run().is("ann.tax.minimum_tax_on_gains", 0);
}

fn company(fields: Value, flows: Value) -> Case {
    let owned = json!({ "shareholders": [{ "entity_id": "ann", "share": 1 }] });
    Case::still().entity("companies", "co", owned).entity("companies", "co", fields).flows("co", flows)
}

#[test]
fn the_lower_company_rate_needs_small_turnover_and_a_fifth_of_income_from_trading() {
    for (turnover, trading, tax) in [(1e6, 20_000, 25_000), (1e6, 19_999, 30_000), (50e6, 100_000, 30_000)] {
        let flows = json!({ "business_income_net": trading, "interest_income": 100_000 - trading });
        company(json!({ "aggregated_turnover": turnover }), flows).run().is("co.tax.net_tax_payable", tax);
    }
}

#[test]
fn a_dividend_is_franked_only_as_far_as_tax_has_been_paid() {
    let flows = json!({ "business_income_net": 100_000, "carried_forward_losses": 60_000 });
    (company(json!({ "payout_ratio": 1 }), flows).run())
        .is("co.company.dividends_paid", 90_000)
        .is("co.company.franking_account_balance", 0)
        .is("ann.tax.offsets.franking", 10_000)
        .is("ann.tax.taxable_income", 100_000);
}

fn trust(beneficiaries: Value) -> Case {
    Case::still().with_partner().entity(
        "trusts",
        "trust",
        json!({ "distribution_components_by_beneficiary": beneficiaries }),
    )
}

#[test]
fn streamed_income_keeps_its_character_and_the_trustee_is_taxed_on_the_rest() {
    let streams = json!([
        { "beneficiary_id": "ann", "share": 0.5, "franked_dividends_share": 1, "capital_gains_share": 0 },
        { "beneficiary_id": "bob", "share": 0.25, "franked_dividends_share": 0, "capital_gains_share": 1 },
    ]);
    let income =
        json!({ "interest_income": 40_000, "dividend_franked": 7_000, "discount_capital_gains": 30_000 });
    (trust(streams).flows("trust", income).run())
        .is("trust.trust.net_income", 40_000 + 10_000 + 15_000)
        .is("ann.tax.taxable_income", 20_000 + 10_000)
        .is("ann.tax.offsets.franking", 3_000)
        .is("bob.tax.net_capital_gain", 15_000)
        .is("bob.tax.taxable_income", 10_000 + 15_000)
        .is("trust.tax.net_tax_payable", 10_000.0 * 0.47);
}

#[test]
fn a_minor_pays_penalty_rates_on_trust_income_unless_a_will_made_the_trust() {
    for (kind, income, tax) in [
        ("discretionary", 416, 0.0),
        ("discretionary", 1_000, 0.66 * 584.0),
        ("discretionary", 10_000, 4_500.0),
        ("testamentary", 10_000, 0.0),
    ] {
        (trust(json!([{ "beneficiary_id": "kid", "share": 1 }])))
            .entity("trusts", "trust", json!({ "trust_type": kind, "net_income": income }))
            .person("kid", json!({ "role": "dependant", "date_of_birth": "2016-01-01" }))
            .run()
            .is("kid.tax.net_tax_payable", tax);
    }
}

#[test]
fn a_circular_chain_of_distributions_is_refused_by_name() {
    let case = trust(json!([{ "beneficiary_id": "co", "share": 1 }])).entity(
        "companies",
        "co",
        json!({ "shareholders": [{ "entity_id": "trust", "share": 1 }], "payout_ratio": 1 }),
    );
    let refusal = cals::run(&case.state(), &[], false).unwrap_err().to_string();
    assert!(["circular", "co", "trust"].iter().all(|word| refusal.contains(word)), "{refusal}");
}

#[test]
fn the_means_tests_look_through_a_controlled_company() {
    let case = company(json!({}), json!({ "business_income_net": 13_000 })).born("ann", "1950-01-01");
    (case.asset("float", "cash", "co", 400_000, json!({})).run())
        .is("ann.social_security.assessable_assets", 400_000)
        .is("ann.social_security.deemed_income", 0)
        .is("ann.social_security.income_test_reduction", (500.0 - 226.0) / 2.0);
}

fn geared(terms: Value) -> Case {
    let profile = json!({ "return_profile": { "expected_return": 0.07, "dcg_pct": 1 } });
    (Case::still().income("ann", 250_000).asset("shares", "portfolio", "ann", 100_000, profile))
        .loan(
            "margin",
            "margin_loan",
            "ann",
            100_000,
            json!({ "linked_asset_id": "shares", "interest_rate_current": 0.08 }),
        )
        .loan("margin", "margin_loan", "ann", 100_000, terms)
}

#[test]
fn an_interest_only_loan_to_invest_is_analysed_at_the_borrowers_own_rate() {
    let results = geared(json!({ "remaining_term_years": 20, "interest_only_remaining_years": 10 })).run();
    (results.warns("leverage_past_reform").is("ann.leverage.margin.loan_profile.holding_period", 10))
        .is("ann.leverage.margin.summary.bt_annual_interest", 8_000)
        .is("ann.leverage.margin.summary.at_annual_investment", 8_000.0 * 0.53)
        .is("ann.leverage.margin.summary.scenarios.0.net_increase", -10.0 * 8_000.0 * 0.53);
    assert_eq!(results.by_path["ann.leverage.margin.basis"], "port");
}

#[test]
fn joint_borrowers_each_have_an_analysis_of_their_half() {
    let terms = json!({ "borrower_entity_ids": ["ann", "bob"], "interest_only_remaining_years": 10 });
    let halves =
        json!({ "ownership": [{ "entity_id": "ann", "share": 0.5 }, { "entity_id": "bob", "share": 0.5 }] });
    (geared(terms)
        .with_partner()
        .income("bob", 100_000)
        .asset("shares", "portfolio", "ann", 100_000, halves)
        .run())
    .is("ann.leverage.margin.summary.at_annual_investment", 4_000.0 * 0.53)
    .is("bob.leverage.margin.summary.at_annual_investment", 4_000.0 * 0.68);
}

#[test]
fn a_term_loan_and_a_catch_up_loan_are_analysed_as_extensions() {
    let tax = json!({
        "marginal_rate": 0.4, "prov_tax_rate": 0.14, "fed_tax_rate": 0.26, "cg_inclusion_rate": 0.5, "div_tax_rate": 0.25,
        "region_profile": { "country": "ca", "region": "ON" },
    });
    for (analysis, strategy) in
        [(json!({}), "term-loan"), (json!({ "strategy": "rrsp", "tax_profile": tax }), "rrsp")]
    {
        let results = geared(json!({ "remaining_term_years": 10, "leverage_analysis": analysis })).run();
        assert_eq!(results.by_path["ann.leverage.margin.strategy"], strategy);
        assert_eq!(results.by_path["ann.leverage.margin.basis"], "extension");
    }
}

#[test]
fn life_cover_needs_to_clear_debts_and_support_a_partner_to_retirement() {
    let cover = json!({ "retirement_age": 61, "insurance": { "life_cover": 300_000 } });
    // Twenty undiscounted years of $40,000, and the mortgage, less savings.
    (Case::still().with_partner().global(json!({ "discount_rate_for_npv": 0 })).person("ann", cover))
        .flows("ann", json!({ "salary_gross": 150_000 }))
        .spending(40_000)
        .cash(50_000)
        .loan(
            "mortgage",
            "home_loan",
            "ann",
            400_000,
            json!({ "interest_rate_current": 0.06, "remaining_term_years": 25 }),
        )
        .run()
        .is("ann.insurance.life_need", 1_150_000)
        .is("ann.insurance.life_gap", 850_000);
}
