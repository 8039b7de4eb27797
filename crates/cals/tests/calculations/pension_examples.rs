//! Published examples of the Age Pension, and of lenders' tests.

use serde_json::json;

use crate::support::{Case, level_repayment};

const RATE: &str = "ann.social_security.age_pension_fortnightly";

fn single(date: &str) -> Case {
    Case::still().starting(date).born("ann", "1950-01-01")
}

fn couple(date: &str) -> Case {
    single(date).with_partner().born("bob", "1950-01-01")
}

fn apart(date: &str) -> Case {
    couple(date)
        .claim("ann", json!({ "illness_separated": true }))
        .claim("bob", json!({ "illness_separated": true }))
}

fn at_home(case: Case) -> Case {
    case.asset("home", "home", "ann", 1_000_000, json!({}))
}

/// Social Security Guide 4.4.1.60; the Department of Veterans' Affairs policy library, 9.5.2.
#[test]
fn a_couples_financial_assets_are_deemed_at_two_rates() {
    for (assets, threshold, lower, upper, deemed) in
        [(90_000, 85_000, 0.0175, 0.0325, 1_650), (100_000, 86_200, 0.0025, 0.0225, 526)]
    {
        let rates = json!({ "deeming_rates": { "couple_threshold": threshold, "lower_rate": lower, "upper_rate": upper } });
        couple("2026-07-01").global(rates).cash(assets).run().is("ann.social_security.deemed_income", deemed);
    }
}

/// Services Australia, "Work Bonus balance examples if you work". Amounts are a fortnight's.
#[test]
fn the_work_bonus_and_its_bank_come_off_pay() {
    for (pay, bank, counted) in [(400, 0, 100), (400, 1_000, 0), (200, 0, 0)] {
        let case = single("2025-07-01").flows("ann", json!({ "salary_gross": pay * 26 }));
        let results = case.claim("ann", json!({ "work_bonus_balance": bank })).run();
        results.is("ann.social_security.assessable_income", counted * 26);
    }
}

/// Services Australia's Payment Finder, September 2026.
#[test]
fn a_couples_assets_count_in_whole_steps_each() {
    let results = at_home(couple("2026-09-20")).cash(608_054).run();
    results.is(RATE, 769.5).is_near("ann.social_security.deemed_income", 791.92 * 26.0, 0.13);
}

/// The Age, "Revised assets and income test limits" (July 2021): each maximum rate less the rate paid.
#[test]
fn each_test_takes_its_own_reduction() {
    let limits = json!({
        "age_pension_asset_thresholds": { "couple_homeowner": 405_000, "single_homeowner": 270_500 },
        "age_pension_income_thresholds": { "couple_fortnightly": 320 },
    });
    let means = json!({ "other_assessable_assets": 740_000, "other_assessable_income": 800 * 26 });
    (at_home(couple("2026-07-01")).global(limits.clone()).claim("ann", means).run())
        .is("ann.social_security.income_test_reduction", 718.1 - 598.1)
        .is("ann.social_security.assets_test_reduction", 718.1 - 215.6);
    (at_home(single("2026-07-01"))
        .global(limits)
        .claim("ann", json!({ "other_assessable_assets": 540_000 }))
        .run())
    .is("ann.social_security.assets_test_reduction", 952.7 - 144.2);
}

/// aboutretirement.com.au, "Part Age Pension and one partner eligible only".
#[test]
fn the_home_and_a_younger_partners_super_are_not_assessed() {
    let results =
        (at_home(couple("2026-07-01")).born("ann", "1959-01-01").born("bob", "1966-01-01").cash(50_000))
            .asset("cars_and_contents", "personal", "ann", 60_000, json!({}))
            .asset("super", "super_accumulation", "bob", 200_000, json!({}))
            .asset("pension", "super_pension", "ann", 600_000, json!({}))
            .asset("shares", "portfolio", "ann", 200_000, json!({}))
            .run();
    results.is("ann.social_security.assessable_assets", 910_000);
}

