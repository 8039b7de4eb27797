//! CAL-PFL-211: interest on cash and on fixed interest.

use chrono::NaiveDate;
use finmath::Money;

use crate::holdings::{Base, is_held_in};
use crate::model::{Asset, FixedInterest};
use crate::sheet::{Facts, Sheet};
use crate::year::Year;

/// A cash account's rate this year, which a simulation never takes below nil.
#[inline]
pub(crate) fn interest_rate(facts: &Facts, account: &Asset) -> f64 {
    facts.return_on(account).max(0.0)
}

#[inline(always)]
pub(crate) fn earn_interest(facts: &Facts, sheet: &mut Sheet, index: usize, base: Base) {
    let account = &facts.household.assets[index];
    let rate = interest_rate(facts, account);
    let (assessed, moved) = base.earn(|balance| balance.scaled(rate));
    credit_interest(sheet, account, index, assessed, moved);
}

#[inline(always)]
fn credit_interest(sheet: &mut Sheet, asset: &Asset, index: usize, assessed: Money, moved: Money) {
    sheet.closing.assets[index].value += moved;
    sheet.postings.investment_income += moved;
    sheet.assets[index].income += assessed;
    asset.owners.hand_out([assessed], |owner, [part]| sheet.entities[owner].income_mut().interest += part);
}

/// The interest that accrues while a note is held in the year, and its value at the end of that time.
pub(crate) fn accrual_and_value(year: &Year, asset: &Asset, note: &FixedInterest) -> [Money; 2] {
    if !is_held_in(year, asset) {
        return [Money::ZERO; 2];
    }
    let accrued_before =
        |date: NaiveDate| note.schedule.accrued(note.face_value, date.pred_opt().unwrap_or(date));
    let closing = accrued_before(asset.held.end.min(year.end));
    [closing - accrued_before(asset.held.start.max(year.start)), note.face_value + closing]
}

/// Interest is taxed as it accrues, and is paid with the principal at maturity.
pub(crate) fn accrue(facts: &Facts, sheet: &mut Sheet, index: usize, note: &FixedInterest) {
    let (asset, year) = (&facts.household.assets[index], facts.year);
    let [accrual, value] = year.stated[index];
    credit_interest(sheet, asset, index, accrual, value - sheet.closing.assets[index].value);
    if let Some(maturity) = note.repaid.filter(|&day| year.holds(day) && asset.sale.is_none()) {
        sheet.closing.assets[index].value = Money::ZERO;
        sheet.receive_once(&asset.purses, value, 1.0 - year.at(maturity));
    }
}

/// A profit or loss on selling a note is on revenue account (ITAA 1936 ss 26BB, 70B), so its capital gain is nil.
pub(crate) fn assess_profit_on_note(sheet: &mut Sheet, asset: &Asset, profit: Money) -> Money {
    asset.owners.hand_out([profit.or_nil(), (-profit).or_nil()], |owner, [profit, loss]| {
        let income = sheet.entities[owner].income_mut();
        income.interest += profit;
        income.investment_costs += loss;
    });
    Money::ZERO
}
