//! An item's supplier, costs and goal: its own where it has them, and otherwise the catalogue's.

use basestock::limits::{MAX_AMOUNT, MAX_SERVICE};

use super::scenario::{CatalogueScenario, Item, MAX_HOLDING_RATE};
use super::stock::ItemStock;
use crate::Error;
use crate::models::single_site::scenario::SingleSiteScenario;
use crate::parts::{Common, Demand, Goal, PeriodLength, Site, Terms};

/// Stands in for demand while the other terms are checked.
pub const ANY_DEMAND: Demand = Demand::Constant { value: 1.0 };

/// A catalogue whose defaults are valid, so that any later error is an item's own.
pub struct Defaults<'a> {
    pub scenario: &'a CatalogueScenario,
    periods_covered: f64,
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
        let periods_covered = periods_covered(scenario, &Item::default())?;
        Ok(Self { scenario, periods_covered })
    }

    /// Checks the item's own terms, and returns how many periods its stock covers on average.
    pub fn periods_covered(&self, item: &Item) -> Result<f64, Error> {
        item.check()?;
        if item.has_own_terms() { periods_covered(self.scenario, item) } else { Ok(self.periods_covered) }
    }
}

impl Item {
    /// Refuses what no term of a site would.
    pub(super) fn check(&self) -> Result<(), Error> {
        if let Some(reason) = &self.unreadable {
            return Err(Error { field: "unreadable".to_owned(), message: reason.clone() });
        }
        if let Some(price) = self.unit_price
            && !(0.0..=MAX_AMOUNT).contains(&price)
        {
            return Err(Error::new("unit_price", format_args!("must be from 0 to 1e15, but is {price:?}")));
        }
        if let Some(stock) = self.stock.as_ref().filter(|stock| stock.arriving.is_some()) {
            stock.build()?;
        }
        Ok(())
    }

    pub(super) fn has_own_terms(&self) -> bool {
        let has_own_supply = self.supply.is_some() || self.lead_time.is_some() || self.review_period.is_some();
        let has_own_costs = self.holding_cost.is_some() || self.goal.is_some() || self.unit_price.is_some();
        has_own_supply || has_own_costs || self.terms != Terms::default()
    }
}

fn periods_covered(scenario: &CatalogueScenario, item: &Item) -> Result<f64, Error> {
    let (site, _) = scenario.site(item, ANY_DEMAND).build_apart(&mut Vec::new())?;
    Ok(site.periods_covered().mean)
}

impl CatalogueScenario {
    /// The item as One site takes it.
    pub fn site(&self, item: &Item, demand: Demand) -> SingleSiteScenario {
        let supply = item.supply.as_ref().unwrap_or(&self.supply);
        let supply = match item.lead_time {
            Some(lead_time) => supply.with_lead_time(lead_time),
            None => supply.clone(),
        };
        let holding_cost = self.holding_cost_of(item);
        // The page draws a seed for each visit, and the same files must give the same orders.
        let common = Common { seed: None, ..self.common };
        let site = Site { common, demand, supply, holding_cost, goal: self.goal_of(item) };
        SingleSiteScenario {
            base_stock: item.base_stock,
            review_period: item.review_period.or(self.review_period),
            stock: item.stock.as_ref().map(ItemStock::undated),
            terms: item.terms.or(self.terms),
            reorder_point: item.reorder_point,
            ..SingleSiteScenario::of(site)
        }
    }

    pub fn holding_cost_of(&self, item: &Item) -> f64 {
        self.own_holding_cost(item).unwrap_or(self.holding_cost)
    }

    /// As given, or from its price.
    pub fn own_holding_cost(&self, item: &Item) -> Option<f64> {
        item.holding_cost.or_else(|| self.holding_cost_by_price(item))
    }

    fn holding_cost_by_price(&self, item: &Item) -> Option<f64> {
        let price = item.unit_price.filter(|&price| price > 0.0)?;
        Some(price * self.holding_rate? * self.common.period?.days() / PeriodLength::DAYS_IN_A_YEAR)
    }

    pub fn goal_of(&self, item: &Item) -> Goal {
        item.goal.unwrap_or(self.goal)
    }
}
