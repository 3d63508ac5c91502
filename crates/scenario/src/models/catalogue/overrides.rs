//! What a planner decides for one item, against what the files and the model say.

use basestock::limits::{MAX_AMOUNT, MAX_DEMAND, MAX_LEAD_TIME, MAX_SERVICE};
use serde::{Deserialize, Serialize};
use tsify::Tsify;

use crate::Error;
use crate::parts::{LEAD_TIME, LEVEL, Ordering, PeriodLength, REORDER_POINT};
use crate::schema::{Declared, Field, Range, Unit, Untyped};

/// Its figures change its own item and no other: what is learnt from the whole file is learnt without them.
/// `discontinued`, `replaces` and `like` take the place of the item's own before anything is planned.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, Tsify, Declared)]
#[input(finish = check_ranges)]
pub struct Override {
    #[input(label = "Name")]
    pub name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Location")]
    pub location: Option<String>,
    /// Today's order, whatever the stock and the order terms.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Order", range = Range::Closed(0.0, MAX_AMOUNT))]
    pub order: Option<u64>,
    /// The level or max to keep. Without a min beside it, the min moves along.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = LEVEL)]
    pub base_stock: Option<u64>,
    /// The min to keep. Without a max beside it, the max moves along.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = REORDER_POINT)]
    pub reorder_point: Option<i64>,
    /// The mean demand of every coming period.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Forecast", range = Range::Closed(0.0, MAX_DEMAND))]
    pub forecast: Option<f64>,
    /// As an item's own.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = LEAD_TIME)]
    pub lead_time: Option<f64>,
    /// Of the kind of the item's goal, or a service level in place of a cost goal.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Target", range = Range::Positive(MAX_SERVICE), unit = Unit::Share)]
    pub target: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Order terms", is_advanced = true)]
    pub ordering: Option<Ordering>,
    /// What its forecast and lead time count in, if not in the catalogue's period.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Period")]
    pub period: Option<PeriodLength>,
    /// As an item's own. False orders again an item that its file marks as discontinued.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Discontinued")]
    pub discontinued: Option<bool>,
    /// As an item's own. A blank name cancels that.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Replaces")]
    pub replaces: Option<String>,
    /// As an item's own. A blank name cancels that.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Sells like")]
    pub like: Option<String>,
}

/// No solver sees an override whose item is not there, so it is checked as it is read.
fn check_ranges<U: Untyped>(set: Override, field: &Field<U>) -> Result<Override, Error> {
    let order_cost = set.ordering.and_then(|ordering| ordering.cost);
    let ranges = [
        (field.get("forecast"), set.forecast, 0.0, MAX_DEMAND),
        (field.get("lead_time"), set.lead_time, 1.0, MAX_LEAD_TIME),
        (field.get("ordering").get("cost"), order_cost, 0.0, MAX_AMOUNT),
    ];
    for (field, figure, low, high) in ranges {
        if figure.is_some_and(|figure| !(low..=high).contains(&figure)) {
            return Err(field.expected(format_args!("from {low} to {high}")));
        }
    }
    if set.target.is_some_and(|target| target <= 0.0 || target > MAX_SERVICE) {
        return Err(field.get("target").expected(format_args!("above 0 and at most {MAX_SERVICE}")));
    }
    if let Some((min, max)) = set.reorder_point.zip(set.base_stock)
        && min >= max as i64
    {
        return Err(field.get("reorder_point").expected(format_args!("below the max of {max}")));
    }
    Ok(set)
}

impl Override {
    /// Whether it sets `discontinued`, `replaces` or `like`.
    pub fn sets_life_cycle(&self) -> bool {
        self.discontinued.is_some() || self.replaces.is_some() || self.like.is_some()
    }

    /// The same override, with its forecast and lead time converted to another length of period.
    pub fn counted_in(&self, period: Option<PeriodLength>) -> Self {
        let Some((own, other)) = self.period.zip(period).filter(|(own, other)| own != other) else {
            return self.clone();
        };
        Self {
            forecast: self.forecast.map(|demand| demand * other.days() / own.days()),
            lead_time: self.lead_time.map(|time| (time - 1.0) * own.days() / other.days() + 1.0),
            period,
            ..self.clone()
        }
    }
}
