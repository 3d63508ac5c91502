//! A block of cells for a table of stores or parts, as a spreadsheet copies it or a CSV file holds it.

use super::headings::{self, Heading, LocationField, is_heading_of_names, names_demand};
use crate::cell;
use crate::number::DecimalMark;
use crate::table::{Row, scan, separator};
use crate::words;

/// The headings are looked for in this many rows, since a title may stand above them.
const TOP_ROWS: usize = 5;
/// A sum may differ from the sum of its rounded parts by this fraction.
const SUM_TOLERANCE: f64 = 0.005;

#[derive(Debug)]
pub struct PastedTable {
    pub headings: Option<Vec<Heading>>,
    /// The rows below the headings, with their cells trimmed. A blank row has no cells, and keeps its place.
    pub rows: Vec<Vec<String>>,
    /// The labels of the rows of totals, which are left out.
    pub totals: Vec<String>,
}

/// Reads the table. It stops early once it has found more than `most` rows.
///
/// # Errors
/// A sentence for the user.
pub fn read_pasted_table(text: &str, most: usize) -> Result<PastedTable, String> {
    let most = 2 * (most + TOP_ROWS);
    let mut rows = split(text, b'\t', most)?;
    if !text.contains('\t') && !is_column_of_amounts(&rows) {
        rows = split(text, separator(text), most).ok().filter(|rows| is_table(rows)).unwrap_or(rows);
    }
    let headings = header_row(&rows).map(|header| {
        let headings = headings::read(&rows[header]);
        rows.drain(..=header);
        headings
    });
    let mut are_totals = are_totals(&rows, headings.as_deref()).into_iter();
    let totals = rows.extract_if(.., |_| are_totals.next() == Some(true)).map(|row| label(&row)).collect();
    while rows.last().is_some_and(Vec::is_empty) {
        rows.pop();
    }
    Ok(PastedTable { headings, rows, totals })
}

/// The text of a cell that should hold a figure, without a currency. A mark for a missing value becomes blank.
pub fn plain_figure(text: &str) -> &str {
    if cell::is_missing(text) {
        ""
    } else if cell::accounting_number(text, DecimalMark::Point).is_some() {
        cell::without_currency(text).trim()
    } else {
        text
    }
}

fn split(text: &str, separator: u8, most: usize) -> Result<Vec<Vec<String>>, String> {
    let mut rows = Vec::new();
    let mut next_line = 1;
    let mut keep = |row: &Row| {
        rows.resize((rows.len() + row.line.saturating_sub(next_line)).min(most), Vec::new());
        next_line = row.line + 1 + row.line_breaks();
        rows.push(row.cells().map(|text| cell::name(text).into_owned()).collect());
        Ok(rows.len() < most)
    };
    scan(text, separator, &mut keep).map_err(|error| error.message)?;
    Ok(rows)
}

/// Whether each line below any heading is one amount, and some have a currency or a unit. The comma in "$1,200" or
/// "1,5 days" then separates no cells.
fn is_column_of_amounts(rows: &[Vec<String>]) -> bool {
    let is_amount = |text: &&String| cell::is_amount(words::split_unit(text).0);
    let lines: Vec<&String> = rows.iter().flatten().collect();
    let has_heading = lines.first().is_some_and(|first| !is_amount(first) && !first.contains([',', ';']));
    let values = &lines[usize::from(has_heading)..];
    let has_sign = |text: &&String| cell::has_currency(text) || words::split_unit(text).1.is_some();
    values.iter().all(is_amount) && values.iter().any(has_sign)
}

fn label(row: &[String]) -> String {
    row.iter().find(|cell| !cell.is_empty()).cloned().unwrap_or_default()
}

/// Which rows are totals. "Total" is one by its name. "North Total", "All stores" and a row without a name could be
/// stores, so their quantity must also be the sum of the rows above.
fn are_totals(rows: &[Vec<String>], headings: Option<&[Heading]>) -> Vec<bool> {
    let figure = |row: &[String], column: usize| row.get(column).and_then(|text| cell::provisional_value(text));
    let quantity_column = |row: &[String]| match headings {
        Some(headings) => headings.iter().position(|heading| heading.field == Some(LocationField::Quantity)),
        None => (0..row.len()).find(|&column| figure(row, column).is_some()),
    };
    let is_sum_of = |row: &[String], parts: &[&Vec<String>]| {
        quantity_column(row).is_some_and(|column| {
            let sum: f64 = parts.iter().filter_map(|part| figure(part, column)).sum();
            figure(row, column).is_some_and(|value| value > 0.0 && (value - sum).abs() <= SUM_TOLERANCE * value)
        })
    };
    let mut kept: Vec<&Vec<String>> = Vec::new();
    let mut group_start = 0;
    let mut verdicts = Vec::new();
    for row in rows {
        let name = label(row);
        let has_no_name = row.first().is_some_and(String::is_empty)
            && cell::is_amount(&name)
            && kept.last().is_some_and(|above| !cell::is_amount(&label(above)));
        let ends_with_total = name.rsplit(' ').next().is_some_and(words::mentions_total);
        let fewest_parts = if ends_with_total { 1 } else { 2 };
        let may_be_total = has_no_name || words::mentions_total(&name) || words::has_word(&name, "all");
        let is_sum = |parts: &[&Vec<String>]| parts.len() >= fewest_parts && is_sum_of(row, parts);
        let is_total = words::is_total(&name) || (may_be_total && (is_sum(&kept[group_start..]) || is_sum(&kept)));
        if is_total {
            group_start = kept.len();
        } else if !row.is_empty() {
            kept.push(row);
        }
        verdicts.push(is_total);
    }
    verdicts
}

/// Whether text without tabs was rightly split. A column of names such as "Austin, TX" has no figure after the mark.
fn is_table(rows: &[Vec<String>]) -> bool {
    let has_figure = |row: &Vec<String>| row.iter().skip(1).any(|text| cell::is_amount(words::split_unit(text).0));
    let filled = || rows.iter().filter(|row| !row.is_empty());
    header_row(rows).is_some_and(|header| rows[header].len() > 1)
        || 2 * filled().filter(|row| has_figure(row)).count() > filled().count()
}

/// A store's name may match a heading, as "B" does, so the headings must come before any row with a figure.
fn header_row(rows: &[Vec<String>]) -> Option<usize> {
    // A heading may start with a number too, as "30-day demand" does.
    let is_figure = |text: &String| text.starts_with(|first: char| first.is_ascii_digit()) && !names_demand(text);
    let has_no_figure = |row: &&Vec<String>| !row.iter().any(is_figure);
    let is_one_column = rows.iter().all(|row| row.len() < 2);
    let is_header = |(index, row): (usize, &Vec<String>)| {
        let names_figures =
            headings::read(row).iter().any(|heading| heading.field.is_some_and(|field| field != LocationField::Name));
        let has_figures_below =
            rows.iter().skip(index + 1).flatten().any(|text| cell::is_amount(words::split_unit(text).0));
        let is_title = row.iter().filter(|text| !text.is_empty()).count() < 2 && !is_one_column;
        let heads_figures = names_figures && !is_title && (has_figures_below || row.len() > 1);
        heads_figures || (index == 0 && !is_title && row.iter().any(|text| is_heading_of_names(text)))
    };
    rows.iter().take(TOP_ROWS).take_while(has_no_figure).enumerate().position(is_header)
}
