//! What the page says.

use fivefold::operations::Control;
use serde_json::{Value, json};

use crate::{HOUSEHOLDS, example, fixture, html, report};

#[track_caller]
fn assert_says(page: &str, phrases: &[&str]) {
    for phrase in phrases {
        assert!(page.contains(phrase), "the page does not say {phrase:?}");
    }
}

/// Someone of 50 with $95,000 that earns nothing, who spends $10,000 a year while prices stand still.
fn spender() -> Value {
    json!({
        "global_context": {
            "effective_date": "2026-07-01", "cpi_rate": 0, "wage_growth_rate": 0,
            "volatilities": { "equity": 0, "property": 0, "fixed_income": 0, "cash": 0 }
        },
        "entity_context": { "persons": { "sam": {
            "name": "Sam", "role": "primary", "date_of_birth": "1976-07-01", "work_status": "retired"
        } } },
        "position_context": { "assets": { "savings": {
            "asset_type": "cash", "interest_rate": 0, "valuation": { "amount": 95_000 },
            "ownership": [{ "entity_id": "sam", "share": 1 }]
        } } },
        "cashflow_context": { "strategy": { "retirement_spending": 10_000 } }
    })
}

#[test]
fn it_opens_with_the_worth_the_age_at_which_money_runs_short_and_the_chance() {
    let page = html(&report(&spender(), &[]));
    // $85,000 is left after the first year, at 50. Nine years are met, and the tenth, at 59, is not.
    let opening = page.split("</header>").next().unwrap();
    assert_says(
        opening,
        &["A projection for Sam", "$85,000", "runs short when Sam is 59", ">Age 59<", "Under 1%"],
    );
}

#[test]
fn money_that_lasts_is_said_to_and_no_chance_is_called_certain() {
    let mut state = spender();
    state["position_context"]["assets"]["savings"]["valuation"]["amount"] = json!(1_000_000);
    assert_says(&html(&report(&state, &[])), &["your money lasts right through to age 92", "Over 99%"]);
}

#[test]
fn it_runs_to_the_planning_age_of_the_younger_adult() {
    // The partner, born in September 1988, is 92 on 30 June 2081.
    let page = html(&example("couple"));
    assert_says(&page, &[">2080-81</th><td>95, 92<", "until the younger of you is 92"]);
    assert!(!page.contains(">2081-82<"));
}

#[test]
fn a_report_that_ends_before_retirement_says_so_and_how_far_the_chance_looks() {
    let mut short = example("starter");
    short.years = Some(10);
    // Born in May 1990, so 47 on 30 June 2037.
    assert_says(&html(&short), &["ends before retirement", "lasts until you are 47"]);
}

#[test]
fn spending_at_todays_prices_is_reconciled_with_the_chart() {
    let mut state = spender();
    (state["global_context"]["cpi_rate"], state["global_context"]["wage_growth_rate"]) =
        (json!(0.02), json!(0.05));
    state["entity_context"]["persons"]["sam"]["work_status"] = json!("full_time");
    state["entity_context"]["persons"]["sam"]["retirement_age"] = json!(60);
    // Ten years of work: $10,000 × (1.02 / 1.05)^10 = $7,484.
    assert_says(&html(&report(&state, &[])), &["your $10,000 a year appears in the chart as about $7,480"]);
}

#[test]
fn interest_that_is_spent_is_not_charted_again_as_a_drawing() {
    let mut state = spender();
    state["position_context"]["assets"]["savings"]["interest_rate"] = json!(0.04);
    // 4% of $95,000, less half a year's interest on the $10,000 spent, is $3,600.
    let first_year = "Drawn from savings: $6,400\nRent, dividends and interest: $3,600<";
    assert_says(&html(&report(&state, &[])), &[first_year]);
}

#[test]
fn what_a_self_managed_fund_earns_is_not_charted_again_when_it_is_paid_out() {
    let mut state = spender();
    state["entity_context"]["persons"]["sam"]["date_of_birth"] = json!("1964-07-01");
    state["entity_context"]["smsfs"] = json!({ "fund": {} });
    state["position_context"]["assets"] = json!({
        "deposit": {
            "asset_type": "cash", "interest_rate": 0.05, "valuation": { "amount": 1_000_000 },
            "ownership": [{ "entity_id": "fund", "share": 1 }]
        },
        "pension": {
            "asset_type": "super_pension", "fund_id": "fund", "valuation": { "amount": 1_000_000 },
            "ownership": [{ "entity_id": "sam", "share": 1 }]
        }
    });
    let mut report = report(&state, &[]);
    report.years = Some(1);
    // The minimum pension is $40,000. The fund earns 5% on an average of $980,000, and the $30,000 unspent earns
    // 3.5% for half a year. That covers the $10,000 spent.
    let page = html(&report);
    assert_says(&page, &["Rent, dividends and interest: $49,500", "<td>$40,000</td>"]);
    assert!(!page.contains("Drawn from super: "));
}

