//! Pasted quantities that have dates go through the reader of files.

use super::series::Cell;
use crate::dates::{self, Stamp};
use crate::format::{HistoryFile, HistoryOptions, Layout, Period};
use crate::history::read_history;
use crate::notes::quoted;
use crate::number::write_number;

const UNDATED: &str = "Each value counts as one period, whatever its date.";

/// The quantities by period, oldest first. They stay as they are where their labels are no usable dates.
pub fn by_date(cells: &[Cell], quantities: Vec<f64>, period: Option<Period>, notes: &mut Vec<String>) -> Vec<f64> {
    let is_date = |cell: &Cell| matches!(dates::parse(&cell.label), Some(Stamp::Day(_) | Stamp::Open(_)));
    if cells.len() < 2 || !cells.iter().all(|cell| is_date(cell) && !crate::cell::is_number(&cell.label)) {
        return quantities;
    }
    if cells.iter().all(|cell| cell.label == cells[0].label) {
        notes.push(format!("{} comes more than once. {UNDATED}", quoted(&cells[0].label)));
        return quantities;
    }
    let mut text = "Date\tDemand\n".to_owned();
    for (cell, &quantity) in cells.iter().zip(&quantities) {
        text += &format!("{}\t{}\n", cell.label, write_number(quantity));
    }
    let Some(mut file) = read(&text, period).or_else(|| read(&text, None)) else {
        notes.push(format!("The dates could not be put in order. {UNDATED}"));
        return quantities;
    };
    if let (Some(wanted), Some(own)) = (period, file.period)
        && wanted != own
    {
        notes.push(format!("Each value is a {}'s demand, but you count time by the {}.", own.name(), wanted.name()));
    }
    notes.append(&mut file.notes);
    file.items.swap_remove(0).observations
}

/// Dates that repeat or leave many gaps are order lines.
fn read(text: &str, period: Option<Period>) -> Option<HistoryFile> {
    let mut options = HistoryOptions { period, header_line: Some(1), ..HistoryOptions::default() };
    read_history(text.as_bytes(), &options).ok().or_else(|| {
        options.layout = Some(Layout::OrderLines);
        read_history(text.as_bytes(), &options).ok()
    })
}
