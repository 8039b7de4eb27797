use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

use fivefold::schema;
use jsonschema::Validator;

use super::*;

const REGENERATE: &str = "UPDATE_SCHEMAS=1 cargo test --workspace --test operations schemas";

fn folder(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "../..", name].iter().collect()
}

fn documents_in(name: &str) -> Vec<Value> {
    let read = |file: fs::DirEntry| serde_json::from_slice(&fs::read(file.path()).unwrap()).unwrap();
    fs::read_dir(folder(name)).unwrap().flatten().map(read).collect()
}

fn validator(schema: &Value) -> Validator {
    jsonschema::draft202012::options().should_validate_formats(true).build(schema).unwrap()
}

#[track_caller]
fn assert_conforms(validator: &Validator, document: &Value) {
    let faults =
        validator.iter_errors(document).map(|error| format!("{}: {:?}", error.instance_path, error.kind));
    assert_eq!(faults.take(3).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn the_published_schemas_are_those_of_the_types() {
    let mut files = BTreeSet::new();
    for name in schema::document_names() {
        let path = folder("schemas").join(format!("{name}.schema.json"));
        let current = format!("{:#}\n", schema::named(name).unwrap());
        if std::env::var_os("UPDATE_SCHEMAS").is_some() {
            fs::write(&path, &current).unwrap();
        }
        let published = fs::read_to_string(&path).unwrap_or_default().replace('\r', "");
        assert!(published == current, "the {name} schema is stale; run {REGENERATE}");
        files.insert(path);
    }
    assert_eq!(
        fs::read_dir(folder("schemas")).unwrap().flatten().map(|file| file.path()).collect::<BTreeSet<_>>(),
        files
    );
}

#[test]
fn every_schema_is_valid_draft_2020_12() {
    for name in schema::names() {
        let schema = schema::named(&name).unwrap();
        assert_eq!(schema["$schema"], "https://json-schema.org/draft/2020-12/schema");
        assert!(jsonschema::draft202012::meta::is_valid(&schema), "{name}");
    }
}

#[test]
fn every_fixture_conforms_and_a_faulty_state_does_not() {
    let [state, profile] = ["state", "leverage-profile"].map(|name| validator(&schema::named(name).unwrap()));
    let households = documents_in("fixtures/households");
    let states: Vec<_> =
        households.iter().filter(|document| document.get("global_context").is_some()).collect();
    assert!(states.len() >= examples::ALL.len());
    states.iter().for_each(|household| assert_conforms(&state, household));
    documents_in("fixtures/levpro").iter().for_each(|case| assert_conforms(&profile, &case["profile"]));

    let mut faulty = example("couple");
    faulty["position_context"]["loans"]["mortgage"]["interest_rate_current"] = 6.1.into();
    assert!(!state.is_valid(&faulty));
}

#[test]
fn requests_and_their_responses_conform_and_say_what_produced_them() {
    let for_each_household = |arguments: Value| -> Vec<Value> {
        let with_state = |household: &examples::Example| {
            let mut request = arguments.clone();
            request["state"] = example(household.name);
            request
        };
        examples::ALL.iter().map(with_state).collect()
    };
    let profiles =
        documents_in("fixtures/levpro").into_iter().map(|case| json!({ "profile": case["profile"] }));
    let cases = [
        (Operation::Validate, for_each_household(json!({}))),
        (Operation::Run, for_each_household(json!({}))),
        (Operation::Project, for_each_household(json!({ "years": 1 }))),
        (Operation::Project, for_each_household(json!({ "years": 40, "trace": false }))),
        (Operation::Explain, for_each_household(json!({ "entity": "primary", "field": "surplus" }))),
        (Operation::Leverage, profiles.chain([json!({ "profile": "hnw" })]).collect()),
        (Operation::Rules, vec![json!({}), json!({ "year": 2050 })]),
        (Operation::Cals, vec![json!({})]),
    ];
    for (operation, requests) in cases {
        let (of_request, of_response) =
            (validator(&operation.request_schema()), validator(&operation.response_schema()));
        for request in requests {
            assert_conforms(&of_request, &request);
            let response = answer(operation, request);
            assert_conforms(&of_response, &response);
            assert_eq!(response["meta"]["rule_set_version"], fivefold::RULE_SET_VERSION, "{operation}");
        }
    }
}
