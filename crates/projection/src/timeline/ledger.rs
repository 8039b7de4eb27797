//! Explains the year's movement in net wealth.

use calculation_state::Ledger;
use cals::log::{Owner, Trace};
use finmath::Money;

pub(super) fn explain(ledger: &Ledger, trace: &mut Trace) {
    explain_lines(ledger, trace);
    let mut note = |path, amount: Money, words: &str| {
        trace.add(Owner::Plan, path, amount, |why| why.says(format_args!("{amount} {words}.")));
    };
    note("ledger.opening_net_wealth", ledger.opening_net_wealth, "is the net wealth brought into the year");
    note("ledger.shortfall", ledger.shortfall, "of living costs, tax and repayments could not be funded");
    note(
        "ledger.super_drawn",
        ledger.super_drawn,
        "is paid from super, as minimum pensions, lump sums and whatever else a deficit needs",
    );
    note(
        "ledger.savings_drawn",
        ledger.savings_drawn,
        "is taken from cash, offsets, portfolios and entities to meet a deficit",
    );

    trace.add(Owner::Plan, "ledger.closing_net_wealth", ledger.closing_net_wealth, |why| {
        let parts = [
            ("at the start", ledger.opening_net_wealth),
            ("income", ledger.income),
            ("growth", ledger.growth),
            ("tax", -ledger.taxes),
            ("spending", -ledger.expenses),
            ("interest and fees", -ledger.interest_and_fees),
        ];
        why.sums(format_args!("Net wealth closes at {}", ledger.closing_net_wealth), &parts).own_amounts(&[
            ("ledger.opening_net_wealth", ledger.opening_net_wealth),
            ("ledger.income", ledger.income),
            ("ledger.growth", ledger.growth),
            ("ledger.taxes", ledger.taxes),
            ("ledger.expenses", ledger.expenses),
            ("ledger.interest_and_fees", ledger.interest_and_fees),
        ])
    });
}

/// Each line, as the sum of its postings.
fn explain_lines(ledger: &Ledger, trace: &mut Trace) {
    let posted = &ledger.postings;
    let mut line = |path, opening: &str, total: Money, parts: &[(&str, Money)]| {
        trace.add(Owner::Plan, path, total, |why| why.sums(format_args!("{opening} {total}"), parts));
    };
    let income = [
        ("from work and business, with employer super", posted.employment_income),
        ("from investments", posted.investment_income),
        ("Age Pension", posted.age_pension),
        ("other", posted.other_income),
    ];
    line("ledger.income", "Income over the year is", ledger.income, &income);
    let growth = [
        ("in property", posted.property_growth),
        ("in portfolios", posted.portfolio_growth),
        ("in super", posted.super_earnings),
        ("in other assets", posted.other_growth),
    ];
    line("ledger.growth", "Growth over the year is", ledger.growth, &growth);
    let taxes = [
        ("personal", posted.personal_tax),
        ("in super", posted.super_tax),
        ("of companies and trustees", posted.entity_tax),
        ("duty and land tax", posted.property_tax),
    ];
    line("ledger.taxes", "Tax over the year is", ledger.taxes, &taxes);
    let expenses = [
        ("living costs", posted.living_expenses),
        ("property costs", posted.property_expenses),
        ("one-off", posted.one_off_expenses),
        ("other", posted.other_expenses),
    ];
    line("ledger.expenses", "Spending over the year is", ledger.expenses, &expenses);
    let interest = [("on loans", posted.loan_interest), ("on investments and super", posted.investment_fees)];
    line("ledger.interest_and_fees", "Interest and fees are", ledger.interest_and_fees, &interest);
}
