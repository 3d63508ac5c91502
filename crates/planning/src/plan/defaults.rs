//! Checks a catalogue's default terms, and each item's own.

use basestock::limits::{MAX_AMOUNT, MAX_SERVICE};
use basestock_scenario::{CatalogueScenario, Demand, Error, Item, MAX_HOLDING_RATE, OpenOrder, Stock, Terms};

use crate::data::{StockPosition, Timeline};

/// The demand that a site is built with when only its other terms are of interest.
pub const PLACEHOLDER_DEMAND: Demand = Demand::Constant { value: 1.0 };

/// A catalogue whose defaults are known to be valid, so that any later error belongs to a single item.
pub struct Defaults<'a> {
    pub scenario: &'a CatalogueScenario,
    pub timeline: Timeline,
    protection_interval: f64,
}

impl<'a> Defaults<'a> {
    pub fn checked(scenario: &'a CatalogueScenario) -> Result<Self, Error> {
        if scenario.items.is_empty() {
            return Err(Error::new("items", "must have at least 1 entry, but has none"));
        }
        if let Some(rate) = scenario.holding_rate {
            if rate <= 0.0 || rate > MAX_HOLDING_RATE {
                let cause = format!("must be above 0 and at most {MAX_HOLDING_RATE}, but is {rate}");
                return Err(Error::new("holding_rate", cause));
            }
            if scenario.common.period.is_none() {
                return Err(Error::new("holding_rate", "is yearly, so the period must be a day, a week or a month"));
            }
        }
        let limited =
            [("budget", scenario.budget, MAX_AMOUNT), ("least_fill_rate", scenario.least_fill_rate, MAX_SERVICE)];
        for (key, value, most) in limited {
            if let Some(value) = value.filter(|value| !(0.0..=most).contains(value)) {
                return Err(Error::new(key, format_args!("must be from 0 to {most}, but is {value}")));
            }
        }
        Ok(Self {
            scenario,
            timeline: Timeline::of(scenario),
            protection_interval: protection_interval(scenario, &Item::default())?,
        })
    }

    /// Checks the item, and returns its mean protection interval: the number of periods that its stock must cover.
    pub fn protection_interval(&self, item: &Item) -> Result<f64, Error> {
        self.check_item(item)?;
        if has_own_terms(item) { protection_interval(self.scenario, item) } else { Ok(self.protection_interval) }
    }

    /// The item's stock as the single-site model takes it.
    pub fn undated_stock(&self, item: &Item) -> Result<Option<Stock>, Error> {
        let Some(stock) = &item.stock else { return Ok(None) };
        if stock.open_orders.is_none() {
            return Ok(Some(stock.undated()));
        }
        Ok(Some(StockPosition::of(stock, self.timeline).within(self.protection_interval(item)?)))
    }

    /// Checks those of an item's values that are not checked when its site is built.
    pub fn check_item(&self, item: &Item) -> Result<(), Error> {
        if let Some(reason) = &item.unreadable {
            return Err(Error { field: "unreadable".to_owned(), message: reason.clone() });
        }
        if let Some(price) = item.unit_price
            && !(0.0..=MAX_AMOUNT).contains(&price)
        {
            return Err(Error::new("unit_price", format_args!("must be from 0 to 1e15, but is {price:?}")));
        }
        for (key, values, most) in [("prices", &item.prices, MAX_AMOUNT), ("promotions", &item.promotions, 1.0)] {
            let values = values.as_deref().unwrap_or_default();
            if let Some(period) = values.iter().position(|&value| value < 0.0 || value > most) {
                let cause = format!("must be from 0 to {most}, but is {}", values[period]);
                return Err(Error::new(format!("{key}[{period}]"), cause));
            }
        }
        let Some(stock) = &item.stock else { return Ok(()) };
        if stock.arriving.is_some() {
            StockPosition::of(stock, self.timeline).build()?;
        }
        stock.check_on_order()?;
        let is_unplaced = |order: &OpenOrder| order.due.is_some_and(|due| self.timeline.periods_until(due).is_none());
        match stock.open_orders.iter().flatten().position(is_unplaced) {
            Some(index) => {
                Err(Error::new(format!("stock.open_orders[{index}].due"), "needs the catalogue's today and period"))
            }
            None => Ok(()),
        }
    }
}

/// Whether the item differs from the defaults in its supplier, its costs or its order terms.
pub fn has_own_terms(item: &Item) -> bool {
    let has_own_supply = item.supply.is_some() || item.lead_time.is_some() || item.review_period.is_some();
    let has_own_costs = item.holding_cost.is_some() || item.goal.is_some() || item.unit_price.is_some();
    has_own_supply || has_own_costs || item.terms != Terms::default()
}

fn protection_interval(scenario: &CatalogueScenario, item: &Item) -> Result<f64, Error> {
    let (site, _) = scenario.site(item, PLACEHOLDER_DEMAND).build_site_and_terms(&mut Vec::new())?;
    Ok(site.periods_covered().mean)
}
