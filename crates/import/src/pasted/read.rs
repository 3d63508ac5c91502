//! Reads one item's history from pasted text.

use super::list::{PastedHistory, read_list};
use super::separator::as_tabs;
use super::spacing::{Spacing, first_day};
use crate::history::read_table;
use crate::notes::{listed, quoted};
use crate::number::DecimalMark;
use crate::options::{DateOrder, HistoryOptions, Layout, Locations, Period};
use crate::results::{FileError, HistoryFile};
use crate::table::{Origin, Table};
use crate::{cell, dates};

const UNDATED: &str = "Each value counts as one period, whatever its date.";
/// Fewer sales than this can be evenly spaced by chance.
const MIN_SPACED_SALES: usize = 4;

/// Reads one column or row of demand. The `usual` decimal mark decides `1,200` if no other cell shows the mark.
/// Daily values with dates are summed by `period`. Values that are further apart keep their own spacing.
///
/// # Errors
/// The cause, worded to follow the field's name.
pub fn read_pasted_history(text: &str, usual: DecimalMark, period: Option<Period>) -> Result<PastedHistory, String> {
    let text = as_tabs(text)?;
    let table = match classify(&text, usual) {
        Paste::Dated(table) => table,
        Paste::Undated { warning } => return list(&text, usual, warning),
    };
    if let Some(history) = unusually_spaced(&table, None) {
        return history;
    }
    match read_dated(&table, period, None) {
        Ok(file) => one_history(file),
        Err(refusal) if refusal.field == "date_order" && period.is_some() => in_either_date_order(&table, period),
        Err(refusal) if refusal.field == "movements" => {
            Err("has several kinds of stock movement. Paste only demand, or use Catalogue".to_owned())
        }
        Err(refusal) => list(&text, usual, Some(format!("The dates were not used. {} {UNDATED}", cause(&refusal)))),
    }
}

/// Like [`read_pasted_history`], but returns `None` if the text has several different dates. A program that calls only
/// this function does not link the much larger reader of dated histories.
pub fn read_undated_history(text: &str, usual: DecimalMark) -> Option<Result<PastedHistory, String>> {
    let text = match as_tabs(text) {
        Ok(text) => text,
        Err(cause) => return Some(Err(cause)),
    };
    match classify(&text, usual) {
        Paste::Dated(_) => None,
        Paste::Undated { warning } => Some(list(&text, usual, warning)),
    }
}

enum Paste<'a> {
    Dated(Box<Table<'a>>),
    Undated { warning: Option<String> },
}

/// A paste is dated if it has at least two different dates. `text` has tabs between its cells.
fn classify(text: &str, usual: DecimalMark) -> Paste<'_> {
    let Ok(table) = Table::new(text.into(), b'\t', Origin::Pasted(usual), None) else {
        return Paste::Undated { warning: None };
    };
    match &dates_in(&table)[..] {
        [] | [_] => Paste::Undated { warning: None },
        [first, others @ ..] if others.iter().all(|other| other == first) => {
            Paste::Undated { warning: Some(format!("{} comes more than once. {UNDATED}", quoted(first))) }
        }
        _ => Paste::Dated(Box::new(table)),
    }
}

fn list(text: &str, usual: DecimalMark, warning: Option<String>) -> Result<PastedHistory, String> {
    let mut history = read_list(text, usual)?;
    history.notes.extend(warning);
    Ok(history)
}

fn dates_in<'t>(table: &'t Table) -> Vec<&'t str> {
    let is_date = |text: &&str| {
        let is_number = cell::is_amount(text) && ![6, 8].contains(&text.len());
        !is_number && dates::parse(text).is_some_and(|stamp| stamp.has_year() && stamp.count().is_none())
    };
    // A single row or column cannot hold both dates and values.
    if table.width < 2 || table.header.is_none() && table.sample.len() < 2 {
        return Vec::new();
    }
    table.header.iter().chain(&table.sample).flat_map(|row| row.cells()).filter(is_date).collect()
}

/// Reads dates that fit both orders of day and month, as 1/1/2025 to 12/1/2025 do. The right order leaves the fewest
/// gaps. If neither leaves any, the headings or else the `period` must say whether these are days or months.
fn in_either_date_order(table: &Table, period: Option<Period>) -> Result<PastedHistory, String> {
    let read = |order| unusually_spaced(table, order).or_else(|| read_dated(table, None, order).ok().map(one_history));
    let mut readings: Vec<PastedHistory> =
        [DateOrder::Dmy, DateOrder::Mdy].into_iter().filter_map(|order| read(Some(order))).collect::<Result<_, _>>()?;
    let fewest = readings.iter().map(|history| history.observations.len()).min();
    readings.retain(|history| Some(history.observations.len()) == fewest && history.spacing.is_some());
    readings.dedup_by(|a, b| a.observations == b.observations && a.spacing == b.spacing);
    if readings.len() > 1 {
        let headings: Vec<&str> = table.header.iter().flat_map(|row| row.cells()).collect();
        let stated = Spacing::of_headings(&headings).or_else(|| Spacing::of_period(period?));
        readings.retain(|history| history.spacing == stated);
    }
    let unclear = "has dates in which it is unclear which number is the day, and which the month. If each value is a day's \
                   or a month's, count time by that. Otherwise write the dates like 2025-12-01";
    let [history] = readings.try_into().map_err(|_| unclear)?;
    Ok(history)
}

