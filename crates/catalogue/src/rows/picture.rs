//! What the page needs to draw one item and explain its order.

use basestock_scenario::ItemStock;

use super::table::Table;
use crate::replies::Picture;

/// Two years of weeks and a little, which a phone can still tell apart.
const MOST_SHOWN: usize = 110;

/// Nothing for an item without a forecast.
pub fn picture(table: Table, index: usize) -> Option<Picture> {
    let line = table.indices().contains(&index).then(|| table.line(index))??;
    let forecast = line.solved.forecast.clone()?;
    let history = &line.item.observations;
    let first_known = history.iter().position(|sale| !sale.is_nan())?.max(forecast.before_launch);
    let first = history.len().saturating_sub(MOST_SHOWN).max(first_known);
    let sale = |period: usize| Some(history[period]).filter(|sale| !sale.is_nan());
    let level = line.solved.optimal;
    let stock = line.item.stock.as_ref().map(ItemStock::undated);
    Some(Picture {
        index,
        sales: (first..history.len()).map(sale).collect(),
        outliers: forecast.outliers.iter().filter_map(|period| period.checked_sub(first)).collect(),
        half_life: line.solved.fit.half_life,
        level: level.base_stock,
        reorder_point: level.reorder_point.filter(|&min| min + 1 != level.base_stock as i64),
        safety_stock: level.safety_stock,
        on_hand: stock.map_or(0.0, |stock| stock.on_hand),
        on_order: stock.map_or(0.0, |stock| stock.on_order),
        owed: stock.map_or(0.0, |stock| stock.owed),
        order: line.solved.order,
        warnings: line.solved.warnings.clone(),
        overridden: table.override_in_words(index),
        has_own_forecast: line.overridden.is_some_and(|overridden| overridden.set.forecast.is_some()),
        has_own_order: line.overridden.is_some_and(|overridden| overridden.set.order.is_some()),
        is_budgeted: table.solved.is_budgeted(index),
        forecast,
    })
}
