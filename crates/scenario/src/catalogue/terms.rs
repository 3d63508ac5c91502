//! An item's supplier, costs and goal: its own where it has them, and otherwise the catalogue's.

use crate::{CatalogueScenario, Demand, Error, Goal, Item, SingleSiteScenario, Site, Supply};

/// Stands in for demand while the other terms are checked.
const ANY_DEMAND: Demand = Demand::Constant { value: 1.0 };
const MAX_HOLDING_RATE: f64 = 10.0;

/// A catalogue whose defaults are valid, so that any later error is an item's own.
pub struct Defaults<'a> {
    pub scenario: &'a CatalogueScenario,
    periods_covered: f64,
}

impl<'a> Defaults<'a> {
    pub fn checked(scenario: &'a CatalogueScenario) -> Result<Self, Error> {
        if scenario.items.0.is_empty() {
            return Err(Error::new("items", "must have at least 1 entry, but has none"));
        }
        if let Some(rate) = scenario.holding_rate {
            if !(rate > 0.0 && rate <= MAX_HOLDING_RATE) {
                let cause = format_args!("must be above 0 and at most {MAX_HOLDING_RATE}, but is {rate}");
                return Err(Error::new("holding_rate", cause));
            } else if scenario.common.period.is_none() {
                return Err(Error::new("holding_rate", "is yearly, so the period must be a day, a week or a month"));
            }
        }
        Ok(Self { scenario, periods_covered: periods_covered(&scenario.site(&Item::default(), ANY_DEMAND))? })
    }

    /// Checks the item's own terms, and returns how many periods its stock covers on average.
    pub fn periods_covered(&self, item: &Item) -> Result<f64, Error> {
        if let Some(reason) = &item.unreadable {
            return Err(Error { field: "unreadable".to_owned(), message: reason.clone() });
        }
        if let Some(price) = item.unit_price.filter(|price| !(0.0..=basestock::limits::MAX_AMOUNT).contains(price)) {
            return Err(Error::new("unit_price", format_args!("must be from 0 to 1e15, but is {price:?}")));
        }
        let has_own_supply = item.supply.is_some() || item.lead_time.is_some() || item.review_period.is_some();
        let has_own_costs = item.holding_cost.is_some() || item.goal.is_some() || item.unit_price.is_some();
        if has_own_supply || has_own_costs {
            periods_covered(&self.scenario.site(item, ANY_DEMAND))
        } else {
            Ok(self.periods_covered)
        }
    }
}

fn periods_covered(site: &SingleSiteScenario) -> Result<f64, Error> {
    Ok(site.build()?.0.periods_covered().mean)
}

impl CatalogueScenario {
    /// The item as One site takes it.
    pub(crate) fn site(&self, item: &Item, demand: Demand) -> SingleSiteScenario {
        let supply = item.supply.as_ref().unwrap_or(&self.supply);
        let supply = item.lead_time.map_or_else(|| supply.clone(), |lead_time| with_lead_time(supply, lead_time));
        SingleSiteScenario {
            model: "single_site",
            site: Site {
                common: self.common,
                demand,
                supply,
                holding_cost: self.holding_cost_of(item),
                goal: self.goal_of(item),
            },
            base_stock: item.base_stock,
            review_period: item.review_period.or(self.review_period),
            second_supply: None,
            stock: item.stock,
        }
    }

    pub(crate) fn holding_cost_of(&self, item: &Item) -> f64 {
        let by_price = || {
            let price = item.unit_price.filter(|&price| price > 0.0)?;
            Some(price * self.holding_rate? * days_in(self.common.period?) / days_in("year"))
        };
        item.holding_cost.or_else(by_price).unwrap_or(self.holding_cost)
    }

    pub(crate) fn goal_of(&self, item: &Item) -> Goal {
        item.goal.unwrap_or(self.goal)
    }

    pub(crate) fn has_cost_goal(&self, item: &Item) -> bool {
        matches!(self.goal_of(item), Goal::MinCost { .. })
    }
}

pub fn with_lead_time(supply: &Supply, lead_time: f64) -> Supply {
    match *supply {
        Supply::Bernoulli { reliability, .. } => Supply::Bernoulli { reliability, lead_time },
        Supply::Markov { failure_probability, recovery_probability, .. } => {
            Supply::Markov { failure_probability, recovery_probability, lead_time }
        }
        Supply::LeadTimeTable { .. } => Supply::Bernoulli { reliability: 1.0, lead_time },
    }
}

/// The same lengths as for a unit typed in the page.
pub fn days_in(unit: &str) -> f64 {
    match unit {
        "week" => 7.0,
        "month" => 365.0 / 12.0,
        "year" => 365.0,
        _ => 1.0,
    }
}
