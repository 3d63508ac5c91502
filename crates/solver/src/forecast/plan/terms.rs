//! An item's supplier, costs and goal.

use super::protection_interval::ProtectionInterval;
use crate::error::{Error, whole_periods};
use crate::goal::Goal;
use crate::supply::Supply;
use crate::terms::Terms;

/// The supplier, costs and goal that an item is planned for. Many items can share one.
///
/// ```
/// use basestock::{Goal, PlanTerms, Supply, Terms};
///
/// // An order every 2 periods, which takes 2 to come. A sale that is missed is lost, at a cost of 1.
/// let leaving = Terms::default().with_lost_sales();
/// let terms = PlanTerms::new(Supply::bernoulli(1.0, 3.0)?, 2, 0.2, Goal::min_cost(1.0)?, leaving)?;
/// # Ok::<(), basestock::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PlanTerms {
    pub(super) supply: Supply,
    pub(super) review: usize,
    pub(super) holding_cost: f64,
    pub(super) goal: Goal,
    pub(super) conditions: Terms,
    pub(super) protection_interval: ProtectionInterval,
}

impl PlanTerms {
    /// Terms with an opportunity to order every `review_period` periods.
    ///
    /// # Errors
    /// If an input is outside the [`limits`](crate::limits), outages can last for 200,000 periods, or a delivery can
    /// bring less than is due.
    pub fn new(supply: Supply, review_period: u32, holding_cost: f64, goal: Goal, terms: Terms) -> Result<Self, Error> {
        goal.check_against(holding_cost)?;
        let review = whole_periods("review_period", review_period)?;
        if terms.deliveries.can_fall_short() {
            let cause = "must deliver all that is due, since a plan from a forecast allows for no capacity or short \
                         deliveries. Leave those out, or plan for steady demand";
            return Err(Error::invalid("supply", cause));
        }
        terms.deliveries.check(&supply, 0.0, review as u64)?;
        let protection_interval =
            ProtectionInterval::new(&supply, terms.deliveries.overtaking, review, 1.0 - goal.share(holding_cost))?;
        Ok(Self { supply, review, holding_cost, goal, conditions: terms, protection_interval })
    }

    pub(super) fn has_cost_goal(&self) -> bool {
        self.goal.backorder_cost() > 0.0
    }

    pub(super) fn loses_sales(&self) -> bool {
        self.conditions.lost_sales
    }

    pub(super) fn order_cost(&self) -> f64 {
        self.conditions.order_cost
    }

    pub(super) fn pack(&self) -> f64 {
        self.conditions.lots.pack as f64
    }

    pub(super) fn has_lots(&self) -> bool {
        self.order_cost() > 0.0 || self.rounded_up(1.0) > 1.0
    }

    /// The share of the time that a lot is in stock. It is below 1 where backorders are planned, because they have a cost.
    pub(super) fn in_stock_share(&self) -> f64 {
        if self.has_cost_goal() && !self.loses_sales() { self.shifted_target(0.0) } else { 1.0 }
    }

    /// The cost per unit and period that is balanced against the cost of an order.
    pub(super) fn lot_holding_cost(&self) -> f64 {
        self.holding_cost * self.in_stock_share()
    }

    /// The figures by which the terms of different items can be told apart.
    pub(super) fn figures(&self) -> [f64; 9] {
        [
            self.protection_interval.mean(),
            self.protection_interval.longest(),
            self.review as f64,
            self.holding_cost,
            self.shifted_target(0.0) + self.goal.measure() as u8 as f64,
            self.goal.backorder_cost() * if self.loses_sales() { 0.5 } else { 1.0 },
            self.order_cost(),
            self.rounded_up(1.0),
            self.pack(),
        ]
    }

    /// The approximate work of computing one order, relative to an item with no lot sizing and a short, fixed lead
    /// time.
    pub(super) fn relative_work(&self) -> f64 {
        let bins = (self.protection_interval.any_period.len() as f64
            + self.protection_interval.lead_time_without_outages as f64 / 3.0)
            / 2.0;
        bins.max(1.0) * if self.has_lots() { 4.0 } else { 1.0 }
    }

    /// The smallest order that is allowed, of `units` or more.
    pub(super) fn rounded_up(&self, units: f64) -> f64 {
        let allowed = units.max(self.conditions.lots.smallest as f64);
        self.pack() * libm::ceil((allowed - crate::limits::LEVEL_SLACK) / self.pack())
    }

    /// The goal's service target or critical ratio, with `shift` added to its log-odds.
    pub(super) fn shifted_target(&self, shift: f64) -> f64 {
        let target = self.goal.share(self.holding_cost);
        if shift == 0.0 {
            return target;
        }
        let favourable = target * libm::exp(shift);
        favourable / (favourable + 1.0 - target)
    }
}
