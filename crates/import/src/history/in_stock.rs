//! A file that says, for each item and period, whether it was in stock.
//!
//! Its flags are rewritten as 1 for "out" and 0 for "in", and then read like any history, so that items and periods
//! get the same names as in the sales.

use std::collections::HashMap;

use super::context::Context;
use super::read;
use crate::background::Background;
use crate::cell;
use crate::columns::{Columns, FlagColumn, flag, holds_flags};
use crate::error::{Result, error};
use crate::options::{ColumnChoice, HistoryOptions, Layout, Role};
use crate::results::{FileError, Findings, HistoryFile, Preview};
use crate::source::{self, Suitability};
use crate::table::{Row, Table};
use crate::words::Meaning;

/// Each observation counts the period's flags that say "out of stock".
pub struct InStockFile(pub HistoryFile);

/// Reads flags in any layout of a sales history: items in rows, items in columns, or a line for each item and date.
///
/// # Errors
/// If the file cannot be read, or holds no flags. The error's `field` names the option that settles it.
pub fn read_in_stock(bytes: &[u8], options: &HistoryOptions) -> Result<InStockFile> {
    let table = source::open(bytes, &options.file_options(), suitability)?;
    let mut columns = Columns::new(&table);
    columns.choose(&options.columns).map_err(|refusal| columns.attach_preview(refusal))?;
    let mut options = HistoryOptions { keep_gaps: true, ..options.clone() };
    let chosen = columns.all(Role::Quantity);
    let only = if let [only] = chosen[..] { Some(only) } else { FlagColumn::guess(&columns) };
    let flags = only.map_or_else(|| flag_columns(&columns), |only| vec![only]);
    if flags.is_empty() {
        return Err(columns.attach_preview(no_flags()));
    }
    if let Some(index) = only {
        options.layout = Some(Layout::OrderLines);
        options.columns.retain(|choice| choice.index != index);
        options.columns.push(ColumnChoice { index, role: Role::Quantity });
    }

    let yes_is_out = only.is_some_and(|index| FlagColumn::at(&table, index).yes_is_out());
    let text = as_counts(&table, &flags, yes_is_out)?;
    let counts = Table::new(text.into(), b',', table.origin, Some(table.header_line()))?;
    let mut context = Context { reads_flags: true, ..Context::new(&counts, &options, Background::default()) };
    let outcome = read::read(&mut context);
    let counted = context.preview();
    let findings = Findings { samples: columns.preview().findings.samples, ..counted.findings };
    let preview = Preview { layout: context.layout, columns: counted.columns, findings, ..table.preview.clone() };
    let refused = |refusal| FileError { preview: Some(Box::new(preview.clone())), ..refusal };
    let file = outcome.map_err(refused)?;
    let has_quantities = |&column: &usize| !flags.contains(&column) && !table.cells(column).all(cell::is_missing);
    if context.columns.all(Role::Quantity).iter().any(has_quantities) {
        return Err(refused(no_flags()));
    }
    Ok(InStockFile(HistoryFile { notes: table.notes.clone(), preview, ..file }))
}

fn no_flags() -> FileError {
    error("file", "The periods must hold yes and no, true and false, or 1 and 0, where a yes means in stock.")
}

fn suitability(table: &Table) -> Suitability {
    let columns = Columns::new(table);
    match flag_columns(&columns).len() {
        0 => Suitability::None,
        1 if FlagColumn::guess(&columns).is_none() => Suitability::Slight,
        _ => Suitability::Full,
    }
}

/// The columns of flags, without those of items, stores or groups, which may also be numbered 0 and 1.
fn flag_columns(columns: &Columns) -> Vec<usize> {
    let is_label = |column: usize| {
        let names = matches!(columns.means(column), Some(Meaning::Is(Role::Item | Role::Location | Role::Group)));
        columns.role(column).map_or(names && columns.is_exact(column), |role| role != Role::Quantity)
    };
    (0..columns.table.width).filter(|&column| !is_label(column) && holds_flags(columns.table, column)).collect()
}

/// Rewrites the table as CSV with 1 for out of stock and 0 for in stock. Each row keeps its line number.
fn as_counts(table: &Table, flags: &[usize], yes_is_out: bool) -> Result<String> {
    let mut text = String::new();
    let mut line = 1;
    let mut write = |row: &Row, flags: &[usize]| {
        text.extend(std::iter::repeat_n('\n', row.line.saturating_sub(line)));
        line = line.max(row.line);
        for (column, content) in row.cells().enumerate() {
            let is_flag = flags.binary_search(&column).is_ok() && !cell::is_missing(content);
            let count = |is_yes| if is_yes == yes_is_out { "1," } else { "0," };
            match is_flag.then(|| flag(content)) {
                Some(Some(is_yes)) => text.push_str(count(is_yes)),
                // Any other value is replaced by text, so that it is reported as unreadable and not summed.
                Some(None) => text.push_str("neither yes nor no,"),
                None => text.push_str(&format!("\"{}\",", content.replace('"', "\"\"").replace(['\r', '\n'], " "))),
            }
        }
        text.pop();
    };
    if let Some(header) = &table.header {
        write(header, &[]);
    }
    table.each_row(|row| {
        write(row, flags);
        Ok(())
    })?;
    Ok(text)
}

/// Flags whose periods have been matched with those of the sales.
pub struct StockOutFlags<'a> {
    rows: HashMap<(&'a str, Option<&'a str>), &'a [f64]>,
    /// For each period of the sales, the index of the same period in the flags.
    places: Vec<Option<usize>>,
}

impl InStockFile {
    /// # Errors
    /// A sentence for the user, if the flags and the sales have no period in common.
    pub fn aligned_with(&self, sales: &HistoryFile) -> Result<StockOutFlags<'_>, String> {
        let flags = &self.0;
        let length = |file: &HistoryFile| file.items.first().map_or(0, |item| item.observations.len());
        let places: Vec<Option<usize>> = if sales.period_names.is_empty() && flags.period_names.is_empty() {
            (0..length(sales)).map(|place| Some(place).filter(|_| length(flags) == length(sales))).collect()
        } else {
            let by_name: HashMap<&String, usize> = flags.period_names.iter().zip(0..).collect();
            sales.period_names.iter().map(|name| by_name.get(name).copied()).collect()
        };
        let differs = flags.period.zip(sales.period).is_some_and(|(one, other)| one != other);
        if differs || places.iter().all(Option::is_none) {
            return Err("The in-stock flags have no period in common with the sales. Give both the same dates.".into());
        }
        let rows = flags.items.iter().map(|row| ((&*row.name, row.location.as_deref()), &row.observations[..]));
        Ok(StockOutFlags { rows: rows.collect(), places })
    }
}

impl StockOutFlags<'_> {
    /// How many periods of the sales have no flags.
    pub fn periods_without_flags(&self) -> usize {
        self.places.iter().filter(|place| place.is_none()).count()
    }

    /// Sets the out-of-stock periods to NaN and returns their count, or returns `None` if the item has no flags. Flags
    /// without a location apply to every location.
    pub fn mark_stock_outs(&self, name: &str, location: Option<&str>, sales: &mut [f64]) -> Option<usize> {
        let counts = *self.rows.get(&(name, location)).or_else(|| self.rows.get(&(name, None)))?;
        let mut marked = 0;
        for (sale, place) in sales.iter_mut().zip(&self.places) {
            if place.and_then(|place| counts.get(place)).is_some_and(|&count| count > 0.0) {
                *sale = f64::NAN;
                marked += 1;
            }
        }
        Some(marked)
    }
}
