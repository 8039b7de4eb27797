//! CAL-LEV-IO, TERM and RRSP: whether borrowing to hold a portfolio beats investing what the loan costs.

use chrono::Months;
use finmath::{Money, Rate};
use levpro::{LoanProfile, MAX_YEARS, ProjectionResult, Strategy, TaxProfile, UserProfile};

use crate::Cal;
use crate::log::{Log, Owner, Why, warning};
use crate::model::{EntityKind, GainRegime, Loan, Portfolio};
use crate::sheet::{Facts, Sheet};

/// The years analysed for a loan with no end, as in LevPro's own examples.
const DEFAULT_YEARS: u32 = 10;
/// The returns in LevPro's one-page summary.
const DEFAULT_RETURNS: [f64; 4] = [0.0, 0.03, 0.07, 0.10];
/// The yearly return that the trace uses to show a fall.
const FALL: f64 = -0.05;

pub(crate) fn report(facts: &Facts, sheet: &Sheet, log: &mut impl Log) {
    for (index, loan) in facts.household.loans.iter().enumerate() {
        let portfolio = loan.linked_asset.and_then(|asset| facts.household.assets[asset].portfolio());
        match portfolio {
            Some(portfolio) if facts.opening.owed_on(loan).is_positive() => {
                analyse(facts, sheet, index, portfolio, log)
            }
            None if loan.analysis.is_some() && facts.year.index == 0 => {
                log.note(Cal::InterestOnlyLeverage, || {
                    warning(
                        "no_leverage_analysis",
                        loan.path("leverage_analysis"),
                        "Only a loan that is linked to a portfolio is analysed.",
                    )
                })
            }
            _ => {}
        }
    }
}

fn analyse(facts: &Facts, sheet: &Sheet, index: usize, portfolio: &Portfolio, log: &mut impl Log) {
    let loan = &facts.household.loans[index];
    let (settings, schedule) = (loan.analysis.as_deref(), facts.opening.main_tranche(loan).schedule);
    let usual = if schedule.interest_only_periods > 0 { Strategy::InterestOnly } else { Strategy::TermLoan };
    let strategy = settings.and_then(|settings| settings.strategy).unwrap_or(usual);
    let cal = match strategy {
        Strategy::InterestOnly => Cal::InterestOnlyLeverage,
        Strategy::TermLoan => Cal::TermLoanLeverage,
        _ => Cal::RrspLeverage,
    };
    if !log.wants(cal) {
        return;
    }
    for (who, _) in loan.borrowers.iter() {
        let given = settings.and_then(|settings| settings.tax_profile.clone());
        let is_own_rate = given.is_none();
        let Some(tax) = given.or_else(|| own_tax_profile(facts, sheet, who, portfolio)) else {
            let message =
                "A company, trust or fund has no marginal rate to analyse its loan with. Give a tax_profile.";
            return log
                .note(cal, || warning("no_leverage_analysis", loan.path("leverage_analysis"), message));
        };
        let mut profile = UserProfile::new(loan_profile(facts, loan, who, strategy), tax, portfolio.profile);
        profile.strategy = strategy;
        profile.include_annual_rows = true;
        profile.returns =
            settings.and_then(|settings| settings.returns.clone()).unwrap_or_else(|| DEFAULT_RETURNS.into());
        let result = match levpro::calculate(&profile) {
            Ok(result) => result,
            Err(refusal) => {
                return log.note(cal, || {
                    warning("no_leverage_analysis", loan.path("leverage_analysis"), refusal.to_string())
                });
            }
        };
        let reform = facts.year.rules.capital_gains.reform_date;
        if profile.tax_profile.region_profile.country == "au"
            && facts.year.from + Months::new(12 * profile.loan_profile.holding_period) > reform
        {
            let message = format!(
                "The analysis taxes a flat share of each gain, which stops being the law on {reform}. The projection applies the new rules."
            );
            log.note(cal, || warning("leverage_past_reform", loan.path("leverage_analysis"), message));
        }
        for message in &result.warnings {
            log.note(cal, || warning("leverage", loan.path("leverage_analysis"), message.clone()));
        }
        let marginal = is_own_rate.then_some(sheet.entities[who].tax.marginal_rate);
        log.analysis(cal, (who, index), result, |why, result| {
            explain(why, profile, result)
                .input(Owner::Loan(index), "principal_outstanding", facts.opening.owed_on(loan))
                .each(marginal, |why, rate| why.own("tax.marginal_tax_rate", rate))
        });
    }
}

