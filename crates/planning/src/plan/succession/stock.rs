//! Adds the stock of a replaced item to its successor's.

use basestock_scenario::{CalendarDate, ItemStock, OpenOrder, Stock};

use crate::data::Calendar;
use crate::plan::defaults::Defaults;
use crate::succession_notice::StockFigures;

const NO_STOCK: ItemStock =
    ItemStock { units: Stock { on_hand: 0.0, on_order: 0.0, owed: 0.0 }, arriving: None, open_orders: None };

pub fn figures(stock: &ItemStock) -> StockFigures {
    let Stock { on_hand, on_order, owed } = stock.undated();
    StockFigures { on_hand, on_order, owed }
}

/// Leaves no stock in its place, so that the totals count each unit once.
pub fn take(stock: &mut ItemStock) -> ItemStock {
    std::mem::replace(stock, NO_STOCK)
}

/// The sum of two stocks, in which what is on order keeps its due dates.
pub fn combined(one: ItemStock, other: Option<ItemStock>, defaults: &Defaults) -> ItemStock {
    let Some(other) = other else { return one };
    let on_hand = one.units.on_hand + other.units.on_hand;
    let owed = one.units.owed + other.units.owed;
    let is_undated = |stock: &ItemStock| stock.arriving.is_none() && stock.open_orders.is_none();
    let mut sum = if other.undated().on_order == 0.0 {
        one
    } else if one.undated().on_order == 0.0 {
        other
    } else if is_undated(&one) && is_undated(&other) {
        ItemStock { units: Stock { on_order: one.units.on_order + other.units.on_order, ..one.units }, ..one }
    } else if let (Some(due), Some(other_due)) = (&one.arriving, &other.arriving) {
        let total = |period| due.get(period).unwrap_or(&0.0) + other_due.get(period).unwrap_or(&0.0);
        ItemStock { arriving: Some((0..due.len().max(other_due.len())).map(total).collect()), ..NO_STOCK }
    } else {
        let mut lines = as_lines(one, defaults);
        lines.extend(as_lines(other, defaults));
        ItemStock { open_orders: Some(lines), ..NO_STOCK }
    };
    (sum.units.on_hand, sum.units.owed) = (on_hand, owed);
    sum
}

/// Units that are due in a period get its first day as their date, if the catalogue has dates.
fn as_lines(stock: ItemStock, defaults: &Defaults) -> Vec<OpenOrder> {
    let line = |quantity, due| OpenOrder { quantity, due, placed: None, reference: None };
    let calendar = Calendar::of(defaults.scenario);
    let start_of = |period: u32| calendar.date_after(defaults.timeline.today?.0, period.into()).map(CalendarDate);
    match (stock.open_orders, stock.arriving) {
        (Some(lines), _) => lines,
        (None, Some(due)) => due
            .into_iter()
            .zip(0..)
            .filter(|&(units, _)| units > 0.0)
            .map(|(units, period)| line(units, start_of(period)))
            .collect(),
        (None, None) => vec![line(stock.units.on_order, None)],
    }
}
