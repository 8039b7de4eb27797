//! The wrapper round the five contexts.

use std::sync::Arc;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;

use crate::{
    CalculatedIntermediariesContext, CashflowContext, EntityContext, FinancialPositionContext, GlobalContext,
};

/// The version of the state file format that this engine writes.
pub const SCHEMA_VERSION: u32 = 1;

/// One household at one date, and what has been calculated for it.
#[skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct CalculationState {
    /// Where an editor finds this file's schema.
    #[serde(rename = "$schema")]
    #[schemars(extend("x-descriptive" = true))]
    pub schema: Option<String>,
    /// The version of the file format.
    #[serde(default = "first_version")]
    #[schemars(range(min = 1, max = SCHEMA_VERSION), extend("x-descriptive" = true))]
    pub schema_version: u32,
    /// The date, and any rules and assumptions that replace the built-in ones.
    pub global_context: Arc<GlobalContext>,
    /// The people, companies, trusts and funds.
    pub entity_context: Arc<EntityContext>,
    /// What they own and owe.
    #[serde(default)]
    pub position_context: Arc<FinancialPositionContext>,
    /// What they earn, spend and plan to do.
    #[serde(default)]
    pub cashflow_context: Arc<CashflowContext>,
    /// Results. A run or projection replaces whatever is here.
    #[serde(default, skip_serializing_if = "CalculatedIntermediariesContext::is_empty")]
    #[schemars(extend("readOnly" = true))]
    pub intermediates: CalculatedIntermediariesContext,
    /// What produced the results. Ignored on input.
    #[schemars(extend("readOnly" = true))]
    pub meta: Option<Meta>,
}

/// A file that gives no version is of the first, whichever engine reads it.
fn first_version() -> u32 {
    1
}

impl CalculationState {
    /// A state with no assets, loans or flows.
    pub fn new(global_context: GlobalContext, entity_context: EntityContext) -> Self {
        Self {
            schema: None,
            schema_version: SCHEMA_VERSION,
            global_context: Arc::new(global_context),
            entity_context: Arc::new(entity_context),
            position_context: Arc::default(),
            cashflow_context: Arc::default(),
            intermediates: CalculatedIntermediariesContext::default(),
            meta: None,
        }
    }

    /// A copy that shares the four input contexts and has no results.
    pub fn inputs(&self) -> Self {
        Self {
            schema: self.schema.clone(),
            schema_version: self.schema_version,
            global_context: Arc::clone(&self.global_context),
            entity_context: Arc::clone(&self.entity_context),
            position_context: Arc::clone(&self.position_context),
            cashflow_context: Arc::clone(&self.cashflow_context),
            intermediates: CalculatedIntermediariesContext::default(),
            meta: None,
        }
    }

    /// The global context, to change. Clones of the state keep theirs.
    pub fn global_mut(&mut self) -> &mut GlobalContext {
        Arc::make_mut(&mut self.global_context)
    }

    /// The entity context, to change. Clones of the state keep theirs.
    pub fn entities_mut(&mut self) -> &mut EntityContext {
        Arc::make_mut(&mut self.entity_context)
    }

    /// The position context, to change. Clones of the state keep theirs.
    pub fn position_mut(&mut self) -> &mut FinancialPositionContext {
        Arc::make_mut(&mut self.position_context)
    }

    /// The cashflow context, to change. Clones of the state keep theirs.
    pub fn cashflow_mut(&mut self) -> &mut CashflowContext {
        Arc::make_mut(&mut self.cashflow_context)
    }
}

/// What is needed to reproduce a result.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(default)]
#[non_exhaustive]
pub struct Meta {
    /// The version of the engine.
    pub engine_version: String,
    /// The version of the built-in rules.
    pub rule_set_version: String,
    /// A hash of the input once normalised: for a state, of its four input contexts.
    pub input_hash: String,
}

impl Meta {
    /// The record of one calculation.
    #[doc(hidden)]
    pub fn new(engine_version: &str, rule_set_version: &str, input_hash: String) -> Self {
        Self { engine_version: engine_version.into(), rule_set_version: rule_set_version.into(), input_hash }
    }
}
