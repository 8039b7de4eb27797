//! CAL-PIT-004: tax offsets, applied in the statutory order (ITAA 1997 s 63-10).

mod foreign_income;
mod low_income;
pub(super) mod sapto;
mod small_business;
mod spouse_contribution;
mod tax_already_paid;

pub(crate) use low_income::{end_of_lito, start_of_full_working_offset};

use finmath::Money;

use super::{Spouse, Taxpayer};
use crate::Cal;
use crate::log::{Log, entity};
use crate::sheet::EntitySheet;

/// Returns the offsets used or refunded.
#[inline]
pub(super) fn assess(payer: &Taxpayer, sheet: &EntitySheet, spouse: Spouse, log: &mut impl Log) -> Money {
    let tax = &sheet.tax;
    let working = low_income::working_offset(payer, tax, log);
    let sapto = sapto::offset(payer, tax, spouse, log);
    let lito = low_income::low_income_offset(payer, tax, log);
    let small_business = small_business::offset(payer, tax, log);
    let spouse_contribution = spouse_contribution::offset(payer, spouse, log);
    let excess_concessional = tax_already_paid::excess_concessional(payer, sheet, log);
    let income_stream = tax_already_paid::super_income_stream(payer, sheet, log);
    let trust = tax_already_paid::trust_minimum_tax(payer, sheet, log);
    let foreign = foreign_income::offset(payer, sheet, spouse, log);
    let franking = tax_already_paid::franking(payer, sheet, log);

    // The working and low income offsets cannot reduce the tax on a minor's unearned income.
    let basic_tax = tax.base_tax + tax.minimum_tax;
    let for_low_income = (working + lito).min(basic_tax - tax.minor_tax);
    let others = sapto + small_business + spouse_contribution + excess_concessional + income_stream + trust;
    let against_basic_tax = (for_low_income + others).min(basic_tax);
    // The foreign income offset comes last, and alone can also reduce the levy and surcharge.
    let non_refundable = (against_basic_tax + foreign).min(basic_tax + tax.levy + tax.surcharge);
    log.figure(Cal::Offsets, entity!(payer.who, tax.tax_offsets_total), non_refundable + franking, |why| {
        let unused = working + lito + others + foreign - non_refundable;
        why.says(format_args!("Offsets take {} off the tax.", non_refundable + franking))
            .says_if(
                unused.is_positive(),
                format_args!("Another {unused} cannot be used, as those offsets are not refundable."),
            )
            .own_amounts(&[
                ("tax.offsets.working", working),
                ("tax.offsets.sapto", sapto),
                ("tax.offsets.lito", lito),
                ("tax.offsets.small_business", small_business),
                ("tax.offsets.spouse_contribution", spouse_contribution),
                ("tax.offsets.excess_concessional", excess_concessional),
                ("tax.offsets.super_income_stream", income_stream),
                ("tax.offsets.trust_minimum_tax", trust),
                ("tax.offsets.foreign_income", foreign),
                ("tax.offsets.franking", franking),
            ])
    })
}
