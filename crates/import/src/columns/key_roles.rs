//! Finds the columns of items and locations in a list, by comparing their values with those in the sales.

use std::collections::HashSet;

use super::evidence::Evidence;
use super::kind::Kind;
use super::roles::Columns;
use crate::cell;
use crate::options::Role;
use crate::words::{self, Meaning};

/// The number of different values in the column that pass the test.
fn matches(columns: &Columns, column: usize, is_known: impl Fn(&str) -> bool) -> usize {
    let distinct: HashSet<&str> = columns.table.cells(column).filter(|text| !text.is_empty()).collect();
    distinct.into_iter().filter(|text| is_known(&cell::name(text))).count()
}

/// How strongly the heading says that the column holds items. It is 0 if it does not say so.
fn heading_strength(columns: &Columns, evidence: &Evidence, column: usize) -> u8 {
    let by_words = match words::list_heading(columns.table.heading(column)) {
        Some(named) if named.role == Role::Item => named.strength,
        Some(_) => return 0,
        None => 0,
    };
    let by_phrase = [(Meaning::Is(Role::Item), 4), (Meaning::Label, 3), (Meaning::Is(Role::Description), 2)];
    let by_phrase = by_phrase.into_iter().find(|&(meaning, _)| columns.surely_means(column) == Some(meaning));
    let strength = by_words.max(by_phrase.map_or(0, |(_, strength)| strength));
    // "No." may number the rows, and "Item" the lines of an order.
    let is_small = columns.kinds[column] == Kind::Numbers && evidence.numbers(column).all(|number| number < 1000.0);
    let counts = evidence.is_counter(column) || evidence.numbers(column).all(|number| number % 10.0 == 0.0);
    let is_line_number = is_small && (counts || evidence.repeated_share(&[column]) > 0.5);
    if is_line_number && strength < words::STRONGEST { strength.min(1) } else { strength }
}

/// Assigns the item role to the column that has the most items of the sales, or else to the one with the best heading.
pub fn assign_item_by_evidence(columns: &mut Columns, evidence: &Evidence) -> Option<usize> {
    if let Some(chosen) = columns.find(Role::Item) {
        return Some(chosen);
    }
    let filled = columns.unassigned(|column| columns.kinds[column] != Kind::Blank);
    let strengths: Vec<(usize, u8)> =
        filled.iter().map(|&column| (column, heading_strength(columns, evidence, column))).collect();
    let count_sold = |&(column, strength): &(usize, u8)| {
        let count = columns.background.sold.map_or(0, |sold| matches(columns, column, |name| sold.has_name(name)));
        // Quantities and row numbers can equal numeric item codes by chance.
        let may_be_chance = columns.kinds[column] == Kind::Numbers && strength < 2 && !evidence.is_coded(column);
        let is_unknown =
            columns.named[column].is_none() && words::list_heading(columns.table.heading(column)).is_none();
        let is_convincing = (strength > 0 || is_unknown) && count * 10 >= evidence.distinct(column) * 8;
        if may_be_chance && !is_convincing {
            0
        } else if may_be_chance {
            count.div_ceil(2)
        } else {
            count
        }
    };
    let counts: Vec<usize> = strengths.iter().map(count_sold).collect();
    let most = counts.iter().copied().max()?;
    let mut candidates: Vec<(usize, u8)> = if most > 0 {
        strengths.into_iter().zip(counts).filter(|&(_, count)| count * 10 >= most * 9).map(|found| found.0).collect()
    } else {
        // A column that is often blank, or that groups the items, does not identify them.
        let named = || strengths.iter().copied().filter(|&(_, strength)| strength > 0);
        let finest =
            named().filter(|found| found.1 > 1).map(|(column, _)| evidence.distinct(column)).max().unwrap_or(0);
        let least_share = |strength| if strength >= 4 { 0.5 } else { 0.75 };
        let is_fine = |&(column, strength): &(usize, u8)| {
            evidence.distinct(column) as f64 >= least_share(strength) * finest as f64
        };
        named().filter(is_fine).collect()
    };
    candidates.sort_by_key(|&(_, strength)| std::cmp::Reverse(strength));
    let &(item, strength) = candidates.first()?;
    columns.set(item, Role::Item);
    if most == 0 && strength < 2 {
        columns.doubt(item, "is taken as the item, which its heading leaves open.");
    }
    Some(item)
}

/// Assigns the location role to the column that has the most locations of the sales, if any column has some.
pub fn assign_location_by_evidence(columns: &mut Columns, evidence: &Evidence) {
    let Some(sold) = columns.background.sold.filter(|sold| sold.has_locations()) else { return };
    let count_sold = |column: usize| {
        let is_named = matches!(columns.means(column), Some(Meaning::Is(Role::Location) | Meaning::Region));
        let count = matches(columns, column, |location| sold.has_location(location));
        let may_be_chance = columns.kinds[column] == Kind::Numbers && !is_named && !evidence.is_coded(column);
        (if may_be_chance { 0 } else { count }, is_named)
    };
    let best = columns.unassigned(|_| true).into_iter().rev().max_by_key(|&column| count_sold(column));
    if let Some(best) = best.filter(|&column| count_sold(column).0 > 0) {
        columns.assign_first(Role::Location, &[best]);
    }
}
