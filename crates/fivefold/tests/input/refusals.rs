//! Bad input is refused with every problem, and with nothing that merely follows from another.

use calculation_state::{CalculationState, Problem};
use fivefold::input::{MAX_BYTES, Strictness, read, read_checked};
use serde_json::{Value, json};

use crate::{assert_lists, family_with, household, problems};

#[test]
fn schema_faults_and_broken_invariants_are_listed_together() {
    let found = problems(&family_with(&[
        ("/entity_context/persons/partner/date_of_birth", json!("03/04/1985")),
        ("/position_context/assets/unit/ownership/0/entity_id", json!("nobody")),
        ("/position_context/assets/home/ownership/0/share", json!(0.4)),
        ("/position_context/loans/mortgage/interest_rate_current", json!(6.2)),
        ("/cashflow_context/flows/primary/salary_gros", json!(1)),
        ("/cashflow_context/events/new_car", json!({ "type": "one_off_expense", "date": "2030-01-01" })),
    ]));
    assert_lists(
        &found,
        &[
            ("/entity_context/persons/partner/date_of_birth", "1985-04-03 (day first) or 1985-03-04"),
            ("/position_context/loans/mortgage/interest_rate_current", "write 0.062"),
            ("/cashflow_context/flows/primary/salary_gros", "The nearest name is salary_gross"),
            ("/cashflow_context/events/new_car/amount", "missing"),
            ("/position_context/assets/home/ownership", "add to 0.9"),
            ("/position_context/assets/unit/ownership/0/entity_id", "\"nobody\""),
        ],
    );
}

#[test]
fn a_misspelt_field_is_not_also_missing() {
    let loan = json!({ "loan_typ": "help", "borrower_entity_ids": ["primary"], "principal": 1 });
    let found = problems(&family_with(&[("/position_context/loans/help", loan)]));
    let expected = [
        ("/position_context/loans/help/loan_typ", "loan_type"),
        ("/position_context/loans/help/principal", "principal_outstanding"),
    ];
    assert_lists(&found, &expected);
}

#[test]
fn an_amount_marked_as_aud_is_refused_in_a_foreign_valuation() {
    let valuation = json!({ "amount": "A$5", "currency": "USD" });
    let found = problems(&family_with(&[("/position_context/assets/savings/valuation", valuation)]));
    assert_lists(&found, &[("/position_context/assets/savings/valuation/amount", "A$5")]);
}

#[test]
fn a_callers_own_check_joins_the_list() {
    let family = family_with(&[("/entity_context/persons/primary/work_status", json!("busy"))]);
    let check = |_: &CalculationState| Err(Problem::new("/global_context", "Too early", "Wait").into());
    let found = read_checked(&family, Strictness::Forgiving, check).unwrap_err().errors;
    assert_lists(
        &found,
        &[("/entity_context/persons/primary/work_status", "full_time"), ("/global_context", "Too early")],
    );
}

#[test]
fn a_repeated_key_is_refused_however_it_is_disguised() {
    let family = household("family").to_string();
    for (once, twice, pointer) in [
        (r#""salary_gross":78000"#, r#""salary_gross":1"#, "/cashflow_context/flows/partner/salary_gross"),
        (r#""salary_gross":78000"#, r#""Salary Gross":null"#, "/cashflow_context/flows/partner/salary_gross"),
        (
            r#""salary_gross":78000"#,
            r#""salary_gros\u0073":1"#,
            "/cashflow_context/flows/partner/salary_gross",
        ),
        (r#""partner":{"salary_gross":78000}"#, r#""partner ":{}"#, "/cashflow_context/flows/partner"),
        (r#""type":"sell_asset""#, r#""type":"new_loan""#, "/cashflow_context/events/sell_unit/type"),
        (
            r#""salary_gross":78000"#,
            r#""unused_concessional_cap":{"2025":1,"2024-25":2}"#,
            "/cashflow_context/flows/partner/unused_concessional_cap/2025",
        ),
    ] {
        assert_lists(&problems(&family.replace(once, &format!("{once},{twice}"))), &[(pointer, "repeated")]);
    }
    let many: String = (0..50).map(|key| format!(r#""{}":0,"#, key % 49)).collect();
    let found = read::<Value>(&format!(r#"[{{{many}}}]"#), Strictness::Forgiving).unwrap_err().errors;
    assert_lists(&found, &[("/0/0", "repeated")]);
}

#[test]
fn a_later_version_is_refused_on_its_own() {
    assert_lists(
        &problems(r#"{"new_field": 1, "schema_version": 99}"#),
        &[("/schema_version", "schema_version 99")],
    );
}

#[test]
fn a_syntax_error_gives_its_line_and_column() {
    assert_lists(&problems("{\n  // note\n  \"a\" 1\n}"), &[("", "line 3, column 7")]);
}

#[test]
fn each_limit_on_a_document_is_refused_by_name() {
    let nested = |depth: usize| "[".repeat(depth) + &"]".repeat(depth);
    assert!(read::<Value>(&nested(64), Strictness::Strict).is_ok());
    let flows: Value = (0..1001).map(|id| (id.to_string(), json!({}))).collect();
    for (text, pointer, words) in [
        (" ".repeat(MAX_BYTES + 1), "", "limit of 16 MiB"),
        (nested(65), "", "limit of 64 levels"),
        (nested(100_000), "", "limit of 64 levels"),
        (format!("[{}0]", "0,".repeat(1_500_000)), "", "limit of 1,500,000 values"),
        (format!("[{}0]", "[],".repeat(400_000)), "", "limit of 400,000 objects and lists"),
        (
            family_with(&[("/cashflow_context/flows", flows)]).to_string(),
            "/cashflow_context/flows",
            "1,000 entities",
        ),
    ] {
        assert_lists(&problems(&text), &[(pointer, words)]);
    }
    assert_lists(
        &problems(&(0..65).fold(json!(0), |inner, _| json!([inner]))),
        &[("", "limit of 64 levels")],
    );
}

#[test]
fn a_refusal_stays_short_however_bad_the_input() {
    let fields: Value = (0..5000).map(|key| (format!("field_{key}"), json!(0))).collect();
    let found =
        problems(&family_with(&[("/cashflow_context/flows", json!({ "x".repeat(100_000): fields }))]));
    assert_eq!(found.len(), 201);
    assert!(found.iter().all(|problem| problem.to_string().len() < 2000));
}
