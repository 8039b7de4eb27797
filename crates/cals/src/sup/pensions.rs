//! CAL-SUP-302 and 305: a member's year of earnings, new pensions, minimum payments and lump sums.

use calculation_state::{age_on, pointer};
use chrono::NaiveDate;
use finmath::{Money, Rate};
use rules_au::SuperPensionRules;

use super::{contributions, earn};
use crate::Cal;
use crate::holdings::{Base, Held, deposit, withdraw};
use crate::log::{Log, Owner, entity, warning};
use crate::model::{BenefitEvent, Member};
use crate::sheet::{Facts, Sheet};

/// The least that a pension must pay (SIS Regulations Sch 7).
#[inline]
fn minimum_payment(balance: Money, factor: Rate, share_of_year: f64, rules: &SuperPensionRules) -> Money {
    crate::year::part(balance * factor, share_of_year).round_to(rules.minimum_rounding).min(balance)
}

/// One member's accounts through one year.
struct MemberYear<'a> {
    facts: &'a Facts<'a>,
    sheet: &'a mut Sheet,
    who: usize,
    member: &'a Member,
    started: Money,
}

#[inline]
pub(crate) fn run_accounts(facts: &Facts, sheet: &mut Sheet, who: usize, log: &mut impl Log) {
    let (year, member) = (facts.year, &facts.household.persons[who].member);
    sheet.closing.carried[who].transfer_balance.index_to(year.rules.superannuation.transfer_balance_cap);
    let [contributed, tax_free] = contributions::pay_in(facts, sheet, who);
    let mut run = MemberYear { facts, sheet, who, member, started: Money::ZERO };
    let (first, has_retired) = (member.accumulation[0], member.pension_start <= year.start);
    for &index in &member.accumulation {
        run.accumulate(index, if index == first && !has_retired { contributed } else { Money::ZERO });
    }
    for &index in &member.pensions {
        run.pay_minimum(index);
    }
    if year.holds(member.retirement_phase) && member.retirement_phase > facts.household.date {
        run.enter_retirement_phase();
    }
    // Once retired, whatever has reached accumulation moves across each 1 July, ahead of the year's contributions.
    if has_retired {
        if member.accumulation.iter().any(|&index| run.sheet.closing.assets[index].value.is_positive()) {
            run.start_pension(year.from, Money::LIMIT);
        }
        if !contributed.is_zero() {
            deposit(facts, run.sheet, first, contributed, year.half());
        }
    }
    run.sheet.closing.assets[first].tax_free += tax_free;
    if year.entities[who].premiums_inside_super.is_positive() {
        run.pay_premiums(year.entities[who].premiums_inside_super);
    }
    let mut on_retirement = (year.start < member.pension_start && member.pension_start < year.end)
        .then_some(member.pension_start);
    for event in member.benefits.iter().filter(|event| year.holds(event.date)) {
        if let Some(date) = on_retirement.take_if(|date| *date < event.date) {
            run.start_pension(date, Money::LIMIT);
        }
        run.apply(event, log);
    }
    if let Some(date) = on_retirement {
        run.start_pension(date, Money::LIMIT);
    }
    if log.wants(Cal::TransferBalance) {
        run.report(log);
    }
}

