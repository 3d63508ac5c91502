//! The results of planning.

use alloc::vec::Vec;

use super::finding::Finding;
use crate::forecast::time_series::Seasons;

/// The settings that apply to a whole file, whether they were chosen from its sales or given in its options.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Choices {
    /// The sales from which the seasonal indices are estimated.
    pub seasons: Seasons,
    /// The lengths of the seasonal cycles in use.
    pub season_lengths: Vec<u32>,
    /// Whether the forecast may include a damped trend.
    pub trend: bool,
    /// The safety shift of the items with a cost goal.
    pub cost_shift: f64,
    /// The safety shift of the items with a service target.
    pub target_shift: f64,
    /// The number of latest periods that were replayed to calibrate the shifts.
    pub replayed_periods: usize,
    /// The number of items that were replayed to calibrate the shifts.
    pub replayed_items: usize,
}

/// The forecast of one period.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ComingPeriod {
    /// The seasonal index. It is 0 on a day that the past shows to be closed.
    pub index: f64,
    /// The factor by which prices, promotions and events multiply demand.
    pub uplift: f64,
    /// The point forecast: the level, with any trend, times the seasonal index and the uplift.
    pub mean: f64,
    /// The lower limit of the 80% prediction interval. Demand is below it with a probability of at most 10%.
    pub low: f64,
    /// The upper limit of the 80% prediction interval. Demand is above it with a probability of at most 10%.
    pub high: f64,
}

/// The expected performance of an order-up-to level, per period, in the periods that today's order serves.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LevelOutlook {
    /// The order-up-to level: the inventory position just after an order.
    pub level: u64,
    /// An order is placed when the inventory position is at or below this.
    pub reorder_point: i64,
    /// The level less the expected demand over the protection interval, not counting sales that are lost before today's
    /// order arrives.
    pub safety_stock: f64,
    /// Units on the shelf at the end of a period.
    pub on_hand: f64,
    /// The backorders at the end of a period or, under lost sales, the units lost in it.
    pub short: f64,
    /// The mean number of orders per period.
    pub orders_per_period: f64,
    /// The mean size of an order, if the demand that today's lot serves went on.
    pub typical_order: f64,
    /// The cost of the units on hand.
    pub holding_cost: f64,
    /// The cost of the units short. It is 0 under a service goal.
    pub shortage_cost: f64,
    /// The fixed cost of the orders.
    pub ordering_cost: f64,
    /// The probability that a period has no shortage.
    pub service_level: f64,
    /// The probability that the last period before a delivery has no shortage.
    pub cycle_service_level: f64,
    /// The share of demand that is met from stock.
    pub fill_rate: f64,
}

/// Today's order, step by step: `shortfall = demand_after_arrival + safety_stock − stock_at_arrival`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct OrderWorking {
    /// The demand that is expected before today's order comes.
    pub demand_before_arrival: f64,
    /// The part of that demand which is expected to be lost.
    pub lost_before_arrival: f64,
    /// The units on order that arrive after the protection interval, and so do not reduce today's order.
    pub arriving_later: f64,
    /// The projected net stock when today's order arrives: the inventory position, less `arriving_later` and the demand
    /// before arrival that is not lost. A negative value means backorders.
    pub stock_at_arrival: f64,
    /// The expected demand in the rest of the protection interval.
    pub demand_after_arrival: f64,
    /// The level less the inventory position, not counting `arriving_later`. It is negative if there is more than
    /// enough stock.
    pub shortfall: f64,
    /// The shortfall rounded up to the minimum and the pack size, or 0 if the position is above the reorder point.
    pub quantity: u64,
}

/// One item's forecast, level and order.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ItemPlan {
    /// The smoothed level of the forecast: current sales per period at a seasonal index of 1.
    pub level: f64,
    /// The change of that level in the coming period. The trend is damped, so each later change is a little smaller.
    pub trend: f64,
    /// The half-life of exponential smoothing in periods, as a weighted geometric mean over the combined models.
    pub half_life: f64,
    /// The forecast of each coming period.
    pub coming: Vec<ComingPeriod>,
    /// Whether the item sells in whole units.
    pub is_whole: bool,
    /// The number of periods in its history that are neither missing nor before its launch.
    pub observed: usize,
    /// The number of periods before its first sale that were treated as missing, because it was not yet on sale.
    pub before_launch: usize,
    /// The positions in its history of the sales that were replaced as outliers.
    pub outliers: Vec<usize>,
    /// Whether it has gone without a sale for so long that none is expected.
    pub has_stopped: bool,
    /// The mean protection interval: the number of periods whose demand today's order must cover.
    pub periods_covered: f64,
    /// The expected demand over the protection interval.
    pub expected_demand: f64,
    /// The mean demand per period in the protection interval.
    pub period_mean: f64,
    /// The standard deviation per period that would give the same variance over the protection interval if the periods
    /// were independent.
    pub period_sd: f64,
    /// The safety shift that it was planned with.
    pub safety_shift: f64,
    /// The goal's service target or critical ratio, after the safety shift is applied.
    pub aim: f64,
    /// The level that meets `aim`.
    pub planned: LevelOutlook,
    /// The normal formula's level, for the same forecast and without the safety shift.
    pub normal_formula: LevelOutlook,
    /// The evaluation of the `what_if` rule, if one was given.
    pub what_if: Option<LevelOutlook>,
    /// Today's order, if the stock was given.
    pub order: Option<OrderWorking>,
    /// What a buyer should know about its history and its order.
    #[doc(hidden)]
    pub findings: Vec<Finding>,
    /// The position of each event that applies to it, with its factor if one is given or could be learned.
    #[doc(hidden)]
    pub events: Vec<(usize, Option<f64>)>,
}
