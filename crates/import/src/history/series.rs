//! Finds the one column or row of a grid that holds demand.

use super::grid::{Row, is_number};
use super::quoted;

const TOTALS: [&str; 12] =
    ["total", "totals", "subtotal", "sum", "summe", "gesamt", "totale", "totaal", "somme", "average", "avg", "mean"];
const PERIODS: [&str; 7] = ["date", "day", "week", "month", "year", "period", "quarter"];
const QUANTITIES: [&str; 6] = ["demand", "sales", "sold", "quantity", "qty", "units"];

pub struct Cell {
    pub line: usize,
    pub text: String,
}

/// The cells that should be demand, in order, from the first number on.
pub fn find(mut rows: Vec<Row>, notes: &mut Vec<String>) -> Result<Vec<Cell>, String> {
    let has_number = |row: &Row| row.cells.iter().any(|cell| is_number(cell));
    let first = rows.iter().position(has_number).ok_or("has no numbers. Paste one column or row of past demand")?;
    let headers: Vec<Row> = rows.drain(..first).collect();
    rows.retain(|row| {
        let label = row.cells.iter().find(|cell| !cell.is_empty()).filter(|cell| is_total(cell));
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
    let start = cells.iter().position(|cell| is_number(&cell.text)).unwrap_or(cells.len());
    let titles =
        headers.iter().map(|row| row.cells.join(" ")).chain(cells[..start].iter().map(|cell| cell.text.clone()));
    let titles: Vec<String> = titles.filter(|title| !title.is_empty()).collect();
    if !titles.is_empty() {
        notes.insert(0, format!("{} was taken as a heading.", quoted(titles.join(" / ").trim())));
    }
    Ok(cells.into_iter().skip(start).collect())
}

fn across(header: &[String], row: &Row, notes: &mut Vec<String>) -> Vec<Cell> {
    let cells = row.cells.iter().enumerate().filter(|&(column, _)| {
        let label = header.get(column).filter(|label| is_total(label));
        notes.extend(label.map(|label| format!("The column {} is not demand and was left out.", quoted(label))));
        label.is_none()
    });
    cells.map(|(_, text)| Cell { line: row.line, text: text.clone() }).collect()
}

fn down(header: &[String], rows: &[Row], notes: &mut Vec<String>) -> Result<Vec<Cell>, String> {
    let column = |index: usize| rows.iter().map(move |row| row.cells.get(index).map_or("", String::as_str));
    let is_headed = |index: usize, names: &[&str]| header.get(index).is_some_and(|label| has_word(label, names));
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    if width > 1000 {
        return Err("has several long rows of numbers. Paste only the row of demand".to_owned());
    }
    let mut candidates: Vec<usize> = (0..width).filter(|&index| column(index).any(is_number)).collect();
    let numeric = candidates.len();
    if numeric > 1 {
        let is_time =
            |index| (is_headed(index, &PERIODS) && !is_headed(index, &QUANTITIES)) || counts_periods(column(index));
        let last = candidates[numeric - 1];
        candidates.retain(|&index| !is_time(index) || (index == last && !is_headed(index, &PERIODS)));
    }
    if candidates.len() > 1 && candidates.iter().any(|&index| is_headed(index, &QUANTITIES)) {
        candidates.retain(|&index| is_headed(index, &QUANTITIES));
    }
    let [chosen] = candidates[..] else {
        return Err(match numeric {
            0 => "has no numbers but totals. Paste one column or row of past demand".to_owned(),
            _ => format!("has {numeric} columns of numbers. Paste only the column of demand, or all values in one row"),
        });
    };
    if numeric > 1 {
        notes.push(format!("Column {} was taken as demand.", chosen + 1));
    }
    Ok(rows.iter().zip(column(chosen)).map(|(row, text)| Cell { line: row.line, text: text.to_owned() }).collect())
}

/// Whether the numbers count up by one, perhaps starting again after the last month or week of a year.
fn counts_periods<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let counts: Option<Vec<u32>> = cells.filter(|cell| is_number(cell)).map(|cell| cell.parse().ok()).collect();
    let follows = |pair: &[u32]| pair[1].checked_sub(pair[0]) == Some(1) || matches!(pair, [12 | 52 | 53, 1]);
    counts.is_some_and(|counts| counts.len() > 2 && counts.windows(2).all(follows))
}

fn is_total(label: &str) -> bool {
    has_word(label, &TOTALS)
}

fn has_word(label: &str, words: &[&str]) -> bool {
    label
        .split(|mark: char| !mark.is_alphabetic())
        .any(|word| words.iter().any(|known| word.eq_ignore_ascii_case(known)))
}
