//! Assets and loans, with the events that buy, sell and repay them.

use chrono::{Days, NaiveDate};
use serde_json::{Value, json};

use super::{Case, Draw};

const STATES: [&str; 8] = ["NSW", "VIC", "QLD", "WA", "SA", "TAS", "ACT", "NT"];

impl Draw {
    pub(super) fn accounts(&mut self, mut case: Case) -> Case {
        for (member, age) in self.adults.clone() {
            for (kind, percent) in
                [("super_accumulation", 80), ("super_pension", if age > 60 { 60 } else { 3 })]
            {
                if self.chance(percent) {
                    let typical = self.pick(&[100_000, 400_000, 2_000_000]);
                    let (id, balance) = (format!("{member}_{kind}"), self.amount(typical));
                    let fields = json!({ "expected_return": self.rate(-500..1_200), "tax_free_component": (balance / 3.0).floor() });
                    let fund = json!({ "fund_id": self.fund });
                    let account = self.some(40, json!({}), fields);
                    case = case.asset(&id, kind, member, balance, self.some(80, account, fund));
                    self.accounts.extend((kind == "super_accumulation").then_some(id));
                }
            }
        }
        for place in 0..self.rng.u32(..3) {
            let (id, owner) = (format!("bank_{place}"), self.holder());
            let fields = json!({ "ownership": self.ownership(owner), "interest_rate": self.rate(0..600) });
            case = case.asset(&id, "cash", owner, self.amount(60_000), fields);
            self.accounts.push(id);
        }
        case
    }

    /// Assets that can be bought and sold, some with loans.
    pub(super) fn holdings(&mut self, mut case: Case) -> Case {
        for place in 0..self.rng.u32(..5) {
            let (id, owner, is_bought) = (format!("asset_{place}"), self.holder(), self.chance(25));
            let mut dates = [self.future(), self.future()];
            dates.sort();
            let asset = self.asset(owner, is_bought.then_some(&dates[0]));
            let (is_note, is_sold) = (asset["asset_type"] == "scheduled_yield", self.chance(35));
            let mut loan = self.chance(40).then(|| self.loan(owner, 250_000));
            self.accounts.extend((asset["asset_type"] == "portfolio").then(|| id.clone()));
            if is_bought {
                case = case.event(
                    "buy_asset",
                    &dates[0],
                    json!({ "asset_id": id, "asset": asset, "loan": loan }),
                );
            } else {
                case = case.with(json!({ "position_context": { "assets": { &id: asset } } }));
                if let Some(loan) = &mut loan {
                    loan["linked_asset_id"] = json!(id);
                    case =
                        case.with(json!({ "position_context": { "loans": { format!("{id}_loan"): loan } } }));
                }
            }
            self.accounts.extend(loan.map(|_| format!("{id}_loan")));
            if is_sold && !is_note {
                let sale = self.amounts(40, json!({ "asset_id": id }), &[("price", 500_000)]);
                case = case.event("sell_asset", &dates[1], sale);
            }
        }
        case
    }

    fn asset(&mut self, owner: &str, bought: Option<&String>) -> Value {
        let kinds = [
            "home",
            "investment_residential",
            "commercial_property",
            "portfolio",
            "portfolio",
            "scheduled_yield",
            "business",
            "personal",
        ];
        let kind = self.pick(&kinds);
        let mut asset = json!({ "asset_type": kind, "ownership": self.ownership(owner) });
        if kind == "scheduled_yield" {
            let start = bought.cloned().unwrap_or_else(|| self.past(3));
            let maturity = start.parse::<NaiveDate>().unwrap() + Days::new(self.rng.u64(30..3_000));
            asset["face_value"] = json!(self.amount(80_000));
            asset["interest_schedule"] = json!([{ "start_date": start, "rate": self.rate(0..900) }]);
            return self.some(70, asset, json!({ "maturity_date": maturity }));
        }
        if kind == "portfolio" && bought.is_none() && self.chance(25) {
            let mut dates = [self.past(4), self.past(2), self.past(1)];
            dates.sort();
            let trade = |(date, (side, quantity))| json!({ "date": date, "side": side, "quantity": quantity, "price": self.rng.u32(20..90), "fee": 9.5 });
            let trades: Vec<Value> =
                dates.iter().zip([("buy", 900), ("buy", 400), ("sell", 1_000)]).map(trade).collect();
            asset["holdings"] = json!({ "ABC": { "price": 61.25, "trades": trades } });
            return asset;
        }
        asset["valuation"] = json!({ "amount": self.amount(600_000) });
        if bought.is_none() {
            let history = json!({ "cost_base": self.amount(400_000), "acquisition_date": self.past(6) });
            asset = self.some(70, asset, history);
        }
        if kind == "portfolio" {
            let profile = json!({
                "expected_return": self.rate(-800..1_400), "dcg_pct": 0.4, "taxable_cg_pct": 0.1, "div_pct": 0.3,
                "interest_pct": 0.2, "distrib_reinvest_ratio": self.pick(&[0.0, 0.5, 1.0]),
            });
            let fields =
                json!({ "return_profile": profile, "franked_ratio": 0.8, "fee_rate": self.rate(0..200) });
            return self.some(70, asset, fields);
        }
        asset["custom_capital_growth_rate"] = json!(self.rate(-1_000..900));
        if matches!(kind, "business" | "personal") {
            return asset;
        }
        asset["state_territory"] = json!(self.pick(&STATES));
        asset["is_new_dwelling"] = json!(self.chance(15));
        let fields = [
            ("council_rates", 3_000),
            ("acquisition_costs", 4_000),
            ("sale_costs_estimate", 15_000),
            ("land_value", 300_000),
            ("weekly_rent_current", 600),
            ("construction_cost", 250_000),
            ("plant_equipment_pool_balance", 15_000),
        ];
        self.amounts(60, asset, &fields[..if kind == "home" { 3 } else { 7 }])
    }