/// Reads a history whose dates are regular, but are not a day, a week or a month apart. As order lines, such values would
/// have zeros between them. Returns `None` for any other history.
fn unusually_spaced(table: &Table, date_order: Option<DateOrder>) -> Option<Result<PastedHistory, String>> {
    let options = HistoryOptions { date_order, locations: Some(Locations::Together), ..HistoryOptions::default() };
    let read = |layout| read_table(table, &HistoryOptions { layout: Some(layout), ..options.clone() });
    let guessed = read_table(table, &options);
    let mut file = match guessed {
        Err(refusal) if refusal.field == "layout" => read(Layout::ItemsInColumns).or_else(|_| read(Layout::OrderLines)),
        settled => settled,
    }
    .ok()?;
    let spacing = match file.period {
        // Rows that are a few days apart are days with sales, among days without.
        None => Spacing::of_dates(file.period_names.iter()).filter(|spacing| {
            spacing.days > 7.0 && (spacing.has_name() || file.period_names.len() >= MIN_SPACED_SALES)
        })?,
        Some(period @ (Period::Fortnight | Period::FourWeeks | Period::Quarter)) => Spacing::of_period(period)?,
        Some(_) if file.preview.layout == Some(Layout::OrderLines) => without_filled_zeros(&mut file)?,
        Some(_) => return None,
    };
    file.notes.retain(|note| !note.starts_with("The dates are not a day"));
    file.notes.insert(0, format!("By their dates, each value is the demand of {}.", spacing.in_words()));
    file.period = None;
    Some(one_history(file).map(|history| PastedHistory { spacing: Some(spacing), ..history }))
}

/// If the periods with sales are regularly spaced and are not adjacent, makes each of those spaces one period.
fn without_filled_zeros(file: &mut HistoryFile) -> Option<Spacing> {
    let own = Spacing::of_period(file.period?)?;
    let [item] = &mut file.items[..] else { return None };
    let periods = file.period_names.iter().zip(&item.observations);
    let sales: Vec<(&String, f64)> =
        periods.filter(|(_, units)| **units > 0.0).map(|(name, units)| (name, *units)).collect();
    let is_aligned = item.observations.len() == file.period_names.len() && sales.len() >= MIN_SPACED_SALES;
    let spacing = Spacing::of_dates(sales.iter().map(|sale| sale.0))
        .filter(|spacing| is_aligned && spacing.days > 1.25 * own.days.max(7.0))?;
    let start = first_day(sales[0].0)?;
    let mut observations = Vec::new();
    for (name, units) in sales {
        let place = (f64::from(first_day(name)? - start) / spacing.days).round() as usize;
        observations.resize(observations.len().max(place + 1), 0.0);
        observations[place] += units;
    }
    item.observations = observations;
    Some(spacing)
}

/// The user cannot be asked about a paste, so dates that repeat or leave many gaps are taken as order lines.
fn read_dated(table: &Table, period: Option<Period>, date_order: Option<DateOrder>) -> Result<HistoryFile, FileError> {
    let mut options =
        HistoryOptions { period, date_order, locations: Some(Locations::Together), ..HistoryOptions::default() };
    loop {
        match read_table(table, &options) {
            Err(refusal) if refusal.field == "layout" && options.layout.is_none() => {
                options.layout = Some(Layout::OrderLines)
            }
            Err(refusal) if refusal.field == "period" && options.period.is_some() => options.period = None,
            settled => return settled,
        }
    }
}

/// The first sentence of the error. The rest is advice that applies only to files.
fn cause(refusal: &FileError) -> &str {
    let end = refusal.message.find(". ").map_or(refusal.message.len(), |end| end + 1);
    &refusal.message[..end]
}

fn one_history(mut file: HistoryFile) -> Result<PastedHistory, String> {
    let count = file.items.len() + file.unreadable.len();
    if count > 1 {
        let names = listed(file.items.iter().map(|item| &item.name));
        return Err(format!("has {count} items, among them {names}. Paste only one item's demand, or use Catalogue"));
    }
    if let (Some(own), Some(first), Some(last)) = (file.period, &file.first_period, &file.last_period) {
        file.notes.insert(0, format!("By their dates they are the {}s from {first} to {last}.", own.noun()));
    }
    let spacing = file.period.and_then(Spacing::of_period);
    Ok(PastedHistory { observations: file.items.swap_remove(0).observations, spacing, notes: file.notes })
}
