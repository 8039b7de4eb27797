//! The steps from income to net tax that every kind of entity shares.

use finmath::Money;

use crate::Cal;
use crate::cgt::{self, Gains};
use crate::holdings::is_held_in;
use crate::log::{Log, Owner, Why, entity, named};
use crate::model::{AssetKind, Origin, Purpose, Structure};
use crate::pit::Deductions;
use crate::sheet::{EntitySheet, Facts};

/// A company's, trust's or fund's income and deductions.
pub(crate) struct EntityReturn {
    pub assessable: Money,
    /// All but trading profit and stated income.
    pub passive: Money,
    pub deductions: Deductions,
    /// What is left of each class of gain before the discount.
    pub gains: Gains,
}

impl EntityReturn {
    /// Works out and publishes both, with `stated` income beyond the entity's flows and assets.
    pub fn assess(
        facts: &Facts,
        cal: Cal,
        who: usize,
        sheet: &mut EntitySheet,
        stated: Money,
        log: &mut impl Log,
    ) -> Self {
        let (year, mut gains) = (&facts.year.entities[who], sheet.income.gains);
        sheet.tax.losses = facts.opening.carried[who].losses;
        sheet.tax.gain =
            cgt::net_capital_gain(facts, who, &sheet.income, &mut gains, &mut sheet.tax.losses, log);
        let (income, business, gain) = (&sheet.income, year.flows.business_income_net, sheet.tax.gain);
        let passive = income.financial() + income.rent + gain.amount + year.foreign_income;
        let assessable = business.or_nil() + stated.or_nil() + passive;
        let assessable = log.figure(cal, entity!(who, tax.assessable_income), assessable, |why| {
            let parts = [
                ("business profit", business.or_nil()),
                ("stated income", stated.or_nil()),
                ("interest, dividends and trust income", income.financial() - income.franking_credits),
                ("franking credits", income.franking_credits),
                ("rent", income.rent),
                ("foreign income", year.foreign_income),
                ("net capital gain", gain.amount),
            ];
            cite_investment_income(
                why.sums(format_args!("Assessable income is {assessable}"), &parts),
                facts,
                who,
                sheet,
            )
        });
        let (trading_loss, rental) =
            ((-business).or_nil() + (-stated).or_nil(), income.rental_deductions - gain.deductions_denied);
        let general = trading_loss + rental + income.investment_costs + year.other_deductions;
        let deductions = Deductions::against(
            assessable,
            general,
            year.flows.donations_deductible,
            &mut sheet.tax.losses.tax,
        );
        log.figure(cal, entity!(who, tax.total_deductions), deductions.total(), |why| {
            let parts = [
                ("trading loss", trading_loss),
                ("rental deductions", rental),
                ("interest and fees", income.investment_costs + year.other_deductions),
                ("gifts", deductions.limited),
                ("earlier years' losses", deductions.losses),
            ];
            cite_investment_costs(
                why.sums(format_args!("Deductions are {}", deductions.total()), &parts),
                facts,
                who,
                sheet,
            )
        });
        sheet.tax.assessable_income = assessable;
        Self { assessable, passive, deductions, gains }
    }

    /// The year's income less its own deductions, without franking credits.
    pub fn profit(&self, sheet: &EntitySheet) -> Money {
        self.assessable - sheet.income.franking_credits - self.deductions.general - self.deductions.limited
    }
}

/// Publishes taxable income (ITAA 1997 s 4-15), and any loss that is carried forward.
#[inline]
pub(crate) fn taxable_income(
    cal: Cal,
    who: usize,
    [assessable, deductions, loss]: [Money; 3],
    log: &mut impl Log,
) -> Money {
    if loss.is_positive() {
        log.figure(cal, entity!(who, tax.tax_loss_carried_forward), loss, |why| {
            why.says(format_args!("{loss} of tax losses is left to deduct in later years."))
                .law("ITAA 1997 Div 36")
                .own("tax.total_deductions", deductions)
        });
    }
    let taxable = assessable.excess_over(deductions).whole_dollars();
    log.figure(cal, entity!(who, tax.taxable_income), taxable, |why| {
        why.says(format_args!("Assessable income of {assessable} less deductions of {deductions} leaves taxable income of {taxable}, in whole dollars."))
            .own("tax.assessable_income", assessable)
            .own("tax.total_deductions", deductions)
    })
}

