//! Finds what a user should look at first when they confirm how a history was read.

use crate::columns::{Columns, Evidence, Kind, doubt_units_of_measure};
use crate::options::{Layout, Role};
use crate::words::{self, Meaning};

/// Equal lines do occur, but a larger share of them may come from an export that joins two tables.
const MANY_REPEATS: f64 = 0.3;

pub fn record(columns: &mut Columns, layout: Layout) {
    let evidence = Evidence::new(columns);
    let item = columns.find(Role::Item);
    if let Some(item) = item {
        let is_code = |column: usize| {
            let is_listed = words::list_heading(columns.table.heading(column))
                .is_some_and(|named| named.role == Role::Item && named.is_strong());
            is_listed || columns.surely_means(column) == Some(Meaning::Is(Role::Item))
        };
        let is_named = is_code(item)
            || matches!(columns.surely_means(item), Some(Meaning::Is(Role::Description) | Meaning::Label));
        let rivals = columns.unassigned(|column| is_code(column) && !evidence.group_alike(item, column));
        if !is_named && (layout == Layout::OrderLines || !columns.table.heading(item).is_empty()) {
            columns.doubt(item, "is taken as the item, although its heading does not say so.");
        }
        for rival in rivals {
            columns.doubt_if_unused(rival, Role::Item);
        }
    }
    if let [quantity] = columns.all(Role::Quantity)[..] {
        if columns.surely_means(quantity) != Some(Meaning::Is(Role::Quantity)) {
            columns.doubt(quantity, "is taken as the units sold. Check that it is neither money nor another figure.");
        }
        let is_rival = |column: usize| {
            let is_named = columns.means(column) == Some(Meaning::Is(Role::Quantity));
            is_named && columns.kinds[column] == Kind::Numbers && !evidence.are_equal(quantity, column)
        };
        for rival in columns.unassigned(is_rival) {
            columns.doubt_if_unused(rival, Role::Quantity);
        }
    }
    if layout != Layout::OrderLines {
        return;
    }
    if item.is_none() {
        columns.doubt_about_file("No column is read as the item, so all lines count as one item.".to_owned());
    }
    if let Some(stock) = columns.find(Role::OnHand).or(columns.find(Role::Available)) {
        columns.doubt(stock, "is taken as today's stock, from each item's last line, unless you give a file of stock.");
    }
    let is_cost = |&price: &usize| words::names_purchase_cost(columns.table.heading(price));
    if let Some(price) = columns.find(Role::SellingPrice).filter(|_| columns.find(Role::UnitPrice).is_none()) {
        columns.doubt(
            price,
            "may be the selling price, and is read as that. It also values the stock unless another file gives a cost.",
        );
    }
    if let Some(price) = columns.find(Role::UnitPrice).filter(|price| !is_cost(price)) {
        columns.doubt(
            price,
            "may be the selling price. It values the stock and the orders unless another file gives a cost.",
        );
    }
    let location = columns.find(Role::Location);
    let divides_further =
        |&place: &usize| evidence.distinct(place) > 1 && location.is_none_or(|own| !evidence.determines(own, place));
    if let Some(place) = columns.with_meaning(Meaning::Is(Role::Location)).into_iter().find(divides_further) {
        columns.doubt_if_unused(place, Role::Location);
    }
    if evidence.repeated_share(&Vec::from_iter(0..columns.table.width)) > MANY_REPEATS {
        let doubt = "Many lines are the same as another in every cell, and all are added up. Check the total against your system.";
        columns.doubt_about_file(doubt.to_owned());
    }
    doubt_units_of_measure(columns);
}
