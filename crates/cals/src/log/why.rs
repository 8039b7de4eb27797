//! The words and inputs behind one figure.

use std::borrow::Cow;
use std::fmt::{Arguments, Write};
use std::sync::Arc;

use calculation_state::{InputSource, TraceEntry, TraceInput, TraceValue, Unit};
use finmath::Money;

use super::{Figure, Name, Owner};
use crate::model::Household;

/// `named!(flows: salary_gross, bonus_gross)` pairs each field with its name.
macro_rules! named {
    ($record:ident: $($field:ident),+ $(,)?) => {
        [$((stringify!($field), $record.$field)),+]
    };
}
pub(crate) use named;

/// An entry as it is being written. Its buffers are reused, so that each entry is allocated once, at its final size.
pub(super) struct Draft {
    owner: Owner,
    law: &'static str,
    /// A first sentence with no figures in it, which needs no copy unless another follows.
    fixed_text: &'static str,
    text: String,
    inputs: Vec<TraceInput>,
}

impl Draft {
    pub fn new() -> Self {
        Self { owner: Owner::Plan, law: "", fixed_text: "", text: String::new(), inputs: Vec::new() }
    }

    #[inline]
    pub fn start<'a>(&'a mut self, household: &'a Household, owner: Owner, law: &'static str) -> Why<'a> {
        self.owner = owner;
        self.law = law;
        self.fixed_text = "";
        self.text.clear();
        Why { household, draft: self }
    }

    #[inline]
    pub fn finish(
        &mut self,
        household: &Household,
        calc_id: &'static str,
        Name { path, field }: Name,
        (value, unit): (TraceValue, Unit),
    ) -> TraceEntry {
        let explanation =
            if self.text.is_empty() { Cow::Borrowed(self.fixed_text) } else { Cow::Owned(self.text.clone()) };
        let mut inputs = Vec::with_capacity(self.inputs.len());
        inputs.append(&mut self.inputs);
        let id = self.owner.id(household);

        let mut entry = TraceEntry::default();
        entry.calc_id = calc_id.into();
        entry.field = field.into();
        entry.path = path.into();
        entry.explanation = explanation;
        entry.metadata.value = value;
        entry.metadata.unit = unit;
        entry.metadata.inputs = inputs;
        entry.metadata.law = self.law.into();
        match self.owner {
            Owner::Entity(_) => entry.entity_id = id,
            Owner::Asset(_) => entry.asset_id = id,
            Owner::Loan(_) => entry.loan_id = id,
            Owner::Plan => {}
        }
        entry
    }

    /// The text, ready for another sentence.
    fn next_sentence(&mut self) -> &mut String {
        if !self.fixed_text.is_empty() {
            self.text.push_str(std::mem::take(&mut self.fixed_text));
        }
        if !self.text.is_empty() {
            self.text.push(' ');
        }
        &mut self.text
    }
}

/// Says why one figure is what it is, and what it was worked out from.
pub struct Why<'a> {
    household: &'a Household,
    draft: &'a mut Draft,
}

impl Why<'_> {
    /// Adds a sentence.
    pub fn says(self, sentence: Arguments<'_>) -> Self {
        let is_first = self.draft.text.is_empty() && self.draft.fixed_text.is_empty();
        match sentence.as_str() {
            Some(fixed) if is_first => self.draft.fixed_text = fixed,
            // Writing to a string cannot fail.
            _ => _ = self.draft.next_sentence().write_fmt(sentence),
        }
        self
    }

    /// Adds a sentence if `condition` holds.
    pub fn says_if(self, condition: bool, sentence: Arguments<'_>) -> Self {
        if condition { self.says(sentence) } else { self }
    }

    /// Adds "`opening`: $1 pay, $2 interest, less $3 fees.", leaving out the parts that are nil.
    pub fn sums(self, opening: Arguments<'_>, parts: &[(&str, Money)]) -> Self {
        let text = self.draft.next_sentence();
        _ = text.write_fmt(opening);
        let mut separator = ':';
        for (name, amount) in parts.iter().filter(|(_, amount)| !amount.is_zero()) {
            text.push(std::mem::replace(&mut separator, ','));
            if amount.is_negative() {
                text.push_str(" less");
            }
            text.push(' ');
            _ = write!(text, "{}", amount.abs());
            text.push(' ');
            text.push_str(name);
        }
        text.push('.');
        self
    }

    /// Cites a provision in place of the CAL's own law.
    pub fn law(self, law: &'static str) -> Self {
        self.draft.law = law;
        self
    }

    /// Uses another result of the same entity, asset or loan.
    pub fn own(self, path: &'static str, value: impl Figure) -> Self {
        let owner = self.draft.owner;
        self.result(owner, path, value)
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
        let id = owner.id(self.household);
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
        let id = owner.id(self.household);
        self.uses(source, id, name, value)
    }

    /// Uses those of the entity's flows that are not nil.
    pub fn flows(self, flows: &[(&'static str, Money)]) -> Self {
        flows.iter().filter(|(_, amount)| !amount.is_zero()).fold(self, |why, &(name, amount)| {
            let owner = why.draft.owner.id(why.household);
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

    fn uses(
        self,
        source: InputSource,
        owner: Option<Arc<str>>,
        name: &'static str,
        value: impl Figure,
    ) -> Self {
        let mut input = TraceInput::default();
        input.source = source;
        input.owner = owner;
        input.name = name.into();
        (input.value, input.unit) = value.traced();
        self.draft.inputs.push(input);
        self
    }
}
