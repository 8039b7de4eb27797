//! The voluntary contributions that a member plans for one year, as far as a fund may accept them.

use calculation_state::{ContributionKind, FlowAmounts, birthday};
use chrono::NaiveDate;
use finmath::Money;

use super::{EntityYear, Year};
use crate::model::{ContributionEvent, Person};

#[derive(Clone, Copy, Debug, Default)]
pub struct Planned {
    pub sacrificed: Money,
    pub deducted: Money,
    pub undeducted: Money,
    pub from_spouse: Money,
    pub downsizer: Money,
    /// The shares of `deducted` and `from_spouse` that have yet to move.
    pub deducted_to_move: f64,
    pub spouse_to_move: f64,
    /// Whether there is any at all.
    pub is_any: bool,
    /// What the age limit and the work test rule out.
    pub too_old: Money,
    pub fails_work_test: Money,
}

impl Planned {
    /// Applies the age limit (SIS Regulations reg 7.04) and the work test (ITAA 1997 s 290-165).
    pub(super) fn new(year: &Year, person: &Person, stated: &EntityYear, to_move: &FlowAmounts) -> Self {
        use ContributionKind::{Concessional, Downsizer, NonConcessional, Spouse};
        let member = &person.member;
        let flows = &stated.flows;
        let events = || member.contributions.iter().filter(|event| year.holds(event.date));
        let once = |kind| -> Money {
            let accepted =
                events().filter(|event| kind == Downsizer || event.date <= member.last_contribution);
            accepted.filter(|event| event.kind == kind).map(|event| event.amount).sum()
        };
        let young_enough = year.passed_at(member.last_contribution.succ_opt().unwrap_or(NaiveDate::MAX));
        let regular = |amount: Money| amount.scaled(young_enough);
        let at_the_start = |amount| if year.from <= member.last_contribution { amount } else { Money::ZERO };

        let offered_sacrifice = flows.salary_sacrifice_super.min(stated.pay);
        let offered = offered_sacrifice
            + flows.personal_super_deductible_contributions
            + flows.non_concessional_contributions
            + flows.spouse_contributions_received
            + flows.downsizer_contributions
            + events().map(|event| event.amount).sum();

        let sacrificed = regular(offered_sacrifice);
        let personal = regular(flows.personal_super_deductible_contributions) + once(Concessional);
        let undeducted = at_the_start(flows.non_concessional_contributions) + once(NonConcessional);
        let from_spouse = regular(flows.spouse_contributions_received) + once(Spouse);
        let downsizer = flows.downsizer_contributions + once(Downsizer);

        let works = stated.pay.is_positive()
            || stated.foreign_pay.is_positive()
            || !flows.business_income_net.is_zero();
        let tested_from = birthday(person.born, year.rules.superannuation.work_test.from_age);
        let before_the_test =
            |event: &&ContributionEvent| event.kind == Concessional && event.date < tested_from;
        let deducted = if works {
            personal
        } else if tested_from <= year.start {
            Money::ZERO
        } else {
            regular(flows.personal_super_deductible_contributions)
                + events().filter(before_the_test).map(|event| event.amount).sum()
        };

        let share_to_move =
            |flow, kind, whole| (regular(flow) + once(kind)).ratio_to(whole).unwrap_or(year.remaining);
        Self {
            sacrificed,
            deducted,
            undeducted,
            from_spouse,
            downsizer,
            deducted_to_move: share_to_move(
                to_move.personal_super_deductible_contributions,
                Concessional,
                personal,
            ),
            spouse_to_move: share_to_move(to_move.spouse_contributions_received, Spouse, from_spouse),
            is_any: offered.is_positive(),
            too_old: offered - sacrificed - personal - undeducted - from_spouse - downsizer,
            fails_work_test: personal - deducted,
        }
    }
}
