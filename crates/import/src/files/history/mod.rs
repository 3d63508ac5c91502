//! Demand histories for many items.

mod calendar;
mod grid;
mod layout;
mod lines;
mod timeline;
mod totals;

use self::timeline::Timeline;
use super::amounts::{Amount, Amounts};
use super::{Result, columns::Columns, error, names, table::Table};
use crate::format::{FileOptions, HistoryFile, HistoryOptions, ItemHistory, ItemValues, Layout, Unreadable};
use crate::history::quoted;

/// Items times periods, which keeps the result within 240 MB.
const MAX_OBSERVATIONS: usize = 30_000_000;
const MAX_ITEMS: usize = 1_000_000;
/// The solver's limit on one period's demand.
const MAX_QUANTITY: f64 = 1e9;

/// One item, as it is gathered.
#[derive(Default)]
struct Series {
    name: String,
    /// NaN where missing.
    quantities: Vec<f64>,
    values: Option<Box<ItemValues>>,
    fault: Option<String>,
}

impl Series {
    fn named(name: &str) -> Self {
        Self { name: name.to_owned(), ..Self::default() }
    }

    /// Keeps the first reason.
    fn fail(&mut self, reason: impl FnOnce() -> String) {
        self.fault.get_or_insert_with(reason);
    }

    fn describe(&mut self, values: Result<ItemValues, String>) {
        match values {
            Ok(values) => self.values = (values != ItemValues::default()).then(|| Box::new(values)),
            Err(reason) => self.fail(|| reason),
        }
    }

    /// A cell's quantity, or NaN if it is missing or spoils the item.
    fn quantity(&mut self, cell: &str, line: usize, amounts: &mut Amounts) -> Result<f64> {
        let cause = match amounts.read(cell, line)? {
            Amount::Value(value) if value.abs() <= MAX_QUANTITY => return Ok(value),
            Amount::Missing => return Ok(f64::NAN),
            Amount::Value(_) => "is over the limit of 1e9",
            Amount::Percent(_) => "is a percentage, not a quantity",
            Amount::Unreadable => "is not a number",
        };
        self.fail(|| format!("{} on line {line} {cause}.", quoted(cell)));
        Ok(f64::NAN)
    }
}

fn check_size(items: usize, periods: usize) -> Result<()> {
    if items > MAX_ITEMS {
        return Err(error("file", "The file is over the limit of 1,000,000 items."));
    } else if items.saturating_mul(periods) > MAX_OBSERVATIONS {
        let message = format!("{items} items of {periods} periods are over the limit of 30,000,000 observations.");
        return Err(error("period", message + " Choose a longer period, or split the file."));
    }
    Ok(())
}

/// Reads CSV, TSV, xlsx or pasted cells. `docs/files.md` has every rule.
///
/// # Errors
/// If the file cannot be read, or can be read in two ways. The error's `field` names the option that settles it.
pub fn read_history(bytes: &[u8], options: &HistoryOptions) -> Result<HistoryFile> {
    let HistoryOptions { date_order, decimal_mark, sheet, header_line, columns, .. } = options.clone();
    let mut notes = Vec::new();
    let table = Table::open(bytes, &FileOptions { date_order, decimal_mark, sheet, header_line, columns }, &mut notes)?;
    let mut columns = Columns::new(&table, &options.columns)?;
    let layout = options.layout.map_or_else(|| layout::guess(&columns), Ok);
    let understood = layout.as_ref().ok().copied();
    layout.and_then(|layout| read(layout, &mut columns, options, notes)).map_err(|error| {
        let mut error = table.explained(error, &columns.roles);
        error.preview.iter_mut().for_each(|preview| preview.layout = understood);
        error
    })
}

fn read(
    layout: Layout,
    columns: &mut Columns,
    options: &HistoryOptions,
    mut notes: Vec<String>,
) -> Result<HistoryFile> {
    layout::assign_roles(layout, columns)?;
    let mut amounts = Amounts::new(columns.table, columns.numeric(), options.decimal_mark);
    let gather = match layout {
        Layout::ItemsInRows => grid::items_in_rows,
        Layout::ItemsInColumns => grid::items_in_columns,
        Layout::OrderLines => lines::order_lines,
    };
    let (series, Timeline { period, ends, .. }) = gather(columns, options, &mut amounts, &mut notes)?;
    amounts.finish(&mut notes);
    notes.extend(totals::weak_end(&series));
    notes.extend(names::note_near_twins(series.iter().map(|one| one.name.as_str())));
    notes.extend(columns.note_unused());

    let (mut items, mut unreadable) = (Vec::new(), Vec::new());
    for Series { name, quantities: mut observations, values, fault } in series {
        observations.retain(|quantity| !quantity.is_nan());
        match fault.or_else(|| observations.is_empty().then(|| "It has no quantities.".to_owned())) {
            Some(reason) => unreadable.push(Unreadable { name, reason }),
            None => items.push(ItemHistory { name, observations, values }),
        }
    }
    if items.is_empty() {
        let example = unreadable.first().map(|first| format!(" {}: {}", quoted(&first.name), first.reason));
        return Err(error("file", format!("No item could be read.{}", example.unwrap_or_default())));
    }
    let mut preview = columns.table.preview(&columns.roles);
    preview.layout = Some(layout);
    let (first_period, last_period) = ends.unzip();
    Ok(HistoryFile { items, unreadable, period, first_period, last_period, notes, preview })
}
