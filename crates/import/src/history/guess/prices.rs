//! Finds the columns of a history that hold selling prices and promotions.

use super::periods::Periods;
use crate::cell;
use crate::columns::{Columns, Kind, flag, is_tick};
use crate::options::Role;
use crate::words;

/// Whether a cell could mark a promotion, and is no quantity.
pub fn is_promotion_mark(text: &str) -> bool {
    text.ends_with('%') || cell::provisional_value(text).is_none_or(|number| (0.0..=1.0).contains(&number))
}

/// Assigns the promotions of a table whose periods run down a column, unless the user has chosen some.
pub fn assign_promotions(columns: &mut Columns) {
    if !columns.uses_all_evidence() || columns.all(Role::Promotion).into_iter().any(|column| columns.is_chosen(column))
    {
        return;
    }
    let table = columns.table;
    let is_flag_or_share = |text: &str| {
        let is_share = cell::is_amount(text) && is_promotion_mark(text);
        cell::is_missing(text) || flag(text).is_some() || is_tick(text) || is_share
    };
    let is_promotion = |column: usize| {
        let heading = table.heading(column);
        words::names_promotion(heading)
            || (words::names_advertising(heading) && table.cells(column).all(is_flag_or_share))
    };
    let found = columns.unassigned(|column| columns.kinds[column] != Kind::Dates && is_promotion(column));
    columns.set_all(&found, Role::Promotion);
}

/// Assigns the selling price of a table whose periods run down a column. The item's other values must have their roles.
pub fn assign_selling_price(columns: &mut Columns) {
    if !columns.uses_all_evidence() || columns.find(Role::SellingPrice).is_some() {
        return;
    }
    let table = columns.table;
    let is_no_cost = |&column: &usize| !columns.is_chosen(column) && !words::names_purchase_cost(table.heading(column));
    let unit_price = columns.find(Role::UnitPrice).filter(is_no_cost);
    // SAP's "Price unit" says for how many units a price is, and such a price is not used.
    let has_price_unit =
        !columns.unassigned(|column| words::normalize(table.heading(column)) == "price unit").is_empty();
    let rank = |column: usize| words::selling_price_rank(table.heading(column));
    let named = columns
        .unassigned(|column| columns.kinds[column] == Kind::Numbers && rank(column).is_some() && !has_price_unit);
    let Some(best) = unit_price.into_iter().chain(named).rev().max_by_key(|&column| rank(column)) else { return };
    columns.set(best, Role::SellingPrice);
}

/// Assigns the columns such as "Price Jan-24" and "Promo Jan-24" of a grid with an item in each row.
pub fn assign_by_period(columns: &mut Columns, periods: &Periods) {
    if !columns.uses_all_evidence() {
        return;
    }
    let table = columns.table;
    let mut families: Vec<(&str, Vec<usize>)> = periods.by_measure().into_iter().collect();
    families.sort_by_key(|(measure, _)| std::cmp::Reverse(words::selling_price_rank(measure)));
    for role in [Role::SellingPrice, Role::Promotion] {
        let is_named = |(measure, members): &&(&str, Vec<usize>)| {
            let holds_marks = || members.iter().all(|&column| table.cells(column).all(is_promotion_mark));
            let fits = if role == Role::Promotion {
                words::names_promotion(measure) && holds_marks()
            } else {
                words::selling_price_rank(measure).is_some()
            };
            fits && members.iter().all(|&column| columns.role(column).is_none())
        };
        let chosen =
            families.iter().find(|(_, members)| members.iter().any(|&column| columns.role(column) == Some(role)));
        if let Some((_, members)) = chosen.or_else(|| families.iter().find(is_named)) {
            columns.set_all(members, role);
        }
    }
}

/// What the rows of a grid hold, if their measure is named "Price" or "Promotion".
pub fn role_of_measure(measure: &str) -> Option<Role> {
    if words::selling_price_rank(measure).is_some() {
        Some(Role::SellingPrice)
    } else {
        words::names_promotion(measure).then_some(Role::Promotion)
    }
}
