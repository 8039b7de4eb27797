//! The `$defs` of a JSON Schema, and the references to them.

use serde_json::{Map, Value};

pub const PREFIX: &str = "#/$defs/";

/// Takes the definitions out of a root schema, leaving one that can stand inside another document.
pub fn take(schema: &mut Value) -> Map<String, Value> {
    let Some(root) = schema.as_object_mut() else { return Map::new() };
    root.shift_remove("$schema");
    match root.shift_remove("$defs") {
        Some(Value::Object(definitions)) => definitions,
        _ => Map::new(),
    }
}

/// Calls `visit` with the target of each `$ref` in `schema`.
pub fn each_reference(schema: &mut Value, visit: &mut dyn FnMut(&mut String)) {
    match schema {
        Value::Object(members) => {
            for (key, member) in members {
                match member {
                    Value::String(target) if key == "$ref" => visit(target),
                    _ => each_reference(member, visit),
                }
            }
        }
        Value::Array(items) => items.iter_mut().for_each(|item| each_reference(item, visit)),
        _ => {}
    }
}

/// Those of `definitions` that `schema` needs, directly or through others.
pub fn needed_by(schema: &mut Value, mut definitions: Map<String, Value>) -> Map<String, Value> {
    let mut needed = Map::new();
    let mut targets = Vec::new();
    each_reference(schema, &mut |target| targets.push(target.clone()));
    while let Some(target) = targets.pop() {
        let name = target.trim_start_matches(PREFIX);
        if let Some(mut definition) = definitions.shift_remove(name) {
            each_reference(&mut definition, &mut |target| targets.push(target.clone()));
            needed.insert(name.to_owned(), definition);
        }
    }
    needed
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn only_definitions_that_can_be_reached_are_needed() {
        let mut schema = json!({
            "items": { "$ref": "#/$defs/A" },
            "$defs": { "A": { "anyOf": [{ "$ref": "#/$defs/B" }] }, "B": { "$ref": "#/$defs/A" }, "C": {} }
        });
        let definitions = take(&mut schema);
        assert_eq!(needed_by(&mut schema, definitions).keys().collect::<Vec<_>>(), ["A", "B"]);
    }
}
