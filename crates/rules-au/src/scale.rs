//! A progressive scale of rates.

use std::sync::Arc;

use finmath::{Money, Rate};
use serde::{Deserialize, Deserializer, Serialize};

use crate::indexation::Uplift;
use crate::series::Value;

/// One band of a [`Scale`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Band {
    /// The amount above which the rate applies.
    pub threshold: Money,
    /// The rate on the slice above the threshold.
    pub rate: Rate,
    /// The tax on an amount equal to the threshold.
    pub base: Money,
}

/// Rates that each apply to the slice of an amount above a threshold. Nothing is due below the first band.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Scale(Arc<[Band]>);

impl Scale {
    /// A scale from thresholds, in rising order, and their rates.
    pub(crate) fn new(steps: impl Iterator<Item = (Money, Rate)>) -> Self {
        let mut below = Band { threshold: Money::ZERO, rate: Rate::ZERO, base: Money::ZERO };
        let bands = steps.map(|(threshold, rate)| {
            below = Band { threshold, rate, base: below.tax_on(threshold) };
            below
        });
        Self(bands.collect())
    }

    /// The tax on an amount.
    #[inline]
    pub fn tax_on(&self, amount: Money) -> Money {
        self.band_at(amount).map_or(Money::ZERO, |band| band.tax_on(amount))
    }

    /// The rate on the next dollar above an amount.
    #[inline]
    pub fn rate_at(&self, amount: Money) -> Rate {
        self.band_at(amount).map_or(Rate::ZERO, |band| band.rate)
    }

    /// The band that holds the next dollar above an amount; `None` below the first threshold.
    #[inline]
    pub fn band_at(&self, amount: Money) -> Option<&Band> {
        self.0.iter().rfind(|band| amount >= band.threshold)
    }

    /// The bands, lowest first.
    #[inline]
    pub fn bands(&self) -> &[Band] {
        &self.0
    }

    pub(crate) fn describe(&self, preposition: &str) -> String {
        let bands = self.0.iter().map(|band| format!("{} {preposition} {}", band.rate, band.threshold));
        bands.collect::<Vec<_>>().join("; ")
    }
}

impl Band {
    #[inline]
    fn tax_on(&self, amount: Money) -> Money {
        self.base + (amount - self.threshold) * self.rate
    }
}

/// Reads `[[threshold, rate], …]`, as the data files write a scale.
impl<'de> Deserialize<'de> for Scale {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let steps = Vec::<(Money, Rate)>::deserialize(deserializer)?;
        if !steps.is_sorted_by(|lower, higher| lower.0 < higher.0) {
            return Err(serde::de::Error::custom("a scale's thresholds must rise"));
        }
        Ok(Self::new(steps.into_iter()))
    }
}

impl Value for Scale {
    type Stored = Self;

    fn published(stored: &Self) -> Self {
        stored.clone()
    }

    fn indexed(stored: &Self, uplift: &Uplift) -> Self {
        Self::new(stored.0.iter().map(|band| (uplift.apply(band.threshold), band.rate)))
    }

    fn text(&self) -> String {
        self.describe("over")
    }
}
