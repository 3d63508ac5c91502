//! One solved item, with all that a column, a filter or an export asks of it.

use basestock_scenario::report::SolvedItem;
use basestock_scenario::{Goal, Item, ItemStock, Overridden, Stock, Supply, Terms};

use super::earlier::EarlierItem;
use super::turnover::Turnover;

/// Less than half a unit short is no stock-out.
const LEAST_SHORTAGE: f64 = 0.5;

/// The item, its figures and its terms have any override in effect.
pub struct Line<'a> {
    pub item: &'a Item,
    pub solved: &'a SolvedItem,
    pub holding_cost: f64,
    pub goal: Goal,
    pub review_period: u64,
    pub terms: Terms,
    /// The item's own or the default, before the item's `lead_time`.
    pub supply: &'a Supply,
    pub overridden: Option<&'a Overridden>,
    pub turnover: Turnover,
    /// In the plan from before the latest files.
    pub earlier: Option<EarlierItem>,
}

impl Line<'_> {
    pub fn is_planned(&self) -> bool {
        self.solved.forecast.is_some()
    }

    pub fn level(&self) -> f64 {
        self.solved.optimal.base_stock as f64
    }

    /// Nothing without today's stock.
    pub fn order(&self) -> Option<f64> {
        Some(self.solved.order?.quantity as f64)
    }

    pub fn is_to_order(&self) -> bool {
        self.order() > Some(0.0)
    }

    pub fn order_value(&self) -> Option<f64> {
        Some(self.order()? * self.item.unit_price?)
    }

    pub fn stock(&self) -> Option<Stock> {
        self.item.stock.as_ref().map(ItemStock::undated)
    }

    pub fn order_moved(&self) -> Option<f64> {
        Some(self.order()? - self.earlier?.order?)
    }

    pub fn level_moved(&self) -> Option<f64> {
        Some(self.level() - self.earlier?.level)
    }

    /// From today's order to the shelf, if no delivery is missed. A table of delivery times gives its mean.
    pub fn delivery_periods(&self) -> f64 {
        delivery_periods(self.item, self.supply)
    }

    /// The units that are missing at the worst moment before today's order comes, if demand is as expected.
    pub fn shortage(&self) -> Option<f64> {
        let stock = self.item.stock.as_ref()?;
        let wait = self.delivery_periods();
        let periods = (wait.ceil() as usize).max(1);
        let mut left = stock.units.on_hand - stock.units.owed;
        let mut shortage: f64 = 0.0;
        for period in 0..periods {
            left += match &stock.arriving {
                Some(due) => due.get(period).copied().unwrap_or(0.0),
                None => stock.units.on_order / periods as f64,
            };
            left -= self.expected_in(period) * (wait - period as f64).min(1.0);
            shortage = shortage.max(-left);
        }
        (shortage >= LEAST_SHORTAGE).then_some(shortage)
    }

    fn expected_in(&self, period: usize) -> f64 {
        let forecast = self.solved.forecast.as_ref().and_then(|forecast| forecast.mean.get(period));
        forecast.copied().unwrap_or(self.solved.fit.mean)
    }
}

pub fn delivery_periods(item: &Item, supply: &Supply) -> f64 {
    let usual = match supply {
        Supply::Bernoulli { lead_time, .. } | Supply::Markov { lead_time, .. } => *lead_time,
        Supply::LeadTimeTable { periods, probabilities, .. } => {
            periods.iter().zip(probabilities).map(|(time, share)| time * share).sum()
        }
    };
    (item.lead_time.unwrap_or(usual) - 1.0).max(0.0)
}
