//! The words and inputs behind one figure.

use std::borrow::Cow;
use std::fmt::{Arguments, Write};
use std::sync::Arc;

use calculation_state::{InputSource, TraceEntry, TraceInput};
use finmath::Money;

use super::{Figure, Owner};
use crate::model::Household;

/// Builds one trace entry.
pub struct Why<'a> {
    household: &'a Household,
    entry: &'a mut TraceEntry,
}

/// `named!(flows: salary_gross, bonus_gross)` pairs each field with its name.
macro_rules! named {
    ($record:ident: $($field:ident),+ $(,)?) => {
        [$((stringify!($field), $record.$field)),+]
    };
}
pub(crate) use named;

impl<'a> Why<'a> {
    /// Starts `entry`, for the figure at `path` in `owner`'s results.
    pub fn about(
        household: &'a Household,
        entry: &'a mut TraceEntry,
        owner: Owner,
        path: &'static str,
        value: impl Figure,
    ) -> Self {
        match owner {
            Owner::Entity(who) => entry.entity_id = Some(household.entities[who].id.clone()),
            Owner::Asset(index) => entry.asset_id = Some(household.assets[index].id.clone()),
            Owner::Loan(index) => entry.loan_id = Some(household.loans[index].id.clone()),
            Owner::Plan => {}
        }
        entry.path = path.into();
        entry.field = path[path.bytes().rposition(|byte| byte == b'.').map_or(0, |dot| dot + 1)..].into();
        (entry.metadata.value, entry.metadata.unit) = value.traced();
        Self { household, entry }
    }

    /// Adds a sentence.
    pub fn says(self, sentence: Arguments<'_>) -> Self {
        match (sentence.as_str(), self.entry.explanation.is_empty()) {
            (Some(fixed), true) => self.entry.explanation = Cow::Borrowed(fixed),
            (_, is_first) => {
                let text = self.entry.explanation.to_mut();
                text.reserve(if is_first { 192 } else { 0 });
                text.push_str(if is_first { "" } else { " " });
                // Writing to a string cannot fail.
                let _ = text.write_fmt(sentence);
            }
        }
        self
    }

    /// Adds a sentence if `condition` holds.
    pub fn says_if(self, condition: bool, sentence: Arguments<'_>) -> Self {
        if condition { self.says(sentence) } else { self }
    }

    /// Adds "`opening`: $1 pay, $2 interest, less $3 fees.", leaving out the parts that are nil.
    pub fn sums(mut self, opening: Arguments<'_>, parts: &[(&str, Money)]) -> Self {
        self = self.says(opening);
        let text = self.entry.explanation.to_mut();
        for (place, (name, amount)) in parts.iter().filter(|(_, amount)| !amount.is_zero()).enumerate() {
            text.push_str(if place == 0 { ": " } else { ", " });
            text.push_str(if amount.is_negative() { "less " } else { "" });
            let _ = write!(text, "{}", amount.abs());
            text.push(' ');
            text.push_str(name);
        }
        text.push('.');
        self
    }

    /// Cites a provision in place of the CAL's own law.
    pub fn law(self, law: &'static str) -> Self {
        self.entry.metadata.law = law.into();
        self
    }

    /// Uses another result of the same entity, asset or loan.
    pub fn own(self, path: &'static str, value: impl Figure) -> Self {
        let (source, owner) = match (&self.entry.entity_id, &self.entry.asset_id, &self.entry.loan_id) {
            (Some(id), ..) => (InputSource::EntityResult, Some(id.clone())),
            (_, Some(id), _) => (InputSource::AssetResult, Some(id.clone())),
            (.., Some(id)) => (InputSource::LoanResult, Some(id.clone())),
            _ => (InputSource::PlanResult, None),
        };
        self.uses(source, owner, path, value)
    }

    /// Uses those of the owner's other results that are not nil.
    pub fn own_amounts(self, results: &[(&'static str, Money)]) -> Self {
        let some = results.iter().filter(|(_, amount)| !amount.is_zero());
        some.fold(self, |why, &(path, amount)| why.own(path, amount))
    }

    /// Uses a result of any owner.
    pub fn result(self, owner: Owner, path: &'static str, value: impl Figure) -> Self {
        let source = match owner {
            Owner::Entity(_) => InputSource::EntityResult,
            Owner::Asset(_) => InputSource::AssetResult,
            Owner::Loan(_) => InputSource::LoanResult,
            Owner::Plan => InputSource::PlanResult,
        };
        let id = self.id_of(owner);
        self.uses(source, id, path, value)
    }

    /// Uses a field of an entity, asset or loan; for [`Owner::Plan`], of the cashflow context.
    pub fn input(self, owner: Owner, name: &'static str, value: impl Figure) -> Self {
        let source = match owner {
            Owner::Entity(_) => InputSource::Entity,
            Owner::Asset(_) => InputSource::Asset,
            Owner::Loan(_) => InputSource::Loan,
            Owner::Plan => InputSource::Cashflow,
        };
        let id = self.id_of(owner);
        self.uses(source, id, name, value)
    }

    /// Uses those of the entity's flows that are not nil.
    pub fn flows(self, flows: &[(&'static str, Money)]) -> Self {
        flows.iter().filter(|(_, amount)| !amount.is_zero()).fold(self, |why, &(name, amount)| {
            let owner = why.entry.entity_id.clone();
            why.uses(InputSource::Flow, owner, name, amount)
        })
    }

    /// Uses a field of an event.
    pub fn event(self, id: &Arc<str>, name: &'static str, value: impl Figure) -> Self {
        self.uses(InputSource::Event, Some(id.clone()), name, value)
    }

    /// Uses a rule or assumption, by its name in the listing of rules.
    pub fn rule(self, name: &'static str, value: impl Figure) -> Self {
        self.uses(InputSource::Rule, None, name, value)
    }

    /// Applies `add` for each of `items`.
    pub fn each<T>(self, items: impl IntoIterator<Item = T>, add: impl FnMut(Self, T) -> Self) -> Self {
        items.into_iter().fold(self, add)
    }

    fn id_of(&self, owner: Owner) -> Option<Arc<str>> {
        match owner {
            Owner::Entity(who) => Some(self.household.entities[who].id.clone()),
            Owner::Asset(index) => Some(self.household.assets[index].id.clone()),
            Owner::Loan(index) => Some(self.household.loans[index].id.clone()),
            Owner::Plan => None,
        }
    }

    fn uses(
        self,
        source: InputSource,
        owner: Option<Arc<str>>,
        name: &'static str,
        value: impl Figure,
    ) -> Self {
        let mut input = TraceInput::default();
        (input.source, input.owner, input.name) = (source, owner, name.into());
        (input.value, input.unit) = value.traced();
        self.entry.metadata.inputs.push(input);
        self
    }
}
