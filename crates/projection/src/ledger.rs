//! The year's movement in net wealth, and its explanation.

use calculation_state::{Ledger, Postings, TraceEntry};
use cals::log::{Owner, Why};
use cals::model::Household;
use finmath::Money;

/// Sums each line from its own postings. The closing figure comes from the position, so nothing is a plug.
#[inline]
pub(crate) fn write(ledger: &mut Ledger, postings: &Postings, opening: Money, closing: Money) {
    ledger.opening_net_wealth = opening;
    ledger.income = postings.employment_income
        + postings.investment_income
        + postings.age_pension
        + postings.other_income;
    ledger.growth = postings.property_growth
        + postings.portfolio_growth
        + postings.super_earnings
        + postings.other_growth;
    ledger.taxes = postings.personal_tax + postings.super_tax + postings.entity_tax + postings.property_tax;
    ledger.expenses = postings.living_expenses
        + postings.property_expenses
        + postings.one_off_expenses
        + postings.other_expenses;
    ledger.interest_and_fees = postings.loan_interest + postings.investment_fees;
    ledger.closing_net_wealth = closing;
    ledger.postings = *postings;
}

/// Adds a trace entry for a figure of the projection itself.
pub(crate) fn entry<'a>(
    household: &'a Household,
    trace: &'a mut Vec<TraceEntry>,
    owner: Owner,
    path: &'static str,
    value: impl cals::log::Figure,
) -> Why<'a> {
    let entry = trace.push_mut(TraceEntry::default());
    entry.calc_id = "PROJECTION".into();
    Why::about(household, entry, owner, path, value).law("The projection's method")
}

pub(crate) fn explain(household: &Household, ledger: &Ledger, trace: &mut Vec<TraceEntry>) {
    let posted = &ledger.postings;
    let lines = [
        (
            "ledger.income",
            "Income",
            ledger.income,
            [
                ("from work and business, with employer super", posted.employment_income),
                ("from investments", posted.investment_income),
                ("Age Pension", posted.age_pension),
                ("other", posted.other_income),
            ],
        ),
        (
            "ledger.growth",
            "Growth",
            ledger.growth,
            [
                ("in property", posted.property_growth),
                ("in portfolios", posted.portfolio_growth),
                ("in super", posted.super_earnings),
                ("in other assets", posted.other_growth),
            ],
        ),
        (
            "ledger.taxes",
            "Tax",
            ledger.taxes,
            [
                ("personal", posted.personal_tax),
                ("in super", posted.super_tax),
                ("of companies and trustees", posted.entity_tax),
                ("duty and land tax", posted.property_tax),
            ],
        ),
        (
            "ledger.expenses",
            "Spending",
            ledger.expenses,
            [
                ("living costs", posted.living_expenses),
                ("property costs", posted.property_expenses),
                ("one-off", posted.one_off_expenses),
                ("other", posted.other_expenses),
            ],
        ),
    ];
    for (path, name, total, parts) in lines {
        entry(household, trace, Owner::Plan, path, total)
            .sums(format_args!("{name} over the year is {total}"), &parts);
    }
    entry(household, trace, Owner::Plan, "ledger.interest_and_fees", ledger.interest_and_fees).sums(
        format_args!("Interest and fees are {}", ledger.interest_and_fees),
        &[("on loans", posted.loan_interest), ("on investments and super", posted.investment_fees)],
    );
    for (path, amount, words) in [
        ("ledger.opening_net_wealth", ledger.opening_net_wealth, "is the net wealth brought into the year"),
        ("ledger.shortfall", ledger.shortfall, "of living costs, tax and repayments could not be funded"),
        (
            "ledger.super_drawn",
            ledger.super_drawn,
            "is paid from super, as minimum pensions, lump sums and whatever else a deficit needs",
        ),
        (
            "ledger.savings_drawn",
            ledger.savings_drawn,
            "is taken from cash, offsets, portfolios and entities to meet a deficit",
        ),
    ] {
        entry(household, trace, Owner::Plan, path, amount).says(format_args!("{amount} {words}."));
    }
    let parts = [
        ("at the start", ledger.opening_net_wealth),
        ("income", ledger.income),
        ("growth", ledger.growth),
        ("tax", -ledger.taxes),
        ("spending", -ledger.expenses),
        ("interest and fees", -ledger.interest_and_fees),
    ];
    entry(household, trace, Owner::Plan, "ledger.closing_net_wealth", ledger.closing_net_wealth)
        .sums(format_args!("Net wealth closes at {}", ledger.closing_net_wealth), &parts)
        .own_amounts(&[
            ("ledger.opening_net_wealth", ledger.opening_net_wealth),
            ("ledger.income", ledger.income),
            ("ledger.growth", ledger.growth),
            ("ledger.taxes", ledger.taxes),
            ("ledger.expenses", ledger.expenses),
            ("ledger.interest_and_fees", ledger.interest_and_fees),
        ]);
}
