//! CAL-PIT-002: the Medicare levy, shaded in for a person and reduced for a family.

use finmath::Money;
use rules_au::MedicareRules;

use super::{Spouse, Taxpayer};
use crate::Cal;
use crate::log::{Log, Owner, entity};
use crate::sheet::TaxReturn;

/// One person, as the Act sees them.
#[derive(Clone, Copy)]
struct Liable {
    taxable_income: Money,
    threshold: Money,
    family_threshold: Money,
    /// The levy before any family reduction.
    levy: Money,
}

impl Liable {
    #[inline]
    fn new(payer: &Taxpayer, tax: &TaxReturn, rules: &MedicareRules) -> Self {
        let (threshold, family_threshold) = match tax.sapto.is_positive() {
            true => (rules.senior_single_threshold, rules.senior_family_threshold),
            false => (rules.single_threshold, rules.family_threshold),
        };
        Self {
            taxable_income: tax.taxable_income,
            threshold,
            family_threshold: family_threshold + rules.per_child * i64::from(payer.stated.dependent_children),
            levy: if payer.person.is_resident {
                individual_levy(tax.taxable_income, threshold, rules)
            } else {
                Money::ZERO
            },
        }
    }
}

/// The levy on one person, shaded in above the low-income threshold (s 7).
#[inline]
fn individual_levy(taxable_income: Money, threshold: Money, rules: &MedicareRules) -> Money {
    let full = taxable_income * rules.levy_rate;
    let shaded = taxable_income.excess_over(threshold) * rules.shade_in_rate;
    full.min(shaded)
}

/// A person's share of the family reduction (s 8(1) to (3)).
#[inline]
fn share_of_reduction(own: &Liable, spouse: Option<&Liable>, rules: &MedicareRules) -> Money {
    let family_income = own.taxable_income + spouse.map_or(Money::ZERO, |spouse| spouse.taxable_income);
    if family_income <= own.family_threshold {
        return own.levy;
    }
    let withdrawn = (family_income - own.family_threshold) * (rules.shade_in_rate - rules.levy_rate);
    let reduction = (own.family_threshold * rules.levy_rate).excess_over(withdrawn);
    let is_shared = reduction.is_positive() && spouse.is_some_and(|spouse| spouse.levy.is_positive());
    if is_shared { reduction.pro_rata(own.taxable_income, family_income) } else { reduction }
}

/// Their own share, and whatever of a spouse's share the spouse cannot use (s 8(4)).
#[inline]
fn family_reduction(own: &Liable, spouse: Option<&Liable>, rules: &MedicareRules) -> Money {
    let unused = |spouse: &Liable| share_of_reduction(spouse, Some(own), rules).excess_over(spouse.levy);
    let from_spouse = spouse.filter(|spouse| spouse.levy.is_positive()).map_or(Money::ZERO, unused);
    (share_of_reduction(own, spouse, rules) + from_spouse).min(own.levy)
}

#[inline]
pub(super) fn assess<L: Log>(payer: &Taxpayer, tax: &mut TaxReturn, spouse: Spouse, log: &mut L) {
    let rules = &payer.facts.year.rules.medicare;
    let relief_ends = payer.stated.end_of_levy_relief;
    if !L::IS_ON && tax.taxable_income > relief_ends && payer.person.is_resident {
        (tax.levy, tax.has_family_levy_reduction) = (tax.taxable_income * rules.levy_rate, false);
        return;
    }
    let own = Liable::new(payer, tax, rules);
    let mut reduction = Money::ZERO;
    let family_income =
        tax.taxable_income + spouse.map_or(Money::ZERO, |(_, sheet)| sheet.tax.taxable_income);
    if own.levy.is_positive()
        && (spouse.is_some() || payer.stated.dependent_children > 0)
        && family_income <= relief_ends
    {
        reduction = family_reduction(
            &own,
            spouse.map(|(spouse, sheet)| Liable::new(spouse, &sheet.tax, rules)).as_ref(),
            rules,
        );
    }
    tax.has_family_levy_reduction = reduction.is_positive();
    tax.levy =
        log.figure(Cal::MedicareLevy, entity!(payer.who, tax.medicare_levy), own.levy - reduction, |why| {
            if !payer.person.is_resident {
                return why.says(format_args!("A foreign resident pays no Medicare levy.")).input(
                    Owner::Entity(payer.who),
                    "residency_status",
                    (),
                );
            }
            let (income, threshold) = (own.taxable_income, own.threshold);
            let threshold_rule = if tax.sapto.is_positive() {
                "medicare.senior_single_threshold"
            } else {
                "medicare.single_threshold"
            };
            let why = why
                .own("tax.taxable_income", income)
                .rule("medicare.levy_rate", rules.levy_rate)
                .rule(threshold_rule, threshold);
            let why = match own.levy {
                Money::ZERO => why.says(format_args!(
                    "Taxable income of {income} is not above the levy threshold of {threshold}."
                )),
                levy if levy < income * rules.levy_rate => why.says(format_args!(
                    "The levy is shaded in: {} of the {} above {threshold} is {levy}.",
                    rules.shade_in_rate,
                    income - threshold
                )),
                levy => {
                    why.says(format_args!("The levy is {} of {income}, which is {levy}.", rules.levy_rate))
                }
            };
            why.says_if(
                reduction.is_positive(),
                format_args!(
                    "Family income near the threshold of {} reduces it by {reduction}.",
                    own.family_threshold
                ),
            )
        });
}

/// An income above which neither the shade-in nor the family reduction can lower anyone's levy.
pub(crate) fn end_of_levy_relief(rules: &MedicareRules, children: u32) -> Money {
    let thresholds = [
        rules.single_threshold,
        rules.senior_single_threshold,
        rules.family_threshold,
        rules.senior_family_threshold,
    ];
    let highest =
        thresholds.into_iter().fold(Money::ZERO, Money::max) + rules.per_child * i64::from(children);
    match (rules.shade_in_rate - rules.levy_rate).as_billionths() {
        ..=0 => Money::LIMIT * 2,
        gap => highest.fraction(rules.shade_in_rate.as_billionths(), gap) + Money::dollars(1),
    }
}
