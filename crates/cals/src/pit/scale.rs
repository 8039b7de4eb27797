//! CAL-PIT-001: tax on the scale, with the special rates on a minor's unearned income.

use calculation_state::ResidencyStatus;
use finmath::Money;
use rules_au::{MinorRates, Scale};

use super::Taxpayer;
use crate::Cal;
use crate::log::{Log, Owner, entity};
use crate::sheet::EntitySheet;

/// The age at which Division 6AA stops applying (ITAA 1936 s 102AC).
const AGE_OF_MAJORITY: u32 = 18;

/// The scale that applies to a person, its name among the rules, and its name in words.
#[inline]
pub(super) fn scale_of<'a>(payer: &Taxpayer<'a>) -> (&'a Scale, &'static str, &'static str) {
    let rules = &payer.facts.year.rules.income_tax;
    match payer.person.residency {
        ResidencyStatus::NonResident => (&rules.foreign, "income_tax.foreign", "foreign resident"),
        ResidencyStatus::WorkingHoliday => {
            (&rules.working_holiday, "income_tax.working_holiday", "working holiday")
        }
        _ => (&rules.resident, "income_tax.resident", "resident"),
    }
}

#[inline]
pub(super) fn assess(payer: &Taxpayer, sheet: &mut EntitySheet, log: &mut impl Log) {
    let (scale, rule, name) = scale_of(payer);
    let taxable = sheet.tax.taxable_income;
    let rules = &payer.facts.year.rules.income_tax;
    let mut ordinary_income = taxable;
    let mut minor_tax = Money::ZERO;
    if payer.stated.age_at_end < AGE_OF_MAJORITY && !payer.person.works_full_time {
        let unearned =
            taxable.excess_over(sheet.tax.net_labour_income.or_nil() + sheet.structure.excepted_income);
        let rates = if payer.person.is_resident { &rules.minor_resident } else { &rules.minor_foreign };
        if let Some(tax) = tax_on_unearned(unearned, taxable, scale, rates) {
            ordinary_income = taxable - unearned;
            minor_tax = tax;
        }
    }
    let tax = scale.tax_on(ordinary_income) + minor_tax;
    sheet.tax.minor_tax = minor_tax;
    sheet.tax.base_tax = log.figure(Cal::TaxOnScale, entity!(payer.who, tax.base_tax), tax, |why| {
        let why = match scale.band_at(ordinary_income).filter(|band| !band.rate.is_zero()) {
            Some(band) => why.says(format_args!(
                "On the {name} scale, tax on {ordinary_income} is {} plus {} of the {} above {}, which \
                 makes {}.",
                band.base,
                band.rate,
                ordinary_income - band.threshold,
                band.threshold,
                tax - minor_tax
            )),
            None => why.says(format_args!("Income of {ordinary_income} is within the tax-free threshold.")),
        };
        let why = why.own("tax.taxable_income", taxable).rule(rule, ());
        if minor_tax.is_zero() {
            return why;
        }
        why.says(format_args!(
            "A further {} is a minor's unearned income, taxed {minor_tax} at the special rates.",
            taxable - ordinary_income
        ))
        .input(Owner::Entity(payer.who), "date_of_birth", ())
        .law("Income Tax Rates Act 1986 Schs 7, 11; ITAA 1936 Div 6AA")
    });
}

/// `None` while the income is small enough to be taxed as any other.
fn tax_on_unearned(unearned: Money, taxable: Money, scale: &Scale, rates: &MinorRates) -> Option<Money> {
    let as_top_slice = scale.tax_on(taxable) - scale.tax_on(taxable - unearned);
    (unearned > rates.lower_threshold).then(|| rates.tax_on(unearned).max(as_top_slice))
}
