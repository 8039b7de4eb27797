use rules_au::RuleBook;
use serde_json::{Value, json};

/// The rule book of a global context with these fields.
pub fn book(mut fields: Value) -> RuleBook {
    fields["effective_date"] = json!("2026-07-01");
    RuleBook::new(&serde_json::from_value(fields).unwrap())
}
