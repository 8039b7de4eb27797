//! Loans: their schedules, and who deducts their interest.

use calculation_state::{Event, InterestRateType, Loan as Given, LoanType};
use chrono::NaiveDate;
use finmath::{Amortisation, Money, Rate};

use super::Resolver;
use crate::model::{AssetKind, EntityKind, GainKind, Loan, LoanEvent, Origin, Purpose, Shares, Tranche};

/// More periods than any projection has.
pub const ENDLESS: u32 = 1_000_000;

/// A loan of the state, and where it is described.
struct Described<'a> {
    id: &'a str,
    given: &'a Given,
    origin: Origin,
}

impl Described<'_> {
    fn path(&self, field: &str) -> String {
        self.origin.path("loan", self.id, field)
    }

    fn periods_per_year(&self) -> u32 {
        match self.given.loan_type {
            LoanType::Help | LoanType::Division7a => 1,
            _ => self.given.repayment_frequency.unwrap_or_default().per_year(),
        }
    }

    fn periods(&self, years: f64) -> u32 {
        let periods = years * f64::from(self.periods_per_year());
        (if self.given.loan_type == LoanType::Division7a { periods.ceil() } else { periods.round() }) as u32
    }
}

impl Resolver<'_> {
    pub(super) fn loans(&mut self) {
        let state = self.state;
        for (id, given) in &state.position_context.loans {
            self.loan(
                Described { id, given, origin: Origin::Listed },
                given.linked_asset_id.as_deref(),
                None,
            );
        }
        for (event_id, event) in &state.cashflow_context.events {
            let origin = || Origin::Event(event_id.as_str().into());
            match event {
                Event::NewLoan(new) => {
                    let described =
                        Described { id: new.id_of_loan(event_id), given: &new.loan, origin: origin() };
                    self.loan(described, new.loan.linked_asset_id.as_deref(), Some(new.date));
                }
                Event::BuyAsset(buy) => {
                    if let (Some(id), Some(given)) = (buy.loan_id(), &buy.loan) {
                        self.loan(
                            Described { id: &id, given, origin: origin() },
                            Some(&buy.asset_id),
                            Some(buy.date),
                        );
                    }
                }
                _ => {}
            }
        }
    }

    fn loan(&mut self, described: Described, linked_asset: Option<&str>, drawn: Option<NaiveDate>) {
        let given = described.given;
        let index = self.household.loans.len();
        let linked_asset = linked_asset.and_then(|id| self.asset_indexes.get(id).copied());
        let borrowers =
            Shares::in_proportion(given.borrower_entity_ids.iter().map(|id| (self.entity(id), Rate::ONE)));
        let purses = borrowers.grouped_by(|who| self.household.entities[who].purse);
        let purpose = self.purpose(&described, linked_asset);
        let (tranches, main_segment) = self.tranches(&described);
        let has_term = tranches[0].schedule.periods_left < ENDLESS;
        let household = &mut self.household;
        // Co-owners share the interest by title, whichever of them signed for the loan (TR 93/32).
        let owners = linked_asset.map(|asset| &household.assets[asset]).filter(|asset| {
            purses.iter().any(|(purse, _)| asset.purses.share_of(purse) > Rate::ZERO)
                && asset.purses.only().is_some()
        });
        let deducted_by = owners.map_or_else(|| borrowers.clone(), |asset| asset.owners.clone());

        let first = household.opening.tranches.len();
        let undrawn = Tranche {
            schedule: Amortisation::new(Money::ZERO, Rate::ZERO, described.periods_per_year(), 1, 0),
            ..Tranche::default()
        };
        household
            .opening
            .tranches
            .extend(tranches.iter().map(|&tranche| if drawn.is_some() { undrawn } else { tranche }));
        let is_fund = |who: usize| household.entities[who].kind == EntityKind::Fund;
        let loan = Loan {
            id: described.id.into(),
            origin: described.origin.clone(),
            loan_type: given.loan_type,
            lender: given.lender_entity_id.as_ref().and_then(|id| self.state.entity_context.index_of(id)),
            owed_by_funds: borrowers.iter().filter(|(who, _)| is_fund(*who)).map(|(_, share)| share).sum(),
            linked_asset,
            purpose,
            tranches: first..household.opening.tranches.len(),
            main_segment,
            basis: given.interest_basis.unwrap_or_default(),
            has_term,
            actual_repayment: given.repayment_amount_actual.or(given
                .minimum_repayment_amount
                .filter(|_| tranches[0].schedule.interest_only_periods > 0)),
            extra_each_period: given
                .extra_repayments
                .unwrap_or_default()
                .fraction(1, described.periods_per_year().into()),
            yearly_fees: given.product_fees_recurring.unwrap_or_default(),
            break_cost: given.break_cost_estimate.unwrap_or_default(),
            stress_buffer: given.stress_buffer_rate,
            analysis: given.leverage_analysis.clone().map(Box::new),
            events: drawn.map(|date| (date, LoanEvent::Draw(tranches))).into_iter().collect(),
            borrowers,
            purses,
            deducted_by,
        };
        for (who, _) in loan.borrowers.iter().chain(loan.deducted_by.iter()) {
            if household.entities[who].loans.last() != Some(&index) {
                household.entities[who].loans.push(index);
                if given.loan_type == LoanType::Help {
                    household
                        .persons
                        .get_mut(who)
                        .into_iter()
                        .for_each(|person| person.help_debts.push(index));
                }
            }
        }
        linked_asset.into_iter().for_each(|asset| household.assets[asset].linked_loans.push(index));
        self.loan_indexes.insert(loan.id.clone(), index);
        household.loans.push(loan);
    }

    fn purpose(&mut self, loan: &Described, linked_asset: Option<usize>) -> Purpose {
        let asset = linked_asset.map(|asset| &self.household.assets[asset]);
        let use_of_asset = match asset.map(|asset| (&asset.kind, asset.gain_kind)) {
            Some((AssetKind::Property(property), _)) => property.rental.map(Purpose::Rental),
            Some(
                (AssetKind::Portfolio(_) | AssetKind::FixedInterest(_), _)
                | (AssetKind::Other, GainKind::Ordinary),
            ) => Some(Purpose::Investment),
            _ => None,
        };
        let is_to_invest = matches!(loan.given.loan_type, LoanType::InvestmentLoan | LoanType::MarginLoan);
        match (loan.given.interest_deductible, use_of_asset) {
            _ if loan.given.loan_type == LoanType::Help => Purpose::Private,
            (Some(false), _) => Purpose::Private,
            (_, Some(purpose)) => purpose,
            (Some(true), None) => Purpose::Investment,
            (None, None) if is_to_invest => {
                let message = format!(
                    "{} is linked to no asset that earns income; its interest is taken to be deductible.",
                    loan.id
                );
                self.notes.assume(loan.path("interest_deductible"), message);
                Purpose::Investment
            }
            (None, None) => Purpose::Private,
        }
    }

    /// The whole term and the interest-only part of it, in periods.
    fn term(&mut self, loan: &Described) -> (u32, u32) {
        let given = loan.given;
        if given.remaining_term_years.is_none()
            && let Some(years) = given.loan_term_years
        {
            self.notes.assume(
                loan.path("remaining_term_years"),
                format!("All {years} years of {}'s term remain.", loan.id),
            );
        }
        let term =
            given.remaining_term_years.or(given.loan_term_years).map(|years| loan.periods(years).max(1));
        let has_repayment = given.repayment_amount_actual.or(given.minimum_repayment_amount).is_some();
        let is_revolving = matches!(given.loan_type, LoanType::MarginLoan | LoanType::Loc) && term.is_none();
        let is_interest_only = given
            .interest_only_flag
            .unwrap_or(given.interest_only_remaining_years.is_some() || (is_revolving && !has_repayment));
        let stated_years = given.interest_only_remaining_years.or(given.interest_only_period_years);
        let interest_only =
            if is_interest_only { stated_years.map_or(ENDLESS, |years| loan.periods(years)) } else { 0 };
        if is_interest_only && given.interest_only_remaining_years.is_none() {
            let length = stated_years
                .map_or("as long as it lasts".into(), |years| format!("all its {years} interest-only years"));
            self.notes.assume(
                loan.path("interest_only_remaining_years"),
                format!("{} is interest-only for {length}.", loan.id),
            );
        }
        let term = term.or((is_revolving && interest_only > 0).then_some(interest_only)).unwrap_or(ENDLESS);
        (term, interest_only.min(term))
    }

    /// The loan's parts, with the first variable one moved to the front, and where that one came from.
    fn tranches(&mut self, loan: &Described) -> (Vec<Tranche>, usize) {
        let given = loan.given;
        let (term, interest_only) = self.term(loan);
        let tranche = |balance,
                       rate: Rate,
                       kind: Option<InterestRateType>,
                       fixed_years: Option<f64>,
                       revert: Option<Rate>| {
            let is_fixed = kind == Some(InterestRateType::Fixed) || (kind.is_none() && fixed_years.is_some());
            Tranche {
                schedule: Amortisation::new(balance, rate, loan.periods_per_year(), term, interest_only),
                redraw: Money::ZERO,
                fixed_periods: if is_fixed {
                    fixed_years.map_or(ENDLESS, |years| loan.periods(years).max(1))
                } else {
                    0
                },
                was_fixed: is_fixed,
                revert_rate: revert.unwrap_or(rate),
            }
        };
        let mut tranches: Vec<Tranche> = (given.split_segments.iter())
            .map(|part| {
                tranche(
                    part.principal_outstanding,
                    part.interest_rate_current,
                    part.interest_rate_type,
                    part.fixed_remaining_years,
                    part.revert_rate,
                )
            })
            .collect();
        if tranches.is_empty() {
            let rate = match given.loan_type {
                LoanType::Help => Rate::ZERO,
                LoanType::Division7a => self.household.first_rules.entities.division_7a.benchmark_rate,
                _ => given.interest_rate_current.unwrap_or_default(),
            };
            tranches.push(tranche(
                given.principal_outstanding,
                rate,
                given.interest_rate_type,
                given.fixed_remaining_years,
                given.revert_rate,
            ));
        }
        let main_segment = tranches.iter().position(|tranche| !tranche.was_fixed).unwrap_or(0);
        tranches.swap(0, main_segment);
        tranches[0].schedule.offset = given.offset_balance_linked.unwrap_or_default();
        tranches[0].redraw = given.redraw_balance.unwrap_or_default();
        if matches!(given.loan_type, LoanType::Help | LoanType::Division7a) {
            self.note_statutory_loan(loan, term);
        } else {
            self.set_minimum(loan, &mut tranches);
        }
        (tranches, main_segment)
    }

    fn note_statutory_loan(&mut self, loan: &Described, term: u32) {
        let (given, rules) = (loan.given, &self.household.first_rules.entities.division_7a);
        let is_help = given.loan_type == LoanType::Help;
        for (field, is_given) in [
            ("interest_rate_current", given.interest_rate_current.is_some()),
            ("repayment_amount_actual", is_help && given.repayment_amount_actual.is_some()),
            ("minimum_repayment_amount", given.minimum_repayment_amount.is_some()),
            ("extra_repayments", given.extra_repayments.is_some()),
            ("repayment_frequency", given.repayment_frequency.is_some()),
            ("interest_only_flag", given.interest_only_flag == Some(true)),
            ("product_fees_recurring", given.product_fees_recurring.is_some()),
        ] {
            if is_given {
                let message = "The law sets this loan's rate and yearly repayment, so this is not used. Repay more with a repay_loan event.";
                self.notes.warn("set_by_law", loan.path(field), message);
            }
        }
        if !is_help && term > rules.unsecured_term_years {
            let (unsecured, secured) = (rules.unsecured_term_years, rules.secured_term_years);
            let message = format!(
                "A complying loan runs at most {unsecured} years, or {secured} with a registered mortgage. It is taken to comply."
            );
            self.notes.warn("division_7a_term", loan.path("remaining_term_years"), message);
        }
    }

    /// Puts a stated or assumed minimum repayment in place of the computed one.
    fn set_minimum(&mut self, loan: &Described, tranches: &mut [Tranche]) {
        let given = loan.given;
        let of_others: Money =
            tranches[1..].iter().map(|tranche| tranche.schedule.required_repayment()).sum();
        let main = &mut tranches[0].schedule;
        let has_term = main.periods_left < ENDLESS;
        let mut minimum =
            given.minimum_repayment_amount.or(given.repayment_amount_actual.filter(|_| !has_term));
        if minimum.is_none() && !has_term && main.interest_only_periods == 0 {
            let share = self.household.first_rules.lending.card_repayment_share;
            let repayment = (main.balance * share).fraction(12, main.periods_per_year.into());
            let message = format!(
                "{} is repaid at {repayment} each period, which is {share} of today's balance a month, with no new spending.",
                loan.id
            );
            self.notes.assume(loan.path("repayment_amount_actual"), message);
            minimum = Some(repayment);
        }
        if let Some(minimum) = minimum {
            main.repayment = minimum.excess_over(of_others);
        }
        let required = main.required_repayment() + of_others;
        if given.repayment_amount_actual.is_some_and(|actual| actual + Money::dollars(1) < required) {
            let message =
                format!("This is less than the {required} required each period, which is paid instead.");
            self.notes.warn("repayment_below_minimum", loan.path("repayment_amount_actual"), message);
        }
        if main.required_repayment() < main.next_interest() {
            let message = format!(
                "The repayment does not cover the {} of interest each period, so the loan grows.",
                main.next_interest()
            );
            self.notes.warn("loan_grows", loan.path("minimum_repayment_amount"), message);
        }
    }
}
