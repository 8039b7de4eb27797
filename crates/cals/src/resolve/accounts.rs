//! The accounts that money moves through, opening any that the state lacks.

use calculation_state::{Asset as Given, PortfolioAsset, birthday};
use chrono::NaiveDate;
use finmath::{Currency, Money, Rate};

use super::Resolver;
use super::assets::{Traits, cash, growth_mix};
use crate::model::{AssetKind, Origin, Parcel, Shares, SuperAccount, TransferBalance, WealthClass};

impl Resolver<'_> {
    pub(super) fn accounts(&mut self) {
        self.super_accounts();
        self.fund_members();
        for purse in 0..self.household.purses.len() {
            self.household.purses[purse].cash_account = self.cash_account(purse);
        }
        for who in 0..self.household.entities.len() {
            let portfolio = self.regular_portfolio(who);
            self.household.regular_traders.extend(portfolio.map(|portfolio| (who, portfolio)));
        }
    }

    /// Opens an empty account, which shows in a snapshot only once it holds money.
    fn open(&mut self, name: String, owners: Shares, traits: Traits) -> usize {
        let is_taken = |id: &str| self.asset_indexes.contains_key(id) || self.loan_indexes.contains_key(id);
        let mut id = name;
        while is_taken(&id) {
            id.push_str("_new");
        }
        let first_parcel = self.household.opening.parcels.len();
        if matches!(traits.kind, AssetKind::Portfolio(_)) {
            self.household.opening.parcels.push(Parcel::default());
        }
        self.add_asset(&id, Origin::Opened, owners, traits, first_parcel)
    }

    fn cash_account(&mut self, purse: usize) -> usize {
        let household = &self.household;
        let members = &household.purses[purse].members;
        let is_in_dollars = |given: &Given| {
            given.valuation().and_then(|value| value.currency).is_none_or(|code| code == Currency::AUD)
        };
        let is_suitable = |&index: &usize| {
            let listed = self.state.position_context.assets.get_index(index);
            household.assets[index].purses.only() == Some(purse)
                && listed.is_some_and(|(_, given)| matches!(given, Given::Cash(_)) && is_in_dollars(given))
        };
        let owned = members.iter().flat_map(|&who| household.entities[who].assets.iter().copied());
        owned.filter(is_suitable).min().unwrap_or_else(|| {
            let household = &self.household;
            let members = &household.purses[purse].members;
            let name = if purse == 0 {
                "cash".into()
            } else {
                format!("{}_cash", household.entities[members[0]].id)
            };
            let owners = Shares::in_proportion(members.iter().map(|&who| (who, Rate::ONE)));
            self.open(name, owners, cash(household.assumptions.cash_return_assumption))
        })
    }

    fn regular_portfolio(&mut self, who: usize) -> Option<usize> {
        let entity = &self.household.entities[who];
        let contributes = entity.flows.has("regular_investment_contributions");
        if !contributes && !entity.flows.has("regular_withdrawals") {
            return None;
        }
        let is_suitable = |index: &usize| {
            let asset = &self.household.assets[*index];
            asset.portfolio().is_some() && asset.purses.only().is_some()
        };
        if let Some(portfolio) = entity.assets.iter().copied().find(is_suitable) {
            return Some(portfolio);
        }
        if !contributes {
            let message = format!("{} owns no portfolio, so nothing is withdrawn.", entity.id);
            self.notes.warn("no_portfolio", entity.flow_path("regular_withdrawals"), message);
            return None;
        }
        let (name, traits) =
            (format!("{}_portfolio", entity.id), self.portfolio_traits(&PortfolioAsset::default()));
        Some(self.open(name, Shares::sole(who), traits))
    }

    fn super_accounts(&mut self) {
        let state = self.state;
        let mut funds_of_accounts = Vec::new();
        for (index, given) in state.position_context.assets.values().enumerate() {
            let Some(account) = self.household.assets[index].super_account() else { continue };
            let member = &mut self.household.persons[account.member].member;
            let is_pension = matches!(given, Given::SuperPension(_));
            if is_pension { &mut member.pensions } else { &mut member.accumulation }.push(index);
            let fund_id = given.super_account().and_then(|account| account.fund_id.as_ref());
            funds_of_accounts.extend(
                fund_id.and_then(|id| state.entity_context.smsfs.get_index_of(id)).map(|fund| (index, fund)),
            );
        }
        for who in 0..self.household.persons.len() {
            if self.household.entities[who].is_active {
                self.pensions_under_way(who);
                self.complete_member(who);
                let member = &mut self.household.persons[who].member;
                member.all_accounts = [&member.accumulation[..], &member.pensions].concat();
            }
        }
        for (index, fund) in funds_of_accounts {
            let pension = self.household.assets[index].super_account().and_then(|account| account.pension);
            self.household.funds[fund].accounts.extend([index].into_iter().chain(pension));
        }
    }

    /// Gives a member an accumulation account, and each of those the pension that it may become.
    fn complete_member(&mut self, who: usize) {
        if self.household.persons[who].member.accumulation.is_empty() {
            let assumptions = &self.household.assumptions;
            let account = SuperAccount {
                member: who,
                fee_rate: assumptions.super_fee_rate.to_f64(),
                pension: None,
                fund: None,
            };
            let risk = growth_mix(assumptions.super_growth_share.to_f64());
            let traits = Traits::new(
                AssetKind::Super(account),
                WealthClass::Super,
                assumptions.super_return_assumption.to_f64(),
                risk,
            );
            let opened =
                self.open(format!("{}_super", self.household.entities[who].id), Shares::sole(who), traits);
            self.household.persons[who].member.accumulation.push(opened);
        }
        for index in self.household.persons[who].member.accumulation.clone() {
            let asset = &self.household.assets[index];
            let traits = Traits::new(
                asset.kind.clone(),
                asset.class,
                asset.expected_return,
                self.household.risk_mixes[asset.risk_mix],
            );
            let pension = self.open(format!("{}_pension", asset.id), Shares::sole(who), traits);
            self.household.persons[who].member.pensions.push(pension);
            if let AssetKind::Super(account) = &mut self.household.assets[index].kind {
                account.pension = Some(pension);
            }
        }
    }

    /// Reads the state's super as a fact: what phase its pensions are in, and that its accumulation is by choice.
    fn pensions_under_way(&mut self, who: usize) {
        let second_year = self.second_year_start();
        let household = &mut self.household;
        let (rules, today, entity) =
            (&household.first_rules.superannuation, household.date, &household.entities[who]);
        let sheltered_until =
            household.persons[who].spouse.map(|spouse| &household.persons[spouse].claim).and_then(|claim| {
                (claim.claims && claim.pension_age < second_year)
                    .then_some(household.persons[who].claim.pension_age)
            });
        let person = &mut household.persons[who];
        let member = &mut person.member;
        let total = |accounts: &[usize]| {
            accounts.iter().map(|&index| household.opening.assets[index].value).sum::<Money>()
        };
        let in_pensions = total(&member.pensions);
        if in_pensions.is_positive() && member.retirement_phase > today {
            if entity.flows.has_pay() && birthday(person.born, rules.preservation_age) <= today {
                let message = format!(
                    "{} is still working, so their pension is a transition to retirement pension until {}.",
                    entity.id, member.retirement_phase
                );
                self.notes.assume(entity.path("work_status"), message);
            } else {
                member.retirement_phase = NaiveDate::MIN;
            }
        }
        if member.pension_start <= today {
            member.pension_start = sheltered_until.unwrap_or(second_year).max(second_year);
            if total(&member.accumulation).is_positive() {
                let why = if member.pension_start > second_year {
                    ", as the means tests do not count it before then"
                } else {
                    ""
                };
                let message = format!(
                    "{} has retired; their super stays in accumulation until {}{why}.",
                    entity.id, member.pension_start
                );
                self.notes.assume_later(entity.path("starts_pension_at_retirement"), message);
            }
        }

        let given = self.state.entity_context.persons[who].transfer_balance_account.as_ref();
        let counted = if member.retirement_phase <= today { in_pensions } else { Money::ZERO };
        if given.is_none() && counted.is_positive() {
            let message = format!(
                "{}'s transfer balance is their pension balance of {counted}, against today's general cap.",
                entity.id
            );
            self.notes.assume(entity.path("transfer_balance_account"), message);
        }
        let general_cap = rules.transfer_balance_cap;
        let personal_cap = given.and_then(|account| account.personal_cap).unwrap_or(general_cap);
        let mut account = TransferBalance { personal_cap, general_cap, ..TransferBalance::default() };
        account.credit(given.and_then(|account| account.highest_balance).unwrap_or_default());
        account.balance = Money::ZERO;
        account.credit(given.map_or(counted, |account| account.balance));
        household.opening.carried[who].transfer_balance = account;
    }

    /// Ties members' accounts to their fund, whose net assets they then share.
    fn fund_members(&mut self) {
        let household = &mut self.household;
        for place in 0..household.funds.len() {
            let (who, accounts) = (household.funds[place].entity, household.funds[place].accounts.clone());
            let entity = &household.entities[who];
            let path = || entity.path("").trim_end_matches('/').to_owned();
            if accounts.is_empty() {
                self.notes.warn_later(
                    "fund_has_no_members",
                    path(),
                    "No account names this fund in fund_id, so no one can draw on it.",
                );
                continue;
            }
            if entity.assets.iter().all(|&index| household.assets[index].origin != Origin::Listed) {
                let message = "The fund lists no assets, so its members' accounts earn their own expected_return and pay their \
                               own tax. The fund's tax is reported, and moves no money.";
                self.notes.warn("fund_has_no_assets", path(), message);
                household.funds[place].is_shell = true;
                continue;
            }
            let net_assets = crate::fnd::net_assets(household, &household.opening, who).or_nil();
            let stated: Money = accounts.iter().map(|&index| household.opening.assets[index].value).sum();
            if (stated - net_assets).abs() > Money::dollars(1) {
                let message = format!(
                    "Members' balances add to {stated} but the fund's net assets are {net_assets}, so the balances are scaled to match."
                );
                self.notes.warn("member_balances_differ", path(), message);
            }
            for &index in &accounts {
                let balance = &mut household.opening.assets[index];
                (balance.value, balance.tax_free) = (
                    balance.value.pro_rata(net_assets, stated),
                    balance.tax_free.pro_rata(net_assets, stated),
                );
                let asset = &mut household.assets[index];
                asset.class = WealthClass::Uncounted;
                if let AssetKind::Super(account) = &mut asset.kind {
                    account.fund = Some(who);
                }
            }
        }
    }
}
