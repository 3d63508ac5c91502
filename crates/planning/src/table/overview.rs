//! What a planner looks at before the table: the sum of today's orders, the most important items, and what has changed.

use std::collections::BTreeMap;

use basestock_scenario::report::Sum;
use serde::{Deserialize, Serialize};

use super::columns::ColumnId as Id;
use super::line::Line;
use super::orders::ItemOrder;
use super::page::TablePage;
use super::query::{FacetValues, Filter};
use super::rows::Table;
use crate::plan::ReviewState;

const MOST_IMPORTANT: usize = 10;
const MOST_MOVED: usize = 5;

/// Each count is a number of items.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Overview {
    /// The value of today's orders, over the items that have a price. It leaves out those that are held.
    pub value: Option<Sum>,
    /// The value of the held orders, if all of them have a price.
    pub held_value: Option<f64>,
    /// The orders that would be held if the buyer had not accepted them.
    pub accepted: usize,
    /// The items that run out before today's order arrives.
    pub runs_out: usize,
    pub without_stock: usize,
    pub overridden: usize,
    pub overridden_orders: usize,
    pub by_supplier: Vec<SupplierOrder>,
    /// The items that matter most. It has no rows if the whole catalogue is no longer than this list would be.
    pub most_important: TablePage,
    pub changes: Option<PlanChanges>,
    pub facets: FacetValues,
}

/// The sum of today's orders from one supplier.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct SupplierOrder {
    pub name: Option<String>,
    pub items: usize,
    pub units: f64,
    /// The value leaves out the `unpriced` items.
    pub value: f64,
    pub unpriced: usize,
}

/// The differences from the plan from before the latest files. Each count is a number of items.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PlanChanges {
    /// The orders that changed most.
    pub orders: TablePage,
    /// The levels that changed most.
    pub levels: TablePage,
    pub changed_orders: usize,
    pub changed_levels: usize,
    pub new: usize,
    pub gone: usize,
}

impl Table<'_> {
    pub fn overview(self) -> Overview {
        let count = |filter| self.indices().filter(|&index| self.passes(index, filter)).count();
        let has_orders = self.plan.totals.order.is_some();
        let values = || self.orders_to_place().filter_map(ItemOrder::value);
        let has_prices = self.indices().any(|index| self.order(index).and_then(ItemOrder::value).is_some());
        let overridden = || self.plan.overridden.values();
        Overview {
            value: has_prices.then(|| Sum { total: values().sum(), items: values().count() }),
            held_value: self.held_orders().map(ItemOrder::value).sum(),
            accepted: self.plan.reviews.values().filter(|&&state| state == ReviewState::Accepted).count(),
            runs_out: count(Filter::RunsOut),
            without_stock: count(Filter::WithoutStock),
            overridden: overridden().count(),
            overridden_orders: overridden().filter(|overridden| overridden.entry.order.is_some()).count(),
            by_supplier: by_supplier(self.orders_to_place()),
            most_important: self.excerpt(
                &self.most_important(has_orders),
                &[Id::Order, Id::OrderValue, Id::Shortage, Id::Level, Id::AverageSales, Id::YearlyValue],
            ),
            changes: self.changes(),
            facets: self.facets(),
        }
    }

    /// The items with the largest sum of today's order and any shortage before it arrives. If today's stock is not known,
    /// these are the best sellers.
    fn most_important(self, has_orders: bool) -> Vec<usize> {
        if self.plan.totals.solved <= MOST_IMPORTANT {
            return Vec::new();
        }
        let at_stake = |line: &Line| Some(line.order()? + line.shortage().unwrap_or(0.0));
        self.largest(MOST_IMPORTANT, &|line| if has_orders { at_stake(line) } else { line.turnover.average_sales })
    }

    /// Returns `None` if the earlier plan had none of today's items.
    fn changes(self) -> Option<PlanChanges> {
        self.earlier.items.iter().flatten().next()?;
        let count = |change: fn(&Line) -> Option<f64>| {
            self.lines().filter(|line| change(line).is_some_and(|units| units != 0.0)).count()
        };
        let orders = self.largest(MOST_MOVED, &|line| line.order_moved());
        let levels = self.largest(MOST_MOVED, &|line| line.level_moved());
        Some(PlanChanges {
            orders: self.excerpt(&orders, &[Id::EarlierOrder, Id::Order, Id::OrderMoved]),
            levels: self.excerpt(&levels, &[Id::EarlierLevel, Id::Level, Id::LevelMoved]),
            changed_orders: count(|line| line.order_moved()),
            changed_levels: count(|line| line.level_moved()),
            new: self.lines().filter(|line| line.earlier.is_none()).count(),
            gone: self.earlier.gone,
        })
    }

    /// The items whose `units` are worth most. Those without a price follow, by their units.
    fn largest(self, most: usize, units: &dyn Fn(&Line) -> Option<f64>) -> Vec<usize> {
        let sized = |index| {
            let line = self.line(index)?;
            let units = units(&line).filter(|&units| units != 0.0)?.abs();
            Some((index, units * line.item.unit_price.unwrap_or(0.0), units))
        };
        let mut ranked: Vec<_> = self.indices().filter_map(sized).collect();
        ranked.sort_by(|a, b| b.1.total_cmp(&a.1).then(b.2.total_cmp(&a.2)));
        ranked.into_iter().take(most).map(|(index, ..)| index).collect()
    }
}

/// The orders by supplier, with the largest first. The list is empty if no item to order names a supplier.
fn by_supplier<'a>(to_order: impl Iterator<Item = ItemOrder<'a>>) -> Vec<SupplierOrder> {
    let mut by_name = BTreeMap::new();
    for line in to_order {
        let name = &line.item.supplier;
        let order = by_name.entry(name).or_insert_with(|| SupplierOrder { name: name.clone(), ..Default::default() });
        order.items += 1;
        order.units += line.quantity;
        order.value += line.value().unwrap_or(0.0);
        order.unpriced += usize::from(line.item.unit_price.is_none());
    }
    if by_name.keys().all(|name| name.is_none()) {
        return Vec::new();
    }
    let mut orders: Vec<_> = by_name.into_values().collect();
    orders.sort_by(|a, b| b.value.total_cmp(&a.value).then(b.units.total_cmp(&a.units)));
    orders
}
