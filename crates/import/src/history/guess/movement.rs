//! Finds the columns that give the kind of stock movement.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::prices;
use crate::columns::{Columns, Evidence, Kind};
use crate::options::Role;
use crate::words::{self, Flow, Meaning};

/// A column with more distinct values than this does not hold kinds of movement.
const MAX_KINDS_IN_SAMPLE: usize = 60;

/// Assigns the movement role in a table of order lines, unless a column has it already.
pub fn assign(columns: &mut Columns, evidence: &Evidence) {
    if columns.find(Role::Movement).is_none() {
        columns.set_all(&kind_columns(columns, evidence), Role::Movement);
    }
}

fn kind_columns(columns: &Columns, evidence: &Evidence) -> Vec<usize> {
    let has_few_values = |column: usize| (1..=MAX_KINDS_IN_SAMPLE).contains(&kinds(columns, column).len());
    let mut named = columns.with_meaning(Meaning::Is(Role::Movement));
    named.retain(|&column| {
        has_few_values(column) && columns.kinds[column] != Kind::Dates && !is_reference(columns, column)
    });
    if let Some(&best) = columns.best_named(named).first() {
        return vec![best];
    }
    if let Some(route) = route(columns) {
        return route.to_vec();
    }
    let has_named = |role| !columns.with_meaning(Meaning::Is(role)).is_empty();
    // Unless headings identify the item and the quantity, a column of codes may be one of those two.
    let has_item_and_quantity = has_named(Role::Item) && has_named(Role::Quantity);
    let is_kind = |column: usize| match columns.surely_means(column) {
        Some(Meaning::Type) => has_few_values(column) && is_type_of_line(columns, evidence, column),
        None | Some(Meaning::Document | Meaning::Other | Meaning::Label) => {
            let is_coded = || {
                columns.named[column].is_none()
                    && (words::are_movement_codes(&kinds(columns, column)) || has_bulk_value(columns, evidence, column))
            };
            let is_named = || columns.kinds[column] == Kind::Text && has_issues_and_receipts(&flows(columns, column));
            (has_item_and_quantity && is_coded())
                || (!columns.kinds[column].is_numeric() && has_few_values(column) && is_named())
        }
        Some(_) => false,
    };
    let mut found = columns.unassigned(is_kind);
    found.sort_by_key(|&column| !flows(columns, column).contains(&Flow::Other));
    found.truncate(1);
    found
}

/// Whether a "Type" column gives the type of each line, rather than that of the item, the store or the payment.
fn is_type_of_line(columns: &Columns, evidence: &Evidence, column: usize) -> bool {
    let flows = flows(columns, column);
    let names_transactions =
        words::has_word(columns.table.heading(column), "transaction trans tran txn entry operation document");
    let items = columns.with_meaning(Meaning::Is(Role::Item));
    let follows_item = items.iter().any(|&item| evidence.determines(item, column));
    let classifies_lines = !items.is_empty() && !follows_item && (2..=8).contains(&flows.len());
    if columns.kinds[column].is_numeric() {
        // A numeric column that is headed only "Transaction" holds the receipt numbers of a till.
        let is_type = words::has_word(columns.table.heading(column), "type typ tipo code");
        return is_type && (names_transactions || classifies_lines);
    }
    names_transactions
        || classifies_lines
        || flows.iter().any(|&flow| flow != Flow::Unknown)
        || splits_signs(columns, column)
}

/// Whether one value of the column marks a few large lines with many of the units, as receipts are in any language.
fn has_bulk_value(columns: &Columns, evidence: &Evidence, column: usize) -> bool {
    let Some(&quantity) = columns.with_meaning(Meaning::Is(Role::Quantity)).first() else { return false };
    let follows = |item: usize| evidence.repeated_share(&[item, column]) == evidence.repeated_share(&[item]);
    let follows_item = || columns.with_meaning(Meaning::Is(Role::Item)).into_iter().any(follows);
    if columns.kinds[column] != Kind::Text || !(2..=8).contains(&evidence.distinct(column)) || follows_item() {
        return false;
    }
    // Where issues are negative, the sign tells them from receipts.
    if evidence.numbers(quantity).filter(|&units| units < 0.0).count() * 2 > evidence.filled(quantity) {
        return false;
    }
    let mut by_value = BTreeMap::<&str, (f64, f64)>::new();
    for row in &columns.table.sample {
        let (lines, units) = by_value.entry(row.cell(column)).or_default();
        *lines += 1.0;
        *units += crate::cell::provisional_value(row.cell(quantity)).map_or(0.0, f64::abs);
    }
    let commonest = by_value.values().max_by(|one, other| one.0.total_cmp(&other.0));
    let Some(&(usual_lines, usual_units)) = commonest else { return false };
    let is_bulk = |&(lines, units): &(f64, f64)| {
        (2.0..=usual_lines / 2.0).contains(&lines)
            && units / lines > 3.0 * usual_units / usual_lines
            && units > 0.5 * usual_units
    };
    by_value.values().any(is_bulk)
}

