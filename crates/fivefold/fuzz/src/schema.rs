//! Finds the way through the state's JSON Schema.

use std::sync::LazyLock;

use fastrand::Rng;
use serde_json::Value;

pub static STATE: LazyLock<Value> =
    LazyLock::new(|| fivefold::schema::named("state").expect("the state has a schema"));

/// Follows references and choices to one plain schema: that of the value's tag, or else any but null.
pub fn resolve(schema: &'static Value, value: &Value, rng: &mut Rng) -> &'static Value {
    if let Some(target) = schema["$ref"].as_str().and_then(|pointer| STATE.pointer(&pointer[1..])) {
        return resolve(target, value, rng);
    }
    let Some(choices) = schema["oneOf"].as_array().or(schema["anyOf"].as_array()) else { return schema };
    let has_tag = |choice: &&Value| {
        ["asset_type", "type"]
            .iter()
            .any(|tag| value[tag].is_string() && choice["properties"][tag]["const"] == value[tag])
    };
    let not_null: Vec<_> = choices.iter().filter(|choice| choice["type"] != "null").collect();
    let choice = choices.iter().find(has_tag).or_else(|| rng.choice(not_null));
    choice.map_or(schema, |choice| resolve(choice, value, rng))
}

/// The type, leaving aside that it may be null.
pub fn type_of(schema: &Value) -> &str {
    schema["type"].as_str().or(schema["type"][0].as_str()).unwrap_or_default()
}

/// The schema of an object's field, or of a map's entries.
pub fn member(schema: &'static Value, key: &str) -> &'static Value {
    let by_pattern = || schema["patternProperties"].as_object()?.values().next();
    schema["properties"].get(key).or_else(by_pattern).unwrap_or(&schema["additionalProperties"])
}

/// The fields of an object that can change a result. A map has none.
pub fn fields(schema: &'static Value) -> Vec<&'static str> {
    let matters = |name: &str, field: &Value| {
        field["x-descriptive"] != true && !["intermediates", "meta"].contains(&name)
    };
    let properties = schema["properties"].as_object().into_iter().flatten();
    properties.filter(|(name, field)| matters(name, field)).map(|(name, _)| name.as_str()).collect()
}
