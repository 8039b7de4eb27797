//! Changes a state within its schema, so that most mutants get past the reader.

use fastrand::Rng;
use serde_json::{Map, Value, json};

use crate::schema::{self, STATE};

/// Makes one to three changes: to a value, or by adding, copying or removing a part.
pub fn mutate_state(state: &mut Value, seed: u32) {
    let mut mutator = Mutator { rng: Rng::with_seed(seed.into()), original: state.clone() };
    for _ in 0..mutator.rng.u8(1..=3) {
        mutator.change(state, &STATE, "");
    }
}

struct Mutator {
    rng: Rng,
    /// The source of the ids that references can name.
    original: Value,
}

impl Mutator {
    fn one_in(&mut self, chances: u8) -> bool {
        self.rng.u8(..chances) == 0
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())].clone()
    }

    fn change(&mut self, value: &mut Value, schema: &'static Value, name: &str) {
        let schema = schema::resolve(schema, value, &mut self.rng);
        match value {
            Value::Object(members) => self.change_object(members, schema, name),
            Value::Array(items) if !items.is_empty() => {
                let index = self.rng.usize(..items.len());
                match self.rng.u8(..8) {
                    0 => drop(items.remove(index)),
                    1 => items.push(items[index].clone()),
                    2 => items.push(self.invent(&schema["items"], name)),
                    _ => self.change(&mut items[index], &schema["items"], name),
                }
            }
            _ => *value = self.invent(schema, name),
        }
    }

    fn change_object(&mut self, members: &mut Map<String, Value>, schema: &'static Value, name: &str) {
        let fields = schema::fields(schema);
        let existing = self.rng.choice(members.keys().cloned().collect::<Vec<_>>());
        let is_root = name.is_empty();
        let key = match existing {
            Some(key) if !is_root && self.one_in(16) => return drop(members.shift_remove(&key)),
            Some(key) if fields.is_empty() && self.one_in(12) => {
                return drop(members.insert(self.key(name), members[&key].clone()));
            }
            Some(key) if !is_root && !self.one_in(3) => key,
            _ if fields.is_empty() => self.key(name),
            _ => self.pick(&fields).to_owned(),
        };
        self.change(members.entry(&key).or_insert(Value::Null), schema::member(schema, &key), &key);
    }

    fn invent(&mut self, schema: &'static Value, name: &str) -> Value {
        let schema = schema::resolve(schema, &Value::Null, &mut self.rng);
        if let Some(only) = schema.get("const") {
            return only.clone();
        }
        if let Some(choices) = schema["enum"].as_array() {
            return self.pick(choices);
        }
        match schema::type_of(schema) {
            "object" => self.object(schema, name),
            "array" => json!([self.invent(&schema["items"], name)]),
            "boolean" => json!(self.rng.bool()),
            "number" if name == "share" && !self.one_in(4) => json!(1),
            "number" => json!(self.number(schema)),
            "integer" => json!(self.number(schema) as i64),
            "string" if schema["format"] == "date" => json!(self.date()),
            "string" if schema["pattern"].is_string() => json!(self.pick(&["AUD", "USD", "NZD"])),
            _ => json!(self.id(name)),
        }
    }

    fn object(&mut self, schema: &'static Value, name: &str) -> Value {
        let fields = schema::fields(schema);
        let is_required =
            |field: &str| schema["required"].as_array().is_some_and(|all| all.contains(&json!(field)));
        let mut keys: Vec<String> = Vec::new();
        for field in &fields {
            let is_usual = ["valuation", "interest_rate_current", "remaining_term_years"].contains(field);
            if is_required(field) || is_usual || self.rng.usize(..fields.len()) == 0 {
                keys.push((*field).to_owned());
            }
        }
        if fields.is_empty() {
            keys.push(self.key(name));
        }
        keys.iter().map(|key| (key.clone(), self.invent(schema::member(schema, key), key))).collect()
    }

    /// A bound, a value next to nothing, or one of any size between the bounds.
    fn number(&mut self, schema: &Value) -> f64 {
        let least = schema["minimum"].as_f64().unwrap_or(-1e12);
        let most = schema["maximum"].as_f64().unwrap_or(1e12);
        let number = match self.rng.u8(..12) {
            0 => least,
            1 => most,
            2 => 0.0,
            3 => self.pick(&[1e-9, 0.01, 0.5, 1.0]),
            _ if most - least <= 1_000.0 => least + self.rng.f64() * (most - least),
            4 => -(10f64.powf(self.rng.f64() * 7.0)).round(),
            5 => (10f64.powf(self.rng.f64() * 14.0)).round() / 100.0,
            _ => (10f64.powf(5.0 + self.rng.f64() * 3.5)).round() / 100.0,
        };
        number.max(least).min(most)
    }

    /// Mostly near the effective date, and often on a day at which something turns over.
    fn date(&mut self) -> String {
        let year = match self.rng.u8(..10) {
            0 => self.pick(&[1900, 1985, 2199, 2200]),
            1..=3 => self.rng.u32(1920..2026),
            _ => self.rng.u32(2024..2032),
        };
        let any_day = (self.rng.u8(1..=12), self.rng.u8(1..=28));
        let end_of_february = (2, if year % 4 == 0 { 29 } else { 28 });
        let (month, day) = self.pick(&[(6, 30), (7, 1), (12, 31), end_of_february, any_day, any_day]);
        format!("{year}-{month:02}-{day:02}")
    }

    /// A key for a new entry of the map called `name`.
    fn key(&mut self, name: &str) -> String {
        match name {
            "unused_concessional_cap" => self.rng.u32(2018..2028).to_string(),
            "persons" | "companies" | "trusts" | "smsfs" | "assets" | "loans" | "events" | "holdings" => {
                format!("{name}_{}", self.rng.u8(..4))
            }
            _ => self.id(name),
        }
    }

    /// The id of something that a field called `name` could refer to.
    fn id(&mut self, name: &str) -> String {
        const ENTITIES: [&str; 4] = ["persons", "companies", "trusts", "smsfs"];
        let (context, kinds): (_, &[&str]) = match name {
            "fund_id" => ("entity_context", &["smsfs"]),
            "loan_id" => ("position_context", &["loans"]),
            _ if name.ends_with("_order") => ("position_context", &["assets", "loans"]),
            _ if name.contains("asset") || name.contains("account") => ("position_context", &["assets"]),
            _ => ("entity_context", &ENTITIES),
        };
        let maps = kinds.iter().filter_map(|kind| self.original[context][kind].as_object());
        let ids: Vec<String> = maps.flat_map(Map::keys).cloned().collect();
        let known = self.rng.choice(ids).filter(|_| !self.one_in(10));
        known.unwrap_or_else(|| format!("new_{}", self.rng.u8(..2)))
    }
}
