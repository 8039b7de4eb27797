//! A closing position, written as the state's own types.
//!
//! Each asset and loan has what identifies it and what has moved. Its terms stay in the base state.

use calculation_state::{
    Asset as Stated, CashAccount, Event, FinancialPositionContext, Loan as StatedLoan, LoanType, OtherAsset,
    Ownership, PortfolioAsset, PropertyAsset, ScheduledYieldAsset, SplitSegment, SuperAccount,
    ValuationSnapshot, ValuationSource,
};
use cals::model::{Asset, AssetKind, GainKind, HOUSEHOLD_PURSE, Household, Loan, Origin, Position};
use cals::sheet::Facts;
use cals::stages::is_shown;
use finmath::Money;

pub(crate) fn position(facts: &Facts, closing: &Position) -> FinancialPositionContext {
    let household = facts.household;
    let mut position = FinancialPositionContext::default();
    let shown = household.assets.iter().enumerate().filter(|&(index, _)| is_shown(facts, closing, index));
    position.assets.reserve(household.assets.len().min(16));
    position.assets.extend(
        shown.map(|(index, asset)| (asset.id.to_string(), stated_asset(facts, closing, index, asset))),
    );
    let is_open = |loan: &&Loan| {
        loan.origin == Origin::Listed || loan.events.first().is_some_and(|(drawn, _)| *drawn < facts.year.end)
    };
    position.loans.extend(
        household
            .loans
            .iter()
            .filter(is_open)
            .map(|loan| (loan.id.to_string(), stated_loan(household, closing, loan))),
    );
    for (purse, arrears) in closing.arrears.iter().enumerate() {
        let rate = household.assumptions.shortfall_interest_rate;
        for (name, amount, rate) in [
            ("tax_payable", arrears.tax_payable, Default::default()),
            ("unfunded_debt", arrears.unfunded, rate),
        ] {
            if amount.is_positive() {
                let borrowers: Vec<String> = household.purses[purse]
                    .members
                    .iter()
                    .map(|&who| household.entities[who].id.to_string())
                    .collect();
                let mut id = if purse == HOUSEHOLD_PURSE {
                    name.to_owned()
                } else {
                    format!("{}_{name}", borrowers[0])
                };
                while position.loans.contains_key(&id) || position.assets.contains_key(&id) {
                    id.push_str("_new");
                }
                let mut loan = StatedLoan::new(LoanType::Loc, borrowers, amount);
                loan.interest_rate_current = Some(rate);
                position.loans.insert(id, loan);
            }
        }
    }
    position
}

/// The asset as the state describes it, unless the engine opened it.
fn described<'a>(household: &'a Household, index: usize, asset: &Asset) -> Option<&'a Stated> {
    match &asset.origin {
        Origin::Listed => household.state.position_context.assets.get_index(index).map(|(_, asset)| asset),
        Origin::Event(id) => match household.state.cashflow_context.events.get(&**id)? {
            Event::BuyAsset(buy) => Some(&buy.asset),
            _ => None,
        },
        Origin::Opened => None,
    }
}

