//! A state's scale of transfer duty or land tax, with its own rounding.

use finmath::{Money, Rate};
use serde::{Deserialize, Serialize, Serializer};

use crate::indexation::Uplift;
use crate::series::Value;

/// A scale of transfer duty or land tax in one year.
///
/// It is the published table and a factor for its dollar amounts, so that indexing it copies nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StateScale {
    table: &'static Table,
    factor: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Table {
    bands: Vec<StateBand>,
    /// A value equal to a threshold is in the band that starts there, not the one below.
    #[serde(default)]
    thresholds_inclusive: bool,
    /// The rate is charged on each of these "or part of it".
    #[serde(default, skip_serializing_if = "Money::is_zero")]
    per: Money,
    /// The result is rounded to the nearest multiple of this; a tie goes down.
    #[serde(default, skip_serializing_if = "Money::is_zero")]
    rounding: Money,
    #[serde(default, skip_serializing_if = "Money::is_zero")]
    fixed_charge: Money,
    /// A smaller result is lifted to this.
    #[serde(default, skip_serializing_if = "Money::is_zero")]
    minimum: Money,
    /// A smaller result is not collected.
    #[serde(default, skip_serializing_if = "Money::is_zero")]
    waived_below: Money,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    residential_only: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StateBand {
    threshold: Money,
    #[serde(default)]
    base: Money,
    #[serde(default)]
    rate: Rate,
    /// The rate is on the whole value, not on the part above the threshold.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    on_whole_value: bool,
    /// Dollars added for the square of the value in thousands.
    #[serde(skip_serializing_if = "Option::is_none")]
    per_thousand_squared: Option<f64>,
}

static NO_TAX: Table = Table {
    bands: Vec::new(),
    thresholds_inclusive: false,
    per: Money::ZERO,
    rounding: Money::ZERO,
    fixed_charge: Money::ZERO,
    minimum: Money::ZERO,
    waived_below: Money::ZERO,
    residential_only: false,
};

impl StateScale {
    /// The duty or tax on a value.
    pub fn tax_on(&self, value: Money) -> Money {
        let table = self.table;
        if table.bands.first().is_none_or(|lowest| value < self.threshold(lowest)) {
            return Money::ZERO;
        }
        let holds_value = |band: &&StateBand| {
            let threshold = self.threshold(band);
            value > threshold || (table.thresholds_inclusive && value == threshold)
        };
        let Some(band) = table.bands.iter().rfind(holds_value) else { return Money::ZERO };

        let rated = if band.on_whole_value { value } else { value - self.threshold(band) };
        let mut tax =
            (table.fixed_charge + band.base).scaled(self.factor) + rated.round_up_to(table.per) * band.rate;
        if let Some(coefficient) = band.per_thousand_squared {
            let thousands = value.to_f64() / 1000.0;
            tax += Money::from_f64(coefficient / self.factor * thousands * thousands);
        }
        let tax = -(-tax).round_to(table.rounding);
        if tax < table.waived_below { Money::ZERO } else { tax.max(table.minimum) }
    }

    pub(crate) fn is_residential_only(&self) -> bool {
        self.table.residential_only
    }

    #[inline]
    fn threshold(&self, band: &StateBand) -> Money {
        band.threshold.scaled(self.factor).whole_dollars()
    }

    /// The table with the factor worked into its amounts.
    fn indexed_table(&self) -> Table {
        let band = |band: &StateBand| StateBand {
            threshold: self.threshold(band),
            base: band.base.scaled(self.factor),
            per_thousand_squared: band.per_thousand_squared.map(|coefficient| coefficient / self.factor),
            ..*band
        };
        let bands = self.table.bands.iter().map(band).collect();
        Table { bands, fixed_charge: self.table.fixed_charge.scaled(self.factor), ..*self.table }
    }
}

impl Table {
    fn describe(&self, band: &StateBand) -> String {
        let fixed = self.fixed_charge + band.base;
        let whole = if band.on_whole_value { " of the whole" } else { "" };
        // Victoria's trust scale has a rate with more places than a `Rate` displays.
        let percent = band.rate.as_billionths() as f64 / 1e7;
        let terms = [
            fixed.is_positive().then(|| fixed.to_string()),
            (!band.rate.is_zero()).then(|| format!("{percent}%{whole}")),
            band.per_thousand_squared.map(|coefficient| format!("${coefficient:.8} x (value / 1,000)^2")),
        ];
        let terms: Vec<_> = terms.into_iter().flatten().collect();
        format!(
            "{} {} {}",
            terms.join(" + "),
            if self.thresholds_inclusive { "from" } else { "over" },
            band.threshold
        )
    }
}

impl Default for StateScale {
    fn default() -> Self {
        Self::published(&NO_TAX)
    }
}

impl Serialize for StateScale {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.indexed_table().serialize(serializer)
    }
}

impl Value for StateScale {
    type Stored = Table;

    fn published(table: &'static Table) -> Self {
        Self { table, factor: 1.0 }
    }

    fn indexed(table: &'static Table, uplift: &Uplift) -> Self {
        Self { table, factor: uplift.factor }
    }

    fn text(&self) -> String {
        let table = self.indexed_table();
        if table.bands.is_empty() {
            return "none".to_owned();
        }
        table.bands.iter().map(|band| table.describe(band)).collect::<Vec<_>>().join("; ")
    }
}