#[track_caller]
fn assert_cuts_off(case: &Case, field: &str, cut_off: f64, step: f64) {
    let rate = |means: f64| case.clone().claim("ann", json!({ field: means })).run().get(RATE);
    assert!(rate(cut_off) == 0.0 && rate(cut_off - step) > 0.0, "{field} does not cut off at {cut_off}");
}

/// Services Australia's limits: single, couple and separated by illness, each with a home and without.
#[test]
fn the_pension_ends_at_each_published_assets_limit() {
    for (date, limits) in [
        ("2023-07-01", [[656_500, 898_500], [986_500, 1_228_500], [1_161_000, 1_403_000]]),
        ("2023-09-20", [[667_500, 909_500], [1_003_000, 1_245_000], [1_183_000, 1_425_000]]),
        ("2024-09-20", [[695_500, 947_500], [1_045_500, 1_297_500], [1_233_000, 1_485_000]]),
        ("2025-03-20", [[697_000, 949_000], [1_047_500, 1_299_500], [1_236_000, 1_488_000]]),
        ("2026-09-20", [[745_750, 1_012_750], [1_121_000, 1_388_000], [1_324_500, 1_591_500]]),
    ] {
        for (case, [with_home, without]) in [single(date), couple(date), apart(date)].into_iter().zip(limits)
        {
            assert_cuts_off(&case, "other_assessable_assets", without.into(), 1.0);
            assert_cuts_off(&at_home(case), "other_assessable_assets", with_home.into(), 1.0);
        }
    }
}

/// Services Australia's limits, a fortnight.
#[test]
fn the_pension_ends_at_each_published_income_limit() {
    for (case, limit) in [
        (single("2023-07-01"), 2_332.0),
        (apart("2023-07-01"), 4_616.0),
        (single("2023-09-20"), 2_397.4),
        (couple("2023-09-20"), 3_666.8),
        (apart("2023-09-20"), 4_746.8),
        (single("2024-09-20"), 2_500.8),
        (couple("2024-09-20"), 3_822.4),
        (single("2025-03-20"), 2_510.0),
        (couple("2025-03-20"), 3_836.4),
        (single("2026-09-20"), 2_701.4),
        (couple("2026-09-20"), 4_128.0),
        (apart("2026-09-20"), 5_346.8),
    ] {
        assert_cuts_off(&case, "other_assessable_income", limit * 26.0, 2.6);
    }
}

/// Services Australia, "How much Rent Assistance you can get"; Social Security Guide 5.1.7.10.
#[test]
fn rent_assistance_reaches_its_maximum_at_the_published_rent() {
    for (case, people, ceiling, maximum) in [
        (single("2025-09-20"), 1.0, 439.2, 215.4),
        (couple("2025-09-20"), 2.0, 516.87, 203.0),
        (single("2026-09-20"), 1.0, 456.2, 223.8),
        (couple("2026-09-20"), 2.0, 537.14, 211.0),
    ] {
        for (rent, assistance) in [(ceiling - 48.0, maximum - 36.0), (ceiling, maximum), (800.0, maximum)] {
            let results = case.clone().claim("ann", json!({ "rent_paid": rent * 26.0 })).run();
            results.is_near("ann.social_security.rent_assistance_fortnightly", assistance / people, 0.011);
        }
    }
}

/// jmdmortgages.com.au on APRA's debt-to-income limit; yourmortgage.com.au on its buffer.
#[test]
fn a_lender_measures_debt_to_income_and_adds_three_points() {
    let terms = json!({ "interest_rate_current": 0.06, "remaining_term_years": 30 });
    (Case::on("2025-07-01").flows("ann", json!({ "salary_gross": 100_000 })))
        .loan("mortgage", "home_loan", "ann", 600_000, terms.clone())
        .loan("car", "personal_loan", "ann", 20_000, terms)
        .run()
        .is("risk_resilience_scores.debt_to_income", 6.2)
        .is_near("loans.mortgage.stressed_repayment", level_repayment(600_000.0, 0.09 / 12.0, 360), 0.01);
}
