//! The plan of an item that is not ordered again.

use basestock_scenario::Item;
use basestock_scenario::report::Order;

use super::stock::figures;
use crate::data::StockPosition;
use crate::notice::Notice;
use crate::plan::defaults::Defaults;
use crate::plan::planned_item::{FittedDemand, ItemResult, PlannedItem};
use crate::plan::steady::without_demand;
use crate::succession_notice::SuccessionNotice;

pub fn is_discontinued(item: &Item) -> bool {
    item.discontinued == Some(true)
}

/// The item is planned for no demand, so it takes no part in a budget or in the mean service level.
pub fn plan_discontinued(defaults: &Defaults, item: &Item) -> ItemResult {
    defaults.check_item(item)?;
    let position = item.stock.as_ref().map(|stock| StockPosition::of(stock, defaults.timeline).build()).transpose()?;
    let level = without_demand(0, 0.0);
    Ok(Box::new(PlannedItem {
        optimal: level,
        normal_formula: level,
        current: None,
        demand: FittedDemand::default(),
        forecast: None,
        order: position.map(|stock| Order { inventory_position: stock.position(), quantity: 0 }),
        step: None,
        notices: vec![Notice::Succession(SuccessionNotice::Discontinued { stock: item.stock.as_ref().map(figures) })],
    }))
}
