//! People, companies, trusts and funds, with their flows.

use chrono::Days;
use serde_json::{Value, json};

use super::{Case, Draw};

impl Draw {
    pub(super) fn persons(&mut self, mut case: Case) -> Case {
        let economy = json!({
            "cpi_rate": self.rate(-100..800), "wage_growth_rate": self.rate(-100..800),
            "threshold_indexation": self.pick(&["wages", "none"]), "proposed_measures": ["trust_minimum_tax"],
        });
        case = case.global(self.some(25, json!({}), economy));
        let (has_partner, age) = (self.chance(70), self.rng.u64(25..80));
        for (id, role) in
            [("ann", "primary"), ("bob", "partner")].into_iter().take(1 + usize::from(has_partner))
        {
            let age = age + self.rng.u64(..8);
            let born = self.today - Days::new(age * 366 + self.rng.u64(..300));
            let person =
                json!({ "role": role, "date_of_birth": born, "private_hospital_cover": self.chance(50) });
            let cover =
                [("life_cover", 500_000), ("premiums_inside_super", 2_000), ("premiums_outside_super", 900)];
            let often = json!({ "retirement_age": self.rng.u32(50..76), "insurance": self.amounts(60, json!({}), &cover) });
            let seldom = json!({
                "residency_status": self.pick(&["non_resident", "temporary", "working_holiday"]),
                "work_status": "retired", "starts_pension_at_retirement": false,
            });
            let person = self.some(50, person, often);
            case = case.person(id, self.some(10, person, seldom)).flows(id, self.personal_flows(has_partner));
            self.adults.push((id, age));
            self.holders.extend([id, id]);
        }
        if self.chance(35) {
            case = case.person("kid", json!({ "role": "dependant", "date_of_birth": self.past(22) }));
            self.holders.push("kid");
        }
        case
    }

    fn personal_flows(&mut self, has_partner: bool) -> Value {
        let salary = self.amount(110_000);
        let mut flows = self.investment_flows();
        if self.chance(70) {
            flows["salary_gross"] = json!(salary);
            flows = self.some(30, flows, json!({ "salary_sacrifice_super": (salary / 8.0).floor() }));
        }
        let fields = [
            ("bonus_gross", 15_000),
            ("reportable_fringe_benefits", 8_000),
            ("foreign_employment_income", 20_000),
            ("work_related_expenses_total", 2_000),
            ("personal_super_deductible_contributions", 20_000),
            ("non_concessional_contributions", 150_000),
            ("downsizer_contributions", 200_000),
            ("spouse_contributions_received", 3_000),
        ];
        self.amounts(12, flows, &fields[..7 + usize::from(has_partner)])
    }

    fn investment_flows(&mut self) -> Value {
        let profit = json!({ "business_income_net": self.amount(90_000) * self.pick(&[1.0, 1.0, -1.0]) });
        let flows = self.some(25, json!({}), profit);
        let fields = [
            ("interest_income", 5_000),
            ("dividend_franked", 9_000),
            ("rental_income_gross", 20_000),
            ("foreign_investment_income", 6_000),
            ("foreign_tax_paid", 1_500),
            ("donations_deductible", 2_000),
            ("interest_deduction_investments", 8_000),
            ("interest_deduction_rental_property", 20_000),
            ("regular_investment_contributions", 12_000),
            ("regular_withdrawals", 9_000),
            ("discount_capital_gains", 40_000),
            ("other_capital_gains", 9_000),
            ("carried_forward_losses", 20_000),
            ("carried_forward_capital_losses", 20_000),
        ];
        self.amounts(10, flows, &fields)
    }

    pub(super) fn structures(&mut self, mut case: Case) -> Case {
        let mut beneficiaries =
            vec![json!({ "beneficiary_id": self.holder(), "share": self.rate(0..5_000) })];
        let mut shareholder = self.adult();
        let (has_trust, has_company) = (self.chance(35), self.chance(35));
        match (has_trust && has_company, self.chance(50)) {
            (true, true) => shareholder = "trust",
            (true, false) => beneficiaries.push(json!({ "beneficiary_id": "company", "share": 0.5 })),
            _ => {}
        }
        if has_company {
            let company = json!({ "shareholders": self.ownership(shareholder), "payout_ratio": self.pick(&[0.0, 0.6, 1.0]) });
            let company = self.amounts(40, company, &[("franking_account_balance", 30_000)]);
            case = case.entity("companies", "company", company).flows("company", self.investment_flows());
            self.holders.push("company");
        }
        if has_trust {
            let trust = json!({
                "trust_type": self.pick(&["discretionary", "discretionary", "unit", "testamentary"]),
                "distribution_components_by_beneficiary": beneficiaries, "pays_company_entitlements": self.chance(60),
            });
            let trust = self.amounts(50, trust, &[("net_income", 60_000)]);
            case = case.entity("trusts", "trust", trust).flows("trust", self.investment_flows());
            self.holders.push("trust");
        }
        if self.chance(35) {
            let fund = self.amounts(
                20,
                json!({}),
                &[("taxable_income_ordinary", 9_000), ("taxable_income_nali", 3_000)],
            );
            case = case.entity("smsfs", "fund", fund);
            self.holders.extend(["fund", "fund"]);
            self.fund = Some("fund");
        }
        case
    }
}
