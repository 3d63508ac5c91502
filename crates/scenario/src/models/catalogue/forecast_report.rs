//! What a catalogue with a forecast adds to its report.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::dates::CalendarDate;
use super::forecast_options::{Seasons, Trend};

/// What was chosen from the file's past, or given.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct ForecastChoices {
    pub seasons: Seasons,
    /// The cycles in use. One that the sales are too short to show is left out.
    pub season_lengths: Vec<u32>,
    pub trend: Trend,
    /// Of the items with a cost goal, if there are any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub safety_shift_for_costs: Option<f64>,
    /// Of the items with a service target, if there are any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub safety_shift_for_targets: Option<f64>,
    /// How many of the last periods were replayed to find the shifts. 0 if they were given, or nothing could be.
    pub replayed_periods: usize,
    pub replayed_items: usize,
}

/// One item's coming periods, and how its level follows from them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct ItemForecast {
    /// The expected demand of the coming period, the next, and so on.
    pub mean: Vec<f64>,
    /// The band that holds a period's demand at least 8 times in 10.
    pub low: Vec<f64>,
    pub high: Vec<f64>,
    /// The seasonal index of each of those periods.
    pub index: Vec<f64>,
    /// Sales per period now, at an index of 1.
    pub level: f64,
    /// Its change in the coming period. Each later step is 5% smaller.
    pub trend: f64,
    /// The periods that today's order covers, on average, and the demand that is expected in them.
    pub periods_covered: f64,
    pub expected_demand: f64,
    /// The goal's target or critical ratio, after the safety shift.
    pub aim: f64,
    /// The places in `observations` of the huge sales that were cut.
    pub outliers: Vec<usize>,
    /// How many of the first `observations` are taken as from before the item was on offer.
    pub before_launch: usize,
    /// Where the item has a `stock`, and orders by the planned level.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub working: Option<OrderWorking>,
    /// The factor by which prices, promotions and events multiply the demand of each coming period. It is
    /// left out if it is 1 in all of them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub uplift: Option<Vec<f64>>,
    /// The events that apply to the item and the moving holidays that its forecast uses, up to the 24 nearest to today.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub events: Option<Vec<AppliedEvent>>,
}

/// An event or a moving holiday, with the effect that it has on one item.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct AppliedEvent {
    pub name: String,
    #[tsify(type = "string")]
    pub from: CalendarDate,
    #[tsify(type = "string")]
    pub to: CalendarDate,
    /// The factor by which it multiplies demand, as given or learned. It is 1 if nothing could be learned.
    pub uplift: f64,
}

/// Today's order, step by step: `shortfall = demand_after_arrival + safety_stock − stock_at_arrival`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize, Tsify)]
pub struct OrderWorking {
    /// Expected before today's order comes.
    pub demand_before_arrival: f64,
    /// The part of it that is expected to be lost.
    pub lost_before_arrival: f64,
    /// Units on order that come after the periods covered, and so do not count.
    pub arriving_later: f64,
    /// Expected when today's order comes. Below 0, it is owed.
    pub stock_at_arrival: f64,
    /// Expected in the rest of the periods covered.
    pub demand_after_arrival: f64,
    pub safety_stock: f64,
    /// Negative where there is more than enough. The order is this, rounded up to the order terms.
    pub shortfall: f64,
}
