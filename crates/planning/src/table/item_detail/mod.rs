//! What the page needs to draw one item's forecast and to explain its order. The words are made here, in the worker, so
//! that they are no part of the page's first download.

mod chart;
mod marks;
mod order_sum;
mod quantities;
mod sentences;

use serde::{Deserialize, Serialize};

pub use self::chart::{ChartPeriod, ItemChart, PeriodFigures};
pub use self::marks::ChartMark;
pub use self::order_sum::{OrderSum, SumLine};
use super::rows::Table;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ItemDetail {
    /// What to do today, in a sentence.
    pub verdict: String,
    pub warnings: Vec<String>,
    pub sum: OrderSum,
    /// Paragraphs on where the figures of the sum come from.
    pub explanations: Vec<String>,
    pub chart: ItemChart,
}

/// Returns `None` for an item without a forecast.
pub fn item_detail(table: Table, index: usize) -> Option<ItemDetail> {
    let line = table.indices().contains(&index).then(|| table.line(index))??;
    let forecast = line.planned.forecast.as_ref()?;
    let calendar = table.calendar();
    let rule = order_sum::Rule::of(&line);
    let sum = OrderSum::new(&line, forecast, rule, calendar);
    let explanations = [
        table.override_changes(index).map(|changes| format!("You have overridden: {changes}.")),
        Some(sentences::protection_interval(&line, forecast, calendar)),
        Some(sentences::forecast(&line, forecast, calendar)),
        Some(sentences::safety_stock(table, index, &line, forecast, rule)),
    ];
    Some(ItemDetail {
        verdict: sentences::verdict(&line, table.plan.reviews.get(&index).copied()),
        warnings: table.item_notices(index).iter().map(ToString::to_string).collect(),
        sum,
        explanations: explanations.into_iter().flatten().collect(),
        chart: ItemChart::new(&line, forecast, calendar),
    })
}
