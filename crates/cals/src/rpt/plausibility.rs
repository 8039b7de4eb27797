//! CAL-RPT-031: warnings about inputs that are allowed but unlikely. They are raised for the first year only.

use calculation_state::LoanType;
use finmath::{Money, Rate};

use crate::Cal;
use crate::fnd::HouseholdCashflow;
use crate::log::{Log, warning};
use crate::model::{Asset, AssetKind, EntityKind, Origin, Purpose};
use crate::sheet::{Facts, Sheet};

/// Our own marks of a likely slip. They change no result.
const HIGHEST_LIKELY_RETURN: f64 = 0.15;
const HIGHEST_LIKELY_RENTAL_YIELD: Rate = Rate::percent(15);
const LOWEST_LIKELY_SALARY: Money = Money::dollars(1_000);
const OLDEST_LIKELY_AGE: u32 = 110;

pub(crate) fn warn_of_the_unlikely(
    facts: &Facts,
    sheet: &Sheet,
    cashflow: &HouseholdCashflow,
    log: &mut impl Log,
) {
    if facts.year.index > 0 || !log.wants(Cal::PlausibilityWarnings) {
        return;
    }
    let mut warn =
        |code, path, message: String| log.note(Cal::PlausibilityWarnings, || warning(code, path, message));
    for who in (0..facts.household.entities.len()).filter(|&who| facts.household.entities[who].is_active) {
        check_flows(facts, who, &mut warn);
    }
    for (index, asset) in
        facts.household.assets.iter().enumerate().filter(|(_, asset)| asset.origin == Origin::Listed)
    {
        check_asset(facts, sheet, index, asset, &mut warn);
    }
    check_budget(facts, cashflow, &mut warn);
}

