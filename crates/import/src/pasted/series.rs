//! Finds the one column or row of a grid that holds demand.

use super::separator::Row;
use crate::cell::{is_dash, is_number};
use crate::notes::quoted;

const TOTALS: [&str; 16] = [
    "total", "totals", "subtotal", "sum", "summe", "gesamt", "totale", "totaal", "somme", "average", "avg", "mean",
    "median", "max", "min", "ytd",
];
const PERIODS: [&str; 7] = ["date", "day", "week", "month", "year", "period", "quarter"];
const QUANTITIES: [&str; 8] = ["demand", "sales", "sold", "quantity", "qty", "units", "pieces", "pcs"];
/// Headings of numbers that are not demand.
const OTHERS: [&str; 11] =
    ["sku", "item", "article", "code", "id", "part", "product", "stock", "level", "time", "hand"];

pub struct Cell {
    pub line: usize,
    pub text: String,
    /// What stands beside or above it, such as a date.
    pub label: String,
}

/// The cells that should be demand, in order.
pub fn find(mut rows: Vec<Row>, notes: &mut Vec<String>) -> Result<Vec<Cell>, String> {
    let has_number = |row: &Row| row.cells.iter().any(|cell| is_number(cell));
    let first = rows.iter().position(has_number).ok_or("has no numbers. Paste one column or row of past demand")?;
    // A row such as "Jan" with nothing beside it, or a dash, is a period and not a heading.
    let is_period = |row: &&Row| {
        row.cells.iter().any(|cell| is_dash(cell))
            || (row.cells.len() > 1
                && row.cells.len() == rows[first].cells.len()
                && row.cells[1..].iter().all(String::is_empty))
    };
    let first = first - rows[..first].iter().rev().take_while(is_period).count();
    let headers: Vec<Row> = rows.drain(..first).collect();
    let is_summary = summaries(rows.iter().map(row_label).collect());
    rows.retain(|row| {
        let label = Some(row_label(row)).filter(|label| is_summary(label));
        notes.extend(
            label.map(|label| format!("Line {}, {}, is not demand and was left out.", row.line, quoted(label))),
        );
        label.is_none()
    });
    let header = headers.last().map_or(&[][..], |row| &row.cells);

    let numbers = |row: &Row| row.cells.iter().filter(|cell| is_number(cell)).count();
    let cells = match &rows[..] {
        [row] if numbers(row) > 1 => across(header, row, notes),
        [periods, row] if numbers(periods) > 2 && counts_periods(periods.cells.iter().map(String::as_str)) => {
            notes.push(format!("Line {} numbers the periods and was left out.", periods.line));
            across(&periods.cells, row, notes)
        }
        _ => down(header, &rows, notes)?,
    };
    let is_name = |cell: &&Cell| {
        cell.line == cells[0].line
            && (cell.label.is_empty() || cells.iter().all(|other| other.line == cell.line))
            && !is_number(&cell.text)
            && !is_dash(&cell.text)
            && (!cell.text.is_empty() || cell.label.is_empty())
    };
    let start = cells.iter().take_while(is_name).count();
    let titles =
        headers.iter().map(|row| row.cells.join(" ")).chain(cells[..start].iter().map(|cell| cell.text.clone()));
    let titles: Vec<String> = titles.filter(|title| !title.is_empty()).collect();
    if !titles.is_empty() {
        notes.insert(0, format!("{} was taken as a heading.", quoted(titles.join(" / ").trim())));
    }
    Ok(cells.into_iter().skip(start).collect())
}

fn across(header: &[String], row: &Row, notes: &mut Vec<String>) -> Vec<Cell> {
    let is_summary = summaries(header.iter().map(String::as_str).collect());
    let cell = |column: usize| {
        let [text, label] = [&row.cells[..], header].map(|cells| cells.get(column).cloned().unwrap_or_default());
        let is_left_out = is_summary(&label) || is_other(&label);
        notes.extend(
            (is_left_out && is_number(&text))
                .then(|| format!("The column {} is not demand and was left out.", quoted(&label))),
        );
        (!is_left_out).then_some(Cell { line: row.line, text, label })
    };
    (0..row.cells.len().max(header.len())).filter_map(cell).collect()
}