fn loan_profile(facts: &Facts, loan: &Loan, who: usize, strategy: Strategy) -> LoanProfile {
    let tranches = &facts.opening.tranches[loan.tranches.clone()];
    let (owed, schedule) = (facts.opening.owed_on(loan), tranches[0].schedule);
    let rate = tranches
        .iter()
        .map(|part| part.schedule.rate.to_f64() * part.schedule.balance.ratio_to(owed).unwrap_or(0.0))
        .sum();
    let years = |periods: u32| {
        if loan.has_term {
            periods.div_ceil(schedule.periods_per_year).clamp(1, MAX_YEARS)
        } else {
            DEFAULT_YEARS
        }
    };
    let is_interest_only = strategy == Strategy::InterestOnly;
    let horizon = years(if is_interest_only && schedule.interest_only_periods > 0 {
        schedule.interest_only_periods
    } else {
        schedule.periods_left
    });
    let horizon = loan.analysis.as_ref().and_then(|settings| settings.holding_period).unwrap_or(horizon);
    let mut profile = LoanProfile::new(loan.borrowers.part_of(who, owed).to_f64(), rate, horizon);
    profile.amortisation_period = (!is_interest_only).then(|| years(schedule.periods_left));
    profile
}

/// A dividend's cash bears tax on its gross-up, less the credit.
fn own_tax_profile(facts: &Facts, sheet: &Sheet, who: usize, portfolio: &Portfolio) -> Option<TaxProfile> {
    let (entity, rules) = (&facts.household.entities[who], &facts.year.rules);
    (entity.kind == EntityKind::Person).then(|| {
        let marginal = sheet.entities[who].tax.marginal_rate.to_f64().clamp(0.0, 0.99);
        let discount = if entity.gain_regime == GainRegime::Individual {
            rules.capital_gains.individual_discount
        } else {
            Rate::ZERO
        };
        let credit = portfolio.franked_ratio.to_f64() * facts.year.listed_credit_per_dollar;
        TaxProfile::australian(
            marginal,
            1.0 - discount.to_f64(),
            Rate::from_f64(marginal * (1.0 + credit) - credit).to_f64(),
        )
    })
}

fn explain<'a>(why: Why<'a>, mut profile: UserProfile, result: &ProjectionResult) -> Why<'a> {
    let (summary, loan) = (&result.summary, &result.loan_profile);
    let dollars = |amount: f64| Money::from_f64(amount).round_to(Money::dollars(1));
    let why = why.says(format_args!(
        "Borrowing {} costs {} a year in interest, and {} a year after tax.",
        dollars(loan.loan_amount),
        dollars(summary.bt_annual_interest),
        dollars(summary.at_annual_investment)
    ));
    let why = match summary.better_than_return.map(|rate| Rate::from_f64(rate).round_to_places(3)) {
        Some(rate) => why.says(format_args!(
            "Over {} years it beats investing that cost instead only if the return is above {rate}.",
            loan.holding_period
        )),
        None => why.says(format_args!(
            "No return makes it better than not borrowing: {}",
            summary.better_than_reason.as_deref().unwrap_or_default()
        )),
    };
    (profile.returns, profile.include_annual_rows) = (vec![FALL, 0.0], false);
    let outcomes = levpro::calculate(&profile).map(|poor| poor.summary.scenarios).unwrap_or_default();
    why.each(outcomes.iter().rev().filter(|outcome| !outcome.is_better_than), |why, outcome| {
        why.says(format_args!(
            "At {} a year it ends {} behind.",
            Rate::from_f64(outcome.expected_return),
            dollars(-outcome.net_increase)
        ))
    })
}
