//! Finds the header row, between any titles above it and the data below it.

use std::cell::LazyCell;

use super::row::Row;
use crate::words::Meaning;
use crate::{cell, dates, words};

/// The number of rows that are searched for a header.
const TOP_ROWS: usize = 30;
/// A number counts as an item code above a column of demand if it is at least this many times each quantity.
const CODE_TO_QUANTITY: f64 = 10.0;

pub enum TableStart {
    /// The index of the header.
    Header(usize),
    /// The index of the first row of data, in a table without a header.
    Data(usize),
}

/// How much a row looks like a header. Scores are compared field by field, in this order.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
struct HeaderScore {
    used_width: usize,
    known: usize,
    filled: usize,
}

pub fn find(rows: &[Row]) -> TableStart {
    let mut best = None;
    let mut best_score = HeaderScore::default();
    let mut widest_data = 0;
    let mut first_data = None;
    for (index, row) in rows.iter().enumerate().take(TOP_ROWS) {
        let score = score(row);
        let is_wider = score.used_width > best_score.used_width;
        if !may_be_header(&rows[index..], index == 0, is_wider) {
            widest_data = widest_data.max(score.used_width);
            first_data = first_data.or(Some(index));
            continue;
        }
        let has_rows_below = index + 1 < rows.len();
        if score.used_width > widest_data && score >= best_score && (is_wider || has_rows_below) {
            best = Some(index);
            best_score = score;
        }
    }
    match best {
        Some(header) if best_score.used_width * 2 > widest_data => TableStart::Header(header),
        Some(_) | None => TableStart::Data(first_data.unwrap_or(0)),
    }
}

fn score(row: &Row) -> HeaderScore {
    let known = row.filled().filter(|text| words::exact_match(text).is_some()).count();
    let has_periods = row.filled().any(is_period);
    // A header may leave its first cell blank, so that cell counts as filled.
    let corner = usize::from(row.cell(0).is_empty());
    HeaderScore {
        used_width: row.used_width(),
        known: known + usize::from(has_periods),
        filled: row.filled().count() + corner,
    }
}

fn is_period(text: &str) -> bool {
    !cell::is_amount(text) && dates::parse(text).is_some()
}

/// Whether the first of `rows` may be a header. The others are the rows below it.
fn may_be_header(rows: &[Row], is_first: bool, is_wider: bool) -> bool {
    let row = &rows[0];
    let next = rows.get(1);
    let has_numbers = row.filled().any(|text| cell::is_amount(text) || cell::is_missing(text));
    let periods = row.filled().filter(|text| is_period(text)).count();
    let is_outcome = |text: &str| words::outcome(text).is_some() && words::exact_match(text).is_none();
    // "Missed" is a heading too, over a column of yes and no.
    let is_question = is_first
        && row.filled().any(words::is_missed_heading)
        && next.is_some_and(|next| next.filled().any(words::is_yes_or_no));
    // Beside other headings, "No." stands for a number.
    let has_headings = LazyCell::new(|| row.filled().filter(|text| words::best_match(text).is_some()).nth(1).is_some());
    let is_number_heading = |text: &str| words::normalize(text) == "no" && (text.ends_with('.') || *has_headings);
    let has_outcomes = !is_question && row.filled().any(|text| is_outcome(text) && !is_number_heading(text));
    if !has_numbers && periods == 0 && !has_outcomes {
        return true;
    }
    if periods >= 2 && next.is_some_and(|next| has_periods_over_values(row, next)) {
        return true;
    }
    is_wider && (starts_with_heading(row) || has_period_numbers(row) || is_above_dated_rows(rows) || holds_codes(rows))
}

/// Whether known headings outweigh the numbers in the row, which are then item codes or periods.
fn starts_with_heading(row: &Row) -> bool {
    let first = row.filled().next().and_then(words::exact_match).map(|named| named.meaning);
    let known = row.filled().filter(|text| words::exact_match(text).is_some()).count();
    known > 2 || matches!(first, Some(Meaning::Is(_) | Meaning::Label | Meaning::Region | Meaning::Sales))
}

/// Whether the row has periods above cells that are not periods. In a row of data, a date or a code such as P2 has
/// another date or code below it.
fn has_periods_over_values(row: &Row, next: &Row) -> bool {
    row.cells().zip(next.cells()).filter(|&(label, below)| is_period(label) && !is_period(below)).count() > 1
}

/// Whether the cells after the first count 1, 2, 3, 4, or are rising years or codes such as 202401.
fn has_period_numbers(row: &Row) -> bool {
    let counts: Vec<u32> = row.cells().filter_map(|text| text.parse().ok()).collect();
    let counts_up = counts.len() > 3 && counts.iter().copied().eq(1..=counts.len() as u32);
    let is_code = |count: &u32| (199_001..210_000).contains(count) || (19_900_101..21_000_000).contains(count);
    let is_ordered = counts.is_sorted_by(|a, b| a < b) || counts.is_sorted_by(|a, b| a > b);
    let are_codes = counts.len() > 2 && counts.iter().all(is_code) && is_ordered;
    let are_years = (counts.len() > 1 || (counts.len() == 1 && row.cell(0).is_empty()))
        && counts.iter().all(|count| (1990..2100).contains(count))
        && counts.windows(2).all(|pair| pair[0].abs_diff(pair[1]) <= 1);
    !cell::is_amount(row.cell(0)) && (counts_up || are_codes || are_years || are_serial_dates(&counts))
}

/// Whether the numbers are Excel serial dates without a date format: a day, a week or a month apart.
fn are_serial_dates(counts: &[u32]) -> bool {
    let is_step = |pair: &[u32]| matches!(pair[1].abs_diff(pair[0]), 1 | 7 | 28..=31);
    counts.len() > 2 && counts.iter().all(|count| (35_000..60_000).contains(count)) && counts.windows(2).all(is_step)
}

/// Whether the rows below start with dates, while this row is equally wide and does not.
fn is_above_dated_rows(rows: &[Row]) -> bool {
    let [row, first, second, ..] = rows else { return false };
    let corner = row.cell(0);
    let is_full = row.used_width() == first.used_width() && row.used_width() > 2;
    let has_no_date = !corner.contains(|letter: char| letter.is_ascii_digit()) && !is_period(corner);
    is_full && has_no_date && is_period(first.cell(0)) && is_period(second.cell(0))
}

/// Whether a row of whole numbers names the columns of numbers below it: 1, 2, 3, or codes far above their values.
fn holds_codes(rows: &[Row]) -> bool {
    let Some(codes) = rows[0].cells().map(cell::whole).collect::<Option<Vec<f64>>>() else { return false };
    if codes.len() < 2 || rows.len() < 3 {
        return false;
    }
    let counts_up = codes.len() > 2 && codes[0] <= 1.0 && codes.windows(2).all(|pair| pair[1] == pair[0] + 1.0);
    let is_far_above = |(column, &code): (usize, &f64)| {
        let mut below = rows[1..].iter().filter_map(|row| cell::provisional_value(row.cell(column)));
        code >= 100.0 && below.all(|value| value * CODE_TO_QUANTITY <= code)
    };
    counts_up || codes.iter().enumerate().all(is_far_above)
}
