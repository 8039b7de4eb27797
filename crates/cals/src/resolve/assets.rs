//! Assets: their returns, their risk and their value on the first day.

use calculation_state::{Asset as Given, OtherAsset, PortfolioAsset, ScheduledYieldAsset};
use chrono::NaiveDate;
use finmath::{Money, Performance, Rate};
use levpro::ReturnProfile;

use super::Resolver;
use super::appraisal::Appraisal;
use super::cost_base::StatedCost;
use crate::model::{
    Asset, AssetKind, Balance, EntityKind, FixedInterest, GainKind, Origin, Portfolio, Purchase, Shares,
    SuperAccount, TradingHistory, WealthClass,
};

/// Weights on equity, property, fixed income and cash.
pub(super) const NO_RISK: [f64; 4] = [0.0; 4];
pub(super) const PROPERTY: [f64; 4] = [0.0, 1.0, 0.0, 0.0];
pub(super) const CASH: [f64; 4] = [0.0, 0.0, 0.0, 1.0];

pub(super) fn growth_mix(growth_share: f64) -> [f64; 4] {
    [growth_share, 0.0, 1.0 - growth_share, 0.0]
}

/// What sets one kind of asset apart.
pub(super) struct Traits {
    pub kind: AssetKind,
    pub class: WealthClass,
    pub expected_return: f64,
    pub risk: [f64; 4],
    pub gain_kind: GainKind,
    /// `None` if it is exempt from capital gains tax.
    pub cost: Option<StatedCost>,
    pub balance: Balance,
}

impl Traits {
    pub fn new(kind: AssetKind, class: WealthClass, expected_return: f64, risk: [f64; 4]) -> Self {
        Self {
            kind,
            class,
            expected_return,
            risk,
            gain_kind: GainKind::Ordinary,
            cost: None,
            balance: Balance::default(),
        }
    }
}

