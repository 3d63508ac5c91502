//! What a plan says, and why.

use alloc::vec::Vec;

use crate::forecast::outlook::Seasons;

/// What was chosen for a whole file, or given in its options.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Choices {
    /// Whose sales the seasonal indices come from.
    pub seasons: Seasons,
    /// The cycles in use.
    pub season_lengths: Vec<u32>,
    /// Whether a level may follow a damped trend.
    pub trend: bool,
    /// The safety shift of the items with a cost goal.
    pub cost_shift: f64,
    /// The safety shift of the items with a service target.
    pub target_shift: f64,
    /// How many of the last periods were replayed to find the shifts.
    pub replayed_periods: usize,
    /// For how many items.
    pub replayed_items: usize,
}

/// The forecast of one period.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct ComingPeriod {
    /// The seasonal index.
    pub index: f64,
    /// The level, with any trend, times the index.
    pub mean: f64,
    /// Demand is below this in one period of ten, at most.
    pub low: f64,
    /// Demand is above this in one period of ten, at most.
    pub high: f64,
}

/// What a level is expected to give, per period, in the periods that today's order serves.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct LevelOutlook {
    /// The position that an order restores.
    pub level: u64,
    /// An order is placed at or below this position.
    pub reorder_point: i64,
    /// The level less the demand that it must provide for.
    pub safety_stock: f64,
    /// Units on the shelf at the end of a period.
    pub on_hand: f64,
    /// Units owed at the end of a period or, under lost sales, lost in it.
    pub short: f64,
    /// How often an order is placed.
    pub orders_per_period: f64,
    /// For the units on hand.
    pub holding_cost: f64,
    /// For the units short. It is 0 under a service goal.
    pub shortage_cost: f64,
    /// For the orders.
    pub ordering_cost: f64,
    /// The chance that a period has no shortage.
    pub service_level: f64,
    /// The same for the last period before a delivery.
    pub cycle_service_level: f64,
    /// The share of demand that is met at once.
    pub fill_rate: f64,
}

/// Today's order, step by step: `shortfall = demand_after_arrival + safety_stock − stock_at_arrival`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct OrderWorking {
    /// The demand that is expected before today's order comes.
    pub demand_before_arrival: f64,
    /// The part of it that is expected to be lost.
    pub lost_before_arrival: f64,
    /// Units on order that come after the periods covered, and so do not count.
    pub arriving_later: f64,
    /// The position without those, less the demand before arrival that is not lost. Below 0, it is owed.
    pub stock_at_arrival: f64,
    /// The demand that is expected in the rest of the periods covered.
    pub demand_after_arrival: f64,
    /// The units that the position is below the level. It is negative where there is more than enough.
    pub shortfall: f64,
    /// The shortfall rounded up to the order terms, or 0 above the reorder point.
    pub quantity: u64,
}

/// One item's forecast, level and order.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ItemPlan {
    /// Sales per period now, at a seasonal index of 1.
    pub level: f64,
    /// Its change in the coming period. Each later step is a little smaller.
    pub trend: f64,
    /// The age in periods at which a sale counts half in the level: the mean of those that are blended.
    pub half_life: f64,
    /// The coming periods.
    pub coming: Vec<ComingPeriod>,
    /// Whether it sells in whole units.
    pub is_whole: bool,
    /// How many periods of its history were of use.
    pub observed: usize,
    /// How many zeros before its first sale were taken as not on offer.
    pub before_launch: usize,
    /// The places in its history of the huge sales that were cut.
    pub outliers: Vec<usize>,
    /// Whether it has gone without a sale for so long that none is expected.
    pub has_stopped: bool,
    /// The periods that today's order covers, on average.
    pub periods_covered: f64,
    /// The demand that is expected in them.
    pub expected_demand: f64,
    /// The mean of one of those periods.
    pub period_mean: f64,
    /// The standard deviation that independent periods would need to vary as much in all.
    pub period_sd: f64,
    /// The safety shift that it was planned with.
    pub safety_shift: f64,
    /// The goal's target or critical ratio, after that shift.
    pub aim: f64,
    /// The level that meets the aim.
    pub planned: LevelOutlook,
    /// The normal formula's level, for the same forecast and the goal as it was given.
    pub normal_formula: LevelOutlook,
    /// The level that was asked about.
    pub what_if: Option<LevelOutlook>,
    /// Where the stock is known.
    pub order: Option<OrderWorking>,
}
