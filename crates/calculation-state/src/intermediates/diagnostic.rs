//! What a reader must know to rely on the results.

use std::borrow::Cow;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// An error, a warning, or a default that was assumed.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Diagnostic {
    /// How much it matters.
    pub severity: Severity,
    /// A stable name for its kind, such as `assumed_default`.
    pub code: Cow<'static, str>,
    /// The JSON pointer of the input that it concerns.
    pub path: String,
    /// What it means, in words.
    pub message: String,
}

impl Diagnostic {
    /// The code of a default that can move a result.
    pub const ASSUMED_DEFAULT: &str = "assumed_default";

    /// A diagnostic about the input at `path`.
    #[doc(hidden)]
    pub fn new(
        severity: Severity,
        code: &'static str,
        path: impl Into<String>,
        message: impl Into<String>,
    ) -> Self {
        Self { severity, code: code.into(), path: path.into(), message: message.into() }
    }
}

/// How much a diagnostic matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Severity {
    /// Something could not be calculated.
    Error,
    /// A result may not be what is wanted.
    Warning,
    /// Something was assumed or done on the household's behalf.
    Info,
}