impl Resolver<'_> {
    pub(super) fn assets(&mut self, appraisals: Vec<Appraisal>) {
        for mut appraisal in appraisals {
            let owners = self.shares(appraisal.asset.ownership());
            let mut traits = self.traits(&mut appraisal, &owners);
            let value = self.value_today(&appraisal, &traits);
            if appraisal.bought.is_none() {
                traits.balance.value = value;
            }
            let costs = appraisal
                .asset
                .property()
                .and_then(|property| property.acquisition_costs)
                .unwrap_or_default();
            let first_parcel = self.household.opening.parcels.len();
            if let Some(cost) = traits.cost.take() {
                self.parcels(&appraisal, cost, value, &mut traits.kind);
            }
            let index = self.add_asset(appraisal.id, appraisal.origin.clone(), owners, traits, first_parcel);
            if let (Some(date), Origin::Event(event)) = (appraisal.bought, appraisal.origin) {
                let asset = &mut self.household.assets[index];
                asset.held.start = date;
                asset.purchase = Some(Box::new(Purchase { event, price: value, costs }));
            }
        }
    }

    /// Adds an asset, whose parcels are those from `first_parcel` on.
    pub(super) fn add_asset(
        &mut self,
        id: &str,
        origin: Origin,
        owners: Shares,
        traits: Traits,
        first_parcel: usize,
    ) -> usize {
        let household = &mut self.household;
        let index = household.assets.len();
        let risk_mix = household.risk_mixes.iter().position(|mix| *mix == traits.risk).unwrap_or_else(|| {
            household.risk_mixes.push(traits.risk);
            household.risk_mixes.len() - 1
        });
        owners.iter().for_each(|(owner, _)| household.entities[owner].assets.push(index));
        let is_in_super = owners.iter().all(|(owner, _)| household.entities[owner].kind == EntityKind::Fund);
        let repaid = if let AssetKind::FixedInterest(note) = &traits.kind { note.repaid } else { None };
        let asset = Asset {
            id: id.into(),
            origin,
            purses: owners.grouped_by(|owner| household.entities[owner].purse),
            owners,
            kind: traits.kind,
            class: if is_in_super { WealthClass::Super } else { traits.class },
            expected_return: traits.expected_return,
            risk_mix,
            purchase: None,
            sale: None,
            held: NaiveDate::MIN..repaid.and_then(|day| day.succ_opt()).unwrap_or(NaiveDate::MAX),
            parcels: first_parcel..household.opening.parcels.len(),
            gain_kind: traits.gain_kind,
            linked_loans: Vec::new(),
        };
        household.portfolios.extend(asset.portfolio().map(|_| index));
        household.outside_super.extend(asset.super_account().is_none().then_some(index));
        self.asset_indexes.insert(asset.id.clone(), index);
        household.assets.push(asset);
        household.opening.assets.push(traits.balance);
        index
    }

    fn traits(&mut self, appraisal: &mut Appraisal, owners: &Shares) -> Traits {
        match appraisal.asset {
            Given::Portfolio(given) => self.portfolio(appraisal, given),
            Given::ScheduledYield(given) => self.fixed_interest(appraisal, given),
            Given::Business(given) => self.other_asset(appraisal, given, true),
            Given::Personal(given) => self.other_asset(appraisal, given, false),
            Given::Cash(given) => {
                let rate = given.interest_rate.unwrap_or_else(|| {
                    let rate = self.household.assumptions.cash_return_assumption;
                    self.notes.assume(
                        appraisal.path("interest_rate"),
                        format!("{} earns {rate} a year.", appraisal.id),
                    );
                    rate
                });
                cash(rate)
            }
            given => match (given.property(), given.super_account()) {
                (Some(property), _) => self.property(appraisal, property, owners),
                (_, Some(account)) => self.super_account(appraisal, account, owners),
                _ => Traits::new(AssetKind::Other, WealthClass::Other, 0.0, NO_RISK),
            },
        }
    }

    fn super_account(
        &mut self,
        appraisal: &Appraisal,
        given: &calculation_state::SuperAccount,
        owners: &Shares,
    ) -> Traits {
        let assumptions = &self.household.assumptions;
        let expected_return = given.expected_return.unwrap_or(assumptions.super_return_assumption);
        let fee_rate = given.fee_rate.unwrap_or(assumptions.super_fee_rate);
        if given.fund_id.is_none() && given.expected_return.is_none() {
            let message = format!("{} earns {expected_return} a year before tax and fees.", appraisal.id);
            self.notes.assume(appraisal.path("expected_return"), message);
        }
        if given.fund_id.is_none() && given.fee_rate.is_none() {
            self.notes
                .assume(appraisal.path("fee_rate"), format!("{} charges {fee_rate} a year.", appraisal.id));
        }
        let account = SuperAccount {
            member: owners.only().unwrap_or_default(),
            fee_rate: fee_rate.to_f64(),
            pension: None,
            fund: None,
        };
        let risk = growth_mix(given.growth_share.unwrap_or(assumptions.super_growth_share).to_f64());
        let mut traits =
            Traits::new(AssetKind::Super(account), WealthClass::Super, expected_return.to_f64(), risk);
        traits.balance.tax_free = given.tax_free_component.unwrap_or_default();
        traits
    }

    fn portfolio(&mut self, appraisal: &Appraisal, given: &PortfolioAsset) -> Traits {
        let mut traits = self.portfolio_traits(given);
        if let AssetKind::Portfolio(portfolio) = &mut traits.kind {
            let id = appraisal.id;
            if given.return_profile.is_none() {
                let [total, dividends] =
                    [portfolio.profile.expected_return, portfolio.dividend_yield].map(Rate::from_f64);
                let message =
                    format!("{id} returns {total} a year, of which {dividends} is dividends, reinvested.");
                self.notes.assume(appraisal.path("return_profile"), message);
            }
            if given.franked_ratio.is_none() && portfolio.dividend_yield > 0.0 {
                self.notes.assume(
                    appraisal.path("franked_ratio"),
                    format!("{id}'s dividends are {} franked.", portfolio.franked_ratio),
                );
            }
            if given.fee_rate.is_none() {
                self.notes.assume(appraisal.path("fee_rate"), format!("{id} has no fees."));
            }
            if !appraisal.holdings.is_empty() {
                let performance = Performance::of(&appraisal.holdings);
                portfolio.history = Some(TradingHistory { performance, sold_this_year: Vec::new() });
            }
        }
        traits.cost =
            Some(StatedCost::new(given.cost_base, given.acquisition_date, given.value_at_cgt_reform));
        traits
    }

    pub(super) fn portfolio_traits(&self, given: &PortfolioAsset) -> Traits {
        let assumptions = &self.household.assumptions;
        let profile = given.return_profile.unwrap_or_else(|| {
            let equities = given.growth_share.map_or(1.0, Rate::to_f64);
            let interest = (1.0 - equities) * assumptions.fixed_income_return_assumption.to_f64();
            let total = equities * assumptions.equity_return_assumption.to_f64() + interest;
            let share = |part: f64| if total > 0.0 { (part / total).clamp(0.0, 1.0) } else { 0.0 };
            let interest = share(interest);
            let dividends = share(equities * assumptions.equity_dividend_yield.to_f64()).min(1.0 - interest);
            ReturnProfile::new(total, 1.0 - interest - dividends, 0.0, dividends, interest)
        });
        let default_franking =
            if given.return_profile.is_some() { Rate::ZERO } else { assumptions.equity_franked_share };
        // A negative return pays nothing out.
        let paid_from = profile.expected_return.max(0.0);
        let portfolio = Portfolio {
            profile,
            interest_yield: paid_from * profile.interest_pct,
            dividend_yield: paid_from * profile.div_pct,
            gain_yield: paid_from * profile.taxable_cg_pct,
            fee_rate: given.fee_rate.unwrap_or_default().to_f64(),
            franked_ratio: given.franked_ratio.unwrap_or(default_franking),
            reinvested: Rate::from_f64(profile.distrib_reinvest_ratio),
            history: None,
        };
        let risk = growth_mix(given.growth_share.map_or(1.0 - profile.interest_pct, Rate::to_f64));
        Traits::new(
            AssetKind::Portfolio(Box::new(portfolio)),
            WealthClass::Portfolio,
            profile.expected_return,
            risk,
        )
    }

    fn fixed_interest(&mut self, appraisal: &mut Appraisal, given: &ScheduledYieldAsset) -> Traits {
        let Some(schedule) = appraisal.schedule.take() else {
            return Traits::new(AssetKind::Other, WealthClass::Portfolio, 0.0, NO_RISK);
        };
        let today = appraisal.bought.unwrap_or(self.household.date);
        let mut repaid = given.maturity_date.or(schedule.last_date());
        if repaid.is_some_and(|maturity| maturity < today) {
            repaid = crate::year::first_of_july(calculation_state::financial_year_of(today)).pred_opt();
            let message = format!(
                "{} is past its maturity. It is taken to be repaid in full on the next 30 June.",
                appraisal.id
            );
            self.notes.warn("past_maturity", appraisal.path("maturity_date"), message);
        }
        let note = FixedInterest { face_value: appraisal.stated, schedule, repaid };
        Traits::new(AssetKind::FixedInterest(Box::new(note)), WealthClass::Portfolio, 0.0, NO_RISK)
    }

    fn other_asset(&mut self, appraisal: &Appraisal, given: &OtherAsset, is_business: bool) -> Traits {
        let growth = given.custom_capital_growth_rate.unwrap_or_else(|| {
            let rate = if is_business { self.household.assumptions.cpi_rate } else { Rate::ZERO };
            self.notes.assume_later(
                appraisal.path("custom_capital_growth_rate"),
                format!("{} grows {rate} a year.", appraisal.id),
            );
            rate
        });
        if is_business && !self.state.entity_context.companies.is_empty() {
            let message = "A listed company's assets already count in net wealth, so this value should be its goodwill only.";
            self.notes.warn("possible_double_count", appraisal.path("valuation"), message);
        }
        let mut traits = Traits::new(AssetKind::Other, WealthClass::Other, growth.to_f64(), NO_RISK);
        traits.gain_kind = if is_business { GainKind::Ordinary } else { GainKind::PersonalUse };
        traits.cost = (is_business || given.cost_base.is_some())
            .then(|| StatedCost::new(given.cost_base, given.acquisition_date, given.value_at_cgt_reform));
        traits
    }

    /// The stated value, with accrued interest, or rolled forward from an older valuation.
    fn value_today(&mut self, appraisal: &Appraisal, traits: &Traits) -> Money {
        let today = self.state.global_context.effective_date;
        let tax_on_earnings = self.household.first_rules.superannuation.earnings_tax_rate.to_f64();
        let growth = match (&traits.kind, appraisal.asset) {
            (AssetKind::FixedInterest(note), _) => {
                let through = appraisal.bought.map_or(today, |date| date.pred_opt().unwrap_or(date));
                return note.face_value + note.schedule.accrued(note.face_value, through);
            }
            (AssetKind::Portfolio(portfolio), _) => {
                let paid_out = portfolio.total_yield() * (1.0 - portfolio.reinvested.to_f64());
                traits.expected_return - paid_out - portfolio.fee_rate
            }
            (AssetKind::Super(account), Given::SuperAccumulation(_)) => {
                (traits.expected_return - account.fee_rate) * (1.0 - tax_on_earnings)
            }
            (AssetKind::Super(account), _) => traits.expected_return - account.fee_rate,
            _ => traits.expected_return,
        };
        let valued = appraisal.asset.valuation().and_then(|valuation| valuation.effective_date);
        let Some(valued) = valued.filter(|&date| date < today && appraisal.bought.is_none()) else {
            return appraisal.stated;
        };
        let years = finmath::DayCount::ActualActual.year_fraction(valued, today);
        let value = appraisal.stated.scaled(libm::pow((1.0 + growth).max(0.0), years));
        let message = format!(
            "The value of {} on {valued} is rolled forward to {value}, at {} a year.",
            appraisal.stated,
            Rate::from_f64(growth)
        );
        self.notes.now.push(crate::log::info("rolled_forward", appraisal.path("valuation"), message));
        value
    }
}

/// An account that pays no interest has no rate to vary.
pub(super) fn cash(rate: Rate) -> Traits {
    Traits::new(
        AssetKind::Cash,
        WealthClass::Cash,
        rate.to_f64(),
        if rate.is_zero() { NO_RISK } else { CASH },
    )
}
