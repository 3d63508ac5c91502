//! What a `catalogue` scenario holds.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::ops::Deref;
use std::sync::Arc;

use basestock::limits::{MAX_AMOUNT, MAX_OBSERVATIONS, MAX_SERVICE};
use serde::{Serialize, Serializer};
use tsify::Tsify;

use super::accepted_orders::AcceptedOrder;
use super::dates::CatalogueDates;
use super::events::{CatalogueEvent, MAX_EVENTS};
use super::forecast_options::ForecastOptions;
use super::observations::{Observations, PeriodValues};
use super::overrides::Override;
use super::reserve::reserve_memory;
use super::stock::ItemStock;
use crate::Error;
use crate::parts::{
    Common, GOAL, Goal, HOLDING_COST, LEAD_TIME, LEVEL, REORDER_POINT, REVIEW_PERIOD, SUPPLY, Supply, Terms,
};
use crate::schema::{Declared, Field, Input, Kind, Range, Unit, Untyped, Variant};

const MAX_ITEMS: usize = 1_000_000;
pub const MAX_HOLDING_RATE: f64 = 10.0;
const PERIODS_OF_HISTORY: Range = Range::Closed(1.0, MAX_OBSERVATIONS as f64);
const ANY_FAMILY: Variant = Variant { label: "To suit each item", ..Variant::PLAIN };

/// Many items, each planned from a forecast, or solved as one site with demand fitted to its history.
#[derive(Clone, Debug, PartialEq, Serialize, Tsify, Declared)]
#[serde(tag = "model", rename = "catalogue")]
pub struct CatalogueScenario {
    #[serde(flatten)]
    #[input(is_flattened = true)]
    pub common: Common,
    /// For items without their own, as are the holding cost, the goal, the review period and the fit.
    #[input(like = SUPPLY)]
    pub supply: Supply,
    #[input(like = HOLDING_COST)]
    pub holding_cost: f64,
    #[input(like = GOAL)]
    pub goal: Goal,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = REVIEW_PERIOD)]
    pub review_period: Option<u64>,
    /// A share of the price per year. It sets the holding cost of an item that has only a price, and needs `period`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Yearly holding rate", range = Range::Positive(MAX_HOLDING_RATE), unit = Unit::Share)]
    #[input(hint = "Such as 25%. For an item with a price, it replaces the default holding cost.")]
    pub holding_rate: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Fitting demand")]
    pub fit: Option<FitOptions>,
    /// Plans from a forecast with seasons, in place of fitting steady demand.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Plan from a forecast", is_switched = true)]
    pub forecast: Option<ForecastOptions>,
    /// The most that the mean stock on hand may be worth. The levels are then those with the best fill rate over all
    /// items, in place of the goal's. Where no item has a price, it is in units.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Stock budget", range = Range::Closed(0.0, MAX_AMOUNT))]
    #[input(hint = "The value on the shelf, on average. It sets the levels in place of the goal.")]
    pub budget: Option<f64>,
    /// Under a budget, no item gets a lower fill rate than this.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Least fill rate of an item", range = Range::Closed(0.0, MAX_SERVICE), unit = Unit::Share)]
    #[input(hint = "Such as 70%. Without it, a budget may give up on dear items.")]
    pub least_fill_rate: Option<f64>,
    /// Asks for a back-test.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Back-test")]
    pub back_test: Option<BackTestOptions>,
    #[tsify(type = "Item[]")]
    #[input(label = "Items", max_entries = MAX_ITEMS)]
    pub items: Items,
    #[serde(flatten)]
    #[input(is_flattened = true)]
    pub terms: Terms,
    /// A planner's own orders, levels, forecasts and terms, by item. The back-test leaves them out.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Overrides", max_entries = MAX_ITEMS)]
    pub overrides: Option<Vec<Override>>,
    /// The orders that a buyer has reviewed, and that are therefore not held.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Accepted orders", max_entries = MAX_ITEMS)]
    pub accepted_orders: Option<Vec<AcceptedOrder>>,
    #[serde(flatten)]
    #[input(is_flattened = true)]
    pub dates: CatalogueDates,
    /// Dated events that change demand. They need a `forecast`, a `period`, and `today` or a dated `last_period`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Events", max_entries = MAX_EVENTS)]
    pub events: Option<Vec<CatalogueEvent>>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Tsify, Declared)]
