//! The list of the orders that are held for review.

use basestock_scenario::AcceptedOrder;
use serde::{Deserialize, Serialize};

use super::columns::ColumnId as Id;
use super::orders::ItemOrder;
use super::page::TablePage;
use super::rows::Table;
use crate::data::json;
use crate::notice::Notice;
use crate::phrases::grouped;

/// The number of held orders on a page.
pub const REVIEW_ROWS: usize = 10;
/// The number of periods whose sales are given in figures.
const LATEST_PERIODS: usize = 4;

/// One page of the held orders, with the most valuable first.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ReviewPage {
    pub table: TablePage,
    /// One for each of the table's rows.
    pub entries: Vec<ReviewEntry>,
    /// The acceptances of the held orders on all pages, as a list in JSON.
    pub all_acceptances: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ReviewEntry {
    pub quantity: f64,
    pub value: Option<f64>,
    /// Such as "Latest sales: 10, 12, 90".
    pub latest_sales: String,
    /// Why the order is held, in sentences.
    pub reasons: String,
    /// The acceptance of this order, as a list of one in JSON.
    pub acceptance: String,
}

impl Table<'_> {
    pub fn review_page(self, page: usize) -> ReviewPage {
        let mut held: Vec<ItemOrder> = self.held_orders().collect();
        let value = |order: &ItemOrder| order.value().unwrap_or(0.0);
        held.sort_by(|a, b| value(b).total_cmp(&value(a)).then(b.quantity.total_cmp(&a.quantity)));
        let page = page.min(held.len().saturating_sub(1) / REVIEW_ROWS);
        let shown = held.chunks(REVIEW_ROWS).nth(page).unwrap_or_default();
        let indices: Vec<usize> = shown.iter().map(|order| order.index).collect();
        let entry = |order: &ItemOrder| ReviewEntry {
            quantity: order.quantity,
            value: order.value(),
            latest_sales: latest_sales(&order.item.observations),
            reasons: self.review_reasons(order.index),
            acceptance: self.acceptances(&[*order]),
        };
        ReviewPage {
            table: TablePage { matches: held.len(), page, ..self.excerpt(&indices, &[Id::Order]) },
            entries: shown.iter().map(entry).collect(),
            all_acceptances: self.acceptances(&held),
        }
    }

    pub fn review_reasons(self, index: usize) -> String {
        let reasons: Vec<Notice> = self.item_notices(index).into_iter().filter(Notice::needs_review).collect();
        Notice::paragraph(&reasons)
    }

    fn acceptances(self, orders: &[ItemOrder]) -> String {
        let acceptance = |order: &ItemOrder| AcceptedOrder {
            name: order.item.name.clone(),
            location: order.item.location.clone(),
            quantity: order.quantity as u64,
            last_period: self.scenario.dates.last_period.clone(),
        };
        json(&orders.iter().map(acceptance).collect::<Vec<_>>())
    }
}

fn latest_sales(history: &[f64]) -> String {
    let latest = history[history.len().saturating_sub(LATEST_PERIODS)..].iter();
    let figures: Vec<_> =
        latest.map(|&sale| if sale.is_nan() { "missing".to_owned() } else { grouped(sale) }).collect();
    format!("Latest sales: {}", figures.join(", "))
}
