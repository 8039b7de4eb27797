//! Companies, trusts and self-managed funds over the years.

use serde_json::{Value, json};

use crate::support::{Case, level_repayment};

fn company(fields: Value) -> Case {
    let owned = json!({ "shareholders": [{ "entity_id": "ann", "share": 1 }] });
    Case::still().entity("companies", "co", owned).entity("companies", "co", fields)
}

#[test]
fn a_company_keeps_what_it_does_not_pay_and_the_credits_on_it() {
    let [_, second] =
        company(json!({ "payout_ratio": 0.2 })).flows("co", json!({ "business_income_net": 80_000 })).years();
    // Each year: $20,000 of tax, and a $12,000 dividend whose $4,000 of credits are refunded.
    second.is("co.position.net_assets", 96_000).is("co.company.franking_account_balance", 32_000);
    second.is("ann.position.net_assets", 32_000).is("ledger.taxes", 16_000);
}

#[test]
fn a_companys_loss_is_carried_to_its_next_profit() {
    let recovery = json!({ "entity_id": "co", "flows": { "business_income_net": 100_000 } });
    let case = company(json!({}))
        .asset("float", "cash", "co", 50_000, json!({}))
        .flows("co", json!({ "business_income_net": -40_000 }));
    let [first, second] = case.event("change_flow", "2027-07-01", recovery).years();
    first.is("co.tax.tax_loss_carried_forward", 40_000);
    second.is("co.tax.net_tax_payable", 15_000).is("assets.float.value", 95_000);
}

#[test]
fn money_taken_from_a_company_is_a_dividend() {
    let case = company(json!({ "franking_account_balance": 100_000, "company_tax_rate": 0.3 }));
    let [year] = case.asset("float", "cash", "co", 500_000, json!({})).spending(70_000).years();
    year.is("co.company.dividends_paid", 70_000)
        .is("ann.tax.taxable_income", 100_000)
        .is("wealth.cash", 430_000 + 30_000 - 22_520);
}

fn shareholder_loan(terms: Value) -> Case {
    let lent = json!({ "lender_entity_id": "co", "remaining_term_years": 7 });
    company(json!({})).cash(300_000).loan("loan", "division_7a", "ann", 100_000, lent).loan(
        "loan",
        "division_7a",
        "ann",
        100_000,
        terms,
    )
}

#[test]
fn a_division_7a_loan_is_repaid_in_its_term_and_costs_the_group_only_tax() {
    let [first, .., last] = shareholder_loan(json!({})).years::<7>();
    first
        .is("owed.loan", 108_770.0 - level_repayment(100_000.0, 0.0877, 7))
        .is("co.tax.taxable_income", 8_770);
    first.is("net_wealth", 300_000.0 - 8_770.0 * 0.3).is("ledger.interest_and_fees", 0);
    last.is("owed.loan", 0);
}

#[test]
fn a_short_division_7a_repayment_is_an_unfranked_dividend() {
    let [year] = shareholder_loan(json!({ "repayment_amount_actual": 5_000 })).years();
    year.is("ann.tax.assessable_income", 14_715.97)
        .is("ann.tax.offsets.franking", 0)
        .warns("deemed_dividend");
}

#[test]
fn an_unpaid_entitlement_grows_and_is_counted_once() {
    let beneficiaries = json!([{ "beneficiary_id": "co", "share": 1 }]);
    let trust = json!({ "net_income": 50_000, "pays_company_entitlements": false, "distribution_components_by_beneficiary": beneficiaries });
    let [_, second] = company(json!({}))
        .asset("float", "cash", "co", 40_000, json!({}))
        .entity("trusts", "trust", trust)
        .years();
    second.is("trust.trust.unpaid_entitlements", 100_000).is("trust.position.net_assets", 0);
    second.is("co.position.net_assets", 110_000).is("net_wealth", 110_000);
}

#[test]
fn a_trusts_gain_reaches_its_beneficiary_with_the_cash() {
    let trust =
        json!({ "distribution_components_by_beneficiary": [{ "beneficiary_id": "ann", "share": 1 }] });
    let case = Case::still().entity("trusts", "trust", trust).asset(
        "stake",
        "business",
        "trust",
        130_000,
        json!({ "cost_base": 100_000 }),
    );
    let [year] = case.event("sell_asset", "2027-01-01", json!({ "asset_id": "stake" })).years();
    year.is("ann.tax.taxable_income", 15_000)
        .is("ann.position.net_assets", 30_000)
        .is("trust.position.net_assets", 100_000);
}

/// The yearly levy on a self-managed fund.
const LEVY: f64 = 259.0;