fn check_flows(facts: &Facts, who: usize, warn: &mut impl FnMut(&'static str, String, String)) {
    let (household, stated) = (facts.household, &facts.year.entities[who]);
    let (entity, flows) = (&household.entities[who], &stated.flows);
    let owns = |is_kind: fn(&Asset) -> bool| {
        entity
            .assets
            .iter()
            .map(|&index| &household.assets[index])
            .any(|asset| asset.origin == Origin::Listed && is_kind(asset))
    };
    let owes = |is_purpose: fn(Purpose) -> bool| {
        entity.loans.iter().any(|&index| is_purpose(household.loans[index].purpose))
    };
    let overlaps: [(&str, Money, &dyn Fn() -> bool, &str); 6] = [
        (
            "interest_income",
            flows.interest_income,
            &|| owns(|asset| matches!(asset.kind, AssetKind::Cash | AssetKind::FixedInterest(_))),
            "interest of listed accounts",
        ),
        (
            "dividend_franked",
            flows.dividend_franked,
            &|| owns(|asset| asset.portfolio().is_some()),
            "dividends of listed portfolios",
        ),
        (
            "dividend_unfranked",
            flows.dividend_unfranked,
            &|| owns(|asset| asset.portfolio().is_some()),
            "dividends of listed portfolios",
        ),
        (
            "rental_income_gross",
            flows.rental_income_gross,
            &|| owns(|asset| asset.property().is_some_and(|property| property.rental.is_some())),
            "rent of listed property",
        ),
        (
            "interest_deduction_investments",
            flows.interest_deduction_investments,
            &|| owes(|purpose| purpose == Purpose::Investment),
            "interest on listed loans",
        ),
        (
            "interest_deduction_rental_property",
            flows.interest_deduction_rental_property,
            &|| owes(|purpose| matches!(purpose, Purpose::Rental(_))),
            "interest on listed loans",
        ),
    ];
    for (flow, _, _, what) in
        overlaps.into_iter().filter(|(_, amount, is_listed, _)| amount.is_positive() && is_listed())
    {
        warn(
            "possible_double_count",
            entity.flow_path(flow),
            format!("The engine adds the {what} itself, so this is counted on top of that."),
        );
    }
    if entity.kind != EntityKind::Person {
        return;
    }
    if flows.salary_gross.is_positive()
        && flows.salary_gross < LOWEST_LIKELY_SALARY
        && household.persons[who].retirement >= facts.year.end
    {
        warn(
            "unlikely_value",
            entity.flow_path("salary_gross"),
            format!(
                "A salary of {} is for the whole year. Was it meant for a week, or in thousands?",
                flows.salary_gross
            ),
        );
    }
    if flows.business_income_net.is_negative() {
        warn("non_commercial_loss", entity.flow_path("business_income_net"), "The loss is set against other income. The non-commercial loss rules, which can defer it, are not tested.".into());
    }
    let most_credits =
        crate::pfl::franking_credit(flows.dividend_franked, facts.year.rules.entities.company.standard_rate);
    if flows.dividend_franking_credits > most_credits + Money::dollars(1) {
        warn(
            "unlikely_value",
            entity.flow_path("dividend_franking_credits"),
            format!("Franked dividends of {} can carry at most {most_credits}.", flows.dividend_franked),
        );
    }
    if stated.age_at_start > OLDEST_LIKELY_AGE {
        warn(
            "unlikely_value",
            entity.path("date_of_birth"),
            format!("This makes {} {} years old.", entity.id, stated.age_at_start),
        );
    }
}

fn check_asset(
    facts: &Facts,
    sheet: &Sheet,
    index: usize,
    asset: &Asset,
    warn: &mut impl FnMut(&'static str, String, String),
) {
    let value = facts.opening.assets[index].value;
    let path = || asset.path("valuation");
    if asset.expected_return > HIGHEST_LIKELY_RETURN {
        warn(
            "unlikely_return",
            path(),
            format!(
                "{} is expected to return {} every year.",
                asset.id,
                Rate::from_f64(asset.expected_return)
            ),
        );
    }
    if asset.property().is_some() && sheet.assets[index].income > value * HIGHEST_LIKELY_RENTAL_YIELD {
        warn(
            "unlikely_value",
            asset.path("weekly_rent_current"),
            format!(
                "Rent of {} a year is very high for a value of {value}. Is this a weekly amount?",
                sheet.assets[index].income
            ),
        );
    }
    let owed: Money =
        asset.linked_loans.iter().map(|&loan| facts.opening.owed_on(&facts.household.loans[loan])).sum();
    if owed > value {
        warn(
            "negative_equity",
            path(),
            format!("Linked loans of {owed} exceed {}'s value of {value}.", asset.id),
        );
    }
}

fn check_budget(
    facts: &Facts,
    cashflow: &HouseholdCashflow,
    warn: &mut impl FnMut(&'static str, String, String),
) {
    let (household, path) = (facts.household, "/cashflow_context/shared_budget");
    let housing = household.state.cashflow_context.shared_budget.housing_expenses.unwrap_or_default();
    if housing.is_positive()
        && household
            .loans
            .iter()
            .any(|loan| loan.loan_type == LoanType::HomeLoan && loan.origin == Origin::Listed)
    {
        warn("possible_double_count", format!("{path}/housing_expenses"), "The engine adds the repayments of listed loans itself, so this is counted on top of the mortgage.".into());
    }
    let surplus = cashflow.total(|adult| adult.surplus);
    if surplus.is_negative()
        && household.budget.retirement >= facts.year.end
        && cashflow.living_costs.is_positive()
    {
        warn(
            "spending_exceeds_income",
            path.into(),
            format!("Spending, repayments and planned saving exceed net income by {} this year.", -surplus),
        );
    }
    let owed = household
        .loans
        .iter()
        .filter(|loan| loan.loan_type != LoanType::Help)
        .map(|loan| loan.purses.part_of(crate::model::HOUSEHOLD_PURSE, facts.opening.owed_on(loan)));
    let (debt, gross, high) = (
        owed.sum::<Money>(),
        cashflow.total(|adult| adult.gross),
        facts.year.rules.lending.high_debt_to_income,
    );
    if debt.is_positive() && debt >= gross.scaled(high) {
        warn(
            "high_debt_to_income",
            "/position_context/loans".into(),
            format!(
                "Debt of {debt} is at least {high} times gross income of {gross}, which lenders treat as high."
            ),
        );
    }
}