fn has_issues_and_receipts(flows: &[Flow]) -> bool {
    flows.contains(&Flow::Other) && flows.contains(&Flow::Demand) && is_mostly_known(flows)
}

/// Assigns the movement role in a grid, to a column that labels each item's rows as sales, forecast, stock and so on.
pub fn assign_measure(columns: &mut Columns, evidence: &Evidence) {
    let is_measure = |column: usize| {
        let is_priced = |kind: &str| columns.uses_all_evidence() && prices::role_of_measure(kind).is_some();
        let flow_of = |kind: &str| if is_priced(kind) { Flow::Other } else { words::flow(kind) };
        let flows: Vec<Flow> = kinds(columns, column).into_iter().map(flow_of).collect();
        let has_others = flows.iter().any(|flow| matches!(flow, Flow::Other | Flow::Reversal))
            || (flows.len() > 1 && kinds(columns, column).into_iter().any(words::counts_units));
        let has_both = flows.contains(&Flow::Demand) && has_others;
        has_both && is_mostly_known(&flows) && evidence.repeated_share(&[column]) > 0.0
    };
    let may_be_measure = |column: usize| {
        columns.kinds[column] == Kind::Text
            && evidence.distinct(column) <= 12
            && columns.surely_means(column) != Some(Meaning::Is(Role::Item))
    };
    columns.assign_first(Role::Movement, &columns.unassigned(|column| may_be_measure(column) && is_measure(column)));
}

/// Whether the heading is like "Movement ID" or "Movement qty", which hold no kinds. "Movement type no" does hold them.
fn is_reference(columns: &Columns, column: usize) -> bool {
    let heading = columns.table.heading(column);
    words::has_word(heading, "id no nr number qty quantity cantidad quantite date") && !words::has_word(heading, "type")
}

/// The columns of source and destination, if they name places of stock.
fn route(columns: &Columns) -> Option<[usize; 2]> {
    let source = *columns.with_meaning(Meaning::Source).first()?;
    let unnamed_next = columns.unassigned(|column| column == source + 1 && columns.named[column].is_none());
    let named = columns.with_meaning(Meaning::Destination);
    let destination = *named.first().or(unnamed_next.first())?;
    let route = [source, destination];
    let mut flows = columns.table.sample.iter().map(|row| words::flow(&row.joined(&route, " → ")));
    let is_route = if named.is_empty() {
        flows.any(|flow| flow == Flow::Demand)
    } else {
        words::has_word(columns.table.heading(destination), "location") || flows.any(|flow| flow != Flow::Unknown)
    };
    is_route.then_some(route)
}

/// The distinct values, sorted.
fn kinds<'a>(columns: &Columns<'a>, column: usize) -> Vec<&'a str> {
    let filled = columns.table.cells(column).filter(|text| !text.is_empty());
    filled.map(words::without_number).collect::<BTreeSet<_>>().into_iter().collect()
}

/// The flow that each distinct value of the column stands for.
fn flows(columns: &Columns, column: usize) -> Vec<Flow> {
    kinds(columns, column).into_iter().map(words::flow).collect()
}

fn is_mostly_known(flows: &[Flow]) -> bool {
    flows.iter().filter(|&&flow| flow != Flow::Unknown).count() * 3 >= flows.len() * 2
}

/// Whether some of the column's values come only with negative quantities.
fn splits_signs(columns: &Columns, column: usize) -> bool {
    let Some(&quantity) = columns.with_meaning(Meaning::Is(Role::Quantity)).first() else { return false };
    let mut with_negatives = HashSet::new();
    let mut with_positives = HashSet::new();
    for row in &columns.table.sample {
        let Some(value) = crate::cell::provisional_value(row.cell(quantity)) else { continue };
        let kinds = if value < 0.0 { &mut with_negatives } else { &mut with_positives };
        kinds.insert(row.cell(column));
    }
    !with_negatives.is_subset(&with_positives)
}