    pub(super) fn loan(&mut self, borrower: &str, typical: u32) -> Value {
        let kind = self.pick(&[
            "home_loan",
            "investment_loan",
            "personal_loan",
            "margin_loan",
            "loc",
            "credit_card",
        ]);
        let (owed, term, other) = (self.amount(typical).floor(), self.rng.u32(2..30), self.holder());
        let borrowers =
            if other != borrower && self.chance(30) { vec![borrower, other] } else { vec![borrower] };
        let mut loan =
            json!({ "loan_type": kind, "borrower_entity_ids": borrowers, "principal_outstanding": owed });
        if kind.ends_with("_loan") || self.chance(40) {
            loan["remaining_term_years"] = json!(term);
        }
        if self.chance(20) {
            let fixed = (owed / 3.0).floor();
            loan["split_segments"] = json!([
                { "principal_outstanding": fixed, "interest_rate_current": 0.05, "fixed_remaining_years": 1.5, "revert_rate": 0.07 },
                { "principal_outstanding": owed - fixed, "interest_rate_current": self.rate(0..1_200) },
            ]);
        } else {
            loan["interest_rate_current"] = json!(self.rate(0..1_500));
            if self.chance(25) {
                loan["fixed_remaining_years"] = json!(2.25);
                loan = self.some(50, loan, json!({ "revert_rate": 0.08 }));
            }
        }
        let features = json!({
            "repayment_frequency": self.pick(&["weekly", "fortnightly"]), "interest_basis": "actual_365",
            "interest_only_remaining_years": self.rng.u32(1..=term),
        });
        let loan = self.some(25, loan, features);
        let fields = [
            ("offset_balance_linked", 90_000),
            ("redraw_balance", 20_000),
            ("extra_repayments", 12_000),
            ("product_fees_recurring", 300),
            ("break_cost_estimate", 3_000),
            ("repayment_amount_actual", 2_000),
        ];
        self.amounts(20, loan, &fields)
    }

    pub(super) fn debts(&mut self, mut case: Case) -> Case {
        let mut repayable = Vec::new();
        if self.chance(25) {
            case = case.loan("help", "help", self.adult(), self.amount(30_000), json!({}));
            repayable.push("help");
        }
        if self.holders.contains(&"company") && self.chance(50) {
            let terms = json!({ "remaining_term_years": self.rng.u32(1..8), "lender_entity_id": "company" });
            let terms = self.amounts(25, terms, &[("repayment_amount_actual", 15_000)]);
            case = case.loan("shareholder_loan", "division_7a", self.adult(), self.amount(100_000), terms);
            repayable.push("shareholder_loan");
        }
        if self.chance(40) {
            let borrower = self.holder();
            case = case
                .with(json!({ "position_context": { "loans": { "debt": self.loan(borrower, 100_000) } } }));
            self.accounts.push("debt".into());
            if self.chance(50) {
                case = case.event(
                    "change_rate",
                    &self.future(),
                    json!({ "loan_id": "debt", "rate": self.rate(0..2_000) }),
                );
            } else {
                repayable.push("debt");
            }
        }
        for id in repayable {
            if self.chance(40) {
                let repayment = self.amounts(60, json!({ "loan_id": id }), &[("amount", 30_000)]);
                case = case.event("repay_loan", &self.future(), repayment);
            }
        }
        case
    }
}
