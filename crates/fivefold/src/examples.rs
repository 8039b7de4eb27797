//! Example households to start from.

use crate::input::{Strictness, read_state};
use crate::{CalculationState, Refusal};

/// A state file that is built in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Example {
    /// Its name, such as `couple`.
    pub name: &'static str,
    /// What it shows.
    pub description: &'static str,
    /// The file.
    pub json: &'static str,
}

impl Example {
    /// The file, read.
    ///
    /// # Errors
    ///
    /// None for the examples of this module.
    pub fn state(&self) -> Result<CalculationState, Refusal> {
        read_state(self.json, Strictness::Strict)
    }
}

macro_rules! examples {
    ($($constant:ident $name:literal $description:literal;)*) => {
        $(
            #[doc = $description]
            pub const $constant: Example = Example {
                name: $name,
                description: $description,
                json: include_str!(concat!("../../../fixtures/households/", $name, ".json")),
            };
        )*

        /// Every example, simplest first.
        pub const ALL: &[Example] = &[$($constant),*];
    };
}

examples! {
    STARTER "starter" "One person with pay, savings, super and a budget.";
    COUPLE "couple" "A couple with two children, a mortgage with an offset, and a HELP debt.";
    FAMILY "family" "A family with a rental unit and shares bought with a loan.";
    RETIREES "retirees" "A retired couple with a super pension and the Age Pension.";
    BUSINESS "business" "A couple with a company, a family trust and a self-managed fund.";
}

/// The example of this name.
pub fn named(name: &str) -> Option<&'static Example> {
    ALL.iter().find(|example| example.name == name)
}
