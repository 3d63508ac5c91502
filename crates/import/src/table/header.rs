//! Tells the header from titles above it and data below it.

use super::row::Row;
use crate::{dates, names};

/// How far down a header is looked for.
const TOP_ROWS: usize = 30;

/// The index of the header, if there is one, and of the first row of data.
pub fn find(rows: &[Row]) -> (Option<usize>, usize) {
    let (mut best, mut best_score) = (None, (0, 0, 0));
    let (mut widest_data, mut first_data) = (0, None);
    for (index, row) in rows.iter().enumerate().take(TOP_ROWS) {
        let extent = row.extent();
        let filled = || row.cells().filter(|cell| !cell.is_empty());
        let count = |test: fn(&str) -> bool| filled().filter(|cell| test(cell)).count();
        let numbers = count(|cell| crate::cell::is_amount(cell) || crate::cell::is_missing(cell));
        let labels = count(|cell| !crate::cell::is_amount(cell) && dates::parse(cell).is_some());
        let outcomes = count(|cell| names::outcome(cell).is_some() && names::exact(cell).is_none());
        // "Missed" is a heading too, over a column of yes and no.
        let answers = |cell: &str| {
            rows.get(index + 1).is_some_and(|next| next.cells().any(names::is_yes_or_no)) && names::asks_if_missed(cell)
        };
        let outcomes = if index == 0 && filled().any(answers) { 0 } else { outcomes };
        let known = count(|cell| names::exact(cell).is_some());
        let is_named = row.cells().next().is_some_and(|cell| names::exact(cell).is_some() && !names::is_total(cell));

        let is_wider = extent > best_score.0;
        let heads_numbers = || rows.get(index + 1).is_some_and(|next| holds_numbers_under_labels(row, next));
        let is_heading = numbers + labels + outcomes == 0
            || (labels >= 2 && heads_numbers())
            || (is_wider && (is_named || numbers_periods(row)));
        // A header may leave its corner blank.
        let score = (extent, known + labels.min(1), filled().count() + usize::from(row.cell(0).is_empty()));
        if !is_heading {
            widest_data = widest_data.max(extent);
            first_data = first_data.or(Some(index));
        } else if extent > widest_data && score >= best_score && (is_wider || index + 1 < rows.len()) {
            (best, best_score) = (Some(index), score);
        }
    }
    let has_words = |&index: &usize| best_score.0 * 2 > widest_data && (first_data.is_some() || index < TOP_ROWS);
    match best.filter(has_words) {
        Some(header) => (Some(header), header + 1),
        None => (None, first_data.unwrap_or(0)),
    }
}

fn holds_numbers_under_labels(row: &Row, next: &Row) -> bool {
    let mut below = row.cells().zip(next.cells()).filter(|(label, _)| dates::parse(label).is_some()).skip(1);
    below.all(|(_, cell)| crate::cell::is_amount(cell) || dates::parse(cell).is_none())
}

/// Whether the cells after the first count 1, 2, 3, 4 or are rising codes such as 202401.
fn numbers_periods(row: &Row) -> bool {
    let counts: Vec<u32> = row.cells().filter_map(|cell| cell.parse().ok()).collect();
    let counts_up = counts.len() > 3 && counts.iter().copied().eq(1..=counts.len() as u32);
    let is_code = |count: &u32| (199_001..210_000).contains(count) || (19_900_101..21_000_000).contains(count);
    let are_codes = counts.len() > 2 && counts.iter().all(is_code) && counts.is_sorted_by(|a, b| a < b);
    !crate::cell::is_amount(row.cell(0)) && (counts_up || are_codes)
}
