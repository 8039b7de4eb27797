//! Results by dotted path.

use std::collections::BTreeMap;

use calculation_state::CalculatedIntermediariesContext;
use serde_json::{Value, json};

/// Every figure by its path: `ann.tax.base_tax` for an entity's, and `assets.home.value` for the plan's.
#[derive(Debug, PartialEq)]
pub struct Figures {
    pub by_path: BTreeMap<String, Value>,
    codes: Vec<String>,
}

impl Figures {
    pub fn of(context: &CalculatedIntermediariesContext) -> Self {
        let codes = context.diagnostics.iter().map(|diagnostic| diagnostic.code.to_string()).collect();
        let mut figures = Self { by_path: BTreeMap::new(), codes };
        figures.add("", &json!(context.results));
        figures.add("", &json!(context.plan_level));
        figures
    }

    /// Adds the leaves of `value`, under `path`.
    pub fn add(&mut self, path: &str, value: &Value) {
        let under = |key: &str| if path.is_empty() { key.to_owned() } else { format!("{path}.{key}") };
        match value {
            Value::Object(fields) => fields.iter().for_each(|(key, field)| self.add(&under(key), field)),
            Value::Array(items) => {
                items.iter().enumerate().for_each(|(place, item)| self.add(&under(&place.to_string()), item))
            }
            leaf => _ = self.by_path.insert(path.to_owned(), leaf.clone()),
        }
    }

    pub fn has(&self, path: &str) -> bool {
        self.by_path.contains_key(path)
    }

    #[track_caller]
    pub fn get(&self, path: &str) -> f64 {
        let Some(figure) = self.by_path.get(path).and_then(Value::as_f64) else { panic!("{path} is absent") };
        figure
    }

    /// Asserts a figure to the nearest cent.
    #[track_caller]
    pub fn is(&self, path: &str, expected: impl Into<f64>) -> &Self {
        self.is_near(path, expected, 0.005_001)
    }

    #[track_caller]
    pub fn is_near(&self, path: &str, expected: impl Into<f64>, tolerance: f64) -> &Self {
        let (found, expected) = (self.get(path), expected.into());
        assert!((found - expected).abs() <= tolerance, "{path} is {found}, not {expected}");
        self
    }

    #[track_caller]
    pub fn warns(&self, code: &str) -> &Self {
        assert!(self.codes.iter().any(|found| found == code), "{code} is not among {:?}", self.codes);
        self
    }
}

/// Asserts that two sets of results have the same figures, none differing by more than `tolerance`.
#[track_caller]
pub fn assert_alike(one: &Figures, other: &Figures, tolerance: f64) {
    for path in one.by_path.keys().chain(other.by_path.keys()) {
        let (one, other) = (one.by_path.get(path), other.by_path.get(path));
        match (one.and_then(Value::as_f64), other.and_then(Value::as_f64)) {
            (Some(one), Some(other)) => {
                assert!((one - other).abs() <= tolerance, "{path}: {one} and {other}")
            }
            _ => assert_eq!(one, other, "{path}"),
        }
    }
}
