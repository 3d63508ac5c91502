//! One planned item, with everything that a column, a filter or an export needs to know about it.

use basestock_scenario::{Goal, Item, Supply, Terms};

use super::earlier_plan::EarlierItem;
use super::turnover::Turnover;
use crate::data::{StockPosition, Timeline};
use crate::notice::Flag;
use crate::plan::{Overridden, PlannedItem};

/// An item whose fill rate is below this is flagged.
const LOW_FILL_RATE: f64 = 0.5;

/// The item, its figures and its terms all have any override in effect.
pub struct Line<'a> {
    pub item: &'a Item,
    pub planned: &'a PlannedItem,
    pub holding_cost: f64,
    pub goal: Goal,
    pub review_period: u64,
    pub terms: Terms,
    /// The item's own supply or the default one, before the item's `lead_time` is applied to it.
    pub supply: &'a Supply,
    pub overridden: Option<&'a Overridden>,
    pub turnover: Turnover,
    pub timeline: Timeline,
    /// The item's figures in the plan from before the latest files.
    pub earlier: Option<EarlierItem>,
}

impl<'a> Line<'a> {
    pub fn has_forecast(&self) -> bool {
        self.planned.forecast.is_some()
    }

    pub fn level(&self) -> f64 {
        self.planned.optimal.base_stock as f64
    }

    /// Today's order. It is `None` if today's stock is not known.
    pub fn order(&self) -> Option<f64> {
        Some(self.planned.order?.quantity as f64)
    }

    pub fn order_value(&self) -> Option<f64> {
        Some(self.order()? * self.item.unit_price?)
    }

    pub fn stock(&self) -> Option<StockPosition<'a>> {
        self.item.stock.as_ref().map(|stock| StockPosition::of(stock, self.timeline))
    }

    pub fn order_moved(&self) -> Option<f64> {
        Some(self.order()? - self.earlier?.order?)
    }

    pub fn level_moved(&self) -> Option<f64> {
        Some(self.level() - self.earlier?.level)
    }

    pub fn has_low_fill_rate(&self) -> bool {
        self.planned.demand.distribution.is_some() && self.planned.optimal.fill_rate < LOW_FILL_RATE
    }

    pub fn flags(&self) -> impl Iterator<Item = Flag> + use<'a> {
        self.planned.flags().chain(self.has_low_fill_rate().then_some(Flag::LowFillRate))
    }

    pub fn delivery_periods(&self) -> f64 {
        delivery_periods(self.item, self.supply)
    }

    /// The largest shortage before today's order arrives, if demand is as expected.
    pub fn shortage(&self) -> Option<f64> {
        let forecast = self.planned.forecast.as_ref().map_or(&[][..], |forecast| &forecast.mean);
        let expected = |period: usize| forecast.get(period).copied().unwrap_or(self.planned.demand.mean);
        self.stock()?.largest_shortage(self.delivery_periods(), expected)
    }
}

/// The periods from an order to its arrival, if no delivery is missed. For a table of lead times, this is the mean.
pub fn delivery_periods(item: &Item, supply: &Supply) -> f64 {
    let usual = match supply {
        Supply::Bernoulli { lead_time, .. } | Supply::Markov { lead_time, .. } => *lead_time,
        Supply::LeadTimeTable { periods, probabilities, .. } => {
            periods.iter().zip(probabilities).map(|(time, share)| time * share).sum()
        }
    };
    (item.lead_time.unwrap_or(usual) - 1.0).max(0.0)
}
