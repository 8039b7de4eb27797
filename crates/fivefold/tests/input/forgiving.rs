//! A file as people write it gives the same value as a clean one.

use calculation_state::CalculationState;
use fivefold::input::{Strictness, read, read_state};
use fivefold::operations::{AnyScenario, SimulateRequest};
use fivefold::planning::ScenarioFile;
use serde_json::{Value, json};

use crate::{HOUSEHOLDS, assert_lists, family_with, household, problems, state};

#[test]
fn a_clean_file_is_read_as_serde_reads_it_however_strictly() {
    for clean in HOUSEHOLDS.map(household) {
        let expected: CalculationState = serde_json::from_value(clean.clone()).unwrap();
        assert_eq!(state(&clean), expected);
        assert_eq!(read_state(&clean.to_string(), Strictness::Strict).unwrap(), expected);
    }
}

#[test]
fn each_typed_value_is_its_clean_one_unless_reading_is_strict() {
    for (pointer, typed, clean) in [
        ("/cashflow_context/flows/primary/salary_gross", json!("$85,000.00"), json!(85_000)),
        ("/cashflow_context/flows/primary/bonus_gross", json!(""), Value::Null),
        (
            "/cashflow_context/flows/primary/unused_concessional_cap",
            json!({ "2024-25": "1" }),
            json!({ "2025": 1 }),
        ),
        ("/cashflow_context/flows/primary/unused_concessional_cap", Value::Null, json!({})),
        ("/cashflow_context/flows/partner", json!({ " Salary Gross ": 1 }), json!({ "salary_gross": 1 })),
        ("/cashflow_context/flows", json!({ " primary ": {}, "partner": null }), json!({ "primary": {} })),
        ("/cashflow_context/shared_budget/allocation_strategy", json!("equal split"), json!("EQUAL_SPLIT")),
        ("/global_context/financial_year", json!("2026-27"), json!(2027)),
        ("/global_context/medicare_levy_rate", json!("2%"), json!(0.02)),
        ("/entity_context/persons/primary/date_of_birth", json!("15 March 1985"), json!("1985-03-15")),
        ("/entity_context/persons/primary/private_hospital_cover", json!("Yes"), json!(true)),
        ("/entity_context/persons/primary/work_status", json!("Full Time"), json!("full_time")),
        ("/entity_context/persons/primary/retirement_age", json!("65 years"), json!(65)),
        ("/position_context/assets/home/asset_type", json!("HOME "), json!("home")),
        ("/position_context/assets/home/valuation/currency", json!("aud"), json!("AUD")),
        ("/position_context/loans/mortgage/linked_asset_id", json!(" home"), json!("home")),
        (
            "/position_context/loans/margin/leverage_analysis",
            json!({ "returns": ["7%"] }),
            json!({ "returns": [0.07] }),
        ),
    ] {
        let typed = family_with(&[(pointer, typed)]);
        assert_eq!(
            state(&typed),
            serde_json::from_value(family_with(&[(pointer, clean)])).unwrap(),
            "{pointer}"
        );
        assert!(read_state(&typed, Strictness::Strict).is_err(), "{pointer}");
    }
}

#[test]
fn a_whole_number_may_have_a_point_even_when_reading_is_strict() {
    let family = family_with(&[("/entity_context/persons/primary/retirement_age", json!(65.0))]);
    let state = read_state(&family, Strictness::Strict).unwrap();
    assert_eq!(state.entity_context.persons["primary"].retirement_age, Some(65));
}

#[test]
fn results_are_skipped_unread() {
    let stale = family_with(&[("/intermediates", json!({ "results": 7 })), ("/meta", json!([1]))]);
    assert_eq!(read_state(&stale, Strictness::Strict).unwrap(), state(&household("family")));
}

#[test]
fn an_id_keeps_its_letter_case() {
    let found = problems(&family_with(&[("/cashflow_context/flows", json!({ "Primary": {} }))]));
    assert_lists(&found, &[("/cashflow_context/flows/Primary", "The nearest id is \"primary\"")]);
}

#[test]
fn a_leverage_profile_is_read_by_the_same_step() {
    let preset = levpro::preset(levpro::PRESET_IDS[0]).unwrap();
    let mut typed = serde_json::to_value(&preset).unwrap();
    typed["$schema"] = json!("profile.schema.json");
    typed["strategy"] = json!("Interest Only");
    typed["returns"] = json!(["3%"]);
    let mut expected = preset;
    expected.returns = vec![0.03];
    assert_eq!(read::<levpro::UserProfile>(&typed, Strictness::Forgiving).unwrap(), expected);
}

#[test]
fn a_request_reads_the_state_inside_it_and_keeps_free_json_as_it_is() {
    let typed = family_with(&[("/global_context/effective_date", json!("1 Jul 2026"))]);
    let changes = json!({ "A b": null, "c": [" 1 "] });
    let scenarios = json!([{ "name": "x ", "changes": changes }]);
    let mut request = json!({ "state": typed, "Seed": u64::MAX.to_string(), "scenarios": scenarios });
    let found: SimulateRequest = read(&request, Strictness::Forgiving).unwrap();
    assert_eq!(found.state, state(&household("family")));
    assert_eq!((found.seed, found.scenarios), (u64::MAX, vec![ScenarioFile::new("x", changes).into()]));

    request["state"]["schema_version"] = json!(2);
    request["colour"] = json!("red");
    let found = read::<SimulateRequest>(&request, Strictness::Forgiving).unwrap_err().errors;
    assert_lists(&found, &[("/state/schema_version", "later version")]);
}

#[test]
fn changes_given_without_their_wrapper_are_told_the_forms_of_a_scenario() {
    let bare = json!({ "cashflow_context": { "flows": { "primary": { "salary_gross": 1 } } } });
    let found = read::<AnyScenario>(&bare, Strictness::Forgiving).unwrap_err().errors;
    assert_lists(&found, &[("", "Give changes; or name and state")]);
}
