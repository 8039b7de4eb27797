//! Entities, their purses, and the companies, trusts and funds among them.

use calculation_state::{Event, ResidencyStatus, Role, TrustEntity, TrustType};
use finmath::Rate;
use rules_au::LandOwner;

use super::Resolver;
use crate::model::{
    Arrears, Beneficiary, Carried, Company, Entity, EntityKind, Fund, GainRegime, HOUSEHOLD_PURSE, Losses,
    PurseOwner, Shares, Structure, Trust,
};

impl Resolver<'_> {
    pub(super) fn entities(&mut self) {
        let context = &*self.state.entity_context;
        let persons = context.persons.values().map(|person| {
            let is_resident = person.residency_status.unwrap_or_default() == ResidencyStatus::Resident;
            (
                EntityKind::Person,
                if is_resident { GainRegime::Individual } else { GainRegime::Plain },
                LandOwner::Individual,
            )
        });
        let kinds = persons
            .chain(
                context
                    .companies
                    .values()
                    .map(|_| (EntityKind::Company, GainRegime::Plain, LandOwner::Company)),
            )
            .chain(
                context
                    .trusts
                    .values()
                    .map(|_| (EntityKind::Trust, GainRegime::Individual, LandOwner::Trust)),
            )
            .chain(context.smsfs.values().map(|_| (EntityKind::Fund, GainRegime::Fund, LandOwner::Fund)));
        for role in [Role::Primary, Role::Partner] {
            self.household.adults.extend(context.persons.values().position(|person| person.role == role));
        }
        self.household.purses.push(PurseOwner { members: self.household.adults.clone(), cash_account: 0 });

        let has_money = self.entities_with_money();
        for (who, (id, (kind, gain_regime, land_owner))) in context.ids().zip(kinds).enumerate() {
            let is_adult = self.household.adults.contains(&who);
            let is_active = is_adult || kind != EntityKind::Person || has_money[who];
            let mut purse = HOUSEHOLD_PURSE;
            if is_active && !is_adult {
                purse = self.household.purses.len();
                self.household.purses.push(PurseOwner { members: vec![who], cash_account: 0 });
            }
            let entity = Entity {
                id: id.into(),
                kind,
                is_active,
                purse,
                gain_regime,
                land_owner,
                flows: self.flow_plan(id),
                assets: Vec::new(),
                loans: Vec::new(),

                payers: Vec::new(),
            };
            self.household.entities.push(entity);
            self.household
                .opening
                .carried
                .push(Carried { losses: self.opening_losses(id), ..Carried::default() });
        }
        self.household.opening.arrears = vec![Arrears::default(); self.household.purses.len()];
    }

    /// Whether anything in the state gives each entity money, or a spouse who has some.
    fn entities_with_money(&self) -> Vec<bool> {
        let (context, position, cashflow) =
            (&self.state.entity_context, &self.state.position_context, &self.state.cashflow_context);
        let mut has_money = vec![false; context.ids().count()];
        let mut mark = |id: &String| has_money[self.entity(id)] = true;
        let (mut assets, mut loans): (Vec<_>, Vec<_>) =
            (position.assets.values().collect(), position.loans.values().collect());
        for event in cashflow.events.values() {
            match event {
                Event::BuyAsset(buy) => {
                    assets.push(&buy.asset);
                    loans.extend(&buy.loan);
                }
                Event::NewLoan(new) => loans.push(&new.loan),
                Event::ChangeFlow(change) => mark(&change.entity_id),
                Event::SuperContribution(contribution) => mark(&contribution.entity_id),
                Event::OneOffExpense(one_off) | Event::OneOffIncome(one_off) => {
                    one_off.entity_id.iter().for_each(&mut mark)
                }
                _ => {}
            }
        }
        cashflow.flows.keys().for_each(&mut mark);
        let shareholders = context.companies.values().flat_map(|company| &company.shareholders);
        assets
            .iter()
            .flat_map(|asset| asset.ownership())
            .chain(shareholders)
            .for_each(|owner| mark(&owner.entity_id));
        loans.iter().flat_map(|loan| &loan.borrower_entity_ids).for_each(&mut mark);
        let entitlements =
            context.trusts.values().flat_map(|trust| &trust.distribution_components_by_beneficiary);
        entitlements.for_each(|entitlement| mark(&entitlement.beneficiary_id));
        for (who, spouse) in context.spouses().into_iter().enumerate() {
            has_money[who] |=
                spouse.is_some_and(|spouse| has_money[spouse] || self.household.adults.contains(&spouse));
        }
        has_money
    }

    fn opening_losses(&self, id: &str) -> Losses {
        self.state.cashflow_context.flows.get(id).map_or_else(Losses::default, |flows| Losses {
            tax: flows.carried_forward_losses.unwrap_or_default(),
            capital: flows.carried_forward_capital_losses.unwrap_or_default(),
            rental: flows.carried_forward_rental_losses.unwrap_or_default(),
        })
    }

    pub(super) fn shares(&self, owners: &[calculation_state::Ownership]) -> Shares {
        Shares::in_proportion(owners.iter().map(|owner| (self.entity(&owner.entity_id), owner.share)))
    }

    pub(super) fn structures(&mut self) {
        let context = &*self.state.entity_context;
        let first_trust = context.persons.len() + context.companies.len();
        for who in context.upstream_order() {
            let structure = match who.checked_sub(first_trust) {
                Some(place) => Structure::Trust(self.trust(who, &context.trusts[place])),
                None => {
                    Structure::Company(self.company(who, &context.companies[who - context.persons.len()]))
                }
            };
            let payees: Vec<usize> = match &structure {
                Structure::Company(company) => {
                    company.shareholders.iter().map(|(holder, _)| holder).collect()
                }
                Structure::Trust(trust) => {
                    trust.beneficiaries.iter().map(|beneficiary| beneficiary.entity).collect()
                }
            };
            for payee in payees {
                self.household.entities[payee].payers.push(self.household.structures.len());
            }
            self.household.structures.push(structure);
        }
        for (id, fund) in &context.smsfs {
            self.household.funds.push(Fund {
                entity: self.entity(id),
                stated_income: fund.taxable_income_ordinary.unwrap_or_default(),
                non_arms_length_income: fund.taxable_income_nali.unwrap_or_default(),
                exempt_proportion: fund.ecpi_proportion,
                accounts: Vec::new(),
                is_shell: false,
            });
        }
    }

    fn company(&mut self, who: usize, given: &calculation_state::CompanyEntity) -> Company {
        let entity = &self.household.entities[who];
        if given.payout_ratio.is_none() {
            self.notes.assume(entity.path("payout_ratio"), "The company pays no dividends.");
        }
        if given.aggregated_turnover.is_none()
            && given.base_rate_entity_flag.is_none()
            && given.company_tax_rate.is_none()
        {
            self.notes
                .assume(entity.path("aggregated_turnover"), "Its turnover is under the base rate limit.");
        }
        self.household.opening.carried[who].franking_account =
            given.franking_account_balance.unwrap_or_default();
        Company {
            entity: who,
            turnover: given.aggregated_turnover,
            is_base_rate_entity: given.base_rate_entity_flag,
            tax_rate: given.company_tax_rate,
            shareholders: self.shares(&given.shareholders),
            payout_ratio: given.payout_ratio.unwrap_or(Rate::ZERO),
        }
    }

    fn trust(&mut self, who: usize, given: &TrustEntity) -> Trust {
        let beneficiary = |entitlement: &calculation_state::BeneficiaryShare| Beneficiary {
            entity: self.entity(&entitlement.beneficiary_id),
            shares: [
                Some(entitlement.share),
                entitlement.franked_dividends_share,
                entitlement.capital_gains_share,
            ]
            .map(|share| share.unwrap_or(entitlement.share)),
        };
        let trust = Trust {
            entity: who,
            trust_type: given.trust_type.unwrap_or(TrustType::Discretionary),
            stated_income: given.net_income.unwrap_or_default(),
            beneficiaries: given.distribution_components_by_beneficiary.iter().map(beneficiary).collect(),
            pays_companies: given.pays_company_entitlements.unwrap_or(true),
        };
        let unpaid = given.upe_to_company_amounts.unwrap_or_default();
        self.household.opening.carried[who].unpaid_entitlements = unpaid;
        if unpaid.is_positive() || !trust.pays_companies {
            let message = "An unpaid entitlement is not treated as a Division 7A loan (Bendel [2026] HCA 18). \
                           Subdivision EA and section 100A, which can still tax it, are not tested.";
            self.notes.warn(
                "unpaid_entitlement",
                self.household.entities[who].path("upe_to_company_amounts"),
                message,
            );
        }
        trust
    }
}
