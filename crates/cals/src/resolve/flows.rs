//! Flows through time: the stated ones, the events that change them, and retirement.

use calculation_state::{Course, EntityCashflow, Event, FlowField};
use chrono::NaiveDate;
use finmath::Money;

use super::Resolver;
use crate::model::{FlowPlan, Stream};

impl Resolver<'_> {
    pub(super) fn flow_plan(&self, id: &str) -> FlowPlan {
        let cashflow = &self.state.cashflow_context;
        let mut changes: Vec<_> = (cashflow.events.values())
            .filter_map(|event| match event {
                Event::ChangeFlow(change) if change.entity_id == id => Some((change.date, &change.flows)),
                _ => None,
            })
            .collect();
        changes.sort_by_key(|(date, _)| *date);
        let mut plan = FlowPlan::default();
        for (from, flows) in
            cashflow.flows.get(id).map(|flows| (NaiveDate::MIN, flows)).into_iter().chain(changes)
        {
            plan.change(flows, from, self.year_index(from));
        }
        plan
    }
}

impl FlowPlan {
    fn change(&mut self, flows: &EntityCashflow, from: NaiveDate, first_year: usize) {
        for field in FlowField::ALL {
            let Some(amount) = (field.given)(flows) else { continue };
            for earlier in self.streams.iter_mut().filter(|stream| std::ptr::eq(stream.field, field)) {
                earlier.until = earlier.until.min(from);
            }
            let on_foreign_pay =
                if field.name == "foreign_tax_paid" { tax_on_foreign_pay(flows) } else { Money::ZERO };
            for (amount, course) in [(amount - on_foreign_pay, field.course), (on_foreign_pay, Course::Wages)]
            {
                if !amount.is_zero() {
                    self.streams.push(Stream {
                        field,
                        course,
                        amount,
                        first_year,
                        from,
                        until: NaiveDate::MAX,
                    });
                }
            }
        }
        self.employer_rates.extend(flows.employer_sg_rate.map(|rate| (from, rate)));
        for (given_from, given) in [
            (&mut self.employer_contributions_given, flows.employer_sg_contributions),
            (&mut self.reportable_super_given, flows.reportable_super_contributions),
            (&mut self.franking_credits_given, flows.dividend_franking_credits),
        ] {
            *given_from = given_from.or(given.map(|_| from));
        }
    }

    /// Whether the state, before any event, gives an amount for a flow that stops at retirement.
    pub(super) fn has_pay(&self) -> bool {
        let is_pay = |name| {
            matches!(
                name,
                "salary_gross" | "bonus_gross" | "business_income_net" | "foreign_employment_income"
            )
        };
        self.streams.iter().any(|stream| stream.from == NaiveDate::MIN && is_pay(stream.field.name))
    }

    /// Whether any stream is of the flow `name`.
    pub(crate) fn has(&self, name: &str) -> bool {
        self.streams.iter().any(|stream| stream.field.name == name)
    }

    /// Ends what goes with work, unless an event sets it on or after that day.
    pub(super) fn retire(&mut self, day: NaiveDate) {
        for stream in self.streams.iter_mut().filter(|stream| stream.goes_with_work() && stream.from < day) {
            stream.until = stream.until.min(day);
        }
    }
}

fn tax_on_foreign_pay(flows: &EntityCashflow) -> Money {
    let pay = flows.foreign_employment_income.unwrap_or_default();
    flows
        .foreign_tax_paid
        .unwrap_or_default()
        .pro_rata(pay, pay + flows.foreign_investment_income.unwrap_or_default())
}
