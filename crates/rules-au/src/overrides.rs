//! Which rule or assumption each field of the global context replaces.

use calculation_state::{GlobalContext, TaxBracket};

use crate::{Assumptions, HelpSystem, PensionFactors, Scale, YearRules};

/// Sets each field that has a value, and tells `$mark` its dotted name.
macro_rules! set {
    ($target:ident, $prefix:literal, $mark:ident; $($first:ident $(.$rest:ident)* = $value:expr;)*) => {$(
        if let Some(value) = $value {
            $target.$first$(.$rest)* = value;
            $mark(concat!($prefix, stringify!($first) $(, ".", stringify!($rest))*));
        }
    )*};
}

/// A state's overrides, with its scales built once.
#[derive(Clone, Debug)]
pub(crate) struct Overrides {
    pub(crate) given: GlobalContext,
    resident: Option<Scale>,
    foreign: Option<Scale>,
    help: Option<HelpSystem>,
    minimum_factors: Option<PensionFactors>,
}

impl Overrides {
    pub(crate) fn new(global: &GlobalContext) -> Self {
        let scale =
            |brackets: &[TaxBracket]| Scale::new(brackets.iter().map(|band| (band.threshold, band.rate)));
        Self {
            resident: global.tax_brackets.as_deref().map(scale),
            foreign: global.non_resident_brackets.as_deref().map(scale),
            help: global.help_thresholds.as_deref().map(scale).map(HelpSystem::Marginal),
            minimum_factors: global
                .pension_minimum_factors
                .as_deref()
                .map(|bands| PensionFactors(bands.into())),
            given: global.clone(),
        }
    }

    pub(crate) fn apply_to_rules(&self, rules: &mut YearRules, mark: &mut impl FnMut(&'static str)) {
        self.apply_to_tax(rules, mark);
        self.apply_to_super(rules, mark);
        self.apply_to_age_pension(rules, mark);
    }

    fn apply_to_tax(&self, rules: &mut YearRules, mark: &mut impl FnMut(&'static str)) {
        let levy = self.given.medicare_levy_thresholds.clone().unwrap_or_default();
        let tiers = self.given.medicare_levy_surcharge_rates.clone().unwrap_or_default();
        set! { rules, "", mark;
            income_tax.resident = self.resident.clone();
            income_tax.foreign = self.foreign.clone();
            medicare.levy_rate = self.given.medicare_levy_rate;
            medicare.single_threshold = levy.single;
            medicare.family_threshold = levy.family;
            medicare.senior_single_threshold = levy.senior_single;
            medicare.senior_family_threshold = levy.senior_family;
            medicare.per_child = levy.per_child;
            surcharge.rates = tiers.rates;
            surcharge.single_thresholds = tiers.single_thresholds;
            surcharge.family_thresholds = tiers.family_thresholds;
            surcharge.per_child_after_first = tiers.per_child_after_first;
            offsets.lito.maximum = self.given.lito_max;
            help.repayment = self.help.clone();
        }
    }

    fn apply_to_super(&self, rules: &mut YearRules, mark: &mut impl FnMut(&'static str)) {
        let carry_forward = self.given.carry_forward_rules.clone().unwrap_or_default();
        let balances = self.given.tsb_thresholds.clone().unwrap_or_default();
        set! { rules, "", mark;
            superannuation.concessional_cap = self.given.concessional_cap;
            superannuation.non_concessional_cap = self.given.non_concessional_cap;
            superannuation.carry_forward.balance_limit = carry_forward.balance_limit;
            superannuation.carry_forward.years = carry_forward.years;
            superannuation.bring_forward.three_year_limit = balances.three_year_limit;
            superannuation.bring_forward.two_year_limit = balances.two_year_limit;
            superannuation.bring_forward.nil_cap_balance = balances.nil_cap_balance;
            superannuation.division_293.threshold = self.given.div293_threshold;
            superannuation.pension.minimum_factors = self.minimum_factors.clone();
            superannuation.transfer_balance_cap = self.given.tbc_general_cap;
        }
    }

    fn apply_to_age_pension(&self, rules: &mut YearRules, mark: &mut impl FnMut(&'static str)) {
        let assets = self.given.age_pension_asset_thresholds.clone().unwrap_or_default();
        let income = self.given.age_pension_income_thresholds.clone().unwrap_or_default();
        let deeming = self.given.deeming_rates.clone().unwrap_or_default();
        set! { rules, "", mark;
            age_pension.assets_test.single_homeowner = assets.single_homeowner;
            age_pension.assets_test.single_non_homeowner = assets.single_non_homeowner;
            age_pension.assets_test.couple_homeowner = assets.couple_homeowner;
            age_pension.assets_test.couple_non_homeowner = assets.couple_non_homeowner;
            age_pension.income_test.free_area_single = income.single_fortnightly;
            age_pension.income_test.free_area_couple = income.couple_fortnightly;
            age_pension.deeming_threshold_single = deeming.single_threshold;
            age_pension.deeming_threshold_couple = deeming.couple_threshold;
        }
        macro_rules! set_deeming {
            ($period:ident, $prefix:literal) => {
                set! { $period, $prefix, mark;
                    deeming_lower_rate = deeming.lower_rate;
                    deeming_upper_rate = deeming.upper_rate;
                }
            };
        }
        let [july, september, march] = &mut rules.age_pension.periods;
        set_deeming!(july, "age_pension.periods.0.");
        set_deeming!(september, "age_pension.periods.1.");
        set_deeming!(march, "age_pension.periods.2.");
    }

    pub(crate) fn apply_to_assumptions(
        &self,
        assumptions: &mut Assumptions,
        mark: &mut impl FnMut(&'static str),
    ) {
        let given = &self.given;
        let volatilities = given.volatilities.clone().unwrap_or_default();
        let correlations = given.correlations.clone().unwrap_or_default();
        set! { assumptions, "assumptions.", mark;
            cpi_rate = given.cpi_rate;
            wage_growth_rate = given.wage_growth_rate;
            property_growth_rate_default = given.property_growth_rate_default;
            equity_return_assumption = given.equity_return_assumption;
            fixed_income_return_assumption = given.fixed_income_return_assumption;
            cash_return_assumption = given.cash_return_assumption;
            super_return_assumption = given.super_return_assumption;
            super_fee_rate = given.super_fee_rate;
            discount_rate_for_npv = given.discount_rate_for_npv;
            selling_cost_rate = given.selling_cost_rate;
            shortfall_interest_rate = given.shortfall_interest_rate;
            planning_age = given.planning_age;
            volatilities.equity = volatilities.equity;
            volatilities.property = volatilities.property;
            volatilities.fixed_income = volatilities.fixed_income;
            volatilities.cash = volatilities.cash;
            correlations.equity_property = correlations.equity_property;
            correlations.equity_fixed_income = correlations.equity_fixed_income;
            correlations.equity_cash = correlations.equity_cash;
            correlations.property_fixed_income = correlations.property_fixed_income;
            correlations.property_cash = correlations.property_cash;
            correlations.fixed_income_cash = correlations.fixed_income_cash;
        }
    }
}