/// A fund with $1,000,000 in the bank: three quarters is Ann's, and the rest Bob's.
fn fund(anns_account: &str, income: u32) -> Case {
    (Case::still().with_partner().entity("smsfs", "fund", json!({ "taxable_income_ordinary": income })))
        .asset("deposit", "cash", "fund", 1_000_000, json!({}))
        .asset("anns", anns_account, "ann", 750_000, json!({ "fund_id": "fund" }))
        .asset("bobs", "super_accumulation", "bob", 250_000, json!({ "fund_id": "fund" }))
}

#[test]
fn members_share_a_funds_earnings_after_tax_by_balance() {
    let [year] = fund("super_accumulation", 40_000).years();
    let earned = 34_000.0 - LEVY;
    year.is("assets.anns.value", 750_000.0 + 0.75 * earned)
        .is("assets.bobs.value", 250_000.0 + 0.25 * earned);
    year.is("net_wealth", 1e6 + earned).is("wealth.super", 1e6 + earned);
}

#[test]
fn tax_that_a_fund_has_yet_to_pay_counts_against_super_and_not_as_debt() {
    let [.., business] = crate::support::reference_households();
    let last = projection::project(&business, 30, false).unwrap().timeline.pop().unwrap();
    assert!(last.position_snapshot.loans["fund_tax_payable"].principal_outstanding.is_positive());
    assert!(last.intermediaries.plan_level.wealth.unwrap().debt.is_zero());
}

#[test]
fn a_contribution_and_its_tax_belong_to_the_member_who_made_it() {
    let [year] = fund("super_accumulation", 0).flows("bob", json!({ "salary_gross": 200_000 })).years();
    year.is("fund.tax.net_tax_payable", 3_600).is_near(
        "assets.bobs.value",
        250_000.0 + 20_400.0 - LEVY / 4.0,
        5.0,
    );
}

#[test]
fn a_pension_exempts_its_share_of_a_funds_income_and_is_paid_from_its_assets() {
    let [year] = fund("super_pension", 40_000)
        .born("ann", "1958-01-01")
        .claim("ann", json!({ "claims_age_pension": false }))
        .years();
    let exempt = (750_000.0 - 18_750.0) / (1e6 - 18_750.0);
    year.is("wealth.cash", 37_500).is_near("fund.super.exempt_proportion", exempt, 1e-8);
    year.is_near("assets.deposit.value", 1e6 + 40_000.0 - 37_500.0 - LEVY - 6_000.0 * (1.0 - exempt), 0.2);
}

#[test]
fn a_member_in_accumulation_bears_the_tax_on_their_own_earnings() {
    let [year] = fund("super_pension", 40_000)
        .born("ann", "1958-01-01")
        .claim("ann", json!({ "claims_age_pension": false }))
        .years();
    let share = 250_000.0 / (1e6 - 18_750.0);
    year.is_near("assets.bobs.value", 250_000.0 + share * (34_000.0 - LEVY), 0.2);
}

#[test]
fn the_household_pays_in_what_its_own_company_cannot_meet() {
    let losing = company(json!({})).flows("co", json!({ "business_income_net": -40_000 }));
    let [year] = losing.cash(100_000).years();
    year.is("assets.bank.value", 60_000).is("ledger.shortfall", 0).warns("capital_paid_in");
}

#[test]
fn a_fund_that_cannot_pay_its_minimum_pension_is_named() {
    let case = (Case::still().born("ann", "1958-01-01").entity("smsfs", "fund", json!({})))
        .asset("shop", "commercial_property", "fund", 1_000_000, json!({ "land_tax": 0 }))
        .asset("anns", "super_pension", "ann", 1_000_000, json!({ "fund_id": "fund" }));
    let diagnostics = projection::project(&case.state(), 0, false).unwrap().summary.diagnostics;
    let found = diagnostics.iter().find(|found| found.code == "unfunded_debt").unwrap();
    assert_eq!(found.path, "/entity_context/smsfs/fund");
}

#[test]
fn a_funds_assessable_income_includes_contributions() {
    let case = fund("super_accumulation", 40_000).flows("bob", json!({ "salary_gross": 100_000 }));
    case.run().is("fund.tax.assessable_income", 40_000 + 12_000);
}

#[test]
fn a_trusts_recurring_gains_lose_the_discount_after_the_reform() {
    let flows = json!({ "trust_distribution_components": { "discount_capital_gains": 60_000 } });
    let [before, after] = Case::still().flows("ann", flows).years();
    before.is("ann.tax.net_capital_gain", 30_000);
    after.is("ann.tax.net_capital_gain", 60_000);
}
