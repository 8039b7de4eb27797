//! The input fields of the state's schema, and where a state gives them.

use std::collections::BTreeMap;

use calculation_state::{CalculationState, pointer};
use serde_json::Value;

/// One field of one type, wherever that type appears: the type's properties as text, and the field's name.
pub type Field = (String, String);

/// A place in a state that gives a field, or lies within one.
pub struct Place<'a> {
    pub pointer: String,
    /// The fields that hold it, outermost first.
    pub fields: Vec<Field>,
    /// The values that the schema lists for it.
    pub choices: Vec<&'a Value>,
}

pub struct Schema(Value);

fn members(value: &Value) -> impl Iterator<Item = (&String, &Value)> {
    value.as_object().into_iter().flatten()
}

fn items(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

/// An object's input fields. A tag is not one: it chooses which fields there are.
fn fields_of(object: &Value) -> Vec<(Field, &Value)> {
    let untagged: BTreeMap<_, _> =
        members(&object["properties"]).filter(|(_, field)| field["const"].is_null()).collect();
    let type_text = serde_json::to_string(&untagged).unwrap();
    let is_input = |field: &Value| field["x-descriptive"] != true && field["readOnly"] != true;
    let inputs = untagged.into_iter().filter(|(_, field)| is_input(field));
    inputs.map(|(name, field)| ((type_text.clone(), name.clone()), field)).collect()
}

impl Schema {
    pub fn of_state() -> Self {
        Self(schemars::schema_for!(CalculationState).to_value())
    }

    /// `schema` with all that it refers to or offers, leaving out variants whose tag `value` does not have.
    fn parts<'a>(&'a self, schema: &'a Value, value: Option<&Value>) -> Vec<&'a Value> {
        let mut tags = members(&schema["properties"]).filter(|(_, field)| !field["const"].is_null());
        if value.is_some_and(|value| tags.any(|(name, field)| value[name] != field["const"])) {
            return Vec::new();
        }
        let target = schema["$ref"].as_str().and_then(|reference| self.0.pointer(&reference[1..]));
        let offered = ["anyOf", "oneOf", "allOf"].into_iter().flat_map(|key| items(&schema[key]));
        [schema]
            .into_iter()
            .chain(target.into_iter().chain(offered).flat_map(|part| self.parts(part, value)))
            .collect()
    }

    /// Every input field, with one path to it.
    pub fn fields(&self) -> BTreeMap<Field, String> {
        let mut found = BTreeMap::new();
        self.add_fields(&self.0, "", &mut found);
        found
    }

    fn add_fields(&self, schema: &Value, path: &str, found: &mut BTreeMap<Field, String>) {
        for part in self.parts(schema, None) {
            let tag = members(&part["properties"]).find_map(|(_, field)| field["const"].as_str());
            let path = tag.map_or(path.to_owned(), |tag| format!("{path}({tag})"));
            for (field, schema) in fields_of(part) {
                let path = format!("{path}/{}", field.1);
                found.entry(field).or_insert_with(|| path.clone());
                self.add_fields(schema, &path, found);
            }
            for element in [&part["items"], &part["additionalProperties"]]
                .into_iter()
                .filter(|element| element.is_object())
            {
                self.add_fields(element, &format!("{path}/*"), found);
            }
        }
    }

    /// Every place in `state`, each after those within it.
    pub fn places(&self, state: &Value) -> Vec<Place<'_>> {
        let mut found = Vec::new();
        self.add_places(&self.0, state, "", &[], &mut found);
        found
    }

    fn add_places<'a>(
        &'a self,
        schema: &'a Value,
        value: &Value,
        at: &str,
        fields: &[Field],
        found: &mut Vec<Place<'a>>,
    ) {
        let (parts, under) = (self.parts(schema, Some(value)), |key: &str| at.to_owned() + &pointer(&[key]));
        for part in &parts {
            for (field, schema) in fields_of(part) {
                if let Some(value) = value.get(&field.1) {
                    self.add_places(schema, value, &under(&field.1), &[fields, &[field]].concat(), found);
                }
            }
            for (key, value) in members(value).filter(|_| part["additionalProperties"].is_object()) {
                self.add_places(&part["additionalProperties"], value, &under(key), fields, found);
            }
            for (place, value) in items(value).enumerate().filter(|_| part["items"].is_object()) {
                self.add_places(&part["items"], value, &under(&place.to_string()), fields, found);
            }
        }
        let choices = parts.iter().flat_map(|part| items(&part["enum"]).chain(part.get("const"))).collect();
        found.push(Place { pointer: at.to_owned(), fields: fields.to_vec(), choices });
    }
}
