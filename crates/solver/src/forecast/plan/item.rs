//! One row of a file.

use alloc::{collections::BTreeMap, format, vec::Vec};

use super::need::Ahead;
use super::terms::PlanTerms;
use crate::error::{Error, within};
use crate::forecast::outlook::{ItemForecast, Series};
use crate::limits::MAX_DEMAND;

/// An item's sales, with the terms that it is planned for. See [`Planner`](crate::Planner) for an example.
#[derive(Clone, Copy, Debug)]
pub struct PlanItem<'a> {
    pub(super) sales: &'a [f64],
    pub(super) terms: &'a PlanTerms,
    pub(super) group: Option<&'a str>,
}

impl<'a> PlanItem<'a> {
    /// `observations` are oldest first, and end in the same period for all items. NaN stands for a period that is
    /// missing or was out of stock.
    ///
    /// # Errors
    /// If an observation is negative, or outside the [`limits`](crate::limits).
    pub fn new(observations: &'a [f64], terms: &'a PlanTerms) -> Result<Self, Error> {
        for (period, &sale) in observations.iter().enumerate() {
            if !sale.is_nan() {
                within("", sale, 0.0, MAX_DEMAND).map_err(|error| error.at(format!("observations[{period}]")))?;
            }
        }
        Ok(Self { sales: observations, terms, group: None })
    }

    /// Items of one group pool their seasons.
    #[must_use]
    pub fn in_group(self, group: &'a str) -> Self {
        Self { group: Some(group), ..self }
    }

    /// As it was known `periods` periods ago.
    pub(super) fn earlier(self, periods: usize) -> Self {
        Self { sales: &self.sales[..self.sales.len().saturating_sub(periods)], ..self }
    }

    pub(super) fn series(&self, group: Option<usize>) -> Series<'a> {
        Series { sales: self.sales, group, cover: self.terms.cover.mean(), stake: self.terms.holding_cost }
    }

    pub(super) fn ahead(&self, forecast: &ItemForecast, origin: usize) -> Ahead {
        let correlation = forecast.outlook(origin).correlation;
        Ahead::new(forecast.from(origin), correlation, forecast.history.is_whole, &self.terms.cover)
    }
}

/// The items as the forecast takes them.
pub fn series<'a>(items: &[PlanItem<'a>]) -> Vec<Series<'a>> {
    let mut groups = BTreeMap::new();
    let mut all = Vec::with_capacity(items.len());
    for item in items {
        let next = groups.len();
        let group = item.group.map(|name| *groups.entry(name).or_insert(next));
        all.push(item.series(group));
    }
    all
}
