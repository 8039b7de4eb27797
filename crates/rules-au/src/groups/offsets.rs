//! Tax offsets.

use finmath::{Money, Rate};

use crate::rule::rules;

rules! {
    /// The offsets against an individual's tax.
    pub struct OffsetRules {
        /// The low income tax offset.
        pub lito: LitoRules,
        /// The Working Australians Tax Offset.
        pub working: WorkingOffsetRules,
        /// The seniors and pensioners tax offset.
        pub sapto: SaptoRules,
        /// The small business income tax offset.
        pub small_business: SmallBusinessOffsetRules,
        /// Foreign tax up to this amount is offset without working out the limit.
        pub foreign_income_de_minimis: Money,
        /// The offset for contributing to a spouse's super.
        pub spouse_contribution: SpouseOffsetRules,
        /// The offset on excess concessional contributions.
        pub excess_concessional_rate: Rate,
        /// The offset on the taxable part of a super income stream, from preservation age to 59.
        pub super_income_stream_rate: Rate,
    }

    /// The low income tax offset, which tapers in two steps.
    pub struct LitoRules {
        /// The full offset.
        pub maximum: Money,
        /// The taxable income above which the first taper applies.
        pub first_threshold: Money,
        /// The offset lost per dollar between the two thresholds.
        pub first_taper: Rate,
        /// The taxable income above which the second taper applies.
        pub second_threshold: Money,
        /// The offset lost per dollar above the second threshold.
        pub second_taper: Rate,
    }

    /// The Working Australians Tax Offset.
    pub struct WorkingOffsetRules {
        /// The full offset; nil before it starts.
        pub maximum: Money,
        /// The net labour income that must be exceeded.
        pub income_threshold: Money,
    }

    /// The seniors and pensioners tax offset.
    pub struct SaptoRules {
        /// For a single person.
        pub single: SaptoAmounts,
        /// For each of a couple.
        pub partnered: SaptoAmounts,
        /// For each of a couple separated by illness.
        pub illness_separated: SaptoAmounts,
        /// The offset lost per dollar of rebate income above the threshold.
        pub taper: Rate,
        /// The spouse's income that uses none of the spouse's own offset, in a transfer.
        pub transfer_free_income: Money,
        /// The spouse's offset used per dollar above that income, in a transfer.
        pub transfer_rate: Rate,
        /// The terms of the formula that gives a threshold.
        pub formula: SaptoFormula,
    }

    /// The seniors offset for one family situation.
    pub struct SaptoAmounts {
        /// The full offset.
        pub base: Money,
        /// The rebate income above which the offset tapers.
        pub threshold: Money,
        /// The rebate income at which the offset ends.
        pub cut_out: Money,
    }

    /// The terms of the threshold formula, which keeps the low income offset as it stood before 2020-21.
    pub struct SaptoFormula {
        /// The former low income offset.
        pub former_lito: Money,
        /// The income above which the former low income offset tapered.
        pub former_lito_threshold: Money,
        /// The taper of the former low income offset.
        pub former_lito_taper: Rate,
        /// The resident scale's tax-free threshold.
        pub tax_free_threshold: Money,
        /// The resident scale's lowest rate.
        pub lowest_rate: Rate,
        /// The resident scale's second-lowest rate.
        pub second_rate: Rate,
    }

    /// The small business income tax offset.
    pub struct SmallBusinessOffsetRules {
        /// The share of the tax on business income that is offset.
        pub rate: Rate,
        /// The largest offset.
        pub maximum: Money,
        /// Aggregated turnover must be under this.
        pub turnover_limit: Money,
    }

    /// The offset for contributing to a spouse's super.
    pub struct SpouseOffsetRules {
        /// The share of the contribution that is offset.
        pub rate: Rate,
        /// The largest contribution that counts.
        pub contribution_limit: Money,
        /// The spouse's income above which the limit falls, dollar for dollar.
        pub income_threshold: Money,
    }
}

impl SaptoRules {
    /// The rebate income above which an offset of `base` tapers, rounded up to the dollar. A transfer
    /// from a spouse raises the base, and so the threshold.
    pub fn threshold_for(&self, base: Money) -> Money {
        let terms = &self.formula;
        if terms.lowest_rate <= Rate::ZERO {
            return terms.tax_free_threshold;
        }
        let relief =
            exact(terms.former_lito + base, Rate::ONE) + exact(terms.tax_free_threshold, terms.lowest_rate);
        let threshold = dollars_taxed(relief, terms.lowest_rate);
        if threshold <= terms.former_lito_threshold {
            return threshold;
        }
        let upper_rate = terms.former_lito_taper + terms.second_rate;
        dollars_taxed(relief + exact(terms.former_lito_threshold, upper_rate - terms.lowest_rate), upper_rate)
    }

    /// The threshold and cut-out that go with `base`.
    pub(crate) fn amounts_for(&self, base: Money) -> SaptoAmounts {
        let threshold = self.threshold_for(base);
        SaptoAmounts {
            base,
            threshold,
            cut_out: threshold + dollars_taxed(exact(base, Rate::ONE), self.taper),
        }
    }
}

/// An unrounded product, in billionths of a cent.
fn exact(amount: Money, rate: Rate) -> i128 {
    i128::from(amount.as_cents()) * i128::from(rate.as_billionths())
}

/// The whole dollars, rounded up, on which `rate` comes to the exact amount `tax`.
fn dollars_taxed(tax: i128, rate: Rate) -> Money {
    let per_dollar = exact(Money::dollars(1), rate).max(1).unsigned_abs();
    Money::dollars(i64::try_from(tax.max(0).unsigned_abs().div_ceil(per_dollar)).unwrap_or(i64::MAX))
}
