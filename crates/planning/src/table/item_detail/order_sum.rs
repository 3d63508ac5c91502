//! Today's order as a sum that a buyer can check.
//!
//! Each term is rounded first, and each subtotal is the sum of the rounded terms, so the figures add up as they are
//! shown. The level and the order are whole numbers, and the term just before each takes up the rounding.

use basestock_scenario::report::{ItemForecast, Level};
use serde::{Deserialize, Serialize};

use super::quantities::periods;
use crate::data::{Calendar, StockPosition};
use crate::phrases::grouped;
use crate::table::line::Line;

/// From this demand on, tenths of a unit are not shown.
const LARGE_DEMAND: f64 = 1000.0;
/// A quantity that is this close to a whole number is taken for one.
const ROUNDING: f64 = 1e-6;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OrderSum {
    pub lines: Vec<SumLine>,
    /// No figure has more decimals than this.
    pub decimals: usize,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct SumLine {
    pub label: String,
    /// A term that is subtracted is negative, or a negative zero.
    pub units: f64,
    /// Whether this is the sum of all the terms above it, and not a term itself.
    pub is_total: bool,
}

/// The min and max that today's order follows.
#[derive(Clone, Copy)]
pub struct Rule<'a> {
    pub level: &'a Level,
    /// Whether the user has set them, by an override or as the item's current levels.
    pub is_own: bool,
}

impl<'a> Rule<'a> {
    pub fn of(line: &Line<'a>) -> Self {
        let planned = line.planned;
        let entry = line.overridden.map(|overridden| &overridden.entry);
        if entry.is_some_and(|entry| entry.base_stock.is_some() || entry.reorder_point.is_some()) {
            return Self { level: &planned.optimal, is_own: true };
        }
        match planned.current.as_ref().filter(|_| line.terms.orders_for_what_if() && line.item.stock.is_some()) {
            Some(level) => Self { level, is_own: true },
            None => Self { level: &planned.optimal, is_own: false },
        }
    }

    /// The units by which the max exceeds the lowest inventory position that needs no order.
    pub fn lot_size(self) -> f64 {
        self.level.span() as f64 - 1.0
    }
}

/// Adds up terms in whole multiples of the last decimal, which floating-point numbers hold exactly.
struct Adder {
    lines: Vec<SumLine>,
    steps_per_unit: f64,
    steps: f64,
}

impl Adder {
    fn add(&mut self, label: impl Into<String>, units: f64) {
        let steps = (units * self.steps_per_unit).round();
        self.steps += steps;
        self.lines.push(SumLine { label: label.into(), units: steps / self.steps_per_unit, is_total: false });
    }

    fn add_if_any(&mut self, label: impl Into<String>, units: f64) {
        if (units * self.steps_per_unit).round() != 0.0 {
            self.add(label, units);
        }
    }

    fn so_far(&self) -> f64 {
        self.steps / self.steps_per_unit
    }

    fn total(&mut self, label: &str) {
        self.lines.push(SumLine { label: label.to_owned(), units: self.so_far(), is_total: true });
    }
}

impl OrderSum {
    pub(super) fn new(line: &Line, forecast: &ItemForecast, rule: Rule, calendar: Calendar) -> Self {
        let lost = forecast.working.map_or(0.0, |working| working.lost_before_arrival);
        let decimals = decimals(forecast.expected_demand, lost, line.stock());
        let mut sum = Adder { lines: Vec::new(), steps_per_unit: 10f64.powi(decimals as i32), steps: 0.0 };

        let covered = periods(forecast.periods_covered, calendar);
        sum.add(format!("Forecast demand over the next {covered}"), forecast.expected_demand);
        sum.add_if_any("Sales expected to be lost before this order arrives", -lost);
        let level = rule.level.base_stock as f64;
        let label = if rule.is_own { "Safety stock that your own level leaves" } else { "Safety stock" };
        sum.add(label, level - rule.lot_size() - sum.so_far());
        let has_order_cost = line.terms.ordering.and_then(|ordering| ordering.cost) > Some(0.0);
        let label = if has_order_cost && !rule.is_own {
            "Lot size, which spreads the cost of an order"
        } else {
            "Lot size, between the min and the max"
        };
        sum.add_if_any(label, rule.lot_size());
        sum.total(if rule.lot_size() > 0.0 { "Max to order up to" } else { "Level to order up to" });

        if let Some((stock, order)) = line.stock().zip(line.planned.order) {
            let counted_position = match forecast.working {
                Some(working) => stock.net_stock() + stock.on_order() - working.arriving_later,
                None => order.inventory_position,
            };
            subtract_stock(&mut sum, stock, counted_position - stock.net_stock());
            let shortfall = sum.so_far();
            let quantity = order.quantity as f64;
            if shortfall != quantity {
                sum.total("Shortfall");
                sum.add(last_step(line, rule, shortfall, quantity), quantity - shortfall);
            }
            sum.total("Order");
        }
        Self { lines: sum.lines, decimals }
    }
}

fn decimals(demand: f64, lost: f64, stock: Option<StockPosition>) -> usize {
    let is_whole = |units: f64| (units - units.round()).abs() < ROUNDING;
    let has_whole_stock =
        stock.is_none_or(|stock| [stock.on_hand, stock.backorders, stock.on_order()].into_iter().all(is_whole));
    if !has_whole_stock || (demand < 1.0 && !is_whole(demand)) {
        2
    } else {
        usize::from(demand < LARGE_DEMAND && !(is_whole(demand) && is_whole(lost)))
    }
}

/// `in_time` is the part of the open orders that arrives within the protection interval.
fn subtract_stock(sum: &mut Adder, stock: StockPosition, in_time: f64) {
    sum.add("On hand", -stock.on_hand);
    sum.add_if_any("Backorders, owed to customers", stock.backorders);
    let too_late = stock.on_order() - in_time;
    let label = match too_late > ROUNDING {
        true => format!("On order, not counting {} that will come too late", grouped(too_late)),
        false => "On order".to_owned(),
    };
    sum.add(label, -in_time.abs());
}

/// Why the order differs from the shortfall.
fn last_step(line: &Line, rule: Rule, shortfall: f64, quantity: f64) -> String {
    if line.overridden.is_some_and(|overridden| overridden.entry.order.is_some()) {
        return "Your change to the order".to_owned();
    }
    if quantity == 0.0 && shortfall < 0.0 {
        return "Surplus, which stays in stock".to_owned();
    }
    if quantity == 0.0 && rule.lot_size() > 0.0 {
        return format!("Left for later, because stock is above the min of {}", grouped(rule.level.min() as f64));
    }
    let ordering = line.terms.ordering.unwrap_or_default();
    let minimum = ordering.minimum.filter(|&minimum| minimum > 1 && minimum as f64 > shortfall && quantity > 0.0);
    let pack = ordering.pack.filter(|&pack| pack > 1 && quantity > 0.0);
    let [minimum, pack] = [minimum, pack].map(|units| units.map(|units| grouped(units as f64)));
    match (minimum, pack) {
        (Some(minimum), Some(pack)) => format!("Rounding up to the minimum order of {minimum}, in packs of {pack}"),
        (Some(minimum), None) => format!("Rounding up to the minimum order of {minimum}"),
        (None, Some(pack)) => format!("Rounding up to packs of {pack}"),
        (None, None) => "Rounding to whole units".to_owned(),
    }
}
