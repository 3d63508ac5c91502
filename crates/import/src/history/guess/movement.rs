//! The columns that tell kinds of stock movement apart.

use std::collections::HashSet;

use crate::columns::{Columns, Evidence, Kind};
use crate::options::Role;
use crate::words::{self, Flow, Meaning};

/// A column with more distinct values lists something else.
const MOST_KINDS: usize = 60;

/// Among order lines.
pub fn take(columns: &mut Columns, evidence: &Evidence) {
    if columns.find(Role::Movement).is_some() {
        return;
    }
    let has_few_values = |column: usize| (1..=MOST_KINDS).contains(&evidence.distinct(column));
    let mut named = columns.meaning(Meaning::Is(Role::Movement));
    named.retain(|&column| {
        has_few_values(column) && columns.kinds[column] != Kind::Dates && !is_reference(columns, column)
    });
    if columns.take_first(Role::Movement, &columns.best_named(named)).is_some() {
        return;
    }
    if let Some(route) = route(columns) {
        columns.set_all(&route, Role::Movement);
        return;
    }
    let is_kind = |column: usize| {
        let flows = flows(columns, column);
        let is_ledger = flows.contains(&Flow::Other);
        if columns.means(column) == Some(Meaning::Type) {
            let is_of_lines =
                words::has_word(columns.table.heading(column), "transaction trans txn entry operation document");
            let has_item = !columns.meaning(Meaning::Is(Role::Item)).is_empty();
            let follows_item =
                columns.meaning(Meaning::Is(Role::Item)).iter().any(|&item| evidence.determines(item, column));
            let sorts_lines = has_item && !follows_item && (2..=8).contains(&flows.len());
            is_of_lines
                || sorts_lines
                || flows.iter().any(|&flow| flow != Flow::Unknown)
                || splits_signs(columns, column)
        } else {
            columns.kinds[column] == Kind::Text && is_ledger && flows.contains(&Flow::Demand) && is_mostly_known(&flows)
        }
    };
    let may_be_kind = |column: usize| {
        let is_free =
            matches!(columns.surely_means(column), None | Some(Meaning::Type | Meaning::Document | Meaning::Other));
        is_free && !columns.kinds[column].is_numeric() && has_few_values(column)
    };
    let mut kinds = columns.open(|column| may_be_kind(column) && is_kind(column));
    kinds.sort_by_key(|&column| !flows(columns, column).contains(&Flow::Other));
    columns.take_first(Role::Movement, &kinds);
}

/// In a grid, a column that gives each item a row of sales, a row of forecasts, a row of stock.
pub fn take_measure(columns: &mut Columns, evidence: &Evidence) {
    let is_measure = |column: usize| {
        let flows = flows(columns, column);
        let has_both =
            flows.contains(&Flow::Demand) && flows.iter().any(|flow| matches!(flow, Flow::Other | Flow::Reversal));
        has_both && is_mostly_known(&flows) && evidence.repeated_share(&[column]) > 0.0
    };
    let may_be_measure = |column: usize| {
        columns.kinds[column] == Kind::Text
            && evidence.distinct(column) <= 12
            && columns.surely_means(column) != Some(Meaning::Is(Role::Item))
    };
    columns.take_first(Role::Movement, &columns.open(|column| may_be_measure(column) && is_measure(column)));
}

/// "Movement ID" and "Movement qty" are no kinds.
fn is_reference(columns: &Columns, column: usize) -> bool {
    words::has_word(columns.table.heading(column), "id no nr number qty quantity cantidad quantite date")
}

/// The columns of source and destination, if they name places of stock.
fn route(columns: &Columns) -> Option<[usize; 2]> {
    let source = *columns.meaning(Meaning::Source).first()?;
    let destination = *columns.meaning(Meaning::Destination).first()?;
    let route = [source, destination];
    let is_known = |row: &crate::table::Row| words::flow(&row.joined(&route, " → ")) != Flow::Unknown;
    let names_locations = words::has_word(columns.table.heading(destination), "location");
    (source < destination && (names_locations || columns.table.sample.iter().any(is_known))).then_some(route)
}

/// One for each distinct value.
fn flows(columns: &Columns, column: usize) -> Vec<Flow> {
    let kinds: HashSet<&str> = columns.table.cells(column).filter(|text| !text.is_empty()).collect();
    kinds.into_iter().map(words::flow).collect()
}

fn is_mostly_known(flows: &[Flow]) -> bool {
    flows.iter().filter(|&&flow| flow != Flow::Unknown).count() * 3 >= flows.len() * 2
}

/// Whether some of the column's values come only with negative quantities.
fn splits_signs(columns: &Columns, column: usize) -> bool {
    let Some(&quantity) = columns.meaning(Meaning::Is(Role::Quantity)).first() else { return false };
    let mut with_negatives = HashSet::new();
    let mut with_positives = HashSet::new();
    for row in &columns.table.sample {
        let Some(value) = crate::cell::rough_value(row.cell(quantity)) else { continue };
        let kinds = if value < 0.0 { &mut with_negatives } else { &mut with_positives };
        kinds.insert(row.cell(column));
    }
    !with_negatives.is_subset(&with_positives)
}
