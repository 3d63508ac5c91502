//! One item to be planned.

use alloc::format;

use super::cumulative::CumulativeForecast;
use super::terms::PlanTerms;
use crate::error::{Error, within};
use crate::forecast::time_series::{ItemForecast, MAX_HISTORY_PERIODS, SalesSeries};
use crate::limits::{MAX_AMOUNT, MAX_DEMAND};

/// An item's sales, with the terms that it is planned for. See [`Planner`](crate::Planner) for an example.
#[derive(Clone, Copy, Debug)]
pub struct PlanItem<'a> {
    pub(super) sales: &'a [f64],
    pub(super) prices: &'a [f64],
    pub(super) promotions: &'a [f64],
    pub(super) events: &'a [usize],
    pub(super) terms: &'a PlanTerms,
    pub(super) group: Option<&'a str>,
    pub(super) product: Option<&'a str>,
    pub(super) location: Option<&'a str>,
}

impl<'a> PlanItem<'a> {
    /// `observations` are ordered oldest first, and must end in the same period for all items. NaN stands for a period
    /// that is missing or was out of stock.
    ///
    /// # Errors
    /// If an observation is negative, or outside the [`limits`](crate::limits).
    pub fn new(observations: &'a [f64], terms: &'a PlanTerms) -> Result<Self, Error> {
        let sales = known_within("observations", observations, MAX_DEMAND)?;
        Ok(Self { sales, prices: &[], promotions: &[], events: &[], terms, group: None, product: None, location: None })
    }

    /// Puts the item in a group. The items of a group pool their sales to estimate seasonal indices.
    #[must_use]
    pub fn in_group(self, group: &'a str) -> Self {
        Self { group: Some(group), ..self }
    }

    /// Gives the selling price in each period, from the first observation on. The list may run past the last
    /// observation, where the coming prices are known. NaN or 0 stands for a price that is not known.
    ///
    /// # Errors
    /// If a price is negative, or outside the [`limits`](crate::limits).
    pub fn with_prices(self, prices: &'a [f64]) -> Result<Self, Error> {
        Ok(Self { prices: known_within("prices", prices, MAX_AMOUNT)?, ..self })
    }

    /// Gives the share of each period in which the item is on promotion, aligned like the prices. A period that is NaN
    /// or beyond the end of the list has no promotion.
    ///
    /// ```
    /// use basestock::{ForecastOptions, Goal, PlanItem, PlanTerms, Planner, Supply};
    ///
    /// // Every fifth week is a promotion that triples sales, and the coming week is one.
    /// let sales = [30.0, 10.0, 10.0, 10.0, 10.0].repeat(8);
    /// let promotions = [1.0, 0.0, 0.0, 0.0, 0.0].repeat(9);
    /// let terms = PlanTerms::new(Supply::bernoulli(1.0, 1.0)?, 1, 1.0, Goal::service_level(0.95)?, Default::default())?;
    /// let items = [PlanItem::new(&sales, &terms)?.with_promotions(&promotions)?];
    ///
    /// let plan = Planner::new(&items, &ForecastOptions::default(), &|_| {})?.plan(0, None, None)?;
    /// assert_eq!((plan.coming[0].mean.round(), plan.coming[1].mean.round()), (30.0, 10.0));
    /// # Ok::<(), basestock::Error>(())
    /// ```
    ///
    /// # Errors
    /// If a share is not from 0 to 1.
    pub fn with_promotions(self, promotions: &'a [f64]) -> Result<Self, Error> {
        Ok(Self { promotions: known_within("promotions", promotions, 1.0)?, ..self })
    }

    /// Names the item's product and location. The locations of a product pool their sales to estimate the effects of
    /// prices and promotions, and an item's sales may respond to the prices of its group's others at its location.
    #[must_use]
    pub fn of_product(self, product: &'a str, location: Option<&'a str>) -> Self {
        Self { product: Some(product), location, ..self }
    }

    /// Gives the positions in the options' list of the events that apply to this item, besides those for all items.
    #[doc(hidden)]
    #[must_use]
    pub fn with_events(self, events: &'a [usize]) -> Self {
        Self { events, ..self }
    }

    /// The item as it was known before its last `periods` observations. Its prices are known as far ahead as they are
    /// now, since a price that is worked out from a period's sales would give them away. Promotions are always planned.
    pub(super) fn without_last(self, periods: usize) -> Self {
        let length = self.sales.len().saturating_sub(periods);
        let known_prices = length + self.prices.len().saturating_sub(self.sales.len());
        Self { sales: &self.sales[..length], prices: &self.prices[..known_prices.min(self.prices.len())], ..self }
    }

    /// The item as the forecast takes it, without the numbers of its group, product and market.
    pub(super) fn series(&self) -> SalesSeries<'a> {
        let unread = self.sales.len().saturating_sub(MAX_HISTORY_PERIODS);
        let read = |values: &'a [f64]| values.get(unread..).unwrap_or_default();
        SalesSeries {
            sales: read(self.sales),
            prices: read(self.prices),
            promotions: read(self.promotions),
            events: self.events,
            group: None,
            product: None,
            market: (0, 0),
            protection_interval: self.terms.protection_interval.mean(),
            error_cost: self.terms.holding_cost,
        }
    }

    pub(super) fn cumulative_forecast(&self, forecast: &ItemForecast, origin: usize) -> CumulativeForecast {
        let correlation = forecast.state(origin).correlation;
        let whole_cycle = forecast.cycles.comparable_step();
        CumulativeForecast::new(
            forecast.forecasts_from(origin),
            correlation,
            forecast.history.is_whole,
            self.terms,
            whole_cycle,
        )
    }
}

/// Checks that every value is NaN or from 0 to `most`.
fn known_within<'a>(field: &str, values: &'a [f64], most: f64) -> Result<&'a [f64], Error> {
    for (period, &value) in values.iter().enumerate().filter(|(_, value)| !value.is_nan()) {
        within("", value, 0.0, most).map_err(|error| error.at(format!("{field}[{period}]")))?;
    }
    Ok(values)
}
