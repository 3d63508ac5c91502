//! One item's plan, and its entry in the JavaScript API's report.

use basestock_scenario::report::{ItemFit, ItemForecast, ItemReport, Level, Order, SolvedItem};
use basestock_scenario::{Demand, Error, Item};

use crate::notice::{Flag, Notice};

/// An item's plan, or the reason why it has none.
pub type ItemResult = Result<Box<PlannedItem>, Error>;

#[derive(Clone, Debug, PartialEq)]
pub struct PlannedItem {
    /// The level to keep. It meets the goal, unless a budget or an override has set it.
    pub optimal: Level,
    /// The level that the textbook normal formula gives for the same demand.
    pub normal_formula: Level,
    /// The level that the item has today, if that is known.
    pub current: Option<Level>,
    pub demand: FittedDemand,
    pub forecast: Option<ItemForecast>,
    /// Today's order, if the item's stock is known.
    pub order: Option<Order>,
    /// The step of the grid, if demand is too large to solve unit by unit.
    pub step: Option<u64>,
    pub notices: Vec<Notice>,
}

/// The demand per period that an item is planned for.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct FittedDemand {
    /// `None` if no demand is expected.
    pub distribution: Option<Demand>,
    pub mean: f64,
    pub sd: f64,
    pub half_life: Option<f64>,
}

impl PlannedItem {
    /// How much less the planned level costs per period than the current one.
    pub fn saving(&self) -> Option<f64> {
        self.current.map(|current| current.cost - self.optimal.cost)
    }

    /// The value of the mean stock on hand.
    pub fn stock_value(&self, item: &Item) -> Option<f64> {
        item.unit_price.map(|price| price * self.optimal.on_hand)
    }

    pub fn flags(&self) -> impl Iterator<Item = Flag> {
        self.notices.iter().filter_map(Notice::flag)
    }
}

pub fn item_report(item: &Item, result: ItemResult, fixed_order: Option<Order>, is_held: bool) -> ItemReport {
    let name = item.name.clone();
    let location = item.location.clone();
    let planned = match result {
        Ok(planned) => *planned,
        Err(error) => {
            return ItemReport::Unavailable { name, location, unavailable: error.message, order: fixed_order };
        }
    };
    let flags = planned.flags().map(Flag::name).collect();
    ItemReport::Solved(Box::new(SolvedItem {
        name,
        location,
        saving: planned.saving(),
        stock_value: planned.stock_value(item),
        step: planned.step,
        optimal: planned.optimal,
        normal_formula: planned.normal_formula,
        fit: ItemFit {
            demand: planned.demand.distribution,
            mean: planned.demand.mean,
            sd: planned.demand.sd,
            half_life: planned.demand.half_life,
            flags,
        },
        forecast: planned.forecast,
        what_if: planned.current,
        order: planned.order,
        held: is_held.then_some(true),
        warnings: planned.notices.iter().map(Notice::to_string).collect(),
    }))
}
