//! What holds for every input.

use calculation_state::pointer;
use fivefold::input::{Strictness, read_state};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{RngAlgorithm, RngSeed, TestRng};
use serde_json::{Value, json};

use crate::{HOUSEHOLDS, family_with, household, problems, state};

const KEYED_BY_ID: [&str; 8] =
    ["persons", "companies", "trusts", "smsfs", "assets", "loans", "flows", "events"];

/// The pointer of every value under `value`.
fn pointers(value: &Value) -> Vec<String> {
    let members: Vec<(String, &Value)> = match value {
        Value::Object(members) => members.iter().map(|(key, value)| (pointer(&[key]), value)).collect(),
        Value::Array(items) => {
            items.iter().enumerate().map(|(index, item)| (format!("/{index}"), item)).collect()
        }
        _ => Vec::new(),
    };
    let with_inner = |(step, value): (String, &Value)| {
        std::iter::once(String::new()).chain(pointers(value)).map(move |rest| format!("{step}{rest}"))
    };
    members.into_iter().flat_map(with_inner).collect()
}

/// `value`, found under `key`, as someone might type it.
fn typed(key: &str, value: &Value, rng: &mut TestRng) -> String {
    let mut pick = |options: &[String]| options[rng.next_u32() as usize % options.len()].clone();
    let comma = pick(&[",", ",\r\n", ", // a \"note\",\r", " /* ] */ ,\t"].map(String::from));
    let last = pick(&[String::new(), comma.clone()]);
    let close =
        |items: Vec<String>| if items.is_empty() { String::new() } else { items.join(&comma) + &last };
    match value {
        Value::Object(members) => {
            let has_ids = KEYED_BY_ID.contains(&key) && members.values().all(Value::is_object);
            let is_shouted = !has_ids && rng.next_u32().is_multiple_of(2);
            let name =
                |key: &str| if is_shouted { key.to_uppercase().replace('_', " ") } else { format!("{key} ") };
            let members =
                members.iter().map(|(key, value)| format!("{:?}: {}", name(key), typed(key, value, rng)));
            format!("{{{}}}", close(members.collect()))
        }
        Value::Array(items) => {
            format!("[{}]", close(items.iter().map(|item| typed(key, item, rng)).collect()))
        }
        Value::Bool(flag) => pick(&[format!("\"{flag}\""), if *flag { "\"Yes\"" } else { "\"no\"" }.into()]),
        Value::Number(number) => pick(&[number.to_string(), format!("\" {number}\"")]),
        Value::String(text) => match text.parse::<chrono::NaiveDate>() {
            Ok(date) => format!(
                "\"{}\"",
                date.format(&pick(&["%-d %B %Y", "%b %d, %Y", "%FT09:00:00Z"].map(String::from)))
            ),
            Err(_) => format!("\" {text}\""),
        },
        Value::Null => "null".into(),
    }
}

fn any_json() -> impl Strategy<Value = Value> {
    let leaf = prop_oneof![
        Just(Value::Null),
        any::<bool>().prop_map(Value::from),
        any::<i64>().prop_map(Value::from),
        any::<f64>().prop_map(Value::from),
        "[-0-9$%,./:() tzefy–é]{0,14}".prop_map(Value::from),
        select(&["primary", "home", "help", "cash", "2200-12-31", "unit"][..]).prop_map(Value::from),
    ];
    leaf.prop_recursive(2, 6, 3, |inner| {
        let keys = select(&["type", "share", "amount", "primary", "", "a/b"][..]);
        prop_oneof![
            prop::collection::vec(inner.clone(), 0..3).prop_map(Value::from),
            prop::collection::vec((keys, inner), 0..3).prop_map(Value::from_iter),
        ]
    })
}

#[test]
fn any_one_value_of_the_wrong_type_is_exactly_one_problem() {
    for clean in HOUSEHOLDS.map(household) {
        for path in pointers(&clean) {
            let mut faulty = clean.clone();
            let value = faulty.pointer_mut(&path).unwrap();
            *value = if value.is_boolean() { json!([]) } else { json!(true) };
            let found = problems(&faulty);
            assert!(matches!(&found[..], [one] if one.path == path), "{path}: {found:#?}");
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_household_typed_in_any_way_is_the_same_household(name in select(&HOUSEHOLDS[..]), seed: [u8; 32], is_utf_16: bool) {
        let clean = household(name);
        let text = typed("", &clean, &mut TestRng::from_seed(RngAlgorithm::ChaCha, &seed));
        let bytes = if is_utf_16 { text.encode_utf16().flat_map(u16::to_le_bytes).collect() } else { text.into_bytes() };
        prop_assert_eq!(state(&bytes), state(&clean));
    }

    #[test]
    fn an_amount_is_read_back_as_it_is_shown(cents in -100_000_000_000_000..=100_000_000_000_000_i64) {
        let amount = finmath::Money::cents(cents);
        let family = family_with(&[("/cashflow_context/flows/primary/business_income_net", json!(amount.to_string()))]);
        prop_assert_eq!(state(&family).cashflow_context.flows["primary"].business_income_net, Some(amount));
    }

    #[test]
    fn a_changed_household_is_refused_by_the_schema_or_is_valid_output(
        name in select(&HOUSEHOLDS[..]),
        changes in prop::collection::vec((any::<Index>(), any_json()), 1..3),
    ) {
        let mut changed = household(name);
        for (index, value) in changes {
            let path = index.get(&pointers(&changed)).clone();
            *changed.pointer_mut(&path).unwrap() = value;
        }
        let outcome = read_state(&changed, Strictness::Forgiving);
        prop_assert_eq!(&outcome, &read_state(&changed.to_string(), Strictness::Forgiving));
        match outcome {
            Ok(state) => prop_assert_eq!(read_state(&serde_json::to_vec(&state).unwrap(), Strictness::Strict), Ok(state)),
            Err(refusal) => prop_assert!(!refusal.errors.is_empty() && !refusal.to_string().contains("cannot be read")),
        }
    }

    #[test]
    fn damaged_bytes_are_refused_or_read_as_a_valid_state(
        damage in prop::collection::vec((any::<Index>(), prop_oneof![any::<u8>(), select(&b"\"\\/*,#\r\n\0"[..])]), 1..4),
        length: Option<Index>,
    ) {
        let mut bytes = serde_json::to_vec_pretty(&household("couple")).unwrap();
        damage.into_iter().for_each(|(index, byte)| *index.get_mut(&mut bytes) = byte);
        bytes.truncate(length.map_or(usize::MAX, |length| length.index(bytes.len())));
        match read_state(&bytes, Strictness::Forgiving) {
            Ok(state) => prop_assert_eq!(state.validate(), Ok(())),
            Err(refusal) => prop_assert!(!refusal.errors.is_empty()),
        }
    }
}