/// Publishes a company's, trustee's or fund's offsets, net tax and balance, and returns the net tax.
pub(crate) fn report_net_tax(
    facts: &Facts,
    cal: Cal,
    who: usize,
    [base_tax, franking, foreign]: [Money; 3],
    log: &mut impl Log,
) -> Money {
    let offsets = log.figure(cal, entity!(who, tax.tax_offsets_total), franking + foreign, |why| {
        why.sums(
            format_args!("Offsets take {} off the tax", franking + foreign),
            &[("of franking credits", franking), ("of foreign tax", foreign)],
        )
    });
    let net = log.figure(cal, entity!(who, tax.net_tax_payable), base_tax - offsets, |why| {
        why.says(format_args!("Tax of {base_tax} less offsets of {offsets} leaves {}.", base_tax - offsets))
            .own("tax.base_tax", base_tax)
            .own("tax.tax_offsets_total", offsets)
    });
    let flows = &facts.year.entities[who].flows;
    log.figure(cal, entity!(who, tax.balance_due), net - flows.tax_withheld, |why| {
        why.says(format_args!(
            "After instalments of {}, the balance is {}.",
            flows.tax_withheld,
            net - flows.tax_withheld
        ))
        .own("tax.net_tax_payable", net)
        .flows(&named!(flows: tax_withheld))
    });
    net
}

/// Cites where an entity's investment and business income comes from.
pub(crate) fn cite_investment_income<'a>(
    why: Why<'a>,
    facts: &Facts,
    who: usize,
    sheet: &EntitySheet,
) -> Why<'a> {
    let (household, flows) = (facts.household, &facts.year.entities[who].flows);
    let earns = |&&index: &&usize| {
        let asset = &household.assets[index];
        let is_financial =
            matches!(asset.kind, AssetKind::Cash | AssetKind::Portfolio(_) | AssetKind::FixedInterest(_));
        is_financial
            && is_held_in(facts.year, asset)
            && (asset.origin != Origin::Opened || facts.opening.assets[index].value.is_positive())
    };
    why.flows(&named!(flows: business_income_net, interest_income, dividend_unfranked, dividend_franked, dividend_franking_credits, foreign_investment_income))
        .flows(&[("trust_distribution_components", flows.trust_ordinary_income + flows.trust_franked_dividends + flows.trust_franking_credits)])
        .own_amounts(&[("property.rental_income", sheet.income.rent), ("tax.net_capital_gain", sheet.tax.gain.amount)])
        .each(household.entities[who].assets.iter().filter(earns), |why, &index| why.result(Owner::Asset(index), "income", ()))
        .each(&household.entities[who].payers, |why, &payer| match &household.structures[payer] {
            Structure::Company(company) => why.result(Owner::Entity(company.entity), "company.dividends_paid", ()),
            Structure::Trust(trust) => why.result(Owner::Entity(trust.entity), "trust.distributed_income", ()),
        })
}

/// Cites where the deductions that any entity may have come from.
pub(crate) fn cite_investment_costs<'a>(
    why: Why<'a>,
    facts: &Facts,
    who: usize,
    sheet: &EntitySheet,
) -> Why<'a> {
    let (household, flows) = (facts.household, &facts.year.entities[who].flows);
    let is_deducted = |&&index: &&usize| {
        household.loans[index].purpose == Purpose::Investment
            && facts.opening.owed_on(&household.loans[index]).is_positive()
    };
    let why = why
        .flows(&named!(flows: donations_deductible, tax_agent_fees, interest_deduction_investments, other_investment_expenses, carried_forward_losses))
        .each(household.entities[who].loans.iter().filter(is_deducted), |why, &index| why.result(Owner::Loan(index), "interest", ()));
    let rental = ["property.rental_expenses", "property.rental_interest", "property.depreciation"];
    why.each(rental.into_iter().filter(|_| sheet.income.rental_deductions.is_positive()), |why, path| {
        why.own(path, ())
    })
}