fn down(header: &[String], rows: &[Row], notes: &mut Vec<String>) -> Result<Vec<Cell>, String> {
    let column = |index: usize| rows.iter().map(move |row| row.cells.get(index).map_or("", String::as_str));
    let heading = |index: usize| header.get(index).map_or("", String::as_str);
    let is_quantity = |index: usize| has_word(heading(index), &QUANTITIES) && !is_money(heading(index));
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    if width > 1000 {
        return Err("has several long rows of numbers. Paste only the row of demand".to_owned());
    }
    // A column that is headed as demand counts even if it cannot be read, so that no other passes for it.
    let mut candidates: Vec<usize> = (0..width)
        .filter(|&index| {
            column(index).any(is_number)
                || (is_quantity(index)
                    && column(index).any(|cell| cell.starts_with(|first: char| first.is_ascii_digit())))
        })
        .collect();
    let numeric = candidates.len();
    if numeric > 1 {
        let is_period = |index| has_word(heading(index), &PERIODS) && !is_quantity(index);
        let last = candidates[numeric - 1];
        candidates.retain(|&index| {
            !is_period(index) && !is_other(heading(index)) && (index == last || !counts_periods(column(index)))
        });
    }
    if candidates.len() > 1 && candidates.iter().any(|&index| is_quantity(index)) {
        candidates.retain(|&index| is_quantity(index));
    }
    let [chosen] = candidates[..] else {
        return Err(match numeric {
            0 => "has no numbers but totals. Paste one column or row of past demand".to_owned(),
            _ => format!("has {numeric} columns of numbers. Paste only the column of demand, or all values in one row"),
        });
    };
    let name = if heading(chosen).is_empty() { (chosen + 1).to_string() } else { quoted(heading(chosen)) };
    if is_money(heading(chosen)) {
        notes.push(format!("Column {name} looks like money, but demand must be in units."));
    } else if numeric > 1 {
        notes.push(format!("Column {name} was taken as demand."));
    }
    let cell = |(row, text): (&Row, &str)| Cell {
        line: row.line,
        text: text.to_owned(),
        label: row.cells[..chosen.min(row.cells.len())].join(" ").trim().to_owned(),
    };
    Ok(rows.iter().zip(column(chosen)).map(cell).collect())
}

/// Whether the numbers count up by one, perhaps starting again after the last month or week of a year.
fn counts_periods<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let counts: Option<Vec<u32>> = cells.filter(|cell| is_number(cell)).map(|cell| cell.parse().ok()).collect();
    let follows = |pair: &[u32]| pair[1].checked_sub(pair[0]) == Some(1) || matches!(pair, [12 | 52 | 53, 1]);
    counts.is_some_and(|counts| counts.len() > 2 && counts.windows(2).all(follows))
}

fn row_label(row: &Row) -> &str {
    row.cells.iter().find(|cell| !cell.is_empty()).map_or("", String::as_str)
}

/// A test for the labels of totals. A quarter is one where most labels are not quarters.
fn summaries(labels: Vec<&str>) -> impl Fn(&str) -> bool + use<> {
    let is_quarter = |label: &str| label.split([' ', '-', '/']).any(|word| matches!(word, "Q1" | "Q2" | "Q3" | "Q4"));
    let quarters_are_totals = 2 * labels.iter().filter(|label| is_quarter(label)).count() < labels.len();
    move |label| has_word(label, &TOTALS) || (quarters_are_totals && is_quarter(label))
}

fn is_money(label: &str) -> bool {
    label.contains(['$', '€', '£', '¥'])
        || has_word(label, &["price", "cost", "revenue", "turnover", "usd", "eur", "gbp"])
}

fn is_other(label: &str) -> bool {
    is_money(label) || (has_word(label, &OTHERS) && !has_word(label, &QUANTITIES))
}

fn has_word(label: &str, words: &[&str]) -> bool {
    label
        .split(|mark: char| !mark.is_alphabetic())
        .any(|word| words.iter().any(|known| word.eq_ignore_ascii_case(known)))
}
