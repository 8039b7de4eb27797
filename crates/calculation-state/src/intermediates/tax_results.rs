//! Income tax results.

use finmath::{Money, Rate};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;

/// An entity's income tax for the year.
#[skip_serializing_none]
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct TaxResults {
    /// The year's capital gains before losses and any discount.
    pub capital_gains: Option<Money>,
    /// Gains after losses and the discount.
    pub net_capital_gain: Option<Money>,
    /// Capital losses left for later years.
    pub capital_loss_carried_forward: Option<Money>,
    /// Rental losses carried forward against residential rent and gains.
    pub quarantined_rental_loss: Option<Money>,
    /// All assessable income.
    pub assessable_income: Option<Money>,
    /// The top-up of work-related deductions to the standard amount.
    pub standard_deduction: Option<Money>,
    /// All deductions, earlier losses included.
    pub total_deductions: Option<Money>,
    /// Assessable income less deductions, in whole dollars.
    pub taxable_income: Option<Money>,
    /// Tax losses left for later years.
    pub tax_loss_carried_forward: Option<Money>,
    /// Net losses on financial investments and on rental property.
    pub net_investment_loss: Option<Money>,
    /// Adjusted taxable income.
    pub adjusted_taxable_income_ati: Option<Money>,
    /// Income for HELP repayments.
    pub repayment_income: Option<Money>,
    /// Income for the Medicare levy surcharge.
    pub surcharge_income: Option<Money>,
    /// Income for the seniors and pensioners offset.
    pub rebate_income: Option<Money>,
    /// Tax on the scale, before offsets.
    pub base_tax: Option<Money>,
    /// Extra tax that lifts the rate on gains after 1 July 2027 to the minimum.
    pub minimum_tax_on_gains: Option<Money>,
    /// The Medicare levy after any reduction.
    pub medicare_levy: Option<Money>,
    /// The surcharge for having no hospital cover.
    pub medicare_levy_surcharge: Option<Money>,
    /// Each offset's entitlement, whether or not it can be used.
    pub offsets: Option<OffsetResults>,
    /// The offsets used or refunded.
    pub tax_offsets_total: Option<Money>,
    /// Tax, levy and surcharge less offsets; negative for a refund.
    pub net_tax_payable: Option<Money>,
    /// The compulsory HELP repayment.
    pub help_repayment: Option<Money>,
    /// Net tax and HELP less tax withheld; negative for a refund.
    pub balance_due: Option<Money>,
    /// Net tax over taxable income.
    pub effective_tax_rate: Option<Rate>,
    /// Tax on the next dollar of investment income, with the levy, surcharge and tapering offsets.
    pub marginal_tax_rate: Option<Rate>,
}

/// Tax offsets, each the entitlement.
#[skip_serializing_none]
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct OffsetResults {
    /// The Working Australians Tax Offset.
    pub working: Option<Money>,
    /// The seniors and pensioners tax offset, with any transfer from a spouse.
    pub sapto: Option<Money>,
    /// The low income tax offset.
    pub lito: Option<Money>,
    /// The small business income tax offset.
    pub small_business: Option<Money>,
    /// The offset for contributions to a spouse's super.
    pub spouse_contribution: Option<Money>,
    /// The offset for tax that the fund paid on excess concessional contributions.
    pub excess_concessional: Option<Money>,
    /// The offset on a super pension paid before age 60.
    pub super_income_stream: Option<Money>,
    /// The offset for the proposed minimum tax paid by a trustee.
    pub trust_minimum_tax: Option<Money>,
    /// The foreign income tax offset, within its limit.
    pub foreign_income: Option<Money>,
    /// Franking credits.
    pub franking: Option<Money>,
}
