//! Finds the unused columns of a list that its values show to be important, in whatever language the headings are.

use crate::columns::{Columns, Evidence, Kind};
use crate::options::Role;
use crate::words::{self, Meaning};

/// No more than this many columns are named for one role, so that the likeliest stand out.
const MOST_NAMED: usize = 3;

pub fn record(columns: &mut Columns, evidence: &Evidence) {
    let Some(item) = columns.find(Role::Item) else { return };
    for column in possible_stock(columns, evidence).into_iter().take(MOST_NAMED) {
        columns.doubt_if_unused(column, Role::OnHand);
    }
    let key: Vec<usize> = columns.all(Role::Location).into_iter().chain([item]).collect();
    let has_stock = columns.find(Role::OnHand).or(columns.find(Role::Available)).is_some();
    if has_stock || columns.find(Role::Supplier).is_some() || evidence.repeated_share(&key) < 0.1 {
        return;
    }
    let tells_rows_apart = |column: usize| {
        let is_label = columns.kinds[column] == Kind::Text
            || (columns.kinds[column] == Kind::Numbers && evidence.is_whole(column));
        is_label
            && evidence.repeated_share(&[column]) > 0.0
            && evidence.repeated_share(&[&key[..], &[column]].concat()) == 0.0
    };
    if let Some(&column) = columns.unassigned(tells_rows_apart).first() {
        columns.doubt(column, "is not used, but tells an item's rows apart. It could be the supplier or the location.");
    }
}

/// The unused columns of quantities, if the list has no stock or next to none. Those with the most units come first.
fn possible_stock(columns: &Columns, evidence: &Evidence) -> Vec<usize> {
    let rows_with_units = |column: usize| evidence.numbers(column).filter(|&units| units != 0.0).count();
    let stock = columns.find(Role::OnHand).or(columns.find(Role::Available));
    let is_candidate = |column: usize| {
        let role = words::list_heading(columns.table.heading(column)).map(|named| named.role);
        let is_quantity = role == Some(Role::Quantity) || columns.means(column) == Some(Meaning::Is(Role::Quantity));
        let is_unknown = role.is_none()
            && columns.named[column].is_none()
            && !evidence.is_coded(column)
            && !evidence.is_counter(column);
        let is_fuller =
            |stock: usize| rows_with_units(column) > 10 * rows_with_units(stock) && evidence.is_whole(column);
        let could_be_stock = stock.map_or(is_quantity, |stock| (is_quantity || is_unknown) && is_fuller(stock));
        columns.kinds[column] == Kind::Numbers && evidence.distinct(column) > 2 && could_be_stock
    };
    let mut candidates = columns.unassigned(is_candidate);
    candidates.sort_by_key(|&column| std::cmp::Reverse(rows_with_units(column)));
    candidates
}