fn stated_asset(facts: &Facts, closing: &Position, index: usize, asset: &Asset) -> Stated {
    let (household, balance) = (facts.household, closing.assets[index]);
    let given = described(household, index, asset);
    let mut valuation = ValuationSnapshot::from(balance.value);
    (valuation.effective_date, valuation.source) =
        (Some(facts.year.last_day()), Some(ValuationSource::SystemProjection));
    let parcels = &closing.parcels[asset.parcels.clone()];
    let cost_base = (!parcels.is_empty())
        .then(|| parcels.iter().map(|parcel| parcel.cost - parcel.deferred_gain).sum::<Money>().or_nil());

    /// An asset of a type, with the fields that all have and those named.
    macro_rules! stated {
        ($type:ty { $($field:ident: $value:expr),* }) => {{
            let mut stated = <$type>::default();
            stated.name = given.and_then(Stated::name).map(str::to_owned);
            stated.ownership = asset.owners.iter().map(|(owner, share)| Ownership::new(&*household.entities[owner].id, share)).collect();
            stated.valuation = valuation.into();
            $(stated.$field = $value;)*
            stated
        }};
    }
    match &asset.kind {
        AssetKind::Property(property) => {
            let stated = stated!(PropertyAsset {
                state_territory: property.state,
                is_main_residence: Some(property.is_main_residence),
                cost_base: cost_base
            });
            match given {
                Some(Stated::Home(_)) => Stated::Home(stated),
                Some(Stated::CommercialProperty(_)) => Stated::CommercialProperty(stated),
                _ => Stated::InvestmentResidential(stated),
            }
        }
        AssetKind::Super(account) => {
            let fund_id = account.fund.map(|fund| household.entities[fund].id.to_string());
            let tax_free = balance.tax_free.is_positive().then(|| balance.tax_free.min(balance.value));
            let stated = stated!(SuperAccount { fund_id: fund_id, tax_free_component: tax_free });
            if account.pension.is_some() {
                Stated::SuperAccumulation(stated)
            } else {
                Stated::SuperPension(stated)
            }
        }
        AssetKind::Portfolio(_) => Stated::Portfolio(stated!(PortfolioAsset { cost_base: cost_base })),
        AssetKind::Cash => Stated::Cash(stated!(CashAccount {})),
        AssetKind::FixedInterest(note) => {
            let schedule = if let Some(Stated::ScheduledYield(given)) = given {
                given.interest_schedule.clone()
            } else {
                Vec::new()
            };
            Stated::ScheduledYield(stated!(ScheduledYieldAsset {
                face_value: note.face_value,
                interest_schedule: schedule,
                maturity_date: note.repaid
            }))
        }
        AssetKind::Other if asset.gain_kind == GainKind::PersonalUse => {
            Stated::Personal(stated!(OtherAsset { cost_base: cost_base }))
        }
        AssetKind::Other => Stated::Business(stated!(OtherAsset { cost_base: cost_base })),
    }
}

fn stated_loan(household: &Household, closing: &Position, loan: &Loan) -> StatedLoan {
    let id_of = |who: usize| household.entities[who].id.to_string();
    let (tranches, owed) = (&closing.tranches[loan.tranches.clone()], closing.owed_on(loan));
    let (main, some) = (&tranches[0].schedule, |amount: Money| amount.is_positive().then_some(amount));
    let years = |periods: u32| {
        (loan.has_term && periods > 0).then(|| f64::from(periods) / f64::from(main.periods_per_year))
    };
    let mut stated =
        StatedLoan::new(loan.loan_type, loan.borrowers.iter().map(|(who, _)| id_of(who)).collect(), owed);
    stated.lender_entity_id = loan.lender.map(id_of);
    stated.offset_balance_linked = some(main.offset);
    if owed.is_zero() || loan.loan_type == LoanType::Help {
        return stated;
    }
    stated.linked_asset_id = loan.linked_asset.map(|asset| household.assets[asset].id.to_string());
    stated.remaining_term_years = years(
        tranches
            .iter()
            .filter(|part| part.schedule.balance.is_positive())
            .map(|part| part.schedule.periods_left)
            .max()
            .unwrap_or(0),
    );
    stated.interest_only_flag = Some(main.interest_only_periods > 0);
    stated.interest_only_remaining_years = years(main.interest_only_periods);
    stated.redraw_balance = some(tranches[0].redraw);
    if let [only] = tranches {
        stated.interest_rate_current = Some(only.schedule.rate);
        return stated;
    }
    stated.split_segments.extend(tranches.iter().map(|part| {
        let mut segment = SplitSegment::default();
        (segment.principal_outstanding, segment.interest_rate_current) =
            (part.schedule.balance, part.schedule.rate);
        segment
    }));
    stated.split_segments.swap(0, loan.main_segment);
    stated
}
