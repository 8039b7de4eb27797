//! People, companies, trusts and funds.

use std::sync::Arc;

use calculation_state::{ContributionKind, Course, FlowField, ResidencyStatus, TrustType, pointer};
use chrono::NaiveDate;
use finmath::{Money, Rate};
use rules_au::LandOwner;

use super::Shares;

/// What every kind of entity has.
#[derive(Clone, Debug)]
pub struct Entity {
    pub id: Arc<str>,
    pub kind: EntityKind,
    /// Whether it has any money of its own. A child usually has none, and then has no results.
    pub is_active: bool,
    pub purse: usize,
    pub gain_regime: GainRegime,
    pub land_owner: LandOwner,
    pub flows: FlowPlan,
    /// The assets in which it has a share.
    pub assets: Vec<usize>,
    /// The loans that it owes or deducts.
    pub loans: Vec<usize>,

    /// The companies and trusts that pay it, by place in `Household::structures`.
    pub payers: Vec<usize>,
}

impl Entity {
    /// The pointer of one of its own fields.
    pub fn path(&self, field: &str) -> String {
        let group = ["persons", "companies", "trusts", "smsfs"][self.kind as usize];
        pointer(&["entity_context", group, &self.id, field])
    }

    /// The pointer of one of its flows.
    pub fn flow_path(&self, flow: &str) -> String {
        pointer(&["cashflow_context", "flows", &self.id, flow])
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EntityKind {
    Person,
    Company,
    Trust,
    Fund,
}

/// How an owner's capital gains are worked out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GainRegime {
    /// Residents and trusts: the discount, and after the reform indexation.
    Individual,
    /// Super funds keep their own discount.
    Fund,
    /// Companies, and foreign and temporary residents: neither.
    Plain,
}

/// An entity's flows through time.
#[derive(Clone, Debug, Default)]
pub struct FlowPlan {
    pub streams: Vec<Stream>,
    /// The employer's contribution rate from each date.
    pub employer_rates: Vec<(NaiveDate, Rate)>,
    /// The days from which the three flows that are otherwise derived are given.
    pub employer_contributions_given: Option<NaiveDate>,
    pub reportable_super_given: Option<NaiveDate>,
    pub franking_credits_given: Option<NaiveDate>,
}

/// One flow at one level, between two dates.
#[derive(Clone, Debug)]
pub struct Stream {
    pub field: &'static FlowField,
    pub course: Course,
    /// The yearly amount, in dollars of `first_year`.
    pub amount: Money,
    pub first_year: usize,
    pub from: NaiveDate,
    /// The first day on which it no longer flows.
    pub until: NaiveDate,
}

impl Stream {
    /// Whether it stops at retirement.
    pub(crate) fn goes_with_work(&self) -> bool {
        matches!(self.course, Course::Wages | Course::CpiWhileWorking)
    }
}

#[derive(Clone, Debug)]
pub struct Person {
    pub born: NaiveDate,
    pub residency: ResidencyStatus,
    /// Whether the resident scale, its offsets and the Medicare levy apply.
    pub is_resident: bool,
    pub works_full_time: bool,
    pub spouse: Option<usize>,
    /// The children of the person or their spouse.
    pub children: Vec<Child>,
    pub family_has_hospital_cover: bool,
    /// The first day without pay.
    pub retirement: NaiveDate,
    pub help_debts: Vec<usize>,
    pub member: Member,
    pub claim: PensionClaim,
    pub cover: Cover,
}

#[derive(Clone, Copy, Debug)]
pub struct Child {
    pub born: NaiveDate,
    /// The stated financial dependence, if any.
    pub dependence: Option<Rate>,
}

/// A person's super.
#[derive(Clone, Debug, Default)]
pub struct Member {
    /// Accumulation accounts. The first takes contributions.
    pub accumulation: Vec<usize>,
    /// Pensions, with those that may yet be started.
    pub pensions: Vec<usize>,
    /// Both lists, in that order.
    pub all_accounts: Vec<usize>,
    /// The day on which accumulated super may be drawn.
    pub release: NaiveDate,
    /// The day from which pensions are in the retirement phase.
    pub retirement_phase: NaiveDate,
    /// The day from which accumulated super is moved into a pension.
    pub pension_start: NaiveDate,
    /// The last day on which a fund may accept a voluntary contribution.
    pub last_contribution: NaiveDate,
    pub contributions: Vec<(NaiveDate, ContributionKind, Money)>,
    pub benefits: Vec<BenefitEvent>,
}

/// A planned pension or lump sum.
#[derive(Clone, Debug)]
pub struct BenefitEvent {
    pub id: Arc<str>,
    pub date: NaiveDate,
    pub is_lump_sum: bool,
    pub amount: Money,
}

/// A person's facts for the Age Pension.
#[derive(Clone, Debug, Default)]
pub struct PensionClaim {
    pub claims: bool,
    pub is_illness_separated: bool,
    pub pension_age: NaiveDate,
    pub other_assets: Money,
    pub other_income: Money,
}

/// Insurance in today's dollars.
#[derive(Clone, Copy, Debug, Default)]
pub struct Cover {
    pub life: Money,
    pub tpd: Money,
    pub income_protection: Money,
    pub premiums_outside_super: Money,
    pub premiums_inside_super: Money,
}

/// A person and any spouse, whose tax and pension are worked out together.
#[derive(Clone, Debug)]
pub struct Family {
    pub first: usize,
    pub spouse: Option<usize>,
    /// What the Age Pension counts. Only the primary and the partner are tested.
    pub means: Option<Means>,
}

impl Family {
    #[inline]
    pub fn members(&self) -> impl Iterator<Item = usize> + use<> {
        std::iter::once(self.first).chain(self.spouse)
    }
}

/// A family's shares of what the means tests count.
#[derive(Clone, Debug, Default)]
pub struct Means {
    pub homes: Vec<usize>,
    /// Financial assets, which are deemed.
    pub financial: Vec<(usize, Rate)>,
    pub other: Vec<(usize, Rate)>,
    pub offsets: Vec<(usize, Rate)>,
    /// Loans that reduce assessable assets.
    pub debts: Vec<(usize, Rate)>,
    /// Companies and trusts whose income is attributed to the family.
    pub controlled: Vec<(usize, Rate)>,
    /// Yearly rent in today's dollars.
    pub rent: Money,
}

#[derive(Clone, Debug)]
pub enum Structure {
    Company(Company),
    Trust(Trust),
}

impl Structure {
    pub fn entity(&self) -> usize {
        match self {
            Self::Company(company) => company.entity,
            Self::Trust(trust) => trust.entity,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Company {
    pub entity: usize,
    pub turnover: Option<Money>,
    pub is_base_rate_entity: Option<bool>,
    pub tax_rate: Option<Rate>,
    pub shareholders: Shares,
    pub payout_ratio: Rate,
}

#[derive(Clone, Debug)]
pub struct Trust {
    pub entity: usize,
    pub trust_type: TrustType,
    pub stated_income: Money,
    pub beneficiaries: Vec<Beneficiary>,
    pub pays_companies: bool,
}

/// One beneficiary's shares of ordinary income, franked dividends and gains.
#[derive(Clone, Debug)]
pub struct Beneficiary {
    pub entity: usize,
    pub shares: [Rate; 3],
}

#[derive(Clone, Debug)]
pub struct Fund {
    pub entity: usize,
    pub stated_income: Money,
    pub non_arms_length_income: Money,
    pub exempt_proportion: Option<Rate>,
    /// Its members' accounts.
    pub accounts: Vec<usize>,
    /// Whether only its members' accounts are listed. They then grow as any other account does, and the fund's
    /// own tax is reported but moves no money.
    pub is_shell: bool,
}