impl MemberYear<'_> {
    /// Credits a full year's return on an account's opening balance, and half a year's on a regular `flow`.
    #[inline(always)]
    fn earn(&mut self, index: usize, flow: Money) {
        let facts = self.facts;
        let Some(account) = facts.household.assets[index].super_account() else { return };
        let held = Base::held(
            facts.opening.assets[index].value,
            Held { assessed: 1.0, moving: facts.year.remaining },
        );
        let from_flow = flow.scaled(facts.year.half());
        earn(
            facts,
            self.sheet,
            index,
            account,
            Base { assessed: held.assessed + from_flow, moving: held.moving + from_flow },
        );
    }

    #[inline(always)]
    fn accumulate(&mut self, index: usize, contributed: Money) {
        let value = &mut self.sheet.closing.assets[index].value;
        *value += contributed;
        if value.is_positive() {
            self.earn(index, contributed);
        }
    }

    #[inline(always)]
    fn pay_minimum(&mut self, index: usize) {
        let (facts, opening) = (self.facts, self.facts.opening.assets[index]);
        if opening.value.is_zero() {
            return;
        }
        let (rules, stated) = (&facts.year.rules.superannuation, &facts.year.entities[self.who]);
        let minimum = minimum_payment(
            opening.value,
            rules.pension.minimum_factors.at_age(stated.age_at_start),
            1.0,
            &rules.pension,
        );
        let benefits = &mut self.sheet.entities[self.who].benefits;
        benefits.minimum_pension += minimum;
        if stated.age_at_start < rules.tax_free_age {
            let while_young = facts
                .year
                .at(calculation_state::birthday(facts.household.persons[self.who].born, rules.tax_free_age));
            benefits.taxable_super_pension += minimum
                .pro_rata(opening.value.excess_over(opening.tax_free), opening.value)
                .scaled(while_young);
        }
        let due = facts.year.still_to_move(minimum);
        self.earn(index, -due);
        let paid = pay_benefit(facts, self.sheet, index, due, 0.0);
        self.sheet.purses[facts.household.entities[self.who].purse].cash += paid;
    }

    /// A transition pension starts to count toward the cap. What does not fit goes back to accumulation.
    #[cold]
    fn enter_retirement_phase(&mut self) {
        let time_left = 1.0 - self.facts.year.at(self.member.retirement_phase);
        for &index in &self.member.pensions {
            let account = &mut self.sheet.closing.carried[self.who].transfer_balance;
            let balance = self.facts.opening.assets[index].value;
            let counted = balance.min(account.space());
            account.credit(counted);
            self.transfer([index, self.member.accumulation[0]], balance - counted, time_left);
        }
    }

    /// Moves up to `wanted` between two of the member's accounts, with its tax components.
    fn transfer(&mut self, [from, to]: [usize; 2], wanted: Money, time_left: f64) -> Money {
        let tax_free = self.sheet.closing.assets[from].tax_free;
        let moved = withdraw(self.facts, self.sheet, from, wanted, time_left);
        if moved.is_positive() {
            let tax_free_moved = tax_free - self.sheet.closing.assets[from].tax_free;
            self.sheet.closing.assets[to].tax_free += tax_free_moved.min(moved);
            deposit(self.facts, self.sheet, to, moved, time_left);
            for (index, amount) in [(from, -moved), (to, moved)] {
                move_fund_cash(self.facts, self.sheet, index, amount);
            }
        }
        moved
    }

    /// Moves up to `wanted` into pensions, and pays their first minimum. Returns what was moved.
    #[inline]
    fn start_pension(&mut self, date: NaiveDate, wanted: Money) -> Money {
        let (facts, year) = (self.facts, self.facts.year);
        let mut left = wanted;
        for &index in &self.member.accumulation {
            let has_money = self.sheet.closing.assets[index].value.is_positive();
            let Some(pension) = facts.household.assets[index]
                .super_account()
                .and_then(|account| account.pension)
                .filter(|_| has_money)
            else {
                continue;
            };
            let (counts, time_left) = (date >= self.member.retirement_phase, 1.0 - year.at(date));
            let space =
                if counts { self.sheet.closing.carried[self.who].transfer_balance.space() } else { left };
            let moved = self.transfer([index, pension], left.min(space), time_left);
            if moved.is_zero() {
                continue;
            }
            left -= moved;
            if counts || year.holds(self.member.retirement_phase) {
                self.sheet.closing.carried[self.who].transfer_balance.credit(moved);
            }
            // A pension that starts in June need pay nothing that year.
            let share_of_year = if date >= year.first_of_june { 0.0 } else { time_left };
            let rules = &year.rules.superannuation.pension;
            let minimum = minimum_payment(
                moved,
                rules.minimum_factors.at_age(age_on(facts.household.persons[self.who].born, date)),
                share_of_year,
                rules,
            );
            self.sheet.entities[self.who].benefits.minimum_pension += minimum;
            let paid = pay_benefit(facts, self.sheet, pension, minimum, time_left / 2.0);
            self.sheet.purses[facts.household.entities[self.who].purse].receive_once(paid, time_left / 2.0);
        }
        self.started += wanted - left;
        wanted - left
    }

    #[cold]
    fn apply(&mut self, event: &BenefitEvent, log: &mut impl Log) {
        let moved = if event.is_lump_sum {
            self.pay_lump_sum(event)
        } else {
            self.start_pension(event.date, event.amount)
        };
        if moved.is_zero() || (moved < event.amount && event.amount < Money::LIMIT) {
            log.note(Cal::TransferBalance, || {
                let message = format!("Only {moved} could be moved: that is all that the balance and the transfer balance cap allow.");
                warning("super_event_limited", pointer(&["cashflow_context", "events", &event.id]), message)
            });
        }
    }

    fn pay_lump_sum(&mut self, event: &BenefitEvent) -> Money {
        let (mut left, time_left) = (event.amount, 1.0 - self.facts.year.at(event.date));
        for index in self.member.accounts() {
            let paid = pay_benefit(self.facts, self.sheet, index, left, time_left);
            left -= paid;
            if self.member.pensions.contains(&index) {
                self.sheet.closing.carried[self.who].transfer_balance.credit(-paid);
            }
        }
        self.sheet.purses[self.facts.household.entities[self.who].purse]
            .receive_once(event.amount - left, time_left);
        event.amount - left
    }

    /// The fund deducts a premium (ITAA 1997 s 295-465), and passes the saving on.
    fn pay_premiums(&mut self, premiums: Money) {
        let (facts, index) = (self.facts, self.member.accumulation[0]);
        let paid = withdraw(facts, self.sheet, index, premiums, facts.year.half());
        let saved = paid * facts.year.rules.superannuation.contributions_tax_rate;
        self.sheet.closing.assets[index].value += saved;
        self.sheet.postings.other_expenses += paid;
        if !move_fund_cash(facts, self.sheet, index, -paid) {
            self.sheet.postings.super_tax -= saved;
        }
    }

    fn report(&self, log: &mut impl Log) {
        let (facts, who) = (self.facts, self.who);
        let (rules, account) =
            (&facts.year.rules.superannuation, self.sheet.closing.carried[who].transfer_balance);
        if self.started.is_positive() {
            log.figure(Cal::TransferBalance, entity!(who, super.pension_started), self.started, |why| {
                why.says(format_args!("{} moves from accumulation into a pension.", self.started))
                    .says_if(
                        account.space().is_zero(),
                        format_args!(
                            "That fills the transfer balance cap, so the rest stays in accumulation."
                        ),
                    )
                    .input(Owner::Entity(who), "retirement_age", ())
            });
        }
        if account.highest.is_positive() {
            log.figure(Cal::TransferBalance, entity!(who, super.transfer_balance), account.balance, |why| {
                why.says(format_args!("Pensions started, less lump sums taken from them, come to {}. Earnings and pension payments do not count.", account.balance))
            });
            log.figure(Cal::TransferBalance, entity!(who, super.personal_transfer_balance_cap), account.personal_cap, |why| {
                why.says(format_args!("The personal cap is {}. It rises by {}% of each rise in the general cap, that being the share never used.", account.personal_cap, 100 - account.used_percent))
                    .rule("superannuation.transfer_balance_cap", rules.transfer_balance_cap)
            });
        }
        if account.balance > account.personal_cap {
            log.note(Cal::TransferBalance, || {
                let message = "The transfer balance is above the cap. That is no breach if it came from earnings: give the ATO's record here. Excess transfer balance tax is not worked out.";
                warning("transfer_balance_excess", facts.household.entities[who].path("transfer_balance_account"), message)
            });
        }
        let minimum = self.sheet.entities[who].benefits.minimum_pension;
        log.figure(Cal::MinimumPension, entity!(who, super.minimum_pension), minimum, |why| {
            if minimum.is_zero() {
                return why.says(format_args!("No pension has a minimum to pay this year."));
            }
            let age = facts.year.entities[who].age_at_start;
            let paying = self.member.pensions.iter().map(|&index| (index, facts.opening.assets[index].value)).filter(|(_, value)| value.is_positive());
            why.says(format_args!("Pensions must pay {minimum}. At {age} that is {} of the balance on 1 July; a new pension pays for the days left.", rules.pension.minimum_factors.at_age(age)))
                .each(paying, |why, (index, value)| why.input(Owner::Asset(index), "valuation", value))
                .own_amounts(&[("super.pension_started", self.started)])
                .rule("superannuation.pension.minimum_factors", ())
        });
    }
}

/// Moves cash into or out of the self-managed fund that holds an account, and says whether one does.
#[inline]
fn move_fund_cash(facts: &Facts, sheet: &mut Sheet, index: usize, amount: Money) -> bool {
    let fund = facts.household.assets[index].super_account().and_then(|account| account.fund);
    fund.inspect(|&fund| sheet.purses[facts.household.entities[fund].purse].cash += amount).is_some()
}

/// Takes up to `wanted` from a super account for its member, and returns what was taken.
#[inline]
pub fn pay_benefit(facts: &Facts, sheet: &mut Sheet, index: usize, wanted: Money, time_left: f64) -> Money {
    let paid = withdraw(facts, sheet, index, wanted, time_left);
    move_fund_cash(facts, sheet, index, -paid);
    sheet.super_drawn += paid;
    paid
}
