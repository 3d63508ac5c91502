//! What a planner looks at before the table: today's orders in sum, the items that matter most, and what has moved.

use std::collections::BTreeMap;

use basestock_scenario::report::Sum;

use super::line::Line;
use super::table::Table;
use crate::replies::{Moved, SupplierOrder, Today};
use crate::request::Filter;

const MOST_IMPORTANT: usize = 10;
const MOST_MOVED: usize = 5;

impl Table<'_> {
    pub fn today(self) -> Today {
        let count = |filter| self.indices().filter(|&index| self.passes(index, filter)).count();
        let has_orders = self.report.totals.order.is_some();
        let to_order = || self.lines().filter(Line::is_to_order);
        let values = || to_order().filter_map(|line| line.order_value());
        let has_prices = self.lines().any(|line| line.order_value().is_some());
        let overridden = || self.solved.overridden.values();
        Today {
            value: has_prices.then(|| Sum { total: values().sum(), items: values().count() }),
            runs_out: count(Filter::RunsOut),
            without_stock: count(Filter::WithoutStock),
            overridden: overridden().count(),
            overridden_orders: overridden().filter(|overridden| overridden.set.order.is_some()).count(),
            by_supplier: by_supplier(to_order()),
            foremost: self.excerpt(
                &self.foremost(has_orders),
                &["order", "order_value", "short", "level", "average_sales", "yearly_value"],
            ),
            moved: self.moved(),
            facets: self.facets(),
        }
    }

    /// Those with most at stake today: the order and any shortage before it comes. Without stock, the best sellers.
    fn foremost(self, has_orders: bool) -> Vec<usize> {
        if self.report.totals.solved <= MOST_IMPORTANT {
            return Vec::new();
        }
        let at_stake = |line: &Line| Some(line.order()? + line.shortage().unwrap_or(0.0));
        self.largest(MOST_IMPORTANT, &|line| if has_orders { at_stake(line) } else { line.turnover.average_sales })
    }

    /// Nothing if the earlier plan had none of today's items.
    fn moved(self) -> Option<Moved> {
        self.earlier.items.iter().flatten().next()?;
        let count = |change: fn(&Line) -> Option<f64>| {
            self.lines().filter(|line| change(line).is_some_and(|units| units != 0.0)).count()
        };
        let orders = self.largest(MOST_MOVED, &|line| line.order_moved());
        let levels = self.largest(MOST_MOVED, &|line| line.level_moved());
        Some(Moved {
            orders: self.excerpt(&orders, &["earlier_order", "order", "order_moved"]),
            levels: self.excerpt(&levels, &["earlier_level", "level", "level_moved"]),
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

/// The largest first. Empty where no item to order names a supplier.
fn by_supplier<'a>(to_order: impl Iterator<Item = Line<'a>>) -> Vec<SupplierOrder> {
    let mut by_name = BTreeMap::new();
    for line in to_order {
        let name = &line.item.supplier;
        let order = by_name.entry(name).or_insert_with(|| SupplierOrder { name: name.clone(), ..Default::default() });
        order.items += 1;
        order.units += line.order().unwrap_or(0.0);
        order.value += line.order_value().unwrap_or(0.0);
        order.unpriced += usize::from(line.item.unit_price.is_none());
    }
    if by_name.keys().all(|name| name.is_none()) {
        return Vec::new();
    }
    let mut orders: Vec<_> = by_name.into_values().collect();
    orders.sort_by(|a, b| b.value.total_cmp(&a.value).then(b.units.total_cmp(&a.units)));
    orders
}