#[input(finish = note_bad_history)]
pub struct Item {
    #[input(label = "Name")]
    pub name: String,
    /// A store or warehouse. Name and location together identify a row.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Location")]
    pub location: Option<String>,
    /// The item's family or category.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Group")]
    pub group: Option<String>,
    /// Demand in each period, oldest first. Null is a period that is missing or was out of stock.
    #[tsify(type = "number[]")]
    #[input(label = "Sales", range = Range::Closed(0.0, basestock::limits::MAX_DEMAND))]
    pub observations: Observations,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Description")]
    pub description: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = SUPPLY)]
    pub supply: Option<Supply>,
    /// Replaces the supply's lead time and keeps its outages. It replaces a lead-time table whole.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = LEAD_TIME)]
    pub lead_time: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = HOLDING_COST)]
    pub holding_cost: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = GOAL)]
    pub goal: Option<Goal>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = REVIEW_PERIOD, default = None)]
    pub review_period: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Fitting demand")]
    pub fit: Option<FitOptions>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Unit price", range = Range::Closed(0.0, MAX_AMOUNT))]
    pub unit_price: Option<f64>,
    /// The current level, to evaluate beside the optimum.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = LEVEL)]
    pub base_stock: Option<u64>,
    /// Today's stock, to work out today's order.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Today's stock")]
    pub stock: Option<ItemStock>,
    /// Why the item's row could not be read. It is reported as unavailable for this reason.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Why it is unreadable")]
    pub unreadable: Option<String>,
    #[serde(flatten)]
    #[input(is_flattened = true)]
    pub terms: Terms,
    /// With `base_stock` as the max: the current min.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(like = REORDER_POINT)]
    pub reorder_point: Option<i64>,
    /// Whom it is ordered from, for the page's filters and exports.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Supplier's name")]
    pub supplier: Option<String>,
    /// The selling price in each period, from the first observation on, or null where it is unknown. It may run past
    /// the last observation, where the coming prices are known. Only a forecast uses it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(type = "(number | null)[]")]
    #[input(label = "Selling prices", range = Range::Closed(0.0, MAX_AMOUNT))]
    pub prices: Option<PeriodValues>,
    /// The share of each period, from 0 to 1, in which the item is on promotion. It is aligned like `prices`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(type = "(number | null)[]")]
    #[input(label = "Promotions", range = Range::Closed(0.0, 1.0))]
    pub promotions: Option<PeriodValues>,
    /// The name of the item that this one replaces. That item lends its history and is not ordered again, and its stock
    /// is used first.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Replaces")]
    pub replaces: Option<String>,
    /// The name of a similar item, which lends its history for the time before this one was on sale.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Sells like")]
    pub like: Option<String>,
    /// A discontinued item is not ordered again.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Discontinued")]
    pub discontinued: Option<bool>,
}

/// What is left out is chosen from the data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Tsify, Declared)]
#[input(finish = refuse_two_weightings)]
pub struct FitOptions {
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Shape", unset = Some(&ANY_FAMILY))]
    pub family: Option<FitFamily>,
    /// The age in periods at which an observation's weight has halved.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Half-life", range = PERIODS_OF_HISTORY, unit = Unit::Periods)]
    #[input(
        hint = "The age at which a sale counts half. If blank, it is what would have forecast these histories best."
    )]
    pub half_life: Option<f64>,
    /// In place of a half-life.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Weigh old and new sales alike")]
    pub equal_weights: Option<bool>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Tsify, Declared)]
#[serde(rename_all = "snake_case")]
pub enum FitFamily {
    #[input(label = "Negative binomial")]
    NegativeBinomial,
    #[input(label = "Gamma")]
    Gamma,
    #[input(label = "Poisson")]
    Poisson,
    #[input(label = "Normal")]
    Normal,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Tsify, Declared)]
pub struct BackTestOptions {
    /// How many of each history's last periods are replayed. The default is a quarter; with a forecast, at most 13 to 91.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[input(label = "Periods to replay", range = PERIODS_OF_HISTORY)]
    #[input(hint = "The end of each history, which no level has seen. If blank, up to its last quarter.")]
    pub periods: Option<u64>,
}

fn note_bad_history<U: Untyped>(mut item: Item, field: &Field<U>) -> Result<Item, Error> {
    if item.observations.is_empty() && item.unreadable.is_none() {
        item.unreadable =
            field.get("observations").numbers_with_gaps(MAX_OBSERVATIONS).err().map(|error| error.message);
    }
    Ok(item)
}

fn refuse_two_weightings<U: Untyped>(options: FitOptions, field: &Field<U>) -> Result<FitOptions, Error> {
    if options.half_life.is_some() && options.equal_weights == Some(true) {
        return Err(field.get("half_life").expected("left out where the weights are equal"));
    }
    Ok(options)
}

impl CatalogueScenario {
    /// The members that come from the files, and are not among the user's settings.
    pub const DATA_KEYS: [&str; 3] = ["items", "last_period", "today"];

    /// The same settings with other items, and the dates that go with those.
    pub fn with_items(&self, items: Items, dates: CatalogueDates) -> Self {
        Self { items, dates, ..self.clone() }
    }

    /// The scenario without the decisions that are applied after the items are planned. Of the overrides, only
    /// `discontinued`, `replaces` and `like` remain, in the order of the items' names.
    pub fn without_later_decisions(&self) -> Self {
        // If an item has two overrides, the later one counts.
        let mut latest = BTreeMap::new();
        latest.extend(self.overrides.iter().flatten().map(|entry| ((&entry.name, &entry.location), entry)));
        let life_cycle = |entry: &Override| {
            let Override { name, location, discontinued, replaces, like, .. } = entry.clone();
            Override { name, location, discontinued, replaces, like, ..Override::default() }
        };
        let kept: Vec<_> = latest.into_values().filter(|entry| entry.sets_life_cycle()).map(life_cycle).collect();
        Self { overrides: (!kept.is_empty()).then_some(kept), accepted_orders: None, ..self.clone() }
    }

    pub fn settings(&self) -> Self {
        self.with_items(Items::default(), CatalogueDates::default())
    }
}

/// A catalogue's items. They are reference-counted, so that a change to the defaults neither copies nor compares them.
#[derive(Clone, Debug, Default)]
pub struct Items(pub Arc<Vec<Item>>);

impl Deref for Items {
    type Target = [Item];

    fn deref(&self) -> &[Item] {
        &self.0
    }
}

impl PartialEq for Items {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

impl Serialize for Items {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.as_slice().serialize(serializer)
    }
}

impl Declared for Items {
    fn kind() -> Kind {
        Vec::<Item>::kind()
    }

    fn read<U: Untyped>(field: &Field<U>, input: &Input) -> Result<Self, Error> {
        let done = Cell::new(0);
        let read_item = |entry: &Field<U>| {
            reserve_memory(done.replace(done.get() + 1));
            Item::read(entry, input)
        };
        Ok(Self(Arc::new(field.list(input.max_entries, read_item)?)))
    }
}
