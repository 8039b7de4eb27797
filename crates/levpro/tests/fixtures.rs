//! Runs every file in `fixtures/levpro/`, whose format `docs/leverage.md` gives.

use std::fs;

use levpro::UserProfile;
use serde::Deserialize;
use serde_json::Value;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures/levpro");
const FRACTIONS: [&str; 3] = ["better_than_return", "expected_return", "pct_increase"];

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Fixture {
    profile: UserProfile,
    expected: Vec<Expected>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Expected {
    source: String,
    tolerance: Tolerance,
    result: Value,
}

#[derive(Deserialize)]
struct Tolerance {
    dollars: f64,
    fraction: f64,
}

/// Asserts that `got` holds everything in `wanted`.
fn assert_holds(got: &Value, wanted: &Value, tolerance: &Tolerance, at: &str) {
    match wanted {
        Value::Object(fields) => {
            for (name, wanted) in fields {
                assert_holds(&got[name], wanted, tolerance, &format!("{at}/{name}"));
            }
        }
        Value::Array(items) => {
            assert_eq!(got.as_array().map(Vec::len), Some(items.len()), "{at}");
            for (index, wanted) in items.iter().enumerate() {
                assert_holds(&got[index], wanted, tolerance, &format!("{at}/{index}"));
            }
        }
        Value::Number(_) => {
            let is_fraction = FRACTIONS.iter().any(|name| at.ends_with(name));
            let allowed = if is_fraction { tolerance.fraction } else { tolerance.dollars };
            let gap = got.as_f64().zip(wanted.as_f64()).map(|(got, wanted)| (got - wanted).abs());
            assert!(gap.is_some_and(|gap| gap <= allowed), "{at} is {got}, not {wanted}");
        }
        _ => assert_eq!(got, wanted, "{at}"),
    }
}

#[test]
fn every_fixture_gives_its_expected_figures() {
    let paths: Vec<_> = fs::read_dir(FOLDER).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(paths.len() >= 5, "a fixture is missing");
    for path in paths {
        let fixture: Fixture = serde_json::from_str(&fs::read_to_string(&path).unwrap()).unwrap();
        let result = serde_json::to_value(levpro::calculate(&fixture.profile).unwrap()).unwrap();
        for expected in &fixture.expected {
            let at = format!("{} ({}) ", path.display(), expected.source);
            assert_holds(&result, &expected.result, &expected.tolerance, &at);
        }
    }
}
