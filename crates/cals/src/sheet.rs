//! The working figures of one year, which the CALs' bodies fill in turn.

use calculation_state::Postings;
use finmath::{Money, Rate};

use crate::cgt::{Gains, NetGain};
use crate::model::{Household, Losses, Position, RentalClass, Shares};
use crate::tax::Distribution;
use crate::year::Year;

/// What a year is worked out from.
#[derive(Clone, Copy)]
pub struct Facts<'a> {
    pub household: &'a Household,
    pub year: &'a Year,
    pub opening: &'a Position,
    /// For each risk mix, the year's growth as a multiple of the growth expected.
    pub market: &'a [f64],
    /// In today's dollars.
    pub retirement_spending: Option<Money>,
    /// The share of planned voluntary saving that can be afforded.
    pub saving_share: f64,
    /// Surplus that the strategy sends to super, by member.
    pub surplus_to_super: &'a [(usize, Money)],
}

impl<'a> Facts<'a> {
    /// The first year, with everything as planned.
    pub fn expected(household: &'a Household, year: &'a Year, market: &'a [f64]) -> Self {
        let (opening, retirement_spending) = (&household.opening, household.budget.retirement_spending);
        Self {
            household,
            year,
            opening,
            market,
            retirement_spending,
            saving_share: 1.0,
            surplus_to_super: &[],
        }
    }

    /// The year's return on an asset.
    #[inline]
    pub fn return_on(&self, asset: &crate::model::Asset) -> f64 {
        asset.expected_return + (1.0 + asset.expected_return) * (self.market[asset.risk_mix] - 1.0)
    }

    /// As much of a planned saving as can be afforded.
    #[inline]
    pub fn afforded(&self, planned: Money) -> Money {
        crate::year::part(planned, self.saving_share)
    }
}

/// One year's figures, by dense index. It is reused from year to year.
#[derive(Clone, Debug)]
pub struct Sheet {
    /// The position at 30 June, as far as the year has been worked.
    pub closing: Position,
    pub entities: Vec<EntitySheet>,
    pub assets: Vec<AssetYear>,
    pub loans: Vec<LoanYear>,
    pub purses: Vec<Purse>,
    /// By entity, what companies and trusts have passed to it; empty if there are none.
    pub(crate) received: Vec<Distribution>,
    pub postings: Postings,
    pub super_drawn: Money,
    pub breaches_a_cap: bool,
}

impl Sheet {
    pub fn new(household: &Household) -> Self {
        Self {
            closing: household.opening.clone(),
            entities: vec![EntitySheet::default(); household.entities.len()],
            assets: vec![AssetYear::default(); household.assets.len()],
            loans: vec![LoanYear::default(); household.loans.len()],
            purses: vec![Purse::default(); household.purses.len()],
            received: vec![
                Distribution::default();
                if household.structures.is_empty() { 0 } else { household.entities.len() }
            ],
            postings: Postings::default(),
            super_drawn: Money::ZERO,
            breaches_a_cap: false,
        }
    }

    /// Starts a year from its opening position and its stated flows.
    #[inline(always)]
    pub(crate) fn reset(&mut self, facts: &Facts) {
        self.closing.copy_from(facts.opening);
        for purse in &facts.household.purses {
            for &who in &purse.members {
                // In two steps, so that the sheet is cleared in place and not copied.
                let entity = &mut self.entities[who];
                *entity = EntitySheet::default();
                entity.income = facts.year.entities[who].income;
            }
        }
        self.assets.copy_from_slice(&facts.year.stated_assets);
        self.loans.fill(LoanYear::default());
        self.purses.copy_from_slice(&facts.year.stated_cash);
        if !self.received.is_empty() {
            self.received.fill(Distribution::default());
        }
        self.postings = facts.year.stated_postings;
        self.super_drawn = Money::ZERO;
        self.breaches_a_cap = false;
    }

    /// Pays a regular amount into the purses; a negative one is paid out.
    #[inline]
    pub fn receive(&mut self, purses: &Shares, amount: Money) {
        purses.hand_out([amount], |purse, [part]| self.purses[purse].cash += part);
    }

    /// The same for an amount that moves on one day, with `time_left` of the year to go.
    pub fn receive_once(&mut self, purses: &Shares, amount: Money, time_left: f64) {
        purses.hand_out([amount], |purse, [part]| self.purses[purse].receive_once(part, time_left));
    }
}

/// The cash that has come in over the year, less what has gone out.
#[derive(Clone, Copy, Debug, Default)]
pub struct Purse {
    pub cash: Money,
    /// The part of `cash` that moved on known days, and the same weighted by the time left after each.
    pub dated: Money,
    pub dated_by_time: Money,
    /// What has gone out as voluntary saving.
    pub saved: Money,
}

impl Purse {
    pub fn receive_once(&mut self, amount: Money, time_left: f64) {
        self.cash += amount;
        self.dated += amount;
        self.dated_by_time += amount.scaled(time_left);
    }

    #[inline]
    pub fn save(&mut self, amount: Money) {
        self.cash -= amount;
        self.saved += amount;
    }
}