#[test]
fn each_tax_line_opens_to_its_explanation_and_law() {
    let mut state = spender();
    state["global_context"]["effective_date"] = json!("2025-07-01");
    state["entity_context"]["persons"]["sam"]["work_status"] = json!("full_time");
    state["cashflow_context"]["flows"] = json!({ "sam": { "salary_gross": 100_000 } });
    let page = html(&report(&state, &[]));
    let line =
        |label: &str| page.split("<details").find(|line| line.contains(&format!("<span>{label}<"))).unwrap();
    // In 2025-26: $4,288 and 30% of the $55,000 over $45,000, and a levy of 2%.
    assert_says(line("Tax on that income"), &[">$20,788.00<", "<cite>Income Tax Rates Act"]);
    assert_says(line("Medicare levy"), &[">$2,000.00<", "<cite>Medicare Levy Act"]);
    assert_says(line("Tax for the year"), &[">$22,788.00<", "$20,788 on the scale"]);
}

#[test]
fn scenarios_and_borrowing_are_shown_only_where_there_are_some() {
    let (family, couple) = (html(&example("family")), html(&example("couple")));
    assert_says(
        &family,
        &["Sacrifice $12,000 a year", "from 1 August 2053 to 1 May 2027", "Borrowing $60,000 at 8.5%"],
    );
    assert_eq!([&family, &couple].map(|page| page.matches("<figure>").count()), [5, 3]);
}

#[test]
fn a_scenario_that_cannot_be_measured_is_not_said_to_last() {
    // At 20% a year this passes the limit of $1 trillion long before the planning age.
    let savings = json!({ "interest_rate": 0.2, "valuation": { "amount": 1e11 } });
    let scenario = json!({ "changes": { "position_context": { "assets": { "savings": savings } } } });
    let mut report = report(&spender(), &[scenario]);
    report.years = Some(1);
    assert_says(&html(&report), &["Money runs short</th><td>Age 59</td><td>Not known<"]);
}

#[test]
fn the_record_tells_one_set_of_scenarios_from_another() {
    let record = |scenario| {
        let mut report = report(&fixture("family"), &[fixture(scenario)]);
        report.years = Some(1);
        html(&report).split_once("To reproduce this report").unwrap().1.to_owned()
    };
    assert_ne!(record("scenario-salary-sacrifice"), record("scenario-sell-unit-early"));
}

#[test]
fn every_example_gives_each_diagnostic_and_its_record_and_loads_nothing() {
    for name in HOUSEHOLDS {
        let report = example(name);
        let page = html(&report).replace("&#39;", "'").replace("&#38;", "&");
        let projection = fivefold::project(&report.state, 20).unwrap();
        let meta = projection.meta.unwrap();
        assert_says(
            &page,
            &[&meta.input_hash, &meta.rule_set_version, "not financial advice", "Provisional rules ("],
        );
        let lower_case = page.to_lowercase();
        for diagnostic in &projection.summary.diagnostics {
            // A date is put into words, so only what comes before one is looked for.
            let message = diagnostic.message.to_lowercase().replace('_', " ");
            assert_says(&lower_case, &[message.split(" 20").next().unwrap()]);
        }
        for stray in ["<script", " src=", "href=\"http", "url(", "@import", "NaN", "the assumed rate"] {
            assert!(!page.contains(stray), "{name} has {stray}");
        }
    }
}

#[test]
fn the_households_own_assumptions_and_rules_are_the_ones_listed() {
    let mut state = fixture("starter");
    state["global_context"]["cpi_rate"] = json!(0.031);
    state["global_context"]["medicare_levy_rate"] = json!(0.025);
    let phrases =
        [">Price inflation</th><td>3.1%<", "replaced by your own figures", "levy rate</th><td>2.5%<"];
    assert_says(&html(&report(&state, &[])), &phrases);
}

#[test]
fn a_household_with_nothing_still_has_a_page_that_warns() {
    let mut state = spender();
    state.as_object_mut().unwrap().retain(|name, _| name.starts_with(['g', 'e']));
    let page = html(&report(&state, &[]));
    assert_says(&page, &["class=\"warnings\"", "No living costs are given"]);
    assert!(!page.contains("NaN"));
}

#[test]
fn the_same_report_gives_the_same_bytes() {
    assert!(html(&example("retirees")) == html(&example("retirees")));
}

#[test]
fn no_years_and_too_many_scenarios_are_refused_together() {
    let mut report = report(&fixture("couple"), &vec![fixture("scenario-salary-sacrifice"); 6]);
    report.years = Some(0);
    let message = report.html(&Control::default()).unwrap_err().to_string();
    assert_says(&message, &["/years: A report cannot show 0 years", "/scenarios: 6 scenarios is past"]);
}
