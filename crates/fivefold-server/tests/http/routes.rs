//! What each route answers, and to whom.

use fivefold::input::Strictness;
use fivefold::operations::{Control, Operation};
use fivefold_server::http::Access;
use serde_json::{Value, json};

use crate::{client, earner, get, post, problem, server_with};

#[test]
fn a_run_gives_the_tax_and_what_produced_it() {
    let result = post(&server_with(|_| {}), "run", &json!({ "state": earner() })).json();
    assert_eq!(result["intermediates"]["results"]["primary"]["tax"]["net_tax_payable"], 22_788.0);
    assert_eq!(result["meta"]["rule_set_version"], fivefold::RULE_SET_VERSION);
}

#[test]
fn every_operation_answers_its_documented_example_with_the_librarys_bytes() {
    let server = server_with(|_| {});
    let document = get(&server, "/openapi.json").json();
    for operation in Operation::ALL {
        let body = &document["paths"][format!("/v1/{operation}")]["post"]["requestBody"];
        let example = &body["content"]["application/json"]["example"];
        let expected = operation.execute(example, Strictness::Strict, &Control::default()).unwrap();
        let reply = post(&server, operation.name(), example);
        assert_eq!(reply.status, 200, "{operation}");
        assert!(reply.body == serde_json::to_vec(&expected).unwrap(), "{operation}");
        assert!(reply.json()["meta"]["input_hash"].is_string(), "{operation}");
    }
}

#[test]
fn every_reference_in_the_openapi_document_leads_somewhere() {
    let reply = get(&server_with(|_| {}), "/openapi.json");
    let (document, text) = (reply.json(), String::from_utf8(reply.body).unwrap());
    assert_eq!(document["openapi"], "3.1.0");
    let targets: Vec<_> =
        text.split(r##""$ref":"#"##).skip(1).filter_map(|rest| rest.split('"').next()).collect();
    assert!(targets.len() > 100);
    for target in targets {
        assert!(document.pointer(target).is_some(), "{target}");
    }
}

#[test]
fn a_refusal_lists_every_problem_by_its_pointer() {
    let mut state = earner();
    state["cashflow_context"]["flows"]["primary"] = json!({ "salary_gros": 1 });
    let details =
        problem(&post(&server_with(|_| {}), "project", &json!({ "state": state, "years": "many" })), 422);
    let paths: Vec<&Value> =
        details["errors"].as_array().unwrap().iter().map(|error| &error["path"]).collect();
    assert_eq!(paths, ["/state/cashflow_context/flows/primary/salary_gros", "/years"]);
}

#[test]
fn a_body_that_is_not_json_is_refused() {
    let server = server_with(|_| {});
    for body in ["", "{", "[]", &"[".repeat(10_000)] {
        problem(&client::start_post(server.address(), "run", body).unwrap().reply().unwrap(), 422);
    }
}

#[test]
fn only_a_strict_server_refuses_a_number_written_as_text() {
    let request = json!({ "state": earner(), "years": "1" });
    assert_eq!(post(&server_with(|_| {}), "project", &request).status, 200);
    let strict = server_with(|settings| settings.strictness = Strictness::Strict);
    problem(&post(&strict, "project", &request), 422);
    assert_eq!(get(&strict, "/v1/rules?year=2026").status, 200);
}

#[test]
fn the_catalogue_rules_and_schemas_can_be_fetched() {
    let server = server_with(|_| {});
    assert_eq!(get(&server, "/v1/cals").json()["cals"].as_array().unwrap().len(), fivefold::Cal::ALL.len());
    let rules = get(&server, "/v1/rules?year=2026&matching=medicare.levy_rate").json();
    assert_eq!((&rules["financial_year"], &rules["rules"][0]["value"]), (&json!(2026), &json!(0.02)));
    assert_eq!(problem(&get(&server, "/v1/rules?yaer=2026"), 422)["errors"][0]["path"], "/yaer");
    assert_eq!(Some(get(&server, "/v1/schemas/state").json()), fivefold::schema::named("state"));
}

#[test]
fn an_unknown_route_schema_or_method_is_a_problem_too() {
    let server = server_with(|_| {});
    for path in ["/v1/nothing", "/v1/schemas/nothing", "/v1/schemas/%ff"] {
        problem(&get(&server, path), 404);
    }
    let reply = get(&server, "/v1/run");
    problem(&reply, 405);
    assert!(reply.head.contains("allow: post"), "{}", reply.head);
}

#[test]
fn a_token_guards_everything_but_the_health_check() {
    let server = server_with(|settings| settings.access = Access::Token("a-token-for-this-test".into()));
    let with =
        |header| client::send(server.address(), "GET /v1/cals", &[header], "").unwrap().reply().unwrap();
    assert_eq!(with("Authorization: Bearer a-token-for-this-test").status, 200);
    assert_eq!(with("authorization: bearer a-token-for-this-test").status, 200);
    for wrong in ["Authorization: Bearer a-token-for-this-tes", "Authorization: Basic a-token-for-this-test"]
    {
        problem(&with(wrong), 401);
    }
    for path in ["/v1/rules", "/v1/schemas/state", "/openapi.json"] {
        assert!(get(&server, path).head.contains("www-authenticate: bearer"), "{path}");
    }
    for operation in Operation::ALL {
        problem(&post(&server, operation.name(), &json!({})), 401);
    }
    assert_eq!(get(&server, "/healthz").status, 200);
}