/// One asset's whole income year.
#[derive(Clone, Copy, Debug, Default)]
pub struct AssetYear {
    /// Interest, rent or distributions; for super, earnings after fees.
    pub income: Money,
    /// Running costs or fees.
    pub costs: Money,
    /// Land tax, or the tax on a super account's earnings.
    pub tax: Money,
    /// A portfolio's franking credits, or a property's depreciation.
    pub allowance: Money,
    /// The change in cost base that is not yet in a parcel: a portfolio's additions, or less capital works.
    pub added: Money,
    /// A super account's balance, weighted by time.
    pub average_balance: Money,
}

/// One loan's whole income year.
#[derive(Clone, Copy, Debug, Default)]
pub struct LoanYear {
    pub interest: Money,
    pub fees: Money,
    pub repayments: Money,
}

/// One entity's whole income year.
#[derive(Clone, Copy, Debug, Default)]
pub struct EntitySheet {
    /// Change it through `income_mut`, so that it is assessed again.
    pub income: Income,
    /// Whether what depends on this person's income alone is up to date.
    pub(crate) is_assessed: bool,
    /// Whether the person's super is known to stay below Division 296 this year.
    pub(crate) has_small_balance: bool,
    pub contributions: Contributions,
    pub benefits: Benefits,
    pub tax: TaxReturn,
    /// HELP owed after indexation, before the year's compulsory repayment.
    pub help_debt: Money,
    /// How much of `tax.bill()` and of the HELP repayment has been paid.
    pub tax_paid: Money,
    pub help_paid: Money,
    /// A company's or trust's payments, and what anyone has received from them.
    pub structure: StructureYear,
}

impl EntitySheet {
    #[inline]
    pub(crate) fn income_mut(&mut self) -> &mut Income {
        self.is_assessed = false;
        &mut self.income
    }
}

/// Investment income and its costs, by character.
#[derive(Clone, Copy, Debug, Default)]
pub struct Income {
    pub interest: Money,
    pub unfranked: Money,
    pub franked: Money,
    pub franking_credits: Money,
    pub from_trusts: Money,
    /// Deductible interest and fees, other than on property.
    pub investment_costs: Money,
    pub rent: Money,
    /// Costs, land tax, interest and depreciation.
    pub rental_deductions: Money,
    pub depreciation: Money,
    pub land_tax: Money,
    /// The net rent of each of the two classes of dwelling.
    pub quarantined_net_rent: Money,
    pub exempt_net_rent: Money,
    pub gains: Gains,
}

impl Income {
    /// Interest, dividends with their credits, and trust income.
    #[inline]
    pub fn financial(&self) -> Money {
        self.interest + self.unfranked + self.franked + self.franking_credits + self.from_trusts
    }

    #[inline]
    pub fn add_rental(&mut self, class: RentalClass, rent: Money, deductions: Money) {
        self.rent += rent;
        self.rental_deductions += deductions;
        match class {
            RentalClass::Quarantined => self.quarantined_net_rent += rent - deductions,
            RentalClass::ExemptDwelling => self.exempt_net_rent += rent - deductions,
            RentalClass::Commercial => {}
        }
    }
}

/// A person's contributions.
#[derive(Clone, Copy, Debug, Default)]
pub struct Contributions {
    pub employer: Money,
    pub sacrificed: Money,
    pub deducted: Money,
    pub concessional: Money,
    pub excess_concessional: Money,
    /// Personal contributions for which no deduction is claimed.
    pub undeducted: Money,
    pub from_spouse: Money,
    pub downsizer: Money,
    pub excess_non_concessional: Money,
    /// Total super balance at the last 30 June.
    pub prior_balance: Money,
}

/// A person's pensions.
#[derive(Clone, Copy, Debug, Default)]
pub struct Benefits {
    pub age_pension: Money,
    pub taxable_age_pension: Money,
    pub minimum_pension: Money,
    /// The part of that which is taxable, before the tax-free age.
    pub taxable_super_pension: Money,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct TaxReturn {
    pub gain: NetGain,
    pub assessable_income: Money,
    pub taxable_income: Money,
    pub net_labour_income: Money,
    pub net_investment_loss: Money,
    pub reportable_super: Money,
    pub adjusted_taxable_income: Money,
    pub repayment_income: Money,
    pub surcharge_income: Money,
    pub rebate_income: Money,
    pub base_tax: Money,
    /// The part of the base tax that is on a minor's unearned income.
    pub minor_tax: Money,
    pub minimum_tax: Money,
    pub sapto: Money,
    pub levy: Money,
    pub has_family_levy_reduction: bool,
    pub surcharge: Money,
    pub surcharge_rate: Rate,
    pub net_tax: Money,
    pub help_repayment: Money,
    pub division_293: Money,
    pub division_296: Money,
    pub government_contributions: Money,
    pub marginal_rate: Rate,
    /// What is left for later years.
    pub losses: Losses,
}

impl TaxReturn {
    /// All tax that the entity pays from its purse.
    #[inline]
    pub fn bill(&self) -> Money {
        self.net_tax + self.division_293 + self.division_296
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct StructureYear {
    /// Cash received from listed companies and trusts.
    pub cash_received: Money,
    /// Trust income that is taxed to a minor at adult rates.
    pub excepted_income: Money,
    pub minimum_tax_offset: Money,
    /// A company's profit or a trust's income before anything that the group paid to it; a fund's earnings.
    pub own_income: Money,
    /// A company's dividend by its payout ratio, and what the household took from it to meet a deficit.
    pub ordinary_dividend: Money,
    pub special_dividend: Money,
}
