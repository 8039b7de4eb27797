//! `cals`: the catalogue of calculations.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Control, Error, Request};
use crate::{Cal, Meta, Refusal, meta};

/// Asks for the catalogue of CALs.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct CalsRequest {}

/// The catalogue of CALs.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct CalsResponse {
    /// Every CAL, each after those that it needs.
    pub cals: Vec<CalEntry>,
    /// What produced the response.
    pub meta: Meta,
}

/// One calculation.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct CalEntry {
    /// Its id, such as `CAL-PIT-001`.
    pub id: &'static str,
    /// What it calculates.
    pub title: &'static str,
    /// The law or method that it applies.
    pub law: &'static str,
    /// The CALs whose results it needs directly.
    pub needs: Vec<&'static str>,
}

impl Request for CalsRequest {
    const NAME: &'static str = "cals";
    const DESCRIPTION: &'static str = "List the calculations (CALs): each one's id, title, the law that it \
                                       applies and the CALs that it needs.";

    type Response = CalsResponse;

    fn check(&self) -> Result<(), Refusal> {
        Ok(())
    }

    fn work(&self) -> u64 {
        1
    }

    fn execute(&self, control: &Control) -> Result<CalsResponse, Error> {
        let entry = |cal: &Cal| CalEntry {
            id: cal.id(),
            title: cal.title(),
            law: cal.law(),
            needs: cal.needs().iter().map(|needed| needed.id()).collect(),
        };
        control.in_one_step(|| {
            Ok(CalsResponse { cals: Cal::ALL.iter().map(entry).collect(), meta: meta::of(self) })
        })
    }
}
